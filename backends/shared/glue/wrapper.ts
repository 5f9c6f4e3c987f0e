// One function of the glue. Its steps are SWIG's, in SWIG's order, and each appears only if it has something to do:
// in, check, the call inside %exception, out, argout, freearg, newfree, ret.

import {
  type AppliedTypemap,
  assignable,
  type Declaration,
  spellForGlue as declaration,
  expandVariables,
  featureOf,
  MethodKind,
  numberLocals,
  type Parameter,
  qualifiedName,
  type TypemapSubject as Subject,
  spellType,
  type TypeTable,
  typemapOf,
  typeOfVariable,
  UNNAMEABLE,
  unqualified,
} from "../../../ir/index.ts";
import { trimBlock } from "../sections.ts";
import { isScalar } from "../type-questions.ts";
import { globalTypesOf } from "./callables.ts";
import { VOID } from "./class-names.ts";
import { fromCxx, held, toCxx, toHeld } from "./cxx-conversions.ts";
import type { Input, PassedValue } from "./passed-values.ts";
import { appliedType, type Call, holdsInGlue, isHeldInGlue } from "./plan.ts";

export function indented(code: string): string {
  return trimBlock(code).replace(/^(?=[^#\n])/gm, "  ");
}

/** A caller needs the callee's instruction sets to inline it, and to pass it vectors in the registers that it expects. */
function targetAttribute({ function: fn }: Declaration): string {
  const features = fn?.targetFeatures.filter((feature) => /^[\w.=+-]+$/.test(feature)) ?? [];
  return features.length > 0 ? `__attribute__((target("${features.join()}"))) ` : "";
}

class Wrapper {
  private types: TypeTable;
  private call: Call;
  private subjects: Subject[];
  private inputNames = new Map<Parameter, string>();
  private locals = new Set<string>();
  private formals: string[] = [];
  /** The arguments of the callee, and the statements before and after the call that they need. */
  private arguments: string[] = [];
  private conversions: string[] = [];
  private outputs: string[] = [];

  constructor(types: TypeTable, call: Call) {
    this.types = types;
    this.call = call;
    this.subjects = call.callable.parameters.map(({ name, type }, index) => ({
      variable: `arg${index + 1}`,
      type,
      name,
    }));
    let covered = 0;
    call.callable.parameters.forEach((parameter, index) => {
      covered = Math.max(covered, index + (typemapOf(parameter, "in")?.arity ?? 0));
      const input = call.inputs.find((each) => each.parameter === parameter);
      const subject = this.subjects[index] as Subject;
      if (index < covered || typemapOf(parameter, "ctype"))
        this.mappedParameter(parameter, subject, input, index < covered);
      else if (input) this.plainParameter(input, subject);
    });
  }

  private expand(code: string, subjects: Subject[], more: Record<string, string> = {}): string {
    const { symbol, callable } = this.call;
    const { sourceName, scope, parentId, function: fn } = callable.decl;
    const name = fn && !fn.method ? qualifiedName(callable.decl) : sourceName;
    const decl = `${qualifiedName(callable.decl)}(${(fn?.signature.parameters ?? []).map(({ type }) => spellType(this.types, type)).join(",")})`;
    const isvoid = String(Number(this.types.isVoid(callable.result)));
    const names = {
      symname: callable.standsFor ?? callable.group ?? callable.name,
      wrapname: symbol,
      name,
      parentclassname: scope.join("::"),
      parentclasssymname: this.types.byId(parentId)?.bindingName ?? "",
    };
    const overname = fn?.overload ? `__SWIG_${fn.overload.index}` : "";
    const common = {
      ...names,
      overname,
      decl,
      fulldecl: decl,
      result: "lresult",
      owner: "0",
      null: "0",
      disown: "0",
      isvoid,
    };
    return expandVariables(this.types, code, subjects, { ...common, ...more });
  }

  private code(typemap: AppliedTypemap, subjects: Subject[], argnum: string, input = ""): string {
    const expand = (code: string) => this.expand(numberLocals(typemap, code, argnum), subjects, { argnum, input });
    for (const local of typemap.locals) this.locals.add(`${expand(local.declaration)};`);
    return expand(typemap.code);
  }

  private forParameters(method: string): string[] {
    return this.call.callable.parameters.flatMap((parameter, index) => {
      const typemap = typemapOf(parameter, method);
      const input = this.inputNames.get(parameter);
      return typemap ? [this.code(typemap, this.subjects.slice(index), String(index + 1), input)] : [];
    });
  }

  private forResult(method: string): string[] {
    const { result, resultTypemaps: typemaps, decl } = this.call.callable;
    const typemap = typemapOf({ typemaps }, method);
    return typemap ? [this.code(typemap, [{ variable: "result", type: result, name: decl.sourceName }], "")] : [];
  }

  /** The declaration of a value as Lisp passes or gets it. */
  private declared(
    { declared, type, passing, conversion, typemaps }: PassedValue,
    name: string,
    subject: Subject,
  ): string {
    const ctype = typemapOf({ typemaps }, "ctype");
    if (ctype) return `${this.expand(ctype.code, [subject]).trim()} ${name}`;
    if (passing === "memory") return `const void *${name}`;
    if (conversion === "string") return `quaffi::text *${passing === "direct" ? "" : "*"}${name}`;
    const isConverted =
      passing === "direct" &&
      (conversion || (type.primitive !== null && this.types.resolve(declared).primitive !== type.primitive));
    return declaration(this.types, assignable(this.types, isConverted ? type : declared), name);
  }

  /** A parameter whose value a typemap's code sets, or whose type at the boundary one chooses. */
  private mappedParameter(parameter: Parameter, subject: Subject, input: Input | undefined, hasIn: boolean): void {
    const types = this.types;
    const { variable } = subject;
    const type = assignable(types, parameter.type);
    const isObject = !hasIn && input?.conversion === "copy";
    // The ltype of const char ** is char **, and neither converts to the other without a cast.
    const ltype = typeOfVariable(types, parameter.type, "", "ltype");
    const isLtype =
      Boolean(ltype.pointer?.pointer) &&
      this.call.callable.parameters.some((each) => /\$(\d+_)?ltype/.test(typemapOf(each, "in")?.code ?? ""));
    this.locals.add(`${declaration(types, isObject ? input.type : hasIn && isLtype ? ltype : type, variable)};`);
    const value = hasIn && isLtype ? `(${declaration(types, type)})${variable}` : variable;
    this.arguments.push(
      toCxx(types, parameter.type, isObject ? "copy" : types.referent(parameter.type) && "reference", value),
    );
    if (!input) return;
    const name = `l${variable}`;
    this.formals.push(this.declared(input, name, subject));
    this.inputNames.set(parameter, input.passing === "memory" ? `((${declaration(types, type)} *)${name})` : name);
    if (!hasIn) this.conversions.push(`${variable} = (${declaration(types, isObject ? input.type : type)})${name};`);
  }

  private plainParameter(input: Input, subject: Subject): void {
    const types = this.types;
    const { parameter, declared, passing, conversion } = input;
    const { variable } = subject;
    const isSeen = ["arginit", "check", "argout", "freearg"].some((method) => typemapOf(parameter, method));
    // A typemap's $1 is a pointer for a reference, and the object itself for a class by value.
    const needsLocal =
      passing === "memory" ||
      (conversion === "string" && passing !== "direct") ||
      (isSeen && conversion !== undefined && conversion !== "reference");
    const name = needsLocal ? `l${variable}` : variable;
    this.formals.push(this.declared(input, name, subject));
    this.inputNames.set(parameter, name);
    const referent = types.referent(declared);
    const isHeld = isHeldInGlue(input);
    const applied = conversion === "string" ? appliedType(types, declared, parameter) : declared;
    if (!needsLocal && isHeld) this.arguments.push(toHeld(types, applied, conversion, variable));
    else if (!needsLocal) {
      const how = passing === "direct" ? conversion : referent && "reference";
      const moves = this.call.variant === "moving" || typemapOf(parameter, "move") !== undefined;
      this.arguments.push(toCxx(types, applied, how, variable, moves));
    } else if (passing === "memory") {
      this.locals.add(`${declaration(types, assignable(types, referent ?? declared), variable)};`);
      this.conversions.push(`memcpy((void *)&${variable}, ${name}, sizeof ${variable});`);
      this.arguments.push(variable);
    } else if (passing === "direct") {
      const value = referent ? `${variable}_value` : variable;
      const type = assignable(types, referent ?? declared);
      const own = types.referent(applied) ?? applied;
      const made = toCxx(types, own, conversion, name);
      const initial = isHeld ? held(types, own, made) : made;
      // A class that %apply made a string may be only a view of that string.
      this.locals.add(
        `${isHeld && applied === declared ? `auto &${value}` : declaration(types, type, value)} = ${initial};`,
      );
      if (referent) this.locals.add(`auto *${variable} = &${value};`);
      this.arguments.push(types.resolve(declared).reference ? value : `std::move(${value})`);
    } else {
      const taken = `quaffi::take_text<${spellType(types, input.type)}>(${name})`;
      this.locals.add(
        isHeld
          ? `auto &${variable} = ${held(types, input.type, taken)};`
          : `${spellType(types, input.type, variable)} = ${taken};`,
      );
      this.arguments.push(referent ? variable : `&${variable}`);
      if (passing !== "in") this.outputs.push(`*${name} = quaffi::to_text(${variable});`);
    }
  }

  /** The call of the function. A hand-written declaration may have more const or less than the real one, as SWIG allowed. */
  private invocation(): string {
    const { types } = this;
    const { callable, variant } = this.call;
    const { decl, parameters, result } = callable;
    const args = this.arguments.map((argument, index) => {
      const { pointer, reference } = types.resolve(parameters[index]?.type ?? result);
      const isConst = variant === "unconst" && types.resolve(pointer ?? reference ?? VOID).isConst;
      return isConst ? `quaffi::${pointer ? "unconst" : "unconst_object"}(${argument})` : argument;
    });
    const call = callable.invoke(args);
    const isRestated = types.isCxx && !decl.isAsCompiled && Boolean(decl.function ?? decl.field ?? decl.variable);
    if (!isRestated || decl.function?.method?.kind === MethodKind.CONSTRUCTOR) return call;
    const { pointer, reference } = types.resolve(result);
    if (reference && !types.resolve(reference).isConst && !types.resolve(reference).function)
      return `quaffi::unconst_object(${call})`;
    return pointer ? `(${declaration(types, unqualified(result))})(${call})` : call;
  }

  /** The call and all that comes after it, up to the return. */
  private steps(resultSubject: Subject, returns: boolean, cleanup: string[]): string[] {
    const types = this.types;
    const { callable, result, jumps } = this.call;
    const inMemory = result.passing === "memory";
    const out = this.forResult("out");
    const ending = [...(featureOf(callable.decl, "new") ? this.forResult("newfree") : []), ...this.forResult("ret")];
    const copy = this.call.copiesResult ? ["lresult = quaffi_held.hold_copy(lresult);"] : [];
    const after = [...this.outputs, ...this.forParameters("argout"), ...copy, ...cleanup, ...ending];
    const handler = callable.decl.function ? featureOf(callable.decl, "except")?.value : undefined;
    const call = this.invocation();
    const hasValue = !types.isVoid(callable.result);
    const referent = types.referent(callable.result);
    const isUnnameable = inMemory && spellType(types, callable.result).includes(UNNAMEABLE);
    const own = assignable(types, inMemory ? (referent ?? callable.result) : callable.result);
    const ownDeclaration = isUnnameable ? `__typeof__(${call}) result` : declaration(types, own, "result");
    const copyOut = "memcpy(lresult, &result, sizeof result);";
    if (!handler && !jumps && out.length + after.length === 0 && !typemapOf(result, "ctype")) {
      // Initialising works for a struct with const members, where assigning does not.
      if (inMemory) return [`${ownDeclaration} = ${call};`, copyOut];
      if (!returns) return [`${call};`];
      const converted = fromCxx(types, result, call);
      // What is written to memory, as a string or a new object is, cannot be put off until the traps are unmasked.
      const isComputed = types.isCxx && isScalar(types, result.type) && result.conversion !== "copy";
      const type = isComputed && this.declared(result, "", resultSubject).trim();
      return [`return ${type ? `quaffi::computed<${type}>(${converted})` : converted};`];
    }
    // Typemap code sees the callee's own result. Where there is none, it is converted at once, which needs no default constructor.
    const isOwn =
      !result.conversion ||
      inMemory ||
      /\bresult\b/.test(handler ?? "") ||
      out.length + ending.length > 0 ||
      typemapOf(result, "ctype") !== undefined;
    const value = isOwn
      ? referent && !inMemory
        ? `(${declaration(types, own)})quaffi::address(${call})`
        : call
      : fromCxx(types, result, call);
    if (hasValue)
      this.locals.add(
        `${isOwn ? ownDeclaration : this.declared(result, "result", resultSubject)}${types.isCxx ? "{}" : ""};`,
      );
    if (returns) this.locals.add(`${this.declared(result, "lresult", resultSubject)}${types.isCxx ? "{}" : " = 0"};`);
    const action = hasValue ? `result = ${value};` : `${call};`;
    const cast = typemapOf(result, "ctype") ? `(${this.declared(result, "", resultSubject).trim()})` : "";
    const converted =
      isOwn && result.conversion ? fromCxx(types, result, referent ? "*result" : "std::move(result)") : "result";
    const handOver = out.length
      ? out
      : inMemory
        ? [copyOut]
        : returns && hasValue
          ? [`lresult = ${cast}${converted};`]
          : [];
    return [
      handler ? this.expand(handler, [], { action, function: action }) : action,
      ...handOver,
      ...after,
      returns ? `return ${types.isCxx ? "quaffi::computed(lresult)" : "lresult"};` : "return;",
    ];
  }

  text(): string {
    const types = this.types;
    const { callable, result, symbol, jumps } = this.call;
    const inMemory = result.passing === "memory";
    const resultSubject = { variable: "result", type: callable.result, name: "" };
    const returns = !inMemory && !types.isVoid(result.type);
    const parameterList = `${symbol}(${[...this.formals, ...(inMemory ? ["void *lresult"] : [])].join(", ") || "void"})`;
    const head = inMemory ? `void ${parameterList}` : this.declared(result, parameterList, resultSubject);
    const before = [
      callable.pin?.(this.arguments) ?? "",
      ...this.forParameters("arginit"),
      ...this.conversions,
      ...this.forParameters("in"),
      ...this.forParameters("check"),
    ];
    const cleanup = this.forParameters("freearg");
    const block = (steps: string[]) =>
      steps
        .map((step) => indented(step.replaceAll("$cleanup", cleanup.join("\n"))))
        .filter(Boolean)
        .join("\n");
    const work = [...before, ...this.steps(resultSubject, returns, cleanup)];
    const guarded = (steps: string[]) =>
      types.isCxx ? [`try {\n${block(steps)}\n} catch (...) {\n  quaffi::caught();\n}`] : steps;
    const failure = [...(jumps ? ["fail: SWIGUNUSED;"] : []), ...cleanup];
    const giveUp = returns ? [types.isCxx ? "return {};" : "return 0;"] : [];
    // Cleaning up needs the locals, and in C++ making them may throw too.
    const inner = failure.length && (types.isCxx || jumps) ? [...guarded(work), ...failure, ...giveUp] : work;
    const body =
      types.isCxx && (this.locals.size > 0 || inner === work)
        ? [...guarded([...this.locals, ...inner]), ...giveUp]
        : [...this.locals, ...inner];
    const guards = [
      this.call.masker === "glue" ? "quaffi::masked_traps quaffi_traps;" : "",
      holdsInGlue(this.call) ? "quaffi::holder quaffi_held;" : "",
    ];
    return `EXPORT ${targetAttribute(callable.decl)}${head} {\n${block([...guards, ...body])}\n}`;
  }
}

export function wrapperFor(types: TypeTable, call: Call, alias?: string): string {
  const text = new Wrapper(types, call).text() + (alias ? `\nQUAFFI_ALIAS(${alias}, ${call.symbol})` : "");
  if (call.variant !== "global") return text;
  const usings = globalTypesOf(types, call.callable).map((name) => `using ::${name};\n`);
  return `namespace quaffi_for${call.symbol} {\n${usings.join("")}${text}\n}`;
}
