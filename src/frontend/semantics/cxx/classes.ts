// Reads the body of a C++ class: its bases, members and friends.

import {
  Access,
  Base,
  type Declaration,
  MethodKind,
  methodKey,
  RecordKind,
  reason,
  Status,
  Trial,
  Type,
} from "../../../../ir/index.ts";
import { Role } from "../../preprocessor/sources.ts";
import { Flag, Kind, type Span, spell, textAt, tokenAt, within } from "../../preprocessor/token.ts";
import { type Chunk, splitIntoChunks } from "../../syntax/chunks.ts";
import { accessAt, isFriendClass, readBaseSpecifier, saysFriend } from "../../syntax/class-parts.ts";
import { tagKey } from "../../syntax/declared-names.ts";
import { docOf } from "../../syntax/docs.ts";
import { skipModifiers } from "../../syntax/modifiers.ts";
import { readName, splitArguments } from "../../syntax/names.ts";
import type { TagHead } from "../../syntax/tag-head.ts";
import { Unreadable } from "../../syntax/unreadable.ts";
import { readDeclaration } from "../declarators.ts";
import { resolveName, scopeOf, typeNamed, typeOfEntity } from "../lookup.ts";
import type { Declared, ParsedDeclaration } from "../parsed-declaration.ts";
import { layOut, RecordBody } from "../records.ts";
import { Argument, Scope } from "../scope.ts";
import { declareTypedef } from "../typedefs.ts";
import { contextAt, type DeclarationContext } from "../unit.ts";
import { createUnreadable } from "../unreadable-declarations.ts";
import { defineVariable } from "../variables.ts";
import { completeClass, constructorName } from "./class-traits.ts";
import { implyEquality } from "./comparisons.ts";
import { isUnsatisfied } from "./constraints.ts";
import { deduceResult, hasDeducedResult } from "./deduced-types.ts";
import { createFunction, declareFunction, instantiateValues } from "./functions.ts";
import { isUnqualified } from "./global-text.ts";
import { inherit, membersNamed } from "./inherited-members.ts";
import { functionTemplateKey } from "./template.ts";
import { declareCxxOnly } from "./using.ts";

class ClassBody {
  readonly fields: RecordBody;
  /** The fields that have a default member initialiser. */
  readonly initialised = new Set<string>();
  /** Steps that add the members named by `using Base::name`. They run once the class's own members are known. */
  readonly inherited: (() => void)[] = [];
  hasConstructorTemplate = false;
  /** Each operator<=> that is "= default", as a member or as a friend. */
  readonly defaultedOrderings: [DeclarationContext, Declaration][] = [];
  private decl: Declaration;
  private members: Declaration[];
  /** The methods that have a requires clause. */
  private constrained = new Set<Declaration>();

  constructor(decl: Declaration, head: TagHead) {
    this.decl = decl;
    this.members = decl.record?.members ?? [];
    this.fields = new RecordBody(decl, head.modifiers.attribute("packed") !== undefined);
  }

  // member-declaration = friend-class | inheriting-using | cxx-only-declaration | declaration
  read(context: DeclarationContext, chunk: Chunk): void {
    const first = skipModifiers(chunk, chunk.start, true);
    const keyword = textAt(chunk, first);
    if (isFriendClass(chunk, first)) return;
    try {
      if (keyword === "using" && this.usings(context, within(chunk, first + 1, chunk.end - 1))) return;
      if (declareCxxOnly(context, chunk))
        this.hasConstructorTemplate ||=
          keyword === "template" && context.scope.entity(functionTemplateKey(constructorName(this.decl))) !== undefined;
      else this.declaration(context, chunk, saysFriend(chunk, first));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.members.push(createUnreadable(context, chunk, error));
      this.fields.problem ??= error.reason;
    }
  }

  private declaration(context: DeclarationContext, chunk: Chunk, isFriend: boolean): void {
    const { unit } = context;
    const parsed = readDeclaration(context, chunk, [constructorName(this.decl)]);
    const { defined } = parsed.specifiers;
    const doc = docOf(chunk);
    for (const declared of parsed.declared) {
      const { name, at, type, modifiers } = declared;
      let decl: Declaration | undefined;
      const constraint = declared.suffix?.constraint;
      if (constraint && isUnsatisfied(context, constraint, this.decl)) continue;
      if (isFriend) {
        const role = this.decl.status === Status.DEPENDENCY ? Role.Known : Role.Bound;
        decl =
          declared.qualified?.parts.length === 1 && !declared.qualified.isGlobal
            ? declareFunction({ ...context, role }, declared, parsed)
            : undefined;
        const info = unit.typeInfo.of(this.decl);
        if (decl) info.friends = [...info.friends, decl];
      } else if (modifiers.has("typedef")) decl = declareTypedef(context, declared, defined);
      else if (unit.types.resolve(type).function) decl = this.method(context, declared, parsed);
      else if (modifiers.has("static")) {
        if (!name) continue;
        decl = unit.create(context, name, at);
        defineVariable(context, decl, declared);
        context.scope.define(name, decl);
      } else if (name || declared.width || (defined?.record && !defined.sourceName)) {
        this.fields.field(context, declared, doc);
        if (declared.value) this.initialised.add(name);
        if (modifiers.attribute("no_unique_address"))
          this.fields.problem ??= reason("unsupported-type", "it has overlapping members");
      }
      if (decl) decl.doc = doc;
      if (decl && name === "operator<=>" && declared.value && spell(declared.value) === "default")
        this.defaultedOrderings.push([context, decl]);
      if (decl && !isFriend && !decl.typedef) this.members.push(decl);
    }
  }

  /** Undefined if another with the same parameters is the one that C++ calls, because that one has a constraint. */
  private method(context: DeclarationContext, declared: Declared, parsed: ParsedDeclaration): Declaration | undefined {
    const { types } = context.unit;
    const decl = createFunction(context, declared, parsed);
    const isConstrained = declared.suffix?.constraint !== undefined;
    const key = isConstrained || this.constrained.size > 0 ? methodKey(types, decl) : undefined;
    const rival =
      key === undefined ? undefined : this.members.find((each) => each.function && methodKey(types, each) === key);
    if (rival && this.constrained.has(rival) && !isConstrained) return undefined;
    if (rival && isConstrained) this.members.splice(this.members.indexOf(rival), 1);
    if (isConstrained) this.constrained.add(decl);
    // Of two whose constraints both hold, only the compiler knows which is the stricter.
    const isTied = rival !== undefined && this.constrained.has(rival) && !parsed.isSpecialMember;
    if (isTied || hasDeducedResult(declared)) deduceResult(context, decl);
    return decl;
  }

  // inheriting-using = "using" qualified-name ("," qualified-name)* ";"
  /** A pack of bases has become a list by now. Its later members are trials, so those of the first keep their numbers. */
  private usings(context: DeclarationContext, names: Span): boolean {
    const found = splitArguments(names).map((name, index) =>
      this.using(context, name, index ? Trial.NAMED : Trial.NONE),
    );
    return found.includes(true);
  }

  /**
   * Inherits the methods, constructors or field that it names. False if the name is none of those, as a type is not.
   */
  private using(context: DeclarationContext, span: Span, trial: Trial): boolean {
    const { unit } = context;
    const name = readName(span, skipModifiers(span, span.start, true), true);
    const last = name.parts.at(-1)?.name;
    const type =
      name.parts.length > 1
        ? typeOfEntity(context, resolveName(context, { ...name, parts: name.parts.slice(0, -1) }))
        : undefined;
    const base = type && unit.types.tagOf(type);
    const isConstructor = last === name.parts.at(-2)?.name || (base !== undefined && last === constructorName(base));
    const takesItself = ({ function: fn }: Declaration) => {
      const [only, second] = fn?.signature.parameters ?? [];
      return !second && (!only || unit.types.tagOf(unit.types.referent(only.type) ?? only.type) === base);
    };
    const originals = membersNamed(context, base, (member) =>
      isConstructor
        ? member.function?.method?.kind === MethodKind.CONSTRUCTOR && !takesItself(member)
        : member.sourceName === last && Boolean(member.function ?? member.field),
    ).filter((member) => !isConstructor || member.parentId === base?.id);
    // No code can name a constructor of a class that has no name.
    if (isConstructor && !this.decl.sourceName) return true;
    // The class's own method with the same signature hides an inherited one, even if it is declared further down.
    this.inherited.push(() => {
      const own = new Set(this.members.map((member) => methodKey(unit.types, member)));
      for (const original of originals) {
        const copy = inherit(
          { ...context, access: isConstructor ? original.access : context.access },
          original,
          isConstructor ? constructorName(this.decl) : original.sourceName,
        );
        copy.trial = trial || original.trial;
        const position = this.members.findIndex((member) => unit.order.of(member).index > context.order.index);
        if (!own.has(methodKey(unit.types, copy)))
          this.members.splice(position < 0 ? this.members.length : position, 0, copy);
      }
    });
    return originals.length > 0 || isConstructor;
  }
}

/** Whether some text names a parameter of the template that it is in, or a member of that template. */
function isDependent(context: DeclarationContext, span: Span): boolean {
  const scopes: Scope[] = [];
  for (let scope: Scope | undefined = context.scope; scope; scope = scope.parent) scopes.push(scope);
  const inside = scopes.slice(0, scopes.findLastIndex(({ kind }) => kind === "parameters") + 1);
  const isOwn = (name: string) => inside.some((scope) => scope.entity(name) ?? scope.entity(tagKey(name)));
  return span.tokens
    .slice(span.start, span.end)
    .some(({ text }, i) => isUnqualified(span, span.start + i) && isOwn(text));
}

// class-specifier = ("class" | "struct" | "union") qualified-name? "final"? (":" base-list)?
//                   "{" (access-specifier ":" | member-declaration | directive)* "}"
// base-list       = base-specifier ("," base-specifier)*
export function defineClass(outer: DeclarationContext, decl: Declaration, head: TagHead, body: Span): void {
  const { unit } = outer;
  const { record } = decl;
  if (!record) return;
  // The members of "typedef struct { ... } Name" are in Name.
  const after = tokenAt({ ...body, end: body.tokens.length }, head.end);
  const isTypedef = after.kind === Kind.Name && body.tokens[head.start - 1]?.text === "typedef";
  const scope = new Scope(outer.scope, "class", decl.sourceName || (isTypedef ? after.text : ""));
  const info = unit.typeInfo.of(decl);
  info.memberScope = scope;
  scope.define(constructorName(decl), decl);
  record.kind =
    head.keyword === "class" ? RecordKind.CLASS : head.keyword === "union" ? RecordKind.UNION : RecordKind.STRUCT;
  record.isFinal = head.isFinal;
  let access = head.keyword === "class" ? Access.PRIVATE : Access.PUBLIC;
  for (const span of head.bases ? splitArguments(head.bases) : []) {
    const written = readBaseSpecifier(span);
    const base = new Base({
      access: written.access ?? access,
      isVirtual: written.isVirtual,
      type: typeNamed(outer, written.name),
    });
    const inherited = scopeOf(outer, new Argument("", { type: base.type }));
    // A base whose body is still being read, as in `struct a : a`, would make a circle, so it counts as unknown.
    if (inherited && !unit.types.tagOf(base.type)?.record?.defined)
      base.type = new Type({ unknown: textAt(span, span.end - 1) });
    else scope.alsoSearched.push(() => inherited);
    if (inherited && isDependent(outer, written.name.span)) scope.dependentBases.add(inherited);
    record.bases.push(base);
  }
  const contents = new ClassBody(decl, head);
  const role = decl.access === Access.PUBLIC ? outer.role : Math.min(outer.role, Role.Imported);
  const inside: DeclarationContext = { ...outer, scope, role, owner: decl, access };
  for (const chunk of splitIntoChunks(body, true)) {
    const context = { ...contextAt(inside, chunk.start), access };
    if (chunk.kind === "label") access = accessAt(chunk, chunk.start) ?? access;
    else if (chunk.kind === "directive") unit.hooks.directive(context, chunk, decl);
    else contents.read(context, chunk);
  }
  for (const add of contents.inherited) add();
  for (const [context, ordering] of contents.defaultedOrderings) implyEquality(context, decl, ordering);
  completeClass({ ...contextAt(inside, body.end), access: Access.PUBLIC }, decl, contents);
  const isPartlyHidden = body.tokens.slice(body.start, body.end + 1).some(({ flags }) => flags & Flag.AfterHidden);
  const isUnchecked = outer.isHandWritten && outer.scope.parent !== undefined;
  const isGuess = info.instantiation?.isGuess;
  if (
    record.bases.length ||
    record.isPolymorphic ||
    isPartlyHidden ||
    isUnchecked ||
    isGuess ||
    decl.scope[0] === "std"
  ) {
    contents.fields.problem ??= reason("unsupported-type", "only the compiler knows its layout");
  }
  layOut(outer, decl, head, contents.fields);
  for (const member of [...record.members, ...info.friends]) instantiateValues(outer, member);
}
