// How one argument or result of a call is passed. plan.ts decides it.
import type { AppliedTypemap, Parameter, Type, TypeTable } from "../../../ir/index.ts";
import type { Conversion } from "./cxx-conversions.ts";

export interface PassedValue {
  /** The type in the source. */
  declared: Type;
  /** The type that Lisp works with. */
  type: Type;
  /**
   * direct: as it is, or converted to `type` by the glue.
   * memory: the glue takes or fills a pointer to it.
   * in, out, inout: C takes a pointer to a `type`, which Lisp provides.
   */
  passing: "direct" | "memory" | "in" | "out" | "inout";
  /** How the glue turns it into what C++ takes, or the other way. */
  conversion?: Conversion | undefined;
  /** For a pointer to an object that OUTPUT or INOUT was applied to. */
  fills?: "out" | "inout";
  /** For a constructor's result, which stays an object even where its class is a container. */
  isObject?: boolean;
  typemaps: AppliedTypemap[];
}

export interface Input extends PassedValue {
  parameter: Parameter;
  /** Whether the result may point into the temporary that it is converted to, which then has to outlive the call. */
  isHeld?: boolean;
  /** Whether C++ is known to keep a copy of it after the call. */
  isStored?: boolean;
}

/** The T of a parameter that is a T & or a T *, where the callee may change it and no typemap has made it an output. */
export function writtenType(types: TypeTable, { declared, type, passing, fills }: PassedValue): Type | undefined {
  const { pointer, reference } = types.resolve(declared);
  const target = pointer ?? reference;
  const isPlain = passing === "direct" && !fills && types.resolve(type).pointer !== null;
  return target && isPlain && !types.resolve(target).isConst ? target : undefined;
}
