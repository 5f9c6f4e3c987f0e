/** The kinds of name that an intern function is told about. */
export type NameKind =
  "function" | "constant" | "variable" | "classname" | "slotname" | "enumname" | "enumvalue" | "typename" | "method";

/** setYtoZero is SET-YTO-ZERO, and vec3f is VEC-3F. */
export function hyphenated(name: string): string {
  return name
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{L})(?=\d)/gu, "-")
    .replaceAll("_", "-")
    .toUpperCase();
}

/** The name of the symbol that swig-lispify makes. It is computed here too, so that clashes can be seen. */
export function lispified(name: string, kind: NameKind): string {
  const mark = kind === "constant" || kind === "enumvalue" ? "+" : kind === "variable" ? "*" : "";
  return mark + hyphenated(name) + mark;
}
