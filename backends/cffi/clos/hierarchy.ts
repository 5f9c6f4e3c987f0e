// Where C++'s multiple inheritance and CLOS's differ. CLOS has one order for all of a class's ancestors, one copy of
// each, and one method for each name. C++ has none of these limits.

import {
  Access,
  ancestorsOf,
  append,
  basesOf,
  cached,
  copiesOf,
  type Declaration,
  MethodKind,
  methodKey,
  Status,
  type TypeTable,
  virtualMethods,
} from "../../../ir/index.ts";
import { groupName } from "../../shared/glue/class-names.ts";
import { nameIn } from "./layer.ts";

export class Hierarchy {
  private types: TypeTable;
  /** For each class, those that some class definition has put straight after it. */
  private followers = new Map<Declaration, Declaration[]>();
  private members = new Map<Declaration, Map<string, Declaration[]>>();
  private shared: Set<Declaration> | undefined;

  constructor(types: TypeTable) {
    this.types = types;
  }

  private withAncestors(decl: Declaration): Declaration[] {
    return [decl, ...ancestorsOf(this.types, decl, true)];
  }

  /** Whether an object of the class may be part of one that has other bases too. */
  hasSiblings(decl: Declaration): boolean {
    const { types } = this;
    this.shared ??= new Set(
      types.module.declarations.flatMap((each) =>
        basesOf(types, each, true).length > 1 ? ancestorsOf(types, each, true) : [],
      ),
    );
    return this.shared.has(decl);
  }

  private precedes(first: Declaration, second: Declaration): boolean {
    const later = new Set(this.followers.get(first));
    for (const each of later) for (const next of this.followers.get(each) ?? []) later.add(next);
    return later.has(second);
  }

  /**
   * The bases in C++'s order, unless an earlier class has them the other way round. CLOS would refuse a class that
   * derives from both `struct X : A, B` and `struct Y : B, A`. Call it for each class after its bases.
   */
  ordered(decl: Declaration, bases: Declaration[]): Declaration[] {
    const order: Declaration[] = [];
    for (let left = bases; left.length > 0; left = left.filter((base) => !order.includes(base))) {
      const isFree = (base: Declaration) => !left.some((other) => other !== base && this.precedes(other, base));
      order.push(left.find(isFree) ?? (left[0] as Declaration));
    }
    for (const [index, base] of order.entries()) append(this.followers, order[index - 1] ?? decl, base);
    return order;
  }

  /** The members that a class itself has methods for, by their Lisp names. */
  private declaredIn(decl: Declaration): Map<string, Declaration[]> {
    return cached(this.members, decl, () => {
      const found = new Map<string, Declaration[]>();
      for (const member of decl.record?.members ?? []) {
        const isOfObject = member.field ?? member.function?.method?.kind === MethodKind.INSTANCE;
        if (isOfObject && member.access === Access.PUBLIC && member.status !== Status.IGNORED)
          append(found, nameIn(member, groupName(member)), member);
      }
      return found;
    });
  }

  /**
   * Whether a pointer to `base` can become an object of the class `decl`, whose superclasses these are. It can if
   * that object still has the base's members, and gives the same pointer when it is passed back.
   */
  canStandFor(decl: Declaration, base: Declaration, all: Declaration[]): boolean {
    const { types } = this;
    // A trial has no member that another base has too.
    const isTrial = (each: Declaration) =>
      this.withAncestors(each).every(({ trial, status }) => trial || status !== Status.BOUND);
    const superclasses = all.filter((each) => each === base || !each.trial || !isTrial(each));
    if (superclasses.length === 1) return true;
    const own = this.withAncestors(base);
    const earlier = superclasses.slice(0, superclasses.indexOf(base)).flatMap((each) => this.withAncestors(each));
    // A cast to a repeated base goes through the first superclass that has it.
    if (earlier.some((each) => own.includes(each) && copiesOf(types, decl, each) > 1)) return false;

    const beside = superclasses.flatMap((each) => (each === base ? [] : this.withAncestors(each)));
    const others = [...new Set(beside)].filter((each) => !own.includes(each));
    const isFirst = earlier.length === 0;
    const virtuals = virtualMethods(types, base);
    const overrides = (member: Declaration) =>
      !member.function?.method?.isInherited && virtuals.has(methodKey(types, member));
    const isReached = (name: string, holder: Declaration): boolean => {
      const rivals = others.filter((other) => this.declaredIn(other).has(name));
      const redeclared = this.declaredIn(decl).get(name);
      if (redeclared?.some(({ function: fn }) => fn?.method?.isInherited) && rivals.length > 0) return false;
      if (redeclared) return isFirst || redeclared.some(overrides);
      if (isFirst && (holder === base || !beside.some((each) => own.includes(each)))) return true;
      // Another branch may override a method of a virtual base for all.
      return rivals.every((rival) => this.withAncestors(rival).includes(holder) && copiesOf(types, decl, holder) === 1);
    };
    const isHidden = (name: string, holder: Declaration) =>
      own.some((each) => this.declaredIn(each).has(name) && ancestorsOf(types, each).includes(holder));
    return own.every((holder) =>
      [...this.declaredIn(holder).keys()].every((name) => isReached(name, holder) || isHidden(name, holder)),
    );
  }
}
