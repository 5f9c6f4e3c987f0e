// Reading a stage's input, and writing its outputs whole or not at all.
import { mkdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { InputError } from "../base/messages.ts";
import { keepInputs, refuseToReplaceInputs } from "./inputs.ts";

export interface OutputFile {
  path: string;
  contents: string | Uint8Array;
}

/** The system's own words for a failed call, such as "no space left on device". */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

export function readBytes(path: string): Uint8Array {
  keepInputs([path]);
  try {
    return readFileSync(path);
  } catch (error) {
    throw new InputError("cannot-read", `cannot read the file: ${causeOf(error)}`, { place: { path } });
  }
}

export async function readStandardInput(): Promise<Uint8Array> {
  keepInputs([0]);
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** Writes each file under a temporary name, and renames them all at the end. So a failure leaves the old files. */
export function writeFiles(files: readonly OutputFile[]): void {
  refuseToReplaceInputs(files.map(({ path }) => path));
  const staged: { temporary: string; path: string }[] = [];
  let current = "";
  try {
    for (const { path, contents } of files) {
      current = path;
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing && !existing.isFile()) {
        // A device or a named pipe cannot be replaced, and a folder gives its own error here.
        writeFileSync(path, contents);
        continue;
      }
      mkdirSync(dirname(path), { recursive: true });
      const real = existing ? realpathSync(path) : join(realpathSync(dirname(path)), basename(path));
      if (staged.some((each) => each.path === real)) throw new Error("another output has the same name");
      const temporary = join(dirname(real), `.${basename(real)}.${process.pid}.tmp`);
      staged.push({ temporary, path: real });
      writeFileSync(temporary, contents, { mode: existing?.mode });
    }
    for (const { temporary, path } of staged) {
      current = path;
      renameSync(temporary, path);
    }
  } catch (error) {
    for (const { temporary } of staged) rmSync(temporary, { force: true });
    throw new InputError("cannot-write", `cannot write the file: ${causeOf(error)}`, { place: { path: current } });
  }
}
