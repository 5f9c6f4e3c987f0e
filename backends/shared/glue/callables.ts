// Whatever Lisp can call: a function, a method, or the accessor of a variable or a field.
import {
  Access,
  type AppliedTypemap,
  type Declaration,
  featureOf,
  Linkage,
  MethodKind,
  type Parameter,
  qualifiedName,
  type Reason,
  reason,
  spellType,
  type Type,
  type TypeTable,
} from "../../../ir/index.ts";
import { className, groupName, identifier, namesFor, ownerName, selfOf } from "./class-names.ts";

export interface Callable {
  decl: Declaration;
  /** The name in the flat bindings. */
  name: string;
  /** The flat name that it shares with its overloads. */
  group?: string | undefined;
  /** What follows the prefix in the name of its wrapper. */
  wrapperName: string;
  parameters: Parameter[];
  result: Type;
  resultTypemaps: AppliedTypemap[];
  variadic: boolean;
  /** The C expression that does the work. */
  invoke(args: string[]): string;
  /** C that the glue needs before the wrapper. */
  support?: string | undefined;
  /** Why the library's own symbol will not do, completing "it". Undefined if it will. */
  needsGlue: string | undefined;
}

const WHY_NO_SYMBOL: Partial<Record<Linkage, string>> = {
  [Linkage.STATIC]: "is static or a macro, so the library does not export it",
  [Linkage.INLINE]: "is inline, so the library need not export it",
  [Linkage.GLUE]: "is defined in the interface file",
};

export const IS_CXX = "is C++";

export function needsGlueReason(why: string): Reason {
  return reason("needs-glue", `it ${why}`, "-cwrap writes C glue that reaches it");
}

export function functionCallable(types: TypeTable, decl: Declaration): Callable | undefined {
  if (!decl.function) return undefined;
  const { signature, linkage, isFriend, declaredExtern } = decl.function;
  const { parameters, result, variadic, convention } = signature;
  // Only a direct call can pass variable arguments, and only extern "C" gives a symbol to call.
  const isDirect = !types.isCxx || (variadic && declaredExtern && !featureOf(decl, "varargs"));
  return {
    decl,
    ...namesFor(decl, groupName(decl)),
    parameters,
    result,
    resultTypemaps: decl.typemaps,
    variadic,
    invoke: (args) => `${isFriend ? decl.sourceName : qualifiedName(decl)}(${args.join(", ")})`,
    // C99 gives an inline function no code of its own unless some declaration says extern.
    support:
      linkage === Linkage.INLINE && !types.isCxx
        ? `extern __typeof__(${decl.sourceName}) ${decl.sourceName};`
        : undefined,
    needsGlue: convention ? `has the calling convention ${convention}` : isDirect ? WHY_NO_SYMBOL[linkage] : IS_CXX,
  };
}

/** The C function that a method from %extend calls, and its definition if the method has a body. */
function extension(
  types: TypeTable,
  owner: Declaration,
  decl: Declaration,
  leading: Parameter[],
  result: Type,
): { name: string; support?: string } {
  const whole = types.byId(decl.function?.shortenedFrom ?? 0) ?? decl;
  const { signature, method, body, overload } = whole.function ?? {};
  const record = identifier([...owner.scope, ownerName(types, owner, "sourceName")].join("_"));
  const own = /^\w+$/.test(whole.sourceName) ? whole.sourceName : groupName(whole);
  const base =
    method?.kind === MethodKind.CONSTRUCTOR
      ? `new_${record}`
      : method?.kind === MethodKind.DESTRUCTOR
        ? `delete_${record}`
        : `${record}_${identifier(own)}`;
  if (!body) return { name: base };
  const name = overload ? `${base}__SWIG_${overload.index}` : base;
  const formals = [...leading, ...(signature?.parameters ?? [])].map(
    ({ type, name: formal, defaultValue }) =>
      spellType(types, type, formal) + (defaultValue && types.isCxx ? ` = ${defaultValue}` : ""),
  );
  const head = spellType(
    types,
    result,
    `${name}(${[...formals, ...(signature?.variadic ? ["..."] : [])].join(", ") || "void"})`,
  );
  const text = body
    .slice(1)
    .replaceAll("$self", "self")
    .replace(/\$parentclass(sym)?name/g, (_, sym) => (sym ? owner.bindingName : qualifiedName(owner)));
  return { name, support: `static ${head} {${leading.length ? " (void)self;" : ""}${text}` };
}

function invokeMethod(
  types: TypeTable,
  owner: Declaration,
  { sourceName, function: fn }: Declaration,
  args: string[],
): string {
  const [self, ...rest] = args;
  const name = className(types, owner);
  // A member that the source does not declare may turn out not to exist. These templates make that an error at the call.
  const isUnsure =
    fn?.method?.isImplicit ||
    fn?.method?.isInherited ||
    owner.record?.bases.some(({ type }) => !types.tagOf(type)?.record?.defined);
  // A conversion to a pointer to a function can only be named through an alias.
  const member = sourceName.replace(/^operator (.*[(].*)/, "operator quaffi::type<$1>");
  switch (fn?.method?.kind) {
    case MethodKind.CONSTRUCTOR:
      return `${isUnsure ? `quaffi::create<${name}>` : `new ${name}`}(${args.join(", ")})`;
    case MethodKind.DESTRUCTOR:
      return isUnsure ? `quaffi::destroy(${self})` : `delete ${self}`;
    case MethodKind.STATIC:
      return `${className(types, owner, true)}::${sourceName}(${args.join(", ")})`;
    default:
      return `${fn?.signature.refQualifier === "&&" ? `std::move(*${self}).` : `${self}->`}${member}(${rest.join(", ")})`;
  }
}

/** Whether code outside the class could use the member at all. Those that it could not are left out with no message. */
export function isReachable({ record }: Declaration, { function: fn, access }: Declaration): boolean {
  if (fn?.linkage === Linkage.GLUE) return true;
  const barsNew = (each: Declaration) =>
    each.sourceName === "operator new" && (each.access !== Access.PUBLIC || each.function?.isDeleted);
  if (fn?.method?.kind === MethodKind.CONSTRUCTOR && (record?.isAbstract || record?.members.some(barsNew)))
    return false;
  return access === Access.PUBLIC && !(fn?.method?.kind === MethodKind.DESTRUCTOR && record?.forbidsDelete);
}

export function methodCallable(types: TypeTable, owner: Declaration, decl: Declaration): Callable | undefined {
  const { signature, method, linkage } = decl.function ?? {};
  if (!signature || !method) return undefined;
  const isConstructor = method.kind === MethodKind.CONSTRUCTOR;
  const record = ownerName(types, owner);
  const hasOwnName = decl.renamedBy !== 0 && decl.renamedBy !== owner.renamedBy;
  const special = isConstructor
    ? `new_${hasOwnName ? groupName(decl) : record}`
    : method.kind === MethodKind.DESTRUCTOR && `delete_${record}`;
  const leading = isConstructor || method.kind === MethodKind.STATIC ? [] : [selfOf(owner, signature.isConst)];
  const result = isConstructor ? selfOf(owner).type : signature.result;
  const added = linkage === Linkage.GLUE ? extension(types, owner, decl, leading, result) : undefined;
  return {
    decl,
    ...namesFor(decl, special || `${record}_${groupName(decl)}`),
    parameters: [...leading, ...signature.parameters],
    result,
    resultTypemaps: isConstructor ? [] : decl.typemaps,
    variadic: signature.variadic,
    invoke: (args) => (added ? `${added.name}(${args.join(", ")})` : invokeMethod(types, owner, decl, args)),
    support: added?.support,
    needsGlue: added ? "is added by %extend" : IS_CXX,
  };
}

/** Why a variable cannot be reached through its symbol. */
export function whyNoSymbol(types: TypeTable, { variable }: Declaration, hasGlue: boolean): string | undefined {
  if (types.isCxx && (hasGlue || !variable?.declaredExtern)) return IS_CXX;
  if (variable?.threadLocal) return "is thread-local";
  // The glue exports what %inline defines.
  return !variable || (variable.linkage === Linkage.GLUE && hasGlue) ? undefined : WHY_NO_SYMBOL[variable.linkage];
}
