// The type at the boundary between Lisp and the glue, where a typemap chooses it.
import {
  namedType,
  Primitive,
  pointerTo,
  primitiveType,
  spellPrimitive,
  type Type,
  type TypeTable,
} from "../../../ir/index.ts";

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
