// Structs and unions. CFFI lays slots out by rules of its own, which are replayed here: an offset or a size is written
// only where they would give another than the compiler's, so the output stays as portable as the C is.

import {
  alignUp,
  cached,
  type Declaration,
  groupBy,
  isSigned,
  RecordKind,
  Status,
  type Type,
  type TypeTable,
  typemapOf,
} from "../../ir/index.ts";
import { type FlatField, flatFields, isShown } from "../shared/fields.ts";
import { type Form, lisp, raw } from "../shared/lisp/forms.ts";
import { docOf } from "../shared/lisp/literals.ts";
import type { Name } from "../shared/lisp/symbol-table.ts";
import { isScalar } from "../shared/type-questions.ts";
import type { Output } from "./output.ts";
import { POINTER, plainType, unsignedOfSize } from "./scalar-types.ts";
import { claimTag, isPrivateTag, namesOfTag } from "./tag-names.ts";

export interface DefinedRecord {
  name: Name;
  /** (:struct name) or (:union name). */
  type: Form;
  /** As a member or a variable. Under -swig-compat that is the bare name, for which CFFI gives an address. */
  storedType: Form;
  /** The alignment that CFFI believes it has. */
  alignBytes: number;
  slotNames: Map<Declaration, Name>;
}

/** Where a record gets the types of its members. One that holds another record has that one defined first. */
export interface MemberTypes {
  readonly output: Output;
  record(decl: Declaration): DefinedRecord | undefined;
  stored(decl: Declaration, type: Type): Form;
}

interface SlotType {
  type: Form;
  /** Undefined for a single value. */
  count: number | undefined;
  /** 0 where a typemap chose the type, and CFFI's idea of it is not known. */
  alignBytes: number;
  isRecord?: boolean;
}

/** SWIG wrote :pointer for a member whose union has no name, and callers store a pointer there. */
function isPointerSizedUnion({ target }: TypeTable, { record, sourceName }: Declaration): boolean {
  if (record?.kind !== RecordKind.UNION || sourceName || record.typedefId) return false;
  return record.layout?.sizeBytes === target.pointerBytes && record.layout.alignBytes === target.pointerBytes;
}

const TYPEDEFS = new WeakMap<TypeTable, Map<string | undefined, Declaration[]>>();

/** Whether -generate-typedef may give the record's bare name another meaning, as for `typedef struct x *x`. */
function sharesName(types: TypeTable, decl: Declaration): boolean {
  const byName = cached(TYPEDEFS, types, () =>
    groupBy(types.module.declarations, (each) => (each.typedef ? each.bindingName : undefined)),
  );
  return (byName.get(decl.bindingName) ?? []).some(({ typedef }) => typedef && types.tagOf(typedef.type) !== decl);
}

function slotType(foreign: MemberTypes, decl: Declaration, written: Type): SlotType {
  const { types } = foreign.output;
  const { element, count } = types.elements(written);
  const isArray = element !== written;
  const typemap = typemapOf(decl, "cin");
  const { complex, vector, pointer } = types.resolve(element);
  const natural = (type: Type) => types.layout(types.resolve(type))?.alignBytes ?? 1;
  if (!isArray && isScalar(types, element)) {
    return {
      type: foreign.stored(decl, element),
      count: undefined,
      alignBytes: typemap && !pointer ? 0 : natural(element),
    };
  }
  const mapped =
    typemap &&
    !typemap.generic &&
    !/^\s*:pointer\s*$/.test(typemap.code) &&
    foreign.output.mapped(decl, written, decl.sourceName);
  if (mapped) return { type: mapped, count: undefined, alignBytes: 0 };
  const tag = types.tagOf(element);
  if (tag && !isArray && foreign.output.isSwigCompat && isPointerSizedUnion(types, tag))
    return { type: POINTER, count: undefined, alignBytes: natural(element) };
  const record = tag?.record ? foreign.record(tag) : undefined;
  if (record)
    return {
      type: record.storedType,
      count: isArray ? count : undefined,
      alignBytes: record.alignBytes,
      isRecord: true,
    };
  // CFFI would convert the address of an array as if it were one element, so elements have no conversion.
  const part = complex ?? vector?.element ?? element;
  const bytes = count * (types.layout(element)?.sizeBytes ?? 0);
  if (isScalar(types, part))
    return {
      type: plainType(types, part),
      count: bytes / (types.layout(part)?.sizeBytes ?? 1),
      alignBytes: natural(part),
    };
  return { type: unsignedOfSize(1), count: bytes, alignBytes: 1 };
}

function defineAccessors(foreign: MemberTypes, owners: Declaration[], { decl, field, offsetBits }: FlatField): void {
  const { output } = foreign;
  const signed = isSigned(output.types.integer(field.type) ?? 0, output.types.target);
  const type = isScalar(output.types, field.type) ? foreign.stored(decl, field.type) : raw(":int");
  for (const owner of owners) {
    const name = output.name(decl, "function", `${owner.bindingName}_${decl.bindingName}`, { isDerived: true });
    const options = signed ? [raw(":signed"), raw("cl:t")] : [];
    output.add(
      output.using(
        "bits",
        lisp`(quaffi-define-bit-field ${name} ${type} :offset ${offsetBits} :width ${field.widthBits ?? 0} ${options})`,
      ),
    );
  }
}

export function defineRecord(foreign: MemberTypes, decl: Declaration): DefinedRecord {
  const { output } = foreign;
  const { types } = output;
  const fields = flatFields(types, decl).filter((each) => isShown(each.decl));
  const slotFields = fields.filter(({ field }) => field.widthBits === null);
  // The types come first, because each may add the definition that this one depends on.
  const slotTypes = slotFields.map((each) => slotType(foreign, each.decl, each.field.type));
  const isUnion = decl.record?.kind === RecordKind.UNION;
  const overlays = isUnion && slotFields.every(({ offsetBits }) => offsetBits === 0);
  const [named, alias] = namesOfTag(output, decl);
  const name = claimTag(output, named, "class");
  const slotNames = new Map(
    fields.map((each) => [each.decl, output.name(each.decl, "slot", each.decl.bindingName, { memberOf: decl })]),
  );

  let [cursor, alignBytes] = [0, 1];
  const slots = slotFields.map(({ decl: member, field, offsetBits }, index) => {
    const { type, count, alignBytes: own, isRecord } = slotTypes[index] as SlotType;
    const offset = offsetBits / 8;
    // What is not known is NaN, which equals no offset and no size.
    const isOff = offset !== (index === 0 ? 0 : alignUp(cursor, own));
    // Scripts rewrite the type of a member that is a record, some to a pointer. The other members must not move then.
    const mayMove = output.isSwigCompat && !isRecord && slotTypes[index - 1]?.isRecord === true;
    const needsOffset = !overlays && (isOff || mayMove);
    const end = own ? offset + (types.layout(field.type)?.sizeBytes ?? 0) : Number.NaN;
    cursor = overlays ? Math.max(cursor, end) : end;
    alignBytes = own && alignBytes && Math.max(alignBytes, own);
    return lisp`(${slotNames.get(member)} ${type} ${count !== undefined && [raw(":count"), raw(String(count))]} ${needsOffset && [raw(":offset"), raw(String(offset))]})`;
  });
  const sizeBytes = decl.record?.layout?.sizeBytes ?? 0;
  const needsSize = sizeBytes !== (overlays ? cursor : alignUp(cursor, alignBytes)) || (isUnion && !overlays);
  // A union with no slots has alignment 0 in CFFI, which divides by it.
  const asStruct = isUnion && (!overlays || slots.length === 0);
  const operator = asStruct
    ? output.using("unions", raw("quaffi-defcunion"))
    : raw(isUnion ? "cffi:defcunion" : "cffi:defcstruct");
  const type = isUnion ? lisp`(:union ${name})` : lisp`(:struct ${name})`;
  const hasOptions = asStruct || (needsSize && !output.isSwigCompat);
  const definition = (as: Name) =>
    lisp`(${operator} ${hasOptions ? lisp`(${as} :size ${sizeBytes})` : as} ${docOf(decl)} ${slots})`;
  output.add(definition(name));
  // SWIG's line has nothing after the name, and a script may have changed the type of the last member.
  if (output.isSwigCompat && !asStruct && (needsSize || slotTypes.some(({ isRecord }) => isRecord)))
    output.add(output.using("typeOptions", lisp`(quaffi-set-size ${type} ${sizeBytes})`));
  if (alias) output.add(definition(output.name(alias, "class")));
  for (const each of isPrivateTag(output, decl) ? [] : fields)
    if (each.field.widthBits !== null) defineAccessors(foreign, alias ? [named, alias] : [named], each);
  for (const member of decl.record?.members ?? []) {
    if (member.field && member.status === Status.UNSUPPORTED && member.reason)
      output.add(output.outcome.skip(member, member.reason));
  }
  output.outcome.bound(decl);
  const storedType = output.isSwigCompat && !sharesName(types, decl) ? name : type;
  return { name, type, storedType, alignBytes, slotNames };
}
