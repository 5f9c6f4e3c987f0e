// Compiles the C and C++ of a case. Any warning is an error.
import { dirname } from "node:path";

const STRICT = ["-Wall", "-Wextra", "-Werror", "-I."];

const isCxx = (path) => /\.(cpp|cxx|cc)$/.test(path);
export const isSource = (path) => path.endsWith(".c") || isCxx(path);

/** `standard` is quaffi's -std= argument, if it has one, and holds for the language that it names. */
function flagsFor(source, { standard, cflags }) {
  const applies = standard && standard.includes("++") === isCxx(source);
  const language = applies ? [standard] : isCxx(source) ? ["-std=c++17"] : [];
  return [...language, ...STRICT, ...cflags.filter((flag) => !isForLinker(flag))];
}

const isForLinker = (flag) => /^-(l|L|Wl,)/.test(flag);

async function buildShared(space, name, sources, settings, libraries = []) {
  const { gcc, gxx } = settings.machine;
  for (const source of sources) {
    const compile = [...flagsFor(source, settings), "-fPIC", "-c", source, "-o", `${source}.o`];
    await space.mustRun(isCxx(source) ? gxx : gcc, compile);
  }
  const inputs = [...sources.map((source) => `${source}.o`), ...libraries, ...settings.cflags.filter(isForLinker)];
  await space.mustRun(sources.some(isCxx) ? gxx : gcc, ["-shared", "-o", name, ...inputs]);
}

/** Builds each folder libNAME/ into libNAME.so, as an installed library that quaffi can look at. Gives their paths. */
export async function buildInstalledLibraries(space, paths, settings) {
  const sources = paths.filter((path) => /^lib[^/]+\/[^/]+$/.test(path) && isSource(path));
  const folders = [...new Set(sources.map(dirname))];
  for (const folder of folders) {
    const own = sources.filter((source) => dirname(source) === folder);
    await buildShared(space, `${folder}.so`, own, settings);
  }
  return folders.map((folder) => space.path(`${folder}.so`));
}

/** Builds libtest.so, which Lisp loads, with GCC. On this machine, Clang reads the glue too. */
export async function buildTestLibrary(space, { sources, glue, installed }, settings) {
  for (const file of settings.machine.triple ? [] : glue)
    await space.mustRun(isCxx(file) ? "clang++" : "clang", [
      ...flagsFor(file, settings),
      "-fPIC",
      "-fsyntax-only",
      file,
    ]);
  if (sources.length + glue.length === 0) return;
  await buildShared(space, "libtest.so", [...sources, ...glue], settings, ["-Wl,--as-needed", ...installed]);
}
