// Translates the body of a macro to an Expression, or says why that cannot be done exactly.

import {
  type Expression,
  Parameter,
  Primitive,
  type Reason,
  reason,
  Signature,
  type Type,
  words,
} from "../../../ir/index.ts";
import { NOT_AN_EXPRESSION, typeFor } from "../constants/arithmetic.ts";
import { evaluate } from "../constants/expression.ts";
import { LimitError } from "../limits.ts";
import type { Macro } from "../preprocessor/macro.ts";
import type { Preprocessor } from "../preprocessor/preprocessor.ts";
import { closerOf, Kind, type Span, spanOf, Token, textAt, tokenAt, within } from "../preprocessor/token.ts";
import { environmentAt } from "../semantics/environment.ts";
import type { DeclarationContext, Unit } from "../semantics/unit.ts";
import { skipModifiers } from "../syntax/modifiers.ts";
import { isTypeWord } from "../syntax/type-words.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import { Owners } from "./owners.ts";
import { MacroParameters, PLACEHOLDER, placeholderFor, READ_AGAIN, Untranslatable } from "./parameters.ts";
import { Tracer } from "./tracer.ts";

export interface Translation {
  signature: Signature;
  body: Expression;
}

/** Nested macros can double a body again and again, and a decoder of the IR refuses deep nesting. */
const [MOST_TOKENS, MOST_DEPTH] = [4000, 80];

const PLACE_OF_USE = words("__FILE__ __LINE__ __COUNTER__ __func__ __FUNCTION__ __PRETTY_FUNCTION__ __FILE_NAME__");
const STATEMENT_WORDS = words("; if while for do switch return goto break continue case");
const ASSIGNMENT = /^(\+\+|--|([-+*/%&|^]|<<|>>)?=)$/;
const PROTOTYPE_HELP = "a prototype for it in an interface file, with -cwrap, binds it through the glue";

const depthOf = ({ operands }: Expression): number => 1 + Math.max(0, ...operands.map(depthOf));

/** The expressions of `do { a; b; } while (0)`, `{ a; }` or `a;`. Undefined for any other body. */
function statementsOf(span: Span): Span[] | undefined {
  const open = textAt(span, span.start) === "do" ? span.start + 1 : span.start;
  const close = textAt(span, open) === "{" ? closerOf(span, open) : -1;
  const tail = span.tokens.slice(close + 1, span.end).map(({ text }) => text);
  if (close >= 0 && !(open > span.start ? /^while\(0\);?$/ : /^;?$/).test(tail.join(""))) return undefined;
  const inner = close < 0 ? span : within(span, open + 1, close);
  if (textAt(inner, inner.end - 1) !== ";") return undefined;
  const statements: Span[] = [];
  for (let start = inner.start, i = start; i < inner.end; i++) {
    if (textAt(inner, i) !== ";") continue;
    if (i > start) statements.push(within(inner, start, i));
    start = i + 1;
  }
  return statements;
}

/** What the tokens alone show to be in the way. */
function obstacleIn(tokens: Token[]): string | undefined {
  if (tokens.length === 0) return "it stands for nothing";
  if (tokens.length > MOST_TOKENS) return `it expands to more than ${MOST_TOKENS} tokens`;
  for (const { kind, text } of tokens) {
    if (PLACE_OF_USE.has(text)) return `it depends on where it is used, through ${text}`;
    if (!text.includes(PLACEHOLDER)) continue;
    if (kind === Kind.String) return "it makes a string of an argument's text";
    if (!/^quaffi\$parameter\$\d+\$$/.test(text)) return "it pastes an argument into a name";
  }
  return undefined;
}

function orReason(help: string, translate: () => Translation): Translation | Reason {
  try {
    return translate();
  } catch (error) {
    if (error instanceof Untranslatable) return reason("macro", error.text, help);
    if (error instanceof LimitError && !error.isFinal) return reason("macro", error.message);
    throw error;
  }
}

export class Translator {
  private unit: Unit;
  private preprocessor: Preprocessor;
  private owners: Owners;

  constructor(unit: Unit, preprocessor: Preprocessor) {
    this.unit = unit;
    this.preprocessor = preprocessor;
    this.owners = new Owners(unit.math);
  }

  /** What a use of the macro becomes, with a placeholder for each argument. */
  expand({ name, parameters, at }: Macro): Token[] {
    const token = (text: string) => new Token(/^\w/.test(text) ? Kind.Name : Kind.Punctuator, text, at, 0);
    const args = parameters?.names.flatMap((_, index) => [",", placeholderFor(index)]).slice(1);
    return this.preprocessor.expandAtEnd([name, ...(args ? ["(", ...args, ")"] : [])].map(token));
  }

  /** Why tokens that the evaluator has refused are no expression. `unknown` is the name at which it stopped. */
  private whyRefused(context: DeclarationContext, span: Span, unknown: string | undefined): string {
    const texts = span.tokens.map(({ text }) => text);
    if (skipModifiers(span, 0, this.unit.isCxx) >= span.end) return "it stands for attributes or keywords";
    if (environmentAt(context).typeIn(span)) return "it stands for a type";
    if (texts.some((text) => STATEMENT_WORDS.has(text))) return "it has statements or declarations";
    if (texts.includes("{")) return "it has an initialiser";
    if (texts.some((text) => ASSIGNMENT.test(text))) return "it assigns to something";
    const isType = (text: string, i: number) =>
      text.startsWith(PLACEHOLDER) && /^\*+\)/.test(texts.slice(i + 1, i + 4).join(""));
    if (texts.some(isType)) return "it takes a type as an argument";
    if (/^(__builtin_|__a(sm|tomic|ttribute)|__sync_|__has_|asm$|_Static_assert$)/.test(unknown ?? ""))
      return `it uses '${unknown}', which only the compiler has`;
    const isDeclared = !unknown || isTypeWord(unknown, this.unit.isCxx) || context.scope.find(unknown);
    return isDeclared ? "it is not an expression" : `it uses '${unknown}', which is not declared`;
  }

  private read(context: DeclarationContext, whole: Span, parameters: MacroParameters, wanted?: Type): Expression {
    const math = new Tracer(this.unit, parameters);
    const { nesting, typeIn, valueAt } = environmentAt(context);
    let unknown: string | undefined;
    const operandOf = (span: Span) => {
      const operand = evaluate(span, {
        math,
        nesting,
        typeIn,
        valueAt(tokens, index) {
          const text = textAt(tokens, index);
          if (text.startsWith(PLACEHOLDER))
            return [math.parameter(Number(text.slice(PLACEHOLDER.length, -1))), index + 1];
          const found = valueAt(tokens, index);
          if (!found) unknown = text;
          return found;
        },
      });
      if (!operand) throw NOT_AN_EXPRESSION;
      return operand;
    };
    try {
      parameters.startReading();
      const statements = statementsOf(whole);
      if (statements?.length === 0) throw new Untranslatable("it does nothing");
      const value = (statements ?? [whole]).map(operandOf).reduce((first, second) => math.comma(first, second));
      // In `f(x);` the semicolon is a slip, and the value is meant.
      const isBlock = statements && /^(do|\{)$/.test(tokenAt(whole, 0).text);
      const result = wanted ?? (isBlock ? typeFor(Primitive.VOID) : undefined);
      const body = math.codeOf(result ? math.convert(value, result) : value);
      parameters.finish();
      return body;
    } catch (error) {
      if (error === READ_AGAIN) return this.read(context, whole, parameters, wanted);
      if (error === NOT_AN_EXPRESSION || error instanceof Unreadable)
        throw new Untranslatable(this.whyRefused(context, whole, unknown));
      throw error;
    }
  }

  /** `declared` has the types that are known beforehand, and `result` the one that the value is converted to. */
  private translated(
    context: DeclarationContext,
    names: string[],
    tokens: Token[],
    declared: (Type | undefined)[],
    result?: Type,
  ): Translation {
    const obstacle = obstacleIn(tokens);
    if (obstacle) throw new Untranslatable(obstacle);
    const texts = tokens.map(({ text }) => text);
    const parameters = new MacroParameters(this.unit.math, names, texts, this.owners, declared);
    const body = this.read(context, spanOf(tokens), parameters, result);
    if (tokens.length === 1 && body.parameter !== null && !result)
      throw new Untranslatable("it only stands for its argument");
    if (depthOf(body) > MOST_DEPTH) throw new Untranslatable(`its operators nest more than ${MOST_DEPTH} deep`);
    const typed = names.map((name, index) => new Parameter({ name, type: parameters.typeOf(index) }));
    return { signature: new Signature({ result: body.type, parameters: typed }), body };
  }

  /** `prototype` gives the types, where a function of the same name is declared. */
  translate(context: DeclarationContext, macro: Macro, prototype?: Signature): Translation | Reason {
    const { names = [], variadic } = macro.parameters ?? {};
    const declared = prototype?.parameters.map(({ type }) => this.unit.types.decay(type)) ?? [];
    return orReason(macro.parameters && macro.body.length > 0 ? PROTOTYPE_HELP : "", () => {
      if (variadic) throw new Untranslatable("it takes variable arguments");
      return this.translated(context, names, this.expand(macro), declared, prototype?.result);
    });
  }

  /** An expression from a directive. Its parameters are the names that start with a dollar sign. */
  translateText(
    context: DeclarationContext,
    text: string,
    typeOf?: (name: string) => Type | undefined,
  ): Translation | Reason {
    const tokens = this.preprocessor.lex(text);
    const names = [...new Set(tokens.flatMap((token) => (token.text.startsWith("$") ? [token.text] : [])))];
    for (const token of tokens) if (names.includes(token.text)) token.text = placeholderFor(names.indexOf(token.text));
    const declared = names.map((name) => typeOf?.(name));
    return orReason("", () => this.translated(context, names, this.preprocessor.expandAtEnd(tokens), declared));
  }
}
