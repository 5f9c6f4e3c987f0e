// Advice for an umbrella header, which only #includes others and so gets next to no bindings: a note gives the -bind
// patterns that would bind those headers too.
import { basename } from "node:path";
import { cached, counted, declarations, isWanted, type Reporter } from "../../ir/index.ts";
import { HeaderGraph } from "./gathered-headers.ts";
import type { Preprocessed } from "./preprocess.ts";
import type { Preprocessor } from "./preprocessor/preprocessor.ts";
import { Role, type Source } from "./preprocessor/sources.ts";
import { tokenAt } from "./preprocessor/token.ts";
import type { Item } from "./semantics/stream.ts";
import type { Unit } from "./semantics/unit.ts";

/** How much a file has to bind. It is counted in the text, because a file that is not bound is never parsed. */
interface Contents {
  declarations: number;
  macros: number;
}

/** Fewer names than this may be no more than the version and the export macros of a library. */
const MANY = 10;

const total = ({ declarations, macros }: Contents) => declarations + macros;

/** Whether the others have so much more that the header was hardly meant by itself. */
function isDwarfed(own: Contents, others: Contents): boolean {
  const isFarMore = (little: number, much: number) => much >= MANY && much >= 5 * little;
  return isFarMore(total(own), total(others)) || isFarMore(own.declarations, others.declarations);
}

/** Notes each %include of a header from which nothing is bound. */
function noteEmptyIncludes({ read, settings }: Preprocessor, unit: Unit, headers: Source[], reporter: Reporter): void {
  const { module } = unit;
  const wanted = declarations(module).filter((decl) => isWanted(decl) || decl.macro?.isFunctionLike);
  const used = new Set([...wanted, ...module.directives].map(({ location }) => location?.file));
  const seen = new Set<Source>();
  const gives = (source: Source): boolean => {
    if (source.role !== Role.Bound || seen.has(source)) return false;
    seen.add(source);
    const { included = [], named = [] } = read.get(source) ?? {};
    return used.has(unit.fileIndex(source)) || [...included, ...named].some(gives);
  };
  for (const header of headers) {
    seen.clear();
    if (header.includedAt === undefined || gives(header)) continue;
    reporter.note("little-bound", `this %include binds nothing from '${basename(header.path)}'`, {
      place: settings.sources.place(header.includedAt),
      help: "if it should, see whether an #if hides its declarations: -E shows what is read",
    });
  }
}

export function adviseOnBinding(
  { preprocessor, inputs }: Preprocessed,
  unit: Unit,
  items: Item[],
  reporter: Reporter,
): void {
  const { read, macros, settings } = preprocessor;
  for (const { path } of inputs.filter(({ text }) => !/\S/.test(text)))
    reporter.note("little-bound", "this file is empty", { place: { path } });
  const counts = new Map<Source, Contents>();
  const contentsOf = (source: Source) =>
    cached(counts, source, () => ({ declarations: source.skippedDefinitions, macros: 0 }));
  for (const { chunk } of items) contentsOf(settings.sources.sourceAt(tokenAt(chunk, chunk.start).at)).declarations++;
  for (const { at, text } of macros.values())
    if (at >= 0 && /^\s*(?!\/[/*])\S/.test(text)) contentsOf(settings.sources.sourceAt(at)).macros++;
  const sum = (sources: Source[]): Contents => ({
    declarations: sources.reduce((count, source) => count + contentsOf(source).declarations, 0),
    macros: sources.reduce((count, source) => count + contentsOf(source).macros, 0),
  });

  const bound = [...read.keys()].filter(
    ({ role, isInterface, bundled }) => role === Role.Bound && !isInterface && !bundled,
  );
  const graph = new HeaderGraph(preprocessor, (source) => contentsOf(source).declarations === 0);
  // A header that -bind reached was not named, and one that is named among several is meant, however little it has.
  const named = bound.filter(({ isNamed }) => isNamed);
  const advised = new Set<Source>();
  for (const header of named) {
    const own = contentsOf(header);
    if (own.declarations > 0 && bound.length > 1) continue;
    // Where some files of a library are bound or imported, the user has chosen already.
    const gathered = graph
      .gatheredBy(header)
      .filter(({ files }) => files.every(({ role }) => role === Role.Known) && total(sum(files)) > 0);
    const others = sum(gathered.flatMap(({ files }) => files));
    const onlyGathers =
      own.declarations === 0 && gathered.length > 0 && (own.macros < MANY || total(others) > own.macros);
    if (!onlyGathers && !isDwarfed(own, others)) continue;
    advised.add(header);
    reporter.note(
      "little-bound",
      `this header declares ${counted(total(own), "name")} itself, and those that it includes about ${total(others)}`,
      {
        place: { path: header.path },
        help: `${gathered.map(({ pattern }) => `-bind '${pattern}'`).join(" ")} binds those too`,
      },
    );
  }
  const others = named.filter((header) => header.includedAt !== undefined && !advised.has(header));
  if (others.length) noteEmptyIncludes(preprocessor, unit, others, reporter);
}
