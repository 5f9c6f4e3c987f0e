// The functions and generic functions of the layer. All that has one Lisp name is gathered first, and defined together.

import { cached, type Declaration, featureOf, groupBy, isDirector } from "../../../ir/index.ts";
import { refersTo } from "../../shared/glue/held-arguments.ts";
import type { Input, PassedValue } from "../../shared/glue/passed-values.ts";
import { type Form, keyed, lisp, raw, string } from "../../shared/lisp/forms.ts";
import { docOf, docText } from "../../shared/lisp/literals.ts";
import type { Name } from "../../shared/lisp/symbol-table.ts";
import { coerced } from "../argument-tests.ts";
import type { Defined } from "../calls.ts";
import {
  type Adapting,
  type Clause,
  dispatch,
  type LambdaList,
  lambdaListFor,
  REST,
  requiredVariables,
  spellSignature,
  withRest,
} from "../dispatch.ts";
import { internFunction } from "../intern-function.ts";
import { Adapters } from "./adapters.ts";
import { HELD, type Marshal } from "./marshal.ts";

/** One C++ function under a Lisp name. */
export interface Entry {
  defined: Defined;
  /** The class that it is a method of. */
  owner: Declaration | undefined;
  /** For a setf function: the value comes first in Lisp. "place" sets what the function refers to. */
  sets?: "last" | "place";
  isRaw?: boolean;
}

/** The operators that go on working on numbers, by the standard function that does that. */
const ARITHMETIC = new Set("+ - * / = /= < > <= >= mod logand logior logxor lognot not aref funcall".split(" "));

/** Those of them that take any number of operands. */
const N_ARY = new Set("+ - * / = /= < > <= >= logand logior logxor".split(" "));

export class Functions {
  private marshal: Marshal;
  private adapters: Adapters;
  private groups = new Map<string, Entry[]>();
  private names = new Map<string, Name>();

  constructor(marshal: Marshal) {
    this.marshal = marshal;
    this.adapters = new Adapters(marshal);
  }

  name(text: string, decl: Declaration): Name {
    return cached(this.names, text, () => this.marshal.layer.name(decl, "function", text));
  }

  entries(text: string): Entry[] {
    return cached(this.groups, text, () => []);
  }

  /** The inputs in the order of the Lisp function's arguments. */
  private inputs({ defined, sets }: Entry): PassedValue[] {
    const inputs = this.marshal.inputs(defined);
    const { result } = defined.call;
    if (sets === "place")
      return [{ ...result, type: result.type.pointer ?? result.type, conversion: undefined }, ...inputs];
    return sets ? [...inputs.slice(-1), ...inputs.slice(0, -1)] : inputs;
  }

  private form(entry: Entry, values: Form[], isMethod: boolean): Form {
    const marshal = this.marshal;
    const { defined, sets, isRaw = false } = entry;
    const [value = raw("cl:nil"), ...rest] = values;
    if (!sets) return marshal.call(defined, values, { isMethod, isRaw });
    if (sets === "last") return marshal.call(defined, [...rest, value], { isMethod });
    const [place] = this.inputs(entry) as [PassedValue];
    const { foreign } = marshal.layer;
    const pointer = marshal.call(defined, rest, { isMethod, isRaw: true });
    return lisp`(cl:setf (cffi:mem-ref ${pointer} '${foreign.scalar(place.type)}) ${coerced(foreign, place, value)})`;
  }

  /** `selfIndex` is the place of the argument that a method is specialised on, which is never adapted. */
  private adapting(entry: Entry, selfIndex: number | undefined): Adapting | undefined {
    const adapting = this.adapters.of(entry.defined.call, this.inputs(entry), selfIndex);
    if (!adapting?.role) return adapting;
    // A director's constructor gives a pointer. Its caller has the object, and does the holding.
    return { ...adapting, role: entry.sets ? undefined : entry.isRaw ? ":outer" : adapting.role };
  }

  /** Whether a constructor of a director leaves temporaries for its caller to hold. */
  leavesTemporaries(entry: Entry): boolean {
    return this.adapting(entry, undefined)?.role === ":outer";
  }

  /** What the header calls each of the Lisp function's arguments. */
  private parameterNames(entry: Entry): string[] {
    return this.inputs(entry).map((input, index) =>
      entry.sets && index === 0 ? "new-value" : ((input as Partial<Input>).parameter?.name ?? ""),
    );
  }

  private clause(entry: Entry, selfIndex: number | undefined, isInMethod: boolean): Clause {
    const { output, types } = this.marshal.layer;
    const isMethod = selfIndex !== undefined && entry.owner !== undefined;
    const variables = output.naming.symbols.parameters(this.parameterNames(entry));
    const inputs = this.inputs(entry);
    const tests = inputs.map((input, index) =>
      isMethod && index === selfIndex ? undefined : this.marshal.test(input, variables[index] as Form),
    );
    const signature = spellSignature(types, entry.defined.call.callable.decl);
    return {
      signature,
      flatName: entry.defined.name,
      inputs,
      variables,
      tests,
      form: this.form(entry, variables, isMethod),
      adapting: this.adapting(entry, isInMethod ? selfIndex : undefined),
      isTrial: Boolean(entry.defined.call.callable.decl.trial),
    };
  }

  /** The variables and the body of a function or a method. `fallback` gives the clauses for when no overload fits. */
  body(
    name: Form,
    entries: Entry[],
    lambdaList: LambdaList,
    selfIndex?: number,
    fallback?: (required: Form[]) => Form[],
  ): { variables: Form[]; body: Form } {
    const { output } = this.marshal.layer;
    const [only, second] = entries;
    // A setf function gives the value that it was given, and not what that was converted to.
    const whole = (variables: Form[], body: Form) => ({
      variables,
      body: only?.sets ? lisp`(cl:progn ${body} ${variables[0]})` : body,
    });
    if (only && !second && !lambdaList.hasRest && !fallback) {
      const variables = output.naming.symbols.parameters(this.parameterNames(only));
      const form = this.form(only, variables, selfIndex !== undefined && only.owner !== undefined);
      const { adapters, role } = this.adapting(only, only.owner && selfIndex) ?? {};
      const options = [role && keyed(":role", raw(role)), role === ":outer" && keyed(":outer", HELD)].flatMap(
        (option) => option || [],
      );
      return whole(
        variables,
        adapters ? lisp`(quaffi::adapting ((${variables}) (${adapters}) ${options}) ${form})` : form,
      );
    }
    // A method's object keeps the name self, whatever a function that shares the method calls it.
    const methods = entries.filter(({ owner }) => owner);
    const required = requiredVariables(
      output,
      lambdaList,
      (methods.length ? methods : entries).map((entry) => this.parameterNames(entry)),
    );
    const variables = withRest(lambdaList, required);
    const clauses = entries.map((entry) => this.clause(entry, selfIndex, methods.length > 0));
    const outer = clauses.some(({ adapting }) => adapting?.role === ":outer") ? [lisp`(:outer ${HELD})`] : [];
    return whole(variables, dispatch(output, name, variables, clauses, [...outer, ...(fallback?.(required) ?? [])]));
  }

  /** The header's comment, if all the entries have the same one, and then their signatures. */
  private documentation(entries: Entry[]): { doc: Form; hasComment: boolean } {
    const { types } = this.marshal.layer;
    const decls = entries.map(({ defined }) => defined.call.callable.decl);
    const comment = decls.every(({ doc }) => doc === decls[0]?.doc) ? docText(decls[0]) : undefined;
    const signatures = [...new Set(decls.map((decl) => spellSignature(types, decl)))].join("\n");
    return { doc: string(comment ? `${comment}\n\n${signatures}` : signatures), hasComment: comment !== undefined };
  }

  /** The form for when no overload of an operator takes all the operands. */
  private operation(text: string, name: Form, entries: Entry[]): (required: Form[]) => Form {
    const { marshal } = this;
    const { types, output } = marshal.layer;
    for (const helper of ["held", "operators"] as const) output.need(helper);
    if (!N_ARY.has(text)) return (required) => lisp`(cl:apply #'${raw(`cl:${text}`)} ${required} ${REST})`;
    // Such a result, as of an expression template, needs the intermediate results for as long as it lasts.
    const referring = entries.flatMap(({ defined: { call } }) => {
      const made = call.result.conversion === "copy" ? marshal.classOf(call.result) : undefined;
      const operands = call.inputs.flatMap((input) => marshal.classOf(input) ?? []);
      return made && operands.some((operand) => refersTo(types, made, operand)) ? [made] : [];
    });
    const classes = [...new Set(referring)].map((decl) => marshal.classes.entry(decl).name);
    return (required) =>
      lisp`(quaffi::operate '${name} '${raw(`cl:${text}`)} quaffi::signatures '(${classes}) ${required} ${REST})`;
  }

  lambdaList(entries: Entry[], mostRequired?: number): LambdaList {
    return lambdaListFor(
      entries.map((entry) => this.inputs(entry).length),
      mostRequired,
    );
  }

  private define(text: string, name: Form, entries: Entry[], selfIndex: number): void {
    const { layer, classes } = this.marshal;
    const { forms } = layer;
    const free = entries.filter(({ owner }) => !owner);
    const { doc, hasComment } = this.documentation(entries);
    const standard =
      selfIndex === 0 &&
      ARITHMETIC.has(text) &&
      entries.some(({ defined }) => /^operator\b/.test(defined.call.callable.decl.sourceName));
    if (free.length === entries.length && !standard) {
      const { variables, body } = this.body(name, free, this.lambdaList(free));
      forms.push(lisp`(cl:defun ${name} (${variables}) ${doc} ${body})`);
      return;
    }
    // Where the arities differ, all that follows the object is one &rest, which any method can agree with.
    const isExact = !standard && !this.lambdaList(entries).hasRest;
    const lambdaList = isExact ? this.lambdaList(entries) : { required: selfIndex + 1, hasRest: true };
    const operation = standard ? this.operation(text, name, entries) : undefined;
    const folding =
      operation && N_ARY.has(text) ? (required: Form[]) => [lisp`(:otherwise ${operation(required)})`] : undefined;
    const methods = [...groupBy(entries, ({ owner }) => owner)].flatMap(([owner, own]) => {
      if (!owner) return [];
      const takesObject = (entry: Entry) => this.marshal.accepts(this.inputs(entry)[selfIndex], owner);
      const { variables, body } = this.body(
        name,
        [...own, ...free.filter(takesObject)],
        lambdaList,
        selfIndex,
        folding,
      );
      const specialised = variables.map((variable, index) =>
        index === selfIndex ? lisp`(${variable} ${classes.entry(owner).name})` : variable,
      );
      const ownDoc = !hasComment && own[0] && docOf(own[0].defined.call.callable.decl);
      return [{ variables, form: lisp`(cl:defmethod ${name} (${specialised}) ${ownDoc} ${body})` }];
    });
    if (free.length > 0 || standard) {
      // With numbers alone, an overload such as operator*(float, Vector) is not what is meant, whatever converts.
      const fallback =
        operation &&
        ((required: Form[]) => [
          lisp`(:adapts-if (quaffi::operands-p ${required} ${REST}))`,
          lisp`(:otherwise ${operation(required)})`,
        ]);
      const { variables, body } = this.body(name, free, lambdaList, selfIndex, fallback);
      methods.push({ variables, form: lisp`(cl:defmethod ${name} (${variables}) ${body})` });
    }
    forms.push(
      lisp`(cl:defgeneric ${name} (${methods[0]?.variables}) (:documentation ${doc}))`,
      ...methods.map(({ form }) => form),
    );
  }

  /** SWIG named methods with the user's intern function, and old code calls them by those names. */
  private alias(name: Form, entries: Entry[]): void {
    const decl = entries.find(({ owner }) => owner)?.defined.call.callable.decl;
    const converter =
      decl && featureOf(decl, "intern_function") && /^\w+$/.test(decl.sourceName) ? internFunction(decl) : undefined;
    const old =
      decl &&
      converter?.form(decl.function?.overload?.group ?? decl.bindingName, {
        namespace: "",
        text: "",
        kind: "method",
        decl,
      });
    if (old)
      this.marshal.layer.forms.push(
        lisp`(cl:unless (cl:or (cl:fboundp '${old}) (cl:eq (cl:symbol-package '${old}) (cl:find-package ${string("CL")}))) (cl:setf (cl:fdefinition '${old}) #'${name}))`,
      );
  }

  /** Without the trials that would cost another function its name, or change a lambda list that Lisp subclasses use. */
  private withTrialsLast(entries: Entry[]): Entry[] {
    const isTrial = ({ defined }: Entry) => Boolean(defined.call.callable.decl.trial);
    const [others, trials] = [entries.filter((entry) => !isTrial(entry)), entries.filter(isTrial)];
    if (trials.length === 0) return entries;
    const { module } = this.marshal.layer.types;
    const count = (entry: Entry) => this.inputs(entry).length - Number(Boolean(entry.sets));
    const takesNoMethod = others.every(({ owner }) => !owner) && others.some((entry) => count(entry) === 0);
    const overridden = others.find(({ owner }) => owner && isDirector(module, owner));
    const isFixed = overridden && others.every((entry) => count(entry) === count(overridden));
    const fits = (entry: Entry) => !(takesNoMethod && entry.owner) && !(isFixed && count(entry) !== count(overridden));
    return [...others, ...trials.filter(fits)];
  }

  finish(): void {
    this.adapters.conversions.register();
    for (const [text, all] of this.groups) {
      const entries = this.withTrialsLast(all);
      const decl = entries[0]?.defined.call.callable.decl;
      if (!decl) continue;
      const [setters, others] = [entries.filter(({ sets }) => sets), entries.filter(({ sets }) => !sets)];
      const name = this.name(text, decl);
      // A generic function needs an argument to dispatch on, so a function with none cannot share its name.
      const isCrowded = (list: Entry[], count: number) => {
        const hasMethod = list.some(({ owner }) => owner);
        return (entry: Entry) => hasMethod && this.inputs(entry).length <= count;
      };
      const displaced = others.filter(isCrowded(others, 0));
      const second = displaced[0] && this.marshal.layer.name(displaced[0].defined.call.callable.decl, "function", text);
      const displacedSetters = setters.filter(isCrowded(entries, 1));
      const define = (as: Form, list: Entry[], selfIndex: number) =>
        list.length > 0 && this.define(text, selfIndex ? lisp`(cl:setf ${as})` : as, list, selfIndex);
      define(
        name,
        others.filter((entry) => !displaced.includes(entry)),
        0,
      );
      define(
        name,
        setters.filter((entry) => !displacedSetters.includes(entry)),
        1,
      );
      if (second) define(second, displaced, 0);
      if (second) define(second, displacedSetters, 1);
      this.alias(name, others);
    }
  }
}
