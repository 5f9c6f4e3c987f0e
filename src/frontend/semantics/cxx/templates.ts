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
import type { Site } from "../unit.ts";
import { canonicalText, Deduction, placeholder } from "./deduction.ts";
import { aliasedType } from "./using.ts";

interface TemplateParameter {
  name: string;
  kind: "type" | "value" | "template";
  isPack: boolean;
  /** The type of a value parameter. */
  type: Span;
  fallback: Span | undefined;
}

/** One declaration of a template: the primary one, a specialisation, or one of a function's overloads. */
export interface Form {
  site: Site;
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
  readonly forms: Form[] = [];
  /** What stands for it in the module until %template uses it. */
  readonly notice: Declaration;
  /** The specialisations that %template has named. */
  readonly named: Declaration[] = [];

  constructor(name: string, kind: Template["kind"], notice: Declaration) {
    this.name = name;
    this.kind = kind;
    this.notice = notice;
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
  const fallback = equals < whole.end ? within(whole, equals + 1, whole.end) : undefined;
  return {
    name: isNamed ? last.text : "",
    kind: first === "template" ? "template" : isType ? "type" : "value",
    isPack,
    type,
    fallback,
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
export function declareTemplate(site: Site, whole: Span, doc: string): void {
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
  const isConstructor = site.owner !== undefined && textAt(span, first + 1) === "(";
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
      ? resolveName(site, bare, (entity) => entity instanceof Template)
      : site.scope.entity(key);
  if (!(template instanceof Template)) {
    if (bare && bare.parts.length > 1) return;
    const notice = site.unit.create(site, name, tokenAt(span, first).at);
    markUnsupported(notice, reason("template", "it is a template, and no %template names a specialisation of it"));
    if (kind !== "alias" && !site.unit.sources.sourceAt(tokenAt(span, first).at).bundled)
      (site.owner?.record?.members ?? site.unit.module.declarations).push(notice);
    template = new Template(name, kind, notice);
    site.scope.define(key, template);
  }
  // Wherever a member template is defined, it belongs to the scope that first declared it.
  const { scope, owner, access } = template.forms[0]?.site ?? site;
  template.forms.push({
    site: template.isFunction ? site : { ...site, scope, owner, access },
    parameters,
    span: within(span, kind === "function" ? span.start : first, span.end),
    pattern,
    doc,
  });
}

/** An argument as it is written. `parameter` is what it is for, where that is known, with the scope of its type. */
export function readArgument(site: Site, span: Span, parameter?: TemplateParameter, inner = site): Argument {
  const { types, math } = site.unit;
  const named =
    parameter?.kind === "template" || span.end === span.start + 1
      ? resolveName(site, readName(span, span.start, true))
      : undefined;
  if (named instanceof Argument) return named;
  if (named instanceof Template)
    return new Argument([...named.notice.scope, named.name].join("::"), { template: named });
  const operand = parameter?.kind === "type" ? undefined : evaluate(span, environmentAt(site));
  // int(int) and void() look like casts, and C++ takes them for the types of functions.
  const mayBeFunction =
    !parameter &&
    textAt(span, span.end - 1) === ")" &&
    (operand?.value === undefined || textAt(span, span.end - 2) === "(");
  const read = (operand && !mayBeFunction) || parameter?.kind === "template" ? undefined : readTypeName(site, span);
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

export interface Bindings {
  site: Site;
  args: Argument[];
  /** How many of the arguments have to be spelled: the rest are their defaults. */
  spelled: number;
  packs: Map<string, number>;
}

/** Gives a form's parameters their arguments. Undefined if there are too many or too few. */
export function bind(user: Site, form: Form, written: Span[], fallbacks = form.parameters): Bindings | undefined {
  const scope = new Scope(form.site.scope, "parameters");
  const bindings: Bindings = { site: { ...form.site, scope }, args: [], spelled: 0, packs: new Map() };
  for (const [index, parameter] of form.parameters.entries()) {
    const fallback = parameter.fallback ?? fallbacks[index]?.fallback;
    const usual = () => fallback && readArgument(bindings.site, fallback, parameter, bindings.site);
    const spans = parameter.isPack ? written.slice(index) : written.slice(index, index + 1);
    const given = spans.map((span) => readArgument(user, span, parameter, bindings.site));
    if (given[0] && (parameter.isPack || given[0].text !== usual()?.text)) bindings.spelled = index + given.length;
    const args = given.length || parameter.isPack ? given : [usual()];
    if (parameter.isPack) bindings.packs.set(parameter.name, args.length);
    for (const [n, argument] of args.entries()) {
      if (!argument) return undefined;
      scope.define(parameter.isPack ? packElement(parameter.name, n) : parameter.name, argument);
      // A default in an earlier declaration uses the names that the parameters had there.
      if (fallbacks[index] && !scope.entity(fallbacks[index].name)) scope.define(fallbacks[index].name, argument);
      bindings.args.push(argument);
    }
  }
  return bindings.args.length >= written.length ? bindings : undefined;
}

/** The bindings of a specialisation's own parameters, if its pattern fits the arguments. */
function deduce(form: Form, primary: Form, args: Argument[]): (Bindings & { score: number }) | undefined {
  const unknowns = new Scope(form.site.scope, "parameters");
  for (const { name, kind } of form.parameters) {
    unknowns.define(
      name,
      new Argument(placeholder(name), kind === "type" ? { type: new Type({ unknown: placeholder(name) }) } : {}),
    );
  }
  const spans = form.pattern ? splitArguments(form.pattern) : [];
  const last = spans.at(-1);
  const pack = last && textAt(last, last.end - 1) === "..." ? textAt(last, last.start) : undefined;
  const fixed = pack ? spans.slice(0, -1) : spans;
  const site = { ...form.site, scope: unknowns };
  const patterns =
    (pack ? undefined : bind(site, primary, fixed)?.args) ?? fixed.map((span) => readArgument(site, span));
  const deduction = new Deduction(site.unit.types);
  if (pack ? args.length < patterns.length : args.length !== patterns.length) return undefined;
  if (!patterns.every((pattern, index) => deduction.argument(pattern, args[index] as Argument))) return undefined;
  const scope = new Scope(form.site.scope, "parameters");
  const rest = args.slice(patterns.length);
  for (const [name, argument] of deduction.found) scope.define(name, argument);
  for (const [n, argument] of rest.entries()) scope.define(packElement(pack ?? "", n), argument);
  const score = deduction.score + (form.parameters.length === 0 ? 1000 : 0);
  return { site: { ...form.site, scope }, args, spelled: 0, packs: new Map(pack ? [[pack, rest.length]] : []), score };
}

/** The declaration for Name<args>, and whether this made it. */
export function specialisationOf(
  site: Site,
  keyword: string,
  name: string,
  args: Argument[],
  spelled: number,
  at: number,
): [Declaration, boolean] {
  const { specialisations, sources } = site.unit;
  const sourceName = `${name}<${args
    .slice(0, spelled)
    .map(({ text }) => text)
    .join(", ")}>`;
  const key = [...site.scope.path, sourceName].join("::");
  const known = specialisations.get(key);
  if (known) return [known, false];
  const place = at < 0 ? undefined : sources.place(at);
  if (specialisations.size >= LIMITS.instantiations.most) throw new LimitError(LIMITS.instantiations, place);
  if (sourceName.length > 100 * LIMITS.templateDepth.most) throw new LimitError(LIMITS.templateDepth, place);
  const decl = declareTag({ ...site, role: Role.Known }, keyword, sourceName, at, "");
  decl.bindingName = "";
  if (decl.record) {
    decl.record.templateName = [...site.scope.path, name].join("::");
    decl.record.templateArguments = args.map(({ type, text }) => new TemplateArgument({ type, text }));
  }
  specialisations.set(key, decl);
  return [decl, true];
}

let depth = 0;

function deeper<T>(site: Site, at: number, read: () => T): T {
  if (depth >= LIMITS.templateDepth.most) throw new LimitError(LIMITS.templateDepth, site.unit.sources.place(at));
  depth++;
  try {
    return read();
  } finally {
    depth--;
  }
}

function instantiate(template: Template, primary: Form, general: Bindings, decl: Declaration): void {
  const hasBody = ({ span }: Form) => readTagHead(span, span.start, true).body !== undefined;
  const candidates = template.forms.flatMap((form) => {
    const deduced = form.pattern && hasBody(form) ? deduce(form, primary, general.args) : undefined;
    return deduced ? [{ form, ...deduced }] : [];
  });
  const { form, site, packs } = candidates.sort((a, b) => b.score - a.score)[0] ?? { form: primary, ...general };
  const span = expandPacks(form.span, packs);
  // Its directives count, and its members are bound only once %template has named it.
  const inner: Site = { ...site, role: Role.Imported, order: [site.order[0] + 0.25, span.start], isHandWritten: false };
  if (hasBody(form)) defineTag(inner, decl, readTagHead(span, span.start, true), form.doc);
}

/** What Name<args> is, for a class or an alias template. */
export function specialise(user: Site, template: Template, args: Span): Entity | undefined {
  const home = template.forms[0]?.site.scope;
  home?.readPending(tagKey(template.name));
  const general = template.forms.filter(({ pattern }) => !pattern);
  const primary = general.find(({ span }) => textAt(span, span.end - 2) === "}") ?? general[0];
  if (!primary) return undefined;
  const { at } = tokenAt(primary.span, primary.span.start);
  const fallbacks = general.find(({ parameters }) => parameters.some(({ fallback }) => fallback))?.parameters;
  const bindings = deeper(user, at, () => bind(user, primary, splitArguments(args), fallbacks));
  if (!bindings) return undefined;
  if (template.kind === "alias")
    return new Argument("", {
      type: deeper(user, at, () => aliasedType(bindings.site, expandPacks(primary.span, bindings.packs))),
    });
  const [decl, isNew] = specialisationOf(
    primary.site,
    textAt(primary.span, primary.span.start),
    template.name,
    bindings.args,
    bindings.spelled,
    at,
  );
  if (isNew) {
    origins.set(decl, template);
    user.unit.instantiations.set(decl, () => deeper(user, at, () => instantiate(template, primary, bindings, decl)));
  }
  return decl;
}

/** The template of each specialisation. */
export const origins = new WeakMap<Declaration, Template>();
