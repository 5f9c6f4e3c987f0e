// The symbol of a function or a variable, and whether a library exports it.
import { type Declaration, Linkage, type Target } from "../../../ir/index.ts";
import { stringContents } from "../constants/literals.ts";
import { Kind, type Span } from "../preprocessor/token.ts";
import type { Declared } from "./parsed-declaration.ts";
import type { DeclarationContext } from "./unit.ts";

/** The text of the string literals in a span, as one. */
export function joinedStrings({ tokens, start, end }: Span): string {
  return tokens
    .slice(start, end)
    .map(({ kind, text }) => (kind === Kind.String ? stringContents(text) : text === "," ? text : ""))
    .join("");
}

/** Mach-O puts an underscore before C names, and dlsym adds it again. */
export function withoutSymbolPrefix(target: Target, symbol: string): string {
  return target.name.endsWith("macos") ? symbol.replace(/^_/, "") : symbol;
}

// asm-label = "asm" "(" string+ ")"
export function asmLabel({ unit }: DeclarationContext, { modifiers }: Declared): string | undefined {
  const args = modifiers.attribute("asm")?.args;
  return args && withoutSymbolPrefix(unit.types.target, joinedStrings(args));
}

export function linkageOf(context: DeclarationContext, { modifiers }: Declared, isDefinition: boolean): Linkage {
  if (modifiers.has("static") || modifiers.withEffect("static")) return Linkage.STATIC;
  // GNU's "extern inline" makes no symbol. If it is always inlined, no C program notices that the library lacks one.
  const isOnlyInlined = modifiers.attribute("gnu_inline") && modifiers.attribute("always_inline");
  if (modifiers.has("inline") && (!modifiers.has("extern") || isOnlyInlined)) return Linkage.INLINE;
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
