// The parse stage as the executables and the library run it.
import { Build, type Module, type Reporter } from "../ir/index.ts";
import { parse as read } from "./parse.ts";
import type { ParseOptions } from "./parse-options.ts";
import type { Input } from "./preprocess.ts";

function buildOf(options: ParseOptions): Build | null {
  const { I = [], D = [], U = [], std, "pkg-config": packages = [] } = options;
  const includeFolders = I.filter((folder) => folder !== "-");
  const compilerFlags = [
    ...D.map((each) => `-D${each}`),
    ...U.map((each) => `-U${each}`),
    ...(std ? [`-std=${std}`] : []),
  ];
  const isEmpty = includeFolders.length + compilerFlags.length + packages.length === 0;
  return isEmpty ? null : new Build({ includeFolders, compilerFlags, packages });
}

/** Problems go to the reporter. If it has failed, the module is not fit for use. */
export function parse(input: Input, options: ParseOptions, reporter: Reporter): Module {
  const module = read(input, options, reporter);
  module.build = buildOf(options);
  return module;
}
