// Rewrites C++ from some scope so that it means the same at global scope, where the compiler is asked about it.
// In `template <class T> struct Box` of the namespace lib, with T as int, `Traits<T>::type` becomes
// `lib::Traits<int>::type`.
import type { Declaration, Type, TypeTable } from "../../../../ir/index.ts";
import { Kind, type Span, spanOf, spell, Token, textAt } from "../../preprocessor/token.ts";
import { lookUp, namesTypeOrScope } from "../lookup.ts";
import { Argument, type Entity, Scope } from "../scope.ts";
import type { DeclarationContext } from "../unit.ts";
import { canonicalText } from "./deduction.ts";
import { isBroughtFromStd } from "./library.ts";
import { functionTemplateKey, Template } from "./template.ts";

/** A type as text that can stand where a name can: `int *` would not do in `const T`, nor `long long` in `T(1)`. */
function asName(types: TypeTable, type: Type): string {
  const text = canonicalText(types, type);
  const { named, primitive, unknown, isConst, isVolatile } = types.resolve(type, true);
  const isName = (named ?? primitive ?? unknown) !== null && !isConst && !isVolatile && !/^\w+ \w/.test(text);
  return isName ? text : `quaffi::type<${text}>`;
}

/** The qualified name, without the classes on the way that have no name. */
export const fullName = ({ scope, sourceName }: Pick<Declaration, "scope" | "sourceName">) =>
  [...scope.filter(Boolean), sourceName].join("::");

function argumentText({ unit: { types } }: DeclarationContext, { type, operand, template, text }: Argument): string {
  if (type) return asName(types, type);
  if (template) return text;
  if (!operand) return `(${text})`;
  // One with a type and no value is a function's parameter.
  const spelled = canonicalText(types, operand.type);
  return operand.value === undefined ? `std::declval<${spelled} &>()` : `static_cast<${spelled}>(${text})`;
}

function entityText(context: DeclarationContext, entity: Entity, takesArguments: boolean): string {
  if (entity instanceof Argument) return argumentText(context, entity);
  if (entity instanceof Scope) return entity.path.join("::");
  if (entity instanceof Template) return fullName(entity.placeholderDecl);
  if (entity.function?.isFriend) return entity.sourceName;
  return (takesArguments && entity.record?.templateName) || fullName(entity);
}

/** Whether the name at `index` is looked up in the scope, and not in what stands before it. */
export function isUnqualified(span: Span, index: number): boolean {
  const before = (count: number) => (index - count < span.start ? "" : textAt(span, index - count));
  const mark = before(1) === "template" ? before(2) : before(1);
  // In a requires-expression, `{ a } -> Concept` is no member access.
  return span.tokens[index]?.kind === Kind.Name && ![".", "::"].includes(mark) && (mark !== "->" || before(2) === "}");
}

/** The names in `own` are left as they are, because the question declares them itself. */
export function globalText(context: DeclarationContext, span: Span, own?: ReadonlySet<string>): string {
  const tokens = span.tokens.slice(span.start, span.end).map((token, offset) => {
    const index = span.start + offset;
    if (!isUnqualified(span, index) || own?.has(token.text)) return token;
    const next = textAt(span, index + 1);
    const entity =
      lookUp(context, token.text, next === "::" ? namesTypeOrScope : () => true) ??
      lookUp(context, functionTemplateKey(token.text), () => true);
    const inStd = !entity && isBroughtFromStd(context, token.text) ? "std::" : "";
    const isWholeArgument = /^[<,]$/.test(textAt(span, index - 1)) && /^[>,]$/.test(next);
    const type = isWholeArgument && entity instanceof Argument ? entity.type : undefined;
    const text = type
      ? canonicalText(context.unit.types, type)
      : entity
        ? entityText(context, entity, next === "<")
        : inStd + token.text;
    return new Token(token.kind, text, token.at, token.flags);
  });
  return spell(spanOf(tokens));
}
