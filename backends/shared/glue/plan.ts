// How Lisp makes a call: straight to the library's symbol where that is exact, else through the glue.

import {
  type AppliedTypemap,
  attributeOf,
  featureOf,
  isIntegerPrimitive,
  libraryType,
  type Parameter,
  Primitive,
  pointerTo,
  primitiveType,
  type Reason,
  reason,
  spellType,
  type Type,
  type TypeTable,
  typemapOf,
} from "../../../ir/index.ts";
import { isReason } from "../outcome.ts";
import { isScalar, isString } from "../type-questions.ts";
import { whyIncomplete } from "./built-in-typemaps.ts";
import { type Callable, globalTypesOf, IS_CXX, needsGlueReason, whyVersioned } from "./callables.ts";
import { typeSpelledAs } from "./ctype.ts";
import { cxxConversion, whyUnspeakable } from "./cxx-conversions.ts";
import { heldInputs } from "./held-arguments.ts";
import type { Input, PassedValue } from "./passed-values.ts";
import { type Masker, maskerOf } from "./traps.ts";
import { PARAMETER_METHODS, RESULT_METHODS } from "./typemap-methods.ts";

export interface Call {
  callable: Callable;
  /** The C symbol that Lisp calls. */
  symbol: string;
  viaGlue: boolean;
  /** What the foreign function takes. A result that passes through memory adds a pointer after these. */
  inputs: Input[];
  result: PassedValue;
  /** Whether the glue may have left an error for Lisp to signal. */
  canFail: boolean;
  /** Whether a typemap or %exception may go to the wrapper's "fail" label. */
  jumps: boolean;
  /** Who masks the floating-point traps for the call. Undefined if it runs with Lisp's. */
  masker: Masker | undefined;
  /** Whether the result is a C string that may point into what a typemap made, so that the glue returns a copy. */
  copiesResult?: boolean;
  /**
   * Another way to write the wrapper, for when the compiler has rejected the usual one.
   * moving: the objects that it takes by value are moved, because copying them does not compile.
   * unconst: the arguments lose their const, because a hand-written declaration has more of it than the real one.
   * global: it is in a namespace that declares the global types again, because a "using namespace" has made one ambiguous.
   */
  variant?: "moving" | "unconst" | "global";
}

/** The ways to write a call's wrapper, the usual one first. They all look the same to Lisp. */
export function* variantsOf(types: TypeTable, call: Call): Generator<Call> {
  const {
    inputs,
    callable: { decl },
  } = call;
  yield call;
  if (inputs.some(({ conversion }) => conversion === "copy")) yield { ...call, variant: "moving" };
  if (types.isCxx && decl.function && !decl.isAsCompiled) yield { ...call, variant: "unconst" };
  if (globalTypesOf(types, call.callable).length > 0) yield { ...call, variant: "global" };
}

/** The glue makes the strings and numbers that C++ takes by reference. Lisp makes C strings and containers. */
export const isHeldInGlue = ({ isHeld, conversion }: Input) =>
  Boolean(isHeld) && (conversion === "string" || conversion === "value");

export const holdsInGlue = ({ inputs, copiesResult }: Call) => Boolean(copiesResult) || inputs.some(isHeldInGlue);

/** The inputs that the caller of the Lisp function gives a value for. */
export function lispInputs({ inputs }: Call): Input[] {
  return inputs.filter(({ passing }) => passing !== "out");
}

export interface Abilities {
  hasGlue: boolean;
  /** Whether the Lisp can look up a given version of a symbol. */
  findsVersions: boolean;
  /** True for -mask-traps, and false for -nomask-traps. */
  masksTraps: boolean | undefined;
  /** Why the Lisp cannot pass a record of this type by itself, completing "it passes 'T' by value, and ". */
  whyNotByValue(type: Type): string | undefined;
  /** The typemap methods that give the foreign type of a parameter and of a result. */
  typeMethods: readonly [parameter: string, result: string];
  /** The name for a wrapper. */
  symbolFor(callable: Callable): string;
}

export const FAILS = /\bSWIG_(fail|exception|exception_fail|Error)\b/;

/** The type that `%apply char * { bytes }` asks for. It never overrides a size that is known. */
export function appliedType(
  types: TypeTable,
  type: Type,
  holder: { typemaps: AppliedTypemap[] },
  isResult = false,
): Type {
  const applied = typemapOf(holder, "as")?.type;
  if (!applied) return type;
  // Whatever C++ can make from a std::string, or read as one, can be one in Lisp.
  if (libraryType(types, types.referent(applied) ?? applied)?.kind === "string") {
    const value = types.resolve(types.referent(type) ?? type);
    const isChanged = types.resolve(type).reference && !value.isConst && !isResult;
    const isClass =
      value.unknown !== null || (types.tagOf(value)?.record && (libraryType(types, value)?.isOpaque ?? true));
    return isClass && !isChanged ? applied : type;
  }
  const bothPointers = types.resolve(applied).pointer && types.resolve(type).pointer;
  return bothPointers || types.resolve(type).unknown !== null ? applied : type;
}

class Planner {
  private types: TypeTable;
  private abilities: Abilities;
  /** The first reason why the call needs the glue. */
  needsGlue: string | undefined;

  constructor(types: TypeTable, abilities: Abilities, needsGlue: string | undefined) {
    this.types = types;
    this.abilities = abilities;
    this.needsGlue = needsGlue;
  }

  pass(declared: Type, typemaps: AppliedTypemap[], isResult: boolean): PassedValue | Reason {
    const types = this.types;
    const holder = { typemaps };
    const method =
      typemaps.length > 0 && (isResult ? RESULT_METHODS : PARAMETER_METHODS).find((each) => typemapOf(holder, each));
    if (method) this.needsGlue ??= `has a %typemap(${method}), which is C code`;
    const isList = types.resolve(declared).primitive === Primitive.VA_LIST && !isResult;
    const type = appliedType(
      types,
      isList ? pointerTo(primitiveType(Primitive.VOID)) : types.decay(declared),
      holder,
      isResult,
    );
    const unspeakable = types.isCxx ? whyUnspeakable(types, declared) : undefined;
    if (unspeakable) return unspeakable;
    const passed: PassedValue = { declared, type, passing: "direct", typemaps };
    const ctype = typemapOf(holder, "ctype");
    const hasOwnType = typemapOf(holder, this.abilities.typeMethods[isResult ? 1 : 0]) !== undefined;
    if (ctype && !/^\s*\$1_l?type\s*$/.test(ctype.code)) {
      const spelled = typeSpelledAs(types, ctype.code);
      const cxx = types.isCxx ? cxxConversion(types, type, isResult) : undefined;
      const conversion =
        isReason(cxx) || cxx?.conversion !== "copy" || !spelled?.pointer || spelled.pointer.primitive === Primitive.CHAR
          ? undefined
          : cxx.conversion;
      if (spelled ?? hasOwnType)
        return { ...passed, type: conversion ? pointerTo(type) : (spelled ?? type), conversion };
      return reason(
        "unknown-type",
        `its %typemap(ctype) gives '${ctype.code}', which has no known Lisp type`,
        "add a typemap that gives the Lisp type",
      );
    }
    const direction = isResult ? undefined : typemapOf(holder, "direction")?.code.trim();
    if (direction === "in" || direction === "out" || direction === "inout") {
      const { pointer, reference } = types.resolve(type);
      const pointee = pointer ?? reference;
      if (pointee && libraryType(types, pointee)?.kind === "string")
        return { ...passed, type: pointee, passing: direction, conversion: "string" };
      if (pointee && types.isCxx && types.tagOf(pointee)?.record) {
        return {
          ...passed,
          type: pointerTo(pointee),
          conversion: reference ? "reference" : undefined,
          ...(direction === "in" ? {} : { fills: direction }),
        };
      }
      if (pointee && types.layout(pointee) && types.resolve(pointee).primitive !== Primitive.LONG_DOUBLE)
        return { ...passed, type: pointee, passing: direction };
      return reason(
        "unsupported-type",
        `'${spellType(types, declared)}' does not point to a value that Lisp can provide for ${direction.toUpperCase()}`,
      );
    }
    const cxx = types.isCxx ? cxxConversion(types, type, isResult) : undefined;
    if (isReason(cxx)) return cxx;
    if (cxx)
      return cxx.conversion !== "value" || isScalar(types, cxx.type)
        ? { ...passed, ...cxx }
        : this.wide({ ...passed, ...cxx });
    if (isScalar(types, type) || (isResult && types.isVoid(type))) return passed;
    // A typemap speaks for a type that we do not know, but "pointer" for a record that is known would be wrong.
    const isUnknown = !types.layout(type);
    if (hasOwnType && (isUnknown || this.namesRecord(holder, isResult))) return passed;
    return isUnknown ? types.whyIncomplete(type) : this.wide(passed);
  }

  private namesRecord(holder: { typemaps: AppliedTypemap[] }, isResult: boolean): boolean {
    const typemap = typemapOf(holder, this.abilities.typeMethods[isResult ? 1 : 0]);
    return typemap !== undefined && !typemap.generic && !/^\s*:pointer\s*$/.test(typemap.code);
  }

  /** A value that does not fit a register of the usual kinds. */
  private wide(given: PassedValue): PassedValue {
    const types = this.types;
    const passed = {
      ...given,
      typemaps: given.typemaps.filter(({ method }) => !this.abilities.typeMethods.includes(method)),
    };
    const passes = `passes '${spellType(types, passed.type)}' by value`;
    const { primitive } = types.resolve(passed.type);
    const obstacle = types.tagOf(passed.type)?.record
      ? this.abilities.whyNotByValue(passed.type)
      : "the FFI has no such type";
    if (obstacle) this.needsGlue ??= `${passes}, and ${obstacle}`;
    const isReal = primitive !== null && !isIntegerPrimitive(primitive) && primitive !== Primitive.VA_LIST;
    return isReal ? { ...passed, type: primitiveType(Primitive.DOUBLE) } : { ...passed, passing: "memory" };
  }
}

/** The parameters that take a value from Lisp: not those that an "in" typemap fills by itself. */
function takingInput(parameters: Parameter[]): Parameter[] {
  let covered = 0;
  return parameters.filter((parameter, index) => {
    if (index < covered) return false;
    const typemap = typemapOf(parameter, "in");
    covered = index + (typemap?.arity ?? 1);
    return attributeOf(typemap, "numinputs") !== "0";
  });
}

/** Why a $typemap() that the call needs has no code to stand for. */
function whyUnexpanded({ parameters, resultTypemaps }: Callable, { typeMethods }: Abilities): Reason | undefined {
  const among = (typemaps: AppliedTypemap[], methods: string[], typeMethod: string) =>
    typemaps.find(({ method, uses }) => uses.length > 0 && (method === typeMethod || methods.includes(method)));
  const faulty =
    among(resultTypemaps, [...RESULT_METHODS, "newfree"], typeMethods[1]) ??
    among(
      parameters.flatMap(({ typemaps }) => typemaps),
      PARAMETER_METHODS,
      typeMethods[0],
    );
  return faulty && whyIncomplete(faulty);
}

export function planCall(types: TypeTable, callable: Callable, abilities: Abilities): Call | Reason {
  const { decl, parameters, variadic } = callable;
  const unexpanded = whyUnexpanded(callable, abilities);
  if (unexpanded) return unexpanded;
  const planner = new Planner(types, abilities, callable.needsGlue);
  if (!abilities.findsVersions) planner.needsGlue ??= whyVersioned(decl);
  const result = planner.pass(callable.result, callable.resultTypemaps, true);
  if (isReason(result)) return result;
  const inputs: Input[] = [];
  for (const parameter of takingInput(parameters)) {
    const passed = planner.pass(parameter.type, parameter.typemaps, false);
    if (isReason(passed)) return passed;
    inputs.push(Object.assign(passed, { parameter }));
  }
  if (inputs.length < parameters.length) planner.needsGlue ??= "has a %typemap(in), which is C code";
  const handler = decl.function ? featureOf(decl, "except") : undefined;
  const frees = featureOf(decl, "new") && typemapOf(decl, "newfree");
  const byValue = [result, ...inputs].filter(({ passing }) => passing === "memory");
  // C++ can at least be called with the named arguments, as SWIG did.
  const isOpenEnded = variadic && !featureOf(decl, "varargs") && callable.needsGlue !== IS_CXX;
  // With no glue, SWIG passed over %exception too, and the call is still exact.
  if ((handler ?? frees ?? byValue[0]) && abilities.hasGlue && !isOpenEnded)
    planner.needsGlue ??= "has C code around it";
  if (variadic && byValue[0]) planner.needsGlue ??= "takes a record by value as well as variable arguments";
  const { needsGlue } = planner;
  if (needsGlue && isOpenEnded) {
    return reason(
      "variadic",
      `it ${needsGlue}, and C glue cannot pass on variable arguments`,
      "say which arguments it gets with %varargs",
    );
  }
  if (needsGlue && !abilities.hasGlue) return needsGlueReason(needsGlue);
  const viaGlue = needsGlue !== undefined;
  if (!viaGlue) for (const passed of byValue) passed.passing = "direct";
  const mentions = (pattern: RegExp) =>
    [decl, ...parameters].some(({ typemaps }) => typemaps.some(({ code }) => pattern.test(code)));
  const jumps = viaGlue && (FAILS.test(handler?.value ?? "") || mentions(FAILS));
  const canFail = jumps || (viaGlue && types.isCxx);
  const isCxxGlue = viaGlue && types.isCxx;
  if (isCxxGlue) for (const input of heldInputs(types, callable, result, inputs)) input.isHeld = true;
  if (callable.storesArguments ?? decl.field ?? decl.variable) for (const input of inputs) input.isStored = true;
  const lispType = typemapOf(result, abilities.typeMethods[1]);
  const copiesResult =
    isCxxGlue &&
    isString(types, result.type) &&
    result.conversion !== "reference" &&
    (!lispType || lispType.generic) &&
    !featureOf(decl, "new") &&
    parameters.some((each) => typemapOf(each, "in") ?? typemapOf(each, "freearg"));
  return {
    callable,
    copiesResult,
    symbol: viaGlue ? abilities.symbolFor(callable) : decl.linkName,
    viaGlue,
    inputs,
    result,
    canFail,
    jumps,
    masker: maskerOf(decl, isCxxGlue, abilities.masksTraps),
  };
}
