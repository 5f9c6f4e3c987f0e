// What names mean inside an expression or a type name.
import { type Declaration, Type, typeOf } from "../../ir/index.ts";
import type { Operand } from "../constants/arithmetic.ts";
import type { Environment } from "../constants/expression.ts";
import { Role } from "../preprocessor/sources.ts";
import { Kind, type Span, textAt, tokenAt } from "../preprocessor/token.ts";
import { readParameters } from "./declarators.ts";
import { skipModifiers } from "./modifiers.ts";
import { isTagKeyword } from "./tag-head.ts";
import { isTypeWord, TYPEOF } from "./type-words.ts";
import { type Site, Unreadable } from "./unit.ts";

function operandOf({ unit }: Site, decl: Declaration): Operand | undefined {
  const type = decl.function ? new Type({ function: decl.function.signature }) : typeOf(decl);
  return unit.operands.get(decl) ?? (type && !decl.typedef ? { type } : undefined);
}

function startsType(site: Site, span: Span): boolean {
  const { isCxx } = site.unit;
  const { kind, text } = tokenAt(span, skipModifiers(span, span.start, isCxx));
  if (kind !== Kind.Name) return false;
  return isTypeWord(text, isCxx) || isTagKeyword(text) || TYPEOF.has(text) || Boolean(site.scope.find(text)?.typedef);
}

/** The type that a span names, with no declarator name in it. */
export function readTypeName(site: Site, span: Span): Type | undefined {
  try {
    // A tag that only a cast mentions is no declaration of the bound file.
    const [only, second] = readParameters({ ...site, role: Role.Known }, span, true).parameters;
    return only && !only.name && !second ? only.type : undefined;
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

export function environmentAt(site: Site): Environment {
  return {
    math: site.unit.math,
    valueAt(span, index) {
      const decl = site.scope.find(textAt(span, index));
      const operand = decl && operandOf(site, decl);
      return operand && [operand, index + 1];
    },
    typeIn: (span) => (startsType(site, span) ? readTypeName(site, span) : undefined),
  };
}
