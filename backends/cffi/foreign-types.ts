// The CFFI type for a C type. A record or enum is defined in the output when something first holds it by value.

import { cached, type Declaration, featureOf, Primitive, Status, type Type } from "../../ir/index.ts";
import { appliedType } from "../shared/glue/plan.ts";
import { type Form, raw } from "../shared/lisp/forms.ts";
import { isString } from "../shared/type-questions.ts";
import { type DefinedEnum, defineEnum } from "./enums.ts";
import type { Output } from "./output.ts";
import { type DefinedRecord, defineRecord, type MemberTypes } from "./records.ts";
import { POINTER, plainType } from "./scalar-types.ts";

const STRING = raw(":string");

export class ForeignTypes implements MemberTypes {
  readonly output: Output;
  private records = new Map<Declaration, DefinedRecord | undefined>();
  private scalars = new Map<Type, Form>();
  private enums = new Map<Declaration, DefinedEnum | undefined>();

  constructor(output: Output) {
    this.output = output;
  }

  /** Undefined when the record has no definition in the output: it is ignored, anonymous or incomplete. */
  record(decl: Declaration): DefinedRecord | undefined {
    if (!this.records.has(decl)) {
      // The class of %array_class is only a name for its methods.
      const isDefinable =
        decl.status !== Status.IGNORED && decl.record?.layout && decl.bindingName && !featureOf(decl, "storage");
      // A struct that holds a specialisation has bytes for it, unless %template names it.
      const isTrial = decl.trial && decl.record?.templateName;
      this.records.set(decl, isDefinable && !isTrial ? defineRecord(this, decl) : undefined);
    }
    return this.records.get(decl);
  }

  enum(decl: Declaration): DefinedEnum | undefined {
    if (!this.enums.has(decl)) {
      const isDefinable = decl.status !== Status.IGNORED && decl.enum?.base && decl.bindingName;
      this.enums.set(decl, isDefinable ? defineEnum(this.output, decl) : undefined);
    }
    return this.enums.get(decl);
  }

  /** For a type that `isScalar`, or void. With `onlyConstStrings`, a char * that C may write to stays a pointer. */
  scalar(type: Type, onlyConstStrings = false): Form {
    const { types } = this.output;
    if (!type.pointer && !isString(types, type)) return cached(this.scalars, type, () => this.number(type));
    return isString(types, type, onlyConstStrings) ? STRING : POINTER;
  }

  private number(type: Type): Form {
    const { types } = this.output;
    if (types.resolve(type).primitive === Primitive.BOOL) return raw(":bool");
    const tag = types.tagOf(type);
    return (tag?.enum && this.enum(tag)?.name) || plainType(types, type);
  }

  /** The type of a scalar variable, slot or typedef. */
  stored(decl: Declaration, type: Type): Form {
    return this.output.mapped(decl, type, decl.sourceName) ?? this.scalar(appliedType(this.output.types, type, decl));
  }
}
