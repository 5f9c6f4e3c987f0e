// Compiles CFFI and builds the SBCL images before the tests start, so that two tests do not write to one cache at once.
// With the argument "wide", it does so for the other Lisps and processors.
import { onFreeCore } from "./cores.js";
import { evaluate, imageWith } from "./lisp.js";
import { Workspace } from "./workspace.js";

async function startOnce(options) {
  const space = new Workspace();
  await evaluate(space, { files: [], ...options }).finally(() => space.remove());
}

if (process.argv[2] === "wide") {
  const lisps = [{ machine: "aarch64" }, { machine: "i386" }, { lisp: "abcl" }, { lisp: "clisp" }, { lisp: "ecl" }];
  await Promise.all(lisps.map((options) => onFreeCore(() => startOnce(options))));
} else for (const system of ["cffi", "cffi-libffi", "uffi", "cffi-uffi-compat"]) await imageWith([system]);
