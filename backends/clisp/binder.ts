// The forms of CLISP's FFI.

import {
  type Declaration,
  featureOf,
  Linkage,
  Primitive,
  type Reason,
  reason,
  type StageContext,
  spellPrimitive,
  type Type,
  typemapOf,
  type Value,
} from "../../ir/index.ts";
import { type ForeignCall, PaddedBinder } from "../padded/binder.ts";
import { fromBit, invocation, isCell, whyNoStrings } from "../padded/lisp-function.ts";
import type { Holder, Slot } from "../padded/records.ts";
import type { Enumerator } from "../shared/binder.ts";
import { isReadOnly } from "../shared/glue/accessors.ts";
import type { Input } from "../shared/glue/passed-values.ts";
import type { Call } from "../shared/glue/plan.ts";
import { type Form, integer, lisp, raw, string } from "../shared/lisp/forms.ts";
import { docOf } from "../shared/lisp/literals.ts";
import { setStyle } from "../shared/lisp/printer.ts";
import { Name } from "../shared/lisp/symbol-table.ts";
import { isWrapped } from "../shared/lisp/wrappers.ts";
import { isBool, isString, numberFormat } from "../shared/type-questions.ts";

setStyle("ffi:def-call-out ffi:def-c-var ffi:def-c-struct ffi:def-c-enum ffi:c-struct", { head: 1, breaks: true });
setStyle("quaffi-if-exported ffi:c-union", { head: 0, breaks: true });
setStyle("ffi:def-c-type", { head: 1 });

const POINTER = raw("ffi:c-pointer");
const STRING = raw("ffi:c-string");
const LIBRARY = lisp`(:library +library-name+)`;

export interface Settings {
  bindsAll: boolean;
  hasRawPointers: boolean;
  hasTypedefs: boolean;
}

export class ClispBinder extends PaddedBinder {
  /** Each DEFSTRUCT, whose functions the package exports. */
  readonly structs: { name: Name; slots: Name[] }[] = [];
  /** The functions and variables that were left out for not being extern, and the number of those that are. */
  readonly notExtern: Declaration[] = [];
  externCount = 0;
  private settings: Settings;
  /** The records from which typed pointers lead in a circle. */
  private cyclic = new Set<Form>();
  private dimensions = new Map<Form, { element: Form; lengths: number[] }>();

  constructor(context: StageContext, settings: Settings) {
    super(context, { title: "CLISP", hasTypedefs: settings.hasTypedefs });
    this.settings = settings;
  }

  override passesOver(decl: Declaration): boolean {
    if (super.passesOver(decl)) return true;
    const linked = decl.function ?? decl.variable;
    // What the interface itself defines is plainly wanted.
    if (this.settings.bindsAll || !linked || linked.linkage === Linkage.GLUE) return false;
    if (linked.declaredExtern) this.externCount++;
    else this.notExtern.push(decl);
    return !linked.declaredExtern;
  }

  private number(type: Type): Form | undefined {
    const format = numberFormat(this.types, type);
    if (!format) return undefined;
    if (format.kind === "float") return raw(format.bytes === 4 ? "single-float" : "double-float");
    const name = /^(?:unsigned )?(short|int|long)$|^(?:un)?signed (char)$/.exec(
      spellPrimitive(this.types.integer(type) ?? 0),
    );
    const isUnsigned = format.kind === "unsigned";
    if (name) return raw(`ffi:${isUnsigned ? "u" : ""}${name[1] ?? name[2]}`);
    return raw(`ffi:${isUnsigned ? "u" : "s"}int${8 * format.bytes}`);
  }

  /** The type of a pointer to a function, where CLISP can call a Lisp function through it. */
  private callback(given: Type): Form | undefined {
    const { types } = this;
    const { pointer } = types.resolve(given);
    const signature = pointer && types.resolve(pointer).function;
    if (!signature) return undefined;
    const { result, parameters, variadic, convention } = signature;
    const passed = parameters.map(({ type }) => types.decay(type));
    if (variadic || convention || ![result, ...passed].every((type) => this.hasScalar(type) || types.isVoid(type)))
      return undefined;
    const variables = this.naming.symbols.parameters(parameters.map(({ name }) => name));
    const args = passed.map(
      (type, i) => lisp`(${variables[i]} ${isString(types, type, true) ? STRING : this.plain(type)})`,
    );
    return lisp`(ffi:c-function (:arguments ${args}) (:return-type ${this.plain(result)}))`;
  }

  /** With no type for what a pointer points to. */
  private plain(type: Type): Form {
    if (this.types.isVoid(type)) return raw("cl:nil");
    if (this.types.resolve(type).primitive === Primitive.CHAR) return raw("ffi:character");
    return this.number(type) ?? POINTER;
  }

  /** A c-function is never read from C: CLISP looks at the code behind it, which crashes for an address such as -1. */
  scalar(type: Type, holder?: Holder): Form {
    const record = this.pointee(type, holder);
    if (holder && record && (record === holder.name || this.cyclic.has(record))) this.cyclic.add(holder.name);
    return record ? lisp`(ffi:c-pointer ${record})` : this.plain(type);
  }

  array(given: Form, length: number): Form {
    // An array of characters would be decoded as text, which most bytes are not.
    const isText = "text" in given && given.text === "ffi:character";
    const byte = raw(this.types.target.charIsSigned ? "ffi:char" : "ffi:uchar");
    const { element, lengths: inner } = this.dimensions.get(given) ?? { element: isText ? byte : given, lengths: [] };
    const lengths = [length, ...inner];
    const form = lisp`(ffi:c-array ${element} ${inner.length ? lisp`(${lengths.map(integer)})` : length})`;
    this.dimensions.set(form, { element, lengths });
    if (this.cyclic.has(given)) this.cyclic.add(form);
    return form;
  }

  defineRecord(name: Name, slots: Slot[], isUnion: boolean): void {
    if (slots.some(({ type }) => this.cyclic.has(type))) this.cyclic.add(name);
    const forms = slots.map((slot) => lisp`(${slot.name} ${slot.type})`);
    if (isUnion) {
      this.defineType(name, lisp`(ffi:c-union ${forms})`);
      return;
    }
    const named = slots.map((slot) => slot.name).filter((each) => each instanceof Name);
    this.structs.push({ name, slots: named });
    // The accessor of a slot P has the name of the predicate, and DEF-C-STRUCT cannot turn that off.
    if (named.some(({ text }) => /^p$/i.test(text))) {
      this.add(lisp`(cl:defstruct (${name} (:predicate cl:nil)) ${slots.map((slot) => slot.name)})`);
      this.defineType(name, lisp`(ffi:c-struct ${name} ${forms})`);
    } else this.add(lisp`(ffi:def-c-struct ${name} ${forms})`);
  }

  defineType(name: Name, type: Form): void {
    this.add(lisp`(ffi:def-c-type ${name} ${type})`);
  }

  protected override defineEnum(name: Name, base: Type, enumerators: Enumerator[]): void {
    if (!this.fitsInt(base, enumerators)) {
      super.defineEnum(name, base, enumerators);
      return;
    }
    // DEF-C-ENUM warns of a second name for a value.
    const first = new Map(enumerators.toReversed().map((each) => [each.value, each]));
    const isFirst = (each: Enumerator) => first.get(each.value) === each;
    const items = enumerators.filter(isFirst).map((each) => lisp`(${each.name} ${integer(each.value)})`);
    this.add(lisp`(ffi:def-c-enum ${name} ${items})`);
    this.defineEnumerators(enumerators.filter((each) => !isFirst(each)));
  }

  protected override literal(value: Value, type: Type): Form | Reason {
    const { real } = value;
    const least = numberFormat(this.types, type)?.bytes === 4 ? 2 ** -126 : 2 ** -1022;
    return real !== null && !Object.is(real, 0) && Math.abs(real) < least
      ? reason("unsupported-type", "CLISP has no negative zero and no subnormal numbers")
      : super.literal(value, type);
  }

  protected pointerTo(address: Form): Form {
    return lisp`(ffi:unsigned-foreign-address ${address})`;
  }

  protected override typedefType(type: Type): Form {
    return this.callback(type) ?? super.typedefType(type);
  }

  protected stringAt(pointer: Form): Form {
    return lisp`(ffi:with-c-var (the-place 'ffi:c-pointer ${pointer}) (ffi:cast the-place 'ffi:c-string))`;
  }

  protected defineVariable(decl: Declaration, type: Type, owner: Declaration | undefined): void {
    const name = this.valueName(decl, owner);
    const { types } = this;
    const isFixed = isReadOnly(types, decl);
    // CLISP refuses a variable of size 0, so one of unknown size is its first byte.
    const stored = types.layout(type)?.sizeBytes ? this.records.stored(type).type : raw("ffi:uint8");
    // Without :malloc-free, CLISP would write a new string over the old one. With it, it would free a literal.
    const foreignType = this.mapped(decl, type) ?? (isString(types, type) && isFixed ? STRING : stored);
    this.add(
      lisp`(quaffi-if-exported (ffi:def-c-var ${name} (:name ${string(decl.linkName)}) (:type ${foreignType})
             ${isFixed && lisp`(:read-only cl:t)`} ${LIBRARY}))`,
    );
  }

  protected override whyNot(call: Call): Reason | undefined {
    return whyNoStrings(call, this.title);
  }

  /** An argument's type. CLISP overflows its stack when it reports a mismatch with a type that leads in a circle. */
  private passed(type: Type): Form {
    const record = this.pointee(type);
    return record && this.cyclic.has(record) ? POINTER : (this.callback(type) ?? this.scalar(type));
  }

  /** A value that CLISP copies to the stack, with all that it points to but records and functions. */
  private copied(type: Type): Form | undefined {
    const { array, pointer } = this.types.resolve(type);
    if (isString(this.types, type)) return STRING;
    if (array) {
      const element = array.length ? this.copied(array.element) : undefined;
      return element && this.array(element, array.length ?? 0);
    }
    const pointee = pointer && this.copied(pointer);
    if (pointee) return lisp`(ffi:c-ptr ${pointee})`;
    return this.hasScalar(type) ? this.passed(type) : undefined;
  }

  private parameter(input: Input, variable: Form, isRaw: boolean): Form {
    const { types } = this;
    const { type, declared, passing, conversion } = input;
    if (passing === "memory") return lisp`(${variable} ${POINTER})`;
    if (isCell(passing)) {
      const cell = isString(types, type) ? STRING : this.records.stored(type).type;
      const mode = passing === "in" ? [] : [raw(passing === "out" ? ":out" : ":in-out"), raw(":alloca")];
      return lisp`(${variable} (ffi:c-ptr ${cell}) ${mode})`;
    }
    const mapped = this.mapped(input, declared, input.parameter.name);
    if (mapped || isBool(types, type)) return lisp`(${variable} ${mapped ?? raw("ffi:boolean")})`;
    if (conversion === "reference") return lisp`(${variable} ${this.passed(type)})`;
    if (isRaw) return lisp`(${variable} ${isString(types, type, true) ? STRING : this.passed(type)})`;
    const isWhole = types.resolve(declared).array && !typemapOf(input, "as") && !typemapOf(input, "ctype");
    const array = isWhole && !isString(types, type) ? this.copied(declared) : undefined;
    return lisp`(${variable} ${array ? lisp`(ffi:c-ptr ${array})` : (this.copied(type) ?? POINTER)})`;
  }

  private result({ result, callable: { decl } }: Call): Form {
    if (result.passing === "memory") return raw("cl:nil");
    const mapped = this.mapped(result, result.declared);
    if (mapped || result.conversion === "reference" || !isString(this.types, result.type))
      return mapped ?? this.scalar(result.type);
    return featureOf(decl, "new") && !typemapOf(result, "newfree") ? raw("ffi:c-string :malloc-free") : STRING;
  }

  protected foreignCall({ name, symbol, parameters, result, decl }: ForeignCall): Form {
    const doc = docOf(decl);
    return lisp`(quaffi-if-exported (ffi:def-call-out ${name} (:name ${string(symbol)})
      ${parameters.length > 0 && lisp`(:arguments ${parameters})`} (:return-type ${result}) ${LIBRARY}
      ${doc && lisp`(:documentation ${doc})`}))`;
  }

  protected writeCall(call: Call, name: Form): void {
    const { inputs, result, symbol, callable } = call;
    const { decl } = callable;
    const feature = decl.features.find((each) => each.name === "raw-pointers");
    const isRaw = feature ? feature.value !== "0" : this.settings.hasRawPointers;
    const variables = this.naming.symbols.parameters(inputs.map(({ parameter }) => parameter.name));
    const parameters = inputs.map((input, index) => this.parameter(input, variables[index] as Form, isRaw));
    const given: Form[] = variables.filter((_, index) => inputs[index]?.passing !== "out");
    if (result.passing === "memory") {
      parameters.push(lisp`(result-pointer ${POINTER})`);
      given.push(raw("result-pointer"));
    }
    const foreign = { symbol, parameters, result: this.result(call) };
    const check = this.errorCheck(call);
    // CLISP's boolean is an int, of which C sets only the low byte.
    const isTruth = isBool(this.types, result.type) && !this.mapped(result, result.declared);
    if (!check && !isTruth && !isWrapped(decl)) {
      this.add(this.foreignCall({ ...foreign, name, decl }));
      return;
    }
    const callee = this.privateName(call);
    const converted = given.map((variable) => ({ variable, argument: variable }));
    const values = invocation(callee, converted, check, true);
    const truth = inputs.some(({ passing }) => isCell(passing))
      ? lisp`(cl:let ((all-values (cl:multiple-value-list ${values})))
               (cl:apply #'cl:values ${fromBit(lisp`(cl:first all-values)`)} (cl:rest all-values)))`
      : fromBit(values);
    this.add(
      this.foreignCall({ ...foreign, name: callee }),
      this.lispFunction(call, name, given, isTruth ? truth : values, foreign.result),
    );
  }
}
