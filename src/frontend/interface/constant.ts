// %constant. Its value is computed here where that is possible, and otherwise by the glue.
import { ConstantDecl, ConstantOrigin, Primitive, pointerTo, type Type } from "../../../ir/index.ts";
import { typeFor } from "../constants/arithmetic.ts";
import { evaluate } from "../constants/expression.ts";
import { copyOf, Kind, spanOf, spell, Token, tokenAt } from "../preprocessor/token.ts";
import { initialised, valueFrom } from "../semantics/constant-values.ts";
import { readParameters } from "../semantics/declarators.ts";
import { environmentAt } from "../semantics/environment.ts";
import type { DeclarationContext } from "../semantics/unit.ts";
import { docOf } from "../syntax/docs.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import type { DirectiveNode } from "./directive-parser.ts";

// constant-directive = "%constant" (name | parameter-declaration) ("=" expression)? ";"
export function declareConstant(
  context: DeclarationContext,
  node: DirectiveNode,
  expandAsCompiler: (tokens: Token[]) => Token[],
): void {
  const { unit, scope } = context;
  const { span, at } = node.first("Declarator") ?? node;
  const isUntyped = span.end === span.start + 1;
  const declared = isUntyped ? undefined : readParameters(context, span, true).parameters[0];
  const name = declared?.name ?? tokenAt(span, span.start).text;
  if (!name) throw new Unreadable("%constant needs a name", at);
  // `%constant int X;` has the value that X has in C.
  const written = node.first("Value")?.span ?? spanOf([new Token(Kind.Name, name, at, 0)]);
  const environment = environmentAt(context);
  const copies = () => written.tokens.slice(written.start, written.end).map(copyOf);
  const operand = evaluate(written, environment) ?? evaluate(spanOf(expandAsCompiler(copies())), environment);
  let type: Type = declared?.type ?? operand?.type ?? typeFor(Primitive.INT);
  if (unit.types.resolve(type).function) type = pointerTo(type);
  const value = (operand && valueFrom(unit, operand, type)) ?? null;
  const decl = unit.add(context, name, at);
  decl.constant = new ConstantDecl({ type, value, origin: ConstantOrigin.DIRECTIVE, expression: spell(written) });
  decl.doc = docOf(node.span);
  if (!operand || !value || scope.known(name)) return;
  scope.define(name, decl);
  unit.operands.set(decl, initialised(unit, operand, type));
}
