// Whatever Lisp can call: a function, a method, or the accessor of a variable or a field.
import {
  Access,
  type AppliedTypemap,
  type Declaration,
  featureOf,
  forbids,
  Linkage,
  libraryType,
  MethodKind,
  Parameter,
  Primitive,
  pointerTo,
  primitiveType,
  qualifiedName,
  type Reason,
  reason,
  spellType,
  Type,
  type TypeTable,
  typeOf,
  UNNAMEABLE,
  unqualified,
} from "../../../ir/index.ts";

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

export const VOID = primitiveType(Primitive.VOID);

const WHY_NO_SYMBOL: Partial<Record<Linkage, string>> = {
  [Linkage.STATIC]: "is static or a macro, so the library does not export it",
  [Linkage.INLINE]: "is inline, so the library need not export it",
  [Linkage.GLUE]: "is defined in the interface file",
};

export const IS_CXX = "is C++";

export const identifier = (text: string) => text.replace(/[^A-Za-z0-9_]/g, "_");

export function needsGlueReason(why: string): Reason {
  return reason("needs-glue", `it ${why}`, "-cwrap writes C glue that reaches it");
}

/** The names of a function whose flat name is `base`, or is `base` and a signature if it is overloaded. */
function namesFor(
  { function: fn, bindingName }: Declaration,
  base: string,
): Pick<Callable, "name" | "group" | "wrapperName"> {
  const overload = fn?.overload;
  if (!overload) return { name: base, wrapperName: base };
  return {
    name: base + bindingName.slice(overload.group.length),
    group: base,
    wrapperName: `${base}__SWIG_${overload.index}`,
  };
}

/** The binding name, without what the overload pass added. */
export const groupName = (decl: Declaration) => decl.function?.overload?.group ?? decl.bindingName;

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

/** The name that SWIG knew a record by, from which the names of its members are made. */
export function ownerName(
  types: TypeTable,
  owner: Declaration,
  key: "sourceName" | "bindingName" = "bindingName",
): string {
  const alias = types.byId(owner.record?.typedefId ?? 0);
  return (alias && (key === "sourceName" || alias.renamedBy || !owner.renamedBy) ? alias : owner)[key];
}

/** The name of a variable or a constant in the flat bindings. */
export function flatName(types: TypeTable, decl: Declaration, owner: Declaration | undefined): string {
  return owner ? `${ownerName(types, owner)}_${decl.bindingName}` : decl.bindingName;
}

export function selfOf(owner: Declaration, isConst = false): Parameter {
  return new Parameter({ name: "self", type: pointerTo(new Type({ named: owner.id, isConst })) });
}

export const className = (types: TypeTable, owner: Declaration, bareTags = false) =>
  spellType(types, new Type({ named: owner.id }), "", { bareTags });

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
  switch (fn?.method?.kind) {
    case MethodKind.CONSTRUCTOR:
      return `${isUnsure ? `quaffi::create<${name}>` : `new ${name}`}(${args.join(", ")})`;
    case MethodKind.DESTRUCTOR:
      return isUnsure ? `quaffi::destroy(${self})` : `delete ${self}`;
    case MethodKind.STATIC:
      return `${className(types, owner, true)}::${sourceName}(${args.join(", ")})`;
    default:
      return `${fn?.signature.refQualifier === "&&" ? `std::move(*${self}).` : `${self}->`}${sourceName}(${rest.join(", ")})`;
  }
}

/** Whether code outside the class could use the member at all. Those that it could not are left out with no message. */
export function isReachable({ record }: Declaration, { function: fn, access }: Declaration): boolean {
  if (fn?.linkage === Linkage.GLUE) return true;
  const barsNew = record?.members.some(
    (each) => each.sourceName === "operator new" && (each.access !== Access.PUBLIC || each.function?.isDeleted),
  );
  if (fn?.method?.kind === MethodKind.CONSTRUCTOR && (record?.isAbstract || barsNew)) return false;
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

export interface Accessors {
  getter: Callable;
  setter: Callable | undefined;
}

export function isReadOnly(types: TypeTable, decl: Declaration): boolean {
  const type = (decl.variable ?? decl.field)?.type;
  return !type || types.isConst(types.referent(type) ?? type) || featureOf(decl, "immutable") !== undefined;
}

function assignment(types: TypeTable, type: Type, place: string, value: string): string {
  const { pointer } = types.resolve(type);
  // Lisp's copy of a string lasts only for the call.
  if (pointer && types.resolve(pointer).primitive === Primitive.CHAR)
    return `${place} = ${value} ? strcpy((char *)malloc(strlen(${value}) + 1), ${value}) : 0`;
  if (types.isCxx && spellType(types, type).includes(UNNAMEABLE))
    return `${place} = static_cast<decltype(${place})>(${value})`;
  if (!types.tagOf(type)?.record) return `${place} = ${value}`;
  return types.isCxx ? `quaffi::assign(${place}, ${value})` : `memcpy(&${place}, &${value}, sizeof ${value})`;
}

/** Functions that read and write a variable, a field, a computed %constant, or an attribute that %extend added. */
export function accessors(types: TypeTable, decl: Declaration, needsGlue: string, owner?: Declaration): Accessors {
  const declared = typeOf(decl) ?? VOID;
  const type = types.referent(declared) ?? declared;
  const name = flatName(types, decl, owner);
  const isAdded = owner && decl.variable?.linkage === Linkage.GLUE;
  const helper =
    isAdded && identifier([...owner.scope, ownerName(types, owner, "sourceName"), decl.sourceName].join("_"));
  const self = owner && (decl.field ?? decl.variable?.isStaticMember === false) ? [selfOf(owner)] : [];
  const placeIn = (object?: string) =>
    decl.constant
      ? `(${decl.constant.expression})`
      : decl.field
        ? `${object}->${decl.sourceName}`
        : helper || qualifiedName(decl);
  const byCall = isAdded && self.length > 0;
  const isUnnameable = spellType(types, type).includes(UNNAMEABLE) && types.integer(type) === undefined;
  const isArray = types.resolve(type).array !== null;
  const isObject = types.isCxx && Boolean(types.tagOf(type)?.record);
  const byAddress = isArray || (isObject && isUnnameable);
  const common = { decl, variadic: false, needsGlue };
  // Parameter typemaps are for parameters: of a variable's, only those that give its Lisp type are used.
  const typemaps = decl.typemaps.filter(
    ({ method, generic }) => !generic && /^(cin|cout|as|ffitype|lisptype)$/.test(method),
  );
  const read = (args: string[]) => {
    if (byCall) return `${helper}_get(${args[0]})`;
    return decl.constant && !isArray && !isObject
      ? `(${spellType(types, unqualified(type))})${placeIn()}`
      : `${byAddress && !isArray ? "&" : ""}${placeIn(args[0])}`;
  };
  const inPlace = isObject && !byCall && !decl.constant ? new Type({ reference: type }) : type;
  const getter: Callable = {
    ...common,
    name: `${name}_get`,
    wrapperName: `${name}_get`,
    parameters: self,
    result: byAddress ? pointerTo(new Type({ primitive: Primitive.VOID, isConst: true, isVolatile: true })) : inPlace,
    resultTypemaps: byAddress ? [] : typemaps,
    invoke: read,
  };
  const library = libraryType(types, type);
  const isFixed = library ? library.decl.sourceName.endsWith("_view") : types.tagOf(type)?.record?.forbidsAssignment;
  if (
    isReadOnly(types, decl) ||
    isArray ||
    isUnnameable ||
    isFixed ||
    (library?.kind !== "unique" && forbids(types, type, "forbidsAssignment"))
  )
    return { getter, setter: undefined };
  const given =
    isObject && !byCall && library?.kind !== "unique"
      ? new Type({ reference: new Type({ ...type, isConst: true }) })
      : type;
  const setter: Callable = {
    ...common,
    name: `${name}_set`,
    wrapperName: `${name}_set`,
    parameters: [...self, new Parameter({ name: decl.field ? decl.sourceName : "value", type: given, typemaps })],
    result: VOID,
    resultTypemaps: [],
    invoke: (args) =>
      byCall ? `${helper}_set(${args.join(", ")})` : assignment(types, type, placeIn(args[0]), args.at(-1) ?? ""),
  };
  return { getter, setter };
}

/** Why a variable cannot be reached through its symbol. */
export function whyNoSymbol(types: TypeTable, { variable }: Declaration, hasGlue: boolean): string | undefined {
  if (types.isCxx && (hasGlue || !variable?.declaredExtern)) return IS_CXX;
  if (variable?.threadLocal) return "is thread-local";
  // The glue exports what %inline defines.
  return !variable || (variable.linkage === Linkage.GLUE && hasGlue) ? undefined : WHY_NO_SYMBOL[variable.linkage];
}
