// What text outside a declaration does to the way that C reaches it: a directive for the assembler,
// #pragma redefine_extname, or a macro of the same name. These hold for the whole input, wherever they stand.
import { Linkage } from "../../../ir/index.ts";
import type { Preprocessor } from "../preprocessor/preprocessor.ts";
import { closerOf, Kind, spanOf, textAt, within } from "../preprocessor/token.ts";
import { joinedStrings, withoutSymbolPrefix } from "./linkage.ts";
import type { Unit } from "./unit.ts";

const SYMBOL = String.raw`([A-Za-z_$][\w.$]*)`;
const VERSIONED = new RegExp(String.raw`^\s*\.symver\s+${SYMBOL}\s*,\s*${SYMBOL}@{1,3}([\w.]+)`);
const ALIASED = new RegExp(
  String.raw`^\s*(?:\.(?:set|equ|equiv|weakref)\s+${SYMBOL}\s*,|${SYMBOL}\s*=)\s*${SYMBOL}\s*$`,
);

/** The symbols that assembly sends elsewhere. `.symver old, f@V1` maps "old" to "f@V1". */
export function redirectionsIn(assembly: string): Map<string, string> {
  const found = new Map<string, string>();
  for (const statement of assembly.split(/[\n;]/)) {
    const [, name, real, version] = VERSIONED.exec(statement) ?? [];
    const [, set, assigned = set, target] = ALIASED.exec(statement) ?? [];
    if (name) found.set(name, `${real}@${version}`);
    else if (assigned && target) found.set(assigned, target);
  }
  return found;
}

// asm-statement = "asm" "(" string+ ")" ";"
/** The text of the asm statements, with that of the asm labels, which holds no directive. */
function assemblyOf({ tokens }: Preprocessor): string {
  const stream = spanOf(tokens);
  const texts: string[] = [];
  for (let i = 2; i < tokens.length; i++) {
    if (tokens[i]?.kind !== Kind.String || textAt(stream, i - 1) !== "(") continue;
    if (/^(__)?asm(__)?$/.test(textAt(stream, i - 2)))
      texts.push(joinedStrings(within(stream, i, closerOf(stream, i - 1))));
  }
  return texts.join("\n");
}

/** `views` are the preprocessor of the input, and then that of the %{ %} blocks if they have been read. */
export function followSymbols({ module, types }: Unit, views: Preprocessor[]): void {
  const plain = (symbol: string) => withoutSymbolPrefix(types.target, symbol);
  const redirected = new Map(
    [...redirectionsIn(views.map(assemblyOf).join("\n"))].map(([from, to]) => [plain(from), plain(to)]),
  );
  const renamed = new Map(views.flatMap(({ pragmas }) => [...pragmas.externalNames]));
  for (const decl of module.declarations) {
    const { function: fn, sourceName } = decl;
    if (!fn && !decl.variable) continue;
    // An asm label wins over the pragma.
    const symbol = ((decl.linkName === sourceName || decl.aliasOf) && renamed.get(decl.linkName)) || decl.linkName;
    const reached = redirected.get(symbol) ?? symbol;
    const [, name, version] = (/linux|freebsd/.test(types.target.name) && /^([^@]+)@+(.+)$/.exec(reached)) || [];
    decl.linkName = name ?? reached;
    if (version) decl.linkVersion = version;
    const formals = fn && views[0]?.macros.get(sourceName)?.parameters;
    const isWritten = module.files[decl.location?.file ?? 0]?.isInterface && fn?.linkage !== Linkage.GLUE;
    if (formals && !isWritten && (formals.variadic || formals.names.length !== fn.signature.parameters.length))
      fn.isHiddenByMacro = true;
  }
}
