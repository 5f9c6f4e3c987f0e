// The cases of calls, records, callbacks, variable arguments and C++, on other processors and in other Lisps.
import test from "ava";
import { runCaseWith } from "../support/cases.js";
import { onFreeCore } from "../support/cores.js";

/** Each is a case's name, and after a space the flag that picks another of its runs than the first. */
const EVERYWHERE = ["c-calls", "c-by-value", "c-bit-fields", "swig-varargs-and-newobject", "cffi-on-ecl"];
const MORE_C = ["c-by-value -cwrap", "c-by-value-with-outputs"];
/** These have __int128, which i386 lacks. */
const WIDE_C = ["c-glue", "c-record-members", "c-by-value-aligned -cwrap"];
const CXX = ["cxx-overloads", "cxx-strings-and-exceptions", "cxx-directors", "cxx-ownership"];
const LAYERS = [
  "c-errno",
  "c-inner-strings",
  "c-macros",
  "idiomatic-from-header",
  "idiomatic-directives",
  "cxx-standard-types",
];

const RUNS = {
  "machine=aarch64": [...EVERYWHERE, ...MORE_C, ...WIDE_C, ...CXX, ...LAYERS, "cxx-inheritance"],
  "machine=i386": [...EVERYWHERE, ...MORE_C, "cxx-directors"],
  "lisp=ecl load=source": [...EVERYWHERE, ...MORE_C, ...WIDE_C, ...CXX, ...LAYERS],
  "lisp=ecl": [...EVERYWHERE, "cxx-strings-and-exceptions"],
  "lisp=clisp": [...EVERYWHERE, ...MORE_C, ...WIDE_C, ...CXX],
  "lisp=abcl": [...EVERYWHERE, "c-errno"],
};

for (const [settings, runs] of Object.entries(RUNS)) {
  for (const run of runs) {
    const [name, flag] = run.split(" ");
    test(`${run} with ${settings}`, async (t) => {
      const { failures } = await onFreeCore(() => runCaseWith(name, settings, flag));
      t.deepEqual(failures, []);
    });
  }
}
