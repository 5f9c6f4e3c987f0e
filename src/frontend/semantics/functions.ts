// What C and C++ functions have in common. cxx/functions.ts adds overloads, methods and operators.
import { type Declaration, FunctionDecl, Parameter, Signature } from "../../../ir/index.ts";
import { applyFunctionAttributes } from "./function-attributes.ts";
import { isDeclaredExtern, linkageOf, linkNameOf } from "./linkage.ts";
import type { Declared, ParsedDeclaration } from "./parsed-declaration.ts";
import type { DeclarationContext } from "./unit.ts";

/** Makes `decl` a function. It does nothing if the declared type is not a function's. */
export function defineFunction(
  context: DeclarationContext,
  decl: Declaration,
  declared: Declared,
  { body }: ParsedDeclaration,
): void {
  const signature = context.unit.types.resolve(declared.type).function;
  if (!signature) return;
  decl.linkName = linkNameOf(context, decl, declared);
  // A function that is declared through a typedef gets parameters of its own, because passes attach typemaps to them.
  const own =
    declared.type.function ??
    new Signature({ ...signature, parameters: signature.parameters.map((each) => new Parameter(each)) });
  decl.function = new FunctionDecl({
    signature: own,
    declaredExtern: isDeclaredExtern(context, declared),
    linkage: linkageOf(context, declared, body !== undefined),
    targetFeatures: decl.function?.targetFeatures ?? [],
  });
  applyFunctionAttributes(context, decl, declared);
}
