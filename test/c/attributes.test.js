// Attributes and pragmas that change a symbol, a call or a layout, with the compiler that has each.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { expectLisp } from "../support/lisp.js";
import { root, workspace } from "../support/workspace.js";

const unbound = (stderr) => stderr.match(/(?<=')[^']+(?=' is not bound)/g) ?? [];
const complaints = (stderr) => stderr.match(/(?<=error: quaffi found that ).*/g);
const build = (space, cc, ...args) => space.mustRun(cc, ["-shared", "-fPIC", "-o", "libtest.so", ...args]);

for (const cc of ["gcc", "clang"]) {
  test(`__has_attribute answers as ${cc} does for every attribute that is listed`, async (t) => {
    const table = readFileSync(join(root, "src/frontend/attributes.ts"), "utf8");
    const names = table.match(/(?<=(both|gcc|clang): ["`])[^"`]+/g).flatMap((list) => list.trim().split(/\s+/));
    t.true(names.length > 300);
    const header = names.map(
      (name) => `#if __has_attribute(${name})\n#define HAS_${name} 1\n#else\n#define HAS_${name} 0\n#endif\n`,
    );
    const space = workspace(t, { "m.h": header.join("") });
    const { stderr } = await space.run("quaffi", ["-cffi", "-verify", "-cc", cc, "m.h"]);
    t.is(complaints(stderr), null);
    t.regex(stderr, new RegExp(`confirms ${names.length} facts`));
  });

  test(`each pragma changes a layout just if it does for ${cc}`, async (t) => {
    const regions = [
      ["GCC push_options", 'GCC optimize("pack-struct", "short-enums")', "GCC pop_options"],
      ['GCC optimize("-fpack-struct")', "GCC reset_options"],
      ["ms_struct on", "ms_struct off"],
      ["options align=packed", "options align=reset"],
      ["align=packed", "align=natural", "align=reset", "align=reset"],
      ["clang attribute push (__attribute__((ms_struct)), apply_to = record)", "clang attribute pop"],
      ["scalar_storage_order little-endian", "scalar_storage_order default"],
    ];
    const header = regions
      .flat()
      .map(
        (pragma, i) =>
          `#pragma ${pragma}\nstruct s${i} { char c; int i; char a : 1; int b : 1; }; enum e${i} { E${i} };\n`,
      );
    const space = workspace(t, { "m.h": header.join("") });
    const { stderr } = await space.run("quaffi", ["-cffi", "-verify", "-Werror", "-cc", cc, "m.h"]);
    t.regex(stderr, /^[^\n]*confirms \d+ facts[^\n]*\n$/);
  });

  test(`Lisp reaches the symbols that ${cc} does`, async (t) => {
    const space = workspace(t, {
      "m.h": `int edition(void), newest(void), renamed(void), aliased(void), total(int count, ...);
        extern int level;
        __asm__(".symver edition, edition@OLD\\n" ".symver level,level@OLD; .symver total,total@OLD");
        __asm__(".symver newest,edition@NEW");
        #define REAL_NAME second
        #pragma redefine_extname renamed REAL_NAME
        __asm__(".set aliased, second");\n`,
      "m.c": `int first(void) { return 1; } int second(void) { return 2; } int level1 = 1, level2 = 2;
        int renamed(void) { return 0; } int aliased(void) { return 0; }
        __asm__(".symver first,edition@OLD; .symver second,edition@@NEW; .symver first,total@OLD");
        __asm__(".symver level1,level@OLD; .symver level2,level@@NEW");`,
      "m.map": "OLD { global: *; };\nNEW { } OLD;\n",
    });
    const { stderr } = await space.quaffi("-cffi", "-verify", "-Werror", "-cc", cc, "m.h");
    t.regex(stderr, /confirms 12 facts/);
    await build(space, "gcc", "m.c", "-Wl,--version-script=m.map");
    await expectLisp(t, space, ["m.lisp"], {
      "(list (edition) (newest) level (total 1 :int 2))": "(1 2 1 1)",
      "(list (renamed) (aliased))": "(2 2)",
    });
    const other = await space.quaffi("-uffi", "-cc", cc, "m.h");
    t.deepEqual(unbound(other.stderr), ["edition", "newest", "total", "level"]);
  });

  test(`-verify names each symbol that differs for ${cc}`, async (t) => {
    const space = workspace(t, {
      "m.h": `int pinned(void), same(void) __asm__("other");
        #ifdef QUAFFI
        extern int labelled;
        #else
        extern int labelled __asm__("labelled64");
        __asm__(".symver pinned,pinned@V1");
        #endif\n`,
    });
    const { stderr } = await space.run("quaffi", ["-cffi", "-verify", "-cc", cc, "m.h"]);
    t.deepEqual(complaints(stderr), [
      "'pinned' has the symbol 'pinned', but the C compiler uses 'pinned@V1' [verify]",
      "'labelled' has the symbol 'labelled', but the C compiler uses 'labelled64' [verify]",
    ]);
  });

  test(`a wrapper gets the instruction sets of its function, and goes if ${cc} cannot make its code`, async (t) => {
    const [push, pop] =
      cc === "gcc"
        ? ['GCC push_options\n#pragma GCC target("sse4.2")', "GCC pop_options"]
        : ['clang attribute push (__attribute__((target("sse4.2"))), apply_to = function)', "clang attribute pop"];
    const space = workspace(t, {
      "m.h": `#define INLINE static inline __attribute__((always_inline))
        #pragma ${push}
        INLINE unsigned crc(unsigned char byte) { return __builtin_ia32_crc32qi(0, byte); }
        #pragma ${pop}
        INLINE int immediate(int n) { __asm__("# %0" : : "i"(n)); return n; }
        INLINE int plain(int n) { return n; }\n`,
    });
    const { stderr } = await space.quaffi("-cffi", "-cwrap", "-cc", cc, "m.h");
    t.deepEqual(unbound(stderr), ["immediate"]);
    t.regex(space.read("m_wrap.c"), /^EXPORT int _wrap_plain/m);
    await build(space, cc, "m_wrap.c");
    await expectLisp(t, space, ["m.lisp"], { "(list (crc 1) (plain 2))": "(4067132163 2)" });
  });
}

test("-verify reads the symbols of every target", async (t) => {
  const space = workspace(t, { "m.h": "int plain(void);\nextern int count;\n" });
  for (const target of ["aarch64-linux", "i386-linux", "arm64-macos", "x86_64-windows"])
    t.regex((await space.quaffi("-cffi", "-verify", "-target", target, "m.h")).stderr, /confirms 4 facts/, target);
});

test("a record is left out just if GCC reverses its bytes, and -verify sees a flag that does", async (t) => {
  const space = workspace(t, {
    "m.h": `#define ORDER(which) __attribute__((scalar_storage_order(#which)))
      #pragma scalar_storage_order big-endian
      struct wire { int length; };
      struct ORDER(little-endian) stated { int length; };
      #pragma scalar_storage_order default
      struct host { char tag; short words[2][2]; };
      typedef struct host ORDER(big-endian) swapped;
      struct holder { swapped inner; };\n`,
  });
  t.deepEqual(unbound((await space.quaffi("-cffi", "-verify", "m.h")).stderr), ["struct wire", "struct holder"]);
  t.deepEqual(unbound((await space.quaffi("-cffi", "-verify", "-cc", "clang", "m.h")).stderr), []);
  const { stderr } = await space.run("quaffi", ["-cffi", "-verify", "-cc", "gcc -fsso-struct=big-endian", "m.h"]);
  t.deepEqual(
    complaints(stderr).map((text) => text.split(",")[0]),
    ["'struct host' has its members in little-endian order"],
  );
});

test("Clang's other ways to call a function go through the glue", async (t) => {
  const functions = [
    ["int sized(void *const p __attribute__((pass_object_size(0))), int n)", "n"],
    ["int dynamic(void *const p __attribute__((pass_dynamic_object_size(0))), int n)", "n"],
    ["int __attribute__((regcall)) in_registers(int a, int b)", "a - b"],
    ["int __regcall by_keyword(int a, int b)", "a - b"],
    ["int __attribute__((swiftcall)) swift(int a, void *self __attribute__((swift_context)), int b)", "a - b"],
    ["int __attribute__((overloadable)) mangled(int a)", "-a"],
    ["void __attribute__((preserve_most)) careful(int *a)", "(void)(*a = 8)"],
  ];
  const space = workspace(t, {
    "m.h": `${functions.map(([head]) => `${head};\n`).join("")}
      typedef void __attribute__((preserve_most)) (*careful_callback)(void);
      struct far { int __attribute__((address_space(270))) *narrow; int after; };\n`,
    "m.c": functions.map(([head, value]) => `${head} { return ${value}; }\n`).join(""),
  });
  const leftOut = ["define_careful_callback", "struct far"];
  const direct = await space.quaffi("-cffi", "-v", "-verify", "-cc", "clang", "m.h");
  t.deepEqual(unbound(direct.stderr), [
    "sized",
    "dynamic",
    "in_registers",
    "by_keyword",
    "swift",
    "mangled",
    ...leftOut,
  ]);
  t.deepEqual(unbound((await space.quaffi("-cffi", "-cwrap", "-cc", "clang", "m.h")).stderr), leftOut);
  await build(space, "clang", "m.c", "m_wrap.c");
  await expectLisp(t, space, ["m.lisp"], {
    "(list (sized (cffi:null-pointer) 5) (dynamic (cffi:null-pointer) 6))": "(5 6)",
    "(list (in_registers 9 2) (by_keyword 9 3) (swift 9 (cffi:null-pointer) 4))": "(7 6 5)",
    "(mangled 1)": "-1",
    "(cffi:with-foreign-object (p :int) (careful p) (cffi:mem-ref p :int))": "8",
  });
});
