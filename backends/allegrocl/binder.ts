// The forms of Allegro CL's foreign function interface.

import {
  append,
  cached,
  type Declaration,
  featureOf,
  groupBy,
  isWanted,
  MethodKind,
  placeOf,
  type Reason,
  reason,
  type StageContext,
  spellType,
  suggestion,
  type Type,
  words,
} from "../../ir/index.ts";
import { type ForeignCall, PaddedBinder } from "../padded/binder.ts";
import type { IdentifierConverter } from "../padded/identifier-converter.ts";
import { numberKeyword } from "../padded/keyword-types.ts";
import { invocation, lambdaList, whyNoCell } from "../padded/lisp-function.ts";
import type { Holder, Slot } from "../padded/records.ts";
import { flatName, groupName, ownerName } from "../shared/glue/class-names.ts";
import type { Call } from "../shared/glue/plan.ts";
import { type Form, keyed, lisp, raw, string, symbol } from "../shared/lisp/forms.ts";
import { docOf } from "../shared/lisp/literals.ts";
import { setStyle } from "../shared/lisp/printer.ts";
import type { Name } from "../shared/lisp/symbol-table.ts";
import { isWrapped } from "../shared/lisp/wrappers.ts";
import type { NameDetails, Role } from "../shared/naming.ts";
import { numberFormat } from "../shared/type-questions.ts";
import { Classes, type ClassFunctions, FOREIGN_POINTER } from "./classes.ts";
import { ADDRESS, Conversions } from "./conversions.ts";
import { Namespaces } from "./namespaces.ts";

setStyle("ff:def-foreign-call ff:def-foreign-type", { head: 1, breaks: true });

/** The keywords of def-foreign-call in the manual of version 10.1, but for the two that quaffi writes. */
const CALL_OPTIONS = words(`
  call-direct callback convention lisp-return-will-not-move method-index release-heap release-heap-ignorable
  arg-checking optimize-for-space strings-convert error-value pass-structs-by-value allow-gc
  release-heap-implies-allow-gc`);

interface Overload {
  name: Form;
  rank: number;
  lispTypes: Form[];
}

export class AllegroBinder extends PaddedBinder implements ClassFunctions {
  readonly classes: Classes = new Classes(this);
  readonly namespaces: Namespaces;
  private conversions = new Conversions(this, this.classes);
  private converter: IdentifierConverter;
  private helperPrefix: string;
  /** The functions of each name in each namespace. */
  private groups: Map<string | undefined, Declaration[]>;
  private overloads = new Map<string, Overload[]>();
  private dispatchers = new Map<string, () => Form>();
  private destructors = new Map<Declaration, Name>();
  private warned = new Set<string>();

  constructor(context: StageContext, helperPackage: string, converter: IdentifierConverter) {
    super(context, { title: "Allegro CL", hasGlueByDefault: true, hasTypedefs: true, namingStyle: converter });
    this.converter = converter;
    this.helperPrefix = `${symbol(helperPackage).text}::`;
    this.namespaces = new Namespaces(this.types, converter, this.helper("namespace-package"));
    this.groups = groupBy(this.types.module.declarations.filter(isWanted), (decl) => this.groupOf(decl));
    setStyle(["with-cell", "with-string", "with-text"].map((name) => this.helperPrefix + name).join(" "), { head: 1 });
    setStyle(`${this.helperPrefix}define-overloads`, { head: 1, breaks: true });
    setStyle(`${this.helperPrefix}define-setter`, { head: 2, breaks: true });
  }

  override helper(name: string, text?: string): Form {
    super.helper(name, text);
    return raw(this.helperPrefix + name);
  }

  override name(decl: Declaration, role: Role, id = decl.bindingName, details: NameDetails = {}): Name {
    const home = this.namespaces.homeOf(details.beside ?? details.memberOf ?? decl);
    return super.name(decl, role, id, { ...(role === "type" ? { text: `ff_${id}` } : {}), ...details, home });
  }

  /** Only a 64-bit Allegro has an integer of eight bytes. */
  override hasScalar(type: Type): boolean {
    const { kind, bytes = 0 } = numberFormat(this.types, type) ?? {};
    return super.hasScalar(type) && (kind === "float" || bytes <= this.types.target.pointerBytes);
  }

  scalar(type: Type, holder?: Holder): Form {
    const { types } = this;
    const format = numberFormat(types, type);
    if (format) return numberKeyword(format, types.target, "nat");
    if (types.isVoid(type)) return raw(":void");
    return holder ? lisp`(cl:* ${this.pointee(type, holder) ?? raw(":void")})` : lisp`(cl:* :void)`;
  }

  array(element: Form, length: number): Form {
    return lisp`(:array ${element} ${length})`;
  }

  defineRecord(name: Name, slots: Slot[], isUnion: boolean): void {
    const forms = slots.map((slot) => lisp`(${slot.name} ${slot.type})`);
    this.defineType(name, lisp`(${raw(isUnion ? ":union" : ":struct")} ${forms})`);
  }

  defineType(name: Name, type: Form): void {
    this.add(lisp`(ff:def-foreign-type ${name} ${type})`);
  }

  override define(decl: Declaration, owner: Declaration | undefined): Reason | undefined {
    const why = super.define(decl, owner);
    if (decl.record?.defined) this.classes.of(decl);
    const tag = decl.typedef && this.types.tagOf(decl.typedef.type);
    const named = tag?.record && tag.bindingName !== decl.bindingName ? this.classes.of(tag) : FOREIGN_POINTER;
    if (named !== FOREIGN_POINTER)
      this.add(lisp`(cl:setf (cl:find-class '${this.name(decl, "class")}) (cl:find-class '${named}))`);
    return why;
  }

  protected pointerTo(address: Form): Form {
    return address;
  }

  protected stringAt(pointer: Form): Form {
    return lisp`(excl:native-to-string ${pointer})`;
  }

  /** The access types of sys:memref whose width is the same in every Allegro. */
  private accessType(type: Type): Form | undefined {
    const { pointerBytes } = this.types.target;
    const { kind, bytes } = numberFormat(this.types, type) ?? { kind: "unsigned", bytes: pointerBytes };
    if (kind === "float") return raw(bytes === 4 ? ":single-float" : ":double-float");
    const width = { 1: "byte", 2: "word", [pointerBytes]: "natural" }[bytes];
    return width ? raw(`:${kind}-${width}`) : undefined;
  }

  protected defineVariable(decl: Declaration, type: Type, owner: Declaration | undefined): void {
    const name = this.valueName(decl, owner);
    const link = string(decl.linkName);
    const address = lisp`(ff:get-entry-point ${link})`;
    const mapped = this.mapped(decl, type);
    const isValue = this.hasScalar(type);
    const access = isValue && !mapped && this.accessType(type);
    const foreignType = mapped ?? (isValue && this.scalar(type));
    // As in C, the name of an array is its address. So is that of a record.
    const place = foreignType ? lisp`(ff:fslot-value-typed '${foreignType} :c ${address})` : address;
    this.add(
      access
        ? lisp`(ff:def-foreign-variable (${name} ${link}) :type ${access})`
        : lisp`(cl:define-symbol-macro ${name} ${place})`,
    );
  }

  protected override whyNot(call: Call): Reason | undefined {
    const { types } = this;
    const lacking = [call.result, ...call.inputs].find(({ type, conversion, passing }) =>
      conversion === "string"
        ? /^(w|u16|u32)/.test(types.tagOf(type)?.sourceName ?? "")
        : passing !== "memory" && numberFormat(types, type) && !this.hasScalar(type),
    );
    return lacking
      ? reason(
          "unsupported-type",
          `the Allegro CL backend cannot pass '${spellType(types, lacking.type)}' on this target`,
        )
      : whyNoCell(types, call);
  }

  /** What %ffargs asks for. */
  private callOptions(decl: Declaration | undefined): Form[] {
    const options = new Map([["strings-convert", "t"]]);
    const feature = decl && featureOf(decl, "ffargs");
    for (const { name, value } of feature?.attributes ?? []) {
      const option = name.replaceAll("_", "-");
      if (CALL_OPTIONS.has(option)) options.set(option, value);
      else if (!this.warned.has(option)) {
        const { module } = this.types;
        const source = module.directives[(feature?.directive ?? 0) - 1];
        const known = [...CALL_OPTIONS].map((each) => each.replaceAll("-", "_"));
        this.context.reporter.warn("unknown-feature", `%ffargs cannot set '${name}', so it is passed over`, {
          place: source && placeOf(module, source),
          help: suggestion(name, known) ?? `it can set ${known.join(", ")}`,
        });
        this.warned.add(option);
      }
    }
    return [...options].map(([option, value]) => keyed(`:${option}`, raw(value.replace(/^(t|nil)$/i, "cl:$1"))));
  }

  protected foreignCall({
    name,
    symbol: link,
    parameters,
    result,
    lispType,
    decl,
  }: ForeignCall & { lispType?: Form | undefined }): Form {
    // A bare (* :char) would be read as a foreign type and a Lisp type.
    const isList = lispType !== undefined || !("text" in result) || result.text?.startsWith("(");
    // An empty list would leave the arguments unspecified.
    return lisp`(ff:def-foreign-call (${name} ${string(link)}) (${parameters.length ? parameters : raw(":void")})
      ${keyed(":returning", isList ? lisp`(${result} ${lispType})` : result)} ${this.callOptions(decl)})`;
  }

  defineCast(call: Call): Form {
    const name = this.privateName(call);
    this.add(this.foreignCall({ name, symbol: call.symbol, parameters: [lisp`(self ${ADDRESS})`], result: ADDRESS }));
    return name;
  }

  /** Gives the Lisp types of the arguments, if they are asked for. */
  private defineConvertedCall(call: Call, name: Form, { isSetter = false, isOverload = false }): Form[] {
    const conversions = this.conversions;
    const { inputs, result, callable } = call;
    const { decl } = callable;
    const variables = this.naming.symbols.parameters(inputs.map(({ parameter }) => parameter.name));
    const parameters = inputs.map((input, i) => lisp`(${variables[i]} ${conversions.foreignType(input, false)})`);
    const converted = inputs.map((input, i) =>
      conversions.argumentConversion(call, input, variables[i] as Form, i, isOverload),
    );
    const lispTypes = inputs.flatMap((input, i) =>
      isOverload && converted[i]?.variable ? conversions.lispTypes(input) : [],
    );
    const storage = result.passing === "memory" ? conversions.resultStorage(result) : undefined;
    if (storage) {
      parameters.push(lisp`(result-pointer ${ADDRESS})`);
      converted.push(storage.argumentConversion);
    }
    const [foreignType = ADDRESS, lispType] = conversions.foreignType(result, true);
    const foreign = { symbol: call.symbol, parameters, result: foreignType, lispType, decl };
    const callee = this.privateName(call);
    const invoked = invocation(callee, converted, this.errorCheck(call));
    const value = storage ? lisp`(cl:progn ${invoked} ${storage.object})` : conversions.result(call, invoked);
    let body = conversions.body(call, converted, value);
    if (decl.function?.method?.kind === MethodKind.DESTRUCTOR && variables[0])
      body = conversions.thenForget(body, variables[0]);
    const isPlain =
      body === invoked && !call.canFail && converted.every(({ variable, argument }) => variable === argument);
    if (isPlain && !isSetter && !docOf(decl) && !isWrapped(decl)) this.add(this.foreignCall({ ...foreign, name }));
    else
      this.add(
        this.foreignCall({ ...foreign, name: callee }),
        isSetter
          ? lisp`(${this.helper("define-setter")} ${name} (${lambdaList(converted)}) ${body})`
          : this.lispFunction(call, name, lambdaList(converted), body, foreignType),
      );
    return lispTypes;
  }

  protected writeCall(call: Call, name: Form): void {
    this.defineConvertedCall(call, name, {});
  }

  /** Results refer to it before it is defined. */
  destructorName(decl: Declaration, owner: Declaration): Name {
    const id = ownerName(this.types, owner);
    return cached(this.destructors, decl, () =>
      this.name(decl, "destructor", id, { text: `delete_${id}`, beside: owner }),
    );
  }

  /** `text` is the whole flat name, such as Shape_area or new_Shape. */
  private functionName(decl: Declaration, owner: Declaration | undefined, text: string, arity?: number): Name {
    const details = { text, arity, beside: owner ?? decl };
    if (decl.function?.method?.kind === MethodKind.CONSTRUCTOR)
      return this.name(decl, "constructor", text.slice("new_".length), details);
    const className = owner && ownerName(this.types, owner);
    const role = /^operator\b/.test(decl.sourceName) ? "operator" : "function";
    return this.name(decl, role, className ? text.slice(className.length + 1) : text, { ...details, className });
  }

  groupOf(decl: Declaration): string | undefined {
    return decl.function ? [...decl.scope, groupName(decl)].join("::") : undefined;
  }

  protected override defineFunction(call: Call, owner: Declaration | undefined): void {
    const { decl, name, group = name } = call.callable;
    if (owner && decl.function?.method?.kind === MethodKind.DESTRUCTOR) {
      this.writeCall(call, this.destructorName(decl, owner));
      return;
    }
    const key = owner ? `${owner.id} ${group}` : (this.groupOf(decl) ?? "");
    const rivals = this.groups.get(key) ?? [];
    if (owner ? group === name : rivals.length < 2) {
      const only = this.functionName(decl, owner, group);
      this.writeCall(call, only);
      this.boundCalls.set(decl.id, { call, name: only });
      return;
    }
    const arity = call.inputs.filter(({ passing }) => passing !== "out").length;
    const own = this.functionName(decl, owner, name === group ? `${name}__${rivals.indexOf(decl)}` : name, arity);
    const lispTypes = this.defineConvertedCall(call, own, { isOverload: true });
    append(this.overloads, key, { name: own, lispTypes, rank: decl.function?.overload?.rank ?? 0 });
    cached(this.dispatchers, key, () => () => this.functionName(decl, owner, group));
  }

  finishGroup(decls: Declaration[], owner: Declaration | undefined): void {
    const keys = owner
      ? [...this.overloads.keys()].filter((key) => key.startsWith(`${owner.id} `))
      : decls.slice(0, 1).map((decl) => this.groupOf(decl) ?? "");
    for (const key of keys) {
      const ranked = (this.overloads.get(key) ?? []).toSorted((a, b) => a.rank - b.rank);
      const clauses = ranked.map(({ name, lispTypes }) => lisp`(${name} ${lispTypes})`);
      if (ranked.length)
        this.add(lisp`(${this.helper("define-overloads")} ${this.dispatchers.get(key)?.()} ${clauses})`);
      this.overloads.delete(key);
    }
  }

  private memberDetails(decl: Declaration, owner: Declaration | undefined): NameDetails {
    return {
      text: flatName(this.types, decl, owner),
      className: owner && ownerName(this.types, owner),
      beside: owner ?? decl,
    };
  }

  protected override valueName(decl: Declaration, owner: Declaration | undefined): Name {
    return this.name(decl, decl.variable ? "variable" : "constant", decl.bindingName, this.memberDetails(decl, owner));
  }

  protected override defineAccessorPair(get: Call, set: Call | undefined, owner: Declaration | undefined): Form {
    const { decl } = get.callable;
    const details = this.memberDetails(decl, owner);
    const getter = this.name(decl, "getter", decl.bindingName, details);
    this.writeCall(get, getter);
    const home = this.namespaces.homeOf(owner ?? decl);
    const setter = this.converter.isDecidedInLisp
      ? this.converter.userCall(decl.bindingName, "setter", { ...details, home })
      : lisp`(cl:setf ${getter})`;
    if (set) this.defineConvertedCall(set, setter, { isSetter: true });
    return getter;
  }
}
