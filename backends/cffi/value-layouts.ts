// Values that go to and from C whole: records, complex numbers and 128-bit integers.
import { cached, type Declaration, isSigned, precisionBits, type Type, type TypeTable } from "../../ir/index.ts";
import { flatFields, isShown, overlap } from "../shared/fields.ts";
import { type Form, lisp, raw, symbol } from "../shared/lisp/forms.ts";
import { isScalar, isString } from "../shared/type-questions.ts";
import type { ForeignTypes } from "./foreign-types.ts";
import { recordPassing } from "./record-passing.ts";
import { plainType } from "./scalar-types.ts";

/** The layouts of the floats that are wider than a double, by the bits of their significand. */
const LONG_FLOATS = new Map([
  [64, raw(":extended")],
  [113, raw(":quadruple")],
]);

export function whyNotByValue(types: TypeTable, type: Type): string | undefined {
  return recordPassing(types, type) ? undefined : "libffi cannot describe its layout";
}

export class ValueLayouts {
  private foreign: ForeignTypes;
  private names = new Map<string, Form>();
  /** The text of each of those names. */
  private stems = new Map<Form, string>();
  private namesakes = new Map<string, number>();
  private withStrings = new Map<Declaration, boolean>();
  private accessors = new Map<Declaration, Form>();

  constructor(foreign: ForeignTypes) {
    this.foreign = foreign;
  }

  /** How quaffi-read-value and quaffi-write-value see a type. In a union, a pointer may be anything, and stays one. */
  of(type: Type, inUnion = false): Form {
    const { output } = this.foreign;
    const { types } = output;
    const { array, complex, vector } = types.resolve(type);
    const bytes = (part: Type) => types.layout(part)?.sizeBytes ?? 0;
    const element = array?.element ?? vector?.element;
    const [record, integer] = [types.tagOf(type), types.integer(type)];
    if (isString(types, type) && !inUnion)
      return output.using("innerStrings", raw(`quaffi::inner-${isString(types, type, true) ? "string" : "buffer"}`));
    if (isScalar(types, type)) return inUnion && !record ? plainType(types, type) : this.foreign.scalar(type);
    output.need("values");
    if (element)
      return lisp`(:array ${this.of(element, inUnion)} ${array?.length ?? (bytes(type) / bytes(element) || 0)} ${bytes(element)})`;
    if (record?.record) return lisp`(:record ${this.named(record, inUnion)})`;
    if (integer !== undefined) return this.bits(raw(":int"), type, 0, 8 * bytes(type));
    // Not every bit pattern is such a number, so one that shares its bytes stays bytes.
    const longFloat = (part: Type) =>
      inUnion ? undefined : LONG_FLOATS.get(precisionBits(types.resolve(part).primitive ?? 0, types.target));
    if (complex && types.integer(complex) === undefined && (isScalar(types, complex) || longFloat(complex)))
      return lisp`(:complex ${this.of(complex, inUnion)} ${bytes(complex)})`;
    if (longFloat(type)) return lisp`(${longFloat(type)})`;
    return lisp`(:array :uint8 ${bytes(type)} 1)`;
  }

  /** Whether converting a value of the type may copy a string, to C or from it. */
  holdsStrings(type: Type): boolean {
    const { types } = this.foreign.output;
    const { element } = types.elements(type);
    const record = types.tagOf(element);
    if (!record?.record) return isString(types, element);
    return cached(this.withStrings, record, () => {
      const fields = flatFields(types, record);
      return !overlap(types, fields) && fields.some(({ field }) => this.holdsStrings(field.type));
    });
  }

  private bits(as: Form, type: Type, offsetBits: number, widthBits: number): Form {
    const { types } = this.foreign.output;
    return lisp`(:bits ${as} ${offsetBits} ${widthBits} ${raw(isSigned(types.integer(type) ?? 0, types.target) ? "cl:t" : "cl:nil")})`;
  }

  private named(record: Declaration, inUnion: boolean): Form {
    const { output } = this.foreign;
    const { types } = output;
    const fields = flatFields(types, record);
    const overlaps = inUnion || overlap(types, fields);
    return cached(this.names, `${record.id} ${overlaps}`, () => {
      const defined = this.foreign.record(record);
      const slots = fields.map(({ decl, field, offsetBits }) => {
        // A member that is not bound still has to survive the trip.
        const name = defined?.slotNames.get(decl) ?? symbol(isShown(decl) ? decl.bindingName : `%${decl.sourceName}`);
        if (field.widthBits === null) return lisp`(${name} ${offsetBits / 8} ${this.of(field.type, overlaps)})`;
        const as = isScalar(types, field.type) ? this.of(field.type, overlaps) : raw(":int");
        return lisp`(${name} 0 ${this.bits(as, field.type, offsetBits, field.widthBits)})`;
      });
      // A record with no name is called after its members, which do not change when the header grows.
      const own = record.bindingName || ["record", ...fields.slice(0, 3).map(({ decl }) => decl.sourceName)].join("-");
      const count = (this.namesakes.get(`${own} ${inUnion}`.toUpperCase()) ?? 0) + 1;
      this.namesakes.set(`${own} ${inUnion}`.toUpperCase(), count);
      const text = `%${own}${count > 1 ? `-${count}` : ""}-${inUnion ? "overlay" : "value"}`;
      const name = output.naming.claimPrivate(record, "class", text);
      this.stems.set(name, text);
      output.add(lisp`(quaffi-define-layout ${name} ${record.record?.layout?.sizeBytes ?? 0} ${slots})`);
      return name;
    });
  }

  /** The function, with a setf, that converts a record at a pointer. It is many times quicker than its layout. */
  accessor(record: Declaration): Form {
    const { output } = this.foreign;
    return cached(this.accessors, record, () => {
      output.need("values");
      const layout = this.named(record, false);
      const name = output.naming.claimPrivate(record, "function", `${this.stems.get(layout)}-at`);
      output.add(output.using("valueAccessors", lisp`(quaffi-define-value-accessor ${name} ${layout})`));
      return name;
    });
  }
}
