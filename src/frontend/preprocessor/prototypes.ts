// Recognises the name in a prototype that an interface file gives for a header's macro, as in `void CLEAR(struct s *p);`.
// That name must not be expanded, although the header has been read by then.

import { words } from "../../../ir/index.ts";
import type { Macro } from "./macro.ts";
import { Kind, type Token } from "./token.ts";

const QUALIFIERS = words("extern static inline const volatile * & ::");
const TYPE_WORD = /^(void|_?[Bb]ool|char|short|int|long|float|double|signed|unsigned)$/;
const NO_TYPE = words(
  "return else do goto case typedef sizeof throw new delete using namespace struct union enum class",
);
/** `int x`, `struct s *`, `size_t`, `int (*f)(int)` or `...`, but not `name`, `(int x)` or `1`. */
const PARAMETER = /^(\.\.\.|\w+_t|[A-Za-z_][\w:<>]*[\s*&]+[\w\s*&:<>()[\],]*)$/;

/** Whether the declaration so far is a type, and has no name yet. */
function endsWithType(tokens: readonly Token[]): boolean {
  const texts: string[] = [];
  for (let i = tokens.length - 1; i >= 0 && texts.length < 8; i--) {
    const { kind, text } = tokens[i] as Token;
    const isOnEarlierDirective = kind === Kind.Verbatim || kind === Kind.String || kind === Kind.Directive;
    if (isOnEarlierDirective || tokens[i - 1]?.kind === Kind.Directive || [";", "{", "}", ":"].includes(text)) break;
    if (!QUALIFIERS.has(text) && tokens[i + 1]?.text !== "::") texts.unshift(text);
  }
  const [first = "", second] = texts;
  if (texts.length === 2 && /^(struct|union|enum|class)$/.test(first)) return /^\w+$/.test(second ?? "");
  if (texts.length === 1) return /^[A-Za-z_]\w*$/.test(first) && !NO_TYPE.has(first);
  return texts.length > 0 && texts.every((text) => TYPE_WORD.test(text));
}

/** `before` is the output so far, and `after` the text that follows the macro's name. */
export function isDeclaredHere(macro: Macro, before: readonly Token[], after: string): boolean {
  if (!macro.parameters) return /^\s*;/.test(after) && macro.body.length > 1 && endsWithType(before);
  const list = /^\s*\(([^;{}"]*)\)\s*;/.exec(after.replace(/\/\*.*?\*\/|\/\/.*/g, " "))?.[1]?.trim();
  if (list === undefined) return false;
  const parameters = list.replace(/\)\s*\([^()]*\)/g, ")").split(",");
  const isParameter = (text: string) => TYPE_WORD.test(text) || PARAMETER.test(text);
  return (list === "" || parameters.every((text) => isParameter(text.trim()))) && endsWithType(before);
}
