// The command that the check compiles and links with.
//
// The IR says how the headers were read, and the IR may be anyone's. So it can name only a program that is plainly a
// compiler on the PATH, and only flags that describe the source or the machine. -fplugin, -B, -wrapper, -specs and
// @FILE would each run code of its choice. Any other compiler has to be named by the user, with -cc, $CC or $CXX.

import { dirname, resolve } from "node:path";
import { Language, type Module, splitWords } from "../../../../ir/index.ts";
import { isPath, linkerFlag } from "../../libraries.ts";

const COMPILER_NAME = /^(\w+(\.\w+)*-)*(cc|c\+\+|gcc|g\+\+|clang|clang\+\+)(-\d+(\.\d+)*)?(-posix|-win32)?(\.exe)?$/;

const SAFE_FLAG = new RegExp(
  `^(${[
    "-[DU][A-Za-z_$].*",
    "-(std|stdlib|-target|march|mcpu|mtune|mabi|mfpmath|fabi-version|fpack-struct)=\\w[\\w.+-]*",
    "-m(32|64|(no-)?(sse|ssse|avx|fma|mmx|ms-bitfields)[\\w.]*|long-double-\\d+)",
    "-O[0-3sg]?|-g[0-3]?|-w|-W(no-)?[a-z+-]+|-pthread|-nostdlibinc|-ansi",
    "-f(no-)?(PIC|pic|freestanding|(un)?signed-char|short-(wchar|enums)|pack-struct|rtti|exceptions|openmp|permissive)",
    "-f(no-)?(ms-extensions|char8_t|concepts|coroutines|strict-aliasing|wrapv|fast-math|common)",
  ].join("|")})$`,
);

/** GCC hands a folder to its own programs as a word by itself, where @NAME would be a file of flags. */
const folderFlag = (flag: string, folder: string) => flag + resolve(folder);

/** The flags that are safe as they stand or with their path made absolute. The others are left out. */
function safeFlags(flags: readonly string[]): string[] {
  return flags.flatMap((flag) => {
    if (flag.includes("\0")) return [];
    const [, option, path = ""] = /^(-I|-idirafter|-include|-imacros)(.+)/s.exec(flag) ?? [];
    return option ? folderFlag(option, path) : SAFE_FLAG.test(flag) ? flag : [];
  });
}

/** The program and its own flags, or why there is none that may be run. `given` is the value of -cc. */
function programFor({ build, language }: Module, given: string | undefined): string[] | Obstacle {
  const named = splitWords(given ?? ((language === Language.CXX && process.env.CXX) || process.env.CC || ""));
  const recorded = build?.compiler ?? [];
  const startsWithNamed = named.length > 0 && named.every((word, index) => recorded[index] === word);
  if (recorded.length === 0 || (given !== undefined && !startsWithNamed)) return named.length ? named : ["cc"];
  const trusted = startsWithNamed ? named : recorded.slice(0, 1).filter((name) => COMPILER_NAME.test(name));
  const rest = recorded.slice(trusted.length);
  if (trusted.length > 0 && safeFlags(rest).length === rest.length) return [...trusted, ...safeFlags(rest)];
  return {
    why: `the IR names the compiler '${recorded.join(" ")}', and a stage does not run what its input names`,
    help: "if you trust that command, give it to this stage with -cc",
  };
}

/** Why the check, or its second half, cannot run. */
export interface Obstacle {
  why: string;
  help?: string;
}

/** The folders in which the glue's own #include lines find the headers, as the interface named them. */
export function foldersOfInputs({ files }: Module): string[] {
  return files
    .filter((file, index) => !file.bundled && (index === 0 || file.isInput || file.isInterface))
    .map(({ path }) => dirname(path));
}

/** The start of a command that compiles the glue, or why there is none. */
export function compilerFor(module: Module, given: string | undefined): string[] | Obstacle {
  const program = programFor(module, given);
  if ("why" in program) return program;
  const { includeFolders = [], compilerFlags = [], packageCompilerFlags = [] } = module.build ?? {};
  const near = foldersOfInputs(module).filter((folder) => !folder.includes("\0"));
  return [
    ...program,
    ...(module.target.name.endsWith("windows") ? [] : ["-fPIC"]),
    ...[...new Set(near)].map((folder) => folderFlag("-iquote", folder)),
    ...safeFlags([
      ...[...includeFolders, "."].map((folder) => `-I${folder}`),
      ...packageCompilerFlags,
      ...compilerFlags,
    ]),
  ];
}

/** The flags that link with the libraries of -pkg-config, and with those that the user named with -library. */
export function linkerFlagsFor({ build }: Module, libraries: readonly string[]): string[] {
  const fromPackages = (build?.packageLinkerFlags ?? []).flatMap((flag) => {
    if (flag.includes("\0")) return [];
    if (/^-L./.test(flag)) return folderFlag("-L", flag.slice(2));
    return /^-l:?\w[\w.+-]*$|^-pthread$|^\/.*\.(so[\d.]*|a|dylib)$/.test(flag) ? flag : [];
  });
  if (fromPackages.length + libraries.length === 0) return [];
  // The loader looks in these for a library that is named without a folder, and so the linker should too.
  const loaderPath = (process.env.LD_LIBRARY_PATH ?? "").split(":").filter(Boolean);
  return [
    ...[".", ...loaderPath].map((folder) => folderFlag("-L", folder)),
    ...libraries.toReversed().map((library) => (isPath(library) ? resolve(library) : linkerFlag(library))),
    ...fromPackages,
  ];
}
