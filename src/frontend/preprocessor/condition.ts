// The value of an #if line.
import type { TypeTable } from "../../../ir/index.ts";
import { conditionValue } from "../constants/expression.ts";
import { LimitError } from "../limits.ts";
import { answerQuery, CLANG_QUERIES, QUERIES } from "./capabilities.ts";
import { Expander, type ExpansionHost } from "./expander.ts";
import type { Request } from "./includes.ts";
import { Kind, spanOf, Token } from "./token.ts";

export interface ConditionContext {
  expansion: ExpansionHost;
  types: TypeTable;
  hasInclude(request: Request, next: boolean): boolean;
}

export function isDefined(name: string, { macros }: ExpansionHost): boolean {
  return macros.has(name) || QUERIES.has(name) || (CLANG_QUERIES.has(name) && macros.has("__clang__"));
}

// header-name = '"' path '"' | "<" path ">"
/** Undefined if the tokens are no header name. */
export function headerNamed(tokens: Token[]): Request | undefined {
  const [, quoted, angled] = /^"(.+)"$|^<(.+)>$/.exec(tokens.map(({ text }) => text).join("")) ?? [];
  const name = quoted ?? angled;
  return name === undefined ? undefined : { name, quoted: quoted !== undefined };
}

/** The unexpanded tokens in the parentheses that come next. */
function parenthesised(expander: Expander): Token[] {
  const tokens: Token[] = [];
  if (expander.raw().text !== "(") return tokens;
  for (let depth = 0, token = expander.raw(); token.kind !== Kind.End; token = expander.raw()) {
    if (token.text === "(") depth++;
    else if (token.text === ")" && depth-- === 0) break;
    tokens.push(token);
  }
  return tokens;
}

// query = "defined" (name | "(" name ")") | ("__has_include" | "__has_attribute" | ...) "(" token* ")"
/** Reads the operand of `operator`, and gives the number that replaces both. */
function answer(operator: string, expander: Expander, { expansion, hasInclude }: ConditionContext): string {
  const operand = operator === "defined" && expander.peek().text !== "(" ? [expander.raw()] : parenthesised(expander);
  const text = operand.map((token) => token.text).join("");
  if (operator === "defined") return isDefined(text, expansion) ? "1" : "0";
  const expanded = () => new Expander(expansion, operand).all();
  if (!operator.startsWith("__has_include")) {
    const name = expanded()
      .map((token) => token.text)
      .join("");
    return answerQuery(operator, name, expansion.macros.has("__clang__"));
  }
  const request = headerNamed(operand) ?? headerNamed(expanded());
  return request && hasInclude(request, operator.endsWith("_next")) ? "1" : "0";
}

// if-line = ("#if" | "#elif") constant-expression
/** Undefined when the tokens are no integer expression. */
export function evaluateCondition(line: Token[], context: ConditionContext): boolean | undefined {
  const expander = new Expander(context.expansion, line);
  const tokens: Token[] = [];
  for (let token = expander.next(); token.kind !== Kind.End; token = expander.next()) {
    const isOperator =
      token.kind === Kind.Name &&
      (token.text === "defined" || QUERIES.has(token.text) || CLANG_QUERIES.has(token.text));
    tokens.push(isOperator ? new Token(Kind.Number, answer(token.text, expander, context), token.at, 0) : token);
  }
  if (line[0]) context.expansion.budget.kept(tokens.length, line[0].at);
  try {
    return conditionValue(spanOf(tokens), context.types);
  } catch (error) {
    if (error instanceof LimitError && line[0]) error.report.place ??= context.expansion.sources.place(line[0].at);
    throw error;
  }
}
