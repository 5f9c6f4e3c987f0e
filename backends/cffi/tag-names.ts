// The names under which a record or an enum is defined.
import type { Declaration } from "../../ir/index.ts";
import { aliasOf } from "../shared/type-questions.ts";
import type { Output } from "./output.ts";

/**
 * Its tag, and the typedef that it was defined with. SWIG used only the typedef, unless %rename was for the tag, and
 * so does -swig-compat.
 */
export function namesOfTag({ types, isSwigCompat }: Output, decl: Declaration): [Declaration, Declaration?] {
  const alias = aliasOf(types, decl);
  if (!alias) return [decl];
  if (!isSwigCompat) return [decl, alias];
  return [decl.renamedBy && !alias.renamedBy ? decl : alias];
}
