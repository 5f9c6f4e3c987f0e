// Reads the files that the command line names: one interface file, or any number of headers.
import { basename } from "node:path";
import { InputError, UsageError } from "../../ir/index.ts";
import type { Found, IncludePath } from "./preprocessor/includes.ts";
import type { Preprocessor } from "./preprocessor/preprocessor.ts";
import { Role, type Source } from "./preprocessor/sources.ts";
import { readNamedFile, readText } from "./preprocessor/text-reader.ts";

/** The name of a file to find, the names of several headers, or a text with the path to show for it. */
export type Input = string | readonly string[] | { path: string; text: string };

/** The first of the inputs. It is a bad command line to have none. */
export function firstInput<T>([first]: Iterable<T>): T {
  if (first !== undefined) return first;
  throw new UsageError("no input file", "name a header or an interface file; -help lists the options");
}

export function findInput(includePath: IncludePath, name: string): Found {
  const request = { name, quoted: true, forSwig: true };
  const found = includePath.find(request);
  if (!found) throw new InputError("missing-input", `cannot find '${name}'`, { help: includePath.advice(request) });
  return found;
}

/** Reads the inputs as a C file would that included each in turn. Gives them in that order, each once. */
export function readInputs(preprocessor: Preprocessor, input: Input): [Source, ...Source[]] {
  if (typeof input !== "string" && "text" in input) {
    const source = readText(preprocessor, input.path, input.text, Role.Bound);
    return [Object.assign(source, { isInput: true, isNamed: true, includeName: basename(source.path) })];
  }
  const { includePath } = preprocessor.settings;
  const files = [input].flat().map((name) => {
    const found = findInput(includePath, name);
    // Each gets its role before any is read, because one may include another.
    const source = Object.assign(includePath.load(found), { role: Role.Bound, isInput: true, isNamed: true });
    return { name, found, source };
  });
  const sources = new Set(files.map(({ source }) => source));
  const interfaceFile = sources.size > 1 ? files.find(({ source }) => source.isInterface) : undefined;
  if (interfaceFile) {
    const help = "%include the others from it, and put a -bind pattern in quotes";
    throw new UsageError(`'${interfaceFile.name}' is an interface file, and so has to be the only input`, help);
  }
  // One that an earlier one has included is not included again, here or in the glue: it may have no include guard.
  for (const { name, found, source } of files)
    if (!preprocessor.read.has(source)) readNamedFile(preprocessor, name, found, Role.Bound, undefined, 0);
  return [firstInput(sources), ...[...sources].slice(1)];
}
