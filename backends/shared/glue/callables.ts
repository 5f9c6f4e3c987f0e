// Whatever Lisp can call: a function, a method that %extend added, or the accessor of a variable.
import {
  type AppliedTypemap,
  type Declaration,
  featureOf,
  Linkage,
  MethodKind,
  Parameter,
  Primitive,
  pointerTo,
  primitiveType,
  type Reason,
  reason,
  Signature,
  spellParameters,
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

const VOID = primitiveType(Primitive.VOID);

const WHY_NO_SYMBOL: Partial<Record<Linkage, string>> = {
  [Linkage.STATIC]: "is static or a macro, so the library does not export it",
  [Linkage.INLINE]: "is inline, so the library need not export it",
  [Linkage.GLUE]: "is defined in the interface file",
};

export function needsGlueReason(why: string): Reason {
  return reason("needs-glue", `it ${why}`, "-cwrap writes C glue that reaches it");
}

function wrapperNameOf(prefix: string, decl: Declaration): string {
  const overload = decl.function?.overload;
  return prefix + (overload ? `${overload.group}__SWIG_${overload.index}` : decl.bindingName);
}

export function functionCallable(decl: Declaration): Callable | undefined {
  if (!decl.function) return undefined;
  const { signature, linkage } = decl.function;
  const { parameters, result, variadic, convention } = signature;
  return {
    decl,
    name: decl.bindingName,
    wrapperName: wrapperNameOf("", decl),
    parameters,
    result,
    resultTypemaps: decl.typemaps,
    variadic,
    invoke: (args) => `${decl.sourceName}(${args.join(", ")})`,
    // C99 gives an inline function no code of its own unless some declaration says extern.
    support: linkage === Linkage.INLINE ? `extern __typeof__(${decl.sourceName}) ${decl.sourceName};` : undefined,
    needsGlue: convention ? `has the calling convention ${convention}` : WHY_NO_SYMBOL[linkage],
  };
}

/** The name that SWIG knew a record by, from which the names of its methods are made. */
export function ownerName(types: TypeTable, owner: Declaration, key: "sourceName" | "bindingName"): string {
  return (types.byId(owner.record?.typedefId ?? 0) ?? owner)[key];
}

/** The name of a variable or a constant in the flat bindings. */
export function flatName(types: TypeTable, decl: Declaration, owner: Declaration | undefined): string {
  return owner ? `${ownerName(types, owner, "bindingName")}_${decl.bindingName}` : decl.bindingName;
}

const selfOf = (owner: Declaration) => new Parameter({ name: "self", type: pointerTo(new Type({ named: owner.id })) });

/** A method from %extend. With no body, it calls the C function of the name that the body would have had. */
export function methodCallable(types: TypeTable, owner: Declaration, decl: Declaration): Callable | undefined {
  const { signature, method, body, overload } = decl.function ?? {};
  if (!signature || !method) return undefined;
  const self = selfOf(owner);
  const isConstructor = method.kind === MethodKind.CONSTRUCTOR;
  const special = isConstructor ? "new_" : method.kind === MethodKind.DESTRUCTOR ? "delete_" : "";
  const joined = (key: "sourceName" | "bindingName", own: string) =>
    special && !decl.renamedBy
      ? special + ownerName(types, owner, key)
      : special
        ? special + own
        : `${ownerName(types, owner, key)}_${own}`;
  const number = overload ? `__SWIG_${overload.index}` : "";
  const base = joined("bindingName", overload?.group ?? decl.bindingName);
  const parameters =
    isConstructor || method.kind === MethodKind.STATIC ? signature.parameters : [self, ...signature.parameters];
  const result = isConstructor ? self.type : signature.result;
  const implementation =
    (special ? special + ownerName(types, owner, "sourceName") : joined("sourceName", decl.sourceName)) +
    (body ? number : "");
  const prototype = spellParameters(types, new Signature({ parameters, variadic: signature.variadic }), {
    parameterNames: true,
  });
  const unused = parameters[0] === self ? "{ (void)self;" : "{";
  return {
    decl,
    name: base + decl.bindingName.slice(overload?.group.length ?? Infinity),
    wrapperName: base + number,
    parameters,
    result,
    resultTypemaps: decl.typemaps,
    variadic: signature.variadic,
    invoke: (args) => `${implementation}(${args.join(", ")})`,
    support:
      body &&
      `static ${spellType(types, result, implementation + prototype)} ${unused}${body.slice(1).replaceAll("$self", "self")}`,
    needsGlue: "is added by %extend",
  };
}

export interface Accessors {
  getter: Callable;
  setter: Callable | undefined;
}

export function isReadOnly(types: TypeTable, decl: Declaration): boolean {
  return !decl.variable || types.isConst(decl.variable.type) || featureOf(decl, "immutable") !== undefined;
}

/** Functions that read and write a variable, a computed %constant, or an attribute that %extend gave to `owner`. */
export function accessors(types: TypeTable, decl: Declaration, needsGlue: string, owner?: Declaration): Accessors {
  const type = typeOf(decl) ?? VOID;
  const name = flatName(types, decl, owner);
  const helper = owner && `${ownerName(types, owner, "sourceName")}_${decl.sourceName}`;
  const self = owner && decl.variable?.isStaticMember === false ? [selfOf(owner)] : [];
  const place = decl.constant ? `(${decl.constant.expression})` : (helper ?? decl.sourceName);
  const byCall = self.length > 0;
  const isArray = types.resolve(type).array !== null;
  const common = { decl, variadic: false, needsGlue };
  // Parameter typemaps are for parameters: of a variable's, only those that give its Lisp type are used.
  const typemaps = decl.typemaps.filter(({ method }) => method === "cin" || method === "cout" || method === "as");
  const getter: Callable = {
    ...common,
    name: `${name}_get`,
    wrapperName: `${name}_get`,
    parameters: self,
    result: isArray ? pointerTo(new Type({ primitive: Primitive.VOID, isConst: true, isVolatile: true })) : type,
    resultTypemaps: isArray ? [] : typemaps,
    invoke: (args) =>
      byCall
        ? `${helper}_get(${args[0]})`
        : decl.constant && !isArray
          ? `(${spellType(types, unqualified(type))})${place}`
          : place,
  };
  const isAggregate = types.tagOf(type)?.record;
  if (isReadOnly(types, decl) || isArray || (isAggregate && spellType(types, type).includes(UNNAMEABLE)))
    return { getter, setter: undefined };
  const assign = (value = "") =>
    isAggregate ? `memcpy(&${place}, &${value}, sizeof ${value})` : `${place} = ${value}`;
  const setter: Callable = {
    ...common,
    name: `${name}_set`,
    wrapperName: `${name}_set`,
    parameters: [...self, new Parameter({ name: "value", type, typemaps })],
    result: VOID,
    resultTypemaps: [],
    invoke: (args) => (byCall ? `${helper}_set(${args.join(", ")})` : assign(args[0])),
  };
  return { getter, setter };
}

/** Why a variable cannot be reached through its symbol. */
export function whyNoSymbol({ variable }: Declaration, hasGlue: boolean): string | undefined {
  if (variable?.threadLocal) return "is thread-local";
  // The glue exports what %inline defines.
  return !variable || (variable.linkage === Linkage.GLUE && hasGlue) ? undefined : WHY_NO_SYMBOL[variable.linkage];
}
