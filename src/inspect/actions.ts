// The commands of quaffi-ir.

import {
  encodeModule,
  type OptionTable,
  type OptionValues,
  type OutputFile,
  type Reporter,
  UsageError,
} from "../../ir/index.ts";
import { keepSources, readModule, readOperand, writeOutput } from "../../ir/sdk/executable.ts";
import { writeFiles } from "../../ir/sdk/files.ts";
import { allowUpdateOf } from "../../ir/sdk/inputs.ts";
import { runOutsideBackend, runOutsidePass } from "../driver/outside/guard.ts";
import { loadBackend, loadPass, OUTSIDE_OPTIONS } from "../driver/outside/load.ts";
import { PLAIN, paletteFor } from "./colour.ts";
import { diff } from "./diff.ts";
import { dump } from "./dump.ts";
import { explain } from "./explain.ts";
import { fromJson, schemaText, toJson } from "./json.ts";

export const ACTION_OPTIONS = {
  o: { kind: "string", value: "FILE", summary: "Write to FILE, not to standard output" },
  name: { kind: "list", value: "GLOB", summary: "For dump: only the declarations with such a name" },
  kind: { kind: "list", value: "KIND", summary: "For dump: only this kind, such as function, record or directive" },
  ...OUTSIDE_OPTIONS,
  outdir: { kind: "string", value: "DIR", summary: "For run: write a backend's files under DIR" },
} as const satisfies OptionTable;

type Options = OptionValues<typeof ACTION_OPTIONS>;

interface Action {
  usage: string;
  summary: string;
  /** Its options, besides -o. */
  takes?: string[];
  run(operands: string[], options: Options, reporter: Reporter): Promise<void>;
}

const palette = ({ o }: Options) => (o === undefined || o === "-" ? paletteFor(process.stdout) : PLAIN);

function two(operands: string[], usage: string): [string, string] {
  const [first, second, extra] = operands;
  if (first === undefined || second === undefined || extra !== undefined)
    throw new UsageError(`the command is '${usage}'`);
  return [first, second];
}

export const ACTIONS: Record<string, Action> = {
  dump: {
    usage: "[FILE]",
    summary: "List the declarations and directives",
    takes: ["name", "kind"],
    async run(operands, options) {
      writeOutput(dump(await readModule(operands), options, palette(options)), options.o);
    },
  },
  explain: {
    usage: "FILE NAME",
    summary: "Say where a declaration came from, and what happened to it",
    async run(operands, options) {
      const [file, name] = two(operands, "explain FILE NAME");
      writeOutput(explain(await readModule([file]), name, palette(options)), options.o);
    },
  },
  diff: {
    usage: "A B",
    summary: "Compare by declaration. The status is 1 if they differ",
    async run(operands, options) {
      const [a, b] = two(operands, "diff A B");
      const changes = diff(await readModule([a]), await readModule([b]), palette(options));
      writeOutput(changes, options.o);
      if (changes) process.exitCode = 1;
    },
  },
  check: {
    usage: "[FILE...]",
    summary: "Verify the IR, and print nothing if it is sound",
    async run(operands) {
      for (const file of operands.length ? operands : ["-"]) await readModule([file]);
    },
  },
  "to-json": {
    usage: "[FILE]",
    summary: "Convert to standard protobuf JSON",
    async run(operands, options, reporter) {
      const json = toJson(await readModule(operands), reporter);
      if (!reporter.failed) writeOutput(json, options.o);
    },
  },
  "from-json": {
    usage: "[FILE]",
    summary: "Convert from it",
    async run(operands, options) {
      const { bytes, path } = await readOperand(operands);
      writeOutput(encodeModule(keepSources(fromJson(bytes, path))), options.o);
    },
  },
  schema: {
    usage: "",
    summary: "Print quaffi.proto",
    async run(operands, options) {
      if (operands.length) throw new UsageError("schema takes no operand");
      writeOutput(schemaText(), options.o);
    },
  },
  run: {
    usage: "[FILE]",
    summary: "Run each -pass, and then each -backend. With no backend, write IR",
    takes: ["pass", "backend", "outdir"],
    async run(operands, options, reporter) {
      const passes = await Promise.all((options.pass ?? []).map(loadPass));
      const backends = await Promise.all((options.backend ?? []).map(loadBackend));
      let module = await readModule(operands);
      for (const pass of passes) if (!reporter.failed) module = runOutsidePass(pass, module, reporter);
      if (reporter.failed) return;
      if (backends.length === 0) {
        allowUpdateOf(operands);
        return writeOutput(encodeModule(module), options.o);
      }
      const files: OutputFile[] = backends.flatMap((backend, index) =>
        runOutsideBackend(backend, [module], { outdir: options.outdir, o: index ? undefined : options.o }, reporter),
      );
      if (!reporter.failed) writeFiles(files);
    },
  },
};
