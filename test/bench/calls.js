// The cost of a call from SBCL. calls.lisp has the loops.
import { join } from "node:path";
import { imageWith } from "../support/lisp.js";
import { root } from "../support/workspace.js";
import { fixed, median, printTable, ratio } from "./measure.js";

export async function calls(space) {
  space.write({
    "plain.h": `int add(int a, int b);
      int peek(const int *from, int b);
      struct point { float x, y; };
      float dot(struct point a, struct point b);`,
    "plain.c": `#include "plain.h"
      int add(int a, int b) { return a + b; }
      int peek(const int *from, int b) { return *from + b; }
      float dot(struct point a, struct point b) { return a.x * b.x + a.y * b.y; }`,
    // What the glue would be with no masking, and the least that masking can add to it.
    "by-hand.cpp": `#include "pot.h"
      extern "C" int unmasked_level(Pot *pot, int extra) { return pot->level(extra); }
      extern "C" int bare_level(Pot *pot, int extra) {
        unsigned saved = __builtin_ia32_stmxcsr();
        __builtin_ia32_ldmxcsr(saved | 0x1f80);
        int level = pot->level(extra);
        __builtin_ia32_ldmxcsr(saved);
        return level;
      }`,
    "pot.h": `struct Pot {
      int litres = 1;
      int level(int extra) { return litres + extra; }
      int fill(bool) { return 0; }
      int fill(int extra) { return litres + extra; }
      int fill(double) { return 2; }
      int fill(const char *) { return 3; }
      int fill(int a, int b) { return a + b; }
    };`,
  });
  // With -lazy, as a large library would be.
  await space.quaffi("-cffi", "-lazy", "plain.h");
  await space.quaffi("-cffi", "-lazy", "-idiomatic", "-module", "nice", "plain.h");
  await space.quaffi("-cffi", "-mask-traps", "-module", "masked", "-package", "masked", "plain.h");
  await space.quaffi("-cffi", "-lazy", "-c++", "pot.h");
  await space.mustRun("g++", [
    "-O2",
    "-shared",
    "-fPIC",
    "-o",
    "libbench.so",
    "pot_wrap.cxx",
    "by-hand.cpp",
    "-x",
    "c",
    "plain.c",
  ]);
  const { stdout } = await space.mustRun("sbcl", [
    "--core",
    await imageWith(["cffi-libffi"]),
    "--script",
    join(root, "test/bench/calls.lisp"),
  ]);
  const found = {};
  for (const line of stdout.trim().split("\n")) {
    const [name, bytes, ...times] = line.split(" ");
    found[name] = { bytes, times: times.map(Number) };
  }
  const row = (title, name, base) => [
    title,
    fixed(median(found[name].times), 1),
    base ? fixed(ratio(found[name], found[base])) : "",
    found[name].bytes,
  ];
  printTable(
    ["Call", "ns", "Ratio", "Bytes allocated"],
    [
      row("Hand-written `defcfun`", "hand-written"),
      row("Generated C function", "generated", "hand-written"),
      row("Number and pointer, with `-mask-traps`", "masking-peek"),
      row("The same with `-idiomatic`", "idiomatic", "masking-peek"),
      row("Two small records by value, through cffi-libffi", "libffi"),
      row("The same, generated", "by-value", "libffi"),
      row("Flat C++ method, traps masked by the caller", "flat"),
      row("CLOS method", "method", "flat"),
      row("CLOS method, one of five overloads", "overloaded", "flat"),
    ],
  );
  const extra = (name, base) => ({ times: found[name].times.map((time, round) => time - found[base].times[round]) });
  const cost = (title, name, base = "unmasked") => [
    title,
    fixed(median(extra(name, base).times), 1),
    fixed(ratio(extra(name, base), extra("bare", "unmasked"))),
    found[name].bytes,
  ];
  printTable(
    ["Masking float traps", "ns added to a call", "Ratio", "Bytes allocated"],
    [
      cost("The bare instructions that set and restore MXCSR", "bare"),
      cost("The glue", "trapping"),
      cost("The glue, traps masked by the caller", "flat"),
      cost("`-mask-traps`", "masking", "generated"),
      cost("`-mask-traps`, traps masked by the caller", "masked", "generated"),
    ],
  );
}
