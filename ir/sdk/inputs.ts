// The files that an executable's run has read, so that no output replaces one, whichever option names it.
import { type BigIntStats, fstatSync, statSync } from "node:fs";
import { UsageError } from "../base/messages.ts";

/** A path, or the descriptor of standard input. */
type InputFile = string | 0;

/** Undefined in a program that uses the SDK, which may well read a file and write it later. */
let inputs: Set<InputFile> | undefined;

export function startKeepingInputs(): void {
  inputs = new Set();
}

/** Notes files as inputs. One that does not exist does no harm. */
export function keepInputs(files: readonly InputFile[]): void {
  for (const file of files) inputs?.add(file);
}

/** Lets a pass write its module back to the file that it came from, where nothing of it is lost. */
export function allowUpdateOf([path = "-"]: readonly string[]): void {
  inputs?.delete(path === "-" ? 0 : path);
}

/** Undefined for what cannot be replaced, such as a device. */
function regularFile(file: InputFile): BigIntStats | undefined {
  try {
    const stats =
      file === 0 ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true, throwIfNoEntry: false });
    return stats?.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}

/** Throws if an output is an input. It compares files and not names, because links give one file many names. */
export function refuseToReplaceInputs(outputs: readonly string[]): void {
  const existing = outputs.flatMap((path) => {
    const stats = inputs && regularFile(path);
    return stats ? [{ path, stats }] : [];
  });
  if (existing.length === 0) return;
  for (const input of inputs ?? []) {
    const { dev, ino } = regularFile(input) ?? {};
    const lost = existing.find(({ stats }) => stats.dev === dev && stats.ino === ino);
    if (!lost) continue;
    const which = input === lost.path ? "" : input === 0 ? ", standard input" : `, '${input}'`;
    throw new UsageError(
      `the output '${lost.path}' would replace a file of the input${which}`,
      "give the output another name or folder",
    );
  }
}
