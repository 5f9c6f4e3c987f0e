// Runs the parser, the passes and the backends in one process. The separate executables call the same functions, so the
// output is the same.
import { resolve } from "node:path";
import { BACKENDS } from "../../backends/index.ts";
import {
  type Backend,
  InputError,
  type Module,
  type OptionTable,
  type OptionValues,
  type OutputFile,
  type Pass,
  type Reporter,
  targetLabel,
  UsageError,
} from "../../ir/index.ts";
import { OUTPUT_OPTIONS, runBackend, runPass } from "../../ir/sdk/run-stage.ts";
import { forEachTarget, targetChoice, targetsOf } from "../../ir/sdk/targets.ts";
import { feature } from "../../passes/feature/feature.ts";
import { IDIOMATIC_OPTIONS, idiomatic } from "../../passes/idiomatic/idiomatic.ts";
import { ignore } from "../../passes/ignore/ignore.ts";
import { overload } from "../../passes/overload/overload.ts";
import { rename } from "../../passes/rename/rename.ts";
import { typemap } from "../../passes/typemap/typemap.ts";
import type { Input } from "../frontend/inputs.ts";
import { languageOf } from "../frontend/languages.ts";
import { PARSE_OPTIONS, type WithTargets } from "../frontend/options.ts";
import { parse } from "../frontend/parse.ts";
import { chosenPlatform } from "../frontend/target/targets.ts";
import { type Filter, runOutsideBackend, runOutsidePass } from "./outside/guard.ts";
import { inSwigPlaces } from "./swig-places.ts";

export const PASSES: readonly Pass[] = [rename, ignore, typemap, feature, overload];

export const BUILT_IN: readonly Pass[] = [...PASSES, idiomatic];

/** The passes with the idiomatic one among them. It goes before the user's own, which can then change what it decided. */
function withIdiomatic(passes: readonly (Pass | Filter)[]): readonly (Pass | Filter)[] {
  if (passes.includes(idiomatic)) return passes;
  const after = passes.findLastIndex((pass) => pass !== overload && PASSES.some((each) => each === pass));
  return passes.toSpliced(after + 1, 0, idiomatic);
}

type OptionsOf<B> = B extends Backend<infer T> ? T : never;
/** From A | B to A & B. */
type AllOf<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** The driver takes the options of every built-in backend. */
const BACKEND_OPTIONS: AllOf<OptionsOf<(typeof BACKENDS)[keyof typeof BACKENDS]>> = Object.assign(
  {},
  ...Object.values(BACKENDS).map(({ options }) => options),
);

export const PIPELINE_OPTIONS = {
  ...PARSE_OPTIONS,
  ...OUTPUT_OPTIONS,
  ...BACKEND_OPTIONS,
  ...IDIOMATIC_OPTIONS,
  cc: PARSE_OPTIONS.cc,
  check: PARSE_OPTIONS.check,
};

export type PipelineOptions = WithTargets<OptionValues<typeof PIPELINE_OPTIONS>>;

export interface Plan {
  /** Every pass, in order. The default is PASSES. */
  passes?: readonly (Pass | Filter)[];
  /** The user's own backends. They run as well as the built-in one that a flag such as -cffi chooses. */
  backends?: readonly Backend[];
  /** Sees the module after the parser and after each pass, for one target after another. */
  afterStage?(module: Module): void;
}

/** Inserts passes into a list of passes. They go before overload, which has to see the names that they give. */
export function withPasses<T extends Pass | Filter>(
  added: readonly T[],
  order: readonly (T | Pass)[] = PASSES,
): (T | Pass)[] {
  const at = order.indexOf(overload);
  return order.toSpliced(at < 0 ? order.length : at, 0, ...added);
}

const labelOf = (target: string) => targetLabel(chosenPlatform(targetChoice(target).name).target);

/** Runs the parser and the passes for one target. If the reporter has failed, the module is not fit for use. */
function readForTarget(input: Input, options: PipelineOptions, reporter: Reporter, plan: Plan): Module {
  const { passes = PASSES, backends = [], afterStage } = plan;
  let module = parse(input, options, reporter, backends);
  if (reporter.failed) return module;
  afterStage?.(module);
  for (const pass of options.idiomatic && options.cffi ? withIdiomatic(passes) : passes) {
    const builtIn = BUILT_IN.find((each) => each === pass);
    if (builtIn) runPass(builtIn, module, options, reporter);
    else module = runOutsidePass(pass, module, reporter);
    if (reporter.failed) return module;
    afterStage?.(module);
  }
  return module;
}

/** The files to write. There are none if the reporter has failed. */
export function runPipeline(input: Input, options: PipelineOptions, reporter: Reporter, plan: Plan = {}): OutputFile[] {
  const { backends = [] } = plan;
  const language = languageOf(options);
  if (!language && backends.length === 0)
    throw new UsageError("no target language", `give one of -${Object.keys(BACKENDS).join(", -")}, or -backend`);
  const own: OptionTable | undefined = language && BACKENDS[language].options;
  for (const name of Object.keys(BACKEND_OPTIONS) as (keyof PipelineOptions)[]) {
    if (options[name] !== undefined && !own?.[name] && !(name in PARSE_OPTIONS))
      reporter.note("unused-option", `-${name} belongs to another backend, and has no effect`);
  }
  if (options["strip-prefix"] && !options.idiomatic && !plan.passes?.includes(idiomatic))
    reporter.note("unused-option", "-strip-prefix has no effect without -idiomatic");
  const read = (target: string | undefined, own: Reporter) => readForTarget(input, { ...options, target }, own, plan);
  const targets = targetsOf(options);
  // A wrong name should not wait until the targets before it have been read.
  for (const text of targets) labelOf(text);
  const modules = targets.length ? forEachTarget(targets, labelOf, reporter, read) : [read(undefined, reporter)];
  if (reporter.failed) return [];
  // The user's backends run first, each on a copy of the module, because a built-in backend may change the original.
  const added = backends.flatMap((backend, index) => {
    const o = language || index > 0 ? undefined : options.o;
    return runOutsideBackend(backend, modules, { outdir: options.outdir, o }, reporter);
  });
  const write = (places = {}) =>
    language ? runBackend(BACKENDS[language], modules, { ...options, ...places }, reporter) : [];
  const files = [...(options["swig-compat"] ? inSwigPlaces(input, options, write) : write()), ...added];
  const paths = files.map(({ path }) => resolve(path));
  const twice = files.find((_, index) => paths.indexOf(paths[index] ?? "") < index);
  if (twice) throw new InputError("bad-output-name", `two outputs are both named '${twice.path}'`);
  return reporter.failed ? [] : files;
}
