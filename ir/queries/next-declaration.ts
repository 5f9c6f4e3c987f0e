// Finds the declaration that %name(x) or %new applies to, which is the one just after it. The parser records each as a
// rule with the condition "next".
import { type Declaration, type Directive, type Module, type Selector, Status } from "../generated/index.ts";
import { declarations } from "./declarations.ts";

export const isForNext = (selector: Selector | undefined) =>
  selector?.conditions.some(({ attribute }) => attribute === "next") ?? false;

/** The declaration that a directive stands before. */
export function nextDeclaration(module: Module, { id, location }: Directive): Declaration | undefined {
  return declarations(module).find(
    (decl) => decl.afterDirective >= id && decl.status !== Status.DEPENDENCY && decl.location?.file === location?.file,
  );
}
