// Runs a user's own pass or backend. If it crashes or returns something invalid, the message names it, and its input is
// saved to a file.
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isInputError } from "../../../ir/base/messages.ts";
import { decodeUnverified } from "../../../ir/codec.ts";
import {
  type Backend,
  decodeModule,
  encodeModule,
  InputError,
  type Module,
  type OutputFile,
  type Pass,
  problemWith,
  type Reporter,
} from "../../../ir/index.ts";
import { runBackend, runPass } from "../../../ir/sdk/run-stage.ts";

/** A pass that works on bytes, as an executable does. */
export interface Filter {
  name: string;
  filter(input: Uint8Array): Uint8Array;
}

/** A stage's failure. Its message is the end of a sentence that starts "the pass 'name' ". */
export class StageFailure extends Error {}

export const fileNameFor = (stage: string) => stage.replace(/[^\w.-]/g, "_");

function keep(name: string, input: Uint8Array): string | undefined {
  try {
    const path = join(mkdtempSync(join(tmpdir(), "quaffi-")), `before-${fileNameFor(name)}.ir`);
    writeFileSync(path, input);
    return `its input is kept in ${path}`;
  } catch {
    return undefined;
  }
}

/** An error's message, and the first line of its stack that is in the user's code. */
export function describeThrown(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const frames = [...(error.stack ?? "").matchAll(/^ +at .*?(?:file:\/\/)?(\/[^()]*:\d+):\d+\)?$/gm)].map(
    (each) => each[1],
  );
  const own = new URL(".", import.meta.url).pathname;
  const place = frames.find((frame) => !frame?.startsWith(own) && !/^\/(modules|process)\//.test(frame ?? ""));
  return place ? `${error.message} (at ${place})` : error.message;
}

function guarded<T>(kind: string, name: string, input: Uint8Array, run: () => T): T {
  try {
    return run();
  } catch (error) {
    if (isInputError(error) || (process.env.QUAFFI_DEBUG && !(error instanceof StageFailure))) throw error;
    const what = error instanceof StageFailure ? error.message : `crashed: ${describeThrown(error)}`;
    throw new InputError("stage-failed", `the ${kind} '${name}' ${what}`, { help: keep(name, input) });
  }
}

function refusePromise<T>(result: T): T {
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  throw new StageFailure("returned a promise, and run has to be synchronous");
}

function checked(bytes: () => Uint8Array): Module {
  try {
    const module = decodeUnverified(bytes(), "");
    const problem = problemWith(module);
    if (problem) throw new Error(problem);
    return module;
  } catch (error) {
    throw new StageFailure(`wrote IR that is not valid: ${(error as Error).message}`);
  }
}

/**
 * Runs a pass, and returns a new, verified module. Encoding and decoding the result turns any plain objects that the
 * pass made, or those from another copy of the SDK, into instances of our classes.
 */
export function runOutsidePass(pass: Pass | Filter, module: Module, reporter: Reporter): Module {
  const input = encodeModule(module);
  return guarded("pass", pass.name, input, () => {
    if ("filter" in pass) {
      const output = pass.filter(input);
      const result = checked(() => output);
      if (result.stages.length <= module.stages.length) result.stages = [...module.stages, pass.name];
      return result;
    }
    // In the parser's module, declarations share types and lists. An edit to one must not reach another.
    const copy = decodeUnverified(input, "");
    runPass({ ...pass, run: (...args) => refusePromise(pass.run(...args)) }, copy, {}, reporter);
    return checked(() => encodeModule(copy));
  });
}

export function runOutsideBackend(
  backend: Backend,
  modules: readonly Module[],
  where: { outdir?: string | undefined; o?: string | undefined },
  reporter: Reporter,
): OutputFile[] {
  const inputs = modules.map((module) => encodeModule(module));
  const [input = new Uint8Array()] = inputs;
  const run: Backend["run"] = (copy, context) => {
    const files = refusePromise(backend.run(copy, { ...context, options: {} }));
    const isData = (contents: unknown) => typeof contents === "string" || contents instanceof Uint8Array;
    if (Array.isArray(files) && files.every((file) => typeof file?.name === "string" && isData(file.contents)))
      return files;
    throw new StageFailure("did not return a list of { name, contents }");
  };
  return guarded("backend", backend.name, input, () =>
    runBackend(
      { ...backend, run },
      inputs.map((each) => decodeModule(each)),
      where,
      reporter,
    ),
  );
}
