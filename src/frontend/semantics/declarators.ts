// Builds the types that a declaration declares, by walking tree-sitter's parse of its outline.

import {
  ArrayType,
  Parameter,
  Primitive,
  pointerTo,
  qualified,
  Signature,
  spellType,
  Type,
} from "../../../ir/index.ts";
import { isCName } from "../../../ir/verify.ts";
import { typeFor } from "../constants/arithmetic.ts";
import { evaluate } from "../constants/expression.ts";
import { LIMITS, LimitError } from "../limits.ts";
import { END, Kind, type Span, skipGroup, spell, type Token, textAt, tokenAt, within } from "../preprocessor/token.ts";
import { readFunctionSuffix } from "../syntax/function-suffix.ts";
import { Modifiers, skipModifiers } from "../syntax/modifiers.ts";
import { nameEnd, readName } from "../syntax/names.ts";
import { expressionEnd, nestingOf, type Outline, type OutlineOptions, outlineOf } from "../syntax/outline.ts";
import { type DeclarationNode, type DeclaratorNode, parseOutline } from "../syntax/tree-sitter.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import { valueFrom } from "./constant-values.ts";
import { constantInteger } from "./cxx/answers.ts";
import { environmentAt, readTypeName } from "./environment.ts";
import { typeNamed } from "./lookup.ts";
import type { Declared, ParsedDeclaration, Specifiers } from "./parsed-declaration.ts";
import { Argument, Scope } from "./scope.ts";
import { readSpecifiers } from "./specifiers.ts";
import {
  addImplied,
  isSizePassing,
  unlessChanged,
  withConvention,
  withMode,
  withVectorSize,
} from "./type-attributes.ts";
import type { DeclarationContext } from "./unit.ts";

/** In words. No real declaration is longer, and tree-sitter's error recovery gets slow on such text. */
const LONGEST_OUTLINE = 20_000;

/** Reads one declaration. tree-sitter's nodes give the structure, and the tokens give the names, types and values. */
class DeclaratorReader {
  private context: DeclarationContext;
  private span: Span;
  private outline: Outline;
  private isCxx: boolean;
  readonly syntax: DeclarationNode;

  constructor(context: DeclarationContext, span: Span, options: OutlineOptions) {
    this.context = context;
    this.span = span;
    this.isCxx = context.unit.isCxx;
    this.outline = outlineOf(span, options);
    const { words } = this.outline;
    const first = tokenAt(span, span.start);
    if (words.length > LONGEST_OUTLINE) throw new Unreadable(`it is longer than ${LONGEST_OUTLINE} tokens`, first.at);
    if (words.length > LIMITS.nesting.most && nestingOf(words) > LIMITS.nesting.most) {
      throw new LimitError(LIMITS.nesting, context.unit.sources.place(first.at));
    }
    const syntax = parseOutline(this.outline);
    if (typeof syntax === "number") throw this.failure(syntax);
    this.syntax = syntax;
  }

  /** The index of the token that a word of the outline stands for, or -1. */
  private index(word: number): number {
    return this.outline.shown[word] ?? -1;
  }

  private token(word: number): Token {
    return this.index(word) < 0 ? END : tokenAt(this.span, this.index(word));
  }

  /** The index after the tokens that a word stands for. */
  private endOf(word: number): number {
    const index = this.index(word);
    const text = this.outline.words[word];
    if (text === ")" && this.isCxx) return readFunctionSuffix(this.span, index + 1).end;
    if (text === "*" && textAt(this.span, index) !== "*") return nameEnd(this.span, index, this.isCxx) + 2;
    return text === "x" ? nameEnd(this.span, index, this.isCxx) : index + 1;
  }

  /** Explains why tree-sitter rejected the outline at this word. */
  private failure(word: number): Unreadable {
    const { words } = this.outline;
    const { scope } = this.context;
    const isWord = (index: number) => words[index] === "x" || words[index] === "int";
    // Two types or two names in a row are nearly always a macro that nothing defined.
    const likelyMacro = words
      .map((_, index) => this.token(index))
      .find(({ kind, text }, index) => {
        const isCrowded =
          (isWord(index + 1) && (isWord(index + 2) || words[index + 1] === "int" || words[index + 2] === "*")) ||
          words[index - 1] === ")";
        return kind === Kind.Name && isCrowded && /[A-Z]{2}|^_/.test(text) && !scope.lookup(text, () => true);
      });
    if (likelyMacro) {
      const help = `if it is a macro, #include the header that defines it, or define it with -D${likelyMacro.text}=`;
      return new Unreadable(`'${likelyMacro.text}' is neither a type nor a macro here`, likelyMacro.at, help);
    }
    const last = tokenAt(this.span, this.span.end - 1);
    const count = (bracket: string) => words.filter((each) => each === bracket).length;
    if (words.at(-1) !== ";") {
      const missing = count("(") > count(")") ? ")" : ";";
      return new Unreadable(`a '${missing}' is missing after '${textAt(this.span, this.span.end - 1)}'`, last.at);
    }
    const token = this.token(word) === END ? last : this.token(word);
    return new Unreadable(`its syntax cannot be read at '${token.text.slice(0, 40)}'`, token.at);
  }

  // declaration = specifiers (init-declarator ("," init-declarator)*)? (";" | function-body)
  /** Reads a declaration or a parameter whose first token is at `start`. */
  read(syntax: DeclarationNode, start: number): ParsedDeclaration {
    const span = this.span;
    const typeAt = this.index(syntax.typeWord);
    const specifiers = readSpecifiers(this.context, span, start, typeAt);
    const declared: Declared[] = [];
    let from = specifiers.end;
    const { declarators } = syntax;
    for (let i = 0; i < declarators.length; i++) {
      const { declarator, first, last } = declarators[i] as (typeof declarators)[number];
      if (first > syntax.typeWord + 1) from = this.index(first - 1) + 1;
      declared.push(this.declared(specifiers, declarator, from, this.endOf(last)));
    }
    if (declared.length === 0) declared.push(this.declared(specifiers, undefined, from, from));
    const last = this.outline.shown[this.outline.shown.length - 1] ?? -1;
    const body = last >= 0 && textAt(span, last) === "{" ? within(span, last, span.end) : undefined;
    return { specifiers, declared, body, isSpecialMember: typeAt < 0 };
  }

  // init-declarator = modifiers declarator modifiers ("=" initialiser | "(" arguments ")" | "{" arguments "}"
  //                                                  | ":" constant-expression attribute*)?
  private declared(
    specifiers: Specifiers,
    declarator: DeclaratorNode | undefined,
    from: number,
    end: number,
  ): Declared {
    const context = this.context;
    const span = this.span;
    const modifiers = specifiers.modifiers.copy();
    modifiers.read(span, from, this.isCxx);
    const after = modifiers.read(span, end, this.isCxx);
    const at = tokenAt(span, Math.min(from, span.end - 1)).at;
    const result: Declared = { name: "", at, type: specifiers.type, modifiers, value: undefined, width: undefined };
    const next = textAt(span, after);
    if (next === "=") result.value = within(span, after + 1, expressionEnd(span, after));
    const isBraced =
      this.isCxx &&
      (next === "(" || next === "{") &&
      textAt(span, end - 1) !== ")" &&
      ";,".includes(textAt(span, skipGroup(span, after)) || "?");
    if (isBraced) result.value = within(span, after + 1, skipGroup(span, after) - 1);
    if (next === ":") {
      // Attributes may follow a bit-field's width.
      let stop = after + 1;
      const limit = expressionEnd(span, stop);
      while (stop < limit && skipModifiers(span, stop, this.isCxx) < limit && textAt(span, stop) !== "=") stop++;
      result.width = within(span, after + 1, stop);
      modifiers.read(span, stop, this.isCxx);
    }
    if (modifiers.attributes.length)
      result.type = withVectorSize(context, withMode(context, result.type, modifiers), modifiers);
    for (let node = declarator; node; node = node.kind === "name" ? undefined : node.inner) this.derive(node, result);
    if (result.type.function) addImplied(context, modifiers, [span, from], "function");
    if (!modifiers.isEmpty)
      result.type = unlessChanged(context, withConvention(context, result.type, modifiers), modifiers);
    return result;
  }

  // declarator = qualified-name | ("*" | "&" | "&&" | qualified-name "::" "*") modifiers declarator
  //            | "(" modifiers declarator ")" | declarator array-suffix
  //            | declarator "(" parameter-list ")" function-suffix
  /**
   * Applies one level of a declarator to `result`, outermost first: `*x[3]` makes a pointer, then an array, then the
   * name.
   */
  private derive(node: DeclaratorNode, result: Declared): void {
    const span = this.span;
    const index = this.index(node.word);
    if (node.kind === "name" && !this.isCxx && textAt(span, index) !== "~") {
      const { text, at } = tokenAt(span, index);
      result.name = text;
      result.at = at;
    } else if (node.kind === "name") {
      const name = readName(span, index, this.isCxx);
      const last = name.parts.at(-1);
      result.name = last?.name ?? "";
      result.at = this.token(node.word).at;
      if (this.isCxx) result.qualified = name;
      if (last?.conversion && result.type.function) {
        result.type.function.result =
          readTypeName(this.context, last.conversion) ?? new Type({ unknown: spell(last.conversion) });
        result.name = `operator ${spellType(this.context.unit.types, result.type.function.result)}`;
      }
    } else if (node.kind === "array") {
      result.type = this.array(result.type, within(span, index + 1, this.index(node.word + 1)));
    } else if (node.kind === "function") {
      const signature = this.signature(node, result.type);
      if (this.isCxx) {
        result.suffix = readFunctionSuffix(span, this.index(node.close) + 1);
        const { qualifiers, returns } = result.suffix;
        Object.assign(signature, qualifiers);
        if (returns) signature.result = this.trailingType(signature, returns);
      }
      result.type = new Type({ function: signature });
    } else {
      const own = new Modifiers();
      const after = this.endOf(node.word);
      if (own.read(span, after, this.isCxx) > after) result.modifiers.absorb(own);
      if (node.kind === "pointer") {
        const owner = after > index + 1 ? typeNamed(this.context, readName(span, index, true)) : undefined;
        const pointer = owner ? new Type({ memberPointer: { owner, member: result.type } }) : pointerTo(result.type);
        result.type = own.isEmpty ? pointer : qualified(pointer, own.qualifiers);
      }
      if (node.kind === "reference") {
        // A reference to a reference, which a template argument can make, collapses.
        const inner = this.context.unit.types.referent(result.type) ?? result.type;
        const isLvalue = textAt(span, index) === "&" || this.context.unit.types.resolve(result.type).reference;
        result.type = new Type(isLvalue ? { reference: inner } : { rvalueReference: inner });
      }
    }
  }

  /** The type after "->". It may use the parameters, as in `auto f(int a) -> decltype(a)`. */
  private trailingType({ parameters }: Signature, span: Span): Type {
    const scope = new Scope(this.context.scope, "parameters");
    for (const { name, type } of parameters)
      scope.define(name, new Argument(name, { operand: { type: this.context.unit.types.referent(type) ?? type } }));
    return readTypeName({ ...this.context, scope }, span) ?? new Type({ unknown: spell(span) });
  }

  // array-suffix = "[" modifiers constant-expression? "]"
  private array(element: Type, brackets: Span): Type {
    const size = within(brackets, skipModifiers(brackets, brackets.start, this.isCxx), brackets.end);
    const array = new ArrayType({ element });
    if (size.start < size.end) {
      const length = constantInteger(this.context, size) ?? -1n;
      if (length >= 0n && length <= Number.MAX_SAFE_INTEGER) array.length = Number(length);
      else array.lengthText = spell(size);
    }
    return new Type({ array });
  }

  // parameter-list        = "void" | (parameter-declaration ("," parameter-declaration)*)? (","? "...")?
  // parameter-declaration = specifiers declarator? ("=" expression)?
  signature(node: DeclaratorNode & { kind: "function" }, result: Type, keepsVoid = false): Signature {
    const { types, typeInfo } = this.context.unit;
    const signature = new Signature({ result });
    for (const syntax of node.parameters) {
      const start = this.index(syntax.typeWord - 1) + 1 || this.span.start;
      const declared = this.read(syntax, start).declared[0];
      if (!declared) continue;
      const { name, type, value } = declared;
      if (node.parameters.length === 1 && !name && !keepsVoid && types.isVoid(type)) break;
      if (!isCName(name)) throw new Unreadable(`'${name}' cannot name a parameter`, declared.at);
      const parameter = new Parameter({ name, type });
      signature.convention ||= declared.modifiers.withEffect("convention", isSizePassing)?.name ?? "";
      if (
        typeInfo.hasTransparentUnions &&
        types.typedefChain(type).some(({ id }) => typeInfo.find(id)?.isTransparentUnion)
      ) {
        parameter.type = types.tagOf(type)?.record?.members[0]?.field?.type ?? type;
      }
      if (value && this.isCxx) parameter.defaultValue = spell(value);
      else if (value) {
        const operand = evaluate(value, environmentAt(this.context));
        parameter.defaultValue = spell(value);
        parameter.defaultConstant = (operand && valueFrom(this.context.unit, operand, type)) ?? null;
      }
      signature.parameters.push(parameter);
    }
    signature.variadic = this.outline.words[node.close - 1] === "...";
    signature.unprototyped = node.close === node.word + 1 && !this.isCxx;
    return signature;
  }
}

/** Throws Unreadable for bad syntax. `constructors` are the names that a constructor may have here. */
export function readDeclaration(
  context: DeclarationContext,
  span: Span,
  constructors?: readonly string[],
): ParsedDeclaration {
  return context.unit.nesting.declaration(tokenAt(span, span.start).at, () => {
    const reader = new DeclaratorReader(context, span, {
      isCxx: context.unit.isCxx,
      asParameters: false,
      constructors,
    });
    return reader.read(reader.syntax, span.start);
  });
}

/** Reads a parameter list that has no parentheses around it. With `keepsVoid`, a lone "void" is a parameter. */
export function readParameters(context: DeclarationContext, span: Span, keepsVoid = false): Signature {
  return context.unit.nesting.declaration(tokenAt(span, span.start).at, () => {
    const reader = new DeclaratorReader(context, span, {
      isCxx: context.unit.isCxx,
      asParameters: true,
      constructors: undefined,
    });
    const node = reader.syntax.declarators[0]?.declarator;
    if (node?.kind !== "function" || node.inner?.kind !== "name" || reader.syntax.declarators.length > 1) {
      throw new Unreadable(`'${spell(span)}' is not a list of parameters`, tokenAt(span, span.start).at);
    }
    return reader.signature(node, typeFor(Primitive.VOID), keepsVoid);
  });
}
