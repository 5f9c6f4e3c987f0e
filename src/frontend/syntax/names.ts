// The syntax of a name, which in C++ has scopes, template arguments and operators: ::a::b<c, d>::operator+=.
import { words } from "../../../ir/index.ts";
import { LIMITS } from "../limits.ts";
import { Kind, OPERATOR_WORDS, type Span, skipGroup, spell, textAt, tokenAt, within } from "../preprocessor/token.ts";

export interface NamePart {
  name: string;
  /** Between the angle brackets. */
  args?: Span;
  /** The type in "operator T". */
  conversion?: Span;
  /** The expression in decltype(x)::. */
  operand?: Span;
}

export interface QualifiedName {
  isGlobal: boolean;
  parts: NamePart[];
  span: Span;
  end: number;
}

/** These cannot be scopes, so in `const ::a` the "::" starts a new name. */
const KEYWORDS = words(
  "const volatile void bool char short int long signed unsigned float double using friend static inline virtual extern typedef typename public protected private return namespace",
);

// angles = "<" (angles | token)* ">"
/** The index after the ">" that closes the "<" at `open`, or -1. */
export function anglesEnd(span: Span, open: number): number {
  if (textAt(span, open) !== "<") return -1;
  for (let i = open, depth = 0; i < span.end && depth <= LIMITS.nesting.most; i = skipGroup(span, i)) {
    const { kind, text } = tokenAt(span, i);
    if (kind !== Kind.Punctuator) continue;
    // After a number or a parenthesis, "<" is a comparison.
    if (text === "<" && (i === open || tokenAt(span, i - 1).kind === Kind.Name)) depth++;
    else if (text === ">" && --depth === 0) return i + 1;
    else if (";)]}".includes(text)) break;
  }
  return -1;
}

// arguments = argument ("," argument)*
/**
 * Splits at the commas that are in no brackets, so `map<K, V>, int` has two parts. With `areExpressions`, `a < b, c >
 * d` has two as well: angle brackets count only when "::" or "(" follows them.
 */
export function splitArguments(span: Span, areExpressions = false): Span[] {
  const parts: Span[] = [];
  let start = span.start;
  for (let i = start; i < span.end; ) {
    const close = i > span.start && tokenAt(span, i - 1).kind === Kind.Name ? anglesEnd(span, i) : -1;
    const isBracket = close > 0 && (!areExpressions || ["::", "("].includes(textAt(span, close)));
    if (textAt(span, i) === ",") {
      parts.push(within(span, start, i));
      start = i + 1;
    }
    i = isBracket ? close : skipGroup(span, i);
  }
  return start < span.end ? [...parts, within(span, start, span.end)] : parts;
}

export function startsName(span: Span, index: number, isCxx: boolean): boolean {
  const { kind, text } = tokenAt(span, index);
  return kind === Kind.Name || (isCxx && text === "::" && tokenAt(span, index + 1).kind === Kind.Name);
}

// operator-name = "operator" (operator-symbol | ("new" | "delete") ("[" "]")? | '""' name | type-name)
/** `start` is the index after the keyword. Gives the index after the name too. */
function operatorPart(span: Span, start: number): [NamePart, number] {
  const first = tokenAt(span, start);
  let end = first.text === "(" ? start + 2 : start + 1;
  const isConversion =
    startsName(span, start, true) && !/^(new|delete|co_await)$/.test(first.text) && !OPERATOR_WORDS.has(first.text);
  const stops = (index: number) =>
    ["(", ";", ""].includes(textAt(span, index)) ||
    (!isConversion && textAt(span, index) === "<" && anglesEnd(span, index) > 0);
  while (!stops(end)) end = isConversion && anglesEnd(span, end) > 0 ? anglesEnd(span, end) : end + 1;
  const rest = within(span, start, end);
  if (isConversion) return [{ name: `operator ${spell(rest)}`, conversion: rest }, end];
  const text = OPERATOR_WORDS.get(first.text) ?? spell(rest).replace(/\s|"/g, "");
  return [{ name: `operator${/^\w/.test(text) ? " " : ""}${text}` }, end];
}

// qualified-name = "::"? name-part ("::" "template"? name-part)*
// name-part      = ("~"? name | operator-name | "decltype" "(" expression ")") angles?
export function readName(span: Span, start: number, isCxx: boolean): QualifiedName {
  const isGlobal = isCxx && textAt(span, start) === "::";
  const parts: NamePart[] = [];
  let i = isGlobal ? start + 1 : start;
  for (;;) {
    if (isCxx && parts.length > 0 && textAt(span, i) === "template") i++;
    const text = textAt(span, i);
    let part: NamePart = { name: text === "~" ? `~${textAt(span, ++i)}` : text };
    i++;
    if (isCxx && text === "operator") [part, i] = operatorPart(span, i);
    else if (isCxx && /^(__)?(decltype|typeof(__)?)$|^_Atomic$/.test(text) && textAt(span, i) === "(") {
      part.operand = within(span, i + 1, skipGroup(span, i) - 1);
      i = skipGroup(span, i);
    }
    const close = isCxx ? anglesEnd(span, i) : -1;
    if (close > 0) [part.args, i] = [within(span, i + 1, close - 1), close];
    parts.push(part);
    const goesOn =
      isCxx &&
      textAt(span, i) === "::" &&
      !KEYWORDS.has(text) &&
      (tokenAt(span, i + 1).kind === Kind.Name || textAt(span, i + 1) === "~");
    if (!goesOn) return { isGlobal, parts, span: within(span, start, i), end: i };
    i++;
  }
}

export function nameEnd(span: Span, start: number, isCxx: boolean): number {
  return isCxx || textAt(span, start) === "~" ? readName(span, start, isCxx).end : start + 1;
}

export function lastName(span: Span, start: number, isCxx: boolean): string {
  return isCxx ? (readName(span, start, isCxx).parts.at(-1)?.name ?? "") : textAt(span, start);
}
