// The operator== that C++ declares beside a defaulted operator<=>.
import { type Declaration, Primitive, Trial } from "../../../../ir/index.ts";
import { typeFor } from "../../constants/arithmetic.ts";
import type { DeclarationContext } from "../unit.ts";
import { inherit } from "./inherited-members.ts";
import { operatorName } from "./operators.ts";

const EQUALS = "operator==";

/** It is a trial, because C++ deletes it if a member cannot be compared. */
export function implyEquality(context: DeclarationContext, owner: Declaration, ordering: Declaration): void {
  const { unit } = context;
  const info = unit.typeInfo.of(owner);
  const members = owner.record?.members ?? [];
  if ([...members, ...info.friends].some(({ sourceName }) => sourceName === EQUALS)) return;
  const isMember = Boolean(ordering.function?.method);
  const home = isMember ? context : { ...context, scope: context.scope.namespace, owner: undefined, access: undefined };
  const decl = inherit(home, ordering, EQUALS);
  if (!decl.function) return;
  const { status, isAsCompiled } = ordering;
  Object.assign(decl, { status, isAsCompiled, doc: "", bindingName: operatorName(EQUALS, 2), trial: Trial.NAMED });
  decl.function.signature.result = typeFor(Primitive.BOOL);
  decl.function.method = ordering.function?.method ?? null;
  (isMember ? members : unit.module.declarations).push(decl);
  if (!isMember) info.friends = [...info.friends, decl];
}
