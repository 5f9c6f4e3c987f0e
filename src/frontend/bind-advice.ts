// Advice for an umbrella header, which only #includes others and so gets next to no bindings: a note gives the -bind
// patterns that would bind those headers too.
import { cached, counted, type Reporter } from "../../ir/index.ts";
import { HeaderGraph } from "./gathered-headers.ts";
import type { Preprocessed } from "./preprocess.ts";
import { Role, type Source } from "./preprocessor/sources.ts";
import { tokenAt } from "./preprocessor/token.ts";
import type { Item } from "./semantics/stream.ts";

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

export function adviseOnBinding({ preprocessor, inputs }: Preprocessed, items: Item[], reporter: Reporter): void {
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
    reporter.note(
      "little-bound",
      `this header declares ${counted(total(own), "name")} itself, and those that it includes about ${total(others)}`,
      {
        place: { path: header.path },
        help: `${gathered.map(({ pattern }) => `-bind '${pattern}'`).join(" ")} binds those too`,
      },
    );
  }
}
