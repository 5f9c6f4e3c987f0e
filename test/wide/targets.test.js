// The layouts of every target and of ms_struct, held against the compilers, and one output run on two processors.
import test from "ava";
import { expressions, MORE_TARGETS, records, SCALAR_TYPES, sample, spellRecord } from "../support/arbitraries.js";
import { expectLisp } from "../support/lisp.js";
import { machineNamed } from "../support/machines.js";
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
  "gcc -m32 -mlong-double-64",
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

const PROBE = `#include <string>
  struct Sample { char sign; long count; double mean; };
  struct Probe {
    Sample last = {(char)200, -1, 0.5};
    Sample *sample() { return &last; }
    long width() const { return sizeof(Sample); }
  #if defined __aarch64__
    std::string name() const { return "arm"; }
    int scale(int lanes, int by) const { return lanes * by; }
  #else
    const char *name() const { return "wide"; }
  #endif
    int scale(int lanes) const { return lanes; }
  };
`;

test("C++ bindings and glue that were generated once run on x86-64 and AArch64", async (t) => {
  const space = workspace(t, { "m.h": PROBE });
  const answers = [
    [undefined, '("wide" 24 -56 -1)'],
    ["aarch64", '("arm" 24 200 -1)'],
  ];
  await machineNamed("aarch64");
  const targets = ["x86_64-linux", "aarch64-linux"].flatMap((name) => ["-target", name]);
  await space.quaffi("-cffi", "-c++", "-package", "m", "-verify", "-Werror", ...targets, "m.h");
  for (const [machine, answer] of answers) {
    const flags = ["-shared", "-fPIC", "-Wall", "-Wextra", "-Werror", "-o", "libtest.so"];
    await space.mustRun((await machineNamed(machine)).gxx, [...flags, "m_wrap.cxx"]);
    await expectLisp(
      t,
      space,
      { files: ["m.lisp", "m-clos.lisp"], machine },
      {
        [`(let* ((probe (m-clos:make-probe)) (sample (m-clos:sample probe)))
          (list (m-clos:name probe) (m-clos:width probe) (m-clos:sign sample) (m-clos:count sample)))`]: answer,
        "(ignore-errors (m-clos:scale (m-clos:make-probe) 4 5))": machine === "aarch64" ? "20" : /^nil/,
      },
    );
  }
});

test("a library from pkg-config has no path of this machine for another target", async (t) => {
  const space = workspace(t, { "m.h": "int sqlite3_libversion_number(void);\n" });
  await space.quaffi("-cffi", "-pkg-config", "sqlite3", "-target", "x86_64-linux", "-target", "aarch64-linux", "m.h");
  t.deepEqual(space.read("m.lisp").match(/"[^"]*libsqlite3[^"]*"/g), ['"libsqlite3.so.0"']);
  await expectLisp(t, space, { files: ["m.lisp"], machine: "aarch64" }, { "(sqlite3_libversion_number)": /^3\d{6}$/ });
});
