// Applies -only: it keeps the declarations that match and the types that those need, and leaves out the rest.

import {
  Access,
  childrenOf,
  type Declaration,
  declarations,
  everyPart,
  groupBy,
  innerTypes,
  isWanted,
  MethodKind,
  onlyPattern,
  type Reporter,
  Status,
  signatureOf,
  suggestion,
  type Type,
  type TypeTable,
  typeOf,
} from "../../ir/index.ts";

/** a::B::f is also B::f. A member of a class always has its class, or `size` would select a method of every class. */
function namesOf(decl: Declaration, owner: Declaration | undefined): string[] {
  const isMember = Boolean(owner?.record);
  const ownScope = owner?.enum && decl.scope.at(-1) !== owner.sourceName ? [[...decl.scope, owner.sourceName]] : [];
  return [decl.scope, ...ownScope].flatMap((scope) =>
    [...new Set([decl.sourceName, decl.bindingName])].flatMap((name) => {
      const parts = name ? [...scope, name] : [];
      return parts.slice(0, isMember ? -1 : undefined).map((_, start) => parts.slice(start).join("::"));
    }),
  );
}

/** The namespaces around a declaration, each of which selects all that is in it. */
const scopesOf = ({ scope }: Declaration) => scope.map((_, index) => scope.slice(0, index + 1).join("::"));

class Selection {
  /** What stays bound. A class here has its fields, and only those methods that are here too. */
  readonly kept = new Set<Declaration>();
  private types: TypeTable;
  private whole = new Set<Declaration>();
  private nested: Map<number, Declaration[]>;

  constructor(types: TypeTable) {
    this.types = types;
    this.nested = groupBy(types.module.declarations, ({ parentId }) => parentId);
  }

  /** Keeps a declaration with all that a user finds in it: members, nested types and what it inherits. */
  select(first: Declaration): void {
    const waiting = [first];
    for (const decl of waiting) {
      if (this.whole.has(decl) || decl.status === Status.IGNORED) continue;
      this.whole.add(decl);
      this.kept.add(decl);
      const types = [decl.typedef?.type, ...(decl.record?.bases ?? []).map(({ type }) => type)];
      for (const type of types) {
        const tag = type && this.types.tagOf(type);
        if (tag) waiting.push(tag);
      }
      for (const inner of [...childrenOf(decl), ...(this.nested.get(decl.id) ?? [])].filter(isWanted))
        waiting.push(inner);
    }
  }

  private mentioned(decl: Declaration): Declaration[] {
    const { record, macro, function: fn } = decl;
    const body = macro?.body ?? fn?.expansion;
    const types: (Type | null | undefined)[] = [
      typeOf(decl) ?? decl.enum?.base,
      ...[
        ...(signatureOf(decl)?.parameters ?? []),
        ...(record?.bases ?? []),
        ...(record?.templateArguments ?? []),
        ...(body ? everyPart(body) : []),
      ].map(({ type }) => type),
    ];
    for (const type of types) if (type) types.push(...innerTypes(type));
    const ids = [...types.map((type) => type?.named), decl.parentId, record?.typedefId];
    return ids.flatMap((id) => this.types.byId(id ?? 0) ?? []);
  }

  /** Adds the types that the selection needs, and the means to make and delete the objects among them. */
  complete(): void {
    const { kept } = this;
    for (const decl of kept) {
      if (decl.status === Status.IGNORED) continue;
      for (const each of this.mentioned(decl)) kept.add(each);
      // The members of an enum with no name are separate constants.
      const isPart = ({ field, access }: Declaration) =>
        field ? access === Access.PUBLIC || decl.record?.layout : decl.enum && decl.bindingName;
      for (const member of childrenOf(decl).filter(isPart)) kept.add(member);
    }
    // A constructor brings no further classes, or one class would lead to the whole library.
    const isKnown = (decl: Declaration): boolean =>
      kept.has(decl) ||
      ((!isWanted(decl) || Boolean(decl.typedef ?? decl.enum)) && this.mentioned(decl).every(isKnown));
    const keepEnums = (decl: Declaration): void => {
      for (const each of this.mentioned(decl)) {
        if (each.enum) for (const part of [each, ...childrenOf(each)]) kept.add(part);
        else if (each.typedef) keepEnums(each);
      }
    };
    for (const member of [...kept].flatMap(childrenOf)) {
      const kind = member.function?.method?.kind;
      const isLifetime = kind === MethodKind.CONSTRUCTOR || kind === MethodKind.DESTRUCTOR;
      if (!isLifetime || !this.mentioned(member).every(isKnown)) continue;
      kept.add(member);
      keepEnums(member);
    }
  }
}

export function keepOnly(types: TypeTable, patterns: readonly string[], reporter: Reporter): void {
  const tests = new Map(patterns.map((pattern) => [pattern, onlyPattern(pattern)]));
  const unmatched = new Set(patterns);
  const allNames = new Set<string>();
  const selection = new Selection(types);
  const consider = (decl: Declaration, owner?: Declaration) => {
    if (!isWanted(decl)) return;
    const names = [...namesOf(decl, owner), ...(owner ? [] : scopesOf(decl))];
    for (const name of names) allNames.add(name);
    for (const [pattern, test] of tests) {
      if (!names.some(test)) continue;
      unmatched.delete(pattern);
      selection.select(decl);
      if (owner) selection.kept.add(owner);
    }
  };
  for (const decl of types.module.declarations) {
    consider(decl);
    for (const child of childrenOf(decl)) consider(child, decl);
  }
  selection.complete();
  for (const decl of declarations(types.module))
    if (isWanted(decl) && !selection.kept.has(decl))
      Object.assign(decl, { status: Status.IGNORED, isUnselected: true });
  for (const pattern of unmatched)
    reporter.warn("unmatched-only", `-only '${pattern}' matches no declaration`, {
      help: suggestion(pattern, [...allNames]) ?? "it chooses among the files that are bound, and -bind adds more",
    });
}
