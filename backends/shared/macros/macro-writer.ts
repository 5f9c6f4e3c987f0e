// Writes the Lisp for one macro. This class knows what any Lisp can do: compute on numbers, and call the functions that
// are bound. A backend whose FFI lets it reach memory overrides the methods that refuse.

import {
  type Declaration,
  displayName,
  type Expression,
  everyPart,
  featureOf,
  Primitive,
  type Reason,
  reason,
  type Signature,
  spellType,
  Type,
  type TypeTable,
} from "../../../ir/index.ts";
import type { Binder, BoundCall } from "../binder.ts";
import { allOf, anyOf, type Form, lisp, raw, string } from "../lisp/forms.ts";
import { docText, literal } from "../lisp/literals.ts";
import { isReason } from "../outcome.ts";
import { isBool, isString } from "../type-questions.ts";
import {
  bitsOf,
  type Code,
  compared,
  constantCode,
  floated,
  onIntegers,
  precisionOf,
  rangeOf,
  swapped,
  truthValue,
  unionOf,
  unoptimised,
  wrappedTo,
} from "./numbers.ts";
import SIGNED from "./signed.lisp";

/** A macro, or a function whose calls a macro decides. */
export interface MacroSource {
  decl: Declaration;
  signature: Signature;
  body: Expression;
}

/** Thrown where the backend cannot write a part of the body. */
export class Refusal {
  readonly why: Reason;

  constructor(text: string, help = "") {
    this.why = reason("macro", text, help);
  }
}

/** An expression without the casts that only change the type of a pointer. */
export function uncast(types: TypeTable, code: Expression): Expression {
  const [operand] = code.operands;
  const isPointer = ({ type }: Expression) => types.resolve(type).pointer !== null;
  return code.operation === "convert" && operand && isPointer(code) && isPointer(operand)
    ? uncast(types, operand)
    : code;
}

export class MacroWriter {
  protected readonly binder: Binder;
  protected readonly types: TypeTable;
  protected readonly source: MacroSource;
  protected readonly variables: Form[];
  /** For each parameter, the expressions that have it as an operand. */
  private users: Expression[][];
  /** The parameters that the body uses as C has them, and does not only hand on. */
  protected readonly converted = new Set<number>();
  protected computesFloats = false;

  constructor(binder: Binder, source: MacroSource) {
    const { parameters } = source.signature;
    this.binder = binder;
    this.types = binder.types;
    this.source = source;
    this.variables = binder.naming.symbols.parameters(parameters.map(({ name }) => name));
    const parts = everyPart(source.body);
    this.users = parameters.map((_, index) =>
      parts.filter(({ operands }) => operands.some(({ parameter }) => parameter === index)),
    );
  }

  protected refuse(what: string): never {
    throw new Refusal(`it ${what}, which quaffi does not write for ${this.binder.title}`, "-cffi binds it");
  }

  /** The value of a pointer, or one that is read from memory. */
  protected inMemory(_code: Expression): Code {
    return this.refuse("works with a pointer");
  }

  /** What a parameter that is no plain number holds, as C has it. */
  protected fromLisp(type: Type, _variable: Form): Form {
    return this.refuse(`computes with '${spellType(this.types, type)}'`);
  }

  /** A value that is no plain number, as the FFI gives results of its type, or takes arguments. */
  protected toLisp(type: Type, _code: Code, _isArgument: boolean): Form {
    return this.refuse(`computes '${spellType(this.types, type)}'`);
  }

  /** The call, with a result as C has it unless it `isWhole`. It comes here when the function's binding will not do. */
  protected otherCall({ operands: [callee] }: Expression, _isWhole: boolean, _args: Form[]): Form {
    const decl = this.types.byId(callee?.addressOf ?? 0);
    return this.refuse(decl ? `needs its own way to call '${displayName(decl)}'` : "calls through a pointer");
  }

  /** Puts whatever the body needs around it. */
  protected finish(body: Form): Form {
    return body;
  }

  /** Whether every FFI has it as a Lisp number. */
  protected isPlain(type: Type): boolean {
    const { primitive } = this.types.resolve(type);
    const isCharacter = primitive !== null && primitive <= Primitive.UNSIGNED_CHAR;
    return primitive !== null && primitive !== Primitive.VA_LIST && !isCharacter;
  }

  protected precision(type: Type): number {
    const precision = precisionOf(this.types, type);
    if (precision && precision !== 24 && precision !== 53)
      throw new Refusal(`it computes with '${spellType(this.types, type)}', which Lisp lacks`);
    return precision;
  }

  private wrap(code: Code, type: Type): Code {
    const range = rangeOf(this.types, type);
    return range ? wrappedTo(code, range, () => this.binder.helper("quaffi-signed", SIGNED)) : code;
  }

  /** Whether it is only ever cast to an integer type, so that any integer will do for it. */
  private takesAnyInteger(index: number): boolean {
    const own = rangeOf(this.types, this.typeOfParameter(index));
    return (this.users[index] ?? []).every(({ operation, type }) => {
      const range = operation === "convert" ? rangeOf(this.types, type) : undefined;
      return own && range && bitsOf(range) <= bitsOf(own);
    });
  }

  protected typeOfParameter(index: number): Type {
    return this.types.decay(this.source.signature.parameters[index]?.type ?? new Type());
  }

  protected parameter(index: number): Code {
    const type = this.typeOfParameter(index);
    const variable = this.variables[index] as Form;
    this.converted.add(index);
    if (this.precision(type)) return { form: floated(variable, this.precision(type)) };
    const range = rangeOf(this.types, type);
    const isNumber = range && !isBool(this.types, type) && !this.types.tagOf(type);
    if (!isNumber) return { form: this.fromLisp(type, variable), range };
    return { form: variable, range: this.takesAnyInteger(index) ? undefined : range };
  }

  /** The form that is true where C finds the value true. */
  protected test(code: Expression): Form {
    const { form, test } = this.value(code);
    return test ?? (this.types.resolve(code.type).pointer ? this.isAddress(form) : lisp`(cl:/= ${form} 0)`);
  }

  protected isAddress(_pointer: Form): Form {
    return this.refuse("tests a pointer");
  }

  private conversion(code: Expression, operand: Expression): Code {
    const { types } = this;
    const { type } = code;
    if (types.isVoid(type)) return this.value(operand);
    if (isBool(types, type)) return truthValue(this.test(operand));
    if (types.resolve(type).pointer ?? types.resolve(operand.type).pointer) return this.wrap(this.inMemory(code), type);
    const [to, from] = [this.precision(type), this.precision(operand.type)];
    const value = this.value(operand);
    this.computesFloats ||= to > 0 && to < from;
    if (to) return to === from ? value : { form: floated(value.form, to) };
    return this.wrap(from ? { form: lisp`(cl:values (cl:truncate ${value.form}))` } : value, type);
  }

  private arithmetic({ operation, type, operands }: Expression): Code {
    const operator = operation ?? "";
    const [left, right] = operands.map((each) => this.value(each)) as [Code, Code?];
    const isFloating = this.precision(operands[0]?.type ?? type) > 0;
    // The x87 keeps more bits between the steps than a double has.
    if (isFloating && this.types.target.name.startsWith("i386"))
      throw new Refusal("it computes with floats, whose precision on i386 depends on the compiler");
    this.computesFloats ||= isFloating && right !== undefined;
    if (right && /^([<>]=?|[=!]=)$/.test(operator)) return compared(operator, left.form, right.form, isFloating);
    const whole = rangeOf(this.types, type);
    if (!whole) return { form: lisp`(${raw(`cl:${operator}`)} ${left.form} ${right?.form})` };
    if (right) return this.wrap(onIntegers(operator, left, right, whole), type);
    const [least, most] = left.range ?? whole;
    const negated: Code =
      operator === "-"
        ? { form: lisp`(cl:- ${left.form})`, range: [-most, -least] }
        : { form: lisp`(cl:lognot ${left.form})`, range: [~most, ~least] };
    return this.wrap(negated, type);
  }

  /** The value of an expression, as C has it. */
  protected value(code: Expression): Code {
    const { type, constant, parameter, operation, operands } = code;
    const [first, second, third] = operands as [Expression, Expression, Expression];
    if (parameter !== null) return this.parameter(parameter);
    if (constant?.integer) return constantCode(BigInt(constant.integer));
    if (constant && this.precision(type)) return { form: this.literal(code) };
    switch (operation) {
      case null:
      case "load":
      case "bits":
      case "offset":
        return { range: rangeOf(this.types, type), ...this.inMemory(code) };
      case "convert":
        return this.conversion(code, first);
      case "call":
        this.precision(type);
        return { form: this.call(code, this.types.isVoid(type)), range: rangeOf(this.types, type) };
      case "swap":
        return swapped(this.value(first), rangeOf(this.types, type) ?? [0n, 0n]);
      case "!":
        return truthValue(lisp`(cl:not ${this.test(first)})`);
      case "&&":
        return truthValue(allOf(this.test(first), this.test(second)));
      case "||":
        return truthValue(anyOf(this.test(first), this.test(second)));
      case "?:": {
        const [test, yes, no] = [this.test(first), this.value(second), this.value(third)];
        return { form: lisp`(cl:if ${test} ${yes.form} ${no.form})`, range: unionOf(yes.range, no.range) };
      }
      case ",": {
        const [effect, value] = [this.value(first), this.value(second)];
        return { form: lisp`(cl:progn ${effect.form} ${value.form})`, range: value.range };
      }
      default:
        return this.arithmetic(code);
    }
  }

  protected literal({ constant, type }: Expression): Form {
    const form = constant ? literal(this.types, constant, type) : raw("cl:nil");
    if (isReason(form)) throw new Refusal(`of a constant in it, ${form.text}`);
    return form;
  }

  /** `mayEscape` says that the call's result could point into a string that Lisp frees when the call ends. */
  protected argument(code: Expression, mayEscape: boolean): Form {
    const { types } = this;
    const { parameter } = uncast(types, code);
    const isText = (type: Type) => isString(types, type);
    const own = parameter === null ? undefined : this.typeOfParameter(parameter);
    const isHandedOn = own && !this.isPlain(own) && isText(own) === isText(code.type) && !(isText(own) && mayEscape);
    if (parameter !== null && isHandedOn) return this.variables[parameter] as Form;
    return this.isPlain(code.type) ? this.value(code).form : this.toLisp(code.type, this.value(code), true);
  }

  /** Whether the function's own binding takes just C's arguments, and gives just its result. */
  private isUsable({ call }: BoundCall, { operands }: Expression): boolean {
    const { decl, variadic } = call.callable;
    const isUnchanged = [call.result, ...call.inputs].every(
      ({ typemaps, passing }) => typemaps.length === 0 && (passing === "direct" || passing === "memory"),
    );
    const hasExtras = featureOf(decl, "new") !== undefined;
    const isExact = !variadic && call.inputs.length === operands.length - 1 && !decl.function?.lispWrappers.length;
    return isUnchanged && isExact && !hasExtras && !this.types.isCxx;
  }

  /** Whether a function gives a result of this type as C has it. */
  protected givesRaw(type: Type): boolean {
    return this.isPlain(type);
  }

  /** With `isWhole`, the result is as the FFI gives it. Otherwise it is as C has it. */
  protected call(code: Expression, isWhole: boolean): Form {
    const [callee, ...operands] = code.operands;
    const mayEscape = !isWhole && this.types.resolve(code.type).pointer !== null;
    const args = operands.map((operand) => this.argument(operand, mayEscape));
    const bound = this.binder.boundCalls.get(callee?.addressOf ?? 0);
    const isUsable = bound && this.isUsable(bound, code) && (isWhole || this.givesRaw(code.type));
    return isUsable ? lisp`(${bound.name} ${args})` : this.otherCall(code, isWhole, args);
  }

  /** The body, which gives its result as a function of that type would. */
  protected result(code: Expression): Form {
    if (code.operation === "call") return this.call(code, true);
    if (code.parameter !== null) return this.variables[code.parameter] as Form;
    const value = this.value(code);
    if (this.types.isVoid(code.type)) return lisp`(cl:progn ${value.form} (cl:values))`;
    if (isBool(this.types, code.type) && value.test) return value.test;
    return this.isPlain(code.type) ? value.form : this.toLisp(code.type, value, false);
  }

  /** An argument that is out of its type's range would give a result that C never does. */
  private checks(): Form[] {
    return [...this.converted]
      .sort((a, b) => a - b)
      .flatMap((index) => {
        const type = this.typeOfParameter(index);
        const range = rangeOf(this.types, type);
        if (!range || isBool(this.types, type) || this.types.tagOf(type) || this.takesAnyInteger(index)) return [];
        const kind = raw(range[0] < 0n ? "cl:signed-byte" : "cl:unsigned-byte");
        const variable = this.variables[index];
        return [lisp`(${variable} (cl:coerce ${variable} '(${kind} ${bitsOf(range)})))`];
      });
  }

  /** The definition, or why there is none. The name is claimed only if there is one. */
  definition(claimName: () => Form): Form | Reason {
    const { decl, signature, body } = this.source;
    let form: Form;
    try {
      const result = this.result(body);
      form = this.finish(this.computesFloats ? unoptimised(result) : result);
    } catch (error) {
      if (error instanceof Refusal) return error.why;
      throw error;
    }
    if (decl.macro && !decl.macro.isFunctionLike) return lisp`(cl:define-symbol-macro ${claimName()} ${form})`;
    const prototype = spellType(this.types, new Type({ function: signature }), decl.sourceName, {
      parameterNames: true,
    });
    const doc = string([docText(decl), `A macro, bound as ${prototype}.`].filter(Boolean).join("\n\n"));
    const unused = this.variables.filter((_, index) => !this.users[index]?.length && body.parameter !== index);
    const ignoring = unused.length > 0 && lisp`(cl:declare (cl:ignore ${unused}))`;
    const checks = this.checks();
    const checked = checks.length > 0 ? lisp`(cl:let (${checks}) ${form})` : form;
    return lisp`(cl:defun ${claimName()} (${this.variables}) ${doc} ${ignoring} ${checked})`;
  }
}
