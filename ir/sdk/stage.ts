// What a pass and a backend are. Each is a descriptor and a plain function, which run-stage.ts calls.
import type { Reporter } from "../base/messages.ts";
import type { Module } from "../generated/index.ts";
import type { TypeTable } from "../queries/type-table.ts";
import type { OptionTable, OptionValues } from "./options.ts";

export interface StageContext<T extends OptionTable = OptionTable> {
  options: OptionValues<T>;
  reporter: Reporter;
  types: TypeTable;
}

export interface Stage<T extends OptionTable, Result> {
  name: string;
  /** One line for -help. */
  summary: string;
  options?: T;
  run(module: Module, context: StageContext<T>): Result;
}

/** A pass changes the module in place. */
export type Pass<T extends OptionTable = OptionTable> = Stage<T, void>;

export interface GeneratedFile {
  /** A path below the output folder. */
  name: string;
  contents: string | Uint8Array;
  /** -o names the glue if there is any, else the main file. */
  role?: "main" | "glue";
}

/** What the parser has to know of a backend, before that backend runs. */
export interface BackendDescription {
  /** For a built-in backend this is also its flag, as in -cffi. */
  name: string;
  /** How help and messages name the Lisp or its FFI, such as "Allegro CL". */
  title?: string;
  /** Macros that are defined while the input is read for this backend, such as SWIGCFFI. */
  macros?: readonly string[];
  /** The methods that it looks for in %typemap(method). The parser passes over the typemaps of other languages. */
  typemapMethods?: readonly string[];
}

export interface Backend<T extends OptionTable = OptionTable> extends Stage<T, GeneratedFile[]>, BackendDescription {
  /** Whether it honours FunctionDecl.lisp_wrappers. If it writes Lisp and does not, the user gets a warning. */
  wrapsCalls?: boolean;
  /** Makes one set of files from those that `run` gave for each target. Without it, a backend takes only one target. */
  combine?(outputs: readonly TargetOutput[]): GeneratedFile[];
}

/** What a backend wrote for one target. */
export interface TargetOutput {
  module: Module;
  files: GeneratedFile[];
}

export function definePass<const T extends OptionTable>(pass: Pass<T>): Pass<T> {
  return pass;
}

export function defineBackend<const T extends OptionTable>(backend: Backend<T>): Backend<T> {
  return backend;
}

/** The stage with its options settled, whatever the pipeline's own are. */
export function withOptions<T extends OptionTable, Result>(
  stage: Stage<T, Result>,
  options: OptionValues<T>,
): Stage<OptionTable, Result> {
  return {
    ...stage,
    options: {},
    run: (module, context) => stage.run(module, { ...context, options }),
  };
}
