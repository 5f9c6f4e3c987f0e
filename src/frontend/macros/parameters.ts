// The types of a macro's parameters. Each starts as an int. When a use shows a better type, the body is read again.

import {
  type Declaration,
  displayName,
  namedType,
  Primitive,
  pointerTo,
  spellType,
  type Type,
  type TypeTable,
  unqualified,
} from "../../../ir/index.ts";
import { type Arithmetic, typeFor } from "../constants/arithmetic.ts";
import type { Owners } from "./owners.ts";

/** Thrown with the reason why a macro has no exact translation. It is no Error, because a stack trace takes time. */
export class Untranslatable {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** Thrown when a parameter has got another type. */
export const READ_AGAIN = Symbol("read again");

/** What shows a parameter's type, from the weakest to the strongest. */
export enum Evidence {
  None,
  /** It is cast to a number, or passed as one. */
  Number,
  AnyPointer,
  /** A pointer to a type: by a cast, as the one record that has a member, or as an argument. */
  Cast,
  Member,
  Argument,
  Prototype,
}

/** What stands for a parameter while the macro is expanded. No header has such a name. */
export const PLACEHOLDER = "quaffi$parameter$";

export const placeholderFor = (index: number) => `${PLACEHOLDER}${index}$`;

interface Slot {
  name: string;
  type: Type;
  evidence: Evidence;
  /** How often the expanded body has it. */
  uses: number;
  /** The members that are read through it. */
  members: string[];
  /** Another record that has those members somewhere else. */
  rival: Declaration | undefined;
  /** The floating types that it has been converted to in this reading. */
  floats: Type[];
  needsType: boolean;
}

export class MacroParameters {
  private slots: Slot[];
  private math: Arithmetic;
  private types: TypeTable;
  private owners: Owners;

  /** `texts` are the tokens of the expanded body. `declared` are the types that are known beforehand. */
  constructor(math: Arithmetic, names: string[], texts: string[], owners: Owners, declared: (Type | undefined)[]) {
    this.math = math;
    this.types = math.types;
    this.owners = owners;
    this.slots = names.map((name, index) => ({
      name,
      type: declared[index] ?? typeFor(Primitive.INT),
      evidence: declared[index] ? Evidence.Prototype : Evidence.None,
      uses: texts.filter((text) => text === placeholderFor(index)).length,
      members: [],
      rival: undefined,
      floats: [],
      needsType: false,
    }));
  }

  private slot(index: number): Slot {
    return this.slots[index] as Slot;
  }

  nameOf(index: number): string {
    return this.slot(index).name;
  }

  typeOf(index: number): Type {
    return this.slot(index).type;
  }

  startReading(): void {
    for (const slot of this.slots) slot.floats = [];
  }

  /** Of two numbers, the one that holds more wins. */
  private capacity(type: Type): number {
    return 1000 * this.math.precision(type) + (this.types.layout(type)?.sizeBytes ?? 0);
  }

  /** Tells of a use that shows a type. */
  suggest(index: number, shown: Type, evidence: Evidence): void {
    const slot = this.slot(index);
    // In `(char)(x) | (x) >> 8`, x is wider than the cast.
    const isNarrow = slot.uses > 1 && (this.types.integer(shown) ?? Primitive.INT) < Primitive.INT;
    const type = isNarrow ? typeFor(Primitive.INT) : unqualified(shown);
    const isWider = evidence === Evidence.Number && this.capacity(type) > this.capacity(slot.type);
    if (evidence < slot.evidence || (evidence === slot.evidence && !isWider)) return;
    Object.assign(slot, { type, evidence, rival: undefined });
    throw READ_AGAIN;
  }

  convertedToFloat(index: number, type: Type): void {
    this.slot(index).floats.push(type);
  }

  /** Tells that it is one of a function's variable arguments, and that a format shows that it may be no int. */
  needType(index: number): void {
    this.slot(index).needsType = true;
  }

  /** Tells of `parameter->member`. Unless an argument shows better, it points to the record that has all such members. */
  needMember(index: number, member: string): void {
    const slot = this.slot(index);
    if (slot.evidence > Evidence.Member || slot.members.includes(member)) return;
    slot.members.push(member);
    const own = slot.evidence === Evidence.Cast && this.types.tagOf(this.math.pointee(slot) ?? slot.type);
    if (own && slot.members.every((name) => this.math.field(own, name))) return;
    const { record, rival } = this.owners.of(slot.members) ?? {};
    if (!record) throw new Untranslatable(`nothing shows what '${slot.name}' points to`);
    Object.assign(slot, { type: pointerTo(namedType(record)), evidence: Evidence.Member, rival });
    throw READ_AGAIN;
  }

  /** Call when the whole body has been read. */
  finish(): void {
    for (const [index, { name, type, evidence, uses, floats, rival, needsType }] of this.slots.entries()) {
      if (rival)
        throw new Untranslatable(
          `'${name}' may point to '${spellType(this.types, type.pointer ?? type)}' or to '${displayName(rival)}'`,
        );
      if (evidence !== Evidence.None) continue;
      if (needsType) throw new Untranslatable(`it passes '${name}' on as a variable argument, of no known type`);
      // An int that is only ever converted to a double gives the same result if it is one from the start.
      const [float] = floats;
      if (float && floats.length === uses && floats.every((each) => this.capacity(each) === this.capacity(float)))
        this.suggest(index, float, Evidence.Number);
    }
  }
}
