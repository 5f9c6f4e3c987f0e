// An enum's values, and the integer type that the compiler picks to hold them.

import {
  type Declaration,
  EnumeratorDecl,
  markUnsupported,
  namedType,
  Primitive,
  RecordRules,
  reason,
  Status,
  Type,
} from "../../../ir/index.ts";
import { type Operand, typeFor } from "../constants/arithmetic.ts";
import { evaluate } from "../constants/expression.ts";
import { Role } from "../preprocessor/sources.ts";
import { type Span, spell, tokenAt } from "../preprocessor/token.ts";
import { docOf } from "../syntax/docs.ts";
import { readEnumerator, splitEnumerators } from "../syntax/enumerators.ts";
import type { TagHead } from "../syntax/tag-head.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import { askedInteger } from "./cxx/answers.ts";
import { fullName } from "./cxx/global-text.ts";
import { environmentAt, readTypeName } from "./environment.ts";
import { Scope } from "./scope.ts";
import { integerOfSize, withMode } from "./type-attributes.ts";
import type { DeclarationContext } from "./unit.ts";

/** The smallest integer type that holds all the values. It is at least int, unless the enum is packed or all are. */
function baseFor(context: DeclarationContext, values: bigint[], isPacked: boolean): Type | undefined {
  const { math, types } = context.unit;
  if (types.target.recordRules === RecordRules.MICROSOFT) return typeFor(Primitive.INT);
  const signed = values.some((value) => value < 0n);
  return (isPacked || types.target.hasShortEnums ? [1, 2, 4, 8] : [4, 8])
    .map((bytes) => integerOfSize(context, bytes, signed))
    .find((type) => values.every((value) => math.fits(value, type?.primitive ?? Primitive.INT)));
}

// enum-specifier = "enum" ("class" | "struct")? name? (":" type-name)? "{" enumerator-list "}"
export function defineEnum(context: DeclarationContext, decl: Declaration, head: TagHead, body: Span): void {
  const { unit } = context;
  const { math, types } = unit;
  const own = unit.isCxx ? new Scope(context.scope, "class", head.isScoped ? decl.sourceName : undefined) : undefined;
  if (own) unit.typeInfo.of(decl).memberScope = own;
  if (decl.enum) decl.enum.scoped = head.isScoped;
  const scope = own && head.isScoped ? own : context.scope.declarationScope;
  const environment = environmentAt({ ...context, scope: own ?? scope });
  const enumerators = decl.enum?.enumerators ?? [];
  const written = head.bases && (readTypeName(context, head.bases) ?? new Type({ unknown: spell(head.bases) }));
  const fixed =
    written ??
    (head.isScoped || types.target.recordRules === RecordRules.MICROSOFT ? typeFor(Primitive.INT) : undefined);
  const inside: DeclarationContext = { ...context, access: undefined, role: decl.access ? Role.Known : context.role };
  const values: bigint[] = [];
  let previous: Operand | undefined = math.integer(-1);
  for (const item of splitEnumerators(body, unit.isCxx)) {
    const { text: name, at } = tokenAt(item, item.start);
    const syntax = readEnumerator(item, unit.isCxx);
    if (!syntax) {
      markUnsupported(decl, new Unreadable(`the enumerator '${spell(item).slice(0, 40)}' cannot be read`, at).reason);
      return;
    }
    const { initialiser } = syntax;
    const computed: Operand | undefined = initialiser
      ? evaluate(initialiser, environment)
      : previous && { type: previous.type, value: (previous.value as bigint) + 1n };
    const enumerator = unit.create(inside, name, at);
    const isAsked: boolean = typeof computed?.value !== "bigint" && unit.inquiry.isInUse;
    const path = head.isScoped ? [...decl.scope, decl.sourceName] : enumerator.scope;
    const operand: Operand | undefined = isAsked
      ? askedInteger(context, fullName({ scope: path, sourceName: name }), enumerator)
      : computed;
    enumerator.enumerator = new EnumeratorDecl();
    enumerator.doc = docOf(item);
    own?.define(name, enumerator);
    enumerators.push(enumerator);
    // If a header with no include guard is read twice, its unnamed enums must not bind their constants twice.
    if (scope.known(name)?.enumerator && !decl.sourceName && scope.known(name)?.status === Status.BOUND)
      enumerator.status = Status.DEPENDENCY;
    else scope.define(name, enumerator);
    const value: Operand["value"] = operand && (fixed ? math.convert(operand, fixed) : operand).value;
    if (!operand || typeof value !== "bigint") {
      const text = initialiser
        ? `its value '${spell(initialiser)}' is not a known constant`
        : "the value before it is not known";
      markUnsupported(enumerator, reason("unknown-value", text));
      previous = undefined;
      continue;
    }
    previous = { type: written ?? (math.fits(value, Primitive.INT) ? typeFor(Primitive.INT) : operand.type), value };
    unit.operands.set(enumerator, previous);
    enumerator.enumerator.value = String(value);
    values.push(value);
  }
  const unknown = enumerators.find(({ enumerator }) => enumerator?.value === null);
  const base =
    fixed ?? (unknown ? undefined : baseFor(context, values, head.modifiers.attribute("packed") !== undefined));
  if (!base || types.integer(base) === undefined) {
    const why = base
      ? types.whyIncomplete(base)
      : reason("unknown-value", `the value of '${unknown?.sourceName ?? "an enumerator"}' is not known`);
    markUnsupported(decl, why);
    if (base) unit.inquiry.lostTypes.set(decl, base);
    return;
  }
  if (decl.enum) decl.enum.base = withMode(context, base, head.modifiers);
  // Once the enum is complete, an enumerator that does not fit int has the enum's type.
  for (const operand of enumerators.map((each) => unit.operands.get(each))) {
    if (operand && unit.isCxx && decl.sourceName) operand.type = namedType(decl);
    else if (operand && !math.fits(operand.value as bigint, Primitive.INT)) operand.type = base;
  }
}
