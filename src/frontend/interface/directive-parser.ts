// Matches a directive against grammar.ohm, and gives a tree of its named parts, each a span of tokens.
import type * as ohm from "ohm-js";
import { countWhile, words } from "../../../ir/index.ts";
import { stringContents } from "../constants/literals.ts";
import { LIMITS } from "../limits.ts";
import { isOpener, Kind, type Span, skipGroup, spell, textAt, tokenAt, within } from "../preprocessor/token.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import recipe from "./grammar.ohm";

/** The rules of the grammar that become nodes. */
const CAPTURED = words(`
  Options Option Key Value Name Quoted Word Declarator Target TargetName Parameters Qualifiers Source Pattern Single Locals Code`);

/** The tokens that one rule of the grammar matched. */
export class DirectiveNode {
  readonly rule: string;
  readonly span: Span;
  readonly children: DirectiveNode[];

  constructor(rule: string, span: Span, children: DirectiveNode[]) {
    this.rule = rule;
    this.span = span;
    this.children = children;
  }

  all(rule: string): DirectiveNode[] {
    return this.children.filter((child) => child.rule === rule);
  }

  first(rule: string): DirectiveNode | undefined {
    return this.children.find((child) => child.rule === rule);
  }

  get at(): number {
    return tokenAt(this.span, this.span.start).at;
  }

  /** Without its brackets. */
  get inside(): Span {
    return within(this.span, this.span.start + 1, this.span.end - 1);
  }

  /** The contents of its strings or of its %{ %} block. For anything else, its tokens as they were written. */
  get text(): string {
    const tokens = this.span.tokens.slice(this.span.start, this.span.end);
    if (tokens.length === 1 && tokens[0]?.kind === Kind.Verbatim) return tokens[0].text;
    if (!tokens.every(({ kind }) => kind === Kind.String))
      return spell(this.span, textAt(this.span, this.span.start) === "{");
    // SWIG keeps an escape that C does not have, such as the \d of a regular expression.
    return tokens
      .map(({ text }) =>
        stringContents(text.replace(/\\(.)/gs, (whole, next) => (/["'\\nrt]/.test(next) ? whole : `\\${whole}`))),
      )
      .join("");
  }
}

/** A node as the grammar gives it, with offsets in the matched text in place of tokens. */
interface Captured {
  rule: string;
  from: number;
  to: number;
  children: Captured[];
}

let loaded: { grammar: ohm.Grammar; semantics: ohm.Semantics } | undefined;

function load(): NonNullable<typeof loaded> {
  // Ohm builds tables as it loads, which a plain header need not wait for. Its types leave makeRecipe out.
  const { makeRecipe }: { makeRecipe(recipe: string): ohm.Grammar } = require("ohm-js");
  const grammar = makeRecipe(recipe);
  const inside = (children: ohm.Node[]): Captured[] => children.flatMap((child) => child.captured());
  const semantics = grammar.createSemantics().addOperation<Captured[]>("captured", {
    _terminal: () => [],
    _iter: (...children) => inside(children),
    _nonterminal(...children) {
      const { ctorName: rule, source } = this;
      if (rule === "Item" || rule === "Group") return [];
      if (!CAPTURED.has(rule)) return inside(children);
      return [{ rule, from: source.startIdx, to: source.endIdx, children: inside(children) }];
    },
  });
  return { grammar, semantics };
}

const matches = new Map<string, Captured[] | { offset: number }>();

function match(text: string, rule: string): Captured[] | { offset: number } {
  let result = matches.get(`${rule} ${text}`);
  if (!result) {
    loaded ??= load();
    const matched = loaded.grammar.match(text, rule);
    const offset = matched.failed() ? matched.getRightmostFailurePosition() : -1;
    result = offset < 0 ? (loaded.semantics(matched).captured() as Captured[]) : { offset };
    matches.set(`${rule} ${text}`, result);
  }
  return result;
}

export function parseDirective(span: Span, rule: string): DirectiveNode {
  const pieces: { text: string; offset: number; start: number; end: number }[] = [];
  const name = tokenAt(span, span.start);
  let [offset, depth] = [0, 0];
  for (let start = span.start; start < span.end; ) {
    const { kind } = tokenAt(span, start);
    // Ohm is slow, so names, strings and code are blanked out. Directives that differ only in those share one match.
    let text = textAt(span, start);
    const isBlock = text === "{" && rule !== "Apply" && skipGroup(span, start) > start + 1;
    if (isBlock) text = "{}";
    else if (kind === Kind.Verbatim) text = "%{%}";
    else if (kind === Kind.String) text = '""';
    else if (kind === Kind.Directive) text = "%x";
    else if (kind !== Kind.Punctuator ? text !== "operator" : text.length > 1) text = text === ">>" ? "> >" : "x";
    depth += isOpener(text) || text === "<" ? 1 : ")]}>".includes(text) ? -1 : 0;
    if (depth > LIMITS.nesting.most / 8) throw new Unreadable(`${name.text} nests brackets too deeply`, name.at);
    const end = isBlock ? skipGroup(span, start) : start + 1;
    pieces.push({ text, offset, start, end });
    offset += text.length + 1;
    start = end;
  }
  const pieceAt = (position: number) => pieces[countWhile(pieces, (piece) => piece.offset <= position) - 1];
  const result = match(pieces.map(({ text }) => text).join(" "), rule);
  if (!Array.isArray(result)) {
    const token = tokenAt(span, pieceAt(result.offset)?.start ?? span.start);
    const where =
      result.offset >= offset - 1 ? "it ends too soon" : `'${token.text.slice(0, 40)}' is not expected here`;
    throw new Unreadable(`${name.text} cannot be read: ${where}`, token.at);
  }
  const build = ({ rule: each, from, to, children }: Captured): DirectiveNode => {
    // A match may start at the space before its first piece.
    const start = pieceAt(from + 1)?.start ?? span.start;
    return new DirectiveNode(
      each,
      within(span, start, to > from ? (pieceAt(to - 1)?.end ?? start) : start),
      children.map(build),
    );
  };
  return new DirectiveNode(rule, span, result.map(build));
}
