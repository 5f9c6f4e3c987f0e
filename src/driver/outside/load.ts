// Loads the stage that -pass or -backend names: a JavaScript module or an executable, followed by its arguments.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { register } from "node:module";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { splitWords } from "../../../ir/base/text.ts";
import {
  type Backend,
  encodeModule,
  InputError,
  type OptionTable,
  type Pass,
  UsageError,
  withOptions,
} from "../../../ir/index.ts";
import { parseCommandLine } from "../../../ir/sdk/command-line.ts";
import { print } from "../../../ir/sdk/executable.ts";
import { causeOf, isFile } from "../../../ir/sdk/files.ts";
import { keepInputs } from "../../../ir/sdk/inputs.ts";
import type { Stage } from "../../../ir/sdk/stage.ts";
import { describeThrown, type Filter, StageFailure } from "./guard.ts";

export const OUTSIDE_OPTIONS = {
  pass: {
    kind: "list",
    value: "STAGE",
    summary: "Add a pass: a JavaScript module or an executable, and its arguments",
  },
  backend: { kind: "list", value: "STAGE", summary: "Add a backend, given as for -pass" },
} as const satisfies OptionTable;

const SCRIPT = /\.[cm]?[jt]s$/;

/** The stage's file and arguments. quaffi:NAME stands for one of the example stages, which are shipped compiled. */
function wordsOf(text: string): [string, ...string[]] {
  const [first, ...rest] = isFile(text) ? [text] : splitWords(text);
  if (!first) throw new UsageError("a pass or a backend has an empty name");
  if (!first.startsWith("quaffi:")) return [first, ...rest];
  const folder = fileURLToPath(new URL("stages", import.meta.url));
  const names = readdirSync(folder).map((file) => `quaffi:${basename(file, ".js")}`);
  if (!names.includes(first)) throw new UsageError(`there is no '${first}'`, `the choices are ${names.join(", ")}`);
  return [join(folder, `${first.slice("quaffi:".length)}.js`), ...rest];
}

/** The words of a stage's command that name files, such as tidy.py in "python3 tidy.py". */
export function filesOf(text: string): string[] {
  return wordsOf(text).filter(isFile);
}

/** With quaffi installed globally, a stage has no node_modules in which to find it. This makes it find ours. */
function offerOwnSdk(): void {
  const own = { quaffi: new URL("index.js", import.meta.url), "quaffi/lisp": new URL("lisp.js", import.meta.url) };
  const hook = `const own = new Map(${JSON.stringify(Object.entries(own))});
  export const resolve = async (name, context, next) => {
    try { return await next(name, context); }
    catch (error) { if (own.has(name)) return { url: own.get(name), shortCircuit: true }; throw error; }
  };`;
  register(`data:text/javascript,${encodeURIComponent(hook)}`);
}

type Exported = Partial<Stage<OptionTable, unknown>> & { default?: Exported };

/** import(), which the launcher passes to each executable: a script that is run from saved code cannot call it itself. */
declare function importModule(url: string): Promise<Exported>;

async function importStage(path: string): Promise<Exported> {
  const refuse = (text: string, help?: string) => new InputError("bad-stage", text, { place: { path }, help });
  if (!isFile(path)) throw refuse("there is no such file");
  const url = pathToFileURL(resolve(path)).href;
  try {
    return await importModule(url).catch((error) => {
      if (error?.code !== "ERR_MODULE_NOT_FOUND" || !error.message.includes("'quaffi'")) throw error;
      offerOwnSdk();
      return importModule(`${url}?again`);
    });
  } catch (error) {
    if (process.env.QUAFFI_DEBUG) throw error;
    if ((error as NodeJS.ErrnoException)?.code === "ERR_UNKNOWN_FILE_EXTENSION")
      throw refuse("this version of Node cannot load TypeScript", "compile it with tsc, or use Node 22.18 or later");
    const help = error instanceof SyntaxError ? `'node --check ${path}' shows the line of a syntax error` : undefined;
    throw refuse(`cannot load the module: ${describeThrown(error)}`, help);
  }
}

async function moduleStage<Result>(path: string, args: string[]): Promise<Stage<OptionTable, Result>> {
  const exported = (await importStage(path)).default;
  // When tsc writes CommonJS, the default export is one level further in.
  const stage = exported?.default ?? exported;
  if (typeof stage?.name !== "string" || typeof stage.run !== "function") {
    const help = "write: export default definePass({ name, summary, run }), or the same with defineBackend";
    throw new InputError("bad-stage", "the module's default export is not a stage", { place: { path }, help });
  }
  const { name, summary = "", options = {} } = stage;
  try {
    const line = parseCommandLine({ name, summary, options, usage: "[options]" }, args);
    if (typeof line === "string") {
      print(line);
      process.exit(0);
    }
    if (line.operands.length) throw new UsageError(`'${line.operands[0]}' is not an option`);
    return withOptions(stage as Stage<OptionTable, Result>, line.options);
  } catch (error) {
    if (error instanceof UsageError) error.report.text = `for '${name}': ${error.report.text}`;
    throw error;
  }
}

/** Runs a program with no shell. Its messages go straight to ours. */
function execute([program, ...args]: [string, ...string[]], input: Uint8Array): Uint8Array {
  const { status, signal, error, stdout } = spawnSync(program, args, {
    input,
    stdio: ["pipe", "pipe", "inherit"],
    maxBuffer: 2 ** 31,
  });
  if (status === 0) return stdout;
  if (status !== null || signal)
    throw new StageFailure(signal ? `was ended by ${signal}` : `ended with status ${status}`);
  const help = isFile(program)
    ? "it has to be executable, and to be named with its folder, as in ./NAME"
    : "a JavaScript module's name has to end in .js, .mjs or .cjs";
  throw new InputError("bad-stage", `cannot run '${program}': ${causeOf(error)}`, { help });
}

/** In "python3 tidy.py", the stage is "tidy". */
function nameOf(words: [string, ...string[]]): string {
  return basename(words.find(isFile) ?? words[0]).replace(/(?<=.)\.\w+$/, "");
}

export async function loadPass(text: string): Promise<Pass | Filter> {
  keepInputs(filesOf(text));
  const words = wordsOf(text);
  if (SCRIPT.test(words[0])) return moduleStage<void>(words[0], words.slice(1));
  return { name: nameOf(words), filter: (input) => execute(words, input) };
}

export async function loadBackend(text: string): Promise<Backend> {
  keepInputs(filesOf(text));
  const words = wordsOf(text);
  if (SCRIPT.test(words[0])) return moduleStage(words[0], words.slice(1));
  return {
    name: nameOf(words),
    summary: "",
    // It writes to a folder of its own, so that a failure leaves the earlier output as it was.
    run(module) {
      const folder = mkdtempSync(join(tmpdir(), "quaffi-"));
      try {
        print(execute([...words, "-outdir", folder], encodeModule(module)));
        const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
        return names
          .filter((name) => isFile(join(folder, name)))
          .map((name) => ({ name, contents: readFileSync(join(folder, name)) }));
      } finally {
        rmSync(folder, { recursive: true, force: true });
      }
    },
  };
}
