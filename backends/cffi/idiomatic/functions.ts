// The layer's functions. runtime/functions.lisp turns each of these descriptions into code.

import {
  cached,
  Declaration,
  everyPart,
  type Idiom,
  type MacroDecl,
  type Parameter,
  placeOf,
  pointerTo,
  type Reporter,
  type Signature,
  signatureOf,
  type Type,
  type TypeTable,
  typemapOf,
} from "../../../ir/index.ts";
import type { PassedValue } from "../../shared/glue/passed-values.ts";
import { type Call, lispInputs } from "../../shared/glue/plan.ts";
import { maskerOf } from "../../shared/glue/traps.ts";
import { type Form, keyed, lisp, raw, string } from "../../shared/lisp/forms.ts";
import { docString, literal } from "../../shared/lisp/literals.ts";
import { isReason } from "../../shared/outcome.ts";
import type { CffiBinder } from "../binder.ts";
import { isOpenEnded } from "../calls.ts";
import { RAW, type Specs } from "./specs.ts";
import { idiomSymbol, type Vocabulary } from "./vocabulary.ts";

const TRUE = raw("cl:t");
const flag = (keyword: string, isOn: unknown) => (isOn ? [keyed(keyword, TRUE)] : []);

/** Whether the exact binding takes or gives what a typemap says, and not C's own value. */
const isMapped = (passed: PassedValue | undefined, method: string) =>
  passed !== undefined &&
  (passed.passing === "in" ||
    passed.passing === "inout" ||
    [method, "ctype"].some((each) => typemapOf(passed, each)?.generic === false));

/** A function or a macro that has an exact binding. Only a function has a call. */
interface Bound {
  decl: Declaration;
  idiom: Idiom;
  signature: Signature;
  call: Call | undefined;
}

export class Functions {
  private binder: CffiBinder;
  private types: TypeTable;
  private specs: Specs;
  private vocabulary: Vocabulary;
  private reporter: Reporter;
  private masksTraps: boolean | undefined;
  private helpers = new Map<MacroDecl, Form | undefined>();

  constructor(binder: CffiBinder, specs: Specs, vocabulary: Vocabulary, reporter: Reporter, masksTraps?: boolean) {
    this.binder = binder;
    this.types = binder.types;
    this.specs = specs;
    this.vocabulary = vocabulary;
    this.reporter = reporter;
    this.masksTraps = masksTraps;
  }

  /** The function for the test or the message of a %fails. It stands among the exact bindings. */
  private helper(macro: MacroDecl, id: number, purpose: string): Form | undefined {
    const { binder } = this;
    const directive = this.types.module.directives[id - 1];
    return cached(this.helpers, macro, () => {
      const { body, signature } = macro;
      const decl = new Declaration({ sourceName: purpose, location: directive?.location ?? null });
      const name = binder.naming.claimPrivate(decl, "function", `%failure-${purpose}-${id}`);
      const definition = body && signature && binder.macroWriter({ decl, signature, body }).definition(() => name);
      if (definition && !isReason(definition)) binder.add(definition);
      else
        this.reporter.error("macro", `the ${purpose} of this %fails cannot be written: ${definition?.text}`, {
          place: placeOf(this.types.module, decl),
          help: definition?.help || undefined,
        });
      return name;
    });
  }

  /** `inputs` are the parameters that the exact binding takes. */
  private failure({ idiom, signature }: Bound, inputs: Parameter[]): Form | undefined {
    const { condition, message, arguments: given } = this.types.module.directives[idiom.failsBy - 1]?.idiom ?? {};
    if (!condition) return undefined;
    const use = (macro: MacroDecl, purpose: string) => {
      const positions = (macro.signature?.parameters ?? []).map(({ name }) =>
        name === "$result" ? 0 : inputs.indexOf(signature.parameters[Number(name.slice(1)) - 1] as Parameter) + 1,
      );
      return keyed(
        `:${purpose}`,
        lisp`(${this.helper(macro, idiom.failsBy, purpose)} ${positions.map((each) => raw(String(each)))})`,
      );
    };
    return lisp`(${use(condition, "test")} ${message ? use(message, "message") : flag(":errno", given?.[1] === "errno")})`;
  }

  private parameter(
    { idiom, signature, call }: Bound,
    parameter: Parameter,
    inputs: Parameter[],
    isOptional: boolean,
  ): Form {
    const { types, specs } = this;
    const index = signature.parameters.indexOf(parameter);
    const meaning = idiom.parameters[index];
    const input = call?.inputs.find(
      (each) => each.parameter.name === parameter.name && each.declared === parameter.type,
    );
    // As a result, `int ends[2]` is both elements.
    const isWholeArray = meaning?.isResult && types.resolve(parameter.type).array?.length;
    const type = isWholeArray ? pointerTo(parameter.type) : (input?.type ?? types.decay(parameter.type));
    const name = idiomSymbol(meaning?.name || `argument-${index + 1}`, ":");
    if (isMapped(input, "cin")) return lisp`(${name} ${RAW})`;
    const vector = inputs.indexOf(signature.parameters[meaning?.lengthOf ?? -1] as Parameter);
    const value = isOptional ? parameter.defaultConstant : null;
    const form = value && (value.address === "0" ? raw("cl:nil") : literal(types, value, type));
    return lisp`(${name} ${specs.passed(type, meaning)} ${[
      ...flag(":result", meaning?.isResult),
      ...flag(":kept", meaning?.isKept),
      ...(vector < 0 ? [] : [keyed(":length-of", raw(String(vector + 1)))]),
      ...(form && !isReason(form) ? [keyed(":default", form)] : []),
    ]})`;
  }

  private resultType({ signature, call }: Bound): Type {
    return call?.result.type ?? signature.result;
  }

  /** Whether the result only says that the call has worked, so that what its parameters give comes first. */
  private givesStatus(bound: Bound): boolean {
    return bound.idiom.failsBy !== 0 && this.types.integer(this.resultType(bound)) !== undefined;
  }

  private define(bound: Bound, name: Form, rawName: Form): Form {
    const { binder, types, specs } = this;
    const { decl, idiom, signature, call } = bound;
    const positions = call && lispInputs(call).map(({ parameter }) => call.callable.parameters.indexOf(parameter));
    const inputs = positions?.flatMap((index) => signature.parameters[index] ?? []) ?? signature.parameters;
    const firstOptional = inputs.findLastIndex(({ defaultConstant }) => !defaultConstant) + 1;
    const type = this.resultType(bound);
    const hasOutputs = call?.inputs.some(({ passing }) => passing.endsWith("out"));
    const isRaw = isMapped(call?.result, "cout") || (hasOutputs && types.isVoid(type));
    const tag = isRaw ? undefined : types.tagOf(type);
    const rawEnum = tag?.enum && binder.foreign.enum(tag)?.name;
    const failure = isRaw ? undefined : this.failure(bound, inputs);
    const body = decl.macro?.body;
    const makesCalls = !body || everyPart(body).some(({ operation }) => operation === "call");
    const options = [
      ...flag(":masked", makesCalls && !call?.masker && maskerOf(decl, true, this.masksTraps)),
      ...flag(":more-values", hasOutputs || decl.function?.lispWrappers.length),
      ...flag(
        ":status",
        this.givesStatus(bound) && idiom.parameters.some(({ isResult, lengthOf }) => isResult || lengthOf !== null),
      ),
      ...(rawEnum ? [keyed(":enum", rawEnum)] : []),
      ...(tag?.record && specs.recordName(type)
        ? [keyed(":record", lisp`(quaffi-write-value ${binder.layouts.of(type)})`)]
        : []),
      ...(failure ? [keyed(":fails", failure)] : []),
    ];
    const result = isRaw ? RAW : specs.passed(type, idiom.meaning);
    const parameters = inputs.map((each, i) => this.parameter(bound, each, inputs, i >= firstOptional));
    const definer = raw(call && isOpenEnded(call) ? "quaffi::define-variadic" : "quaffi::define-function");
    return lisp`(${definer} ${name} (${rawName} ${result} ${options}) ${docString(idiom.doc) ?? string("")} ${parameters})`;
  }

  /** `rawNameOf` gives the name of a declaration's exact binding, if it has one. */
  formsFor(decl: Declaration, rawNameOf: (decl: Declaration) => Form | undefined): Form[] {
    const { vocabulary, types } = this;
    const [idiom, signature, rawName] = [decl.idiom, signatureOf(decl), rawNameOf(decl)];
    const name = rawName && vocabulary.nameOf(decl);
    if (!idiom || !signature || !name) return [];
    const bound = { decl, idiom, signature, call: this.binder.boundCalls.get(decl.id)?.call };
    const definition = this.define(bound, name, rawName);
    const freer = types.byId(idiom.freedBy);
    const freerName = freer && idiom.withName && rawNameOf(freer) && vocabulary.nameOf(freer);
    if (!freerName) return [definition];
    const isFirst =
      !idiom.parameters.some(({ isResult }) => isResult) || this.givesStatus(bound) || types.isVoid(signature.result);
    const macro = vocabulary.claim(decl, "function", idiom.withName);
    return [definition, lisp`(quaffi::define-with-macro ${macro} ${name} ${Number(!isFirst)} ${freerName})`];
  }
}
