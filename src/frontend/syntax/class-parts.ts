// The syntax that only a C++ class has: its bases, its access labels and its friends.
import { Access } from "../../../ir/index.ts";
import { type Span, textAt } from "../preprocessor/token.ts";
import { type QualifiedName, readName } from "./names.ts";
import { isTagKeyword, readTagHead } from "./tag-head.ts";

const ACCESS = new Map([
  ["public", Access.PUBLIC],
  ["protected", Access.PROTECTED],
  ["private", Access.PRIVATE],
]);

// access-specifier = "public" | "protected" | "private"
export const accessAt = (span: Span, index: number) => ACCESS.get(textAt(span, index));

export interface BaseSpecifier {
  /** Undefined when it is not written, so that the class's keyword decides. */
  access: Access | undefined;
  isVirtual: boolean;
  name: QualifiedName;
}

// base-specifier = ("virtual" | access-specifier)* qualified-name
export function readBaseSpecifier(span: Span): BaseSpecifier {
  let access: Access | undefined;
  let isVirtual = false;
  let i = span.start;
  for (; textAt(span, i) === "virtual" || accessAt(span, i) !== undefined; i++) {
    isVirtual ||= textAt(span, i) === "virtual";
    access = accessAt(span, i) ?? access;
  }
  return { access, isVirtual, name: readName(span, i, true) };
}

/** Whether "friend" is among the modifiers of a declaration, which end at the index `end`. */
export function saysFriend(span: Span, end: number): boolean {
  return span.tokens.slice(span.start, end).some(({ text }) => text === "friend");
}

// friend-class = "friend" (tag-specifier | qualified-name) ";"
/** `first` is the index after the modifiers. */
export function isFriendClass(span: Span, first: number): boolean {
  if (!saysFriend(span, first)) return false;
  const { end } = isTagKeyword(textAt(span, first), true)
    ? readTagHead(span, first, true)
    : readName(span, first, true);
  return textAt(span, end) === ";";
}
