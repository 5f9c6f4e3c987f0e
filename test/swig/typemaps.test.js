// Typemaps: which one is found, and what its code can do.
import test from "ava";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

const TYPES = `
  typedef int whole; typedef whole count; typedef int row[4];
  struct cell { int n; }; typedef struct cell cell_t; enum side { LEFT };`;

/** For a parameter, the patterns that match it, best first. SWIG 4.1's -debug-tmsearch gives the same order. */
const SEARCHES = {
  "const count x": ["const count x", "const count", "count x", "count", "const whole", "whole x", "int", "SWIGTYPE"],
  "const cell_t *x": [
    "cell_t *x",
    "const struct cell *",
    "struct cell *",
    "const SWIGTYPE *",
    "SWIGTYPE *x",
    "SWIGTYPE",
  ],
  "row x": ["row", "int x[4]", "int [4]", "int x[ANY]", "int [ANY]", "SWIGTYPE [ANY]", "SWIGTYPE []", "SWIGTYPE *"],
  "int x[2][3]": ["int [2][3]", "int [ANY][ANY]", "SWIGTYPE [ANY][ANY]", "SWIGTYPE [ANY][]", "SWIGTYPE [ANY]"],
  "enum side x": ["enum side", "enum SWIGTYPE x", "enum SWIGTYPE", "SWIGTYPE"],
  "const char *const x": ["const char *const", "char *const", "char *x", "char *", "SWIGTYPE *const"],
};

test("the search tries names, qualifiers, typedefs and SWIGTYPE in SWIG's order", async (t) => {
  const [lines, expectations] = [[], {}];
  for (const [parameter, patterns] of Object.entries(SEARCHES)) {
    const id = Object.keys(expectations).length;
    // Defined best first, so that "the latest wins" would be noticed. Each is deleted after it has won.
    lines.push(...patterns.map((pattern, rank) => `%typemap(check) ${pattern} "seen = ${rank};"`));
    for (const [rank, pattern] of patterns.entries()) {
      lines.push(`%inline %{ int f${id}_${rank}(${parameter}) { (void)x; return seen; } %}`);
      lines.push(`%typemap(check) ${pattern};`);
    }
    const argument = /\*|\[|row/.test(parameter) ? "(cffi:null-pointer)" : "0";
    const calls = patterns.map((_, rank) => `(f${id}_${rank} ${argument})`);
    expectations[`(list ${calls.join(" ")})`] = `(${[...patterns.keys()].join(" ")})`;
  }
  const space = workspace(t, { "m.i": `%{ static int seen = -1; %}\n%inline %{${TYPES}%}\n${lines.join("\n")}` });
  await space.quaffi("-cffi", "-cwrap", "-Werror", "m.i");
  await space.buildLibrary("m_wrap.c");
  await expectLisp(t, space, ["m.lisp"], expectations);
});
