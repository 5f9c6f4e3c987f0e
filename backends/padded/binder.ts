// The binder for an FFI that cannot be told a slot's offset, and that converts no arguments but plain ones: CLISP's,
// UFFI and Allegro CL's. Records get padding, and a call that needs conversions gets a Lisp function around it.

import {
  type Declaration,
  Primitive,
  pointerTo,
  primitiveType,
  type Reason,
  reason,
  type StageContext,
  Status,
  type Type,
} from "../../ir/index.ts";
import { Binder, type Dialect, type Enumerator } from "../shared/binder.ts";
import { isShown } from "../shared/fields.ts";
import { flatName, VOID } from "../shared/glue/class-names.ts";
import type { Call } from "../shared/glue/plan.ts";
import { type Form, lisp, raw } from "../shared/lisp/forms.ts";
import { docOf } from "../shared/lisp/literals.ts";
import type { Name } from "../shared/lisp/symbol-table.ts";
import { wrapped } from "../shared/lisp/wrappers.ts";
import { aliasOf, numberFormat } from "../shared/type-questions.ts";
import EXCEPTIONS from "./exceptions.lisp";
import { type Holder, type RecordSyntax, Records, type Slot } from "./records.ts";

/** What an FFI needs to declare one C function. */
export interface ForeignCall {
  name: Form;
  symbol: string;
  /** Each as the FFI writes it: (variable type ...). */
  parameters: Form[];
  result: Form;
  decl?: Declaration;
}

export interface PaddedDialect extends Pick<Dialect, "title" | "namingStyle" | "hasGlueByDefault"> {
  /** Whether each typedef becomes a type of the FFI. */
  hasTypedefs: boolean;
  /** The typemap method that gives the FFI's type of a value. The default is "ffitype". */
  typeMethod?: string;
}

export abstract class PaddedBinder extends Binder implements RecordSyntax {
  readonly records: Records = new Records(this);
  /** Whether a call may signal the condition FOREIGN-EXCEPTION. */
  hasExceptions = false;
  private hasTypedefs: boolean;

  constructor(context: StageContext, { hasTypedefs, typeMethod = "ffitype", ...dialect }: PaddedDialect) {
    super(context, { ...dialect, typeMethods: [typeMethod, typeMethod], sections: ["lisp", "swiglisp"] });
    this.hasTypedefs = hasTypedefs;
  }

  abstract scalar(type: Type, holder?: Holder): Form;
  abstract array(element: Form, length: number): Form;
  abstract defineRecord(name: Name, slots: Slot[], isUnion: boolean): void;
  abstract defineType(name: Name, type: Form): void;
  protected abstract foreignCall(call: ForeignCall): Form;
  /** Adds the definitions that let Lisp make the call under this name. */
  protected abstract writeCall(call: Call, name: Form): void;
  /** The form that reads the C string at a pointer. */
  protected abstract stringAt(pointer: Form): Form;

  /** The name of the type that a pointer points to, if that is a record with a definition. */
  protected pointee(type: Type, holder?: Holder): Name | undefined {
    const { pointer } = this.types.resolve(type);
    const tag = pointer ? this.types.tagOf(pointer) : undefined;
    if (!tag?.record) return undefined;
    if (tag === holder?.decl) return holder.name;
    // A slot cannot ask for a definition, which might hold the record that the slot is in.
    return (!holder && tag.status === Status.BOUND ? this.records.define(tag) : this.records.known(tag))?.type;
  }

  protected bindRecord(decl: Declaration): Reason | undefined {
    if (decl.record?.layout?.sizeBytes === 0)
      return reason("unsupported-type", `${this.title} has no record of size 0`);
    this.records.define(decl);
    return undefined;
  }

  protected defineCall(call: Call, isDerived: boolean): Form {
    const name = this.name(call.callable.decl, "function", call.callable.name, { isDerived });
    this.writeCall(call, name);
    return name;
  }

  /** The name of the foreign function behind a Lisp one. */
  protected privateName({ callable: { decl }, symbol }: Call): Name {
    return this.naming.claimPrivate(decl, "function", `%${symbol}`);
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

  protected bindEnum(decl: Declaration): void {
    const { base, scoped, enumerators = [] } = decl.enum ?? {};
    if (!base || !decl.bindingName) return;
    const name = this.name(decl, "type");
    // Enumerators are constants here, so those of an enum class or of a class's enum need its name in theirs.
    const owner = this.types.byId(decl.parentId);
    const idOf = (each: Declaration) =>
      scoped ? `${decl.bindingName}_${each.bindingName}` : flatName(this.types, each, owner);
    this.defineEnum(
      name,
      base,
      enumerators.filter(isShown).map((each) => this.enumerator(each, decl, idOf(each))),
    );
    const alias = aliasOf(this.types, decl);
    if (alias) this.defineType(this.name(alias, "type"), name);
    this.outcome.bound(decl);
  }

  protected typedefType(type: Type): Form {
    return this.records.stored(type).type;
  }

  /** A type with no size is only ever behind a pointer, and needs no name. */
  protected bindTypedef(decl: Declaration, type: Type): void {
    const { types } = this;
    const tag = types.tagOf(type);
    const isNamed = tag && (tag.bindingName === decl.bindingName || aliasOf(types, tag) === decl);
    if (!this.hasTypedefs || isNamed || !types.layout(type)?.sizeBytes) return;
    const definition = this.mapped(decl, type) ?? this.typedefType(type);
    this.defineType(this.name(decl, "type"), definition);
    this.outcome.bound(decl);
  }
}
