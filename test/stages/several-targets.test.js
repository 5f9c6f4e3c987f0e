// One output for several targets, and what happens when bindings are loaded on a platform that they are not for.
import test from "ava";
import { generate } from "../../dist/index.js";
import { project } from "../support/installed.js";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

const TARGETS = ["x86_64-linux", "aarch64-linux", "arm64-macos", "x86_64-windows"];
const flagsFor = (targets) => targets.flatMap((target) => ["-target", target]);

const HEADER = `#ifdef __aarch64__
  #define LANES 4
  struct meter { long spare; int id; };
  static inline int tenfold(void) { return LANES * 10; }
  #else
  #define LANES 8
  struct meter { char level; int id; };
  static inline long tenfold(void) { return LANES * 10; }
  #endif
  #ifdef _WIN32
  int only_windows(void);
  #endif
  enum colour { C0, C1, C2, C3, C4, C5, C6, C7, C8, WORD = sizeof(long) * 10 };
  int shared_by_all(int x);
  enum { A_NAME_SO_LONG_THAT_THE_EXPORTS_FILL_A_COLUMN, ANOTHER_NAME, A_THIRD_NAME };
`;

/** Loads a file as if on another platform, and gives the messages of its warnings and continued errors. */
const PRETEND = `(defun load-as (features file &aux said)
  (let ((*features* (append features (set-difference *features* '(:x86-64 :x86_64 :linux)))))
    (handler-bind ((error (lambda (error) (push (list (type-of error) (princ-to-string error)) said) (continue error)))
                   (simple-warning (lambda (warning) (push (princ-to-string warning) said) (muffle-warning warning))))
      (load file)))
  said)`;

/** A workspace with the driver's files for the options. */
function generated(t, sources, options) {
  const space = workspace(t, { ...sources, "pretend.lisp": PRETEND });
  const { files, messages } = generate(space.path(Object.keys(sources)[0]), { check: false, ...options });
  t.deepEqual(messages, []);
  space.write(Object.fromEntries(files.map(({ path, contents }) => [path, contents])));
  return space;
}

test("what the targets share is written once, and this machine gets its own forms and glue", async (t) => {
  const target = TARGETS.toReversed();
  const space = generated(t, { "m.h": HEADER }, { cffi: true, cwrap: true, package: "m", target });
  for (const once of ['"shared_by_all"', "(:C3 3)", "(cl:export"])
    t.is(space.read("m.lisp").split(once).length, 2, once);
  space.write({ "m.c": "int shared_by_all(int x) { return x + 1; }\n" });
  await space.buildLibrary("m.c", "m_wrap.c");
  await expectLisp(t, space, ["m.lisp"], {
    "(list m:lanes (m:tenfold) (m:shared_by_all 1) (cffi:foreign-enum-value 'm:colour :word))": "(8 80 2 80)",
    "(cffi:foreign-slot-offset '(:struct m:meter) 'm:id)": "4",
    '(find-symbol "ONLY_WINDOWS" :m)': "nil; nil",
  });
});

const INTERFACE = `%module m
  %{
  #include "m.h"
  %}
  #ifdef __APPLE__
  %insert("lisphead") %{
  ;; A comment with a ( in it.
  #+no-such-lisp (cl:defvar *absent*)
  (cl:defvar *odd* '(#\\( #\\" |a ) b| "a \\"

  )" . #(1 2))) #| ( #| nested |# |#
  (cl:defvar *second* \`(1 ,@'(2)))
  %}
  #endif
  %include "m.h"
`;

const CLASSES = `${HEADER.replaceAll("LANES", "WIDTH")}
  struct Shape {
    virtual ~Shape();
    long area(char unit) const;
  #ifndef __aarch64__
    long area(double scale, int sides) const;
  #endif
  };
`;

const FORMS_OF = `(defun forms-of (file feature)
  "What the reader makes of a file, without the forms that name the targets or are empty."
  (let ((*features* (cons feature (remove :m/x86_64-linux *features*))) (*package* (find-package :m)))
    (with-open-file (stream file)
      (loop for form = (read stream nil stream) until (eq form stream)
            for text = (prin1-to-string form)
            unless (or (equal form '(progn)) (search "CHECK-TARGET" text) (search "SELECT-TARGET" text)) collect text))))`;

const MACROS = [
  ["-D__x86_64__", "-D__linux__"],
  ["-D__aarch64__", "-D__linux__"],
  ["-D__aarch64__", "-D__APPLE__"],
  ["-D_M_X64", "-D_WIN32"],
];

test("each target reads in the merged files just what it would have been given alone", async (t) => {
  const options = { cffi: true, "c++": true, package: "m", check: false };
  const space = generated(t, { "m.i": INTERFACE, "m.h": CLASSES }, { ...options, target: TARGETS });
  const preprocessed = async (file, macros) => {
    const input = space.read(file).replace(/^\s*#\s*include.*/gm, "");
    return (await space.mustRun("gcc", ["-E", "-P", "-w", "-undef", "-xc++", ...macros, "-"], { input })).stdout;
  };
  const expectations = {};
  for (const [index, target] of TARGETS.entries()) {
    const { files } = generate(space.path("m.i"), { ...options, target, outdir: target });
    space.write(Object.fromEntries(files.map(({ path, contents }) => [path, contents])));
    t.is(await preprocessed("m_wrap.cxx", MACROS[index]), await preprocessed(`${target}/m_wrap.cxx`, MACROS[index]));
    for (const file of ["m.lisp", "m-clos.lisp"]) {
      const forms = (path) => `(forms-of "${path}" :m/${target})`;
      expectations[`(mismatch ${forms(file)} ${forms(`${target}/${file}`)} :test #'equal)`] = "nil";
    }
  }
  space.write({ "forms.lisp": FORMS_OF });
  await expectLisp(
    t,
    space,
    { files: ["forms.lisp"], preload: ["m.lisp", "m-clos.lisp"], allowedWarnings: /alien/ },
    expectations,
  );
});

test("another platform is an error that can be continued, or a warning if no target was named", async (t) => {
  const header = "#define WORD sizeof(long)\n";
  const space = generated(t, { "m.h": header }, { cffi: true, target: ["i386-linux", "arm64-macos"], package: "m" });
  const { files } = generate({ path: "plain.h", text: header }, { cffi: true, package: "plain" });
  space.write({ "plain.lisp": files[0].contents });
  await expectLisp(t, space, ["pretend.lisp", "plain.lisp"], {
    '(load-as \'(:x86-64 :freebsd) "m.lisp")':
      /^\(\(quaffi:wrong-target\s+"the bindings of m are for i386-linux, arm64-macos, and this is x86_64-freebsd/i,
    '(symbol-value (find-symbol "WORD" :m))': "4",
    "(delete-package :m)": "t",
    '(load-as \'(:arm64 :darwin) "m.lisp")': "nil",
    '(eval (find-symbol "WORD" :m))': "8",
    '(load-as \'(:x86-64 :win32) "plain.lisp")':
      /^\("the bindings of plain are for \w+-linux, and this is x86_64-windows/i,
  });
});

for (const [language, lisp, file] of [
  ["clisp", "clisp", "m.lisp"],
  ["uffi", "sbcl", "m.cl"],
]) {
  test(`-${language} finds its platform with no help from CFFI`, async (t) => {
    const target = ["i386-linux", "x86_64-windows", "x86_64-linux", "aarch64-linux"];
    const space = generated(t, { "m.h": "#define WORD sizeof(long)\n" }, { [language]: true, target });
    await expectLisp(t, space, { files: [file], lisp, systems: lisp === "sbcl" ? ["uffi"] : [] }, { "m:word": "8" });
  });
}

test("a system checks its platform before it looks for its libraries", async (t) => {
  const options = { cffi: true, asdf: true, library: ["absent"], target: "x86_64-windows" };
  const space = generated(t, { "m.h": "int f(void);\n" }, options);
  await expectLisp(t, space, [], {
    '(progn (asdf:load-asd (truename "m.asd")) (asdf:load-system "m"))':
      /^error: .*are for x86_64-windows, and this is/is,
  });
});

test("each target has its own compiler, folders and libraries, and make writes the driver's bytes", async (t) => {
  const own = ["-Iwide -DBONUS=1", '-cc "clang -O1" -Inarrow -DBONUS=2 -library other'];
  const targets = ["x86_64-linux", "arm64-macos"];
  const space = project(t);
  space.write({
    "m.h": "#include <size.h>\n#define TOTAL (SIZE + BONUS)\n#ifdef __clang__\nint from_clang(void);\n#endif\n",
    "wide/size.h": "#define SIZE 100\n",
    "narrow/size.h": "#define SIZE 200\n",
    Makefile: `QUAFFI_TARGETS = ${targets.join(" ")}
      ${targets.map((target, i) => `QUAFFI_FLAGS_${target} = ${own[i]}`).join("\n")}
      QUAFFI_BACKEND_FLAGS = -asdf
      include $(shell quaffi -print-makefile)\n`,
  });
  const flags = flagsFor(targets.map((target, i) => `${target} ${own[i]}`));
  await space.quaffi("-cffi", "-asdf", ...flags, "-outdir", "driver", "-MMD", "-save-ir", "ir", "m.h");
  t.regex(space.read("driver/m.lisp"), /x86_64-linux\n.*TOTAL 101\)\n\n#\+m\/arm64-macos\n.*TOTAL 202\)/);
  t.regex(space.read("driver/m.lisp"), /#\+m\/arm64-macos\n.*"from_clang"/);
  t.regex(space.read("driver/m.asd"), /#\+m\/arm64-macos[^#]*"libother"/);
  t.regex(space.read("driver/m.d"), /wide\/size\.h.*narrow\/size\.h/s);
  t.true(space.has("ir/arm64-macos/0-parse.ir"));
  t.is((await space.sh("make -s m.lisp m.asd")).status, 0);
  for (const file of ["m.lisp", "m.asd"]) t.is(space.read(file), space.read(`driver/${file}`));
  t.is((await space.sh("make -q m.lisp")).status, 0);
  const { stdout } = await space.sh("make -n -W narrow/size.h m.lisp");
  t.deepEqual(stdout.match(/(?<=-o )\S+parse\.ir/g), ["m.arm64-macos.parse.ir"]);
});

test("a message is given once, and names its targets unless it is for all", (t) => {
  const text = "#warning all\n#ifdef __aarch64__\n#warning some\n#endif\n";
  const { messages } = generate({ path: "m.h", text }, { cffi: true, target: TARGETS });
  t.is(messages.length, 2);
  t.regex(messages[0].text, /all$/);
  t.regex(messages[1].text, /some \(for aarch64-linux, arm64-macos\)$/);
});

test("targets that cannot be combined are refused", (t) => {
  const complaint = (text, target, plan) => {
    const { ok, messages } = generate({ path: "m.i", text }, { cffi: true, target }, plan);
    return ok ? "" : messages.at(-1).text;
  };
  const two = ["x86_64-linux", "arm64-macos"];
  const apple = (line) => `#ifdef __APPLE__\n${line}\n#endif\n`;
  t.regex(complaint("", ["x86_64-mingw", "x86_64-pc-windows-msvc"]), /are one platform to Lisp/);
  t.regex(complaint("", ["x86_64-linux -package p"]), /^in -target '.*': unknown option '-package'/);
  t.regex(complaint(apple("%module other"), two), /'m' and 'other' are not one module/);
  t.regex(complaint(apple('%insert("lisphead") %{ (open %}'), two), /Lisp for arm64-macos is not whole forms/);
  t.regex(complaint(apple("#error no"), two), /no \(for arm64-macos\)$/);
  const backends = [{ name: "plain", summary: "", run: () => [] }];
  t.regex(complaint("", two, { backends }), /'plain' takes only one target/);
});
