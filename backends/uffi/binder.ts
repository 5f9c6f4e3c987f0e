// The forms of UFFI, kept to those that mean the same in UFFI itself and in cffi-uffi-compat.

import { type Declaration, type Reason, RecordKind, type StageContext, type Type } from "../../ir/index.ts";
import { type ForeignCall, PaddedBinder } from "../padded/binder.ts";
import { numberKeyword } from "../padded/keyword-types.ts";
import {
  type ArgumentConversion,
  cellVariable,
  fromBit,
  functionBody,
  invocation,
  isCell,
  lambdaList,
  toBit,
  whyNoCell,
  whyNoStrings,
} from "../padded/lisp-function.ts";
import type { Holder, Slot } from "../padded/records.ts";
import type { Enumerator } from "../shared/binder.ts";
import type { Input, PassedValue } from "../shared/glue/passed-values.ts";
import type { Call } from "../shared/glue/plan.ts";
import { exactSymbol, type Form, integer, keyed, lisp, raw, string } from "../shared/lisp/forms.ts";
import { setStyle } from "../shared/lisp/printer.ts";
import type { Name } from "../shared/lisp/symbol-table.ts";
import { isWrapped } from "../shared/lisp/wrappers.ts";
import type { NameDetails, NamingStyle, Role } from "../shared/naming.ts";
import { designator } from "../shared/package-forms.ts";
import { isBool, isString, numberFormat } from "../shared/type-questions.ts";
import ARRAYS from "./arrays.lisp";

setStyle("uffi:def-struct uffi:def-union uffi:def-function uffi:def-enum", { head: 1, breaks: true });
setStyle("uffi:with-foreign-object", { head: 1, breaks: true });
setStyle("uffi:def-constant uffi:def-foreign-type uffi:def-foreign-var", { head: 1 });

const POINTER = raw(":pointer-void");
const STRING = raw(":cstring");

export class UffiBinder extends PaddedBinder {
  /** The constants that DEF-ENUM names by itself. */
  readonly enumConstants: Form[] = [];

  constructor(context: StageContext, namingStyle: NamingStyle) {
    super(context, { title: "UFFI", hasTypedefs: true, namingStyle });
  }

  /** SWIG's UFFI module told a converter that a function is an :operator. */
  override name(decl: Declaration, role: Role, id = decl.bindingName, details: NameDetails = {}): Name {
    return super.name(decl, role === "function" ? "operator" : role, id, details);
  }

  private number(type: Type): Form | undefined {
    const format = numberFormat(this.types, type);
    return format && numberKeyword(format, this.types.target, "long-long");
  }

  scalar(type: Type, holder?: Holder): Form {
    if (this.types.isVoid(type)) return raw(":void");
    const { pointer } = this.types.resolve(type);
    const record = this.pointee(type, holder);
    if (holder && record === holder.name)
      return holder.decl.record?.kind === RecordKind.UNION ? POINTER : raw(":pointer-self");
    const pointee = record ?? (pointer && this.hasScalar(pointer) ? this.number(pointer) : undefined);
    return this.number(type) ?? (pointee ? lisp`(cl:* ${pointee})` : POINTER);
  }

  array(element: Form, length: number): Form {
    this.helpers.add(ARRAYS);
    // :pointer-self is understood only as the whole type of a slot.
    return lisp`(:array ${"text" in element && element.text === ":pointer-self" ? POINTER : element} ${length})`;
  }

  defineRecord(name: Name, slots: Slot[], isUnion: boolean): void {
    const forms = slots.map((slot) => lisp`(${slot.name} ${slot.type})`);
    this.add(lisp`(${raw(isUnion ? "uffi:def-union" : "uffi:def-struct")} ${name} ${forms})`);
  }

  defineType(name: Name, type: Form): void {
    this.add(lisp`(uffi:def-foreign-type ${name} ${type})`);
  }

  protected override defineConstant(name: Name, value: Form): void {
    this.add(lisp`(uffi:def-constant ${name} ${value})`);
  }

  protected override defineEnum(name: Name, base: Type, enumerators: Enumerator[]): void {
    super.defineEnum(name, base, enumerators);
    if (!this.fitsInt(base, enumerators)) return;
    // On SBCL the type that DEF-ENUM makes has eight bytes, so it gets a symbol that nothing else can mention.
    const unseen = {
      resolve: () => (name.symbolName ? designator(name.symbolName, "#:") : lisp`#.(cl:copy-symbol '${name})`),
    };
    this.add(
      lisp`(uffi:def-enum ${unseen} (${enumerators.map((each) => lisp`(${each.name} ${integer(each.value)})`)}))`,
    );
    for (const { name: item } of enumerators) {
      this.enumConstants.push({
        resolve: () =>
          name.symbolName
            ? exactSymbol(`${name.symbolName}#${item.symbolName}`)
            : lisp`#.(cl:intern (cl:concatenate 'cl:string (cl:string '${name}) "#" (cl:string '${item})))`,
      });
    }
  }

  protected pointerTo(address: Form): Form {
    return lisp`(uffi:make-pointer ${address} :void)`;
  }

  protected stringAt(pointer: Form): Form {
    return lisp`(cl:or (uffi:convert-from-foreign-string ${pointer}) "")`;
  }

  protected defineVariable(decl: Declaration, type: Type, owner: Declaration | undefined): void {
    const name = this.valueName(decl, owner);
    const { types } = this;
    const { array } = types.resolve(type);
    // An array of length 0 could not be indexed.
    const open = array && !array.length ? lisp`(:array ${this.records.stored(array.element).type} cl:nil)` : undefined;
    const foreignType = this.mapped(decl, type) ?? open ?? this.records.stored(type).type;
    this.add(lisp`(uffi:def-foreign-var (${string(decl.linkName)} ${name}) ${foreignType} cl:nil)`);
  }

  protected override whyNot(call: Call): Reason | undefined {
    return whyNoStrings(call, this.title) ?? whyNoCell(this.types, call);
  }

  protected foreignCall({ name, symbol, parameters, result }: ForeignCall): Form {
    return lisp`(uffi:def-function (${string(symbol)} ${name}) (${parameters}) ${keyed(":returning", result)})`;
  }

  private isText({ type, conversion }: PassedValue): boolean {
    return conversion !== "reference" && isString(this.types, type);
  }

  private isTruth(passed: PassedValue): boolean {
    return passed.passing === "direct" && isBool(this.types, passed.type) && !this.mapped(passed, passed.declared);
  }

  /** A typed pointer would refuse, on SBCL, the pointer to another type that C converts. */
  private parameterType(input: Input): Form {
    if (input.passing !== "direct") return POINTER;
    const mapped = this.mapped(input, input.declared, input.parameter.name);
    return mapped ?? (this.isText(input) ? STRING : (this.number(input.type) ?? POINTER));
  }

  /** cffi-uffi-compat drops the :out of a parameter, so the storage is provided here. */
  private argumentConversion(input: Input, variable: Form, index: number): ArgumentConversion {
    const { passing, type } = input;
    if (!isCell(passing)) return { variable, argument: this.isTruth(input) ? toBit(variable) : variable };
    const [pointer, cell, format] = [cellVariable(index), this.scalar(type), numberFormat(this.types, type)];
    const place = lisp`(uffi:deref-pointer ${pointer} '${cell})`;
    const zero = format?.kind === "float" ? raw(format.bytes === 4 ? "0f0" : "0d0") : integer(0);
    const pointee = !cell.resolve && cell.items ? lisp`'${cell.items[1]}` : raw(":void");
    const first = passing !== "out" ? variable : format ? zero : lisp`(uffi:make-null-pointer ${pointee})`;
    return {
      variable: passing === "out" ? undefined : variable,
      argument: pointer,
      around: (body) => lisp`(uffi:with-foreign-object (${pointer} '${cell}) (cl:setf ${place} ${first}) ${body})`,
      output: passing === "in" ? undefined : place,
    };
  }

  protected writeCall(call: Call, name: Form): void {
    const { inputs, result, symbol } = call;
    const variables = this.naming.symbols.parameters(inputs.map(({ parameter }) => parameter.name));
    const parameters = inputs.map((input, index) => lisp`(${variables[index]} ${this.parameterType(input)})`);
    const converted = inputs.map((input, index) => this.argumentConversion(input, variables[index] as Form, index));
    const inMemory = result.passing === "memory";
    if (inMemory) {
      const variable = raw("result-pointer");
      parameters.push(lisp`(${variable} ${POINTER})`);
      converted.push({ variable, argument: variable });
    }
    const resultType = inMemory
      ? raw(":void")
      : (this.mapped(result, result.declared) ?? (this.isText(result) ? STRING : this.scalar(result.type)));
    const foreign = { symbol, parameters, result: resultType };
    const check = this.errorCheck(call);
    const isPlain = !this.isTruth(result) && converted.every(({ variable, argument }) => variable === argument);
    if (isPlain && !check && !isWrapped(call.callable.decl)) {
      this.add(this.foreignCall({ ...foreign, name }));
      return;
    }
    const callee = this.privateName(call);
    const value = invocation(callee, converted, check);
    const hasValue = !inMemory && !this.types.isVoid(result.type);
    const body = functionBody(converted, this.isTruth(result) ? fromBit(value) : value, hasValue);
    this.add(
      this.foreignCall({ ...foreign, name: callee }),
      this.lispFunction(call, name, lambdaList(converted), body, resultType),
    );
  }
}
