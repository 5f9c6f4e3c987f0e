// Docstrings: the declaration as C has it, and the header's comment without the markup of Doxygen and GTK-Doc.

import { type Declaration, featureOf, signatureOf, spellType, Type, type TypeTable, typeOf } from "../../ir/index.ts";

const capitalised = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);

const EDITS: [RegExp, string | ((whole: string, ...groups: string[]) => string)][] = [
  // Commands that only place the comment.
  [
    /^[ \t]*[\\@](?:fn|def|struct|union|enum|typedef|var|class|file|name|(?:in|def|addto)group|anchor)\b(?!:).*\n?/gm,
    "",
  ],
  [/^[ \t]*(?:[\\@](?:(?:end)?(?:code|verbatim|internal)\b(?!:)(?:\{.*\})?|[{}])|\|\[.*|\]\|)[ \t]*\n?/gm, ""],
  [/(?<![\w\\])[\\@](?:brief|short|details|li|arg|par)\b(?!:)[ \t]*/g, ""],
  [/(?<![\w\\])[\\@](?:t?param|retval|throws?|exception)\b(?!:)[ \t]*(?:\[[\w, ]*\][ \t]*)?([^\s:]+):?[ \t]*/g, "$1: "],
  [/(?<![\w\\])[\\@](?:returns?|result)\b:?[ \t]*/g, "Returns: "],
  [/(?<![\w\\])[\\@](?:sa|see)\b(?!:)[ \t]*/g, "See also: "],
  [/(?<![\w\\])[\\@](?:[abcep]|em|ref|link|copydoc)[ \t]+(?=\S)|[ \t]*[\\@]endlink\b/g, ""],
  [/^([ \t]*)[\\@]([a-z]{3,})\b(?!:)[ \t]*/gm, (_, indent = "", word = "") => `${indent}${capitalised(word)}: `],
  // GTK-Doc marks parameters, types and constants.
  [/(?<![\w\\])(?:@(?=[A-Za-z_])|#(?=[A-Z]\w+)|%(?=[A-Z][A-Z_\d]{2,}))/g, ""],
  [/<\/?(?:b|i|em|strong|code|tt|p|br|pre|ul|ol|li|a)\b[^<>\n]*>/gi, ""],
  [/[ \t]+$/gm, ""],
  [/\n{3,}/g, "\n\n"],
];

export function withoutMarkup(comment: string): string {
  return EDITS.reduce((text, [pattern, edit]) => text.replace(pattern, edit as string), comment).trim();
}

export function docFor(types: TypeTable, decl: Declaration): string {
  const signature = signatureOf(decl);
  const type = signature ? new Type({ function: signature }) : decl.constant ? undefined : typeOf(decl);
  const head = type && !types.isCxx ? spellType(types, type, decl.sourceName, { parameterNames: true }) : "";
  const isOff = decl.features.some(({ name, value }) => name === "docstring" && value === "0");
  const comment = featureOf(decl, "docstring")?.value.trim() ?? (isOff ? "" : withoutMarkup(decl.doc));
  return [head, comment].filter(Boolean).join("\n\n");
}
