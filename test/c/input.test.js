// Files as people save them, input past the limits, and text that tries to be code.
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import test from "ava";
import { decodeModule, encodeModule, generate, Primitive, problemWith, Type } from "quaffi";
import { expectLisp } from "../support/lisp.js";
import { PAST_A_LIMIT, repeated } from "../support/past-limits.js";
import { manifest, workspace } from "../support/workspace.js";

const HEADER = "/** Größe */\nint area(int w); // note\n#define WIDTH (2 + \\\n  3)\n";

test("encodings and line ends do not change the bindings", async (t) => {
  const utf16 = Buffer.from(HEADER, "utf16le");
  // The second byte of this Shift-JIS character is a backslash.
  const japanese = Buffer.concat([
    Buffer.from("// "),
    Buffer.from([0x82, 0xb1, 0x82, 0xcc, 0x95, 0x5c]),
    Buffer.from("\n"),
  ]);
  const variants = {
    mark: `\ufeff${HEADER}`,
    crlf: HEADER.replaceAll("\n", "\r\n"),
    cr: HEADER.replaceAll("\n", "\r"),
    "form feed é": `\f${HEADER.trimEnd()}`,
    latin1: Buffer.from(HEADER, "latin1"),
    mixed: Buffer.concat([Buffer.from("// é\n", "latin1"), Buffer.from(HEADER)]),
    utf16: Buffer.concat([Buffer.from([0xff, 0xfe]), utf16]),
    utf32: Buffer.from(Uint32Array.from(HEADER, (character) => character.codePointAt(0)).buffer),
    "stray zero": `${HEADER}\0\n`,
    utf16be: Buffer.from(utf16).swap16(),
  };
  const space = workspace(t, {
    "clean/h.h": HEADER,
    "sjis/h.h": Buffer.concat([japanese, Buffer.from("int kept(void);\n")]),
  });
  const bindings = (folder) => generate(space.path(`${folder}/h.h`), { cffi: true }).files[0].contents;
  const clean = bindings("clean");
  t.regex(clean, /"Größe"[\s\S]*WIDTH 5/);
  for (const [folder, contents] of Object.entries(variants)) {
    space.write({ [`${folder}/h.h`]: contents });
    t.is(bindings(folder), clean, folder);
  }
  t.regex(bindings("sjis"), /defcfun \("kept"/);
});

test("a little Shift-JIS is told from Windows-1252", (t) => {
  const texts = {
    "\x95\x5c": "表",
    "ID\x92l": "ID値",
    "\xc3\xbd\xc4": "ﾃｽﾄ",
    "x\x83\x5cs": "xソs",
    "\xe9l\xe8ve": "élève",
    "l\x92\xe9tat": "l’état",
    "\xc4\xd6\xdc": "ÄÖÜ",
    "\x80 \x93ok\x94": "€ “ok”",
  };
  for (const [bytes, text] of Object.entries(texts)) {
    const space = workspace(t, { "m.h": Buffer.from(`/// ${bytes}\r\nint f(void);\r\n`, "latin1") });
    t.is(generate(space.path("m.h"), { cffi: true }).module.declarations[0]?.doc, text);
  }
});

/** What quaffi makes of a header with these bytes. */
function fromBytes(t, bytes, options = {}, name = "m.h") {
  const space = workspace(t, { [name]: Buffer.from(bytes, "latin1") });
  const { module, messages } = generate(space.path(name), { cffi: true, ...options });
  return { declarations: module?.declarations, docs: module?.declarations.map(({ doc }) => doc), messages };
}

const asUtf8 = (text) => Buffer.from(text).toString("latin1");

test("-encoding names a code page, and without it a guess that reaches the output is reported", (t) => {
  const samples = [
    ["cp1251", "\xc4\xe2\xe5\xf0\xfc", "Дверь"],
    ["GBK", "\xb4\xf2\xbf\xaa\xc3\xc5", "打开门"],
    // The first syllable is one that EUC-KR lacks.
    ["cp949", "\x8c\x63\xb9\xe6", "똠방"],
    ["windows-1252", "5 \x80", "5 €"],
  ];
  for (const [encoding, bytes, text] of samples) {
    const header = `/* \xa9\xa6 */\n/** ${bytes} */\nint f(void);\n`;
    t.like(fromBytes(t, header, { encoding }), { docs: [text], messages: { length: 0 } }, encoding);
    t.like(fromBytes(t, header).messages, [{ code: "guessed-encoding", severity: "note", place: { line: 2 } }]);
    t.deepEqual(fromBytes(t, `/* ${bytes} */\nint f(void);\n`).messages, []);
    t.deepEqual(fromBytes(t, asUtf8("/** 門 é */ int f(void);"), { encoding }).docs, ["門 é"]);
  }
  t.deepEqual(fromBytes(t, "/** \xc4\xbf\xc2\xbc */ int f(void);", { encoding: "gbk" }).docs, ["目录"]);
  const reported = [
    ['#define NAME "\xc4\xe2"\n'],
    ["/** \xb4\xf2\xff */ int f(void);", { encoding: "gbk" }],
    ['%module m\n%insert("lisphead") %{ ; \xc4\xe2 %}\n', {}, "m.i"],
  ];
  for (const each of reported) t.like(fromBytes(t, ...each).messages, [{ code: "guessed-encoding" }]);
  for (const encoding of ["cp99999", "base64"])
    t.like(fromBytes(t, "", { encoding }).messages, [{ code: "usage", text: `unknown encoding '${encoding}'` }]);
});

test("a character that ends in the byte of a backslash joins no lines, or is reported", (t) => {
  const header = "// \xb4\xf2\xbf\xaa\xd5\x5c\nint kept(void);\n";
  t.like(fromBytes(t, header, { encoding: "gbk" }).declarations, [{ sourceName: "kept" }]);
  t.regex(fromBytes(t, header).messages[0].text, /hides the next line/);
});

test("a character constant in a code page has the compiler's value", async (t) => {
  const space = workspace(t, { "m.h": Buffer.from("#define ACUTE '\xe9'\n", "latin1") });
  t.regex((await space.quaffi("-cffi", "-verify", "-encoding", "latin1", "m.h")).stderr, /confirms/);
  t.regex(space.read("m.lisp"), /ACUTE (-23|233)\b/);
});

test("one stray byte does not change how the rest of a file is read", (t) => {
  const files = [
    [asUtf8("あいうえ"), "あいうえ"],
    [asUtf8("Größe"), "Größe"],
    ["\x82\xb1\x82\xcc\x95\x5c", "この表"],
    ["\xe9l\xe8ve", "élève"],
  ];
  for (const [bytes, text] of files) {
    for (const stray of ["\xff", "\x82x", "\xb1", "\xa0"]) {
      for (const gap of [" ", "\n"]) {
        const { docs } = fromBytes(t, `/* ${stray} */${gap}/** ${bytes} */ int f(void);\n`);
        t.deepEqual(docs, [text], JSON.stringify(stray + gap));
      }
    }
  }
});

test("an unclosed string is reported where it opens", (t) => {
  const first = (path, text) => generate({ path, text }, { cffi: true }).messages[0];
  const at = (severity, line, column) => ({ code: "unterminated", severity, place: { line, column } });
  t.like(first("m.h", 'int a(void);\nconst char *s = "abc;\n#define T "x"\n'), at("warning", 2, 17));
  t.like(first("m.h", '#define S "abc\n#define T "x"\n'), at("note", 1, 11));
  t.like(first("m.i", '%rename("new) f;\nint f(void);\n%rename("x") g;\nint g(void);\n'), at("error", 1, 9));
  t.is(first("m.i", '%feature("docstring") f "two\nlines";\nint f(void);\n'), undefined);
  t.is(first("m.i", '%define DOC(text) %feature("docstring") f text; %enddef\nDOC("two\nlines")\nint f();'), undefined);
  t.is(first("m.h", '#if 0\n5" wide\n#endif\n'), undefined);
});

test("an empty input is pointed out", (t) => {
  t.like(fromBytes(t, "\n").messages, [{ severity: "note", text: "this file is empty" }]);
});

test("the comment after a macro is its documentation", (t) => {
  const text = "#define A 1 /**< First. */\n#define B 2 ///< Second.\n";
  t.regex(generate({ path: "m.h", text }, { cffi: true }).files[0].contents, /A 1 "First\."[\s\S]*B 2 "Second\."/);
});

test("a backslash in a name is a folder, and a name in the wrong case is pointed out", async (t) => {
  const space = workspace(t, {
    "sub/Api.h": "int f(void);",
    "a.i": '%include "sub\\Api.h"',
    "b.i": '%include "SUB/api.h"',
  });
  await space.quaffi("-cffi", "a.i");
  t.regex(space.read("a.lisp"), /defcfun \("f"/);
  t.regex((await space.run("quaffi", ["-cffi", "b.i"])).stderr, /'sub\/Api.h' exists, and differs only in case/);
});

test("input past a limit is refused with its place and the limit's name, and earlier output stays", async (t) => {
  const space = workspace(t, { "m.lisp": "earlier" });
  for (const [name, [text, limit]] of Object.entries(PAST_A_LIMIT)) {
    space.write({ [name]: text });
    const { status, stderr } = await space.run("quaffi", [
      "-cffi",
      "-module",
      "m",
      ...(name.endsWith("pp") ? ["-c++"] : []),
      name,
    ]);
    t.is(status, 1, name);
    t.regex(stderr, new RegExp(`^${name}:\\d+:\\d+: error: .*${limit.source}.*\\[limit\\]`));
  }
  t.is(space.read("m.lisp"), "earlier");
});

test("-nostep-limit lets a small input take more steps", (t) => {
  const text = `${PAST_A_LIMIT["nothing.h"][0].replace(/(A18\n){190}$/, "")}int f(void);`;
  t.regex(generate({ path: "m.h", text }, { cffi: true }).messages[0].text, /steps of preprocessing/);
  t.regex(generate({ path: "m.h", text }, { cffi: true, "step-limit": false }).files[0].contents, /defcfun \("f"/);
});

test("a brace that is never closed is pointed out, unless it only opens extern C", (t) => {
  const messages = (text) => generate({ path: "m.h", text }, { cffi: true, "c++": true, check: false }).messages;
  t.like(messages("int f();\nnamespace a {\nint g();\n"), [
    { severity: "error", code: "unterminated", place: { line: 2, column: 13 } },
  ]);
  t.deepEqual(messages('extern "C" {\nint g();\n'), []);
});

test("one using-directive, said ten thousand times, finds its names", (t) => {
  const text = `namespace a { typedef short T; }\n${"using namespace a;\n".repeat(10_000)}T f();\n`;
  t.regex(generate({ path: "m.h", text }, { cffi: true, "c++": true }).files[0].contents, /_wrap_f.*:short/);
});

test("a long chain of macros has its values", (t) => {
  const text = `#define M0 1\n${repeated(2000, (i) => `#define M${i + 1} (M${i} + 1)\n`)}#define S_(x) #x\n#define S(x) S_(x)\n#define TEXT S(M2)\n`;
  const { contents } = generate({ path: "m.h", text }, { cffi: true }).files[0];
  t.true(contents.includes("(cl:defconstant M2000 2001)"));
  t.true(contents.includes('TEXT "((1 + 1) + 1)"'));
});

test("a chain of aliases has its value, and so has a macro that is used in a type", (t) => {
  const text = `#define M0 (3)\n${repeated(6000, (i) => `#define M${i + 1} M${i}\n`)}#define SIZE sizeof(short[M2])\n`;
  const { contents } = generate({ path: "m.h", text }, { cffi: true }).files[0];
  t.regex(contents, /M6000 3\)\s+\(cl:defconstant SIZE 6\)/);
});

test("forty diamonds of virtual bases, one on another, are bound", (t) => {
  const diamond = (i) =>
    `struct L${i} : virtual A${i} {}; struct R${i} : virtual A${i} {}; struct A${i + 1} : L${i}, R${i} {};\n`;
  const text = `struct A0 { virtual void f(); };\n${repeated(40, diamond)}`;
  const { files } = generate({ path: "m.h", text }, { cffi: true, "c++": true });
  t.regex(files.find(({ path }) => path.endsWith("-clos.lisp")).contents, /register-base 'm-clos::a-40 'm-clos::r-39/);
});

test("a nameless static member and a callback's Lisp name leave the IR valid", async (t) => {
  const space = workspace(t, {
    "m.i": '%callback("%s;cb");\n%inline %{ inline int f() { return 1; } %}\n%nocallback;\nstruct S { static int; };\n',
  });
  await space.quaffi("-cffi", "-c++", "-save-ir", ".", "m.i");
  const { declarations } = decodeModule(readFileSync(space.path("5-overload.ir")));
  t.true(declarations.some(({ bindingName }) => bindingName === "f;cb"));
});

test("a class with no name that inherits constructors leaves the IR valid", (t) => {
  const text = "struct Base { explicit Base(double); };\nstruct : Base { using Base::Base; } only(1);\n";
  t.is(problemWith(generate({ path: "m.h", text }, { cffi: true, "c++": true, check: false }).module), undefined);
});

test("a vector of what has no size is left out", (t) => {
  const text = "enum e quad __attribute__((vector_size(16)));\n";
  const { messages } = generate({ path: "m.h", text }, { cffi: true, cwrap: true });
  t.like(messages, [{ code: "incomplete-type" }]);
});

test("IR in which a plain field starts inside a byte is refused", (t) => {
  const { module } = generate({ path: "m.h", text: "struct s { char a, b; };\n" }, { cffi: true });
  module.declarations[0].record.members[1].field.offsetBits = 9;
  t.throws(() => decodeModule(encodeModule(module)), { message: /has a field inside a byte/ });
});

test("of two kinds in one message the later stands, and a string has to be UTF-8", (t) => {
  const { module } = generate({ path: "m.h", text: "/** é */ typedef int t;\n" }, { cffi: true });
  const [decl] = module.declarations;
  decl.typedef.type = new Type({ primitive: Primitive.INT, unknown: "later" });
  const bytes = Buffer.from(encodeModule(module));
  t.like(decodeModule(bytes).declarations, [{ doc: "é", typedef: { type: { primitive: null, unknown: "later" } } }]);
  bytes[bytes.indexOf("later")] = 0xff;
  t.throws(() => decodeModule(bytes), { message: /damaged/ });
});

test("every stage refuses IR that is cut short, empty, foreign, cyclic or newer", async (t) => {
  const space = workspace(t, { "m.h": "typedef int a; typedef a b; b f(void);" });
  const { bytes } = await space.mustRun("quaffi-parse", ["m.h"]);
  const cyclic = decodeModule(bytes);
  cyclic.declarations[0].typedef.type = new Type({ named: cyclic.declarations[1].id });
  const bad = [
    [bytes.subarray(0, -3), /cut short/],
    ["", /is empty/],
    ["int f(void);", /not quaffi IR/],
    [encodeModule(cyclic), /stage 'parse' wrote is not valid: '[ab]' is defined in terms of itself/],
    [Buffer.concat([Buffer.from([8, 99]), bytes.subarray(2)]), /format version 99/],
  ];
  const stages = Object.keys(manifest.bin).filter(
    (name) => !["quaffi", "quaffi-swig", "quaffi-parse", "quaffi-ir"].includes(name),
  );
  for (const [index, stage] of stages.entries()) {
    // The first stage gets every kind, and the others take turns, since all share one reader.
    for (const [input, message] of index ? [bad[index % bad.length]] : bad) {
      const { status, stderr } = await space.run(stage, [], { input });
      t.is(status, 1, stage);
      t.regex(stderr, message);
    }
  }
});

test("text from a header stays text in Lisp", async (t) => {
  const space = workspace(t, {
    "m.h": `/** " |# \\ #.(error "doc") */ int f(void) __asm__("f\\") #.(error \\"label\\") (\\"");
      #define SLY "\\") #.(error \\"string\\")"
      struct odd { char a[sizeof("\\n#.(error 1)") + unknown]; };`,
  });
  await space.quaffi("-cffi", "m.h");
  t.regex(space.read("m.lisp"), /^;; 'struct odd' is not bound/m);
  space.write({ "read.lisp": '(defun forms () (with-open-file (in "m.lisp") (loop while (read in nil) count t)))' });
  await expectLisp(t, space, ["read.lisp"], { "(plusp (forms))": "t" });
});

test("a module's name cannot send a file out of the output folder", async (t) => {
  const space = workspace(t, { "m.i": '%module "../escaped"\nint f(void);' });
  const { status, stderr } = await space.run("quaffi", ["-cffi", "-outdir", "out", "m.i"]);
  t.is(status, 1);
  t.regex(stderr, /outside the output folder/);
  t.false(space.has("escaped.lisp"));
});

test("when one output cannot be written, no other is replaced", async (t) => {
  const space = workspace(t, { "m.h": "static inline int f(void) { return 1; }", "m.lisp": "earlier" });
  const full = await space.run("quaffi", ["-cffi", "-cwrap", "-o", "/dev/full", "m.h"]);
  t.regex(full.stderr, /no space left on device/);
  mkdirSync(space.path("m_wrap.c"));
  t.regex((await space.run("quaffi", ["-cffi", "-cwrap", "m.h"])).stderr, /^m_wrap.c: error: cannot write/);
  t.is(space.read("m.lisp"), "earlier");
  t.deepEqual(readdirSync(space.dir).sort(), ["m.h", "m.lisp", "m_wrap.c"]);
});
