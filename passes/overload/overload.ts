// The overload pass. In C++, overloads and members of different scopes share a name. A flat Lisp binding needs a name
// of its own, so this gives one to each, and ranks the overloads for the dispatcher.
import {
  Access,
  Declaration,
  definePass,
  FunctionDecl,
  featureOf,
  groupBy,
  highestId,
  isDirector,
  Linkage,
  MethodKind,
  type Module,
  Overload,
  Parameter,
  Signature,
  Status,
  signatureKey,
  spellType,
  type TypeTable,
} from "../../ir/index.ts";
import { ranked } from "./rank.ts";

/** The parameter types as part of a name: "const char *, int" gives "const_char_ptr_int". */
function signatureSuffix(types: TypeTable, { parameters, variadic, isConst }: Signature): string {
  const marks: Record<string, string> = { "*": " ptr ", "&": " ref ", "&&": " rref ", "[": " array ", "(": " fn " };
  const parts = parameters.map(({ type }) => spellType(types, type, "", { bareTags: true }).replace(/\w+::/g, ""));
  const text = `${parts.join(" ") || "void"}${variadic ? " etc" : ""}${isConst ? " const" : ""}`;
  return (text.replace(/&&|[*&[(]/g, (mark) => marks[mark] ?? "").match(/[\p{L}\p{N}_]+/gu) ?? []).join("_");
}

/**
 * Leaves out the implicit constructors and destructors that SWIG did not bind, such as a copy constructor without
 * -copyctor. That keeps the overloads numbered as SWIG numbered them.
 */
function dropImplicitMembers(owner: Declaration, members: Declaration[]): void {
  const extended = new Set(members.map(({ function: fn }) => fn?.linkage === Linkage.GLUE && fn.method?.kind));
  for (const member of members) {
    const { method, signature } = member.function ?? {};
    if (!method?.isImplicit || member.status !== Status.BOUND) continue;
    const has = (name: string) => (featureOf(member, name) ?? featureOf(owner, name)) !== undefined;
    const isOff =
      has("nodefault") ||
      has(method.kind === MethodKind.DESTRUCTOR ? "nodefaultdtor" : "nodefaultctor") ||
      extended.has(method.kind);
    if (signature?.parameters.length ? !has("copyctor") : isOff) member.status = Status.DEPENDENCY;
  }
}

/** A function and its forms without default arguments: f(a, b = 1, c = 2) gives f(a, b, c), f(a, b) and f(a). */
function withShortened(decl: Declaration, newId: () => number): Declaration[] {
  const fn = decl.function;
  const all = [decl];
  if (!fn || fn.overload || fn.shortenedFrom || fn.signature.variadic) return all;
  const { parameters } = fn.signature;
  for (let count = parameters.length - 1; parameters[count]?.defaultValue; count--) {
    const splitsTypemap = parameters
      .slice(0, count)
      .some(({ typemaps }, i) => typemaps.some(({ arity }) => i + arity > count));
    // Lisp passes no argument for an output parameter, so leaving it out would give the same Lisp function twice.
    const isHiddenFromLisp = parameters[count]?.typemaps.some(({ method, code, attributes }) =>
      method === "direction"
        ? code.trim() === "out"
        : attributes.some(({ name, value }) => name === "numinputs" && value === "0"),
    );
    if (splitsTypemap || isHiddenFromLisp) continue;
    const signature = new Signature({
      ...fn.signature,
      parameters: parameters.slice(0, count).map((each) => new Parameter(each)),
    });
    all.push(
      new Declaration({
        ...decl,
        id: newId(),
        function: new FunctionDecl({ ...fn, signature, shortenedFrom: decl.id }),
      }),
    );
  }
  return all;
}

/** Gives the functions that share a binding name a suffix each, as in area__double, and a rank. */
function nameOverloads(types: TypeTable, functions: Declaration[]): void {
  const groupOf = ({ function: fn, bindingName }: Declaration) =>
    `${fn?.method?.kind === MethodKind.CONSTRUCTOR} ${fn?.overload?.group ?? bindingName}`;
  for (const all of groupBy(functions, groupOf).values()) {
    if (all.length < 2) continue;
    // Trials change no name or number of the others, not even that of a function which they alone overload.
    const members = all.toSorted((a, b) => a.trial - b.trial);
    const isAlone = !members[0]?.trial && Boolean(members[1]?.trial);
    const taken = new Set<string>();
    const ranks = new Map(ranked(types, members).map((decl, rank) => [decl, rank]));
    members.forEach((decl, index) => {
      if (!decl.function || (isAlone && index === 0)) return;
      const group = decl.function.overload?.group ?? decl.bindingName;
      // A name made from the signature does not change when another overload is added.
      const name = `${group}__${signatureSuffix(types, decl.function.signature)}`;
      decl.bindingName = taken.has(name) ? `${name}__${index}` : name;
      taken.add(name);
      decl.function.overload = new Overload({ group, index, rank: ranks.get(decl) });
    });
  }
}

/**
 * Adds scopes to binding names where they are needed. A nested class Outer::Inner becomes Outer_Inner. A namespace is
 * added only on a clash: a::f stays f, and a later b::f becomes b_f.
 */
function qualifyNames(module: Module, types: TypeTable): void {
  const taken = new Map<string, string>();
  const done = new Set<Declaration>();
  const visit = (decl: Declaration): void => {
    if (done.has(decl)) return;
    done.add(decl);
    const owner = types.byId(decl.parentId);
    if (owner) visit(owner);
    const isNamedByUser = decl.renamedBy !== 0 || Boolean(decl.record?.templateName);
    if (owner?.bindingName && !isNamedByUser && (decl.trial || !owner.trial)) {
      for (const each of decl.bindingName ? [decl] : (decl.enum?.enumerators ?? []))
        each.bindingName = `${owner.bindingName}_${each.bindingName}`;
    }
    if (
      decl.status !== Status.BOUND ||
      !decl.bindingName ||
      decl.typedef ||
      decl.macro ||
      (decl.record && !decl.record.defined)
    )
      return;
    const key =
      decl.bindingName +
      (decl.function ? signatureKey(types, decl.function.signature) : (decl.record ?? decl.enum) ? " type" : "");
    const scope = decl.scope.join("_");
    if (scope && !isNamedByUser && !owner && (taken.get(key) ?? scope) !== scope)
      decl.bindingName = `${scope}_${decl.bindingName}`;
    else taken.set(key, scope);
  };
  // Global names go first, because they have no namespace to add if they clash. Trials go last.
  for (const decls of [module.declarations.filter(({ trial }) => !trial), module.declarations]) {
    for (const decl of decls) if (decl.scope.length === 0) visit(decl);
    for (const decl of decls) visit(decl);
  }
}

export const overload = definePass({
  name: "overload",
  summary: "Group and rank the functions that share a binding name, and give each a name of its own",
  run(module, { types }) {
    if (module.stages.includes("overload")) return;
    const isBound = (decl: Declaration) => decl.function !== null && decl.status === Status.BOUND && !decl.aliasOf;
    let lastId = types.isCxx ? highestId(module) : 0;
    const resolve = (list: Declaration[], counts: (decl: Declaration) => boolean) => {
      const all = types.isCxx
        ? list.flatMap((decl) => (counts(decl) ? withShortened(decl, () => ++lastId) : [decl]))
        : list;
      nameOverloads(types, all.filter(counts));
      return all;
    };
    if (types.isCxx) qualifyNames(module, types);
    module.declarations = resolve(module.declarations, isBound);
    for (const owner of module.declarations) {
      if (!owner.record?.members.some((member) => member.function)) continue;
      dropImplicitMembers(owner, owner.record.members);
      // The constructors of a director are written together, so one that the compiler rejects would lose them all.
      if (isDirector(module, owner))
        for (const each of owner.record.members)
          if (each.trial && each.function?.method?.kind === MethodKind.CONSTRUCTOR) each.status = Status.DEPENDENCY;
      // A Lisp subclass can use a protected constructor.
      const isForDirector = ({ access, status, function: fn }: Declaration) =>
        access === Access.PROTECTED &&
        status !== Status.IGNORED &&
        fn?.method?.kind === MethodKind.CONSTRUCTOR &&
        !fn.isDeleted &&
        isDirector(module, owner);
      owner.record.members = resolve(owner.record.members, (decl) => isBound(decl) || isForDirector(decl));
    }
  },
});
