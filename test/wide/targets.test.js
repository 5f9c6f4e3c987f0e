// The layouts of every target and of ms_struct, held against the compilers.
import test from "ava";
import { expressions, MORE_TARGETS, records, SCALAR_TYPES, sample, spellRecord } from "../support/arbitraries.js";
import { workspace } from "../support/workspace.js";

const MINGW = "x86_64-w64-mingw32-gcc";

const types = [...SCALAR_TYPES, "_Complex double"];
const RECORDS = sample(records({ types }), 400).map((each, i) => `${spellRecord(each, `r${i}`).source}\n`);
const MACROS = sample(expressions(), 400).map((text, i) => `#define E${i} ${text}\n`);

async function mustVerify(t, header, flags) {
  const space = workspace(t, { "r.h": header });
  const { stderr } = await space.mustRun("quaffi-parse", ["-verify", ...flags, "-o", "r.ir", "r.h"]);
  t.regex(stderr, /confirms \d{4} facts/);
}

for (const flags of [["-cc", MINGW], ...Object.keys(MORE_TARGETS).map((name) => ["-cc", "clang", "-target", name])]) {
  test(`random records and expressions agree with ${flags.slice(1).join(" ")}`, (t) =>
    mustVerify(t, [...RECORDS, ...MACROS].join(""), flags));
}

for (const cc of [
  "gcc",
  "gcc -m32",
  "gcc -mms-bitfields",
  MINGW,
  `${MINGW} -mno-ms-bitfields`,
  "clang",
  "clang -m32 -Wno-incompatible-ms-struct",
  "clang --target=arm64-apple-macos11",
]) {
  test(`random records with ms_struct and gcc_struct are laid out as by ${cc}`, (t) => {
    const attributes = ["ms_struct", "ms_struct", "", "ms_struct", "gcc_struct"];
    let count = 0;
    const marked = (keyword) => `${keyword} __attribute__((${attributes[count++ % attributes.length]}))`;
    return mustVerify(t, RECORDS.join("").replace(/\b(struct|union)\b/g, marked), ["-cc", cc]);
  });
}

test("MinGW's compiler confirms all of windows.h", async (t) => {
  const { stderr } = await workspace(t).quaffi("-cffi", "-cc", MINGW, "-bind", "*mingw*", "-verify", "windows.h");
  t.regex(stderr, /confirms \d{5,} facts for x86_64-mingw/);
});
