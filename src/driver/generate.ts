// The pipeline as a function for the SDK. It returns the files and the messages, and writes nothing.

import { isInputError } from "../../ir/base/messages.ts";
import {
  type Message,
  type Module,
  type OptionTable,
  type OptionValues,
  type OutputFile,
  type Pass,
  Reporter,
  withOptions,
} from "../../ir/index.ts";
import type { Input } from "../frontend/inputs.ts";
import { languageOf } from "../frontend/languages.ts";
import { type PipelineOptions, type Plan, runPipeline, withPasses } from "./pipeline.ts";

export interface Generated {
  /** Whether there was no error. */
  ok: boolean;
  /** The files to write. Empty unless `ok`. */
  files: OutputFile[];
  messages: Message[];
  /** As the last stage that succeeded left it. */
  module: Module | undefined;
}

/** `options` are the driver's, by their names on the command line. */
export function generate(input: Input, options: PipelineOptions, plan: Plan = {}): Generated {
  const reporter = new Reporter();
  let files: OutputFile[] = [];
  let module: Module | undefined;
  const afterStage = (latest: Module) => {
    module = latest;
    plan.afterStage?.(latest);
  };
  try {
    files = runPipeline(input, options, reporter, { ...plan, afterStage });
  } catch (error) {
    if (!isInputError(error)) throw error;
    reporter.report(error.report);
  }
  return { ok: !reporter.failed, files, messages: reporter.messages, module };
}

/** Runs a pass in its usual place on a string of interface text. It throws if there is an error. */
export function testPass<T extends OptionTable>(
  pass: Pass<T>,
  source: string,
  passOptions: OptionValues<T> = {},
  options: PipelineOptions = {},
): { module: Module; messages: Message[]; lisp: string } {
  const { ok, files, messages, module } = generate(
    { path: "test.i", text: source },
    languageOf(options) ? options : { ...options, cffi: true },
    { passes: withPasses([withOptions(pass, passOptions)]) },
  );
  if (ok && module) return { module, messages, lisp: String(files[0]?.contents) };
  throw new Error(messages.flatMap(({ severity, text }) => (severity === "error" ? [text] : [])).join("\n"));
}
