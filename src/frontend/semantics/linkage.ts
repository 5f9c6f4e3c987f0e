// The symbol of a function or a variable, and whether a library exports it.
import { type Declaration, Linkage } from "../../../ir/index.ts";
import { stringContents } from "../constants/literals.ts";
import { Kind } from "../preprocessor/token.ts";
import type { Declared } from "./parsed-declaration.ts";
import type { DeclarationContext } from "./unit.ts";

// asm-label = "asm" "(" string+ ")"
export function asmLabel({ unit }: DeclarationContext, { modifiers }: Declared): string | undefined {
  const args = modifiers.attribute("asm")?.args;
  const label = args?.tokens
    .slice(args.start, args.end)
    .map(({ kind, text }) => (kind === Kind.String ? stringContents(text) : ""));
  // Mach-O puts an underscore before C names, and dlsym adds it again.
  return unit.types.target.name.endsWith("macos") ? label?.join("").replace(/^_/, "") : label?.join("");
}

export function linkageOf(context: DeclarationContext, { modifiers }: Declared, isDefinition: boolean): Linkage {
  if (modifiers.has("static")) return Linkage.STATIC;
  if (modifiers.has("inline") && !modifiers.has("extern")) return Linkage.INLINE;
  return context.isInline && isDefinition && !context.owner ? Linkage.GLUE : Linkage.EXTERNAL;
}

/** An asm label on this declaration or on an earlier one wins over the name. */
export function linkNameOf(context: DeclarationContext, decl: Declaration, declared: Declared): string {
  return asmLabel(context, declared) ?? (decl.linkName || declared.name);
}

/** Whether it says `extern` in C or `extern "C"` in C++, or is inside `extern "C" { }`. */
export function isDeclaredExtern({ unit, inLinkageBlock }: DeclarationContext, { modifiers }: Declared): boolean {
  return modifiers.has(unit.isCxx ? 'extern "C"' : "extern") || inLinkageBlock;
}
