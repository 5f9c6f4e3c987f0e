// C++ functions and methods.

import {
  type Declaration,
  Method,
  MethodKind,
  markUnsupported,
  reason,
  Status,
  signatureKey,
} from "../../../../ir/index.ts";
import { Role } from "../../preprocessor/sources.ts";
import { spell } from "../../preprocessor/token.ts";
import { defineFunction } from "../functions.ts";
import { namesTypeOrScope, resolveName, typeOfEntity } from "../lookup.ts";
import type { Declared, ParsedDeclaration } from "../parsed-declaration.ts";
import { adoptParameterNames } from "../redeclarations.ts";
import { Scope } from "../scope.ts";
import type { DeclarationContext } from "../unit.ts";
import { deduceResult, hasDeducedResult } from "./deduced-types.ts";
import { isConversion, isOperator, operatorName } from "./operators.ts";

/** Makes a function, which the caller has to put in a list. It is a method if the context is in a class. */
export function createFunction(
  context: DeclarationContext,
  declared: Declared,
  parsed: ParsedDeclaration,
): Declaration {
  const { name, at, modifiers, suffix, value } = declared;
  const decl = context.unit.create(context, name, at);
  defineFunction(context, decl, declared, parsed);
  const fn = decl.function;
  if (!fn) return decl;
  const definition = value && spell(value);
  fn.isDeleted = definition === "delete";
  fn.signature.unprototyped = false;
  if (context.owner) {
    const special = name.startsWith("~") ? MethodKind.DESTRUCTOR : MethodKind.CONSTRUCTOR;
    const isStatic = modifiers.has("static") || /^operator (new|delete)/.test(name);
    const kind =
      parsed.isSpecialMember && !isOperator(name) ? special : isStatic ? MethodKind.STATIC : MethodKind.INSTANCE;
    const isVirtual = modifiers.has("virtual") || suffix?.isOverride || suffix?.isFinal;
    fn.method = new Method({
      kind,
      isVirtual,
      isPure: definition !== undefined && !/^de/.test(definition),
      isFinal: suffix?.isFinal,
      isConverting: (kind === MethodKind.CONSTRUCTOR || isConversion(name)) && !modifiers.has("explicit"),
    });
  }
  const operator = isOperator(name)
    ? operatorName(name, fn.signature.parameters.length + Number(context.owner !== undefined))
    : name;
  decl.bindingName = operator ?? name;
  if (fn.isDeleted || operator === undefined) decl.status = Status.DEPENDENCY;
  if (modifiers.has("consteval"))
    markUnsupported(decl, reason("unsupported-type", "it is consteval, so it cannot be called at run time"));
  return decl;
}

/** Instantiates the specialisations that a function takes or returns by value, because the glue has to copy them. */
export function instantiateValues(
  { unit }: Pick<DeclarationContext, "unit">,
  { function: fn, status }: Declaration,
): void {
  if (!fn || status !== Status.BOUND) return;
  for (const type of [fn.signature.result, ...fn.signature.parameters.map((each) => each.type)])
    if (unit.types.byId(unit.types.resolve(type).named)?.record?.templateName) unit.types.tagOf(type);
}

/**
 * Declares a function of a namespace, or merges it with an earlier one that has the same signature. Gives the
 * declaration if it should take this one's doc comment.
 */
export function declareFunction(
  context: DeclarationContext,
  declared: Declared,
  parsed: ParsedDeclaration,
): Declaration | undefined {
  const { unit } = context;
  const scope = context.scope.namespace;
  const signature = unit.types.resolve(declared.type).function;
  // A name such as f<int> is a specialisation, which only %template binds.
  if (!signature || declared.qualified?.parts[0]?.args) return undefined;
  const isFriend = declared.modifiers.has("friend");
  const key = declared.name + signatureKey(unit.types, signature);
  const earlier = scope.overloads.get(key);
  if (earlier?.function) {
    earlier.function.isFriend &&= isFriend;
    if (
      context.role === Role.Bound &&
      earlier.status === Status.DEPENDENCY &&
      !earlier.function.isDeleted &&
      !isOperator(earlier.bindingName)
    )
      unit.locate(context, earlier, declared.at);
    earlier.function.signature.parameters.forEach((parameter, index) => {
      parameter.defaultValue ||= signature.parameters[index]?.defaultValue ?? "";
    });
    adoptParameterNames(earlier.function.signature, signature);
    return earlier.doc ? undefined : earlier;
  }
  const decl = createFunction({ ...context, scope, owner: undefined, access: undefined }, declared, parsed);
  if (decl.function) decl.function.isFriend = isFriend;
  if (decl.function) scope.overloads.set(key, decl);
  if (hasDeducedResult(declared)) deduceResult(context, decl);
  unit.module.declarations.push(decl);
  if (!scope.entity(declared.name)) scope.define(declared.name, decl);
  if (!context.owner) instantiateValues(context, decl);
  return decl;
}

/** `int Box::get(int *size) { ... }` defines what was declared elsewhere, and adds only the names of its parameters. */
export function defineOutOfLine(context: DeclarationContext, { name, qualified, type }: Declared): void {
  const { types } = context.unit;
  const signature = type.function;
  if (context.role !== Role.Bound || !qualified || qualified.parts.some(({ args }) => args)) return;
  if (!signature?.parameters.some((parameter) => parameter.name)) return;
  const holder = resolveName(context, { ...qualified, parts: qualified.parts.slice(0, -1) }, namesTypeOrScope);
  const owner = typeOfEntity(context, holder);
  const key = signatureKey(types, signature);
  const isDefined = ({ sourceName, function: fn }: Declaration) =>
    sourceName === name && fn !== null && signatureKey(types, fn.signature) === key;
  const decl =
    holder instanceof Scope
      ? holder.overloads.get(name + key)
      : owner && types.tagOf(owner)?.record?.members.find(isDefined);
  if (decl?.function) adoptParameterNames(decl.function.signature, signature);
}
