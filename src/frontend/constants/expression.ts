// Evaluates C expressions from tokens, by precedence climbing. One evaluator serves #if, macros, enumerators,
// array lengths and initialisers. What is not constant still has a type, because sizeof may be around it.
import { isQualified, Primitive, type Type, type TypeTable, words } from "../../../ir/index.ts";
import { LIMITS, LimitError } from "../limits.ts";
import {
  closerOf,
  Kind,
  OPERATOR_WORDS,
  type Span,
  skipGroup,
  splitAtCommas,
  textAt,
  tokenAt,
  within,
} from "../preprocessor/token.ts";
import { Arithmetic, NOT_AN_EXPRESSION, type Operand } from "./arithmetic.ts";
import { foldCall } from "./builtins.ts";
import { areCompatible } from "./compatibility.ts";
import { characterLiteral, numberLiteral, stringLiteral } from "./literals.ts";

/** What the names in an expression mean. */
export interface Environment {
  math: Arithmetic;
  /** One count for all the expressions being read, because one may hold a type name that holds another. */
  nesting: { expressionDepth: number };
  /** The value that the name at `index` has, and the index after that name. */
  valueAt(span: Span, index: number): [Operand, number] | undefined;
  /** The type that the tokens name, if they start as a type name does. */
  typeIn(span: Span): Type | undefined;
}

const PRECEDENCE = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"].flatMap((level, index) =>
    level.split(" ").map((operator) => [operator, index + 1] as const),
  ),
);
const ALIGNOF = words("_Alignof alignof __alignof__ __alignof");

class Parser {
  private span: Span;
  private index: number;
  private environment: Environment;
  private math: Arithmetic;
  private types: TypeTable;

  constructor(span: Span, environment: Environment) {
    this.span = span;
    this.index = span.start;
    this.environment = environment;
    this.math = environment.math;
    this.types = environment.math.types;
  }

  whole(): Operand {
    const result = this.comma();
    if (this.index < this.span.end) throw NOT_AN_EXPRESSION;
    return result;
  }

  private text(): string {
    const text = textAt(this.span, this.index);
    return this.math.isCxx ? (OPERATOR_WORDS.get(text) ?? text) : text;
  }

  private accept(text: string): boolean {
    if (this.text() !== text) return false;
    this.index++;
    return true;
  }

  /** The tokens inside the brackets that come next, which are passed over. */
  private group(opener: string): Span {
    const close = this.text() === opener ? closerOf(this.span, this.index) : -1;
    if (close < 0) throw NOT_AN_EXPRESSION;
    const inner = within(this.span, this.index + 1, close);
    this.index = close + 1;
    return inner;
  }

  private evaluate(span: Span | undefined): Operand {
    if (!span) throw NOT_AN_EXPRESSION;
    return new Parser(span, this.environment).whole();
  }

  private type(span: Span | undefined): Type {
    const type = span && this.environment.typeIn(span);
    if (!type) throw NOT_AN_EXPRESSION;
    return type;
  }

  // expression = conditional ("," conditional)*
  private comma(): Operand {
    let result = this.conditional();
    while (this.accept(",")) result = this.math.comma(result, this.conditional());
    return result;
  }

  // conditional = binary ("?" expression? ":" conditional)?
  private conditional(): Operand {
    const condition = this.binary(1);
    if (!this.accept("?")) return condition;
    return this.nested(() => {
      const whenTrue = this.text() === ":" ? condition : this.comma();
      if (!this.accept(":")) throw NOT_AN_EXPRESSION;
      return this.math.conditional(condition, whenTrue, this.conditional());
    });
  }

  // binary = unary (binary-operator unary)*
  /** Takes only operators whose precedence is `least` or higher. */
  private binary(least: number): Operand {
    let left = this.nested(() => this.unary());
    for (;;) {
      const isShift = this.text() === ">" && textAt(this.span, this.index + 1) === ">";
      const operator = isShift ? ">>" : this.text();
      const precedence = PRECEDENCE.get(operator) ?? 0;
      if (precedence < least) return left;
      this.index += isShift ? 2 : 1;
      left = this.math.binary(operator, left, this.binary(precedence + 1));
    }
  }

  private nested(read: () => Operand): Operand {
    const { nesting } = this.environment;
    if (nesting.expressionDepth >= LIMITS.nesting.most) throw new LimitError(LIMITS.nesting);
    nesting.expressionDepth++;
    try {
      return read();
    } finally {
      nesting.expressionDepth--;
    }
  }

  // parenthesised-type = "(" type-name ")"
  /** Undefined, with nothing consumed, if no type name in parentheses comes next. */
  private parenthesisedType(): Type | undefined {
    const next = tokenAt(this.span, this.index + 1);
    if (this.text() !== "(" || (next.kind !== Kind.Name && next.text !== "::")) return undefined;
    const start = this.index;
    const type = this.environment.typeIn(this.group("("));
    if (!type) this.index = start;
    return type;
  }

  // unary = parenthesised-type unary
  //       | parenthesised-type "{" initialiser-list "}" postfix-operator*
  //       | ("sizeof" | "_Alignof") (parenthesised-type | unary)
  //       | ("+" | "-" | "~" | "!" | "*" | "&" | "__extension__") unary
  //       | primary postfix-operator*
  private unary(): Operand {
    const text = this.text();
    const operand = () => this.nested(() => this.unary());
    const cast = this.parenthesisedType();
    if (cast && this.text() !== "{") return this.math.cast(operand(), cast);
    if (cast) {
      this.group("{");
      return this.postfix({ type: cast });
    }
    const isMeasure = (text === "sizeof" || ALIGNOF.has(text)) && !this.math.inCondition;
    if (!isMeasure && text !== "__extension__" && !(text.length === 1 && "+-~!*&".includes(text)))
      return this.postfix(this.primary());
    this.index++;
    if (isMeasure) return this.measure(text, this.parenthesisedType() ?? this.math.typeOf(operand()));
    const inner = operand();
    if (text === "*") return this.math.dereference(inner);
    if (text === "&") return this.math.addressOf(inner);
    return text === "__extension__" ? inner : this.math.unary(text, inner);
  }

  /** The value of sizeof or _Alignof for a type. */
  private measure(operator: string, type: Type): Operand {
    const layout = this.types.layout(type);
    const { array, primitive } = this.types.resolve(type);
    if (!layout || array?.length === null)
      return this.math.integer(primitive === Primitive.VOID ? 1 : undefined, this.math.sizeType);
    // On i386 a double is aligned to 4 inside a record, but GNU's __alignof__ gives the 8 that it has alone.
    const element = this.types.resolve(this.types.elements(type).element);
    const prefersEight =
      operator.startsWith("__") && element.primitive !== null && this.types.layout(element)?.sizeBytes === 8;
    const alignment = prefersEight ? Math.max(8, layout.alignBytes) : layout.alignBytes;
    return this.math.integer(operator === "sizeof" ? layout.sizeBytes : alignment, this.math.sizeType);
  }

  private name(): string {
    return textAt(this.span, this.index++);
  }

  // postfix-operator = "." name | "->" name | "[" expression "]" | "(" arguments ")"
  private postfix(first: Operand): Operand {
    for (let operand = first; ; ) {
      if (this.accept(".")) operand = this.math.member(operand, this.name());
      else if (this.accept("->")) operand = this.math.memberThrough(operand, this.name());
      else if (this.text() === "[") operand = this.math.subscript(operand, this.evaluate(this.group("[")));
      else if (this.text() === "(") {
        const args = this.group("(");
        operand = this.math.call(operand, () => splitAtCommas(args).map((span) => this.evaluate(span)));
      } else return operand;
    }
  }

  // primary = "(" expression ")" | named | string+ | number | character
  private primary(): Operand {
    const { kind, text } = tokenAt(this.span, this.index);
    if (text === "(") return this.evaluate(this.group("("));
    if (kind === Kind.Name || text === "::") return this.named(text);
    const spellings: string[] = [];
    while (tokenAt(this.span, this.index).kind === Kind.String) spellings.push(tokenAt(this.span, this.index++).text);
    if (spellings.length) return stringLiteral(spellings, this.math);
    this.index++;
    if (kind === Kind.Number) return numberLiteral(text, this.math);
    if (kind === Kind.Character) return characterLiteral(text, this.math);
    throw NOT_AN_EXPRESSION;
  }

  // named = builtin | qualified-name
  private named(name: string): Operand {
    const isCall = textAt(this.span, this.index + 1) === "(";
    if (isCall && !this.math.inCondition && /^(__builtin_|_Generic$|strlen$|offsetof$)/.test(name)) {
      const start = this.index++;
      const folded = this.builtin(name, splitAtCommas(this.group("(")));
      if (folded) return folded;
      this.index = start;
    }
    const [operand, next] = this.environment.valueAt(this.span, this.index) ?? [];
    if (!operand || next === undefined) throw NOT_AN_EXPRESSION;
    this.index = next;
    return operand;
  }

  // builtin = ("offsetof" | "__builtin_offsetof") "(" type-name "," name postfix-operator* ")"
  //         | "__builtin_types_compatible_p" "(" type-name "," type-name ")"
  //         | "_Generic" "(" expression ("," (type-name | "default") ":" expression)+ ")"
  //         | name "(" arguments ")"
  /** Undefined for a call that is not folded. */
  private builtin(name: string, [first, ...rest]: Span[]): Operand | undefined {
    if (name.endsWith("offsetof") && rest[0]) {
      const path = new Parser(rest[0], this.environment);
      return this.math.integer(
        path.postfix(this.math.member({ type: this.type(first), address: 0n }, path.name())).address,
        this.math.sizeType,
      );
    }
    if (name === "__builtin_types_compatible_p") {
      return this.math.integer(Number(areCompatible(this.types, this.type(first), this.type(rest[0]))));
    }
    if (name === "_Generic") {
      const wanted = this.types.decay(this.math.typeOf(this.evaluate(first)));
      const choices = rest.map((span) => {
        let colon = span.start;
        while (colon < span.end && textAt(span, colon) !== ":") colon = skipGroup(span, colon);
        const type = textAt(span, span.start) === "default" ? undefined : this.type(within(span, span.start, colon));
        const label = type
          ? !isQualified(this.types.resolve(type)) && areCompatible(this.types, type, wanted)
          : "default";
        return [label, within(span, colon + 1, span.end)] as const;
      });
      return this.evaluate(new Map(choices).get(true) ?? new Map(choices).get("default"));
    }
    const args = (first ? [first, ...rest] : []).map((span) => this.evaluate(span));
    return foldCall(name, args, this.math);
  }
}

/** The type and, if it is constant, the value. Undefined when the tokens are no expression. */
export function evaluate(span: Span, environment: Environment): Operand | undefined {
  try {
    const first = tokenAt(span, span.start);
    if (first.kind === Kind.Number && span.end === span.start + 1) return numberLiteral(first.text, environment.math);
    return new Parser(span, environment).whole();
  } catch (error) {
    if (error === NOT_AN_EXPRESSION) return undefined;
    throw error;
  }
}

export function integerValue(span: Span, environment: Environment): bigint | undefined {
  const value = evaluate(span, environment)?.value;
  return typeof value === "bigint" ? value : undefined;
}

/** The truth of an #if line whose macros have been expanded. Any name that is left is 0. */
export function conditionValue(span: Span, types: TypeTable): boolean | undefined {
  const math = new Arithmetic(types, true);
  const valueAt: Environment["valueAt"] = (tokens, index) => [
    math.integer(math.isCxx && textAt(tokens, index) === "true" ? 1 : 0),
    index + 1,
  ];
  const value = integerValue(span, { math, nesting: { expressionDepth: 0 }, valueAt, typeIn: () => undefined });
  return value === undefined ? undefined : value !== 0n;
}
