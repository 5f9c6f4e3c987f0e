// Interface files restate types for SWIG, which did not follow #include, and they often restate them wrongly.
// Where the C compiler will see a real definition, that one wins.
import {
  type Declaration,
  FieldDecl,
  isSigned,
  Layout,
  Linkage,
  markUnsupported,
  namedType,
  Primitive,
  placeOf,
  pointerTo,
  RecordDecl,
  reason,
  Status,
  spellType,
  Type,
  type TypeTable,
} from "../../../ir/index.ts";
import { typeFor } from "../constants/arithmetic.ts";
import { Role, type Source } from "../preprocessor/sources.ts";
import { Flag, type Span } from "../preprocessor/token.ts";
import { tagKey } from "../syntax/declared-names.ts";
import type { Declared } from "./parsed-declaration.ts";
import { partAt } from "./stand-ins.ts";
import type { DeclarationContext } from "./unit.ts";

/**
 * A type's kind, size and alignment, as text to compare. Types that agree in these are passed and laid out alike.
 * Undefined when the size is not known.
 */
function representation(types: TypeTable, type: Type): string | undefined {
  const { pointer, primitive } = types.resolve(type);
  const layout = types.layout(type);
  const integer = types.integer(type);
  const kind =
    integer !== undefined ? isSigned(integer, types.target) : pointer ? "pointer" : (primitive ?? "aggregate");
  return layout && `${kind} ${layout.sizeBytes} ${layout.alignBytes}`;
}

/** Whether the text at `at` only restates what the compiler gets elsewhere, as a stddef.h made for SWIG does. */
export function isRestated({ unit, role, isHandWritten }: DeclarationContext, at: number): boolean {
  return isHandWritten || (role === Role.Bound && /(^|[\\/])stddef\.h$/.test(unit.sources.sourceAt(at).path));
}

/**
 * Whether the interface writes a class by hand under the name of a real typedef, as in `class Handle_Curve {};` for
 * `typedef handle<Curve> Handle_Curve;`. The name then stands for that class, and the glue spells both alike.
 */
export function isHandWrittenClass({ unit, scope }: DeclarationContext, { name, type }: Declared): boolean {
  const { declarationScope } = scope;
  if (!declarationScope.handWrittenClasses?.has(name)) return false;
  declarationScope.readPending(tagKey(name));
  const written = declarationScope.known(tagKey(name));
  return written !== undefined && unit.types.resolve(type).named !== written.id;
}

/** Whether a typedef disagrees with the real one. If so, the real one is now in scope, and the user has been told. */
export function isFakeTypedef(context: DeclarationContext, { name, at, type }: Declared): boolean {
  const { unit, scope } = context;
  const view = unit.hooks.compilerUnit();
  const real = view?.global.find(name)?.typedef;
  const wanted = view && real && representation(view.types, real.type);
  if (!wanted || wanted === representation(unit.types, type)) return false;
  const decl = scope.find(name);
  if (!decl) return false;
  if (context.role === Role.Bound) unit.locate(context, decl, at);
  const spelled = spellType(view.types, real.type, "", { resolved: true });
  unit.reporter.warn("fake-typedef", `'${name}' is really '${spelled}', so this typedef is ignored`, {
    place: unit.sources.place(at),
    help: "delete it: quaffi reads the real headers",
  });
  return true;
}

/**
 * Gives a prototype from an interface file the linkage and symbol of the real thing. That may be static or a macro,
 * which no library exports.
 */
export function adoptRealLinkage({ unit }: DeclarationContext, decl: Declaration): void {
  const own = decl.function ?? decl.variable;
  if (own?.linkage !== Linkage.EXTERNAL) return;
  const found = unit.hooks.compilerUnit()?.global.find(decl.sourceName);
  const real = found?.function ?? found?.variable;
  if (found?.linkName && decl.linkName === decl.sourceName) decl.linkName = found.linkName;
  if (decl.function && found?.function) {
    const { targetFeatures, manglingAttribute, signature } = found.function;
    Object.assign(decl.function, { targetFeatures, manglingAttribute });
    decl.function.signature.convention ||= signature.convention;
  }
  if (real) own.linkage = real.linkage;
  else if (found?.constant ?? found?.enumerator ?? unit.hooks.isCompilersMacro(decl.sourceName))
    own.linkage = Linkage.STATIC;
}

/**
 * Copies a type from the compiler's view into this module. The copy is laid out and passed alike, but may be simpler:
 * every pointer becomes void *.
 */
function imported(context: DeclarationContext, view: TypeTable, type: Type): Type {
  const resolved = view.resolve(type);
  const { record, enum: enumeration } = view.tagOf(type) ?? {};
  if (resolved.array)
    return new Type({ array: { ...resolved.array, element: imported(context, view, resolved.array.element) } });
  if (enumeration?.base) return imported(context, view, enumeration.base);
  if (!record) return resolved.pointer ? pointerTo(typeFor(Primitive.VOID)) : resolved;
  const copy = context.unit.add({ ...context, role: Role.Known }, "", -1);
  copy.record = new RecordDecl({
    ...record,
    typedefId: 0,
    members: record.members.map((member) => unlisted(context, view, member)),
  });
  return namedType(copy);
}

/** A member that only the compiler sees. It has no binding, and still counts when the record is passed by value. */
function unlisted(context: DeclarationContext, view: TypeTable, { sourceName, field }: Declaration): Declaration {
  const decl = context.unit.create(context, sourceName, -1);
  decl.field = field && new FieldDecl({ ...field, type: imported(context, view, field.type) });
  decl.status = Status.IGNORED;
  return decl;
}

function isAggregate(types: TypeTable, type: Type): boolean {
  return Boolean(types.resolve(type).array ?? types.tagOf(type)?.record);
}

const sizeOf = (types: TypeTable, type: Type) => types.layout(type)?.sizeBytes ?? 0;

/** The member that a part such as pad[2] is in. */
const holderOf = (part: string) => part.replace(/[.[].*/, "");

/**
 * Gives a record its real size, its members their real offsets, and its scalar members their real types. False if the
 * compiler's view has no definition of it.
 */
function adoptRealLayout(context: DeclarationContext, decl: Declaration, header: Source | undefined): boolean {
  const { unit } = context;
  const view = unit.hooks.compilerUnit(header);
  const found =
    (decl.sourceName ? view?.global.find(tagKey(decl.sourceName)) : undefined) ??
    (unit.isCxx || !decl.sourceName ? view?.global.find(decl.bindingName) : undefined);
  const real = found && view?.types.tagOf(namedType(found))?.record;
  if (!view || !found || !real?.layout || !decl.record?.layout) return false;
  const isWhole = decl.record.layout.sizeBytes === real.layout.sizeBytes;
  decl.record.layout = new Layout(real.layout);
  const left = [...real.members];
  /** Whether every member so far was written at its real offset, so that the offset of the next one means something. */
  let isInStep = true;
  /** By the name of a real member, how many of its bytes have stand-ins. */
  const covered = new Map<string, number>();
  for (const member of decl.record.members) {
    const { field, sourceName } = member;
    if (!field) continue;
    const index = left.findIndex((each) => each.sourceName === sourceName);
    const actual = left[index]?.field;
    const agrees = actual && representation(view.types, actual.type) === representation(unit.types, field.type);
    const really = actual && `really is '${spellType(view.types, actual.type)}'`;
    if (actual) isInStep &&= actual.offsetBits === field.offsetBits;
    if (!actual || (!agrees && isAggregate(view.types, actual.type))) {
      const written = { types: unit.types, type: field.type };
      const inside = actual && partAt(view.types, actual.type, 0, written);
      const part = actual
        ? inside === undefined
          ? undefined
          : sourceName + inside
        : partAt(view.types, namedType(found), (field.offsetBits ?? 0) / 8, written)?.slice(1);
      // In a record that lists only some members, an unknown name at the offset of a whole one may be there by chance.
      const isMeant = actual ?? (isInStep && (isWhole || /[.[]/.test(part ?? "")));
      // The glue reaches a C++ member by its name and type.
      if (part && isMeant && !unit.isCxx && field.widthBits === null) {
        Object.assign(field, { standsFor: part, offsetBits: actual?.offsetBits ?? field.offsetBits });
        covered.set(holderOf(part), (covered.get(holderOf(part)) ?? 0) + sizeOf(unit.types, field.type));
      } else
        markUnsupported(member, reason("fake-member", really ? `it ${really}` : "the real record has no such member"));
      continue;
    }
    if (!agrees) {
      field.type = imported(context, view.types, actual.type);
      const place = placeOf(unit.module, member);
      if (context.role === Role.Bound)
        unit.reporter.warn("fake-member", `'${sourceName}' ${really}, and is bound so`, { place });
    }
    field.offsetBits = actual.offsetBits;
    field.widthBits = actual.widthBits;
    left.splice(index, 1);
  }
  const isCovered = ({ sourceName, field }: Declaration) =>
    field && covered.get(sourceName) === sizeOf(view.types, field.type);
  decl.record.members.push(
    ...left.filter((member) => !isCovered(member)).map((member) => unlisted(context, view.types, member)),
  );
  return true;
}

/**
 * Corrects the layout of a struct that an interface file restates, perhaps with only some of its members, or that hides
 * some behind #ifndef SWIG.
 */
export function reconcileLayout(context: DeclarationContext, decl: Declaration, span: Span): void {
  const hidden = span.tokens.slice(span.start + 1, span.end).find(({ flags }) => flags & Flag.AfterHidden);
  if (!decl.record?.layout || !(hidden ?? context.isHandWritten)) return;
  const header = hidden && context.unit.sources.sourceAt(hidden.at);
  if (adoptRealLayout(context, decl, header?.isInterface ? undefined : header) || !hidden) return;
  decl.record.layout = null;
  const text = "a test of SWIG hides some of it, so its layout is not the compiler's";
  markUnsupported(decl, reason("hidden-members", text, "use %ignore to leave a member out"));
}
