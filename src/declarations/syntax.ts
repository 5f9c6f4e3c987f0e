// tree-sitter's parse of an outline, as plain data. Outlines repeat a great deal, so each is parsed once.
import { createRequire } from "node:module";
import type Parser from "tree-sitter";
import { countWhile } from "../../ir/index.ts";
import type { Outline } from "./outline.ts";

/** Nodes refer to the words of the outline by index. */
export type Declarator =
  | { kind: "name"; word: number }
  | { kind: "pointer" | "reference" | "array" | "group"; word: number; inner: Declarator | undefined }
  | { kind: "function"; word: number; close: number; inner: Declarator | undefined; parameters: Syntax[] };

/** A declaration or a parameter. */
export interface Syntax {
  typeWord: number;
  declarators: { declarator: Declarator; first: number; last: number }[];
}

/** The index of the first word that does not fit. */
export type SyntaxFailure = number;

/** As a member, a declaration cannot be mistaken for an expression. */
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

class Failure {
  constructor(readonly word: number) {}
}

class Converter {
  #starts: number[] = [];

  constructor(words: string[]) {
    let offset = PREFIX.length;
    for (const word of words) {
      this.#starts.push(offset);
      offset += word.length + 1;
    }
  }

  wordAt(offset: number): number {
    return Math.max(0, countWhile(this.#starts, (start) => start <= offset) - 1);
  }

  declaration(node: Parser.SyntaxNode): Syntax {
    const [type, ...declarators] = node.namedChildren;
    if (
      !type ||
      !/^(field|parameter)_declaration$/.test(node.type) ||
      !/^(primitive_type|type_identifier)$/.test(type.type)
    ) {
      throw new Failure(this.wordAt(node.startIndex));
    }
    return {
      typeWord: this.wordAt(type.startIndex),
      declarators: declarators.map((each) => ({
        declarator: this.#declarator(each),
        first: this.wordAt(each.startIndex),
        last: this.wordAt(each.endIndex - 1),
      })),
    };
  }

  #declarator(node: Parser.SyntaxNode): Declarator {
    const word = this.wordAt(node.startIndex);
    const last = this.wordAt(node.endIndex - 1);
    const kind = node.type.replace(/^abstract_|_declarator$/g, "");
    if (kind === "identifier" || kind === "field_identifier") return { kind: "name", word };
    const children = [...node.namedChildren];
    const list = kind === "function" ? children.pop() : undefined;
    const inner = children[0] && this.#declarator(children[0]);
    if (kind === "pointer" || kind === "reference") return { kind, word, inner };
    if (kind === "array") return { kind, word: last - 1, inner };
    if (kind === "parenthesized") return { kind: "group", word, inner };
    if (list?.type !== "parameter_list") throw new Failure(word);
    const parameters = list.namedChildren.map((parameter) => this.declaration(parameter));
    return { kind: "function", word: this.wordAt(list.startIndex), close: last, inner, parameters };
  }
}

function firstError(node: Parser.SyntaxNode): Parser.SyntaxNode {
  const child = node.children.find((each) => each.hasError || each.isMissing);
  return child && node.type !== "ERROR" ? firstError(child) : node;
}

function parse(text: string, words: string[]): Syntax | SyntaxFailure {
  parser ??= loadParser();
  const source = `${PREFIX}${text} };`;
  const { rootNode } = parser.parse(source, undefined, { bufferSize: source.length + 1 });
  const converter = new Converter(words);
  if (rootNode.hasError) return converter.wordAt(firstError(rootNode).startIndex);
  const [member, second] = rootNode.firstChild?.lastChild?.namedChildren ?? [];
  try {
    return member && !second ? converter.declaration(member) : 0;
  } catch (error) {
    if (error instanceof Failure) return error.word;
    throw error;
  }
}

const parsed = new Map<string, Syntax | SyntaxFailure>();

export function parseOutline({ words }: Outline): Syntax | SyntaxFailure {
  const text = words.join(" ");
  let result = parsed.get(text);
  if (result === undefined) {
    result = parse(text, words);
    parsed.set(text, result);
  }
  return result;
}
