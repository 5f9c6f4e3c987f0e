// What a template declaration says before any argument is known: its parameters, its kind and its name.

import { Kind, type Span, skipGroup, textAt, tokenAt, within } from "../preprocessor/token.ts";
import { saysFriend } from "./class-parts.ts";
import { templateHeadEnd } from "./constraints.ts";
import { declaredNames } from "./declared-names.ts";
import { skipModifiers } from "./modifiers.ts";
import { anglesEnd, type QualifiedName, readName, splitArguments } from "./names.ts";
import { isTagKeyword, readTagHead } from "./tag-head.ts";
import { isTypeWord } from "./type-words.ts";

export interface TemplateParameter {
  name: string;
  kind: "type" | "value" | "template";
  isPack: boolean;
  /** The type of a value parameter. */
  type: Span;
  defaultArgument: Span | undefined;
}

export interface TemplateHead {
  kind: "class" | "alias" | "function" | "concept";
  name: string;
  /** For a class, the whole name: the `ns::Box<T *>` of `struct ns::Box<T *>`. */
  tagName: QualifiedName | undefined;
  parameters: TemplateParameter[];
  /** From the keyword "template" to the end of the parameters and any requires clause. */
  head: Span;
  /** What follows that "requires". */
  constraint: Span | undefined;
  /** The declaration after the parameters and constraints. */
  span: Span;
  /** The position of that declaration's first token that is not a modifier. */
  at: number;
}

// template-parameter = ("class" | "typename" | "template" angles "class" | type-name) "..."? name? ("=" argument)?
function readParameter(whole: Span): TemplateParameter {
  let equals = whole.start;
  while (equals < whole.end && textAt(whole, equals) !== "=")
    equals = Math.max(anglesEnd(whole, equals), skipGroup(whole, equals));
  const first = textAt(whole, whole.start);
  const last = tokenAt(whole, equals - 1);
  const isNamed =
    equals - whole.start > 1 &&
    last.kind === Kind.Name &&
    !isTypeWord(last.text, true) &&
    !/^(class|typename)$/.test(last.text) &&
    textAt(whole, equals - 2) !== "::";
  const isPack = textAt(whole, equals - (isNamed ? 2 : 1)) === "...";
  const type = within(whole, whole.start, equals - Number(isNamed) - Number(isPack));
  const isType = type.end === type.start + 1 && (first === "class" || first === "typename");
  const defaultArgument = equals < whole.end ? within(whole, equals + 1, whole.end) : undefined;
  return {
    name: isNamed ? last.text : "",
    kind: first === "template" ? "template" : isType ? "type" : "value",
    isPack,
    type,
    defaultArgument,
  };
}

// template-declaration = "template" "<" (template-parameter ("," template-parameter)*)? ">"
//                        requires-clause? declaration
/**
 * Undefined if it declares nothing to bind: an explicit instantiation, a friend, a specialisation of a
 * function, or a member that is defined outside its class.
 */
export function readTemplateHead(whole: Span, inClass: boolean): TemplateHead | undefined {
  const close = anglesEnd(whole, whole.start + 1);
  const span = within(whole, templateHeadEnd(whole, whole.start), whole.end);
  const first = skipModifiers(span, span.start, true);
  const keyword = textAt(span, first);
  const isFriend = saysFriend(span, first);
  if (close < 0 || isFriend || keyword === "template") return undefined;
  const head = isTagKeyword(keyword, true) ? readTagHead(span, first, true) : undefined;
  const tagName = head?.name && textAt(span, head.end) === ";" ? readName(span, head.name.start, true) : undefined;
  const kind = tagName ? "class" : keyword === "using" ? "alias" : keyword === "concept" ? keyword : "function";
  const isConstructor = inClass && textAt(span, first + 1) === "(";
  const name =
    tagName?.parts.at(-1)?.name ?? (isConstructor || keyword === "operator" ? keyword : declaredNames(span, true)[0]);
  const parameters = splitArguments(within(whole, whole.start + 2, close - 1)).map(readParameter);
  const isOutOfLine =
    kind === "function" &&
    span.tokens
      .slice(span.start, span.end)
      .some(({ text }, i, all) => text === name && all[i - 1]?.text === "::" && all[i + 1]?.text === "(");
  if (!name || isOutOfLine || (kind === "function" && parameters.length === 0)) return undefined;
  const start = kind === "function" ? span.start : first;
  return {
    kind,
    name,
    tagName,
    parameters,
    head: within(whole, whole.start, span.start),
    constraint: span.start > close ? within(whole, close + 1, span.start) : undefined,
    span: within(span, start, span.end),
    at: tokenAt(span, first).at,
  };
}
