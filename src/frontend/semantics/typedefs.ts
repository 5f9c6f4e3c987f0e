// Declares a typedef, at file scope or in a class.

import { type Declaration, Status, TypedefDecl, typeOf } from "../../../ir/index.ts";
import { Role } from "../preprocessor/sources.ts";
import { tagKey } from "../syntax/declared-names.ts";
import { isFakeTypedef, isHandWrittenClass, isRestated } from "./hand-written.ts";
import type { Declared } from "./parsed-declaration.ts";
import { canonical, warnOfRedefinition } from "./redeclarations.ts";
import { requestedAlignment } from "./type-attributes.ts";
import { checkComplexity } from "./type-complexity.ts";
import type { DeclarationContext } from "./unit.ts";

/**
 * Undefined if the name is declared already. `tag` is the record or enum that the same declaration defines, as in
 * `typedef struct { ... } point;`.
 */
export function declareTypedef(
  context: DeclarationContext,
  declared: Declared,
  tag?: Declaration,
): Declaration | undefined {
  const { unit } = context;
  const scope = context.scope.declarationScope;
  const { name, at, type, modifiers } = declared;
  if (!scope.parent && !tag && isRestated(context, at) && isFakeTypedef(context, declared)) return undefined;
  if (unit.isCxx && !context.isHandWritten && isHandWrittenClass(context, declared)) return undefined;
  const earlier = scope.known(name);
  if (earlier) {
    if (!tag && canonical(context, typeOf(earlier) ?? type) !== canonical(context, type))
      warnOfRedefinition(context, declared, earlier);
    else if (context.role === Role.Bound && earlier.status === Status.DEPENDENCY) unit.locate(context, earlier, at);
    return undefined;
  }
  // C++ does not let a typedef take the name of another class. SWIG passed over one that does.
  const rival = unit.isCxx && context.isHandWritten ? scope.known(tagKey(name)) : undefined;
  if (rival?.record?.defined && unit.types.resolve(type).named !== rival.id) {
    warnOfRedefinition(context, declared, rival);
    return undefined;
  }
  const alignBytes = requestedAlignment(context, modifiers);
  const decl = unit.create(context, name, at);
  decl.typedef = new TypedefDecl({ type, alignBytes });
  checkComplexity(unit, decl, [type], at);
  unit.module.declarations.push(decl);
  scope.define(name, decl);
  if (modifiers.attribute("transparent_union") || (tag && unit.typeInfo.of(tag).isTransparentUnion))
    unit.typeInfo.markTransparentUnion(decl);
  const body = tag?.record ?? tag?.enum;
  if (tag && body && !body.typedefId && type.named === tag.id) {
    body.typedefId = decl.id;
    if (!tag.sourceName) tag.bindingName = name;
  }
  return decl;
}
