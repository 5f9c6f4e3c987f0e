// What the compiler flags of -pkg-config mean for reading the headers. Each is followed, harmless, or gets a warning.
import type { Reporter } from "../../../ir/index.ts";
import { askPkgConfig, withValuesAttached } from "./pkg-config.ts";

export interface PackageFlags {
  includeFolders: string[];
  /** The -D and -U flags, whose order matters. */
  macroFlags: string[];
  /** The files of -include and -imacros, which are read before the input. */
  forcedIncludes: { option: string; name: string }[];
  /** The flags that the compiler is asked with, because they change its macros, its folders or its types. */
  compilerFlags: string[];
}

const TAKES_VALUE = /^-([IDUL]|isystem|idirafter|iquote|include|imacros|isysroot|-sysroot|framework|arch|target)$/;

const anyOf = (...patterns: string[]) => new RegExp(`^(${patterns.join("|")})$`);

/** All that these do shows in the compiler's answer, apart from -fshort-enums, which toolchain.ts looks for. */
const FOR_THE_COMPILER = anyOf(
  "-pthread|-ansi|-idirafter.+|-(std|stdlib|march|mcpu|mfpmath)=\\w[\\w.+-]*",
  "-m(32|64|(no-)?(sse|ssse|avx|fma|mmx)[\\w.]*|long-double-\\d+)",
  "-f(no-)?((un)?signed-char|short-(wchar|enums)|openmp|fast-math|char8_t|concepts|coroutines)",
);

/** These change the code that is made, or the messages, and no declaration. Some are for the linker. */
const HARMLESS = anyOf(
  "-[WOgLl].*|-w|-pipe|-pedantic(-errors)?|-rdynamic|-mtune=.*|-mthreads",
  "-f(no-)?(PI[CE]|pi[ce]|plt|lto.*|common|wrapv|strict-(aliasing|overflow)|(omit|keep)-.*|semantic-interposition)",
  "-f(no-)?(visibility.*|stack-.*|cf-protection.*|(asynchronous-)?unwind-tables|(function|data)-sections)",
  "-f(no-)?(diagnostics-.*|(debug|file)-prefix-map=.*|builtin.*|math-errno|trapping-math|fp-contract=.*)",
  "-f(exceptions|rtti)",
);

const ONLY_FOR_CXX = /^-(std=.*\+\+|stdlib=|f(no-)?(char8_t|concepts|coroutines))/;
/** The glue needs C++11. */
const OLD_CXX = /^-std=.*\+\+(98|03)$/;

/** A package may serve both languages, and the compiler passes over the flags of the other. */
const isForOtherLanguage = (flag: string, isCxx: boolean) =>
  ONLY_FOR_CXX.test(flag) ? !isCxx : isCxx && flag.startsWith("-std=");

export function compilerFlagsOf(packages: readonly string[], isCxx: boolean, reporter: Reporter): PackageFlags {
  const result: PackageFlags = { includeFolders: [], macroFlags: [], forcedIncludes: [], compilerFlags: [] };
  const systemFolders: string[] = [];
  for (const name of packages) {
    const words = askPkgConfig(name, "--cflags")
      .filter((word) => word !== "-Xpreprocessor")
      .flatMap((word) => (word.startsWith("-Wp,") ? word.split(",").slice(1) : word));
    for (const flag of withValuesAttached(words, TAKES_VALUE)) {
      const [, option, value = ""] = /^(-[IDU]|-isystem|-include|-imacros)(.+)/s.exec(flag) ?? [];
      if (option === "-I") result.includeFolders.push(value);
      else if (option === "-isystem") systemFolders.push(value);
      else if (option === "-D" || option === "-U") result.macroFlags.push(flag);
      else if (option) result.forcedIncludes.push({ option, name: value });
      else if (isForOtherLanguage(flag, isCxx)) continue;
      else if (FOR_THE_COMPILER.test(flag) && !OLD_CXX.test(flag)) result.compilerFlags.push(flag);
      else if (!HARMLESS.test(flag)) warnOfUnfollowed(flag, reporter);
    }
  }
  result.includeFolders.push(...systemFolders);
  // Of two flags that contradict each other the last counts, so that is the repeat to keep.
  result.compilerFlags = result.compilerFlags.filter((flag, index, all) => all.lastIndexOf(flag) === index);
  return result;
}

export function warnOfUnfollowed(flag: string, reporter: Reporter): void {
  reporter.warn("package-flag", `pkg-config gives '${flag}', which quaffi does not follow`, {
    help: "to see whether it changes the bindings, add it to the command of -cc, and give -verify",
  });
}
