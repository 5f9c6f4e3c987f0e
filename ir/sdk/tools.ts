// Runs another program, such as the C compiler or pkg-config, and collects its output.
import { spawnSync } from "node:child_process";

export interface ToolResult {
  ok: boolean;
  /** Whether the program could not be started at all. */
  missing: boolean;
  stdout: string;
  stderr: string;
}

/** Runs a program with no shell. The C locale keeps its messages in English, so that they can be parsed. */
export function runTool([program = "", ...args]: readonly string[], input = ""): ToolResult {
  const env = { ...process.env, LC_ALL: "C" };
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    input,
    env,
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  return {
    ok: status === 0,
    missing: status === null && error !== undefined,
    stdout: stdout ?? "",
    stderr: stderr ?? "",
  };
}
