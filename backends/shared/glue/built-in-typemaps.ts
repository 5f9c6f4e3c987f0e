// What $typemap(in, int) stands for when no %typemap does: the conversion that the glue would make by itself.
import {
  type AppliedTypemap,
  assignable,
  declarations,
  expandVariables,
  type Reason,
  reason,
  spellForGlue,
  type Type,
  type TypemapUse,
  type TypeTable,
} from "../../../ir/index.ts";
import { isReason } from "../outcome.ts";
import { isScalar } from "../type-questions.ts";
import { cxxConversion, fromCxx, toCxx } from "./cxx-conversions.ts";

/** The FFI's own name for a scalar type, if `method` is one that gives it. */
export type FfiType = (method: string, type: Type) => string | undefined;

function builtInCode(types: TypeTable, method: string, type: Type, ffiType: FfiType | undefined): string | undefined {
  const cxx = types.isCxx ? cxxConversion(types, type, method === "out") : undefined;
  if (isReason(cxx)) return undefined;
  // A typemap's $1 is a pointer for a reference.
  const isPlain = cxx ? cxx.conversion === "reference" : isScalar(types, types.decay(type));
  const byValue = types.referent(type) ? undefined : cxx;
  if (method === "in") {
    if (isPlain) return "$1 = ($1_ltype)$input;";
    return byValue && `$1 = ${toCxx(types, type, byValue.conversion, "$input")};`;
  }
  if (method === "out") {
    if (types.isVoid(type)) return "";
    return isPlain ? "$result = $1;" : byValue && `$result = ${fromCxx(types, byValue, "std::move($1)")};`;
  }
  if (!isPlain && !types.isVoid(type)) return undefined;
  const passed = assignable(types, type);
  return method === "ctype" ? spellForGlue(types, passed) : ffiType?.(method, passed);
}

function codeFor(types: TypeTable, use: TypemapUse, ffiType: FfiType | undefined): string | undefined {
  const [only, second] = use.parameters;
  if (!only || second || use.attribute || use.isRecursive) return undefined;
  const code = builtInCode(types, use.method, only.type, ffiType);
  if (code === undefined) return undefined;
  const described = expandVariables(types, code, [{ variable: "$1", type: only.type, name: only.name }], {});
  return described.replace(
    /\$(\w+)/g,
    (whole, word) => use.variables.find(({ name }) => name === word)?.value ?? whole,
  );
}

/** Replaces the uses that the typemap pass left, where a conversion is built in. The others stay. */
export function addBuiltInTypemaps(types: TypeTable, ffiType: FfiType | undefined): void {
  if (!types.module.directives.some(({ typemap }) => typemap?.uses.length)) return;
  const holders = declarations(types.module).flatMap((decl) => [decl, ...(decl.function?.signature.parameters ?? [])]);
  for (const typemap of holders.flatMap(({ typemaps }) => typemaps)) {
    typemap.uses = typemap.uses.filter((use) => {
      const code = codeFor(types, use, ffiType);
      if (code === undefined) return true;
      typemap.code = typemap.code.replaceAll(use.text, () => code);
      for (const local of typemap.locals) local.declaration = local.declaration.replaceAll(use.text, () => code);
      return false;
    });
  }
}

/** Why a typemap cannot be used, if a $typemap() is still in it. */
export function whyIncomplete({ method, uses: [use] }: AppliedTypemap): Reason | undefined {
  if (!use) return undefined;
  const [fault, help] = use.isRecursive
    ? ["leads back to itself", "give the inner typemap a pattern of its own, such as a parameter's name"]
    : use.parameters.length === 0
      ? ["cannot be read", "write it as $typemap(method, type)"]
      : ["matches no typemap", `define that %typemap(${use.method}) before the declaration`];
  return reason("bad-typemap", `its %typemap(${method}) uses ${use.text}, which ${fault}`, help);
}
