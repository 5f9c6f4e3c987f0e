// The part of a declaration before its declarators: the base type, and the modifiers around it.

import { type Declaration, Primitive, qualified, Type, unqualified } from "../../../ir/index.ts";
import { typeFor } from "../constants/arithmetic.ts";
import { evaluate } from "../constants/expression.ts";
import { type Span, skipGroup, spell, textAt, within } from "../preprocessor/token.ts";
import { Modifiers } from "../syntax/modifiers.ts";
import { readName } from "../syntax/names.ts";
import { isTagKeyword, readTagHead } from "../syntax/tag-head.ts";
import { builtinType, isTypeWord, TYPEOF } from "../syntax/type-words.ts";
import { declaredTypeOf } from "./cxx/deduced-types.ts";
import { environmentAt } from "./environment.ts";
import { typeInC, typeNamed } from "./lookup.ts";
import type { Specifiers } from "./parsed-declaration.ts";
import { readTag } from "./tags.ts";
import type { DeclarationContext } from "./unit.ts";

// typeof-specifier = ("typeof" | "typeof_unqual" | "decltype" | "_Atomic") "(" (type-name | expression) ")"
function typeOfGroup(context: DeclarationContext, span: Span, index: number, end: number): Type {
  const keyword = textAt(span, index);
  const inner = within(span, index + 2, end - 1);
  const environment = environmentAt(context);
  if (context.unit.isCxx && keyword.endsWith("decltype")) return declaredTypeOf(context, inner);
  const type = environment.typeIn(inner) ?? evaluate(inner, environment)?.type;
  if (!type) return new Type({ unknown: spell(within(span, index, end)) });
  if (keyword === "_Atomic") return qualified(type, { isConst: false, isVolatile: false, isAtomic: true });
  return keyword === "typeof_unqual" ? unqualified(type) : type;
}

// specifiers     = modifiers type-specifier modifiers
// type-specifier = builtin-type | tag-specifier | typeof-specifier | qualified-name
/** `typeAt` is the index of the token that the outline showed as the type, or -1 for a constructor. */
export function readSpecifiers(context: DeclarationContext, span: Span, start: number, typeAt: number): Specifiers {
  const { isCxx } = context.unit;
  const modifiers = new Modifiers();
  let end = modifiers.read(span, start, isCxx);
  const text = textAt(span, end);
  let type = typeFor(Primitive.VOID);
  let defined: Declaration | undefined;
  if (typeAt < 0) return { type, modifiers, defined, end };
  if (isTypeWord(text, isCxx)) {
    const spelling: string[] = [];
    for (; isTypeWord(textAt(span, end), isCxx); end = modifiers.read(span, end + 1, isCxx))
      spelling.push(textAt(span, end));
    type = builtinType(spelling);
  } else if (isTagKeyword(text, isCxx)) {
    const head = readTagHead(span, end, isCxx);
    [type, defined] = readTag(context, span, head);
    end = head.end;
  } else if (TYPEOF.has(text) && textAt(span, end + 1) === "(" && textAt(span, skipGroup(span, end + 1)) !== "::") {
    end = skipGroup(span, end + 1);
    type = typeOfGroup(context, span, typeAt, end);
  } else {
    const name = isCxx ? readName(span, end, isCxx) : undefined;
    type = name ? typeNamed(context, name) : typeInC(context, text);
    end = name?.end ?? end + 1;
  }
  end = modifiers.read(span, end, isCxx);
  return { type: modifiers.isEmpty ? type : qualified(type, modifiers.qualifiers), modifiers, defined, end };
}
