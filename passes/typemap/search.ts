// The patterns that a type can match, in the order in which SWIG tries them.
//
// First comes the type as written, then with its qualifiers dropped one at a time, each also with ANY for its array
// lengths. That repeats as one typedef at a time is replaced. Last come the SWIGTYPE patterns, most specific first.
import {
  ArrayType,
  isQualified,
  Parameter,
  Primitive,
  qualified,
  Signature,
  spellType,
  Type,
  type TypeTable,
  unqualified,
} from "../../ir/index.ts";

const SWIGTYPE = new Type({ unknown: "SWIGTYPE" });
const ANY_ENUM = new Type({ unknown: "enum SWIGTYPE" });

/** The text by which a pattern and a type are compared. _Bool is spelled bool, as SWIG's patterns spell it. */
export function patternKey(types: TypeTable, type: Type): string {
  return spellType(types, type, "", { bareTags: true }).replace(/\b_Bool\b/g, "bool");
}

/** What a type points to, refers to, holds as elements or returns. */
function innerType(type: Type): Type | undefined {
  return type.pointer ?? type.reference ?? type.rvalueReference ?? type.array?.element ?? type.function?.result;
}

function withInnerType(type: Type, inner: Type): Type {
  if (type.array) return new Type({ ...type, array: new ArrayType({ ...type.array, element: inner }) });
  if (type.function) return new Type({ ...type, function: { ...type.function, result: inner } });
  return new Type({ ...type, [type.pointer ? "pointer" : type.reference ? "reference" : "rvalueReference"]: inner });
}

/** Applies `change` at the innermost level where it gives a result. */
export function innermost(type: Type, change: (level: Type) => Type | undefined): Type | undefined {
  const inner = innerType(type);
  const changed = inner && innermost(inner, change);
  return changed ? withInnerType(type, changed) : change(type);
}

function* steps(first: Type, next: (type: Type) => Type | undefined): Generator<Type> {
  for (let type: Type | undefined = first; type; type = next(type)) yield type;
}

const withLength = (type: Type, lengthText: string) =>
  new Type({ ...type, array: new ArrayType({ element: type.array?.element, lengthText }) });

function withAnyLengths(type: Type): Type {
  if (!type.array) return type;
  const changed = withInnerType(type, withAnyLengths(type.array.element));
  return type.array.length === null && !type.array.lengthText ? changed : withLength(changed, "ANY");
}

/** SWIGTYPE (*)(ANY) is the pattern for a pointer to any function. */
function withAnyParameters(type: Type): Type {
  const parameters = [new Parameter({ type: new Type({ unknown: "ANY" }) })];
  const change = (level: Type) =>
    level.function ? new Type({ function: new Signature({ result: level.function.result, parameters }) }) : undefined;
  return innermost(type, change) ?? type;
}

/** One step from a SWIGTYPE pattern towards plain SWIGTYPE: const T *[ANY], T *[ANY], T [ANY], T [], T *, T. */
function lessSpecific(pattern: Type): Type | undefined {
  return innermost(pattern, (level) => {
    if (isQualified(level)) return unqualified(level);
    if (level.unknown !== null) return level.unknown === "SWIGTYPE" ? undefined : SWIGTYPE;
    if (level.array) return level.array.lengthText ? withLength(level, "") : new Type({ pointer: level.array.element });
    return SWIGTYPE;
  });
}

export interface Search {
  /** The patterns to try, in order, as patternKey spells them. */
  keys: string[];
  /**
   * How many of the keys are tried before the one that SWIG had a built-in typemap for. A user's `SWIGTYPE` typemap,
   * for example, comes too late to apply to int.
   */
  beforeBuiltIn: number;
}

export function searchFor(types: TypeTable, written: Type): Search {
  const keys = new Set<string>();
  const withoutTypedef = (type: Type) =>
    innermost(type, (level) => {
      const alias = types.byId(level.named)?.typedef;
      return alias ? qualified(alias.type, level) : undefined;
    });
  let resolved = written;
  for (resolved of steps(written, withoutTypedef)) {
    for (const type of steps(resolved, (each) =>
      innermost(each, (level) => (isQualified(level) ? unqualified(level) : undefined)),
    )) {
      const key = patternKey(types, type);
      // A pattern that names a template is for all its specialisations.
      keys
        .add(key)
        .add(patternKey(types, withAnyLengths(type)))
        .add(key.replace(/<.*>(?!.*::)/, ""));
    }
  }
  const concreteCount = keys.size;
  const generic = innermost(withAnyLengths(resolved), (base) =>
    qualified(types.byId(base.named)?.enum ? ANY_ENUM : SWIGTYPE, base),
  );
  for (const type of steps(generic ?? SWIGTYPE, lessSpecific))
    keys.add(patternKey(types, type)).add(patternKey(types, withAnyParameters(type)));
  const all = [...keys];
  if (resolved.primitive !== null || resolved.pointer?.primitive === Primitive.CHAR)
    return { keys: all, beforeBuiltIn: concreteCount };
  const isEnum = Boolean(types.byId(resolved.named)?.enum);
  return { keys: all, beforeBuiltIn: isEnum ? all.indexOf("enum SWIGTYPE") + 1 : all.length };
}
