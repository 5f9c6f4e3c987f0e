// tree-sitter's parse of an outline, as plain data. Outlines repeat a great deal, so each is parsed once.
import { createRequire } from "node:module";
import type Parser from "tree-sitter";
import type { Outline } from "./outline.ts";

/** Nodes refer to the words of the outline by index. */
export type DeclaratorNode =
  | { kind: "name"; word: number }
  | { kind: "pointer" | "reference" | "array" | "group"; word: number; inner: DeclaratorNode | undefined }
  | { kind: "function"; word: number; close: number; inner: DeclaratorNode | undefined; parameters: DeclarationNode[] };

/** A declaration or a parameter. */
export interface DeclarationNode {
  typeWord: number;
  declarators: { declarator: DeclaratorNode; first: number; last: number }[];
}

/** The index of the first word that does not fit. */
export type SyntaxFailure = number;

/** An outline is parsed as a member of a struct, where `x * x;` cannot be mistaken for an expression. */
const PREFIX = "struct { ";

let parser: Parser | undefined;

function loadParser(): Parser {
  // These are native modules, which stay outside the bundle.
  const load = createRequire(import.meta.url);
  const TreeSitter: typeof Parser = load("tree-sitter");
  const loaded = new TreeSitter();
  // Without the node type list, the binding does not spend time on a class for each node type.
  loaded.setLanguage(Object.assign(load("tree-sitter-cpp"), { nodeTypeInfo: undefined }));
  return loaded;
}

class Failure {}

/**
 * Reads the tree from its S-expression, which takes one call into the native module where a walk takes several for
 * each node. The nodes come in the order of the words, so counting gives each its place.
 */
class Converter {
  /** The next word of the outline. */
  word = 0;
  private words: string[];
  /** "(" and the type of each node, and ")" where one ends. */
  private marks: string[];
  private next = 0;

  constructor(words: string[], tree: string) {
    this.words = words;
    this.marks = tree.slice(tree.indexOf("(field_declaration ")).match(/\(\w+|\)/g) ?? [];
  }

  private take(): string {
    return this.marks[this.next++] ?? ")";
  }

  private expect(...marks: string[]): void {
    if (!marks.includes(this.take())) throw new Failure();
  }

  private passWord(...words: string[]): number {
    if (!words.includes(this.words[this.word] ?? "")) throw new Failure();
    return this.word++;
  }

  private inner(): DeclaratorNode | undefined {
    const mark = this.marks[this.next];
    return mark === ")" || mark === "(parameter_list" ? undefined : this.declarator();
  }

  // outline = declaration ";"
  whole(): DeclarationNode {
    const syntax = this.declaration();
    if (this.passWord(";") !== this.words.length - 1) throw new Failure();
    return syntax;
  }

  // declaration = ("int" | "x") (declarator ("," declarator)*)?
  private declaration(): DeclarationNode {
    this.expect("(field_declaration", "(parameter_declaration");
    this.expect("(primitive_type", "(type_identifier");
    this.expect(")");
    const syntax: DeclarationNode = { typeWord: this.passWord("int", "x"), declarators: [] };
    while (this.marks[this.next] !== ")") {
      if (syntax.declarators.length > 0) this.passWord(",");
      const first = this.word;
      syntax.declarators.push({ declarator: this.declarator(), first, last: this.word - 1 });
    }
    this.expect(")");
    return syntax;
  }

  private declarator(): DeclaratorNode {
    const node = this.node(this.take().replace(/^\((abstract_|field_)?|_declarator$/g, ""));
    this.expect(")");
    return node;
  }

  // declarator = "x" | ("*" | "&" | "&&") declarator? | "(" declarator ")" | declarator? "[" "]"
  //            | declarator? "(" (declaration ("," declaration)*)? ","? "..."? ")"
  private node(kind: string): DeclaratorNode {
    if (kind === "identifier") return { kind: "name", word: this.passWord("x") };
    if (kind === "pointer" || kind === "reference")
      return { kind, word: this.passWord("*", "&", "&&"), inner: this.inner() };
    if (kind === "parenthesized") {
      const group: DeclaratorNode = { kind: "group", word: this.passWord("("), inner: this.inner() };
      this.passWord(")");
      return group;
    }
    if (kind !== "array" && kind !== "function") throw new Failure();
    const inner = this.inner();
    const word = this.passWord("[", "(");
    if (kind === "array") return { kind, word: this.passWord("]") - 1, inner };
    const parameters: DeclarationNode[] = [];
    for (this.expect("(parameter_list"); this.marks[this.next] !== ")"; parameters.push(this.declaration())) {
      if (parameters.length > 0) this.passWord(",");
    }
    this.expect(")");
    while (this.words[this.word] === "," || this.words[this.word] === "...") this.word++;
    return { kind, word, close: this.passWord(")"), inner, parameters };
  }
}

function firstError(node: Parser.SyntaxNode): Parser.SyntaxNode {
  const child = node.children.find((each) => each.hasError || each.isMissing);
  return child && node.type !== "ERROR" ? firstError(child) : node;
}

function parse(text: string, words: string[]): DeclarationNode | SyntaxFailure {
  parser ??= loadParser();
  const source = `${PREFIX}${text} };`;
  const { rootNode } = parser.parse(source, undefined, { bufferSize: source.length + 1 });
  if (rootNode.hasError) return source.slice(PREFIX.length, firstError(rootNode).startIndex).split(" ").length - 1;
  const converter = new Converter(words, rootNode.toString());
  try {
    return converter.whole();
  } catch (error) {
    if (error instanceof Failure) return converter.word;
    throw error;
  }
}

const parsed = new Map<string, DeclarationNode | SyntaxFailure>();

export function parseOutline({ words }: Outline): DeclarationNode | SyntaxFailure {
  const text = words.join(" ");
  let result = parsed.get(text);
  if (result === undefined) {
    result = parse(text, words);
    parsed.set(text, result);
  }
  return result;
}
