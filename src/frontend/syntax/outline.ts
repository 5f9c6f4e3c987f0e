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
import { readFunctionSuffix } from "./function-suffix.ts";
import { modifierEnd, skipModifiers } from "./modifiers.ts";
import { anglesEnd, nameEnd, readName, startsName } from "./names.ts";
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
  while (i < span.end && !(tokenAt(span, i).kind === Kind.Punctuator && ",;)]}".includes(textAt(span, i)))) {
    // The comma in std::map<K, V>() ends nothing.
    const close = textAt(span, i) === "<" && tokenAt(span, i - 1).kind === Kind.Name ? anglesEnd(span, i) : -1;
    i = close > 0 && ["(", "{", "::", ")", ";", ",", ""].includes(textAt(span, close)) ? close : skipGroup(span, i);
  }
  return i;
}

/** Whether the declaration is of a constructor, a destructor or a conversion, which have no type before their names. */
function isSpecialMember(span: Span, { isCxx, constructors = [] }: OutlineOptions): boolean {
  const first = skipModifiers(span, span.start, isCxx);
  const { parts, end } = readName(span, first, isCxx);
  const [name = "", scope] = parts.map((part) => part.name).reverse();
  if (textAt(span, end) !== "(") return false;
  if (name.startsWith("~") || parts.at(-1)?.conversion) return true;
  const isGrouping = "*&".includes(textAt(span, end + 1)) || ["(", "["].includes(textAt(span, skipGroup(span, end)));
  return (scope === undefined ? constructors.includes(name) : scope === name) && !isGrouping;
}

/** Whether the parentheses at `open` hold a C++ initialiser, as in `int x(3)`, and not parameters. */
function isInitialiser(span: Span, open: number): boolean {
  const { kind, text } = tokenAt(span, open + 1);
  return kind !== Kind.Name
    ? ![")", "...", "::", "["].includes(text)
    : /^(true|false|nullptr|new|sizeof|this)$/.test(text);
}

// outline = ("int" | "x" | "*" | "&" | "&&" | "(" | ")" | "[" "]" | "," | "...")* ";"
/** A token that has no place in a declaration is shown too, so that tree-sitter fails at it. */
export function outlineOf(span: Span, options: OutlineOptions): Outline {
  const { isCxx, asParameters } = options;
  const outline: Outline = { words: [], shown: [] };
  const show = (word: string, index: number) => {
    outline.words.push(word);
    outline.shown.push(index);
  };
  if (asParameters) for (const word of ["int", "x", "("]) show(word, -1);
  else if ((isCxx || options.constructors) && isSpecialMember(span, options)) show("int", -1);
  let inBuiltin = false;
  let depth = 0;
  for (let i = span.start; i < span.end; ) {
    const { kind } = tokenAt(span, i);
    const text = textAt(span, i);
    const afterModifier = kind === Kind.Name || text === "[" ? modifierEnd(span, i, isCxx) : i;
    if (afterModifier > i) {
      i = afterModifier;
      continue;
    }
    const isBuiltin = kind === Kind.Name && isTypeWord(text, isCxx);
    let next = i + 1;
    if (isBuiltin) {
      if (!inBuiltin) show("int", i);
    } else if (startsName(span, i, isCxx) || (text === "~" && (isCxx || options.constructors))) {
      const isTag = isTagKeyword(text, isCxx);
      const isSpecifier = isTag || (textAt(span, next) === "(" && TYPEOF.has(text));
      if (isTag) next = readTagHead(span, i, isCxx).end;
      else next = isSpecifier && !isCxx ? skipGroup(span, next) : nameEnd(span, i, isCxx);
      const isMemberPointer = isCxx && textAt(span, next) === "::" && textAt(span, next + 1) === "*";
      if (isMemberPointer) next += 2;
      show(isMemberPointer ? "*" : isSpecifier || outline.words.length === 0 ? "int" : "x", i);
      if (isCxx && !asParameters && depth === 0 && outline.words.at(-1) === "x") {
        if (textAt(span, next) === "{" || (textAt(span, next) === "(" && isInitialiser(span, next)))
          next = skipGroup(span, next);
      }
    } else if (text === ")" && isCxx) {
      show(text, i);
      next = readFunctionSuffix(span, next).end;
    } else if (text === "[") {
      next = skipGroup(span, i);
      show("[", i);
      show("]", next - 1);
    } else if (text === "=" || text === ":") next = expressionEnd(span, next);
    else if (text === "{" && textAt(span, skipGroup(span, i)) === ";" && isCxx) next = skipGroup(span, i);
    else if (text === "{" && !asParameters) {
      show(";", i);
      next = span.end;
    } else {
      // tree-sitter takes "int ..." for a parameter pack.
      if (text === "..." && !"(,".includes(outline.words.at(-1) ?? "")) show(",", -1);
      show(kind === Kind.Punctuator ? text : "@", i);
    }
    if (text === "(") depth++;
    else if (text === ")") depth--;
    inBuiltin = isBuiltin;
    i = next;
  }
  if (asParameters) for (const word of [")", ";"]) show(word, -1);
  return outline;
}

/** How deeply the declarators of an outline nest, counting each pointer, array and pair of parentheses. */
export function nestingOf(words: string[]): number {
  let [depth, run, deepest] = [0, 0, 0];
  for (const word of words) {
    if (word === "(") depth++;
    if (word === ")") depth--;
    run = word === "," ? 0 : "*&[(".includes(word) ? run + 1 : run;
    deepest = Math.max(deepest, depth + run);
  }
  return deepest;
}
