// Reads the definitions that bound declarations need from headers that are not bound.
//
// `struct timeval;` or `int wait(struct timeval t);` declares the tag with no body, and nothing asks for its size while
// the function is read.
import { declarations, innerTypes, Status, type Type, typeOf } from "../../../ir/index.ts";
import { tagKey } from "../syntax/declared-names.ts";
import type { TypeInfo } from "./type-info.ts";
import type { Unit } from "./unit.ts";

function readBody(info: TypeInfo | undefined): void {
  if (!info || info.hasBody || info.instantiation || info.isOpaque || info.decl.scope[0] === "std") return;
  info.enclosingScope?.search(tagKey(info.decl.sourceName), () => info.hasBody);
}

export function defineNeededTags({ module, types, typeInfo }: Unit): void {
  const seen = new Set<number>();
  const needValue = (type: Type) => {
    const { named } = types.resolve(types.elements(type).element);
    if (named !== null) readBody(typeInfo.find(named));
  };
  /** The idiomatic layer gives accessors for a record such as `struct stat`, which another header defines. */
  const needTarget = (type: Type) => {
    const { pointer } = types.resolve(type);
    if (pointer && !types.isCxx) needValue(pointer);
  };
  /** A function needs its result and its parameters, also one that is pointed to, because Lisp may be called as it. */
  const visit = (type: Type): void => {
    const { named, pointer, primitive } = type;
    if (primitive !== null) return;
    if (pointer) visit(pointer);
    else if (named === null) {
      for (const inner of innerTypes(type)) {
        if (type.function) needValue(inner);
        visit(inner);
      }
    } else if (!seen.has(named)) {
      seen.add(named);
      const alias = types.byId(named)?.typedef;
      if (alias) visit(alias.type);
    }
  };
  for (const decl of declarations(module)) {
    if (decl.status !== Status.BOUND || decl.enumerator) continue;
    const type = typeOf(decl);
    if (type) visit(type);
    // `enum class e : int;` has a size already, but its enumerators are elsewhere.
    if (type && (decl.function || types.byId(types.resolve(type).named)?.enum)) needValue(type);
    if (type && decl.function) needTarget(type);
    for (const parameter of decl.function?.signature.parameters ?? []) {
      needValue(parameter.type);
      needTarget(parameter.type);
      visit(parameter.type);
    }
  }
}
