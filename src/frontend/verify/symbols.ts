// Which symbol the compiler uses for each name. It is read from assembly, which spells it alike on every platform.
import { type Declaration, Linkage, Status, type TypeTable } from "../../../ir/index.ts";
import { withoutSymbolPrefix } from "../semantics/linkage.ts";
import { redirectionsIn } from "../semantics/symbols.ts";
import { C } from "./wordings.ts";

/** The C functions and variables that Lisp would reach by their symbols. */
export function withSymbols(types: TypeTable): Declaration[] {
  if (types.isCxx) return [];
  return types.module.declarations.filter((decl) => {
    const { function: fn, variable } = decl;
    const needsGlue = fn?.signature.convention || fn?.manglingAttribute || variable?.threadLocal;
    const isExported = (fn ?? variable)?.linkage === Linkage.EXTERNAL;
    return decl.status === Status.BOUND && isExported && !needsGlue && C.isCheckable(types, decl);
  });
}

export const symbolOf = ({ linkName, linkVersion }: Declaration) =>
  linkVersion ? `${linkName}@${linkVersion}` : linkName;

/** The line of C that makes the compiler name the symbol. */
export const symbolLine = ({ sourceName }: Declaration, index: number) =>
  `const volatile void *const quaffi_symbol_${index} = (const volatile void *)&${sourceName};`;

/** By the index of its line, the symbol that each name stands for. */
export function symbolsIn(assembly: string, { target }: TypeTable): Map<number, string> {
  // The compiler's own .set, for an alias, defines a second symbol. Only the header's send a name elsewhere.
  const inline = assembly.match(/^\W*(APP|Start of file scope inline)[\s\S]*?^\W*(NO_APP|End of file scope inline)/gm);
  const redirected = redirectionsIn(inline?.join("\n") ?? "");
  const entries = assembly.matchAll(/^_?quaffi_symbol_(\d+):.*\n(?:\W.*:\n)?\s*\.\w+\s+"?([^\s"]+)/gm);
  return new Map(
    [...entries].map(([, index, symbol = ""]) => [
      Number(index),
      withoutSymbolPrefix(target, redirected.get(symbol) ?? symbol).replace(/@+/, "@"),
    ]),
  );
}
