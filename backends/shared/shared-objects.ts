// Finds the shared objects that a linker would take for a library, because a Lisp has to name them to the loader.
//
// The linker's libNAME.so is often no shared object. libm.so is a script that names libm.so.6, and libpthread.so is
// gone from glibc, which left only libpthread.so.0.
import { closeSync, openSync, readdirSync, readSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { isFile, type Target } from "../../ir/index.ts";

/** No linker script is longer. */
const SCRIPT_BYTES = 8192;

export const hasLinkerScripts = ({ name }: Target) => name.endsWith("linux");

/** The folders in which the loader finds a library by its name alone. */
export function loaderFolders({ name }: Target): string[] {
  const system = ["/usr/local/lib", `/usr/lib/${name}-gnu`, `/lib/${name}-gnu`, `/usr/${name}-gnu/lib`];
  const given = (process.env.LD_LIBRARY_PATH ?? "").split(":").filter(Boolean);
  return [...given, ...system, "/usr/lib64", "/lib64", "/usr/lib", "/lib"];
}

/** The path of a shared object, unless the loader finds it by its name. */
export function pathForLoader(path: string, target: Target): string | undefined {
  const isKnown = loaderFolders(target).some((folder) => resolve(folder) === resolve(dirname(path)));
  // pkg-config names this machine's folder even for another target, whose own copy is in the folder of its processor.
  const isMultiarch = /^(\/usr)?\/lib\/\w+-linux-\w+$/.test(resolve(dirname(path)));
  return isKnown || isMultiarch || basename(path) === path ? undefined : path;
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function startOf(path: string): string {
  const buffer = Buffer.alloc(SCRIPT_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    return buffer.toString("utf8", 0, readSync(descriptor, buffer));
  } catch {
    return "";
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** What a linker script lists in INPUT and GROUP, apart from AS_NEEDED. Undefined for any other file. */
function scriptInputs(path: string): string[] | undefined {
  const text = isFile(path) ? startOf(path) : "";
  if (text.includes("\0")) return undefined;
  const commands = text.replace(/\/\*.*?\*\//gs, " ").replace(/\bAS_NEEDED\s*\([^)]*\)/g, " ");
  const lists = [...commands.matchAll(/\b(?:INPUT|GROUP)\s*\(([^)]*)\)/g)].map(([, list = ""]) => list);
  const words = lists.flatMap((list) => [...list.matchAll(/"([^"]*)"|[^\s,]+/g)]);
  return lists.length ? words.map(([word, quoted]) => quoted ?? word) : undefined;
}

/** Keeps "./" before a file in the current folder, without which the loader would not look there. */
const inFolder = (folder: string, name: string) => join(folder, name).replace(/^[^/]*$/, "./$&");

/** The file that stands for -lNAME or -l:FILE. It may be an archive, or a version that only the loader would take. */
export function findLibrary(flag: string, folders: readonly string[]): string | undefined {
  const name = flag.slice("-l".length);
  for (const folder of folders) {
    const isThere = (file: string) => isFile(join(folder, file));
    const wanted = name.startsWith(":") ? name.slice(1) : `lib${name}.so`;
    if (isThere(wanted)) return inFolder(folder, wanted);
    if (name.startsWith(":")) continue;
    const versions = entriesOf(folder).filter((entry) => entry.startsWith(`${wanted}.`) && /\.so[.\d]+$/.test(entry));
    const file = [...versions.sort((a, b) => a.length - b.length), `lib${name}.a`].find(isThere);
    if (file) return inFolder(folder, file);
  }
  return undefined;
}

export const isArchive = (path: string) => /\.(a|o|lib)$/.test(path);

/** The shared objects behind a file, in the linker's order: the file itself, unless it is a script or an archive. */
export function sharedObjectsIn(path: string, folders: readonly string[], open: readonly string[] = []): string[] {
  if (isArchive(path) || open.includes(resolve(path))) return [];
  const inputs = scriptInputs(path);
  if (!inputs) return [path];
  return inputs.flatMap((input) => {
    const flag = input.startsWith("-l") ? input : `-l:${input}`;
    const found = isAbsolute(input) ? input : findLibrary(flag, [dirname(path), ...folders]);
    return found ? sharedObjectsIn(found, folders, [...open, resolve(path)]) : [];
  });
}
