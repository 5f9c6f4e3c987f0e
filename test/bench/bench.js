// npm run bench -- [PART...]: the figures of docs/performance.md. The parts are headers, scaling, calls and compile.
import { join } from "node:path";
import { ensurePackages, header, program } from "../../src/build/system-packages.js";
import { imageWith } from "../support/lisp.js";
import { root, Workspace } from "../support/workspace.js";
import { compare, median, printTable, ratio, timed } from "./measure.js";

ensurePackages({
  time: program("time"),
  bindgen: program("bindgen"),
  castxml: program("castxml"),
  "libvulkan-dev": header("vulkan/vulkan.h"),
  "libsdl2-dev": header("SDL2/SDL.h"),
  "libgtk-3-dev": header("gtk-3.0/gtk/gtk.h"),
  "libbox2d-dev": header("box2d/box2d.h"),
});

const space = new Workspace();
const gtkFolders = timed(["pkg-config", "--cflags-only-I", "gtk+-3.0"]).stdout.trim().split(" ");
const LIBRARIES = {
  sqlite: { header: "sqlite3.h", bind: [], flags: [] },
  vulkan: { header: "vulkan/vulkan.h", bind: ["-bind", "*/vulkan/*"], flags: [] },
  sdl: { header: "SDL2/SDL.h", bind: ["-bind", "*/SDL2/*"], flags: [] },
  gtk: { header: "gtk/gtk.h", bind: ["-bind", "*/gtk-3.0/*"], flags: gtkFolders },
};
const input = (name) => [
  "-cffi",
  "-module",
  name,
  ...LIBRARIES[name].bind,
  ...LIBRARIES[name].flags,
  LIBRARIES[name].header,
];
const fixed = (value, digits = 2) => value.toFixed(digits);

function headers() {
  const rows = Object.entries(LIBRARIES).map(([name, { header: path, flags }]) => {
    space.write({ [`${name}-all.h`]: `#include <${path}>\n` });
    const [quaffi, bindgen, castxml] = compare(
      [
        [["quaffi", ...input(name)]],
        [["bindgen", "--no-rustfmt-bindings", `${name}-all.h`, "-o", "out.rs", "--", ...flags]],
        [["castxml", "--castxml-output=1", "-x", "c", ...flags, `${name}-all.h`, "-o", "out.xml"]],
      ],
      space.dir,
    );
    return [
      path,
      ...[quaffi, bindgen, castxml].map(({ seconds }) => fixed(seconds)),
      fixed(ratio(quaffi, bindgen)),
      fixed(quaffi.megabytes, 0),
    ];
  });
  printTable(["Header", "quaffi, s", "bindgen, s", "castxml, s", "quaffi / bindgen", "quaffi's peak, MB"], rows);
  const passes = ["rename", "ignore", "typemap", "feature", "overload"].map((pass, i) => [
    `quaffi-${pass}`,
    `${i}.ir`,
    "-o",
    `${i + 1}.ir`,
  ]);
  const chain = [["quaffi-parse", ...input("vulkan"), "-o", "0.ir"], ...passes, ["quaffi-cffi", "5.ir"]];
  const [driver, stages] = compare([[["quaffi", ...input("vulkan")]], chain], space.dir);
  printTable(
    ["Vulkan", "Driver, s", "Seven executables, s", "Ratio"],
    [["", fixed(driver.seconds), fixed(stages.seconds), fixed(ratio(stages, driver))]],
  );
}

function scaling() {
  const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
  const kinds = {
    declarations: (n) => lines(n, (i) => `struct s${i} { int a; double b; }; int f${i}(struct s${i} *p, long n);`),
    rules: (n) =>
      `${lines(n, (i) => `%rename(g${i}) f${i};\n%feature("export") f${i};\n%typemap(cin) int p${i} ":int32";`)}\n${lines(n, (i) => `int f${i}(int p${i});`)}`,
    overloads: (n) => lines(n, (i) => `struct t${i}; int f(t${i} *p);`),
    methods: (n) => `struct c {\n${lines(n, (i) => `int m${i}(int);`)}\n};`,
    macros: (n) => `#define M0 1\n${lines(n, (i) => `#define M${i + 1} (M${i} + 1)`)}`,
  };
  const rows = Object.entries(kinds).map(([kind, source]) => {
    space.write({ "small.i": source(2000), "large.i": source(20_000) });
    const job = (file) => [["quaffi", "-cffi", ...(["overloads", "methods"].includes(kind) ? ["-c++"] : []), file]];
    const [small, large] = compare([job("small.i"), job("large.i")], space.dir, 3);
    return [
      kind,
      fixed(small.seconds),
      fixed(large.seconds),
      fixed(ratio(large, small), 1),
      fixed(large.megabytes / small.megabytes, 1),
    ];
  });
  printTable(["Input", "2,000, s", "20,000, s", "Time ratio", "Memory ratio"], rows);
}

async function calls() {
  space.write({
    "plain.h": "int add(int a, int b);\n",
    "plain.c": "int add(int a, int b) { return a + b; }\n",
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
  await space.quaffi("-cffi", "plain.h");
  await space.quaffi("-cffi", "-mask-traps", "-module", "masked", "-package", "masked", "plain.h");
  await space.quaffi("-cffi", "-c++", "pot.h");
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
    await imageWith(["cffi"]),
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

async function compile() {
  await space.quaffi(...input("vulkan"));
  await space.quaffi(...input("gtk"));
  await space.quaffi("-cffi", "-c++", "-module", "box2d", "-bind", "*/box2d/*", "box2d/box2d.h");
  const image = await imageWith(["cffi-libffi"]);
  const rows = [["vulkan.lisp"], ["gtk.lisp"], ["box2d.lisp", "box2d-clos.lisp"]].map((files) => {
    space.write({
      "compile.lisp": files.map((file) => `(load (compile-file "${file}" :verbose nil :print nil))`).join("\n"),
    });
    const { seconds, megabytes } = timed(["sbcl", "--core", image, "--script", "compile.lisp"], space.dir);
    return [files.join(", "), fixed(seconds, 1), fixed(megabytes, 0)];
  });
  printTable(["Compiled and loaded", "s", "Peak, MB"], rows);
}

const PARTS = { headers, scaling, calls, compile };
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]();
} finally {
  space.remove();
}
