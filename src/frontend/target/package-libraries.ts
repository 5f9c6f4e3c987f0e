// What the linker flags of -pkg-config mean for a Lisp, which loads shared objects and links nothing.
import { basename, dirname, join } from "node:path";
import {
  findLibrary,
  hasLinkerScripts,
  isArchive,
  loaderFolders,
  pathForLoader,
  sharedObjectsIn,
} from "../../../backends/shared/shared-objects.ts";
import { Attribute, isFile, type Reporter, runTool, type Target } from "../../../ir/index.ts";
import { askPkgConfig, withValuesAttached } from "./pkg-config.ts";

export interface PackageLibraries {
  /** The names that the loader knows them by, in the order to load them. */
  libraries: string[];
  /** For each that lies where the loader would not look, its name and its path. */
  libraryPaths: Attribute[];
  linkerFlags: string[];
}

const TAKES_VALUE = /^-([LlRzu]|rpath(-link)?|framework)$/;
const FOLDER = /^(?:-L|-R|--?rpath(?!-link)=?)(.+)/s;
/** These shape the program that is linked, or repeat a compiler flag. They do not change which symbol a name reaches. */
const HARMLESS = new RegExp(
  `^(${[
    "-(?!framework)[fmgOWIDUzu].*|-pthreads?|-rdynamic|-pie|-shared(-libgcc)?|-std(lib)?=.*|-E|-Bdynamic|-Bsymbolic.*|-[()]",
    "--?(export-dynamic|rpath-link.*|(no-)?(as-needed|undefined|whole-archive|gc-sections)|(en|dis)able-new-dtags)",
    "--((start|end)-group|(push|pop)-state|(no-)?allow-shlib-undefined|build-id.*|hash-style=.*|sort-common.*)",
  ].join("|")})$`,
);

/** The flags as the linker itself gets them: "-Wl,-rpath,/lib" becomes "-rpath/lib". */
function unwrapped(words: readonly string[]): string[] {
  const own = words.flatMap((word) =>
    word === "-Xlinker" ? [] : word.startsWith("-Wl,") ? word.split(",").slice(1) : word,
  );
  return withValuesAttached(
    own.map((word) => word.replace(/^--rpath/, "-rpath")),
    TAKES_VALUE,
  );
}

/** The versioned file, because libz.so comes only with the development package. */
function versionedFile(path: string): { name: string; path: string } {
  const soname = /SONAME.*\[(.+)\]/.exec(runTool(["readelf", "-d", "--", path]).stdout)?.[1];
  const name = soname ?? basename(path);
  const beside = join(dirname(path), name);
  return { name, path: isFile(beside) ? beside : path };
}

/** The name of a library that is not on this machine. */
function nameOn({ name: target }: Target, flag: string): string {
  const name = flag.slice("-l".length);
  if (name.startsWith(":")) return name.slice(1);
  return target.endsWith("windows") ? `${name}.dll` : `lib${name}.${target.endsWith("macos") ? "dylib" : "so"}`;
}

export function librariesOf(
  packages: readonly string[],
  { target, isCxx }: { target: Target; isCxx: boolean },
  reporter: Reporter,
): PackageLibraries {
  const linkerFlags: string[] = [];
  const paths = new Map<string, string | undefined>();

  const add = (flag: string, folders: string[], isMain: boolean) => {
    const isName = flag.startsWith("-l");
    const file = !isName ? flag : hasLinkerScripts(target) ? findLibrary(flag, folders) : undefined;
    if (!file) paths.set(nameOn(target, flag), paths.get(nameOn(target, flag)));
    else if (isArchive(file)) {
      // One that follows the package's own library, as Tcl's stubs do, is seldom needed. C++ glue links with it.
      const severity = !isCxx && (isMain || !isName) ? "warning" : "note";
      const text = `pkg-config gives the static library '${file}', which a Lisp cannot load`;
      reporter.report({
        severity,
        code: "package-flag",
        text,
        help: "link it into a shared library, and name that with -library",
      });
    } else {
      for (const { name, path } of sharedObjectsIn(file, folders).reverse().map(versionedFile))
        if (!paths.has(name)) paths.set(name, pathForLoader(path, target));
    }
  };

  for (const name of packages) {
    const words = askPkgConfig(name, "--libs");
    linkerFlags.push(...words);
    const flags = unwrapped(words);
    const folders = [
      ...flags.flatMap((flag) => FOLDER.exec(flag)?.[1] ?? []),
      ...askPkgConfig(name, "--variable=libdir"),
      ...loaderFolders(target),
    ];
    const isLibrary = (flag: string) => flag.startsWith("-l") || !flag.startsWith("-");
    const main = flags.find(isLibrary);
    // The linker takes a library before those that it needs, and a loader takes it after them.
    for (const flag of flags.reverse()) {
      if (isLibrary(flag)) add(flag, folders, flag === main);
      else if (!FOLDER.test(flag) && !HARMLESS.test(flag)) {
        const help = "if it stands for a library, name that with -library";
        reporter.warn("package-flag", `pkg-config gives the linker '${flag}', which quaffi does not follow`, { help });
      }
    }
  }
  const libraryPaths = [...paths].flatMap(([name, value]) => (value ? new Attribute({ name, value }) : []));
  return { libraries: [...paths.keys()], libraryPaths, linkerFlags };
}
