// The names under which a record or an enum is defined.
import { type Declaration, Status } from "../../ir/index.ts";
import type { Name } from "../shared/lisp/symbol-table.ts";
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

/**
 * SWIG never saw the types of a header that is only #included. Scripts do not expect them, and the Lisp side may
 * define their names itself, so under -swig-compat they get names that only generated code uses.
 */
export const isPrivateTag = ({ isSwigCompat }: Output, decl: Declaration) =>
  isSwigCompat && decl.status === Status.DEPENDENCY;

export function claimTag(output: Output, decl: Declaration, role: "class" | "enum"): Name {
  return isPrivateTag(output, decl)
    ? output.naming.claimPrivate(decl, role, `%${decl.bindingName}`)
    : output.name(decl, role);
}
