// Templates are kept as tokens. A specialisation is those tokens, read in a scope where each parameter has its
// argument, and that is done only when its members are needed.
import { type Declaration, markUnsupported, Primitive, reason, TemplateArgument, Type } from "../../../../ir/index.ts";
import { evaluate } from "../../constants/expression.ts";
import { LIMITS, LimitError } from "../../limits.ts";
import { Role } from "../../preprocessor/sources.ts";
import { Kind, type Span, skipGroup, spell, textAt, tokenAt, within } from "../../preprocessor/token.ts";
import { declaredNames } from "../../syntax/declared-names.ts";
import { skipModifiers } from "../../syntax/modifiers.ts";
import { anglesEnd, readName, splitArguments, startsName } from "../../syntax/names.ts";
import { expandPacks, packElement } from "../../syntax/packs.ts";
import { isTagKeyword, readTagHead } from "../../syntax/tag-head.ts";
import { isTypeWord } from "../../syntax/type-words.ts";
import { environmentAt, readTypeName } from "../environment.ts";
import { resolveName } from "../lookup.ts";
import { Argument, type Entity, Scope, tagKey } from "../scope.ts";
import { declareTag, defineTag } from "../tags.ts";
import type { DeclarationContext } from "../unit.ts";
import { canonicalText, Deduction, placeholder } from "./deduction.ts";
import { aliasedType } from "./using.ts";

interface TemplateParameter {
  name: string;
  kind: "type" | "value" | "template";
  isPack: boolean;
  /** The type of a value parameter. */
  type: Span;
  defaultArgument: Span | undefined;
}

/** One declaration of a template: the primary one, a specialisation, or one of a function's overloads. */
export interface TemplateDeclaration {
  context: DeclarationContext;
  parameters: TemplateParameter[];
  /** What follows the template's parameters. */
  span: Span;
  /** The arguments that a specialisation is for. */
  pattern: Span | undefined;
  doc: string;
}

export class Template {
  readonly name: string;
  readonly kind: "class" | "alias" | "function";
  readonly declarations: TemplateDeclaration[] = [];
  /** What stands for it in the module until %template uses it. */
  readonly placeholderDecl: Declaration;
  /** The specialisations that %template has named. */
  readonly named: Declaration[] = [];

  constructor(name: string, kind: Template["kind"], placeholderDecl: Declaration) {
    this.name = name;
    this.kind = kind;
    this.placeholderDecl = placeholderDecl;
  }

  get isFunction(): boolean {
    return this.kind === "function";
  }
}

/** Function templates overload with functions, so they are kept under a key of their own. */
export const functionTemplateKey = (name: string) => `<${name}`;

function readParameter(whole: Span): TemplateParameter {
  let equals = whole.start;
  while (equals < whole.end && textAt(whole, equals) !== "=")
    equals = Math.max(anglesEnd(whole, equals), skipGroup(whole, equals));
  const first = textAt(whole, whole.start);
  const last = tokenAt(whole, equals - 1);
  const isNamed =
    equals - whole.start > 1 &&
    last.kind === Kind.Name &&
    !isTypeWord(last.text, true) &&
    !/^(class|typename)$/.test(last.text) &&
    textAt(whole, equals - 2) !== "::";
  const isPack = textAt(whole, equals - (isNamed ? 2 : 1)) === "...";
  const type = within(whole, whole.start, equals - Number(isNamed) - Number(isPack));
  const isType = type.end === type.start + 1 && (first === "class" || first === "typename");
  const defaultArgument = equals < whole.end ? within(whole, equals + 1, whole.end) : undefined;
  return {
    name: isNamed ? last.text : "",
    kind: first === "template" ? "template" : isType ? "type" : "value",
    isPack,
    type,
    defaultArgument,
  };
}

/** The index after any "requires ..." that follows a template's parameters. */
function afterConstraints(span: Span, start: number): number {
  let i = start;
  while (textAt(span, i) === (i === start ? "requires" : "&&") || (i > start && textAt(span, i) === "||")) {
    i++;
    if (textAt(span, i) === "requires")
      i = skipGroup(span, textAt(span, i + 1) === "(" ? skipGroup(span, i + 1) : i + 1);
    else i = startsName(span, i, true) ? readName(span, i, true).end : skipGroup(span, i);
  }
  return i;
}

/** Records the declaration that `span`, which starts with "template", makes. */
export function declareTemplate(context: DeclarationContext, whole: Span, doc: string): void {
  const close = anglesEnd(whole, whole.start + 1);
  const span = within(whole, afterConstraints(whole, close), whole.end);
  const first = skipModifiers(span, span.start, true);
  const keyword = textAt(span, first);
  const isFriend = span.tokens.slice(span.start, first).some(({ text }) => text === "friend");
  // An explicit instantiation, a member defined outside its class and a concept declare nothing to bind.
  if (close < 0 || isFriend || keyword === "template" || keyword === "concept") return;
  const head = isTagKeyword(keyword, true) ? readTagHead(span, first, true) : undefined;
  const tagName = head?.name && textAt(span, head.end) === ";" ? readName(span, head.name.start, true) : undefined;
  const kind = tagName ? "class" : keyword === "using" ? "alias" : "function";
  const isConstructor = context.owner !== undefined && textAt(span, first + 1) === "(";
  const name =
    tagName?.parts.at(-1)?.name ?? (isConstructor || keyword === "operator" ? keyword : declaredNames(span, true)[0]);
  const parameters = splitArguments(within(whole, whole.start + 2, close - 1)).map(readParameter);
  const isOutOfLine =
    kind === "function" &&
    span.tokens
      .slice(span.start, span.end)
      .some(({ text }, i, all) => text === name && all[i - 1]?.text === "::" && all[i + 1]?.text === "(");
  if (!name || isOutOfLine || (kind === "function" && parameters.length === 0)) return;
  const pattern = tagName?.parts.at(-1)?.args;
  const key = kind === "function" ? functionTemplateKey(name) : name;
  const bare = tagName && { ...tagName, parts: [...tagName.parts.slice(0, -1), { name }] };
  let template =
    bare && (pattern || bare.parts.length > 1)
      ? resolveName(context, bare, (entity) => entity instanceof Template)
      : context.scope.entity(key);
  if (!(template instanceof Template)) {
    if (bare && bare.parts.length > 1) return;
    const placeholderDecl = context.unit.create(context, name, tokenAt(span, first).at);
    markUnsupported(
      placeholderDecl,
      reason("template", "it is a template, and no %template names a specialisation of it"),
    );
    if (kind !== "alias" && !context.unit.sources.sourceAt(tokenAt(span, first).at).bundled)
      (context.owner?.record?.members ?? context.unit.module.declarations).push(placeholderDecl);
    template = new Template(name, kind, placeholderDecl);
    context.scope.define(key, template);
  }
  // Wherever a member template is defined, it belongs to the scope that first declared it.
  const { scope, owner, access } = template.declarations[0]?.context ?? context;
  template.declarations.push({
    context: template.isFunction ? context : { ...context, scope, owner, access },
    parameters,
    span: within(span, kind === "function" ? span.start : first, span.end),
    pattern,
    doc,
  });
}

/** An argument as it is written. `parameter` is what it is for, where that is known, with the scope of its type. */
export function readArgument(
  context: DeclarationContext,
  span: Span,
  parameter?: TemplateParameter,
  inner = context,
): Argument {
  const { types, math } = context.unit;
  const named =
    parameter?.kind === "template" || span.end === span.start + 1
      ? resolveName(context, readName(span, span.start, true))
      : undefined;
  if (named instanceof Argument) return named;
  if (named instanceof Template)
    return new Argument([...named.placeholderDecl.scope, named.name].join("::"), { template: named });
  const operand = parameter?.kind === "type" ? undefined : evaluate(span, environmentAt(context));
  // int(int) and void() look like casts, and C++ takes them for the types of functions.
  const mayBeFunction =
    !parameter &&
    textAt(span, span.end - 1) === ")" &&
    (operand?.value === undefined || textAt(span, span.end - 2) === "(");
  const read = (operand && !mayBeFunction) || parameter?.kind === "template" ? undefined : readTypeName(context, span);
  const type = operand && !read?.function ? undefined : read;
  if (type && (parameter?.kind !== "value" || type.unknown === null))
    return new Argument(canonicalText(types, type), { type });
  const wanted = parameter && readTypeName(inner, parameter.type);
  const value = operand && wanted && types.integer(wanted) !== undefined ? math.convert(operand, wanted) : operand;
  if (typeof value?.value !== "bigint" || types.integer(value.type) === undefined)
    return new Argument(spell(span), { operand: value });
  if (types.integer(value.type) === Primitive.BOOL) return new Argument(String(value.value !== 0n), { operand: value });
  const cast = types.tagOf(value.type) ? `(${canonicalText(types, value.type)})` : "";
  return new Argument(`${cast}${value.value}${value.value >= 1n << 63n ? "ull" : ""}`, { operand: value });
}

export interface BoundArguments {
  context: DeclarationContext;
  args: Argument[];
  /** How many of the arguments have to be spelled: the rest are their defaults. */
  spelled: number;
  packs: Map<string, number>;
}

/** Gives a form's parameters their arguments. Undefined if there are too many or too few. */
export function bindArguments(
  user: DeclarationContext,
  declaration: TemplateDeclaration,
  written: Span[],
  defaults = declaration.parameters,
): BoundArguments | undefined {
  const scope = new Scope(declaration.context.scope, "parameters");
  const bound: BoundArguments = { context: { ...declaration.context, scope }, args: [], spelled: 0, packs: new Map() };
  for (const [index, parameter] of declaration.parameters.entries()) {
    const defaultArgument = parameter.defaultArgument ?? defaults[index]?.defaultArgument;
    const usual = () => defaultArgument && readArgument(bound.context, defaultArgument, parameter, bound.context);
    const spans = parameter.isPack ? written.slice(index) : written.slice(index, index + 1);
    const given = spans.map((span) => readArgument(user, span, parameter, bound.context));
    if (given[0] && (parameter.isPack || given[0].text !== usual()?.text)) bound.spelled = index + given.length;
    const args = given.length || parameter.isPack ? given : [usual()];
    if (parameter.isPack) bound.packs.set(parameter.name, args.length);
    for (const [n, argument] of args.entries()) {
      if (!argument) return undefined;
      scope.define(parameter.isPack ? packElement(parameter.name, n) : parameter.name, argument);
      // A default in an earlier declaration uses the names that the parameters had there.
      if (defaults[index] && !scope.entity(defaults[index].name)) scope.define(defaults[index].name, argument);
      bound.args.push(argument);
    }
  }
  return bound.args.length >= written.length ? bound : undefined;
}

/** The bindings of a specialisation's own parameters, if its pattern fits the arguments. */
function deduce(
  declaration: TemplateDeclaration,
  primary: TemplateDeclaration,
  args: Argument[],
): (BoundArguments & { score: number }) | undefined {
  const unknowns = new Scope(declaration.context.scope, "parameters");
  for (const { name, kind } of declaration.parameters) {
    unknowns.define(
      name,
      new Argument(placeholder(name), kind === "type" ? { type: new Type({ unknown: placeholder(name) }) } : {}),
    );
  }
  const spans = declaration.pattern ? splitArguments(declaration.pattern) : [];
  const last = spans.at(-1);
  const pack = last && textAt(last, last.end - 1) === "..." ? textAt(last, last.start) : undefined;
  const fixed = pack ? spans.slice(0, -1) : spans;
  const context = { ...declaration.context, scope: unknowns };
  const patterns =
    (pack ? undefined : bindArguments(context, primary, fixed)?.args) ??
    fixed.map((span) => readArgument(context, span));
  const deduction = new Deduction(context.unit.types);
  if (pack ? args.length < patterns.length : args.length !== patterns.length) return undefined;
  if (!patterns.every((pattern, index) => deduction.argument(pattern, args[index] as Argument))) return undefined;
  const scope = new Scope(declaration.context.scope, "parameters");
  const rest = args.slice(patterns.length);
  for (const [name, argument] of deduction.found) scope.define(name, argument);
  for (const [n, argument] of rest.entries()) scope.define(packElement(pack ?? "", n), argument);
  const score = deduction.score + (declaration.parameters.length === 0 ? 1000 : 0);
  return {
    context: { ...declaration.context, scope },
    args,
    spelled: 0,
    packs: new Map(pack ? [[pack, rest.length]] : []),
    score,
  };
}

/** The declaration for Name<args>, and whether this made it. */
export function specialisationOf(
  context: DeclarationContext,
  keyword: string,
  name: string,
  args: Argument[],
  spelled: number,
  at: number,
): [Declaration, boolean] {
  const { specialisations, sources } = context.unit;
  const sourceName = `${name}<${args
    .slice(0, spelled)
    .map(({ text }) => text)
    .join(", ")}>`;
  const key = [...context.scope.path, sourceName].join("::");
  const known = specialisations.get(key);
  if (known) return [known, false];
  const place = at < 0 ? undefined : sources.place(at);
  if (specialisations.size >= LIMITS.instantiations.most) throw new LimitError(LIMITS.instantiations, place);
  if (sourceName.length > 100 * LIMITS.templateDepth.most) throw new LimitError(LIMITS.templateDepth, place);
  const decl = declareTag({ ...context, role: Role.Known }, keyword, sourceName, at, "");
  decl.bindingName = "";
  if (decl.record) {
    decl.record.templateName = [...context.scope.path, name].join("::");
    decl.record.templateArguments = args.map(({ type, text }) => new TemplateArgument({ type, text }));
  }
  specialisations.set(key, decl);
  return [decl, true];
}

let depth = 0;

function deeper<T>(context: DeclarationContext, at: number, read: () => T): T {
  if (depth >= LIMITS.templateDepth.most) throw new LimitError(LIMITS.templateDepth, context.unit.sources.place(at));
  depth++;
  try {
    return read();
  } finally {
    depth--;
  }
}

function instantiate(
  template: Template,
  primary: TemplateDeclaration,
  general: BoundArguments,
  decl: Declaration,
): void {
  const hasBody = ({ span }: TemplateDeclaration) => readTagHead(span, span.start, true).body !== undefined;
  const candidates = template.declarations.flatMap((declaration) => {
    const deduced =
      declaration.pattern && hasBody(declaration) ? deduce(declaration, primary, general.args) : undefined;
    return deduced ? [{ declaration, ...deduced }] : [];
  });
  const { declaration, context, packs } = candidates.sort((a, b) => b.score - a.score)[0] ?? {
    declaration: primary,
    ...general,
  };
  const span = expandPacks(declaration.span, packs);
  // Its directives count, and its members are bound only once %template has named it.
  const inner: DeclarationContext = {
    ...context,
    role: Role.Imported,
    order: [context.order[0] + 0.25, span.start],
    isHandWritten: false,
  };
  if (hasBody(declaration)) defineTag(inner, decl, readTagHead(span, span.start, true), declaration.doc);
}

/** What Name<args> is, for a class or an alias template. */
export function specialise(user: DeclarationContext, template: Template, args: Span): Entity | undefined {
  const home = template.declarations[0]?.context.scope;
  home?.readPending(tagKey(template.name));
  const general = template.declarations.filter(({ pattern }) => !pattern);
  const primary = general.find(({ span }) => textAt(span, span.end - 2) === "}") ?? general[0];
  if (!primary) return undefined;
  const { at } = tokenAt(primary.span, primary.span.start);
  const defaults = general.find(({ parameters }) =>
    parameters.some(({ defaultArgument }) => defaultArgument),
  )?.parameters;
  const bound = deeper(user, at, () => bindArguments(user, primary, splitArguments(args), defaults));
  if (!bound) return undefined;
  if (template.kind === "alias")
    return new Argument("", {
      type: deeper(user, at, () => aliasedType(bound.context, expandPacks(primary.span, bound.packs))),
    });
  const [decl, isNew] = specialisationOf(
    primary.context,
    textAt(primary.span, primary.span.start),
    template.name,
    bound.args,
    bound.spelled,
    at,
  );
  if (isNew) {
    origins.set(decl, template);
    user.unit.instantiations.set(decl, () => deeper(user, at, () => instantiate(template, primary, bound, decl)));
  }
  return decl;
}

/** The template of each specialisation. */
export const origins = new WeakMap<Declaration, Template>();
