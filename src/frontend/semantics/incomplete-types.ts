// Declares a struct, a union, a class or an enum that has no body yet. tags.ts gives it one later, if there is any.
import { type Declaration, EnumDecl, RecordDecl, RecordKind, TemplateArgument } from "../../../ir/index.ts";
import { isSourceName } from "../../../ir/verify.ts";
import { LIMITS } from "../limits.ts";
import { Role } from "../preprocessor/sources.ts";
import { tagKey } from "../syntax/declared-names.ts";
import type { Argument } from "./scope.ts";
import type { DeclarationContext } from "./unit.ts";

/** With an empty `key`, it is put in no scope. */
export function declareTag(
  context: DeclarationContext,
  keyword: string,
  name: string,
  at: number,
  key = tagKey(name),
): Declaration {
  const decl = context.unit.add(context, name, at);
  const kind = keyword === "union" ? RecordKind.UNION : keyword === "class" ? RecordKind.CLASS : RecordKind.STRUCT;
  if (keyword === "enum") decl.enum = new EnumDecl();
  else decl.record = new RecordDecl({ kind });
  if (name && key) context.scope.declarationScope.define(key, decl);
  context.unit.typeInfo.of(decl).enclosingScope = context.scope;
  return decl;
}

/**
 * The declaration for Name<args>, and whether it is new. Only the first `spelled` arguments appear in its name.
 * Undefined past a limit, or when an argument has text that no name may have.
 */
export function specialisationOf(
  context: DeclarationContext,
  keyword: string,
  name: string,
  args: Argument[],
  spelled: number,
  at: number,
): [Declaration, boolean] | undefined {
  const { specialisations, module } = context.unit;
  const sourceName = `${name}<${args
    .slice(0, spelled)
    .map(({ text }) => text)
    .join(", ")}>`;
  const key = [...context.scope.path, sourceName].join("::");
  const known = specialisations.get(key);
  if (known) return [known, false];
  const isTooLong = sourceName.length > 100 * LIMITS.templateDepth.most;
  if (specialisations.size >= LIMITS.instantiations.most || isTooLong || !isSourceName(sourceName, module))
    return undefined;
  const decl = declareTag({ ...context, role: Role.Known }, keyword, sourceName, at, "");
  decl.bindingName = "";
  if (decl.record) {
    decl.record.templateName = [...context.scope.path, name].join("::");
    decl.record.templateArguments = args.map(({ type, text }) => new TemplateArgument({ type, text }));
  }
  specialisations.set(key, decl);
  return [decl, true];
}
