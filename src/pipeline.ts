// All the stages in one process. They are the functions that the separate executables call, so the bytes are the same.

import type { OutputFile } from "../ir/files.ts";
import { type OptionValues, type Pass, type Reporter, UsageError } from "../ir/index.ts";
import { OUTPUT_OPTIONS, runBackend, runPass } from "../ir/stage.ts";
import { feature } from "../passes/feature.ts";
import { ignore } from "../passes/ignore.ts";
import { overload } from "../passes/overload.ts";
import { rename } from "../passes/rename.ts";
import { typemap } from "../passes/typemap.ts";
import { BACKEND_OPTIONS, BACKENDS } from "./backends.ts";
import { parse } from "./parse.ts";
import { languageOf, PARSE_OPTIONS } from "./parse-options.ts";
import type { Input } from "./preprocess.ts";

export const PASSES: readonly Pass[] = [rename, ignore, typemap, feature, overload];

export const PIPELINE_OPTIONS = { ...PARSE_OPTIONS, ...OUTPUT_OPTIONS, ...BACKEND_OPTIONS };

export type PipelineOptions = OptionValues<typeof PIPELINE_OPTIONS>;

/** The files to write. There are none if the reporter has failed. */
export function runPipeline(input: Input, options: PipelineOptions, reporter: Reporter): OutputFile[] {
  const language = languageOf(options);
  if (!language) throw new UsageError("no target language", `give one of -${Object.keys(BACKENDS).join(", -")}`);
  const module = parse(input, options, reporter);
  for (const pass of PASSES) if (!reporter.failed) runPass(pass, module, options, reporter);
  const files = reporter.failed ? [] : runBackend(BACKENDS[language], module, options, reporter);
  return reporter.failed ? [] : files;
}
