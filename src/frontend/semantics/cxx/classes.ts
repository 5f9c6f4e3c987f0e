// The body of a C++ class.
import {
  Access,
  Base,
  type Declaration,
  FunctionDecl,
  Method,
  MethodKind,
  methodKey,
  Parameter,
  RecordKind,
  reason,
  Signature,
  Status,
  Type,
} from "../../../../ir/index.ts";
import { Role } from "../../preprocessor/sources.ts";
import { Flag, Kind, type Span, textAt, tokenAt } from "../../preprocessor/token.ts";
import { type Chunk, splitIntoChunks } from "../../syntax/chunks.ts";
import { docOf } from "../../syntax/docs.ts";
import { skipModifiers } from "../../syntax/modifiers.ts";
import { readName, splitArguments } from "../../syntax/names.ts";
import { isTagKeyword, readTagHead, type TagHead } from "../../syntax/tag-head.ts";
import { readDeclaration } from "../declarators.ts";
import { resolveName, scopeOf, typeNamed, typeOfEntity } from "../lookup.ts";
import { addUnreadable, declareTypedef, defineFunctionOrVariable } from "../ordinary.ts";
import { layOut, RecordBody } from "../records.ts";
import { Argument, Scope } from "../scope.ts";
import { contextAt, type DeclarationContext, Unreadable } from "../unit.ts";
import { completeClass } from "./class-traits.ts";
import { createFunction, declareFunction, instantiateValues } from "./functions.ts";
import { declareCxxOnly } from "./using.ts";

const ACCESS: Record<string, Access> = { public: Access.PUBLIC, protected: Access.PROTECTED, private: Access.PRIVATE };

/** The friend functions of each class, for %template to bind along with it. */
export const friends = new WeakMap<Declaration, Declaration[]>();

/** The name that its constructors have. */
export const constructorName = ({ sourceName }: Declaration) => sourceName.replace(/<.*/, "");

function readBase(context: DeclarationContext, span: Span, usual: Access): Base {
  const base = new Base({ access: usual });
  let i = span.start;
  for (; textAt(span, i) === "virtual" || Object.hasOwn(ACCESS, textAt(span, i)); i++) {
    base.isVirtual ||= textAt(span, i) === "virtual";
    base.access = ACCESS[textAt(span, i)] ?? base.access;
  }
  base.type = typeNamed(context, readName(span, i, true));
  return base;
}

class ClassBody {
  readonly fields: RecordBody;
  /** The fields that have a default member initialiser. */
  readonly initialised = new Set<string>();
  readonly inherited: (() => void)[] = [];
  hasConstructorTemplate = false;
  private decl: Declaration;
  private members: Declaration[];

  constructor(decl: Declaration, head: TagHead) {
    this.decl = decl;
    this.members = decl.record?.members ?? [];
    this.fields = new RecordBody(decl, head.modifiers.attribute("packed") !== undefined);
  }

  read(context: DeclarationContext, chunk: Chunk): void {
    const first = skipModifiers(chunk, chunk.start, true);
    const keyword = textAt(chunk, first);
    const isFriend = chunk.tokens.slice(chunk.start, first).some(({ text }) => text === "friend");
    const afterType = isTagKeyword(keyword, true)
      ? readTagHead(chunk, first, true).end
      : readName(chunk, first, true).end;
    if (isFriend && textAt(chunk, afterType) === ";") return;
    try {
      if (keyword === "using" && this.using(context, chunk, first + 1)) return;
      if (declareCxxOnly(context, chunk))
        this.hasConstructorTemplate ||=
          keyword === "template" && context.scope.entity(`<${constructorName(this.decl)}`) !== undefined;
      else this.declaration(context, chunk, isFriend);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.members.push(addUnreadable(context, chunk, error));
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
      if (isFriend) {
        const role = this.decl.status === Status.DEPENDENCY ? Role.Known : Role.Bound;
        decl =
          declared.qualified?.parts.length === 1 && !declared.qualified.isGlobal
            ? declareFunction({ ...context, role }, declared, parsed)
            : undefined;
        if (decl) friends.set(this.decl, [...(friends.get(this.decl) ?? []), decl]);
      } else if (modifiers.has("typedef")) decl = declareTypedef(context, declared, defined);
      else if (unit.types.resolve(type).function) decl = createFunction(context, declared, parsed);
      else if (modifiers.has("static")) {
        if (!name) continue;
        decl = unit.create(context, name, at);
        defineFunctionOrVariable(context, decl, declared, parsed);
        context.scope.define(name, decl);
      } else if (name || declared.width || (defined?.record && !defined.sourceName)) {
        this.fields.field(context, declared, doc);
        if (declared.value) this.initialised.add(name);
        if (modifiers.attribute("no_unique_address"))
          this.fields.problem ??= reason("unsupported-type", "it has overlapping members");
      }
      if (decl) decl.doc = doc;
      if (decl && !isFriend && !decl.typedef) this.members.push(decl);
    }
  }

  /** "using Base::name" for methods, constructors and fields. False if the name is none of those. */
  private using(context: DeclarationContext, chunk: Chunk, start: number): boolean {
    const { unit } = context;
    const name = readName(chunk, skipModifiers(chunk, start, true), true);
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
    // What the class declares itself hides them, wherever it stands.
    this.inherited.push(() => {
      const own = new Set(this.members.map((member) => methodKey(unit.types, member)));
      for (const original of originals) {
        const copy = inherit(
          { ...context, access: isConstructor ? original.access : context.access },
          original,
          isConstructor ? constructorName(this.decl) : original.sourceName,
        );
        const position = this.members.findIndex((member) => unit.orderOf(member)[1] > context.order[1]);
        if (!own.has(methodKey(unit.types, copy)))
          this.members.splice(position < 0 ? this.members.length : position, 0, copy);
      }
    });
    return originals.length > 0 || isConstructor;
  }
}

/** The members that a test picks, from the nearest class that has any. */
function membersNamed(
  context: DeclarationContext,
  owner: Declaration | undefined,
  picks: (member: Declaration) => boolean,
): Declaration[] {
  const own =
    owner?.record?.members.filter(
      (member) =>
        picks(member) && member.access !== Access.PRIVATE && !member.function?.isDeleted && !member.function?.body,
    ) ?? [];
  return own.length
    ? own
    : (owner?.record?.bases ?? []).flatMap(({ type }) => membersNamed(context, context.unit.types.tagOf(type), picks));
}

function inherit(context: DeclarationContext, original: Declaration, name: string): Declaration {
  const decl = context.unit.create(context, name, -1);
  const fn = original.function;
  Object.assign(decl, { location: original.location, doc: original.doc, field: original.field });
  if (!fn) return decl;
  if (name === original.sourceName) decl.bindingName = original.bindingName;
  const signature = new Signature({
    ...fn.signature,
    parameters: fn.signature.parameters.map((each) => new Parameter(each)),
  });
  decl.function = new FunctionDecl({
    ...fn,
    signature,
    method: new Method({ ...fn.method, isInherited: true, isImplicit: false }),
  });
  return decl;
}

export function defineClass(outer: DeclarationContext, decl: Declaration, head: TagHead, body: Span): void {
  const { unit } = outer;
  const { record } = decl;
  if (!record) return;
  // The members of "typedef struct { ... } Name" are in Name.
  const after = tokenAt({ ...body, end: body.tokens.length }, head.end);
  const isTypedef = after.kind === Kind.Name && body.tokens[head.start - 1]?.text === "typedef";
  const scope = new Scope(outer.scope, "class", decl.sourceName || (isTypedef ? after.text : ""));
  unit.bodies.set(decl, scope);
  scope.define(constructorName(decl), decl);
  record.kind =
    head.keyword === "class" ? RecordKind.CLASS : head.keyword === "union" ? RecordKind.UNION : RecordKind.STRUCT;
  record.isFinal = head.isFinal;
  let access = head.keyword === "class" ? Access.PRIVATE : Access.PUBLIC;
  for (const span of head.bases ? splitArguments(head.bases) : []) {
    const base = readBase(outer, span, access);
    const inherited = scopeOf(outer, new Argument("", { type: base.type }));
    // A base that is still being read would be a base of itself.
    if (inherited && !unit.types.tagOf(base.type)?.record?.defined)
      base.type = new Type({ unknown: textAt(span, span.end - 1) });
    else scope.alsoSearched.push(() => inherited);
    record.bases.push(base);
  }
  const contents = new ClassBody(decl, head);
  const role = decl.access === Access.PUBLIC ? outer.role : Math.min(outer.role, Role.Imported);
  const inside: DeclarationContext = { ...outer, scope, role, owner: decl, access };
  for (const chunk of splitIntoChunks(body, true)) {
    const context = { ...contextAt(inside, chunk.start), access };
    if (chunk.kind === "label") access = ACCESS[textAt(chunk, chunk.start)] ?? access;
    else if (chunk.kind === "directive") unit.hooks.directive(context, chunk, decl);
    else contents.read(context, chunk);
  }
  for (const add of contents.inherited) add();
  completeClass({ ...contextAt(inside, body.end), access: Access.PUBLIC }, decl, contents);
  const isPartlyHidden = body.tokens.slice(body.start, body.end + 1).some(({ flags }) => flags & Flag.AfterHidden);
  const isUnchecked = outer.isHandWritten && outer.scope.parent !== undefined;
  if (record.bases.length || record.isPolymorphic || isPartlyHidden || isUnchecked || decl.scope[0] === "std") {
    contents.fields.problem ??= reason("unsupported-type", "only the compiler knows its layout");
  }
  layOut(outer, decl, head, contents.fields);
  for (const member of [...record.members, ...(friends.get(decl) ?? [])]) instantiateValues(outer, member);
}
