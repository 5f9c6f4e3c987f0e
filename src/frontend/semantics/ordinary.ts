// Typedefs, functions and variables at file scope, and what a second declaration of the same name means.

import {
  ArrayType,
  ConstantDecl,
  ConstantOrigin,
  type Declaration,
  FunctionDecl,
  Linkage,
  markUnsupported,
  Parameter,
  placeOf,
  qualified,
  Signature,
  Status,
  spellType,
  Type,
  TypedefDecl,
  typeOf,
  unqualified,
  VariableDecl,
} from "../../../ir/index.ts";
import { isSourceName } from "../../../ir/verify.ts";
import { evaluate } from "../constants/expression.ts";
import { stringContents } from "../constants/literals.ts";
import { Role } from "../preprocessor/sources.ts";
import { Kind, splitAtCommas, textAt, tokenAt, within } from "../preprocessor/token.ts";
import type { Chunk } from "../syntax/chunks.ts";
import { guessName } from "../syntax/declared-names.ts";
import { docOf } from "../syntax/docs.ts";
import { initialised, valueFrom } from "./constant-values.ts";
import { declareFunction } from "./cxx/functions.ts";
import { declareCxxOnly } from "./cxx/using.ts";
import { type Declared, type ParsedDeclaration, readDeclaration } from "./declarators.ts";
import { environmentAt } from "./environment.ts";
import { adoptRealLinkage, isFakeTypedef, reconcileLayout } from "./hand-written.ts";
import { requestedAlignment } from "./type-attributes.ts";
import { compareOrder, contextAt, type DeclarationContext, Unreadable } from "./unit.ts";

function warnOfRedefinition({ unit, role }: DeclarationContext, { name, at }: Declared, first: Declaration): void {
  if (role !== Role.Bound) return;
  const { path, line } = placeOf(unit.module, first) ?? {};
  unit.reporter.warn(
    "redefinition",
    `'${name}' is declared again in another way, and the declaration at ${path}:${line} stands`,
    {
      place: unit.sources.place(at),
    },
  );
}

function canonical({ unit }: DeclarationContext, type: Type): string {
  const { types } = unit;
  const signature = types.resolve(type).function;
  const plain = (each: Type) => spellType(types, unqualified(types.resolve(types.decay(each))), "", { resolved: true });
  return signature
    ? [signature.result, ...signature.parameters.map((each) => each.type)].map(plain).join()
    : plain(type);
}

export function declareTypedef(
  context: DeclarationContext,
  declared: Declared,
  tag?: Declaration,
): Declaration | undefined {
  const { unit } = context;
  const scope = context.scope.declarationScope;
  const { name, at, type, modifiers } = declared;
  if (context.isHandWritten && !scope.parent && !tag && isFakeTypedef(context, declared)) return undefined;
  const earlier = scope.known(name);
  if (earlier) {
    if (!tag && canonical(context, typeOf(earlier) ?? type) !== canonical(context, type))
      warnOfRedefinition(context, declared, earlier);
    else if (context.role === Role.Bound && earlier.status === Status.DEPENDENCY) unit.locate(context, earlier, at);
    return undefined;
  }
  const alignBytes = requestedAlignment(context, modifiers);
  const decl = unit.add(context, name, at);
  decl.typedef = new TypedefDecl({ type, alignBytes });
  unit.checkComplexity(decl, [type], at);
  scope.define(name, decl);
  if (modifiers.attribute("transparent_union") || (tag && unit.transparent.has(tag.id))) unit.transparent.add(decl.id);
  const body = tag?.record ?? tag?.enum;
  if (tag && body && !body.typedefId && type.named === tag.id) {
    body.typedefId = decl.id;
    if (!tag.sourceName) tag.bindingName = name;
  }
  return decl;
}

function asmLabel({ unit }: DeclarationContext, { modifiers }: Declared): string | undefined {
  const args = modifiers.attribute("asm")?.args;
  const label = args?.tokens
    .slice(args.start, args.end)
    .map(({ kind, text }) => (kind === Kind.String ? stringContents(text) : ""));
  // Mach-O puts an underscore before C names, and dlsym adds it again.
  return unit.types.target.name.endsWith("macos") ? label?.join("").replace(/^_/, "") : label?.join("");
}

function linkageOf(context: DeclarationContext, { modifiers }: Declared, isDefinition: boolean): Linkage {
  if (modifiers.has("static")) return Linkage.STATIC;
  if (modifiers.has("inline") && !modifiers.has("extern")) return Linkage.INLINE;
  return context.isInline && isDefinition && !context.owner ? Linkage.GLUE : Linkage.EXTERNAL;
}

/** An array's initialiser gives it the length that its brackets lack. */
function completedType(context: DeclarationContext, { type, value }: Declared): Type {
  const { array } = context.unit.types.resolve(type);
  if (!array || !value || array.length !== null || array.lengthText) return type;
  const items =
    textAt(value, value.start) === "{" ? splitAtCommas(within(value, value.start + 1, value.end - 1)) : undefined;
  const isFlat =
    context.unit.types.layout(array.element) &&
    (context.unit.types.tagOf(array.element)?.record ?? array.element.array) == null;
  const countable = items?.every(
    (item) => textAt(item, item.start) === "{" || (isFlat && textAt(item, item.start) !== "["),
  );
  const length = countable ? items?.length : evaluate(value, environmentAt(context))?.type.array?.length;
  return length ? new Type({ array: new ArrayType({ element: array.element, length }) }) : type;
}

export function defineFunctionOrVariable(
  context: DeclarationContext,
  decl: Declaration,
  declared: Declared,
  { body }: ParsedDeclaration,
): void {
  const { unit } = context;
  const { modifiers, value } = declared;
  const declaredExtern = modifiers.has(unit.isCxx ? 'extern "C"' : "extern") || context.inLinkageBlock;
  const signature = unit.types.resolve(declared.type).function;
  decl.linkName = asmLabel(context, declared) ?? (decl.linkName || declared.name);
  if (signature) {
    // Passes attach typemaps to parameters, so a function does not share them with a typedef.
    const own =
      declared.type.function ??
      new Signature({ ...signature, parameters: signature.parameters.map((each) => new Parameter(each)) });
    decl.function = new FunctionDecl({
      signature: own,
      declaredExtern,
      linkage: linkageOf(context, declared, body !== undefined),
    });
    return;
  }
  const isBraced =
    value &&
    !unit.types.tagOf(declared.type)?.record &&
    textAt(value, value.start) === "{" &&
    !unit.types.resolve(declared.type).array;
  const operand =
    value && evaluate(isBraced ? within(value, value.start + 1, value.end - 1) : value, environmentAt(context));
  const written =
    declared.type.unknown === "auto" && operand
      ? qualified(unit.types.decay(operand.type), declared.type)
      : completedType(context, declared);
  const type = qualified(written, { isConst: modifiers.has("constexpr"), isVolatile: false, isAtomic: false });
  // static const char *name = "x" is meant as a constant, though the pointer itself is not const.
  const holder =
    operand?.text && modifiers.has("static") && !unit.isCxx ? (unit.types.resolve(type).pointer ?? type) : type;
  const constant = unit.types.isConst(holder) ? operand : undefined;
  const known = constant && valueFrom(unit, constant, type);
  if (constant && known) unit.operands.set(decl, initialised(unit, constant, type));
  // In C++, a const variable has no symbol either.
  if (known && (modifiers.has("static") || (unit.isCxx && !modifiers.has("extern")))) {
    decl.linkName = "";
    decl.constant = new ConstantDecl({ type, value: known, origin: ConstantOrigin.VARIABLE });
    return;
  }
  const linkage = linkageOf(context, declared, !modifiers.has("extern"));
  decl.variable = new VariableDecl({
    type,
    linkage,
    declaredExtern,
    threadLocal: modifiers.has("thread_local"),
    isStaticMember: context.owner !== undefined,
  });
}

/** The first declaration in a bound file stands. The others still say where the symbol is. */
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
  const comesFirst = earlier.status === Status.DEPENDENCY || compareOrder(context.order, unit.orderOf(earlier)) < 0;
  const wins = context.role === Role.Bound && (comesFirst || earlier.function?.signature.unprototyped === true);
  if (wins) {
    earlier.variable = null;
    unit.locate(context, earlier, declared.at);
    defineFunctionOrVariable(context, earlier, declared, parsed);
  } else if (
    canonical(context, oldType) !== canonical(context, declared.type) &&
    !declared.type.function?.unprototyped
  ) {
    warnOfRedefinition(context, declared, earlier);
  }
  earlier.linkName = asmLabel(context, declared) ?? earlier.linkName;
  const merged = earlier.function ?? earlier.variable ?? old;
  merged.linkage =
    [Linkage.STATIC, Linkage.GLUE, Linkage.EXTERNAL].find((each) => linkages.includes(each)) ?? Linkage.INLINE;
  merged.declaredExtern ||= old.declaredExtern || declared.modifiers.has("extern");
  return wins || !earlier.doc ? earlier : undefined;
}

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

export function addUnreadable(context: DeclarationContext, chunk: Chunk, error: Unreadable): Declaration {
  const { kind, text } = tokenAt(chunk, guessName(chunk, context.unit.isCxx));
  const decl = context.unit.create(
    context,
    kind === Kind.Name && isSourceName(text, context.unit.module) ? text : "",
    error.at,
  );
  markUnsupported(decl, error.reason);
  return decl;
}

/** Reads a declaration at file scope into the module. */
export function declare(context: DeclarationContext, chunk: Chunk): void {
  try {
    if (context.unit.isCxx && declareCxxOnly(context, chunk)) return;
    const parsed = readDeclaration(context, chunk);
    const { defined } = parsed.specifiers;
    const here = defined ? contextAt(context, chunk.end - 1) : context;
    for (const declared of parsed.declared) {
      // A name with a scope defines what was declared in that scope.
      if (!declared.name || (declared.qualified?.parts.length ?? 1) > 1) continue;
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
    if (context.role === Role.Bound) context.unit.module.declarations.push(addUnreadable(context, chunk, error));
  }
}
