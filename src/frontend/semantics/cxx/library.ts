// The C++ standard library is not read. Whatever is named in std is taken to exist, as an opaque class, until the
// compiler has said what it is (see answers.ts).

import {
  cached,
  Declaration,
  libraryType,
  namedType,
  Primitive,
  pointerTo,
  qualified,
  type Type,
  TypedefDecl,
  words,
} from "../../../../ir/index.ts";
import { typeFor } from "../../constants/arithmetic.ts";
import { Role } from "../../preprocessor/sources.ts";
import { spell } from "../../preprocessor/token.ts";
import { type NamePart, splitArguments } from "../../syntax/names.ts";
import { declareTag, specialisationOf } from "../incomplete-types.ts";
import { beforeInput } from "../order.ts";
import { ANYWHERE, Argument, type Entity, Scope } from "../scope.ts";
import type { DeclarationContext } from "../unit.ts";
import { readArgument } from "./template-arguments.ts";

/** What "using namespace std" is known to bring in. Any other name that is not declared is left to the compiler. */
const WELL_KNOWN = words(`
  string wstring u16string u32string string_view wstring_view basic_string vector list deque set multiset map multimap
  unordered_set unordered_map array pair tuple optional variant shared_ptr unique_ptr auto_ptr weak_ptr function complex stack
  queue bitset exception runtime_error logic_error out_of_range invalid_argument istream ostream iostream stringstream
  ostringstream istringstream ifstream ofstream fstream initializer_list allocator less enable_shared_from_this`);

/** What cannot be copied, for when the compiler cannot be asked. */
const LIKELY_UNCOPYABLE =
  /^(unique_ptr|auto_ptr|unique_lock|\w*mutex|condition_variable\w*|atomic\w*|j?thread|future|promise|\w*stream)\b/;

const STRINGS: Record<string, string> = {
  char: "string",
  wchar_t: "wstring",
  char16_t: "u16string",
  char32_t: "u32string",
};

/** The context for a declaration that quaffi makes up, which is in no file and is never bound. */
export const outside = (context: DeclarationContext, scope: Scope): DeclarationContext => ({
  ...context,
  scope,
  role: Role.Known,
  order: beforeInput(0),
  position: ANYWHERE,
  owner: undefined,
  access: undefined,
});

/** The names that C++ knows with no declaration: std, wchar_t, char8_t, char16_t and char32_t. */
export function builtinName(context: DeclarationContext, name: string): Entity | undefined {
  const { unit } = context;
  if (name === "std") return unit.global.namespaceNamed(name);
  const integers = {
    wchar_t: unit.types.target.wchar,
    char8_t: Primitive.UNSIGNED_CHAR,
    char16_t: Primitive.UNSIGNED_SHORT,
    char32_t: Primitive.UNSIGNED_INT,
  };
  if (!Object.hasOwn(integers, name)) return undefined;
  return cached(unit.specialisations, name, () => {
    const decl = unit.add(outside(context, unit.global), name, -1);
    decl.typedef = new TypedefDecl({ type: typeFor(integers[name as keyof typeof integers]), isDistinct: true });
    return decl;
  });
}

/** The type of nullptr. It is passed as a pointer is, and is a type of its own. */
export function nullPointerType(context: DeclarationContext): Declaration {
  const { unit } = context;
  return cached(unit.specialisations, "std::nullptr_t", () => {
    const decl = unit.add(outside(context, unit.global.namespaceNamed("std")), "nullptr_t", -1);
    decl.typedef = new TypedefDecl({ type: pointerTo(typeFor(Primitive.VOID)), isDistinct: true });
    return decl;
  });
}

const homeOf = (context: DeclarationContext, path: string[]) =>
  outside(
    context,
    path.reduce((scope, each) => new Scope(scope, "namespace", each), context.unit.global),
  );

function markOpaque({ unit }: DeclarationContext, decl: Declaration, holder?: Declaration): Declaration {
  const isUnsettled = libraryType(unit.types, namedType(decl))?.isOpaque ?? true;
  Object.assign(unit.typeInfo.of(decl), { isOpaque: true, isUnsettled, holder });
  const isUncopyable = decl.scope.join() === "std" && LIKELY_UNCOPYABLE.test(decl.sourceName);
  if (decl.record && isUncopyable) Object.assign(decl.record, { forbidsCopy: true, forbidsAssignment: true });
  return decl;
}

/** Declares a class that only the compiler knows. `parts` are those of its qualified name. */
export function declareOpaque(context: DeclarationContext, parts: string[], holder?: Declaration): Declaration {
  return markOpaque(
    context,
    declareTag(homeOf(context, parts.slice(0, -1)), "class", parts.at(-1) ?? "", -1, ""),
    holder,
  );
}

export function usesStd(context: DeclarationContext): boolean {
  for (let scope: Scope | undefined = context.scope; scope; scope = scope.parent) {
    if (scope.path[0] === "std" || scope.alsoSearched.some((other) => other(ANYWHERE)?.path.join() === "std"))
      return true;
  }
  return false;
}

export const isBroughtFromStd = (context: DeclarationContext, name: string) => WELL_KNOWN.has(name) && usesStd(context);

/** A guess at a member type of a standard template, such as vector<T>::value_type, from the template's arguments. */
function memberType(context: DeclarationContext, { record }: Declaration, name: string): Type | undefined {
  const [first, second] = (record?.templateArguments ?? []).map(({ type }) => type ?? undefined);
  const { sizeType } = context.unit.math;
  if (name === "size_type" || name === "difference_type")
    return typeFor(name === "size_type" ? sizeType : sizeType - 1);
  if (/^(key|first|element)_type$/.test(name)) return first;
  if (/^(mapped|second)_type$/.test(name)) return second;
  if (name === "value_type" && !record?.templateName.endsWith("map")) return first;
  if (name === "type" && record?.templateName === "std::enable_if") return second ?? typeFor(Primitive.VOID);
  return name === "type" && first && record?.templateName === "std::add_const"
    ? qualified(first, { isConst: true, isVolatile: false, isAtomic: false })
    : undefined;
}

/** Makes up the entity for an undeclared name in std. `holder` is what stands before the "::", if anything does. */
export function libraryEntity(
  context: DeclarationContext,
  holder: Entity | undefined,
  part: NamePart,
): Entity | undefined {
  const { unit } = context;
  const type =
    holder instanceof Argument ? holder.type : holder instanceof Declaration ? holder.typedef?.type : undefined;
  const owner = type
    ? unit.types.byId(unit.types.resolve(type).named)
    : holder instanceof Declaration
      ? holder
      : undefined;
  const path = owner
    ? [...owner.scope, owner.sourceName]
    : holder instanceof Scope
      ? holder.path
      : isBroughtFromStd(context, part.name)
        ? ["std"]
        : [];
  if (path[0] !== "std") return undefined;
  if (path.length === 1 && part.name === "nullptr_t") return nullPointerType(context);
  const fromC =
    path.length === 1 && !part.args && /_t$|^(FILE|tm|va_list)$/.test(part.name)
      ? unit.global.lookup(part.name, () => true)
      : undefined;
  const member = owner
    ? memberType(context, owner, part.name)
    : /^stream(size|off)$/.test(part.name)
      ? typeFor(unit.math.sizeType - 1)
      : undefined;
  if (fromC ?? member) return fromC ?? new Argument(part.name, { type: member, isGuess: true });
  const args = part.args && splitArguments(part.args).map((span) => readArgument(context, span));
  const string =
    /^basic_string(_view)?$/.test(part.name) && args?.length === 1 ? STRINGS[args[0]?.text ?? ""] : undefined;
  const name = string ? part.name.replace("basic_string", string) : part.name;
  if (args && !string && part.args && !spell(part.args).includes("SWIGTYPE")) {
    const [decl, isNew] = specialisationOf(homeOf(context, path), "class", name, args, args.length, -1) ?? [];
    return decl && isNew ? markOpaque(context, decl, owner) : decl;
  }
  return cached(unit.specialisations, [...path, name].join("::"), () => declareOpaque(context, [...path, name], owner));
}
