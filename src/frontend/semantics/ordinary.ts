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
import { type Declared, type Reading, readDeclaration } from "./declarators.ts";
import { environmentAt } from "./environment.ts";
import { adoptRealLinkage, isFakeTypedef, reconcileLayout } from "./hand-written.ts";
import { requestedAlignment } from "./type-attributes.ts";
import { compareOrder, type Site, siteAt, Unreadable } from "./unit.ts";

function warnOfRedefinition({ unit, role }: Site, { name, at }: Declared, first: Declaration): void {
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

function canonical({ unit }: Site, type: Type): string {
  const { types } = unit;
  const signature = types.resolve(type).function;
  const plain = (each: Type) => spellType(types, unqualified(types.resolve(types.decay(each))), "", { resolved: true });
  return signature
    ? [signature.result, ...signature.parameters.map((each) => each.type)].map(plain).join()
    : plain(type);
}

export function declareTypedef(site: Site, declared: Declared, tag?: Declaration): Declaration | undefined {
  const { unit } = site;
  const scope = site.scope.home;
  const { name, at, type, modifiers } = declared;
  if (site.isHandWritten && !scope.parent && !tag && isFakeTypedef(site, declared)) return undefined;
  const earlier = scope.known(name);
  if (earlier) {
    if (!tag && canonical(site, typeOf(earlier) ?? type) !== canonical(site, type))
      warnOfRedefinition(site, declared, earlier);
    else if (site.role === Role.Bound && earlier.status === Status.DEPENDENCY) unit.settle(site, earlier, at);
    return undefined;
  }
  const alignBytes = requestedAlignment(site, modifiers);
  const decl = unit.add(site, name, at);
  decl.typedef = new TypedefDecl({ type, alignBytes });
  unit.checkExtent(decl, [type], at);
  scope.define(name, decl);
  if (modifiers.attribute("transparent_union") || (tag && unit.transparent.has(tag.id))) unit.transparent.add(decl.id);
  const body = tag?.record ?? tag?.enum;
  if (tag && body && !body.typedefId && type.named === tag.id) {
    body.typedefId = decl.id;
    if (!tag.sourceName) tag.bindingName = name;
  }
  return decl;
}

function asmLabel({ unit }: Site, { modifiers }: Declared): string | undefined {
  const args = modifiers.attribute("asm")?.args;
  const label = args?.tokens
    .slice(args.start, args.end)
    .map(({ kind, text }) => (kind === Kind.String ? stringContents(text) : ""));
  // Mach-O puts an underscore before C names, and dlsym adds it again.
  return unit.types.target.name.endsWith("macos") ? label?.join("").replace(/^_/, "") : label?.join("");
}

function linkageOf(site: Site, { modifiers }: Declared, isDefinition: boolean): Linkage {
  if (modifiers.has("static")) return Linkage.STATIC;
  if (modifiers.has("inline") && !modifiers.has("extern")) return Linkage.INLINE;
  return site.isInline && isDefinition && !site.owner ? Linkage.GLUE : Linkage.EXTERNAL;
}

/** An array's initialiser gives it the length that its brackets lack. */
function completedType(site: Site, { type, value }: Declared): Type {
  const { array } = site.unit.types.resolve(type);
  if (!array || !value || array.length !== null || array.lengthText) return type;
  const items =
    textAt(value, value.start) === "{" ? splitAtCommas(within(value, value.start + 1, value.end - 1)) : undefined;
  const isFlat =
    site.unit.types.layout(array.element) &&
    (site.unit.types.tagOf(array.element)?.record ?? array.element.array) == null;
  const countable = items?.every(
    (item) => textAt(item, item.start) === "{" || (isFlat && textAt(item, item.start) !== "["),
  );
  const length = countable ? items?.length : evaluate(value, environmentAt(site))?.type.array?.length;
  return length ? new Type({ array: new ArrayType({ element: array.element, length }) }) : type;
}

export function define(site: Site, decl: Declaration, declared: Declared, { body }: Reading): void {
  const { unit } = site;
  const { modifiers, value } = declared;
  const declaredExtern = modifiers.has(unit.isCxx ? 'extern "C"' : "extern") || site.inLinkageBlock;
  const signature = unit.types.resolve(declared.type).function;
  decl.linkName = asmLabel(site, declared) ?? (decl.linkName || declared.name);
  if (signature) {
    // Passes attach typemaps to parameters, so a function does not share them with a typedef.
    const own =
      declared.type.function ??
      new Signature({ ...signature, parameters: signature.parameters.map((each) => new Parameter(each)) });
    decl.function = new FunctionDecl({
      signature: own,
      declaredExtern,
      linkage: linkageOf(site, declared, body !== undefined),
    });
    return;
  }
  const isBraced =
    value &&
    !unit.types.tagOf(declared.type)?.record &&
    textAt(value, value.start) === "{" &&
    !unit.types.resolve(declared.type).array;
  const operand =
    value && evaluate(isBraced ? within(value, value.start + 1, value.end - 1) : value, environmentAt(site));
  const written =
    declared.type.unknown === "auto" && operand
      ? qualified(unit.types.decay(operand.type), declared.type)
      : completedType(site, declared);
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
  const linkage = linkageOf(site, declared, !modifiers.has("extern"));
  decl.variable = new VariableDecl({
    type,
    linkage,
    declaredExtern,
    threadLocal: modifiers.has("thread_local"),
    isStaticMember: site.owner !== undefined,
  });
}

/** The first declaration in a bound file stands. The others still say where the symbol is. */
function redeclare(site: Site, earlier: Declaration, declared: Declared, reading: Reading): Declaration | undefined {
  const { unit } = site;
  const old = earlier.function ?? earlier.variable;
  const isFunction = unit.types.resolve(declared.type).function !== null;
  if (!old || isFunction !== (earlier.function !== null)) {
    if (!earlier.constant) warnOfRedefinition(site, declared, earlier);
    return undefined;
  }
  const oldType = earlier.function
    ? new Type({ function: earlier.function.signature })
    : (earlier.variable?.type ?? declared.type);
  const linkages = [
    old.linkage,
    linkageOf(site, declared, isFunction ? reading.body !== undefined : !declared.modifiers.has("extern")),
  ];
  const comesFirst = earlier.status === Status.DEPENDENCY || compareOrder(site.order, unit.orderOf(earlier)) < 0;
  const wins = site.role === Role.Bound && (comesFirst || earlier.function?.signature.unprototyped === true);
  if (wins) {
    earlier.variable = null;
    unit.settle(site, earlier, declared.at);
    define(site, earlier, declared, reading);
  } else if (canonical(site, oldType) !== canonical(site, declared.type) && !declared.type.function?.unprototyped) {
    warnOfRedefinition(site, declared, earlier);
  }
  earlier.linkName = asmLabel(site, declared) ?? earlier.linkName;
  const merged = earlier.function ?? earlier.variable ?? old;
  merged.linkage =
    [Linkage.STATIC, Linkage.GLUE, Linkage.EXTERNAL].find((each) => linkages.includes(each)) ?? Linkage.INLINE;
  merged.declaredExtern ||= old.declaredExtern || declared.modifiers.has("extern");
  return wins || !earlier.doc ? earlier : undefined;
}

function declareObject(site: Site, declared: Declared, reading: Reading): Declaration | undefined {
  const { unit, scope } = site;
  const earlier = scope.known(declared.name);
  if (earlier) return redeclare(site, earlier, declared, reading);
  const decl = unit.add(site, declared.name, declared.at);
  define(site, decl, declared, reading);
  scope.define(declared.name, decl);
  // A header that is not bound may still give it an asm label or make it static.
  if (site.role === Role.Bound && !unit.isCxx) scope.readPending(declared.name);
  return decl;
}

export function addUnreadable(site: Site, chunk: Chunk, error: Unreadable): Declaration {
  const { kind, text } = tokenAt(chunk, guessName(chunk, site.unit.isCxx));
  const decl = site.unit.create(site, kind === Kind.Name && isSourceName(text, site.unit.module) ? text : "", error.at);
  markUnsupported(decl, error.reason);
  return decl;
}

/** Reads a declaration at file scope into the module. */
export function declare(site: Site, chunk: Chunk): void {
  try {
    if (site.unit.isCxx && declareCxxOnly(site, chunk)) return;
    const reading = readDeclaration(site, chunk);
    const { defined } = reading.specifiers;
    const here = defined ? siteAt(site, chunk.end - 1) : site;
    for (const declared of reading.declared) {
      // A name with a scope defines what was declared in that scope.
      if (!declared.name || (declared.qualified?.parts.length ?? 1) > 1) continue;
      const isOverloadable = site.unit.isCxx && site.unit.types.resolve(declared.type).function;
      const decl = declared.modifiers.has("typedef")
        ? declareTypedef(here, declared, defined)
        : (isOverloadable ? declareFunction : declareObject)(here, declared, reading);
      if (decl) decl.doc = docOf(chunk) || decl.doc;
      if (decl && site.isHandWritten && !site.unit.isCxx) adoptRealLinkage(site, decl);
    }
    if (defined?.record?.layout && !site.scope.parent) reconcileLayout(site, defined, chunk);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    if (site.role === Role.Bound) site.unit.module.declarations.push(addUnreadable(site, chunk, error));
  }
}
