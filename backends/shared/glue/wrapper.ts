// One function of the glue. Its steps are SWIG's, in SWIG's order, and each appears only if it has something to do:
// in, check, the call inside %exception, out, argout, freearg, newfree, ret.
import {
  type AppliedTypemap,
  featureOf,
  type Parameter,
  spellType,
  type TypeTable,
  typemapOf,
  UNNAMEABLE,
} from "../../../ir/index.ts";
import { trimBlock } from "../sections.ts";
import type { Call, Crossing } from "./plan.ts";
import { assignable, declaration, expandVariables, numberLocals, type Subject } from "./typemap-code.ts";

export function indented(code: string): string {
  return trimBlock(code).replace(/^(?=[^#\n])/gm, "  ");
}

class Wrapper {
  #types: TypeTable;
  #call: Call;
  #subjects: Subject[];
  #inputNames = new Map<Parameter, string>();
  #locals = new Set<string>();

  constructor(types: TypeTable, call: Call) {
    this.#types = types;
    this.#call = call;
    this.#subjects = call.callable.parameters.map(({ name, type }, index) => ({
      variable: `arg${index + 1}`,
      type,
      name,
    }));
  }

  #expand(code: string, subjects: Subject[], more: Record<string, string> = {}): string {
    const { symbol, callable } = this.#call;
    const { sourceName: name } = callable.decl;
    const decl = `${name}(${callable.parameters.map(({ type }) => spellType(this.#types, type)).join(",")})`;
    const isvoid = String(Number(this.#types.isVoid(callable.result)));
    const common = {
      symname: callable.name,
      wrapname: symbol,
      name,
      decl,
      fulldecl: decl,
      result: "lresult",
      owner: "0",
      null: "0",
      isvoid,
    };
    return expandVariables(this.#types, code, subjects, { ...common, ...more });
  }

  #code(typemap: AppliedTypemap, subjects: Subject[], argnum: string, input = ""): string {
    const expand = (code: string) => this.#expand(numberLocals(typemap, code, argnum), subjects, { argnum, input });
    for (const local of typemap.locals) this.#locals.add(`${expand(local.declaration)};`);
    return expand(typemap.code);
  }

  #forParameters(method: string): string[] {
    return this.#call.callable.parameters.flatMap((parameter, index) => {
      const typemap = typemapOf(parameter, method);
      const input = this.#inputNames.get(parameter);
      return typemap ? [this.#code(typemap, this.#subjects.slice(index), String(index + 1), input)] : [];
    });
  }

  #forResult(method: string): string[] {
    const { result, resultTypemaps: typemaps, decl } = this.#call.callable;
    const typemap = typemapOf({ typemaps }, method);
    return typemap ? [this.#code(typemap, [{ variable: "result", type: result, name: decl.sourceName }], "")] : [];
  }

  /** The declaration of a value as it crosses the boundary. */
  #crossing({ declared, type, passing, typemaps }: Crossing, name: string, subject: Subject): string {
    const ctype = typemapOf({ typemaps }, "ctype");
    if (ctype) return `${this.#expand(ctype.code, [subject]).trim()} ${name}`;
    if (passing === "memory") return `const void *${name}`;
    const isConverted =
      passing === "direct" && type.primitive !== null && this.#types.resolve(declared).primitive !== type.primitive;
    return declaration(this.#types, assignable(this.#types, isConverted ? type : declared), name);
  }

  /** The wrapper's parameters, and the statements that turn them into the callee's. */
  #parameters(): { formals: string[]; conversions: string[] } {
    const { inputs, callable } = this.#call;
    const [formals, conversions]: [string[], string[]] = [[], []];
    let covered = 0;
    callable.parameters.forEach((parameter, index) => {
      const subject = this.#subjects[index] as Subject;
      const input = inputs.find((each) => each.parameter === parameter);
      covered = Math.max(covered, index + (typemapOf(parameter, "in")?.arity ?? 0));
      const hasOwnVariable =
        index < covered || input?.passing === "memory" || typemapOf(parameter, "ctype") !== undefined;
      const name = hasOwnVariable ? `l${subject.variable}` : subject.variable;
      const type = assignable(this.#types, parameter.type);
      if (hasOwnVariable) this.#locals.add(`${declaration(this.#types, type, subject.variable)};`);
      if (!input) return;
      const formal = this.#crossing(
        input,
        input.passing === "memory" && index < covered ? `${name}_memory` : name,
        subject,
      );
      formals.push(formal);
      this.#inputNames.set(
        parameter,
        input.passing === "memory" && index < covered ? `((${declaration(this.#types, type)} *)${name}_memory)` : name,
      );
      if (index < covered || !hasOwnVariable) return;
      conversions.push(
        input.passing === "memory"
          ? `memcpy((void *)&${subject.variable}, ${name}, sizeof ${subject.variable});`
          : `${subject.variable} = (${declaration(this.#types, type)})${name};`,
      );
    });
    return { formals, conversions };
  }

  text(): string {
    const types = this.#types;
    const { callable, result, symbol, canFail } = this.#call;
    const { formals, conversions } = this.#parameters();
    const inMemory = result.passing === "memory";
    const resultSubject = { variable: "result", type: callable.result, name: "" };
    const returns = !inMemory && !types.isVoid(result.type);
    const parameterList = `${symbol}(${[...formals, ...(inMemory ? ["void *lresult"] : [])].join(", ") || "void"})`;
    const head = inMemory ? `void ${parameterList}` : this.#crossing(result, parameterList, resultSubject);

    const before = [
      ...this.#forParameters("arginit"),
      ...conversions,
      ...this.#forParameters("in"),
      ...this.#forParameters("check"),
    ];
    const cleanup = this.#forParameters("freearg");
    const out = this.#forResult("out");
    const freeing = featureOf(callable.decl, "new") ? this.#forResult("newfree") : [];
    const after = [...this.#forParameters("argout"), ...cleanup, ...freeing, ...this.#forResult("ret")];
    const handler = callable.decl.function ? featureOf(callable.decl, "except")?.value : undefined;
    const expression = callable.invoke(this.#subjects.map(({ variable }) => variable));
    const hasValue = !types.isVoid(callable.result);
    const isUnnameable = inMemory && spellType(types, callable.result).includes(UNNAMEABLE);
    const resultDeclaration = isUnnameable
      ? `__typeof__(${expression}) result`
      : declaration(types, assignable(types, callable.result), "result");

    const steps: string[] = [];
    if (!handler && !canFail && out.length + after.length === 0 && !typemapOf(result, "ctype")) {
      // Initialising works for a struct with const members, where assigning does not.
      if (inMemory) steps.push(`${resultDeclaration} = ${expression};`, "memcpy(lresult, &result, sizeof result);");
      else steps.push(returns ? `return ${expression};` : `${expression};`);
    } else {
      if (hasValue) this.#locals.add(`${resultDeclaration};`);
      if (returns) this.#locals.add(`${this.#crossing(result, "lresult", resultSubject)} = 0;`);
      const action = hasValue ? `result = ${expression};` : `${expression};`;
      steps.push(handler ? this.#expand(handler, [], { action, function: action }) : action);
      if (out.length) steps.push(...out);
      else if (inMemory) steps.push("memcpy(lresult, &result, sizeof result);");
      else if (returns && hasValue)
        steps.push(
          typemapOf(result, "ctype")
            ? `lresult = (${this.#crossing(result, "", resultSubject).trim()})result;`
            : "lresult = result;",
        );
      steps.push(...after, returns ? "return lresult;" : "return;");
      if (canFail) steps.push("fail: SWIGUNUSED;", ...cleanup, ...(returns ? ["return 0;"] : []));
    }
    const body = [...this.#locals, ...before, ...steps].map((step) =>
      indented(step.replaceAll("$cleanup", cleanup.join("\n"))),
    );
    return `EXPORT ${head} {\n${body.filter(Boolean).join("\n")}\n}`;
  }
}

export function wrapperFor(types: TypeTable, call: Call): string {
  return new Wrapper(types, call).text();
}
