// Finds each $typemap(method, pattern) in a typemap's code, and reads its pattern. The typemap pass expands them.
import { Attribute, type Parameter, TypemapUse } from "../../../ir/index.ts";
import { Lexer } from "../preprocessor/lexer.ts";
import { SplicedText } from "../preprocessor/sources.ts";
import { Kind, type Span, skipGroup, spanOf, spell, Token, textAt, within } from "../preprocessor/token.ts";
import { readParameters } from "../semantics/declarators.ts";
import type { DeclarationContext } from "../semantics/unit.ts";
import { splitArguments } from "../syntax/names.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import { inDirective } from "./patterns.ts";

const START = "$typemap(";

/** The text from `start` to the parenthesis that closes the use. With none, it is the rest of the line. */
function useAt(code: string, start: number): string {
  let depth = 0;
  for (const { 0: mark, index } of code.slice(start).matchAll(/"(?:\\.|[^"\\\n])*"|[()]/g)) {
    if (mark === "(") depth++;
    else if (mark === ")" && --depth === 0) return code.slice(start, start + index + 1);
  }
  return /.*/.exec(code.slice(start))?.[0] ?? START;
}

/** C lexes $*1_type as three tokens. Here it is one name, so that it can stand where a type does. */
function tokensOf(text: string, at: number): Span {
  const lexed = new Lexer(new SplicedText(text), { base: 0, fixedAt: at, unterminated() {} }).rest();
  const tokens: Token[] = [];
  for (const token of lexed) {
    const [dollar, operator] = tokens.slice(-2);
    if (dollar?.text === "$" && operator && /^[*&]$/.test(operator.text))
      tokens.splice(-2, 2, new Token(Kind.Name, `$${operator.text}${token.text}`, at, dollar.flags));
    else tokens.push(token);
  }
  return spanOf(tokens);
}

function parametersIn(context: DeclarationContext, pattern: Span): Parameter[] {
  const isList = textAt(pattern, pattern.start) === "(" && skipGroup(pattern, pattern.start) === pattern.end;
  try {
    const list = isList ? within(pattern, pattern.start + 1, pattern.end - 1) : pattern;
    return list.start < list.end ? readParameters(inDirective(context), list, true).parameters : [];
  } catch (error) {
    // As in SWIG, this matters only where the typemap is used.
    if (error instanceof Unreadable) return [];
    throw error;
  }
}

// use = "$typemap(" method (":" attribute)? "," pattern ("," name "=" value)* ")"
function readUse(context: DeclarationContext, text: string, at: number): TypemapUse {
  const [head, pattern, ...pairs] = text.endsWith(")")
    ? splitArguments(tokensOf(text.slice(START.length, -1), at))
    : [];
  const [method = "", attribute = ""] = head ? spell(head).split(/ ?: ?/) : [];
  const variables = pairs.map((pair) => {
    const [, name = "", value = ""] = /^\$?(.*?) ?= ?(.*)$/s.exec(spell(pair)) ?? [];
    return new Attribute({ name, value: value.replace(/^"(.*)"$/s, "$1") });
  });
  const isWellFormed = pattern && variables.every(({ name }) => name);
  return new TypemapUse({
    text,
    method,
    attribute,
    variables,
    parameters: isWellFormed ? parametersIn(context, pattern) : [],
  });
}

/** `at` is the position of the directive that holds these texts. */
export function usesIn(context: DeclarationContext, codes: readonly string[], at: number): TypemapUse[] {
  const texts = codes.flatMap((code) => [...code.matchAll(/\$typemap\(/g)].map(({ index }) => useAt(code, index)));
  return [...new Set(texts)].map((text) => readUse(context, text, at));
}
