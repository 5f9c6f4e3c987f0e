// A pin makes the compiler confirm the types that quaffi read. Without one, a function that was read as taking an int
// and really takes a double would compile, and convert silently:
//
//   static_cast<int (*)(int)>(&lib::half)(arg1)
//
// Only a declaration that the compiler sees too is pinned. A hand-written one may differ from the real one on purpose.
import {
  type Declaration,
  inaccessibleIn,
  innerTypes,
  MethodKind,
  Parameter,
  Primitive,
  qualified,
  qualifiedName,
  Signature,
  spellType,
  Type,
  type TypeTable,
  UNNAMEABLE,
  unqualified,
} from "../../../ir/index.ts";
import { className, memberName } from "./class-names.ts";

/** Their types differ between machines, and so do the Lisp types that stand for them. nullptr_t is read as void *. */
const PORTABLE = /^(nullptr|s?size|ptrdiff|u?intptr|u?int(8|16|32|64))_t$/;

function canBeNamed(types: TypeTable, type: Type): boolean {
  const decl = types.byId(type.named);
  // What is nested in a specialisation has that one's arguments in its name only as text, and they may be private.
  if (type.unknown !== null || decl?.scope.some((name) => name.includes("<"))) return false;
  const parts = [...innerTypes(type), ...(decl?.record?.templateArguments ?? []).flatMap((each) => each.type ?? [])];
  return (
    !inaccessibleIn(types, type) &&
    !spellType(types, type).includes(UNNAMEABLE) &&
    parts.every((part) => canBeNamed(types, part))
  );
}

/** The type with its typedefs written out, as far as the glue can name the result. A typedef would confirm itself. */
function writtenOut(types: TypeTable, type: Type): Type {
  const decl = types.byId(type.named);
  if (decl?.typedef) {
    if (!decl.isAsCompiled || decl.typedef.isDistinct || PORTABLE.test(decl.sourceName)) return type;
    const target = writtenOut(types, qualified(decl.typedef.type, type));
    // A vector's attribute and a calling convention cannot be spelled everywhere that their typedef can.
    return canBeNamed(types, target) && !target.vector && !(target.pointer ?? target).function?.convention
      ? target
      : type;
  }
  if (type.function) return new Type({ ...type, function: signatureWrittenOut(types, type.function) });
  if (type.pointer) return new Type({ ...type, pointer: writtenOut(types, type.pointer) });
  const referent = type.reference ?? type.rvalueReference;
  if (!referent || types.referent(referent)) return type;
  return new Type({ [type.reference ? "reference" : "rvalueReference"]: writtenOut(types, referent) });
}

function signatureWrittenOut(types: TypeTable, signature: Signature): Signature {
  const parameters = signature.parameters.map(({ type }) => new Parameter({ type: writtenOut(types, type) }));
  return new Signature({ ...signature, parameters, result: writtenOut(types, signature.result) });
}

/** The pointer to exactly this function or method. Undefined where C++ cannot take one, or the types may differ. */
export function pinnedAddress(types: TypeTable, decl: Declaration): string | undefined {
  const { signature, method, isFriend } = decl.function ?? {};
  if (!signature || !decl.isAsCompiled || isFriend || method?.isInherited || signature.variadic || signature.convention)
    return undefined;
  const owner = method && types.byId(decl.parentId);
  const scope = owner ? className(types, owner, true) : undefined;
  const type = new Type({ function: new Signature({ ...signatureWrittenOut(types, signature), isNoexcept: false }) });
  const pointer = spellType(types, type, method?.kind === MethodKind.INSTANCE ? `(${scope}::*)` : "(*)");
  if (pointer.includes(UNNAMEABLE) || /\[[^\]]*[^\]\d]/.test(pointer)) return undefined;
  return `static_cast<${pointer}>(&${scope ? `${scope}::${memberName(decl)}` : qualifiedName(decl)})`;
}

const isNumber = (types: TypeTable, type: Type) => {
  const { primitive } = types.resolve(types.referent(type) ?? type);
  return primitive !== null && primitive !== Primitive.VA_LIST;
};

const spellValue = (types: TypeTable, type: Type) =>
  spellType(types, unqualified(writtenOut(types, unqualified(types.referent(type) ?? type))));

/**
 * A constructor has no address. It is pinned by a call that is never made, whose numbers convert to no other type.
 * A rival that takes a class or is a template could accept such an argument too, so then that one is left as it is.
 */
export function constructorPin(
  types: TypeTable,
  owner: Declaration,
  decl: Declaration,
  args: readonly string[],
): string | undefined {
  const members = owner.record?.members ?? [];
  const hasTemplate = members.some(
    ({ sourceName, reason }) => reason?.code === "template" && sourceName === decl.sourceName,
  );
  if (!decl.isAsCompiled || hasTemplate || decl.function?.method?.isInherited || decl.function?.signature.variadic)
    return undefined;
  const rivals = members.flatMap(({ function: fn }) =>
    fn?.method?.kind === MethodKind.CONSTRUCTOR ? [fn.signature] : [],
  );
  const takesClass = (type: Type | undefined) => {
    const value = type && types.resolve(types.referent(type) ?? type);
    return (
      value !== undefined &&
      value.named !== owner.id &&
      (value.unknown !== null || Boolean(types.byId(value.named)?.record))
    );
  };
  const exact = (decl.function?.signature.parameters ?? []).map(({ type }, index) => {
    const isValue = isNumber(types, type) && (!types.referent(type) || types.isConst(types.referent(type) ?? type));
    const isPinned = isValue && !rivals.some(({ parameters }) => takesClass(parameters[index]?.type));
    return isPinned ? `quaffi::exactly<${spellValue(types, type)}>()` : args[index];
  });
  if (exact.every((each, index) => each === args[index])) return undefined;
  return `(void)sizeof(::new ${className(types, owner)}(${exact.join(", ")}));`;
}

/** For a variable or a field that is a number or an enum. Any other type cannot convert silently. */
export function valuePin(types: TypeTable, decl: Declaration, type: Type, place: string): string | undefined {
  if (!decl.isAsCompiled || !(isNumber(types, type) || types.tagOf(type)?.enum)) return undefined;
  const spelled = spellValue(types, type);
  if (spelled.includes(UNNAMEABLE)) return undefined;
  return `static_assert(quaffi::is<${spelled}, decltype(${place})>::value, "its type is not the one that quaffi read");`;
}
