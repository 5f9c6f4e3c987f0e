// The runner of test/cases has to fail when a case is wrong, or no case would prove anything.
import test from "ava";
import { runFiles } from "./support/cases.js";

const GOOD = {
  flags: "-cffi m.h",
  "m.h": "int add(int a, int b);\n",
  "m.c": "int add(int a, int b) { return a + b; }\n",
  "test.lisp": "(is (add 1 2) 3)\n",
};

const reportOf = async (changes) => (await runFiles({ ...GOOD, ...changes })).failures.join("\n");

test.serial("each wrong check is reported with its line and form", async (t) => {
  const wrong = [
    "(is (add 1 2) 4)",
    "(is (add 1 2) 3.0)",
    '(is (vector "a") #("A"))',
    "(is (floor 7 2) 3)",
    "(is-values (floor 7 2) 3 2)",
    '(is (error "no") nil)',
    "(signals error (add 1 2))",
    '(signals type-error (error "no"))',
    '(signals error (error "a b") "b" "a")',
    '(file-has "m.lisp" "subtract")',
    '(file-lacks "m.lisp" "add")',
    '(error "outside a check")',
    "(is (absent:add 1 2) 3)",
  ];
  const report = await reportOf({ "test.lisp": ["(is (add 1 2) 3)", ...wrong].join("\n") });
  t.deepEqual(
    report.match(/(?<=^test\.lisp:)\d+/gm).map(Number),
    wrong.map((_, i) => i + 2),
  );
  t.true(report.includes("test.lisp:2: (add 1 2)\n  expected 4\n  but got  3"));
});

const FAULTS = {
  "no check": [{ "test.lisp": "(add 1 2)" }, /no check ran/],
  "no run": [{ flags: "" }, /'flags' is missing or empty/],
  "checks that no run reads": [{ "test-clips.lisp": "(is 1 1)" }, /tag of test-clips\.lisp/],
  "a warning that is not listed": [{ "m.h": `${GOOD["m.h"]}long double f(void);` }, /does not list:\n.*'f'/],
  "a listed warning that is not given": [{ warnings: "'f' is not bound" }, /did not say: 'f'/],
  "a warning from the C compiler": [{ "m.c": "int add(int a, int b) { return a; }" }, /unused parameter/],
  "a warning from Lisp": [
    { flags: "-cffi m.i", "m.i": '%include "m.h"\n%insert("lisphead") %{ (cl:warn "look") %}' },
    /Lisp warned: look/,
  ],
};

for (const [title, [changes, expected]] of Object.entries(FAULTS))
  test.serial(`a case fails with ${title}`, async (t) => t.regex(await reportOf(changes), expected));
