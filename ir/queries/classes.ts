// Questions about C++ classes that both the parser and the backends ask.

import { cached } from "../base/collections.ts";
import {
  Access,
  type Declaration,
  MethodKind,
  type Module,
  type RecordDecl,
  type Signature,
  Status,
  type Type,
} from "../generated/index.ts";
import { featureOf, qualifiedName } from "./declarations.ts";
import { namedType } from "./primitives.ts";
import { spellType } from "./spelling.ts";
import type { TypeTable } from "./type-table.ts";
import { innerTypes, unqualified } from "./types.ts";

/** The parameter types and qualifiers as text. Two functions with one name, scope and key are the same function. */
export function signatureKey(
  types: TypeTable,
  { parameters, variadic, isConst, isVolatile, refQualifier }: Signature,
): string {
  const spelled = parameters.map(({ type }) =>
    spellType(types, unqualified(types.resolve(types.decay(type), true)), "", { resolved: true }),
  );
  return `(${spelled}${variadic ? "..." : ""})${isConst ? "c" : ""}${isVolatile ? "v" : ""}${refQualifier}`;
}

/** A key that a method shares with the methods that it overrides. */
export function methodKey(types: TypeTable, { sourceName, function: fn }: Declaration): string {
  return fn?.method?.kind === MethodKind.DESTRUCTOR ? "~" : sourceName + (fn ? signatureKey(types, fn.signature) : "");
}

/** The direct bases that are known. */
export function basesOf(types: TypeTable, { record }: Declaration, onlyPublic = false): Declaration[] {
  return (record?.bases ?? []).flatMap(({ type, access }) => {
    const base = onlyPublic && access !== Access.PUBLIC ? undefined : types.tagOf(type);
    return base?.record ? [base] : [];
  });
}

/** All bases, each once, the nearest first. */
export function ancestorsOf(types: TypeTable, decl: Declaration, onlyPublic = false): Declaration[] {
  const found = new Set(basesOf(types, decl, onlyPublic));
  for (const base of found) for (const further of basesOf(types, base, onlyPublic)) found.add(further);
  return [...found];
}

/** How many subobjects of the class `base` an object of the class `decl` holds. */
export function copiesOf(types: TypeTable, decl: Declaration, base: Declaration): number {
  const direct = (holder: Declaration, virtual: boolean) =>
    (holder.record?.bases ?? []).flatMap(({ type, isVirtual }) => (isVirtual === virtual && types.tagOf(type)) || []);
  const counts = new Map([[base, 1]]);
  const within = (holder: Declaration): number =>
    cached(counts, holder, () => direct(holder, false).reduce((sum, each) => sum + within(each), 0));
  const shared = new Set([decl, ...ancestorsOf(types, decl)].flatMap((holder) => direct(holder, true)));
  return [decl, ...shared].reduce((sum, each) => sum + within(each), 0);
}

/** For each virtual method of a class, by its methodKey, the override that a call reaches. Destructors are left out. */
export function virtualMethods(
  types: TypeTable,
  decl: Declaration,
  ofBases = new Map<Declaration, Map<string, Declaration>>(),
): Map<string, Declaration> {
  const found = new Map<string, Declaration>();
  // Only a class with several bases can inherit two methods with the same key.
  const hierarchy = (decl.record?.bases.length ?? 0) > 1 ? [decl, ...ancestorsOf(types, decl)] : [];
  const sharesBases = hierarchy.some(({ record }) => record?.bases.some(({ isVirtual }) => isVirtual));
  const derives = (method: Declaration, from: Declaration) => {
    const owner = types.byId(method.parentId);
    return owner !== undefined && ancestorsOf(types, owner).some(({ id }) => id === from.parentId);
  };
  for (const base of basesOf(types, decl)) {
    for (const [key, method] of cached(ofBases, base, () => virtualMethods(types, base, ofBases))) {
      const rival = found.get(key);
      // With a shared virtual base, an override in one branch wins for both. Otherwise a pure method is kept, because
      // the class still has to override it.
      const isDominant = rival && sharesBases && derives(method, rival);
      const isDominated = rival && sharesBases && derives(rival, method);
      if (!rival || isDominant || (!isDominated && method.function?.method?.isPure)) found.set(key, method);
    }
  }
  for (const member of decl.record?.members ?? []) {
    const method = member.function?.method;
    if (
      method?.isVirtual &&
      !method.isInherited &&
      !member.function?.shortenedFrom &&
      method.kind === MethodKind.INSTANCE
    )
      found.set(methodKey(types, member), member);
  }
  return found;
}

/**
 * The first private or protected type that a type mentions, and that no public typedef lets the glue name. With
 * `isResolved`, the type is to be spelled with its typedefs written out, as a template's argument is.
 */
export function inaccessibleIn(types: TypeTable, written: Type, isResolved = false): Declaration | undefined {
  const type = isResolved ? types.resolve(written, true) : written;
  const decl = types.byId(type.named);
  if (decl?.publicName) return undefined;
  if (decl && decl.access !== Access.PUBLIC) return decl;
  const parent = types.byId(decl?.parentId ?? 0);
  const args = (decl?.record?.templateArguments ?? []).flatMap((argument) => argument.type ?? []);
  return [
    ...innerTypes(type).map((each) => inaccessibleIn(types, each, isResolved)),
    ...(parent ? [namedType(parent), ...args] : args).map((each) => inaccessibleIn(types, each, true)),
  ].find(Boolean);
}

export type LibraryKind =
  | "string"
  | "sequence"
  | "array"
  | "map"
  | "tuple"
  | "optional"
  | "shared"
  | "unique"
  | "function"
  | "variant"
  | "span"
  | "path"
  | "duration"
  | "complex";

/** The standard types that Lisp can convert. `held` is how many of the first template arguments are element types. */
const LIBRARY: [names: RegExp, kind: LibraryKind, held: number][] = [
  [/^std::(w|u16|u32)?string(_view)?$/, "string", 0],
  [/^std::(vector|list|deque|(unordered_)?(multi)?set)$/, "sequence", 1],
  [/^std::array$/, "array", 1],
  [/^std::(unordered_)?map$/, "map", 2],
  [/^std::(pair|tuple)$/, "tuple", Infinity],
  [/^std::optional$/, "optional", 1],
  [/(^|::)shared_ptr$/, "shared", 1],
  [/^std::(unique|auto)_ptr$/, "unique", 1],
  [/^std::function$/, "function", 1],
  [/^std::variant$/, "variant", Infinity],
  [/^std::span$/, "span", 1],
  [/^std::complex$/, "complex", 1],
  [/^std::filesystem::path$/, "path", 0],
  [/^std::chrono::((\w+::)?duration|(nano|micro|milli)?seconds|minutes|hours|days|weeks|months|years)$/, "duration", 1],
];

const OPAQUE_KINDS: LibraryKind[] = ["variant", "span", "complex", "path", "duration"];

/** The kind of a template or a class with this qualified name, and how many of its arguments are element types. */
export function libraryTemplate(name: string): { kind: LibraryKind; held: number } | undefined {
  const [, kind, held = 0] = LIBRARY.find(([names]) => names.test(name)) ?? [];
  return kind && { kind, held };
}

export interface LibraryType {
  kind: LibraryKind;
  decl: Declaration;
  held: Type[];
  /** Whether the compiler is asked what it is, as for any other class of std. It may go by several names. */
  isOpaque: boolean;
}

/** Whether it is Boost's shared_ptr with no %template of its own, or any shared_ptr to a class that %shared_ptr names. */
function isOtherShared(types: TypeTable, { templateName, templateArguments }: RecordDecl, status: Status): boolean {
  if (templateName === "boost::shared_ptr" && status !== Status.BOUND) return true;
  const held = /(^|::)shared_ptr$/.test(templateName) ? templateArguments[0]?.type : undefined;
  const decl = held && types.byId(types.resolve(held).named);
  return Boolean(decl && featureOf(decl, "smartptr"));
}

/** What a type is in the C++ standard library, if it is one of those that Lisp has a counterpart for. */
export function libraryType(types: TypeTable, type: Type): LibraryType | undefined {
  const decl = types.byId(types.resolve(type).named);
  if (!decl?.record || (decl.scope[0] !== "std" && !isOtherShared(types, decl.record, decl.status))) return undefined;
  const { templateName, templateArguments } = decl.record;
  const { kind, held: count } = libraryTemplate(templateName || qualifiedName(decl)) ?? {};
  const held = templateArguments.slice(0, count).flatMap((argument) => argument.type ?? []);
  const hasOwnDeleter = kind === "unique" && (templateArguments.length > 1 || held[0]?.array);
  if (!kind || hasOwnDeleter || (held.length === 0 && !["string", "path", "duration"].includes(kind))) return undefined;
  const isOpaque = OPAQUE_KINDS.includes(kind);
  // An interface file that declares one of these has given it methods, and it stays a class.
  return isOpaque && decl.record.defined ? undefined : { kind, decl, held, isOpaque };
}

export type Trait = "forbidsCopy" | "forbidsAssignment";

/** Whether a member of this type stops its class from being copied or assigned. */
export function forbids(types: TypeTable, written: Type, trait: Trait): boolean {
  const type = types.resolve(types.elements(written).element);
  if (trait === "forbidsAssignment" && (type.isConst || type.reference)) return true;
  const decl = types.tagOf(type);
  const library = libraryType(types, type);
  if (type.rvalueReference || library?.kind === "unique") return true;
  if (!library || (library.isOpaque && (library.kind !== "variant" || decl?.record?.[trait])))
    return decl?.record?.[trait] ?? false;
  if (library.kind === "shared" || library.kind === "function") return false;
  // A container copies its elements, whatever std::is_copy_constructible says of it.
  return library.held.some(
    (held) => forbids(types, held, "forbidsCopy") || (library.kind !== "map" && forbids(types, held, trait)),
  );
}

/** Whether Lisp classes can override the virtual methods of a class. */
export function isDirector(module: Module, decl: Declaration): boolean {
  const isEnabled = module.options.some(({ name, value }) => name === "directors" && value !== "0");
  const { record } = decl;
  const destructor = record?.members.find(({ function: fn }) => fn?.method?.kind === MethodKind.DESTRUCTOR);
  const canDerive =
    record?.isPolymorphic &&
    !record.isFinal &&
    destructor?.access !== Access.PRIVATE &&
    !destructor?.function?.method?.isFinal &&
    !destructor?.function?.isDeleted;
  return Boolean(
    isEnabled && !decl.trial && canDerive && featureOf(decl, "director") && !featureOf(decl, "nodirector"),
  );
}

/** Whether it, or a class that it is in, has been ignored. */
export function isLeftOut(types: TypeTable, decl: Declaration): boolean {
  const owner = types.byId(decl.parentId);
  return decl.status === Status.IGNORED || (owner !== undefined && isLeftOut(types, owner));
}

/** Whether the class or a base has its own operator new, and none that "new T" could use: each is deleted, private, or wants more. */
export function hidesPlainNew(types: TypeTable, decl: Declaration): boolean {
  const declaredIn = ({ record }: Declaration) =>
    record?.members.filter(({ sourceName }) => sourceName === "operator new") ?? [];
  const own = [decl, ...ancestorsOf(types, decl)].map(declaredIn).find((found) => found.length > 0);
  const isPlain = ({ function: fn, access }: Declaration) =>
    fn &&
    !fn.isDeleted &&
    access === Access.PUBLIC &&
    fn.signature.parameters.slice(1).every(({ defaultValue }) => defaultValue);
  return own !== undefined && !own.some(isPlain);
}

/** Whether it is a std::span through which the elements can be changed. As a result it stays an object, and is no copy. */
export function isWritableSpan(types: TypeTable, type: Type): boolean {
  const library = libraryType(types, type);
  return library?.kind === "span" && library.held.some((element) => !types.isConst(element));
}
