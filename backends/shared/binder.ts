// What the CLISP, UFFI and Allegro CL backends decide alike: which binding each declaration gets.
// A subclass says how its FFI spells types and definitions.

import {
  type AppliedTypemap,
  type Declaration,
  featureOf,
  Primitive,
  pointerTo,
  primitiveType,
  type Reason,
  reason,
  type StageContext,
  Status,
  type Type,
  type TypeTable,
  type Value,
} from "../../ir/index.ts";
import EXCEPTIONS from "../padded/exceptions.lisp";
import { type Holder, Records, type Slot } from "../padded/records.ts";
import { isShown } from "./fields.ts";
import { accessors } from "./glue/accessors.ts";
import { type Callable, functionCallable, IS_CXX, methodCallable, whyNoSymbol } from "./glue/callables.ts";
import { flatName, VOID } from "./glue/class-names.ts";
import { Glue } from "./glue/glue.ts";
import { appliedType, type Call } from "./glue/plan.ts";
import { type Form, integer, lisp, raw } from "./lisp/forms.ts";
import { docOf, literal } from "./lisp/literals.ts";
import CONSTANTS from "./lisp/runtime/constants.lisp";
import { type Name, Names } from "./lisp/symbol-table.ts";
import { wrapped } from "./lisp/wrappers.ts";
import { type NameDetails, Naming, type Role } from "./naming.ts";
import { isReason, Outcome } from "./outcome.ts";
import { warnOfUnknownSections } from "./sections.ts";
import { aliasOf, isScalar, numberFormat, typemapText } from "./type-questions.ts";
import { type Visitor, walk } from "./walk.ts";

export interface ForeignCall {
  name: Form;
  symbol: string;
  /** Each as the FFI writes it: (variable type ...). */
  parameters: Form[];
  result: Form;
  decl?: Declaration;
}

export interface Dialect {
  /** How messages name the FFI. */
  title: string;
  hasGlueByDefault?: boolean;
  hasTypedefs: boolean;
}

const SECTIONS = ["lisp", "swiglisp"];

export abstract class Binder implements Visitor {
  readonly title: string;
  readonly types: TypeTable;
  readonly names: Names;
  readonly naming: Naming;
  readonly outcome: Outcome;
  readonly glue: Glue;
  readonly records = new Records(this);
  readonly forms: Form[] = [];
  /** The Lisp that has to come before the bindings. */
  readonly helpers = new Set<string>();
  /** Whether a call may signal the condition FOREIGN-EXCEPTION. */
  hasExceptions = false;
  protected readonly context: StageContext;
  private hasTypedefs: boolean;

  constructor(context: StageContext, { title, hasGlueByDefault, hasTypedefs }: Dialect) {
    this.context = context;
    this.hasTypedefs = hasTypedefs;
    this.title = title;
    this.types = context.types;
    this.names = new Names(context);
    this.naming = new Naming(this.names);
    this.outcome = new Outcome(context);
    const whyNotByValue = () => `${title} cannot do that exactly`;
    this.glue = new Glue(context, { whyNotByValue, typeMethods: ["ffitype", "ffitype"] }, hasGlueByDefault);
  }

  /** The type of void, or of a scalar as it is stored, with no conversion. */
  abstract scalar(type: Type, holder?: Holder): Form;
  abstract array(element: Form, length: number): Form;
  abstract defineRecord(name: Name, slots: Slot[], isUnion: boolean): void;
  abstract defineType(name: Name, type: Form): void;
  protected abstract foreignCall(call: ForeignCall): Form;
  protected abstract defineCall(call: Call, name: Form): void;
  protected abstract defineVariable(decl: Declaration, name: Name, type: Type): void;
  protected abstract pointerTo(address: Form): Form;
  protected abstract stringAt(pointer: Form): Form;

  addAll(): void {
    warnOfUnknownSections(this.context, ["lisphead", ...SECTIONS]);
    walk(this, SECTIONS);
    this.names.settle();
    this.outcome.summarise();
  }

  add(...forms: Form[]): void {
    this.forms.push(...forms);
  }

  name(decl: Declaration, role: Role, id = decl.bindingName, details: NameDetails = {}): Name {
    return this.naming.claim(decl, role, id, details);
  }

  /** A name that the helpers define. */
  helper(name: string, text?: string): Form {
    if (text) this.helpers.add(text);
    return raw(name);
  }

  hasScalar(type: Type): boolean {
    return isScalar(this.types, type);
  }

  /** What an ffitype typemap says, if there is one. */
  mapped(holder: { typemaps: AppliedTypemap[] }, type: Type, name = ""): Form | undefined {
    const text = typemapText(this.types, holder, "ffitype", type, name);
    return text ? raw(text) : undefined;
  }

  /** The name of the type that a pointer points to, if that is a record with a definition. */
  protected pointee(type: Type, holder?: Holder): Name | undefined {
    const { pointer } = this.types.resolve(type);
    const tag = pointer ? this.types.tagOf(pointer) : undefined;
    if (!tag?.record) return undefined;
    if (tag === holder?.decl) return holder.name;
    // A slot cannot ask for a definition, which might hold the record that the slot is in.
    return (!holder && tag.status === Status.BOUND ? this.records.define(tag) : this.records.known(tag))?.type;
  }

  define(decl: Declaration, owner: Declaration | undefined): Reason | undefined {
    const { types } = this;
    const callable = owner ? methodCallable(types, owner, decl) : functionCallable(types, decl);
    if (callable) {
      const call = this.plan(callable);
      if (isReason(call)) return call;
      this.defineFunction(call, owner);
    } else if (owner && (decl.field ?? decl.variable?.isStaticMember === false))
      return this.defineAccessors(decl, decl.field ? IS_CXX : "is added by %extend", owner);
    else if (decl.variable) return this.variable(decl, decl.variable.type, owner);
    else if (decl.constant) return this.constant(decl, decl.constant.type, owner);
    else if (decl.record) {
      if (decl.record.layout?.sizeBytes === 0)
        return reason("unsupported-type", `${this.title} has no record of size 0`);
      this.records.define(decl);
    } else if (decl.enum) this.enum(decl);
    else if (decl.typedef) this.typedef(decl, decl.typedef.type);
    else return reason("unknown-kind", "it is of a kind that this backend does not know");
    return undefined;
  }

  /** Why the backend cannot make a call that the glue could. */
  protected abstract whyNot(call: Call): Reason | undefined;

  plan(callable: Callable): Call | Reason {
    const { types, glue, title } = this;
    const { decl, variadic, parameters } = callable;
    // C++ can at least be called with the named arguments.
    if (variadic && !featureOf(decl, "varargs") && callable.needsGlue !== IS_CXX) {
      const help = "say which arguments it gets with %varargs";
      return reason("variadic", `it takes variable arguments, and a call from ${title} has a fixed number`, help);
    }
    // A call that is made as if the arguments were fixed neither widens a float, nor uses the stack as Apple does.
    const extra = variadic ? parameters.slice(parameters.length - (decl.function?.varargsCount ?? 0)) : [];
    const differs =
      extra.some(({ type }) => types.resolve(type).primitive === Primitive.FLOAT) ||
      (variadic && (glue.isOn || types.target.name === "arm64-macos"));
    const needsGlue = callable.needsGlue ?? (differs ? "takes variable arguments" : undefined);
    return glue.plan({ ...callable, needsGlue }, (call) => this.whyNot(call));
  }

  protected defineFunction(call: Call, _owner: Declaration | undefined): void {
    this.defineCall(call, this.name(call.callable.decl, "function", call.callable.name));
  }

  /** The name of the foreign function behind a Lisp one. */
  protected privateName({ callable: { decl }, symbol }: Call): Name {
    return this.names.claim({ namespace: "function", text: `%${symbol}`, kind: "function", decl, isDerived: true });
  }

  /** A Lisp function for a call, with whatever the passes put around it. */
  protected lispFunction(
    { callable: { decl } }: Call,
    name: Form,
    variables: Form[],
    body: Form,
    resultType: Form,
  ): Form {
    const whole = wrapped(this.types.module, decl, [body], variables, resultType);
    return lisp`(cl:defun ${name} (${variables}) ${docOf(decl)} ${whole})`;
  }

  /** The form that signals whatever error the glue holds after a call. */
  protected errorCheck({ canFail }: Call): Form | undefined {
    if (!canFail) return undefined;
    if (this.hasExceptions) return lisp`(%check-error)`;
    this.hasExceptions = true;
    const [int, text] = [primitiveType(Primitive.INT), pointerTo(primitiveType(Primitive.UNSIGNED_CHAR))];
    const define = (end: string, result: Type, parameter?: Type) =>
      this.foreignCall({
        name: raw(`%error-${end}`),
        symbol: `${this.glue.errorPrefix}_${end}`,
        parameters: parameter ? [lisp`(the-argument ${this.scalar(parameter)})`] : [],
        result: this.scalar(result),
      });
    this.add(
      define("failed", int),
      define("take", text, int),
      define("free", VOID, text),
      lisp`(cl:defun %error-text (text-index) (cl:let ((the-text (%error-take text-index)))
             (cl:unwind-protect ${this.stringAt(raw("the-text"))} (%error-free the-text))))`,
      lisp`(cl:defun %check-error () (cl:unless (cl:zerop (%error-failed))
             (cl:error '${this.helper("foreign-exception", EXCEPTIONS)} :type (%error-text 0) :message (%error-text 1))))`,
    );
    return lisp`(%check-error)`;
  }

  /** Reaches a variable, a field or a computed constant through the glue. `why` completes "it". */
  defineAccessors(decl: Declaration, why: string, owner?: Declaration): Reason | undefined {
    const { getter, setter } = accessors(this.types, decl, why, owner);
    const get = this.plan(getter);
    if (isReason(get)) return get;
    const set = setter && this.plan(setter);
    const name = this.defineAccessorPair(get, isReason(set) ? undefined : set, owner);
    const isValue = get.callable.parameters.length === 0 && get.result.passing === "direct";
    if (isValue) this.add(lisp`(cl:define-symbol-macro ${this.valueName(decl, owner)} (${name}))`);
    return undefined;
  }

  /** Gives the getter, which has a setf. */
  protected defineAccessorPair(get: Call, set: Call | undefined, _owner: Declaration | undefined): Form {
    const define = (call: Call) => {
      const name = this.name(call.callable.decl, "function", call.callable.name, { isDerived: true });
      this.defineCall(call, name);
      return name;
    };
    const [getter, self] = [define(get), get.inputs.length > 0 && raw("the-object")];
    if (set)
      this.add(lisp`(cl:defun (cl:setf ${getter}) (new-value ${self}) (${define(set)} ${self} new-value) new-value)`);
    return getter;
  }

  protected valueName(decl: Declaration, owner: Declaration | undefined): Name {
    return this.name(decl, decl.variable ? "variable" : "constant", flatName(this.types, decl, owner));
  }

  private variable(decl: Declaration, written: Type, owner: Declaration | undefined): Reason | undefined {
    const { types } = this;
    const type = appliedType(types, written, decl);
    const isAggregate = Boolean(types.resolve(type).array ?? types.tagOf(type)?.record);
    const isKnown = isAggregate || this.mapped(decl, type) !== undefined;
    if (!isKnown && !types.isCxx && !types.layout(type)) return types.whyIncomplete(type);
    const lacks = isKnown || this.hasScalar(type) ? undefined : `has a type that ${this.title} lacks`;
    const why = whyNoSymbol(types, decl, this.glue.isOn) ?? lacks;
    if (why) return this.defineAccessors(decl, why, owner);
    this.defineVariable(decl, this.valueName(decl, owner), type);
    return undefined;
  }

  protected defineConstant(name: Name, value: Form, decl: Declaration): void {
    this.add(lisp`(cl:defconstant ${name} ${value} ${docOf(decl)})`);
  }

  protected literal(value: Value, type: Type): Form | Reason {
    return literal(this.types, value, type);
  }

  private constant(decl: Declaration, type: Type, owner: Declaration | undefined): Reason | undefined {
    const { value, expression } = decl.constant ?? {};
    if (!value && expression)
      return this.defineAccessors(decl, "has a value that only compiled code can compute", owner);
    const form = value ? this.literal(value, type) : reason("unknown-value", "its value is not known");
    if (isReason(form)) return form;
    const name = this.valueName(decl, owner);
    // A pointer cannot be written to a compiled file, so it is made at each use.
    if (value?.address) this.add(lisp`(cl:define-symbol-macro ${name} ${this.pointerTo(form)})`);
    else if (value?.text)
      this.defineConstant(name, lisp`(${this.helper("quaffi-lasting", CONSTANTS)} ${name} ${form})`, decl);
    else this.defineConstant(name, form, decl);
    return undefined;
  }

  protected defineEnumerators(enumerators: Enumerator[]): void {
    for (const { name, value, decl } of enumerators) this.defineConstant(name, integer(value), decl);
  }

  protected defineEnum(name: Name, base: Type, enumerators: Enumerator[]): void {
    this.defineType(name, this.records.stored(base).type);
    this.defineEnumerators(enumerators);
  }

  /** Whether the FFI's own kind of enum, which is an int, holds these. */
  protected fitsInt(base: Type, enumerators: Enumerator[]): boolean {
    return (
      numberFormat(this.types, base)?.bytes === 4 &&
      enumerators.every(({ value }) => BigInt.asIntN(32, value) === value)
    );
  }

  private enumerators(decl: Declaration): Enumerator[] {
    const prefix = decl.enum?.scoped ? `${decl.bindingName}_` : "";
    const owner = decl.bindingName && !prefix ? this.types.byId(decl.parentId) : undefined;
    return (decl.enum?.enumerators ?? []).filter(isShown).map((each) => ({
      decl: each,
      name: this.name(each, "constant", prefix + flatName(this.types, each, owner), { beside: decl }),
      value: BigInt(each.enumerator?.value ?? 0),
    }));
  }

  private enum(decl: Declaration): void {
    const base = decl.enum?.base;
    if (!base || !decl.bindingName) return;
    const name = this.name(decl, "type");
    this.defineEnum(name, base, this.enumerators(decl));
    const alias = aliasOf(this.types, decl);
    if (alias) this.defineType(this.name(alias, "type"), name);
    this.outcome.bound(decl);
  }

  defineAnonymousEnum(decl: Declaration): void {
    for (const each of decl.enum?.enumerators ?? [])
      if (each.status === Status.UNSUPPORTED && each.reason) this.add(this.outcome.skip(each, each.reason));
    const enumerators = this.enumerators(decl);
    for (const each of enumerators) this.outcome.bound(each.decl);
    this.defineEnumerators(enumerators);
  }

  protected typedefType(type: Type): Form {
    return this.records.stored(type).type;
  }

  /** A type with no size is only ever behind a pointer, and needs no name. */
  private typedef(decl: Declaration, type: Type): void {
    const { types } = this;
    const tag = types.tagOf(type);
    const isNamed = tag && (tag.bindingName === decl.bindingName || aliasOf(types, tag) === decl);
    if (!this.hasTypedefs || isNamed || !types.layout(type)?.sizeBytes) return;
    const definition = this.mapped(decl, type) ?? this.typedefType(type);
    this.defineType(this.name(decl, "type"), definition);
    this.outcome.bound(decl);
  }
}

export interface Enumerator {
  decl: Declaration;
  name: Name;
  value: bigint;
}
