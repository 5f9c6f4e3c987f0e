// The $-variables in a typemap's C code.
import {
  type AppliedTypemap,
  namedType,
  Primitive,
  pointerTo,
  primitiveType,
  spellPrimitive,
  spellType,
  type Type,
  type TypeTable,
  UNNAMEABLE,
  unqualified,
} from "../../../ir/index.ts";

/** A C value that a typemap is about: what $1, $2 and so on stand for. */
export interface Subject {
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
export function declaration(types: TypeTable, type: Type, name = ""): string {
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

function property(types: TypeTable, subject: Subject, operator: string, what: string): string | undefined {
  const resolved = types.resolve(subject.type);
  const pointee = subject.type.pointer ?? resolved.pointer ?? resolved.reference ?? resolved.array?.element;
  const type = operator === "&" ? pointerTo(subject.type) : operator === "*" ? (pointee ?? subject.type) : subject.type;
  const mangled = spellType(types, withoutQualifiers(type), "", { bareTags: true }).replace(
    /^(.*?) ?(\**)$/,
    (_, base, stars) => `${"_p".repeat(stars.length)}_${base}`,
  );
  if (what === "") return operator ? undefined : subject.variable;
  if (what === "type") return declaration(types, type);
  if (what === "ltype") return declaration(types, withoutQualifiers(assignable(types, type)));
  if (what === "basetype") return declaration(types, baseOf(type));
  if (what === "name") return subject.name || subject.variable;
  if (what === "mangle") return mangled.replace(/\W/g, "_");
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
  subjects: Subject[],
  others: Record<string, string>,
): string {
  const pattern =
    /\$([*&]?)(?:(\d+)(?:_(l?type|lextype|basetype|name|mangle|descriptor|size|dim\d+))?|(l?type|basetype|mangle|descriptor|dim\d+)\b|([a-z]+))/g;
  return code
    .replace(OTHER_DESCRIPTORS, "0")
    .replace(pattern, (whole, operator: string, number = "1", what?: string, bare?: string, other?: string) => {
      if (other) return Object.hasOwn(others, other) ? (others[other] ?? whole) : whole;
      const subject = subjects[Number(number) - 1];
      return (subject && property(types, subject, operator, what ?? bare ?? "")) ?? whole;
    });
}

/** A typemap's locals get the number of their parameter, so that two uses of it do not share them. */
export function numberLocals({ locals }: AppliedTypemap, code: string, suffix: string): string {
  const names = new Set(locals.map(({ name }) => name).filter((name) => !name.startsWith("_global_")));
  return code.replace(/"(?:\\.|[^"\\])*"|(?:\.|->)\s*\w+|\$?\w+(?:\$argnum)?/g, (word) =>
    names.has(word) ? word + suffix : word,
  );
}

/** The type that a %typemap(ctype) spells, for the simple spellings that such typemaps use. */
export function typeSpelledAs(types: TypeTable, code: string): Type | undefined {
  const text = code
    .replace(/\bconst\b/g, "")
    .replace(/\s+/g, " ")
    .trim();
  if (/^char ?\*$/.test(text)) return pointerTo(primitiveType(Primitive.CHAR));
  if (/\*|^\$&/.test(text)) return pointerTo(primitiveType(Primitive.VOID));
  const spelling =
    { unsigned: "unsigned int", _Bool: "bool" }[text] ??
    text.replace(/(short|long) int$/, "$1").replace(/^signed (?!char)/, "");
  const primitive = Object.values(Primitive).find(
    (each) => typeof each === "number" && spellPrimitive(each) === spelling,
  );
  const alias = types.module.declarations.find(({ typedef, sourceName }) => typedef && sourceName === text);
  if (typeof primitive === "number") return primitiveType(primitive);
  const [, unsigned, bits] = /^(u?)int(8|16|32|64)_t$/.exec(text) ?? [];
  const sized = { 8: Primitive.SIGNED_CHAR, 16: Primitive.SHORT, 32: Primitive.INT, 64: Primitive.LONG_LONG }[
    Number(bits)
  ];
  return alias ? namedType(alias) : sized ? primitiveType(sized + Number(unsigned === "u")) : undefined;
}
