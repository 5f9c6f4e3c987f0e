// Defines each record once, before whatever holds it, for the backends that write padded layouts.
import {
  type Declaration,
  type FieldDecl,
  featureOf,
  Primitive,
  primitiveType,
  RecordKind,
  reason,
  Status,
  type Type,
  unqualified,
} from "../../ir/index.ts";
import type { Binder } from "../shared/binder.ts";
import { isShown } from "../shared/fields.ts";
import { type Form, raw } from "../shared/lisp/forms.ts";
import type { Name } from "../shared/lisp/symbol-table.ts";
import { aliasOf } from "../shared/type-questions.ts";
import { paddedLayout, type SlotPlace } from "./layout.ts";

export interface Slot {
  /** A Name, except for padding. */
  name: Form;
  type: Form;
}

export interface Stored {
  type: Form;
  alignBytes: number;
}

export interface DefinedRecord extends Stored {
  type: Name;
}

/** The record whose slots are being written, which they may point to. */
export interface Holder {
  decl: Declaration;
  name: Name;
  /** Its name before any conversion. */
  text: string;
  /** The record through which C code names these fields. A member of a type with no name has none. */
  owner: Declaration | undefined;
  isReported: boolean;
}

/** How an FFI spells types and their definitions. */
export interface RecordSyntax {
  /** The type of void, or of a scalar as it is stored, with no conversion. `holder` is the record that it is a slot of. */
  scalar(type: Type, holder?: Holder): Form;
  array(element: Form, length: number): Form;
  /** Adds the definition of a struct or a union. The padding is among the slots already. */
  defineRecord(name: Name, slots: Slot[], isUnion: boolean): void;
  /** Adds the definition of another name for a type. */
  defineType(name: Name, type: Form): void;
}

interface Member {
  decl: Declaration;
  field: FieldDecl;
  offsetBits: number;
}

const UNITS = [Primitive.UNSIGNED_CHAR, Primitive.UNSIGNED_SHORT, Primitive.UNSIGNED_INT, Primitive.UNSIGNED_LONG_LONG];

const isUnion = (decl: Declaration) => decl.record?.kind === RecordKind.UNION;

export class Records {
  private binder: Binder & RecordSyntax;
  private defined = new Map<Declaration, DefinedRecord>();
  /** What has to wait until the outermost definition is complete, because it mentions that record. */
  private waiting: (() => void)[] = [];
  private depth = 0;

  constructor(binder: Binder & RecordSyntax) {
    this.binder = binder;
  }

  /** A record that is in the output already. */
  known(decl: Declaration | undefined): DefinedRecord | undefined {
    return decl && this.defined.get(decl);
  }

  /** Undefined when it has no name, is ignored, or has no layout that Lisp could use. */
  define(decl: Declaration): DefinedRecord | undefined {
    return this.defineAs(decl, decl.bindingName, decl, decl.status === Status.BOUND);
  }

  /** The type of a variable, a typedef or a slot. What the FFI has no type for is an array of bytes. */
  stored(type: Type, holder?: Holder, slotName = "", isAnonymous = false): Stored {
    const binder = this.binder;
    const { types } = binder;
    const { array } = types.resolve(type);
    if (array) {
      const element = this.stored(array.element, holder, slotName);
      return { ...element, type: binder.array(element.type, array.length ?? 0) };
    }
    if (binder.hasScalar(type)) {
      const alignBytes = types.layout(unqualified(types.resolve(type)))?.alignBytes ?? 1;
      return { type: binder.scalar(type, holder), alignBytes };
    }
    const tag = types.tagOf(type);
    const record =
      tag && holder && !tag.bindingName
        ? this.defineAs(tag, `${holder.text}_${slotName}`, isAnonymous ? holder.owner : undefined, holder.isReported)
        : tag && this.define(tag);
    return record ?? { type: this.units(1, types.layout(type)?.sizeBytes ?? 0), alignBytes: 1 };
  }

  private units(unitBytes: number, count: number): Form {
    const unit = primitiveType(UNITS[Math.log2(unitBytes)] ?? Primitive.UNSIGNED_CHAR);
    return this.binder.array(this.binder.scalar(unit), count);
  }

  /** The fields of an anonymous struct in a struct count as its own. Any other would overlap its neighbours. */
  private members(record: Declaration, baseBits = 0): Member[] {
    return (record.record?.members ?? []).flatMap((decl) => {
      const { field } = decl;
      if (!field || (!decl.sourceName && field.widthBits !== null)) return [];
      const offsetBits = baseBits + (field.offsetBits ?? 0);
      const inner = decl.sourceName ? undefined : this.binder.types.tagOf(field.type);
      return inner && !isUnion(inner) && !isUnion(record)
        ? this.members(inner, offsetBits)
        : [{ decl, field, offsetBits }];
    });
  }

  private leaveOut({ owner, isReported, text }: Holder, decl: Declaration, why: string): void {
    const binder = this.binder;
    // In C++ every field has accessors anyway.
    if (!isReported || binder.types.isCxx) return;
    this.waiting.push(() => {
      const failure =
        decl.reason ??
        (owner && decl.sourceName ? binder.defineAccessors(decl, why, owner) : reason("unsupported-type", `it ${why}`));
      if (failure) binder.add(binder.outcome.skip(decl, failure, `${text}.${decl.sourceName || "(anonymous)"}`));
    });
  }

  private slots(holder: Holder): (SlotPlace & Stored & { decl: Declaration; text: string })[] {
    const binder = this.binder;
    const { types } = binder;
    let anonymous = 0;
    return this.members(holder.decl).flatMap(({ decl, field, offsetBits }) => {
      if (decl.reason || (isShown(decl) && field.widthBits !== null))
        this.leaveOut(holder, decl, `is a bit-field, which ${binder.title} cannot describe exactly`);
      if (!isShown(decl) || field.widthBits !== null) return [];
      const text = decl.sourceName ? decl.bindingName : `anonymous_${++anonymous}`;
      const stored = this.stored(field.type, holder, text, !decl.sourceName);
      // Only for a pointer is a typemap's type sure to have the size of the field.
      const mapped = types.resolve(field.type).pointer && binder.mapped(decl, field.type, decl.sourceName);
      const sizeBytes = types.layout(field.type)?.sizeBytes ?? 0;
      return [{ ...stored, type: mapped || stored.type, decl, text, offsetBytes: offsetBits / 8, sizeBytes }];
    });
  }

  private defineAs(
    decl: Declaration,
    text: string,
    owner: Declaration | undefined,
    isReported: boolean,
  ): DefinedRecord | undefined {
    const binder = this.binder;
    const { layout, kind } = decl.record ?? {};
    // The class of %array_class is only a name for its methods.
    const isUnwanted = decl.status === Status.IGNORED || kind === RecordKind.CLASS || featureOf(decl, "storage");
    if (this.defined.has(decl) || !layout?.sizeBytes || !text || isUnwanted) return this.defined.get(decl);
    this.depth++;
    const name = binder.name(decl, "type", text, { isDerived: !decl.bindingName });
    const holder = { decl, name, text, owner, isReported };
    const widestUnitBytes = binder.hasScalar(primitiveType(Primitive.LONG_LONG)) ? 8 : 4;
    const { items, misplaced, alignBytes } = paddedLayout(this.slots(holder), layout, isUnion(decl), widestUnitBytes);
    for (const slot of misplaced) this.leaveOut(holder, slot.decl, `is packed, which ${binder.title} cannot describe`);
    let paddings = 0;
    const slots = items.map((item) => {
      if ("padding" in item)
        return { name: raw(`%padding-${++paddings}`), type: this.units(item.padding.unitBytes, item.padding.count) };
      const { decl: member, text: slotText, type } = item.slot;
      return { name: binder.name(member, "slot", slotText, { memberOf: decl, isDerived: !member.sourceName }), type };
    });
    binder.defineRecord(name, slots, isUnion(decl));
    const defined = { type: name, alignBytes };
    this.defined.set(decl, defined);
    const alias = aliasOf(binder.types, decl);
    if (alias) binder.defineType(binder.name(alias, "type"), name);
    if (decl.bindingName) binder.outcome.bound(decl);
    if (--this.depth === 0) for (const action of this.waiting.splice(0)) action();
    return defined;
  }
}
