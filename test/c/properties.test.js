// Random records and constant expressions, held against the compilers and run in SBCL.
import test from "ava";
import { expressions, records, SCALAR_TYPES, sample, scalarsOf, spellRecord, TARGETS } from "../support/arbitraries.js";
import { evaluate, expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

const spelled = (options, count) => sample(records(options), count).map((each, i) => spellRecord(each, `r${i}`));
const headerOf = (all) => `${all.map(({ source }) => source).join("\n")}\n`;
const macrosOf = (all) => all.map((text, i) => `#define E${i} ${text}\n`).join("");

const COMPILERS = [["-cc", "gcc"], ...Object.keys(TARGETS).map((target) => ["-cc", "clang", "-target", target])];

for (const flags of COMPILERS) {
  test(`random records are laid out as by ${flags.slice(1).join(" ")}`, async (t) => {
    const space = workspace(t, { "r.h": headerOf(spelled({ types: SCALAR_TYPES }, 200)) });
    const { stderr } = await space.run("quaffi", ["-cffi", "-verify", "-Werror", ...flags, "r.h"]);
    t.regex(stderr, /^[^\n]*confirms \d{4} facts[^\n]*\n$/);
  });

  test(`random expressions have the values that ${flags.slice(1).join(" ")} gives`, async (t) => {
    const space = workspace(t, { "e.h": macrosOf(sample(expressions(), 400)) });
    const { stderr } = await space.run("quaffi", ["-cffi", "-verify", "-wnon-finite", ...flags, "e.h"]);
    t.regex(stderr, /^[^\n]*confirms 400 facts[^\n]*\n$/);
  });
}

/** Runs C statements that each print one line. */
async function printedByC(space, header, statements) {
  const main = `#include <stddef.h>\n#include <stdio.h>\n#include <string.h>\n#include "${header}"
    int main(void) {\n${statements.map((each) => `{ ${each} puts(""); }\n`).join("")}}\n`;
  space.write({ "main.c": main });
  await space.mustRun("gcc", ["-w", "main.c", "-o", "main"]);
  return (await space.mustRun("./main")).stdout.trimEnd().split("\n");
}

test("CFFI's sizes and offsets, and the bits that accessors write, are the compiler's", async (t) => {
  const all = spelled({ types: SCALAR_TYPES }, 60);
  const space = workspace(t, { "r.h": headerOf(all) });
  await space.quaffi("-cffi", "-Werror", "r.h");
  const questions = all.flatMap(({ name, kind, type, fields }) => [
    [`(cffi:foreign-type-size '(:${kind} ${name}))`, `printf("%zu", sizeof(${type}));`],
    ...fields.map(({ name: member, width, type: held }) =>
      width === undefined
        ? [`(cffi:foreign-slot-offset '(:${kind} ${name}) '${member})`, `printf("%zu", offsetof(${type}, ${member}));`]
        : [
            `(probe '(:${kind} ${name}) '${name}_${member} ${held === "_Bool" ? "t" : "-77"})`,
            `${type} r; memset(&r, 0x5a, sizeof r); r.${member} = -77;
             if (${Number(held === "_Bool")}) printf("(t"); else printf(r.${member} < 0 ? "(%lld" : "(%llu", (long long)r.${member});
             for (size_t i = 0; i < sizeof r; i++) printf(" %d", ((unsigned char *)&r)[i]);
             printf(")");`,
          ],
    ),
  ]);
  space.write({
    "probe.lisp": `(defun probe (type accessor value)
      (let* ((size (cffi:foreign-type-size type)) (record (cffi:foreign-alloc :uint8 :count size :initial-element #x5a)))
        (funcall (fdefinition (list 'setf accessor)) value record)
        (cons (funcall accessor record) (loop for i below size collect (cffi:mem-aref record :uint8 i)))))`,
  });
  const statements = questions.map(([, statement]) => statement);
  const answers = await printedByC(space, "r.h", statements);
  const expectations = Object.fromEntries(questions.map(([form], i) => [form, answers[i]]));
  await expectLisp(t, space, ["r.lisp", "probe.lisp"], expectations);
});

test("Lisp reads each random constant as the value that C prints", async (t) => {
  const all = sample(expressions(), 400);
  const space = workspace(t, { "e.h": macrosOf(all) });
  await space.quaffi("-cffi", "-wnon-finite", "e.h");
  // A real number is compared by the bits of its double, and an infinite one is left out.
  const show = (name) => `double d = ${name}; long long bits; memcpy(&bits, &d, 8);
    if (__builtin_classify_type(${name}) != 8) printf(${name} < 0 ? "%lld" : "%llu", (long long)${name});
    else if (d - d == 0) printf("(%lld)", bits); else printf("nil");`;
  const statements = all.map((_, i) => show(`E${i}`));
  const answers = await printedByC(space, "e.h", statements);
  space.write({
    "show.lisp": `(defun show (name &aux (value (and (boundp name) (symbol-value name))))
      (if (floatp value)
          (cffi:with-foreign-object (cell :double)
            (setf (cffi:mem-ref cell :double) (coerce value 'double-float))
            (list (cffi:mem-ref cell :int64)))
          value))`,
  });
  const expectations = Object.fromEntries(all.map((text, i) => [`(show 'e${i}) ; ${text}`, answers[i]]));
  await expectLisp(t, space, ["e.lisp", "show.lisp"], expectations);
});

// Small records of these types are the ones that the ABI spreads over registers.
const PASSED = { types: ["float", "float", "double", "double", "int", "char", "short", "long"], most: 3, bitFields: 1 };

for (const [way, flags, systems] of [
  ["cffi-libffi", ["-wall"], ["cffi-libffi"]],
  ["the glue", ["-cwrap", "-Werror"], ["cffi"]],
]) {
  test(`random records come from C and go back by value, through ${way}`, async (t) => {
    const all = spelled({ ...PASSED, oneIn: 10 }, 40);
    const functions = all.flatMap(({ name, type, fields }) => {
      const scalars = scalarsOf(fields);
      const fill = scalars.map((each, i) => `r.${each} = n + ${i};`).join(" ");
      const same = scalars.map((each) => `(r.${each} == e.${each} || e.${each} != e.${each})`).join(" && ");
      return [
        [`${type} make_${name}(int n)`, `{ static ${type} r; ${fill} return r; }`],
        [
          `int check_${name}(double x, ${type} r, int n, float y)`,
          `{ ${type} e = make_${name}(n); return x == 2 && y == 3 && ${same}; }`,
        ],
      ];
    });
    const space = workspace(t, {
      "r.h": `${headerOf(all)}${functions.map(([head]) => `${head};\n`).join("")}`,
      "r.c": `#include "r.h"\n${functions.map((parts) => `${parts.join(" ")}\n`).join("")}`,
    });
    await space.quaffi("-cffi", ...flags, "r.h");
    await space.buildLibrary("-w", "r.c", ...(space.has("r_wrap.c") ? ["r_wrap.c"] : []));
    const forms = all.map(
      ({ name }) => `(if (fboundp 'make_${name}) (check_${name} 2d0 (make_${name} 1) 1 3.0) :left-out)`,
    );
    const { warnings, values } = await evaluate(space, { files: ["r.lisp"], forms, systems });
    t.deepEqual(warnings, []);
    // What libffi cannot describe is left out, which is fine for a few. A wrong call never is.
    const wrong = all.flatMap(({ source }, i) => (/^(1|:left-out)$/.test(values[i]) ? [] : [[source, values[i]]]));
    t.deepEqual(wrong, []);
    t.true(values.filter((value) => value === "1").length > all.length / 2);
  });
}
