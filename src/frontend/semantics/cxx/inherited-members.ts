// The members that `using Base::name;` brings into a class. Each is a copy of the member of the base.
import { Access, type Declaration, FunctionDecl, Method, Parameter, Signature } from "../../../../ir/index.ts";
import type { DeclarationContext } from "../unit.ts";

/** The usable members that `picks` accepts, from `owner` or, if it has none, from its bases. */
export function membersNamed(
  context: DeclarationContext,
  owner: Declaration | undefined,
  picks: (member: Declaration) => boolean,
): Declaration[] {
  const own =
    owner?.record?.members.filter(
      (member) =>
        picks(member) && member.access !== Access.PRIVATE && !member.function?.isDeleted && !member.function?.body,
    ) ?? [];
  return own.length
    ? own
    : (owner?.record?.bases ?? []).flatMap(({ type }) => membersNamed(context, context.unit.types.tagOf(type), picks));
}

export function inherit(context: DeclarationContext, original: Declaration, name: string): Declaration {
  const decl = context.unit.create(context, name, -1);
  const fn = original.function;
  Object.assign(decl, { location: original.location, doc: original.doc, field: original.field });
  if (!fn) return decl;
  if (name === original.sourceName) decl.bindingName = original.bindingName;
  const signature = new Signature({
    ...fn.signature,
    parameters: fn.signature.parameters.map((each) => new Parameter(each)),
  });
  decl.function = new FunctionDecl({
    ...fn,
    signature,
    method: new Method({ ...fn.method, isInherited: true, isImplicit: false }),
  });
  return decl;
}
