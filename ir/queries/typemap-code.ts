// The $-variables in a typemap's C code.
import { type Local, Primitive, type Type } from "../generated/index.ts";
import { pointerTo, primitiveType } from "./primitives.ts";
import { spellType, UNNAMEABLE } from "./spelling.ts";
import type { TypeTable } from "./type-table.ts";
import { unqualified } from "./types.ts";

/** A C value that a typemap is about: what $1, $2 and so on stand for. */
export interface TypemapSubject {
  variable: string;
  type: Type;
  name: string;
}

/** The type of a variable that can be assigned such a value: no array, no reference, and not const itself. */
export function assignable(types: TypeTable, type: Type): Type {
  const resolved = types.resolve(type);
  const referent = resolved.reference ?? resolved.rvalueReference;
  if (referent) return pointerTo(referent);
  const decayed = types.decay(type);
  return unqualified(types.resolve(unqualified(decayed)).isConst ? types.resolve(decayed) : decayed);
}

/** A declaration for the glue. A type that C code cannot name is replaced by one that converts to and from it. */
export function spellForGlue(types: TypeTable, type: Type, name = ""): string {
  const spelled = spellType(types, type, name);
  if (!spelled.includes(UNNAMEABLE) && !/\[[^\]]*[^\]\d]/.test(spellType(types, type))) return spelled;
  const integer = types.integer(type);
  return spellType(
    types,
    integer === undefined ? pointerTo(primitiveType(Primitive.VOID)) : primitiveType(integer),
    name,
  );
}

/** SWIG's ltype also drops the qualifiers behind pointers. */
function withoutQualifiers(type: Type): Type {
  return type.pointer ? pointerTo(withoutQualifiers(type.pointer)) : unqualified(type);
}

function baseOf(type: Type): Type {
  const inner = type.pointer ?? type.reference ?? type.rvalueReference ?? type.array?.element;
  return inner ? baseOf(inner) : unqualified(type);
}

function dimensions(types: TypeTable, type: Type): string[] {
  const { array } = types.resolve(type);
  return array ? [String(array.length ?? array.lengthText), ...dimensions(types, array.element)] : [];
}

/** The type that a variable stands for. In $*1_ltype, `operator` is "*" and `what` is "ltype". */
export function typeOfVariable(types: TypeTable, subject: Type, operator: string, what = "type"): Type {
  const resolved = types.resolve(subject);
  const pointee = subject.pointer ?? resolved.pointer ?? resolved.reference ?? resolved.array?.element;
  const type = operator === "&" ? pointerTo(subject) : operator === "*" ? (pointee ?? subject) : subject;
  if (what === "ltype") return withoutQualifiers(assignable(types, type));
  if (what !== "basetype") return type;
  // For an array of pointers, it is the pointer.
  let element = type;
  while (element.array) element = element.array.element;
  return type.array && element.pointer ? element : baseOf(type);
}

function property(types: TypeTable, subject: TypemapSubject, operator: string, what: string): string | undefined {
  const type = typeOfVariable(types, subject.type, operator, what === "basemangle" ? "basetype" : "type");
  const mangled = spellType(types, withoutQualifiers(type), "", { bareTags: true }).replace(
    /^(.*?) ?(\**)$/,
    (_, base, stars) => `${"_p".repeat(stars.length)}_${base}`,
  );
  if (what === "") return operator ? undefined : subject.variable;
  if (/^(l|base)?type$/.test(what)) return spellForGlue(types, typeOfVariable(types, subject.type, operator, what));
  if (what === "name") return subject.name || subject.variable;
  if (what.endsWith("mangle")) return mangled.replace(/\W/g, "_");
  // Lisp's pointers carry no type, so there are no descriptors.
  if (what === "descriptor") return "0";
  if (what === "lextype") return spellType(types, baseOf(type), "", { bareTags: true });
  if (what === "size") return dimensions(types, type).join("*");
  return dimensions(types, type)[Number(what.slice("dim".length))];
}

/** The spellings of a descriptor besides $1_descriptor: of any type, and by the name that SWIG gave it. */
const OTHER_DESCRIPTORS = /\$descriptor\([^()]*\)|\bSWIGTYPE\$[*&]?(\d+_)?mangle\b/g;

/** Replaces $1, $2_type, $*1_ltype and their kin, and the variables in `others`, such as $input. */
export function expandVariables(
  types: TypeTable,
  code: string,
  subjects: TypemapSubject[],
  others: Record<string, string>,
): string {
  const pattern =
    /\$([*&]?)(?:(\d+)(?:_(l?type|lextype|basetype|name|(?:base)?mangle|descriptor|size|dim\d+))?|(l?type|basetype|(?:base)?mangle|descriptor|dim\d+)\b|([a-z]+))/g;
  return code
    .replace(OTHER_DESCRIPTORS, "0")
    .replace(pattern, (whole, operator: string, number = "1", what?: string, bare?: string, other?: string) => {
      if (other) return Object.hasOwn(others, other) ? (others[other] ?? whole) : whole;
      const subject = subjects[Number(number) - 1];
      return (subject && property(types, subject, operator, what ?? bare ?? "")) ?? whole;
    });
}

/** Adds a suffix to a typemap's locals, such as the number of their parameter, so that two uses do not share them. */
export function numberLocals({ locals }: { locals: readonly Local[] }, code: string, suffix: string): string {
  const names = new Set(locals.map(({ name }) => name).filter((name) => !name.startsWith("_global_")));
  return code.replace(/"(?:\\.|[^"\\])*"|(?:\.|->)\s*\w+|\$?\w+(?:\$argnum)?/g, (word) =>
    names.has(word) ? word + suffix : word,
  );
}
