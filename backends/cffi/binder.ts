// How CFFI spells each kind of declaration in the flat file.

import {
  attributeOf,
  type Declaration,
  featureOf,
  groupBy,
  RecordKind,
  type StageContext,
  type Type,
  typemapOf,
} from "../../ir/index.ts";
import { Binder, type Enumerator } from "../shared/binder.ts";
import { isReadOnly } from "../shared/glue/accessors.ts";
import type { Call } from "../shared/glue/plan.ts";
import { type Form, integer, lisp, raw, string, symbol } from "../shared/lisp/forms.ts";
import { docOf } from "../shared/lisp/literals.ts";
import type { Name } from "../shared/lisp/symbol-table.ts";
import type { MacroSource } from "../shared/macros/macro-writer.ts";
import type { NameDetails, Role } from "../shared/naming.ts";
import { addressOf } from "./addresses.ts";
import { Calls } from "./calls.ts";
import { ForeignTypes } from "./foreign-types.ts";
import { HELPERS, type Helper } from "./helpers.ts";
import { internFunction } from "./intern-function.ts";
import { Callees, CffiMacroWriter } from "./macros.ts";
import type { Output } from "./output.ts";
import { defineDispatcher } from "./overloads.ts";
import { builtInType } from "./scalar-types.ts";
import { isPrivateTag } from "./tag-names.ts";
import { defineCallbackMacro, defineTypedef } from "./typedefs.ts";
import { ValueLayouts, whyNotByValue } from "./value-layouts.ts";

export class CffiBinder extends Binder implements Output {
  readonly foreign: ForeignTypes = new ForeignTypes(this);
  readonly layouts = new ValueLayouts(this.foreign);
  readonly calls: Calls = new Calls(this.foreign, this.layouts);
  readonly constants = new Map<Declaration, Name>();
  private callees = new Callees(this.foreign, this.calls);
  private hasTypedefs: boolean;
  /** What %feature("export") asks for. Each export goes after the next form, which is the name's definition. */
  private exports: Form[] = [];

  constructor(context: StageContext, hasTypedefs: boolean) {
    super(context, {
      title: "CFFI",
      typeMethods: ["cin", "cout"],
      sections: ["swiglisp"],
      namingStyle: { converterFor: internFunction },
      hasVariadicCalls: true,
      masksTraps: true,
      findsVersions: true,
      builtInType: (method, type) => (/^c(in|out)$/.test(method) ? builtInType(context.types, type) : undefined),
      whyNotByValue: (type) => whyNotByValue(context.types, type),
    });
    this.hasTypedefs = hasTypedefs;
  }

  override mapped(...args: Parameters<Binder["mapped"]>): Form | undefined {
    const form = super.mapped(...args);
    // This is the one foreign type of the runtime that a typemap may name. argcargv.i does.
    if (form && "text" in form && form.text?.includes("quaffi::string-list")) this.need("stringLists");
    return form;
  }

  override name(decl: Declaration, role: Role, id = decl.bindingName, details: NameDetails = {}): Name {
    const name = super.name(decl, role, id, details);
    if (details.isKeyword) return name;
    if (role === "constant" || role === "enumerator") this.constants.set(decl, name);
    const feature = featureOf(decl, "export");
    if (!feature || (details.memberOf && isPrivateTag(this, details.memberOf))) return name;
    const home = attributeOf(feature, "package");
    // SWIG copied the package as Lisp text, so people wrote :name or 'name. A bare name can only mean a package too.
    const designator = home && (/^[\w.+/-]+$/.test(home) ? symbol(home, ":") : raw(home));
    if (designator) this.exports.push(lisp`(cl:import '${name} ${designator})`);
    this.exports.push(lisp`(cl:export '${name} ${designator || undefined})`);
    return name;
  }

  override add(...forms: Form[]): void {
    super.add(...forms);
    if (this.exports.length) for (const form of this.exports.splice(0)) this.forms.push(form);
  }

  need(helper: Helper): void {
    this.helpers.add(HELPERS[helper]);
  }

  using(helper: Helper, form: Form): Form {
    this.need(helper);
    return form;
  }

  divert<T>(forms: Form[], build: () => T): T {
    const usual = this.forms;
    this.forms = forms;
    const result = build();
    this.forms = usual;
    return result;
  }

  override macroWriter(source: MacroSource): CffiMacroWriter {
    return new CffiMacroWriter(this.foreign, this.callees, source);
  }

  protected defineCall(call: Call, isDerived: boolean): Form {
    return this.calls.define(call, isDerived);
  }

  /** Fields are many, and SWIG gave them no setf. */
  protected override defineAccessorPair(get: Call, set: Call | undefined, owner: Declaration | undefined): Form {
    if (!get.callable.decl.field) return super.defineAccessorPair(get, set, owner);
    const getter = this.defineCall(get, true);
    if (set) this.defineCall(set, true);
    return getter;
  }

  finishGroup(decls: Declaration[], owner: Declaration | undefined): void {
    if (owner) this.calls.membersOf.set(owner, decls);
    const defined = decls.flatMap((decl) => this.calls.defined.get(decl) ?? []);
    for (const [group, members] of groupBy(defined, ({ call }) => call.callable.group)) {
      if (group) defineDispatcher(this.foreign, group, members);
    }
  }

  /** A typemap speaks only for a type that nothing declares. Any other that CFFI lacks goes through the glue. */
  protected override isMappedVariable(decl: Declaration, type: Type): boolean {
    return this.types.resolve(type).unknown !== null && typemapOf(decl, "cin") !== undefined;
  }

  protected defineVariable(decl: Declaration, type: Type): void {
    const { types, foreign } = this;
    const tag = types.tagOf(type);
    const isAggregate = types.resolve(type).array !== null || Boolean(tag?.record);
    const foreignType = isAggregate
      ? tag && foreign.record(tag)?.storedType
      : foreign.stored(decl, decl.variable?.type ?? type);
    const [name, link] = [this.name(decl, "variable"), string(decl.linkName)];
    const options = isReadOnly(types, decl) && [raw(":read-only"), raw("cl:t")];
    const address = addressOf(this, decl);
    if (address) {
      const place = foreignType && lisp`(cffi:mem-ref ${address} '${foreignType})`;
      this.add(
        lisp`(cl:define-symbol-macro ${name} ${place ? (options ? lisp`(cl:identity ${place})` : place) : address})`,
      );
    }
    // As in C, the name of an array is its address.
    else if (!foreignType) this.add(lisp`(cl:define-symbol-macro ${name} (cffi:foreign-symbol-pointer ${link}))`);
    // SWIG's line has nothing after the name.
    else
      this.add(lisp`(cffi:defcvar (${link} ${name} ${!this.isSwigCompat && options}) ${foreignType} ${docOf(decl)})`);
  }

  protected pointerTo(address: Form): Form {
    return lisp`(cffi:make-pointer ${address})`;
  }

  protected bindRecord(decl: Declaration): undefined {
    if (decl.record?.kind !== RecordKind.CLASS) this.foreign.record(decl);
    // A class with no layout has no defcstruct, and is bound through its members.
    if (this.types.isCxx && decl.record?.defined && !decl.record.layout) this.outcome.bound(decl);
  }

  protected bindEnum(decl: Declaration): void {
    this.foreign.enum(decl);
  }

  protected override defineEnumerators(enumerators: Enumerator[]): void {
    this.add(lisp`(defanonenum ${enumerators.map(({ name, value }) => lisp`(${name} ${integer(value)})`)})`);
  }

  protected bindTypedef(decl: Declaration, type: Type): void {
    if (this.hasTypedefs) defineTypedef(this.foreign, decl, type);
    defineCallbackMacro(this.foreign, decl, type);
  }
}
