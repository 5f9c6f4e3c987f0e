// The one place where tokens are normalised for tree-sitter.
//
// tree-sitter-cpp is a highlighting grammar. It knows no typedef names, takes C names such as "class" for keywords,
// and rejects much that compilers accept. So it is shown only a declaration's outline:
//
//   extern const unsigned long *__attribute__((x)) f(struct s { int a; } *p, size_t n[2 * N]) { ... }
//                int           *                   x(int                  *x, x      x[     ]) ;
//
// Modifiers, expressions and bodies are left out, and the reader takes them from the tokens between those shown.
import { Kind, type Span, skipGroup, textAt, tokenAt } from "../preprocessor/token.ts";
import { modifierEnd, skipModifiers } from "./modifiers.ts";
import { isTagKeyword, readTagHead } from "./tag-head.ts";
import { isTypeWord, TYPEOF } from "./type-words.ts";

export interface Outline {
  words: string[];
  /** For each word, the index of the token that it stands for. A word that the source lacks has -1. */
  shown: number[];
}

export interface OutlineOptions {
  isCxx: boolean;
  /** A parameter list, with no parentheses around it, and not a declaration. */
  asParameters?: boolean;
  /** The names that a constructor may have here. */
  constructors?: readonly string[] | undefined;
}

/** The index of the comma, semicolon or closing bracket that ends the expression at `start`. */
export function expressionEnd(span: Span, start: number): number {
  let i = start;
  while (i < span.end && !(tokenAt(span, i).kind === Kind.Punctuator && ",;)]}".includes(textAt(span, i))))
    i = skipGroup(span, i);
  return i;
}

function isSpecialMember(span: Span, { isCxx, constructors }: OutlineOptions): boolean {
  const first = skipModifiers(span, span.start, isCxx);
  if (!constructors) return false;
  if (textAt(span, first) === "~") return true;
  return (
    constructors.includes(textAt(span, first)) &&
    textAt(span, first + 1) === "(" &&
    !"*&".includes(textAt(span, first + 2))
  );
}

export function outlineOf(span: Span, options: OutlineOptions): Outline {
  const { isCxx, asParameters } = options;
  const outline: Outline = { words: [], shown: [] };
  const show = (word: string, index: number) => {
    outline.words.push(word);
    outline.shown.push(index);
  };
  if (asParameters) for (const word of ["int", "x", "("]) show(word, -1);
  else if (isSpecialMember(span, options)) show("int", -1);
  let inBuiltin = false;
  for (let i = span.start; i < span.end; ) {
    const { kind } = tokenAt(span, i);
    const text = textAt(span, i);
    const afterModifier = modifierEnd(span, i, isCxx);
    if (afterModifier > i) {
      i = afterModifier;
      continue;
    }
    const isBuiltin = kind === Kind.Name && isTypeWord(text, isCxx);
    let next = i + 1;
    if (isBuiltin) {
      if (!inBuiltin) show("int", i);
    } else if (kind === Kind.Name || (text === "~" && options.constructors)) {
      if (isTagKeyword(text)) next = readTagHead(span, i, isCxx).end;
      else if (TYPEOF.has(text) && textAt(span, next) === "(") next = skipGroup(span, next);
      const isType = next > i + 1 || outline.words.length === 0;
      if (text === "~") next++;
      show(isType ? "int" : "x", i);
    } else if (text === "[") {
      next = skipGroup(span, i);
      show("[", i);
      show("]", next - 1);
    } else if (text === "=" || text === ":") next = expressionEnd(span, next);
    else if (text === "{" && skipGroup(span, i) === span.end && !asParameters) {
      show(";", i);
      next = span.end;
    } else {
      // tree-sitter takes "int ..." for a parameter pack.
      if (text === "..." && !"(,".includes(outline.words.at(-1) ?? "")) show(",", -1);
      show(kind === Kind.Punctuator ? text : "@", i);
    }
    inBuiltin = isBuiltin;
    i = next;
  }
  if (asParameters) for (const word of [")", ";"]) show(word, -1);
  return outline;
}
