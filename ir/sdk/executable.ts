// What makes a stage an executable: its command line, its input and output, its messages and its exit status.

import { InputError, isInputError, Reporter, UsageError } from "../base/messages.ts";
import { decodeModule, encodeEdited } from "../codec.ts";
import type { Module } from "../generated/index.ts";
import { type CommandLine, parseCommandLine } from "./command-line.ts";
import { causeOf, type OutputFile, readBytes, readStandardInput, writeFiles } from "./files.ts";
import { allowUpdateOf, keepInputs, startKeepingInputs } from "./inputs.ts";
import { formatMessages } from "./message-text.ts";
import type { Command, OptionTable, OptionValues } from "./options.ts";
import { withRepeatsCounted } from "./repeats.ts";
import { OUTPUT_OPTIONS, runBackend, runPass } from "./run-stage.ts";
import type { Backend, Pass } from "./stage.ts";
import { isChoiceFor, TARGET_OPTIONS, targetChoice, targetsOf } from "./targets.ts";

const MESSAGE_OPTIONS = {
  v: { kind: "flag", summary: "Show every warning, and say what was bound and written" },
  w: {
    kind: "list",
    value: "CODES",
    attached: true,
    summary: "Turn off these warnings: codes or SWIG numbers, or 'all'",
  },
  Wall: { kind: "flag", summary: "Turn on every warning, whatever -w says" },
  Werror: { kind: "flag", summary: "Fail on any warning, such as a declaration that is left out" },
} as const satisfies OptionTable;

export const IR_OUTPUT_OPTIONS = {
  o: { kind: "string", value: "FILE", summary: "Write the IR to FILE, not to standard output" },
} as const satisfies OptionTable;

/** One line on the terminal, which each new text replaces. A file or a pipe gets none of it. */
function showStatus(text: string): void {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
  const line = text && `${programName}: ${text.replace(/\p{Cc}/gu, "?")}...`;
  process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`);
}

function reporterFor(options: OptionValues<typeof MESSAGE_OPTIONS>): Reporter {
  const codes = options.Wall ? [] : (options.w ?? []).flatMap((list) => list.split(","));
  return new Reporter({
    // In SWIG's -w+302, the plus turns a warning on.
    silenced: codes.filter((code) => !code.startsWith("+")).map((code) => code.replace(/^-/, "")),
    warningsAreErrors: options.Werror === true,
    verbose: options.v === true,
    showStatus,
  });
}

function asInputError(error: unknown): InputError {
  if (isInputError(error)) return error;
  if (process.env.QUAFFI_DEBUG) throw error;
  if (error instanceof RangeError && /call stack/.test(error.message)) {
    return new InputError("limit", "the input nests more deeply than the limit of this machine's stack");
  }
  const help = "this is a bug in quaffi; QUAFFI_DEBUG=1 shows where it happened";
  return new InputError("internal", error instanceof Error ? error.message : String(error), { help });
}

let programName = "quaffi";

/** Runs `main` as this process. The status is 0 when done, 1 for bad input, and 2 for a bad command line. */
export async function runCommand<T extends OptionTable>(
  command: Command<T>,
  main: (line: CommandLine<T>, reporter: Reporter) => void | Promise<void>,
  args: readonly string[] = process.argv.slice(2),
): Promise<void> {
  programName = command.name;
  startKeepingInputs();
  let reporter = new Reporter();
  let failure = 1;
  /** For the lines of source that the messages show. */
  let encoding: string | undefined;
  try {
    const line = parseCommandLine({ ...command, options: { ...command.options, ...MESSAGE_OPTIONS } }, args);
    if (typeof line === "string") {
      print(line);
      return;
    }
    reporter = reporterFor(line.options as OptionValues<typeof MESSAGE_OPTIONS>);
    ({ encoding } = line.options as { encoding?: string });
    await main(line as CommandLine<T>, reporter);
  } catch (error) {
    const { report } = asInputError(error);
    if (report.code === "usage") failure = 2;
    reporter.report(report);
  }
  const shown = reporter.policy.verbose ? reporter.messages : withRepeatsCounted(reporter.messages);
  if (shown.length) process.stderr.write(formatMessages(shown, command.name, encoding));
  if (reporter.failed) process.exitCode = failure;
}

/** The bytes of the one file among the operands, or of standard input, with a name for messages. */
export async function readOperand(operands: readonly string[]): Promise<{ bytes: Uint8Array; path: string }> {
  const [path = "-", extra] = operands;
  if (extra !== undefined) throw new UsageError(`one input is expected, and '${extra}' is a second`);
  if (path !== "-") return { bytes: readBytes(path), path };
  if (process.stdin.isTTY) throw new UsageError("no input", "name a file, or pipe one in");
  return { bytes: await readStandardInput(), path: "<stdin>" };
}

/** The source that a module was read from is an input of every later stage too. */
export function keepSources(module: Module): Module {
  keepInputs(module.files.map(({ path }) => path));
  return module;
}

export async function readModule(operands: readonly string[]): Promise<Module> {
  const { bytes, path } = await readOperand(operands);
  return keepSources(decodeModule(bytes, path));
}

function giveUpWriting(error: NodeJS.ErrnoException): never {
  // The reader closed the pipe, as `head` does when it has enough. That is not a failure.
  if (error.code === "EPIPE") process.exit(0);
  process.stderr.write(`${programName}: error: cannot write the output: ${causeOf(error)} [cannot-write]\n`);
  process.exit(1);
}

/** Writes to standard output. Node takes milliseconds to set that up, so it is first touched here. */
export function print(contents: string | Uint8Array): void {
  process.stdout.off("error", giveUpWriting).on("error", giveUpWriting).write(contents);
}

/** Writes to a file, or to standard output. The files in `beside` are written with it, or not at all. */
export function writeOutput(contents: string | Uint8Array, path?: string, beside: readonly OutputFile[] = []): void {
  const isFile = path !== undefined && path !== "-";
  if (!isFile && typeof contents !== "string" && process.stdout.isTTY) {
    const help = "use -o FILE, or pipe it to 'quaffi-ir dump'";
    throw new UsageError("IR is binary, and standard output is a terminal", help);
  }
  writeFiles(isFile ? [...beside, { path, contents }] : beside);
  if (!isFile) print(contents);
}

/** Runs a pass as this process: IR comes from a file or standard input, and goes to -o or standard output. */
export function passMain(pass: Pass): Promise<void> {
  const options = { ...pass.options, ...IR_OUTPUT_OPTIONS };
  const command = { name: `quaffi-${pass.name}`, usage: "[options] [FILE.ir]", summary: pass.summary, options };
  return runCommand(command, async (line, reporter) => {
    const { bytes, path } = await readOperand(line.operands);
    const module = keepSources(decodeModule(bytes, path));
    const output = encodeEdited(module, bytes, () => runPass(pass, module, line.options, reporter));
    allowUpdateOf(line.operands);
    if (!reporter.failed) writeOutput(output, line.options.o);
  });
}

/** Runs a backend as this process. */
export function backendMain(backend: Backend): Promise<void> {
  const options: OptionTable = { ...backend.options, ...OUTPUT_OPTIONS, ...(backend.combine && TARGET_OPTIONS) };
  const usage = `[options] [FILE.ir${backend.combine ? "..." : ""}]`;
  const command = { name: `quaffi-${backend.name}`, usage, summary: backend.summary, options };
  return runCommand(command, async (line, reporter) => {
    const modules: Module[] = [];
    const isSeveral = backend.combine && line.operands.length > 1;
    for (const operands of isSeveral ? line.operands.map((path) => [path]) : [line.operands])
      modules.push(await readModule(operands));
    const choices = backend.combine
      ? targetsOf(line.options as OptionValues<typeof TARGET_OPTIONS>).map(targetChoice)
      : [];
    const idle = choices.find((choice) => !modules.some((module) => isChoiceFor(choice, module)));
    if (idle)
      throw new UsageError(`no input is for the target '${idle.name}'`, "spell it as quaffi-parse was given it");
    const files = runBackend(backend, modules, line.options, reporter);
    if (!reporter.failed) writeFiles(files);
  });
}
