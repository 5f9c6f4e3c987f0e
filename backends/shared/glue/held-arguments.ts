// Which arguments have to outlive their call. A Lisp string, number or sequence becomes a C++ temporary, and a result
// can point into that:
//
//   const char *extension(const std::string &path);
//   Label::Label(const char *text);
//
// The answer comes from the types alone, and where they leave a doubt about text or a container, it is yes.

import {
  type Declaration,
  featureOf,
  libraryType,
  MethodKind,
  namedType,
  Primitive,
  type Type,
  type TypeTable,
  typemapOf,
} from "../../../ir/index.ts";
import { isScalar, isString, isView } from "../type-questions.ts";
import type { Callable } from "./callables.ts";
import { VOID } from "./class-names.ts";
import { type Input, type PassedValue, writtenType } from "./passed-values.ts";

const BYTES = [Primitive.CHAR, Primitive.SIGNED_CHAR, Primitive.UNSIGNED_CHAR];
/** What wchar_t, char16_t and char32_t are on any target. */
const WIDE_CHARACTERS = [Primitive.INT, Primitive.UNSIGNED_INT, Primitive.UNSIGNED_SHORT];
/** These only refer to something, and a copy that stayed would keep that alive. */
const HANDLES = ["shared", "unique", "function"];

/** A type without its qualifiers, as far as it matters here. All pointers count as one type. */
type Key = Declaration | Primitive | "other";

const keyOf = (types: TypeTable, type: Type): Key => types.tagOf(type) ?? types.resolve(type).primitive ?? "other";

/** What a std::span points to. */
function spanned(types: TypeTable, type: Type): Type | undefined {
  const library = libraryType(types, type);
  return library?.kind === "span" ? library.held[0] : undefined;
}

const hasHandle = (types: TypeTable, parts: Set<Key>) =>
  [...parts].some(
    (part) => typeof part === "object" && HANDLES.includes(libraryType(types, namedType(part))?.kind ?? ""),
  );

/** The types of a class's bases and fields, or of a container's elements. */
function membersOf(types: TypeTable, type: Type): Type[] {
  const library = libraryType(types, type);
  const { bases = [], members = [] } = types.tagOf(type)?.record ?? {};
  if (library) return library.held;
  return [...bases.map((base) => base.type), ...members.flatMap(({ field }) => field?.type ?? [])];
}

/** The type, and those of all that lies within a value of it. */
function partsOf(types: TypeTable, type: Type, found = new Set<Key>()): Set<Key> {
  const { element } = types.elements(type);
  if (found.has(keyOf(types, element))) return found;
  found.add(keyOf(types, element));
  const { kind = "", decl } = libraryType(types, element) ?? {};
  if (kind === "string" || kind === "path")
    for (const unit of /^(w|u16|u32)/.test(decl?.sourceName ?? "") ? [...BYTES, ...WIDE_CHARACTERS] : BYTES)
      found.add(unit);
  if (HANDLES.includes(kind)) return found;
  for (const member of membersOf(types, element)) partsOf(types, member, found);
  return found;
}

/** Whether a value of the type may have pointers that its declaration does not show. */
function isOpaque(types: TypeTable, type: Type): boolean {
  const library = libraryType(types, type);
  const tag = types.tagOf(type);
  if (library) return library.kind === "function";
  if (!tag?.record) return types.resolve(type).unknown !== null;
  return !tag.record.defined || !tag.isAsCompiled || tag.record.isAbstract;
}

/**
 * Whether a value of the type `holder` may point to one of these parts. With `suspects`, so may a void *, an opaque
 * class, and whatever the holder points to.
 */
function mayPointTo(types: TypeTable, holder: Type, parts: Set<Key>, suspects: boolean): boolean {
  const waiting = [holder];
  const seen = new Set<Key>();
  for (const each of waiting) {
    const { element } = types.elements(each);
    const target = types.resolve(element).pointer ?? types.referent(element) ?? spanned(types, element);
    if (target) {
      if (parts.has(keyOf(types, target)) || (suspects && types.isVoid(target))) return true;
      if (suspects) waiting.push(target);
    } else if ((suspects && isOpaque(types, element)) || (isView(types, element) && parts.has(Primitive.CHAR))) {
      return true;
    } else if (!seen.has(keyOf(types, element))) {
      seen.add(keyOf(types, element));
      waiting.push(...membersOf(types, element));
    }
  }
  return false;
}

/** What lies in the temporary that C++ gets a reference to, or a view of. Undefined if there is no such temporary. */
function lentParts(types: TypeTable, { declared, type, conversion, passing }: Input): Set<Key> | undefined {
  const referent = types.referent(declared);
  if (conversion === "string") {
    const isOwn = passing === "direct" && !referent && libraryType(types, declared) && !isView(types, declared);
    return isOwn ? undefined : partsOf(types, type);
  }
  if (passing !== "direct") return undefined;
  if (spanned(types, declared)) return partsOf(types, declared);
  if (conversion !== "reference" && isString(types, type)) return new Set(BYTES);
  return referent && (conversion === "value" || libraryType(types, referent)) ? partsOf(types, referent) : undefined;
}

/** Whether the wrapper copies the result out in the very expression that calls the function. */
function isCopiedAtOnce(types: TypeTable, { decl }: Callable, result: PassedValue): boolean {
  const isCopied =
    result.conversion === "string" || (result.conversion === "value" && !types.resolve(result.type).pointer);
  const hasCode = ["out", "ctype", "newfree", "ret"].some((method) => typemapOf(result, method));
  return isCopied && !hasCode && !featureOf(decl, "except");
}

function resultMayPointTo(types: TypeTable, callable: Callable, parts: Set<Key>, suspects: boolean): boolean {
  const { decl, result } = callable;
  const target = types.resolve(result).pointer ?? types.referent(result);
  const isNew = decl.function?.method?.kind === MethodKind.CONSTRUCTOR || featureOf(decl, "new") !== undefined;
  if (!target || (isNew && !isScalar(types, target))) return mayPointTo(types, target ?? result, parts, suspects);
  return parts.has(keyOf(types, target)) || (types.isVoid(target) && !hasHandle(types, parts));
}

/** A temporary of some type, for asking what may point into it, or into anything that it leads to and so may own. */
export class Temporary {
  private types: TypeTable;
  private parts = new Set<Key>();

  constructor(types: TypeTable, type: Type) {
    this.types = types;
    const waiting = [type];
    const seen = new Set<Key>();
    for (const each of waiting) {
      const { element } = types.elements(each);
      const target = types.resolve(element).pointer ?? types.referent(element);
      partsOf(types, element, this.parts);
      if (target) waiting.push(target);
      else if (!seen.has(keyOf(types, element))) {
        seen.add(keyOf(types, element));
        waiting.push(...membersOf(types, element));
      }
    }
  }

  has(type: Type): boolean {
    return this.parts.has(keyOf(this.types, type));
  }

  /** With `suspects`, a result whose members cannot be seen may point anywhere. */
  mayBeInResult(callable: Callable, suspects: boolean): boolean {
    return resultMayPointTo(this.types, callable, this.parts, suspects);
  }
}

/** Whether an object of the class `holder` has a pointer or a reference to a `record`, or to a base or a member of one. */
export function refersTo(types: TypeTable, holder: Declaration, record: Declaration): boolean {
  const classes = [...partsOf(types, namedType(record))].filter((part) => typeof part === "object");
  return mayPointTo(types, namedType(holder), new Set(classes), false);
}

/** The inputs that the result or an output may point into. */
export function heldInputs(types: TypeTable, callable: Callable, result: PassedValue, inputs: Input[]): Input[] {
  const { decl, parameters } = callable;
  const isConstructor = decl.function?.method?.kind === MethodKind.CONSTRUCTOR;
  const outputs = parameters.filter((each) => typemapOf(each, "argout") ?? typemapOf(each, "direction"));
  const written = outputs.flatMap(({ type }) => types.resolve(type).pointer ?? types.referent(type) ?? []);
  // A const char ** that has no typemap is read after the call too, if Lisp gives a box for it.
  const setsText = inputs.some((input) => isString(types, writtenType(types, input) ?? VOID));
  return inputs.filter((input) => {
    const parts = lentParts(types, input);
    if (!parts) return false;
    if (setsText && input.conversion === "string") return true;
    // A class that stands for several kinds of argument may keep a number's address in a void *.
    const isProxy = isConstructor && decl.function?.method?.isConverting === true && inputs.length === 1;
    const suspects = (input.conversion !== "value" || isProxy) && !hasHandle(types, parts);
    if (written.some((type) => mayPointTo(types, type, parts, false))) return true;
    if (isCopiedAtOnce(types, callable, result)) return false;
    // Text that is not a std::string is there to be pointed to, if only from a table outside the object.
    if (isConstructor && suspects && parts.has(Primitive.CHAR) && !types.referent(input.declared)) return true;
    return resultMayPointTo(types, callable, parts, suspects);
  });
}
