// Declarations at file or namespace scope: adds each to the module, or merges it with an earlier one of its name.
import { type Declaration, Linkage, Status, Type } from "../../../ir/index.ts";
import { Role } from "../preprocessor/sources.ts";
import type { Chunk } from "../syntax/chunks.ts";
import { docOf } from "../syntax/docs.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import { declareFunction, defineOutOfLine } from "./cxx/functions.ts";
import { declareCxxOnly } from "./cxx/using.ts";
import { readDeclaration } from "./declarators.ts";
import { applyFunctionAttributes } from "./function-attributes.ts";
import { defineFunction } from "./functions.ts";
import { adoptRealLinkage, reconcileLayout } from "./hand-written.ts";
import { asmLabel, linkageOf } from "./linkage.ts";
import { compareOrder } from "./order.ts";
import type { Declared, ParsedDeclaration } from "./parsed-declaration.ts";
import { adoptParameterNames, canonical, warnOfRedefinition } from "./redeclarations.ts";
import { declareTypedef } from "./typedefs.ts";
import { contextAt, type DeclarationContext } from "./unit.ts";
import { createUnreadable } from "./unreadable-declarations.ts";
import { defineVariable } from "./variables.ts";

function defineFunctionOrVariable(
  context: DeclarationContext,
  decl: Declaration,
  declared: Declared,
  parsed: ParsedDeclaration,
): void {
  if (context.unit.types.resolve(declared.type).function) defineFunction(context, decl, declared, parsed);
  else defineVariable(context, decl, declared);
}

/**
 * Merges a second declaration of a function or a variable. The first one in a bound file gives the type, but any may
 * give the linkage or an asm label. Gives the declaration if it should take this one's doc comment.
 */
function redeclare(
  context: DeclarationContext,
  earlier: Declaration,
  declared: Declared,
  parsed: ParsedDeclaration,
): Declaration | undefined {
  const { unit } = context;
  const old = earlier.function ?? earlier.variable;
  const isFunction = unit.types.resolve(declared.type).function !== null;
  if (!old || isFunction !== (earlier.function !== null)) {
    if (!earlier.constant) warnOfRedefinition(context, declared, earlier);
    return undefined;
  }
  const oldType = earlier.function
    ? new Type({ function: earlier.function.signature })
    : (earlier.variable?.type ?? declared.type);
  const linkages = [
    old.linkage,
    linkageOf(context, declared, isFunction ? parsed.body !== undefined : !declared.modifiers.has("extern")),
  ];
  const comesFirst = earlier.status === Status.DEPENDENCY || compareOrder(context.order, unit.order.of(earlier)) < 0;
  const wins = context.role === Role.Bound && (comesFirst || earlier.function?.signature.unprototyped === true);
  const differs =
    !wins && canonical(context, oldType) !== canonical(context, declared.type) && !declared.type.function?.unprototyped;
  if (wins) {
    earlier.variable = null;
    unit.locate(context, earlier, declared.at);
    defineFunctionOrVariable(context, earlier, declared, parsed);
  } else if (differs) {
    warnOfRedefinition(context, declared, earlier);
  }
  if (earlier.function)
    adoptParameterNames(earlier.function.signature, unit.types.resolve(wins ? oldType : declared.type).function);
  earlier.linkName = asmLabel(context, declared) ?? earlier.linkName;
  const merged = earlier.function ?? earlier.variable ?? old;
  merged.linkage =
    [Linkage.STATIC, Linkage.GLUE, Linkage.EXTERNAL].find((each) => linkages.includes(each)) ?? Linkage.INLINE;
  if (!wins && !differs) applyFunctionAttributes(context, earlier, declared);
  merged.declaredExtern ||= old.declaredExtern || declared.modifiers.has("extern");
  return wins || !earlier.doc ? earlier : undefined;
}

/** Declares a variable or a C function. */
function declareObject(
  context: DeclarationContext,
  declared: Declared,
  parsed: ParsedDeclaration,
): Declaration | undefined {
  const { unit, scope } = context;
  const earlier = scope.known(declared.name);
  if (earlier) return redeclare(context, earlier, declared, parsed);
  const decl = unit.add(context, declared.name, declared.at);
  defineFunctionOrVariable(context, decl, declared, parsed);
  scope.define(declared.name, decl);
  // A header that is not bound may still give it an asm label or make it static.
  if (context.role === Role.Bound && !unit.isCxx) scope.readPending(declared.name);
  return decl;
}

// external-declaration = cxx-only-declaration | declaration
/** Reads a declaration at file scope into the module. */
export function declare(context: DeclarationContext, chunk: Chunk): void {
  try {
    if (context.unit.isCxx && declareCxxOnly(context, chunk)) return;
    const parsed = readDeclaration(context, chunk);
    const { defined } = parsed.specifiers;
    const here = defined ? contextAt(context, chunk.end - 1) : context;
    for (const declared of parsed.declared) {
      if (!declared.name) continue;
      if ((declared.qualified?.parts.length ?? 1) > 1) {
        defineOutOfLine(here, declared);
        continue;
      }
      const isOverloadable = context.unit.isCxx && context.unit.types.resolve(declared.type).function;
      const decl = declared.modifiers.has("typedef")
        ? declareTypedef(here, declared, defined)
        : (isOverloadable ? declareFunction : declareObject)(here, declared, parsed);
      if (decl) decl.doc = docOf(chunk) || decl.doc;
      if (decl && context.isHandWritten && !context.unit.isCxx) adoptRealLinkage(context, decl);
    }
    if (defined?.record?.layout && !context.scope.parent) reconcileLayout(context, defined, chunk);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    if (context.role === Role.Bound) context.unit.module.declarations.push(createUnreadable(context, chunk, error));
  }
}
