// Whatever Lisp can call: a function, a method, or the accessor of a variable or a field.

import {
  Access,
  type AppliedTypemap,
  type Declaration,
  featureOf,
  innerTypes,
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
import {
  allocationScope,
  className,
  groupName,
  identifier,
  memberName,
  namesFor,
  ownerName,
  selfOf,
} from "./class-names.ts";
import { constructorPin, pinnedAddress } from "./pins.ts";

export interface Callable {
  decl: Declaration;
  /** The name in the flat bindings. */
  name: string;
  /** The flat name that it shares with its overloads. */
  group?: string | undefined;
  /** For a director's helper, the flat name of the method that it calls. */
  standsFor?: string | undefined;
  /** What follows the prefix in the name of its wrapper. */
  wrapperName: string;
  parameters: Parameter[];
  result: Type;
  resultTypemaps: AppliedTypemap[];
  variadic: boolean;
  /** The C expression that does the work. */
  invoke(args: string[]): string;
  /** A statement that compiles only if the declaration has the types that quaffi read, where `invoke` does not show that. */
  pin?: ((args: string[]) => string | undefined) | undefined;
  /** For a helper whose rejection by the check is no loss to count. */
  isUnasked?: boolean | undefined;
  /** Whether it keeps a copy of each argument, as a setter does. */
  storesArguments?: boolean | undefined;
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

/** These conventions pass arguments as usual, and only ask more of the callee. */
const KEEPS_MORE_REGISTERS = /^(preserve_(most|all)|no_caller_saved_registers|aarch64_\w+_pcs)$/;

export const IS_CXX = "is C++";

export function needsGlueReason(why: string): Reason {
  return reason("needs-glue", `it ${why}`, "-cwrap writes C glue that reaches it");
}

/** For an FFI that cannot ask for a version of a symbol, why the declaration needs the glue. */
export const whyVersioned = ({ linkVersion }: Declaration) =>
  linkVersion ? `is pinned to version ${linkVersion} of its symbol` : undefined;

/** A call through this pointer reaches the very overload that is meant, even where a call by name would be ambiguous. */
const callee = (types: TypeTable, decl: Declaration) =>
  decl.function?.shortenedFrom ? undefined : pinnedAddress(types, decl);

/** A call that leaves default arguments out has to be by name, so the function's type is pinned beside it. */
function pinOfWhole(types: TypeTable, { function: fn }: Declaration): string | undefined {
  const whole = types.byId(fn?.shortenedFrom ?? 0);
  const address = whole && pinnedAddress(types, whole);
  return address && `(void)sizeof(${address});`;
}

export function functionCallable(types: TypeTable, decl: Declaration): Callable | undefined {
  if (!decl.function) return undefined;
  const { signature, linkage, isFriend, declaredExtern, isHiddenByMacro, manglingAttribute } = decl.function;
  const { parameters, result, variadic, convention } = signature;
  // Only a direct call can pass variable arguments, and only extern "C" gives a symbol to call.
  const isDirect = !types.isCxx || (variadic && declaredExtern && !featureOf(decl, "varargs"));
  const name = isFriend ? decl.sourceName : isHiddenByMacro ? `(${qualifiedName(decl)})` : qualifiedName(decl);
  const obstacle =
    (convention && !KEEPS_MORE_REGISTERS.test(convention) && `has the calling convention ${convention}`) ||
    (manglingAttribute && `has the attribute ${manglingAttribute}, which changes its symbol`);
  return {
    decl,
    ...namesFor(decl, groupName(decl)),
    parameters,
    result,
    resultTypemaps: decl.typemaps,
    variadic,
    invoke: (args) => `${callee(types, decl) ?? name}(${args.join(", ")})`,
    pin: () => pinOfWhole(types, decl),
    // C99 gives an inline function no code of its own unless some declaration says extern.
    support:
      linkage === Linkage.INLINE && !types.isCxx
        ? `extern __typeof__(${decl.sourceName}) ${decl.sourceName};`
        : undefined,
    needsGlue: obstacle || (isDirect ? WHY_NO_SYMBOL[linkage] : IS_CXX),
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

function invokeMethod(types: TypeTable, owner: Declaration, decl: Declaration, args: string[]): string {
  const { function: fn } = decl;
  const [self, ...rest] = args;
  const name = className(types, owner);
  // A member that the source does not declare may turn out not to exist. These templates make that an error at the call.
  const isUnsure =
    fn?.method?.isImplicit ||
    fn?.method?.isInherited ||
    owner.record?.bases.some(({ type }) => !types.tagOf(type)?.record?.defined);
  switch (fn?.method?.kind) {
    case MethodKind.CONSTRUCTOR: {
      const scope = allocationScope(types, owner);
      return `${isUnsure && !scope ? `quaffi::create<${name}>` : `${scope}new ${name}`}(${args.join(", ")})`;
    }
    case MethodKind.DESTRUCTOR: {
      const scope = allocationScope(types, owner);
      return isUnsure && !scope ? `quaffi::destroy(${self})` : `${scope}delete ${self}`;
    }
    case MethodKind.STATIC:
      return `${callee(types, decl) ?? `${className(types, owner, true)}::${decl.sourceName}`}(${args.join(", ")})`;
    default: {
      const object = fn?.signature.refQualifier === "&&" ? `std::move(*${self}).` : `${self}->`;
      const pointer = callee(types, decl);
      return `${pointer ? `(${object}*${pointer})` : object + memberName(decl)}(${rest.join(", ")})`;
    }
  }
}

/** Whether code outside the class could use the member at all. Those that it could not are left out with no message. */
export function isReachable({ record }: Declaration, { function: fn, access }: Declaration): boolean {
  if (fn?.linkage === Linkage.GLUE) return true;
  if (fn?.method?.kind === MethodKind.CONSTRUCTOR && record?.isAbstract) return false;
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
    pin: added
      ? undefined
      : (args) => (isConstructor ? constructorPin(types, owner, decl, args) : pinOfWhole(types, decl)),
    support: added?.support,
    needsGlue: added ? "is added by %extend" : IS_CXX,
  };
}

/** The names of the C++ types at file scope that its wrapper mentions. */
export function globalTypesOf(types: TypeTable, { parameters, result }: Callable): string[] {
  const namesIn = (type: Type): string[] => {
    const decl = types.byId(type.named);
    const inner = [...innerTypes(type), ...(decl?.record?.templateArguments ?? []).flatMap((each) => each.type ?? [])];
    const isGlobal = decl?.location && decl.scope.length === 0;
    const own = isGlobal && (decl.record?.templateName || decl.sourceName);
    return [...(own ? [own] : []), ...inner.flatMap(namesIn)];
  };
  return types.isCxx ? [...new Set([result, ...parameters.map(({ type }) => type)].flatMap(namesIn))] : [];
}

/** Why a variable cannot be reached through its symbol. */
export function whyNoSymbol(types: TypeTable, { variable }: Declaration, hasGlue: boolean): string | undefined {
  if (types.isCxx && (hasGlue || !variable?.declaredExtern)) return IS_CXX;
  if (variable?.threadLocal) return "is thread-local";
  // The glue exports what %inline defines.
  return !variable || (variable.linkage === Linkage.GLUE && hasGlue) ? undefined : WHY_NO_SYMBOL[variable.linkage];
}
