// A library's compiler flags and shared objects, from pkg-config.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { splitWords } from "../../../ir/base/text.ts";
import { InputError, type Target } from "../../../ir/index.ts";
import { runTool } from "../../../ir/sdk/tools.ts";

export interface PackageFlags {
  includeFolders: string[];
  defines: string[];
  /** Other flags that change what the compiler predefines. */
  compilerFlags: string[];
}

function query(name: string, ...flags: string[]): string[] {
  const { ok, missing, stdout } = runTool([process.env.PKG_CONFIG || "pkg-config", ...flags, "--", name]);
  if (missing) throw new InputError("pkg-config", "-pkg-config needs the pkg-config program, which is not installed");
  if (!ok) {
    const help = "install the library's development package, or set PKG_CONFIG_PATH";
    throw new InputError("pkg-config", `pkg-config does not know '${name}'`, { help });
  }
  return splitWords(stdout);
}

const valuesOf = (flags: string[], prefix: string) =>
  flags.flatMap((flag, i) => (flag.startsWith(prefix) ? [flag.slice(prefix.length) || (flags[i + 1] ?? "")] : []));

/** The name to load. On Linux that is the versioned one, because libz.so comes only with the development package. */
function sharedObject(library: string, folders: string[], target: Target): string[] {
  if (target.name.endsWith("windows")) return [`${library}.dll`];
  if (target.name.endsWith("macos")) return [`lib${library}.dylib`];
  const plain = `lib${library}.so`;
  for (const folder of folders.filter((each) => existsSync(each))) {
    const entries = readdirSync(folder);
    const versions = entries.filter((entry) => entry.startsWith(`${plain}.`)).sort((a, b) => a.length - b.length);
    if (!existsSync(join(folder, plain))) {
      if (versions[0] ?? entries.includes(`lib${library}.a`)) return versions.slice(0, 1);
      continue;
    }
    const soname = /SONAME.*\[(.+)\]/.exec(runTool(["readelf", "-d", join(folder, plain)]).stdout)?.[1];
    return [soname ?? versions[0] ?? plain];
  }
  return [plain];
}

export function compilerFlagsOf(names: readonly string[]): PackageFlags {
  const flags = names.flatMap((name) => query(name, "--cflags"));
  return {
    includeFolders: [...valuesOf(flags, "-I"), ...valuesOf(flags, "-isystem")],
    defines: valuesOf(flags, "-D"),
    compilerFlags: [...new Set(flags.filter((flag) => flag === "-pthread"))],
  };
}

/** The shared objects to load, and the flags that link with them. */
export function librariesOf(names: readonly string[], target: Target): { libraries: string[]; linkerFlags: string[] } {
  const linkerFlags: string[] = [];
  const libraries = names.flatMap((name) => {
    const flags = query(name, "--libs");
    linkerFlags.push(...flags);
    const folders = [
      ...valuesOf(flags, "-L"),
      ...query(name, "--variable=libdir"),
      `/usr/lib/${target.name}-gnu`,
      "/usr/lib64",
      "/usr/lib",
    ];
    // The linker takes a library before those that it needs, and a loader takes it after them.
    return valuesOf(flags, "-l")
      .reverse()
      .flatMap((library) => sharedObject(library, folders, target));
  });
  return { libraries: [...new Set(libraries)], linkerFlags };
}
