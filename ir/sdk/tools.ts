// Runs another program, such as the C compiler or pkg-config, and collects its output.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { InputError, UsageError } from "../base/messages.ts";

export interface ToolResult {
  ok: boolean;
  /** Whether the program could not be started at all. */
  missing: boolean;
  stdout: string;
  stderr: string;
}

export interface ToolSettings {
  /** A folder that the caller removes, for the program's temporary files. */
  folder?: string | undefined;
  /** How long it may take. The default suits a program that only answers a question. */
  seconds?: number;
}

/** A program has hung, been killed, run out of memory or talked nonsense. Its run says nothing about the input. */
export class ToolFault extends InputError {
  constructor(program: string, what: string, help?: string) {
    super("tool-failed", `'${program}' ${what}`, { help });
  }
}

/** Time to compile some source. Two minutes are for the headers, which its length says nothing about. */
export const compileSeconds = (sourceBytes: number) => 120 + Math.ceil(sourceBytes / 5000);

const MOST_OUTPUT_BYTES = 256 << 20;
/** These lines start with a program's name or with none, so that text which is quoted from a header does not match. */
const OUT_OF_MEMORY =
  /^([^\s:]+: )*(LLVM ERROR: |fatal error: )?(out of memory|(virtual )?memory exhausted|terminate called .*bad_alloc)/im;
const KILLED =
  /^[^\s:]+: (fatal |internal compiler )?error: (Killed|Terminated|unable to execute command: Killed|\S+ terminated with signal)/m;

/** A variable of the environment that each program gets, and its value in the latest run. */
const MARK = "QUAFFI_TOOL_RUN";
let mark = "";

function secondsAllowed(usual: number): number {
  const given = process.env.QUAFFI_TIMEOUT;
  if (!given) return usual;
  if (!/^\d{1,6}(\.\d+)?$/.test(given)) throw new UsageError("QUAFFI_TIMEOUT has to be a number of seconds");
  return Number(given);
}

/**
 * Kills what the latest run has started, such as cc1plus under g++. They are found by the mark that they inherit, on systems
 * that have /proc. A process group would be simpler, but then Ctrl-C would not reach them.
 */
function killStragglers(): void {
  const attempt = <T>(action: () => T) => {
    try {
      return action();
    } catch {
      return undefined;
    }
  };
  const isOurs = (id: string) => attempt(() => readFileSync(`/proc/${id}/environ`).includes(`${MARK}=${mark}\0`));
  // One may have started another meanwhile.
  for (let [round, found] = [0, 1]; round < 10 && found > 0; round++) {
    const ids = (attempt(() => readdirSync("/proc")) ?? []).filter((id) => /^\d+$/.test(id) && isOurs(id));
    for (const id of ids) attempt(() => process.kill(Number(id), "SIGKILL"));
    found = ids.length;
  }
}

/**
 * Runs a program with no shell. The C locale keeps its messages in English, so that they can be parsed.
 * It throws a ToolFault if the program does not come to its own end.
 */
export function runTool(
  [program = "", ...args]: readonly string[],
  input = "",
  { folder, seconds: usual = 30 }: ToolSettings = {},
): ToolResult {
  mark = `${process.pid}-${process.hrtime.bigint()}`;
  const seconds = secondsAllowed(usual);
  const result = spawnSync(program, args, {
    input,
    env: { ...process.env, LC_ALL: "C", [MARK]: mark, ...(folder && { TMPDIR: folder }) },
    encoding: "utf8",
    maxBuffer: MOST_OUTPUT_BYTES,
    timeout: Math.ceil(seconds * 1000),
    killSignal: "SIGKILL",
  });
  const { status, signal, error } = result;
  const [stdout, stderr] = [result.stdout ?? "", result.stderr ?? ""];
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  const fail = (what: string, help?: string): never => {
    killStragglers();
    throw new ToolFault(program, what, help);
  };
  if (code === "ETIMEDOUT")
    fail(`did not finish in ${seconds} s, and was stopped`, "QUAFFI_TIMEOUT sets the seconds, and 0 means no limit");
  if (code === "ENOBUFS") fail(`printed over ${MOST_OUTPUT_BYTES >> 20} MiB, and was stopped`);
  if (status !== 0 && OUT_OF_MEMORY.test(stderr)) fail("ran out of memory", "-only and %ignore make the glue smaller");
  // A shell script reports a signal as 128 and its number.
  if (signal || status === 137 || status === 143 || (status !== 0 && KILLED.test(stderr)))
    fail(`was killed${signal ? ` by ${signal}` : ""}`, "the system does that to a program when memory runs out");
  return { ok: status === 0, missing: status === 127 || (status === null && error !== undefined), stdout, stderr };
}

/** As runTool, for a compiler or a linker. It is a fault too if that fails, and what it prints names no error. */
export function runCompiler(command: readonly string[], source: string, settings: ToolSettings = {}): ToolResult {
  const result = runTool(command, source, { seconds: compileSeconds(source.length), ...settings });
  if (result.ok || result.missing || /\b(error|sorry, unimplemented)\b/i.test(result.stderr)) return result;
  const said = /\S.{0,100}/.exec(result.stderr + result.stdout)?.[0].replace(/[^ -~]/g, "?");
  if (!said) return result;
  killStragglers();
  throw new ToolFault(command[0] ?? "", `failed, and printed what is no compiler's message: ${said}`);
}
