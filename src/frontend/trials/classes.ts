// Binds the specialisations of classes that a header names: with a typedef, or as the base of a bound class.

import {
  Access,
  ancestorsOf,
  append,
  childrenOf,
  type Declaration,
  groupBy,
  inaccessibleIn,
  isWanted,
  libraryTemplate,
  MethodKind,
  namedType,
  Status,
  Trial,
} from "../../../ir/index.ts";
import { instantiateValues } from "../semantics/cxx/functions.ts";
import { isOperator } from "../semantics/cxx/operators.ts";
import { type Order, orderAfter, Phase } from "../semantics/order.ts";
import type { Unit } from "../semantics/unit.ts";
import { isInternal, looseName } from "./reach.ts";

/** No further class is tried once this many members have been. */
const MOST_MEMBERS = 2000;

const isSpecial = ({ function: fn }: Declaration) =>
  fn?.method?.kind === MethodKind.CONSTRUCTOR || fn?.method?.kind === MethodKind.DESTRUCTOR;

/** The names of the members that objects of a class have without any trial. A trial must not hide one of them. */
export function settledNames(unit: Unit, decl: Declaration): string[] {
  return ancestorsOf(unit.types, decl, true)
    .flatMap(childrenOf)
    .filter((member) => member.status === Status.BOUND && !member.trial && !isSpecial(member))
    .map(({ bindingName }) => looseName(bindingName));
}

class ClassTrials {
  private unit: Unit;
  private reached: ReadonlySet<Declaration>;
  private left = MOST_MEMBERS;
  private takenNames: Set<string>;
  /** For each base, the bound classes that derive from it. */
  private heirs = new Map<Declaration, Declaration[]>();
  private nested: Map<number, Declaration[]> = new Map();
  private nestedCount = 0;

  constructor(unit: Unit, reached: ReadonlySet<Declaration>) {
    this.unit = unit;
    this.reached = reached;
    const bound = unit.module.declarations.filter((decl) => decl.record?.defined && isWanted(decl));
    this.takenNames = new Set(bound.filter(({ parentId }) => !parentId).map((decl) => looseName(decl.bindingName)));
    for (const decl of bound) for (const base of ancestorsOf(unit.types, decl, true)) append(this.heirs, base, decl);
  }

  /** Whether it is a specialisation that nothing has named, and that has members to bind. This reads them. */
  private isOpen(decl: Declaration): boolean {
    const { types, typeInfo } = this.unit;
    const { record, bindingName, scope } = decl;
    if (this.left <= 0 || !record || bindingName || !typeInfo.find(decl.id)?.instantiation) return false;
    if (scope[0] === "std" || libraryTemplate(record.templateName) || inaccessibleIn(types, namedType(decl)))
      return false;
    types.tagOf(namedType(decl));
    return record.defined;
  }

  /** The classes and enums that are declared in a class. Reading a specialisation adds more of them to the module. */
  private typesIn(owner: Declaration): Declaration[] {
    const { declarations } = this.unit.module;
    for (const decl of declarations.slice(this.nestedCount))
      if (decl.parentId && (decl.enum ?? (decl.record && !decl.record.templateName)))
        append(this.nested, decl.parentId, decl);
    this.nestedCount = declarations.length;
    return this.nested.get(owner.id) ?? [];
  }

  /** The names that already mean a method of a base, for the objects of a class that Lisp can get without trials. */
  private namesToLeave(decl: Declaration): Set<string> {
    if (!decl.record || !(this.reached.has(decl) || decl.record.isPolymorphic)) return new Set();
    const names = new Set([decl, ...(this.heirs.get(decl) ?? [])].flatMap((each) => settledNames(this.unit, each)));
    // A using declaration keeps the overloads of the base.
    for (const { function: fn, bindingName } of decl.record.members)
      if (fn?.method?.isInherited) names.delete(looseName(bindingName));
    return names;
  }

  /** Binds a declaration and what is in it, as if it stood just after `order`. */
  private adopt(decl: Declaration, order: Order, isBase = false): void {
    const { unit } = this;
    const { function: fn } = decl;
    if (decl.status !== Status.DEPENDENCY || decl.access !== Access.PUBLIC) return;
    if (fn?.isDeleted || (fn && isOperator(decl.bindingName))) return;
    // A nested class may be defined outside its template, and is read only now.
    if (decl.record) unit.types.tagOf(namedType(decl));
    this.left--;
    decl.status = decl.reason ? Status.UNSUPPORTED : Status.BOUND;
    decl.trial = Trial.NAMED;
    unit.order.set(decl, orderAfter(order, Phase.Specialisation, unit.order.of(decl).index));
    instantiateValues({ unit }, decl);
    const settled = this.namesToLeave(decl);
    for (const member of childrenOf(decl))
      if (isSpecial(member) ? !isBase : !settled.has(looseName(member.bindingName))) this.adopt(member, order);
    if (decl.record)
      for (const inner of [...this.typesIn(decl), ...(unit.typeInfo.of(decl).friends ?? [])]) this.adopt(inner, order);
  }

  /** `beside` is the typedef or the derived class. Its scope goes before a name that another class has. */
  private bind(decl: Declaration, wanted: string, beside: Declaration): void {
    const scoped = [...beside.scope, wanted].join("_").replace(/\W+/g, "_");
    let name = this.takenNames.has(looseName(wanted)) ? scoped : wanted;
    for (let n = 2; this.takenNames.has(looseName(name)); n++) name = `${scoped}_${n}`;
    this.takenNames.add(looseName(name));
    decl.bindingName = name;
    const { template } = this.unit.typeInfo.of(decl);
    if (template) template.placeholderDecl.status = Status.DEPENDENCY;
    this.adopt(decl, this.unit.order.of(beside), !beside.typedef);
  }

  tryTypedef(typedef: Declaration, decl: Declaration): void {
    const owner = this.unit.types.byId(typedef.parentId);
    if (this.isOpen(decl))
      this.bind(decl, owner ? `${owner.bindingName}_${typedef.bindingName}` : typedef.bindingName, typedef);
  }

  /** A base is named after its template and its arguments: Bag<std::string> is Bag_string. */
  tryBasesOf(heir: Declaration): void {
    const isOffered = (member: Declaration) => member.access === Access.PUBLIC && !isSpecial(member);
    for (const base of ancestorsOf(this.unit.types, heir, true)) {
      if (!this.isOpen(base) || !childrenOf(base).some(isOffered)) continue;
      const words = base.sourceName.replace(/\w+::/g, "").match(/\w+/g) ?? [];
      this.bind(base, words.slice(0, 4).join("_"), heir);
    }
  }
}

/** `reached` has the types that the bound interface uses. Those are tried first, in case there are too many. */
export function tryClasses(unit: Unit, reached: ReadonlySet<Declaration>): void {
  const { types, module } = unit;
  const named = module.declarations.flatMap((typedef) => {
    const { status, isAsCompiled, location, parentId } = typedef;
    const target = typedef.typedef && types.byId(types.resolve(typedef.typedef.type).named);
    const isInHeader = isAsCompiled || !module.files[location?.file ?? 0]?.isInterface;
    if (!target?.record?.templateName || status !== Status.BOUND || !isInHeader || isInternal(typedef)) return [];
    // A typedef in a class is often a mere detail of it, so it counts only if the interface has a use for it.
    const owner = types.byId(parentId);
    const isDetail = owner && (!reached.has(target) || !owner.bindingName || owner.record?.templateName);
    return isDetail ? [] : [{ typedef, target }];
  });
  const trials = new ClassTrials(unit, reached);
  const byUse = groupBy(
    named.toSorted((a, b) => Math.sign(a.typedef.parentId) - Math.sign(b.typedef.parentId)),
    ({ target }) => reached.has(target),
  );
  for (const isUsed of [true, false]) {
    for (const { typedef, target } of byUse.get(isUsed) ?? []) trials.tryTypedef(typedef, target);
    for (const decl of module.declarations.filter((each) => each.record?.bases.length && isWanted(each)))
      trials.tryBasesOf(decl);
  }
}
