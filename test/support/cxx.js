// Builds C++ glue with both compilers.
import { expectLisp } from "./lisp.js";

/** Compiles glue into libtest.so with g++, and has clang++ read it too. Any warning is an error. */
export async function buildGlue(space, sources, { standard = "c++17", libraries = [] } = {}) {
  const flags = [`-std=${standard}`, "-Wall", "-Wextra", "-Werror", "-I."];
  await space.mustRun("clang++", [...flags, "-fsyntax-only", ...sources]);
  await space.buildLibrary(`-std=${standard}`, ...sources, ...libraries);
}

/**
 * Binds the module m from `input`, with the flat names in the package F and the CLOS layer in C, and asserts the
 * values of the forms. Gives quaffi's messages.
 */
export async function expectCxx(t, space, { input = "m.i", flags = [], standard }, expectations) {
  const names = ["-module", "m", "-package", "f", "-clos-package", "c"];
  const { stderr } = await space.quaffi("-cffi", "-c++", ...names, ...flags, input);
  await buildGlue(space, ["m_wrap.cxx"], { standard });
  await expectLisp(t, space, ["m.lisp", "m-clos.lisp"], expectations);
  return stderr;
}

/** The declarations that the messages say are not bound, each with its code. */
export const leftOut = (messages) =>
  [...messages.matchAll(/warning: '(.*?)' is not bound: .*\[(.*)\]$/gm)].map(([, name, code]) => `${name} ${code}`);

/** A class that counts its objects, and notices a second delete. */
export const COUNTED = `
struct Counted {
  static inline int live = 0, faults = 0;
  int value;
  explicit Counted(int value = 0) : value(value) { live++; }
  Counted(const Counted &other) : value(other.value) { live++; }
  Counted &operator=(const Counted &other) { value = other.value; return *this; }
  virtual ~Counted() { if (mark != 77) faults++; mark = 0; live--; }
 private:
  volatile int mark = 77;
};`;
