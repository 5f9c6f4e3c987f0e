// Goes through a module in the order of its source, and reports what the backend could not bind.
import {
  counted,
  type Declaration,
  displayName,
  groupBy,
  isLeftOut,
  isUnasked,
  isWanted,
  methodKey,
  type Reason,
  reason,
  Status,
  type Type,
  type TypeTable,
} from "../../ir/index.ts";
import { flatFields } from "./fields.ts";
import { isReachable } from "./glue/callables.ts";
import { isRejection } from "./glue/check/verdicts.ts";
import type { Form } from "./lisp/forms.ts";
import { ownDefinitions } from "./macros/own-definitions.ts";
import type { Outcome } from "./outcome.ts";
import { inserted } from "./sections.ts";

export interface Visitor {
  readonly types: TypeTable;
  readonly outcome: Outcome;
  add(form: Form): void;
  /** Adds the text of an %insert. */
  addInserted(code: string): void;
  /** Adds the binding of a declaration or a member, or says why there is none. */
  define(decl: Declaration, owner: Declaration | undefined): Reason | undefined;
  /** Its enumerators may have values even where the enum has no type. */
  defineAnonymousEnum(decl: Declaration): void;
  /** Comes after the last function of a group of overloads, and after all the members of a class. */
  finishGroup?(decls: Declaration[], owner: Declaration | undefined): void;
  /** What the functions of one group share, where that is not the group that the overload pass gave. */
  groupOf?(decl: Declaration): string | undefined;
  /** Whether the command line leaves out a declaration that the interface asks for. */
  passesOver?(decl: Declaration): boolean;
}

/**
 * The ways to leave default arguments out that C++ itself cannot call: f(1), beside both f(int) and f(int, int = 0).
 * Nothing is lost with them, so they get no message.
 */
function ambiguousShortForms(types: TypeTable, decls: readonly Declaration[]): Set<Declaration> {
  const names = new Set(decls.flatMap(({ function: fn, sourceName }) => (fn?.shortenedFrom ? [sourceName] : [])));
  const rivals = decls.filter(
    (decl) => decl.function && decl.isAsCompiled && !decl.trial && names.has(decl.sourceName),
  );
  const alike = groupBy(rivals, (decl) => `${decl.scope.join("::")} ${methodKey(types, decl)}`);
  return new Set(
    [...alike.values()].flatMap((group) =>
      group.length > 1 ? group.filter((decl) => decl.function?.shortenedFrom) : [],
    ),
  );
}

function wantedMembers(types: TypeTable, owner: Declaration): Declaration[] {
  if (!types.isCxx) return owner.record?.members.filter((member) => !member.field && isWanted(member)) ?? [];
  const members = (owner.record?.members ?? []).flatMap((member) => {
    if (!member.field || member.sourceName) return [member];
    const inner = member.field.widthBits === null ? types.tagOf(member.field.type) : undefined;
    return inner ? flatFields(types, inner).map(({ decl }) => decl) : [];
  });
  const ambiguous = ambiguousShortForms(types, members);
  return members.filter((member) => isWanted(member) && isReachable(owner, member) && !ambiguous.has(member));
}

/** The records with no name of their own that stand in an ignored one. They are defined only if something holds them. */
function insideIgnored(types: TypeTable): Set<Declaration> {
  const inside = new Set<Declaration>();
  const innermost = (type: Type): Type => {
    const inner = type.pointer ?? type.array?.element;
    return inner ? innermost(inner) : type;
  };
  const addMembersOf = ({ record }: Declaration) => {
    for (const { field } of record?.members ?? []) {
      const inner = field && types.byId(innermost(field.type).named);
      if (!inner?.record || inner.sourceName || inner.record.typedefId || inside.has(inner)) continue;
      inside.add(inner);
      addMembersOf(inner);
    }
  };
  for (const decl of types.module.declarations) if (decl.status === Status.IGNORED) addMembersOf(decl);
  return inside;
}

/** `rejected` has the ids of the functions whose wrappers the check has rejected. */
function visit(visitor: Visitor, rejected: Set<number>, decl: Declaration, owner?: Declaration): void {
  if (decl.enum && !decl.bindingName && decl.enum.enumerators.length > 0) visitor.defineAnonymousEnum(decl);
  const why = decl.status === Status.UNSUPPORTED ? decl.reason : visitor.define(decl, owner);
  const { function: fn } = decl;
  if (why && isUnasked(decl)) {
    // There may be many of these, so they get no comment in the output.
    if (!fn?.shortenedFrom && why.code !== "template") visitor.outcome.skip(decl, why);
    return;
  }
  if (why && fn?.shortenedFrom && isRejection(why) && !rejected.has(fn.shortenedFrom)) {
    const loss = `cannot be called with ${counted(fn.signature.parameters.length, "argument")}`;
    visitor.add(visitor.outcome.skip(decl, why, displayName(decl), loss));
  }
  if (why && isRejection(why)) rejected.add(decl.id);
  // The header does not declare these, so they are not counted, and only the check's verdict on one is news.
  if (fn?.shortenedFrom || (fn?.method?.isImplicit && !rejected.has(decl.id))) return;
  if (!why) {
    if (decl.function ?? decl.variable ?? decl.constant ?? decl.macro) visitor.outcome.bound(decl);
    return;
  }
  // An anonymous record is reported as part of what holds it, and an anonymous enum by its enumerators.
  if (!decl.bindingName && (decl.record ?? decl.enum?.enumerators.some(({ reason }) => reason))) return;
  const name = owner && !decl.parentId ? `${owner.bindingName}::${decl.sourceName}` : displayName(decl);
  visitor.add(visitor.outcome.skip(decl, why, name));
}

/** The text of `sections` goes among the bindings, where the interface has it. */
export function walk(visitor: Visitor, sections: readonly string[]): void {
  const { types } = visitor;
  const { module } = types;
  const blocks = sections.flatMap((section) => inserted(module, section)).sort((a, b) => b.id - a.id);
  const addBlocksUpTo = (id: number) => {
    while ((blocks.at(-1)?.id ?? Infinity) <= id) visitor.addInserted(blocks.pop()?.code ?? "");
  };
  const groupOf = (decl: Declaration) => (visitor.groupOf ? visitor.groupOf(decl) : decl.function?.overload?.group);
  const groups = groupBy(
    module.declarations.filter((decl) => groupOf(decl) && isWanted(decl)),
    groupOf,
  );
  const rejected = new Set<number>();
  const ambiguous = ambiguousShortForms(types, types.isCxx ? module.declarations : []);
  const isDefinedByHand = ownDefinitions(module);
  const unwanted = insideIgnored(types);
  const macros: Declaration[] = [];
  for (const decl of module.declarations) {
    if (isLeftOut(types, decl) || unwanted.has(decl)) continue;
    const isMacro = decl.macro !== null || decl.aliasOf !== 0;
    if (isMacro && decl.status !== Status.IGNORED && (decl.reason || isDefinedByHand(decl.bindingName))) {
      visitor.outcome.skip(decl, decl.reason ?? reason("macro", "the interface file's own Lisp defines that name"));
      continue;
    }
    // A macro may call a function that is declared after it.
    if (decl.macro ?? decl.function?.expansion) {
      if (isWanted(decl) && !visitor.passesOver?.(decl)) macros.push(decl);
      continue;
    }
    if (isWanted(decl) && !visitor.passesOver?.(decl)) {
      addBlocksUpTo(decl.afterDirective);
      if (!ambiguous.has(decl)) visit(visitor, rejected, decl);
      const group = groups.get(groupOf(decl));
      if (group?.at(-1) === decl) visitor.finishGroup?.(group, undefined);
    }
    if (!decl.record?.members.length || !decl.bindingName) continue;
    const members = wantedMembers(types, decl);
    for (const member of members) visit(visitor, rejected, member, decl);
    visitor.finishGroup?.(members, decl);
  }
  for (const decl of macros) visit(visitor, rejected, decl);
  addBlocksUpTo(module.directives.length);
}
