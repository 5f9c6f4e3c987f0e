// The FFIs that cannot be told an offset: their sizes and offsets are held against the compiler's.
import test from "ava";
import { records, SCALAR_TYPES, sample, spellRecord } from "../support/arbitraries.js";
import { DIALECTS } from "../support/dialects.js";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

const random = sample(records({ types: SCALAR_TYPES }), 60).map((record, i) => {
  const spelled = spellRecord(record, `r${i}`);
  // The fields of an anonymous union are slots of a slot. "overlaid" below checks those.
  const isFlat = record.members.every((member) => !(member.record && member.isUnnamed));
  const fields = isFlat ? spelled.fields.filter(({ width }) => width === undefined) : [];
  return { ...spelled, slots: fields.map(({ name }) => name) };
});

const chosen = [
  ["bytes", "struct", "{ char a; char b[3]; short c[2][3]; char p; }", ["b", "c", "p"]],
  ["odd", "union", "{ char a[9]; int b; }", ["a", "b"]],
  [
    "overlaid",
    "struct",
    "{ char a; union { int b; double c; }; struct { char d, e; }; union odd f; }",
    ["d", "e", "f"],
  ],
  ["list", "struct", "{ struct list *next, *more[2]; long double length; _Bool t; char rest[]; }", ["length", "t"]],
].map(([name, kind, body, slots]) => ({ name, type: `${kind} ${name}`, source: `${kind} ${name} ${body};`, slots }));

const all = [...chosen, ...random];

for (const [title, { flags, extension, options, size, offset, typePrefix = "" }] of Object.entries(DIALECTS)) {
  test(`records have the compiler's sizes and offsets in ${title}`, async (t) => {
    const measures = all.flatMap(({ name, type, slots }) => [
      { c: `sizeof(${type})`, lisp: size(`m:${typePrefix}${name}`) },
      ...slots.map((slot) => ({
        c: `offsetof(${type}, ${slot})`,
        lisp: offset(`m:${typePrefix}${name}`, `m:${slot}`),
        field: `${name}.${slot}`,
      })),
    ]);
    const space = workspace(t, {
      "m.h": all.map(({ source }) => source).join("\n"),
      "main.c": `#include <stdio.h>\n#include <stddef.h>\n#include "m.h"
        int main(void) { ${measures.map(({ c }) => `printf("%zu\\n", ${c});`).join("\n")} }`,
    });
    await space.mustRun("gcc", ["-w", "main.c"]);
    const numbers = (await space.mustRun("./a.out")).stdout.split("\n");
    const { stderr } = await space.quaffi(...flags, "-v", "-nocwrap", "-module", "m", "m.h");
    const isLeftOut = (field) => stderr.includes(`'${field}' is not bound: it is packed`);
    const kept = measures.flatMap(({ lisp, field }, i) => (isLeftOut(field) ? [] : [[lisp, numbers[i]]]));
    t.true(kept.length > 0.8 * measures.length && kept.length < measures.length);
    await expectLisp(t, space, { ...options, files: [`m.${extension}`] }, Object.fromEntries(kept));
  });
}
