// The binder decides what each declaration becomes: a call, a pair of accessors, a variable, a constant or a type,
// or else nothing, with a reason. A backend is a subclass, which only says how its FFI spells those things.

import {
  type AppliedTypemap,
  Declaration,
  displayName,
  featureOf,
  Linkage,
  Primitive,
  placeOf,
  type Reason,
  reason,
  type StageContext,
  Status,
  spellType,
  type Type,
  type TypeTable,
  typemapOf,
  type Value,
} from "../../ir/index.ts";
import { accessors } from "./glue/accessors.ts";
import { addBuiltInTypemaps, type FfiType, whyIncomplete } from "./glue/built-in-typemaps.ts";
import {
  type Callable,
  functionCallable,
  IS_CXX,
  methodCallable,
  needsGlueReason,
  whyNoSymbol,
  whyVersioned,
} from "./glue/callables.ts";
import { isRejection } from "./glue/check/verdicts.ts";
import { flatName } from "./glue/class-names.ts";
import { Glue } from "./glue/glue.ts";
import { appliedType, type Call } from "./glue/plan.ts";
import { type Form, integer, lisp, raw } from "./lisp/forms.ts";
import { docOf, literal } from "./lisp/literals.ts";
import CONSTANTS from "./lisp/runtime/constants.lisp";
import type { Name } from "./lisp/symbol-table.ts";
import { type MacroSource, MacroWriter } from "./macros/macro-writer.ts";
import { type NameDetails, Naming, type NamingStyle, type Role } from "./naming.ts";
import { isReason, Outcome } from "./outcome.ts";
import { withHelpersCarried } from "./package-changes.ts";
import { warnOfUnknownSections } from "./sections.ts";
import { prepareSwigCompat } from "./swig-compat.ts";
import { isScalar, typemapText } from "./type-questions.ts";
import { type Visitor, walk } from "./walk.ts";

/** What the binder has to know of an FFI. */
export interface Dialect {
  /** How messages name it. */
  title: string;
  /** The typemap methods that give its type of a parameter and of a result. */
  typeMethods: readonly [parameter: string, result: string];
  /** The sections of %insert whose Lisp goes among the bindings. */
  sections: readonly string[];
  /** How a C name becomes a symbol. Without one, Lisp reads the name as it is. */
  namingStyle?: NamingStyle | undefined;
  hasGlueByDefault?: boolean | undefined;
  /** Whether one function can be called with different numbers of arguments, as printf is. */
  hasVariadicCalls?: boolean;
  /** Whether its Lisp masks floating-point traps around a call that has no C++ glue to do so. */
  masksTraps?: boolean;
  /** Whether its Lisp can look up the version of a symbol that a header asks for. */
  findsVersions?: boolean;
  /**
   * For an FFI that passes and returns records as Lisp values: why it cannot do so for this type, or undefined if it
   * can. Without this, a record by value always goes through the glue, in memory that the caller provides.
   */
  whyNotByValue?(type: Type): string | undefined;
  /** What a $typemap() for one of `typeMethods` gives where no typemap matches. */
  builtInType?: FfiType;
}

export interface Enumerator {
  decl: Declaration;
  name: Name;
  value: bigint;
}

/** A function of the library, and the Lisp function that calls it. */
export interface BoundCall {
  call: Call;
  name: Form;
}

export abstract class Binder implements Visitor {
  readonly title: string;
  readonly types: TypeTable;
  readonly naming: Naming;
  readonly outcome: Outcome;
  readonly glue: Glue;
  /** The bindings so far, in the order of the output. */
  forms: Form[] = [];
  /** Those of them that are the user's own Lisp, from an %insert. */
  readonly inserted = new Set<Form>();
  /** The Lisp text that has to come before the bindings. */
  readonly helpers = new Set<string>();
  /** By the id of the function. */
  readonly boundCalls = new Map<number, BoundCall>();
  /** Whether the output is to have the shapes that SWIG wrote. */
  readonly isSwigCompat: boolean;
  protected readonly context: StageContext;
  private dialect: Dialect;
  private hasWarnedOfTraps = false;

  constructor(context: StageContext, dialect: Dialect) {
    const {
      title,
      typeMethods,
      findsVersions = false,
      whyNotByValue = () => `${title} cannot do that exactly`,
    } = dialect;
    this.context = context;
    this.dialect = dialect;
    this.title = title;
    this.isSwigCompat = prepareSwigCompat(context);
    this.types = context.types;
    addBuiltInTypemaps(this.types, dialect.builtInType);
    this.naming = new Naming(context, dialect.namingStyle);
    this.outcome = new Outcome(context);
    this.glue = new Glue(context, { whyNotByValue, typeMethods, findsVersions }, dialect.hasGlueByDefault);
  }

  /** Adds the Lisp function for a call, and gives its name. `isDerived` says that quaffi made the name up. */
  protected abstract defineCall(call: Call, isDerived: boolean): Form;
  /** For a variable that Lisp reaches through its symbol. */
  protected abstract defineVariable(decl: Declaration, type: Type, owner: Declaration | undefined): void;
  /** Gives the reason if the FFI cannot describe the record. */
  protected abstract bindRecord(decl: Declaration): Reason | undefined;
  /** For an enum with a name. The enumerators of one without go to `defineEnumerators`. */
  protected abstract bindEnum(decl: Declaration): void;
  protected abstract bindTypedef(decl: Declaration, type: Type): void;
  /** The form that makes a pointer from an integer. */
  protected abstract pointerTo(address: Form): Form;

  /** Binds the whole module. `andThen` may add more before the names are settled and the forms can be printed. */
  addAll(andThen?: () => void): this {
    const { sections } = this.dialect;
    warnOfUnknownSections(this.context, ["lisphead", ...sections]);
    walk(this, sections);
    andThen?.();
    this.naming.symbols.settle();
    this.outcome.summarise();
    return this;
  }

  add(...forms: Form[]): void {
    this.forms.push(...forms);
  }

  addInserted(code: string): void {
    const forms = withHelpersCarried(code, this.types.module.name, this.helpers);
    for (const form of forms) this.inserted.add(form);
    this.add(...forms);
  }

  /** SWIG bound a macro only as a constant, so its users have defined the others in Lisp. */
  passesOver({ macro, aliasOf }: Declaration): boolean {
    return this.isSwigCompat && Boolean(macro || aliasOf);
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

  /** The FFI's type for a parameter, a variable or a field, if a typemap gives one. `method` picks another kind. */
  mapped(
    holder: { typemaps: AppliedTypemap[] },
    type: Type,
    name = "",
    method = this.dialect.typeMethods[0],
  ): Form | undefined {
    const typemap = typemapOf(holder, method);
    const fault = typemap && whyIncomplete(typemap);
    if (fault) {
      const source = this.types.module.directives[typemap.directive - 1];
      const details = { place: source && placeOf(this.types.module, source), help: fault.help };
      this.context.reporter.warn(
        "bad-typemap",
        `'${name || spellType(this.types, type)}' keeps its own type: ${fault.text}`,
        details,
      );
      return undefined;
    }
    const text = typemapText(this.types, holder, method, type, name);
    return text ? raw(text) : undefined;
  }

  define(decl: Declaration, owner: Declaration | undefined): Reason | undefined {
    const { types } = this;
    const macro = this.macroOf(decl);
    if (macro) return this.defineMacro(macro);
    const callable = owner ? methodCallable(types, owner, decl) : functionCallable(types, decl);
    if (callable) {
      const call = this.plan(callable);
      if (isReason(call)) return call;
      this.defineFunction(call, owner);
    } else if (owner && (decl.field ?? decl.variable?.isStaticMember === false))
      return this.defineAccessors(decl, decl.field ? IS_CXX : "is added by %extend", owner);
    else if (decl.variable) return this.bindVariable(decl, decl.variable.type, owner);
    else if (decl.constant) return this.bindConstant(decl, decl.constant.type, owner);
    else if (decl.record) return this.bindRecord(decl);
    else if (decl.enum) this.bindEnum(decl);
    else if (decl.typedef) this.bindTypedef(decl, decl.typedef.type);
    else return reason("unknown-kind", "it is of a kind that this backend does not know");
    return undefined;
  }

  /** The glue reaches a macro that has a prototype as C does, so its translation serves only where there is none. */
  macroOf(decl: Declaration): MacroSource | undefined {
    const { macro, function: fn } = decl;
    if (macro?.body && macro.signature) return { decl, signature: macro.signature, body: macro.body };
    const isInGlue = this.glue.isOn && fn?.linkage !== Linkage.EXTERNAL;
    return fn?.expansion && !isInGlue ? { decl, signature: fn.signature, body: fn.expansion } : undefined;
  }

  macroWriter(source: MacroSource): MacroWriter {
    return new MacroWriter(this, source);
  }

  private defineMacro(source: MacroSource): Reason | undefined {
    const { decl } = source;
    const role = decl.macro?.isFunctionLike === false ? "variable" : "function";
    const definition = this.macroWriter(source).definition(() => this.name(decl, role));
    if (!isReason(definition)) this.add(definition);
    else if (decl.macro) return definition;
    else if (decl.function?.linkage !== Linkage.EXTERNAL)
      return needsGlueReason("is static or a macro, so the library does not export it");
    else return reason(definition.code, `C reaches a macro by this name, and ${definition.text}`, definition.help);
    if (decl.function?.linkage === Linkage.EXTERNAL) this.defineHidden(decl);
    return undefined;
  }

  /** C reaches the function behind a macro as `(name)(...)`, and Lisp does as NAME_function. */
  private defineHidden(decl: Declaration): void {
    const callable = functionCallable(this.types, new Declaration(decl));
    if (!callable || callable.variadic || this.isSwigCompat) return;
    // A wrapper would call it by name, and so get the macro.
    const whyNot = (call: Call) => (call.viaGlue ? needsGlueReason("is hidden by a macro") : this.whyNot(call));
    const call = this.glue.plan({ ...callable, name: `${callable.name}_function` }, whyNot);
    if (!isReason(call)) this.defineCall(call, true);
  }

  /** Why the backend cannot make a call that the glue could. */
  protected whyNot(_call: Call): Reason | undefined {
    return undefined;
  }

  /** Decides how Lisp makes a call: straight to the library's symbol, through a wrapper in the glue, or not at all. */
  plan(callable: Callable): Call | Reason {
    const planned = callable.variadic && !this.dialect.hasVariadicCalls ? this.withFixedArguments(callable) : callable;
    const call = isReason(planned) ? planned : this.glue.plan(planned, (each) => this.whyNot(each));
    if (!isReason(call) && call.masker === "lisp" && !this.dialect.masksTraps) this.warnOfTraps(callable.decl);
    return call;
  }

  private warnOfTraps(decl: Declaration): void {
    if (this.hasWarnedOfTraps) return;
    this.hasWarnedOfTraps = true;
    this.context.reporter.warn(
      "traps-not-masked",
      `floating-point traps are not masked for '${displayName(decl)}', or for any call from ${this.title} that has no C++ glue`,
      { place: placeOf(this.types.module, decl), help: "-cffi masks them for every kind of call" },
    );
  }

  /** A function with variable arguments, for an FFI in which every call has a fixed number. */
  private withFixedArguments(callable: Callable): Callable | Reason {
    const { types, glue, title } = this;
    const { decl, parameters } = callable;
    // C++ can at least be called with the named arguments.
    if (!featureOf(decl, "varargs") && callable.needsGlue !== IS_CXX) {
      const help = "say which arguments it gets with %varargs";
      return reason("variadic", `it takes variable arguments, and a call from ${title} has a fixed number`, help);
    }
    // C widens a float among the variable arguments to a double, and Apple's ABI puts them all on the stack.
    // A call that is made as if the arguments were fixed does neither, so those need the glue.
    const extra = parameters.slice(parameters.length - (decl.function?.varargsCount ?? 0));
    const differs =
      extra.some(({ type }) => types.resolve(type).primitive === Primitive.FLOAT) ||
      glue.isOn ||
      types.target.name === "arm64-macos";
    return { ...callable, needsGlue: callable.needsGlue ?? (differs ? "takes variable arguments" : undefined) };
  }

  protected defineFunction(call: Call, _owner: Declaration | undefined): void {
    this.boundCalls.set(call.callable.decl.id, { call, name: this.defineCall(call, false) });
  }

  /** Reaches a variable, a field or a computed constant through the glue. `why` completes "it", as in "is C++". */
  defineAccessors(decl: Declaration, why: string, owner?: Declaration): Reason | undefined {
    const { getter, setter } = accessors(this.types, decl, why, owner);
    const get = this.plan(getter);
    if (isReason(get)) return get;
    const set = setter && this.plan(setter);
    if (isReason(set) && isRejection(set)) this.add(this.outcome.skip(decl, set, displayName(decl), "cannot be set"));
    const name = this.defineAccessorPair(get, isReason(set) ? undefined : set, owner);
    const givesValue = get.result.passing === "direct" || this.dialect.whyNotByValue !== undefined;
    if (get.callable.parameters.length === 0 && givesValue)
      this.add(lisp`(cl:define-symbol-macro ${this.valueName(decl, owner)} (${name}))`);
    return undefined;
  }

  /** Defines NAME_get and NAME_set, and gives the getter, which has a setf. */
  protected defineAccessorPair(get: Call, set: Call | undefined, _owner: Declaration | undefined): Form {
    const [getter, self] = [this.defineCall(get, true), get.inputs.length > 0 && raw("the-object")];
    const setter = set && this.defineCall(set, true);
    if (setter)
      this.add(lisp`(cl:defun (cl:setf ${getter}) (new-value ${self}) (${setter} ${self} new-value) new-value)`);
    return getter;
  }

  protected valueName(decl: Declaration, owner: Declaration | undefined): Name {
    return this.name(decl, decl.variable ? "variable" : "constant", flatName(this.types, decl, owner));
  }

  /** Whether a typemap tells the FFI how to read a variable of a type that it does not know by itself. */
  protected isMappedVariable(decl: Declaration, type: Type): boolean {
    return this.mapped(decl, type) !== undefined;
  }

  private bindVariable(decl: Declaration, written: Type, owner: Declaration | undefined): Reason | undefined {
    const { types } = this;
    const type = appliedType(types, written, decl);
    const isAggregate = Boolean(types.resolve(type).array ?? types.tagOf(type)?.record);
    const isKnown = isAggregate || this.isMappedVariable(decl, type);
    if (!isKnown && !types.isCxx && !types.layout(type)) return types.whyIncomplete(type);
    const lacks = isKnown || this.hasScalar(type) ? undefined : `has a type that ${this.title} lacks`;
    const versioned = this.dialect.findsVersions ? undefined : whyVersioned(decl);
    const why = whyNoSymbol(types, decl, this.glue.isOn) ?? versioned ?? lacks;
    if (why) return this.defineAccessors(decl, why, owner);
    this.defineVariable(decl, type, owner);
    return undefined;
  }

  protected defineConstant(name: Name, value: Form, decl: Declaration): void {
    this.add(lisp`(cl:defconstant ${name} ${value} ${docOf(decl)})`);
  }

  protected literal(value: Value, type: Type): Form | Reason {
    return literal(this.types, value, type);
  }

  private bindConstant(decl: Declaration, type: Type, owner: Declaration | undefined): Reason | undefined {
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

  protected enumerator(each: Declaration, decl: Declaration, id = each.bindingName): Enumerator {
    const name = this.name(each, "enumerator", id, { beside: decl });
    return { decl: each, name, value: BigInt(each.enumerator?.value ?? 0) };
  }

  defineAnonymousEnum(decl: Declaration): void {
    const all = decl.enum?.enumerators ?? [];
    for (const each of all)
      if (each.status === Status.UNSUPPORTED && each.reason) this.add(this.outcome.skip(each, each.reason));
    const bound = all.filter(({ status }) => status === Status.BOUND);
    for (const each of bound) this.outcome.bound(each);
    if (bound.length) this.defineEnumerators(bound.map((each) => this.enumerator(each, decl)));
  }
}
