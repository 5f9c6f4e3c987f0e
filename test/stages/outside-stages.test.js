// Passes and backends that are not quaffi's own: the SDK, the driver's options, and the examples.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import * as sdk from "../../dist/index.js";
import stripPrefix from "../../dist/stages/strip-prefix.js";
import { DIALECTS } from "../support/dialects.js";
import { project } from "../support/installed.js";
import { expectLisp } from "../support/lisp.js";
import { root, workspace } from "../support/workspace.js";

const examples = join(root, "examples/stages");
const pass = (name, body) => `export default { name: "${name}", run(module, context) { ${body} } };\n`;
const M = { "m.h": "int f(int n);\n" };

test("the SDK's types serve an outside project, and its compiled pass runs", async (t) => {
  const space = project(t, {
    ...M,
    // As npm init leaves it. The compiled pass then reaches the SDK through require.
    "package.json": '{ "type": "commonjs" }',
    "tsconfig.json": JSON.stringify({
      compilerOptions: { strict: true, module: "nodenext", target: "es2022", types: [] },
      include: ["*.ts"],
    }),
    "count.ts": `import { addDeclaration, annotate, ConstantDecl, definePass, findDeclarations, generate, Primitive, primitiveType, Status, testPass, Value } from "quaffi";
      const pass = definePass({
        name: "count",
        summary: "",
        options: { as: { kind: "string", summary: "" } },
        run(module, { options, types }) {
          const name: string = options.as ?? "COUNT";
          const count = module.declarations.filter((decl) => decl.status === Status.BOUND).length;
          const constant = new ConstantDecl({ type: primitiveType(Primitive.INT), value: new Value({ integer: String(count) }) });
          annotate(addDeclaration(types, { sourceName: name, constant }), "test.made", "yes");
          // @ts-expect-error: there is no such option
          options.other;
          // @ts-expect-error: a name is text
          findDeclarations(module, "absent").map((decl) => (decl.bindingName = 1));
        },
      });
      export default pass;
      export const uses = (): [string, boolean] => [testPass(pass, "", { as: "N" }).lisp, generate("m.h", { cffi: true }).ok];\n`,
  });
  cpSync(examples, space.dir, { recursive: true });
  await space.mustSh("tsc; quaffi -cffi -pass 'count.js -as TOTAL' m.h");
  t.regex(space.read("m.lisp"), /\(cl:defconstant TOTAL 1\)/);
});

test("the library runs the pipeline, and tests a pass on a string", (t) => {
  const source = "int db_open(void); int db_close(void); int close(int); enum { DB_OK, DB_2D };";
  const { module, messages, lisp } = sdk.testPass(stripPrefix, source, { prefix: ["db_", "DB_"] });
  t.deepEqual(
    sdk.declarations(module).flatMap(({ bindingName }) => bindingName || []),
    ["open", "db_close", "close", "OK", "DB_2D"],
  );
  t.deepEqual(
    messages.map(({ code }) => code),
    ["prefix-kept"],
  );
  t.regex(lisp, /\("db_open" open\)/);
  t.throws(() => sdk.testPass(stripPrefix, source), { message: /needs -prefix/ });
  const failed = sdk.generate("absent.h", { cffi: true });
  t.deepEqual([failed.ok, failed.files, failed.messages[0].code], [false, [], "missing-input"]);
});

test("a pass runs after feature and before overload, unless -passes says otherwise", async (t) => {
  const space = workspace(t, {
    ...M,
    // There is no node_modules here, as with a global install.
    "my pass.mjs": `import { definePass } from "quaffi";
      export default definePass({ name: "mine", run(module, { reporter }) { reporter.note("", module.stages.join()); } });`,
    "last.mjs":
      'export default { name: "last", run: (module) => [{ name: "stages", contents: module.stages.join() }] };',
  });
  const stages = async (...args) => {
    await space.quaffi("-backend", "last.mjs", ...args, "m.h");
    return space.read("stages");
  };
  t.is(await stages("-pass", "my pass.mjs", "-pass", "cat"), "parse,rename,ignore,typemap,feature,mine,cat,overload");
  t.is(
    await stages("-pass", "my pass.mjs", "-passes", "mine,overload,/bin/cat,rename"),
    "parse,mine,overload,cat,rename",
  );
  t.regex((await space.quaffi("-backend", "last.mjs", "-asdf", "m.h")).stderr, /-asdf belongs to another backend/);
  t.regex((await space.run("quaffi", ["-cffi", "-passes", "renam", "m.h"])).stderr, /did you mean 'rename'/);
});

test("a stage that fails is named, its input is kept, and earlier output stays", async (t) => {
  const space = project(t, {
    ...M,
    "m.lisp": "earlier",
    "crash.mjs": pass("crash", "module.absent.x;"),
    "invalid.mjs": pass("invalid", "module.declarations[0].function.signature = null;"),
    "late.mjs": pass("late", "return Promise.reject(1);"),
    "refuses.mjs": `import { InputError } from "quaffi";\n${pass("refuses", 'throw new InputError("mine", "not so");')}`,
    "escapes.mjs": pass("escapes", 'return [{ name: "../x", contents: "" }];'),
    "twice.mjs": pass("twice", 'return [{ name: "m.lisp", contents: "" }];'),
    "empty.mjs": "",
  });
  const failures = {
    "-pass crash.mjs": /the pass 'crash' crashed: .*\(at .*crash\.mjs:1\)/,
    "-pass invalid.mjs": /the pass 'invalid' wrote IR that is not valid: 'f' lacks a signature/,
    "-pass late.mjs": /the pass 'late' returned a promise/,
    "-pass false": /the pass 'false' ended with status 1/,
    "-pass 'head -c 20'": /the pass 'head' wrote IR that is not valid: the IR is cut short/,
    "-backend invalid.mjs": /the backend 'invalid' did not return a list/,
    "-pass refuses.mjs": /error: not so \[mine\]/,
    "-pass ./m.h": /cannot run '.\/m.h': permission denied/,
    "-pass empty.mjs": /default export is not a stage/,
    "-pass 'crash.mjs -x'": /for 'crash': unknown option '-x'/,
    "-backend escapes.mjs": /outside the output folder/,
    "-backend twice.mjs": /two outputs are both named 'm.lisp'/,
  };
  for (const [flags, message] of Object.entries(failures)) {
    const { status, stderr } = await space.sh(`quaffi -cffi ${flags} m.h`);
    t.is(status, flags.includes("-x") ? 2 : 1, flags);
    t.regex(stderr, message);
    t.notRegex(stderr, /\n +at /);
    if (!stderr.includes("[stage-failed]")) continue;
    const [, path] = /its input is kept in (.*)/.exec(stderr);
    t.truthy(sdk.decodeModule(readFileSync(path)).declarations[0].function.signature);
  }
  t.is(space.read("m.lisp"), "earlier");
});

test("check-errors needs no CFFI in another dialect", async (t) => {
  const space = project(t, {
    "c.h": "typedef enum { FINE, BROKEN } status; status plain(int code);\n",
    "c.c": "int plain(int code) { return code; }\n",
  });
  await space.buildLibrary("c.c");
  const { flags, options } = DIALECTS.CLISP;
  const pass = ["-pass", "quaffi:check-errors -type status"];
  await space.quaffi(...flags, ...pass, "-module", "m", "-library", space.path("libtest.so"), "c.h");
  await expectLisp(
    t,
    space,
    { ...options, files: ["m.lisp"] },
    { "(m:plain 0)": "0", "(m:plain 1)": /^error: plain failed with 1/ },
  );
});

test("check-errors wraps plain, glue, variadic and overloaded calls", async (t) => {
  const space = project(t, {
    "c.h": `typedef enum { FINE, BUSY, BROKEN } status;
      status plain(int code); status with_output(int code, int *OUTPUT); status sum(int count, ...); int unchecked(void);
      static inline status inlined(int code) { return (status)code; }\n`,
    "c.i": '%module c\n%include <typemaps.i>\n%{\n#include "c.h"\n%}\n%include "c.h"\n',
    "c.c": `#include <stdarg.h>\n#include "c.h"
      status plain(int code) { return code; } status with_output(int code, int *out) { *out = 9; return code; }
      status sum(int count, ...) { va_list l; va_start(l, count); int n = 0; while (count--) n += va_arg(l, int); va_end(l); return n; }
      int unchecked(void) { return 2; }\n`,
    "x.h": `inline int put(int n, int more = 0) { return n + more; } inline int put(const char *) { return -2; }
      struct File { int seek(int to) { return to; } };\n`,
  });
  await space.mustSh(`quaffi -cffi -cwrap -package c -pass 'quaffi:check-errors -type status -ok 0 -ok 1' c.i
    quaffi -cffi -c++ -package x -pass 'quaffi:check-errors -match put|seek -negative' x.h
    cc -c -fPIC -Wall -Werror c.c c_wrap.c`);
  await space.buildLibrary("x_wrap.cxx", "c.o", "c_wrap.o");
  await expectLisp(t, space, ["c.lisp", "x.lisp", "x-clos.lisp"], {
    "(list (c:plain 0) (c:plain 1) (c:inlined 0) (c:unchecked))": "(:fine :busy :fine 2)",
    "(c:plain 2)": "error: plain failed with :BROKEN.",
    "(handler-case (c:inlined 7) (c:call-failed (e) (list (c:call-failed-function e) (c:call-failed-code e))))":
      '("inlined" 7)',
    "(c:with_output 0)": ":fine; 9",
    "(handler-bind ((c:call-failed #'continue)) (c:with_output 2))": ":broken; 9",
    "(let ((c::count 1)) (c:sum 2 :int c::count :int 0))": ":busy",
    "(c:sum 2 :int 1 :int 1)": "error: sum failed with :BROKEN.",
    "(list (x:put 1) (x:put -1 3))": "(1 2)",
    "(x:put -1)": "error: put failed with -1.",
    '(x-clos:put "a")': "error: put failed with -2.",
    "(x-clos:seek (make-instance 'x-clos:file) -3)": "error: seek failed with -3.",
  });
});

test("wrappers nest, see the arguments, and are refused when they are not Lisp", async (t) => {
  const wrap = (...forms) =>
    sdk.testPass(
      { name: "wrap", run: (module) => forms.map((form) => sdk.wrapCall(module.declarations[0], form)) },
      "long labs(long n);",
    );
  const { lisp } = wrap("(cl:* 2 $call) ; twice )", '`(,$call ,$1 ,$name "$1 \\" )" #\\( #(1) |a )|)');
  await expectLisp(t, workspace(t, { "m.lisp": lisp }), ["m.lisp"], {
    "(labs -4)": '(8 -4 "labs" "$1 \\" )" #\\( #(1) |a )|)',
  });
  const wrapping = { name: "wrap", run: (module) => sdk.wrapCall(module.declarations[0], "$call") };
  const codes = (options) => sdk.testPass(wrapping, "int f(void);", {}, options).messages.map(({ code }) => code);
  for (const language of ["cffi", "clisp", "uffi", "allegrocl"])
    t.deepEqual(codes({ [language]: true, "extern-all": language === "clisp" || undefined }), []);
  const forgetful = { name: "forgetful", run: () => [{ name: "m.lisp", contents: "" }] };
  const plan = { passes: [wrapping], backends: [forgetful] };
  const { messages } = sdk.generate({ path: "m.h", text: "int f(void);" }, {}, plan);
  t.deepEqual(
    messages.map(({ code }) => code),
    ["wrapper-dropped"],
  );
  const refused = {
    "(f $call": /not balanced/,
    '(f $call ")': /not balanced/,
    "$call 1": /not one form/,
    "(f)": /no \$call/,
    "(f $call $2)": /uses \$2/,
  };
  for (const [form, message] of Object.entries(refused)) t.throws(() => wrap(form), { message });
});

test("the examples in Python and jq, the Markdown backend, and a backend that is an executable", async (t) => {
  const space = project(t, {
    "m.h":
      "/** Opens <it>. */\nint db_open(const char *name);\nint _secret(void);\n/** @internal */\nint db_dump(void);\n#define DB_MAX 3\n",
  });
  cpSync(examples, space.dir, { recursive: true });
  await space.mustSh(`quaffi-ir schema -o quaffi.proto; protoc --python_out=. quaffi.proto
    quaffi -pass ./hide-private.sh -pass '/usr/bin/python3 cite_source.py' -pass 'quaffi:strip-prefix -prefix db_' \\
      -backend 'quaffi:api-list -title DB' -backend 'quaffi-cffi -package db' -outdir out -MMD -save-ir ir m.h`);
  const list = [
    "# DB",
    "## Functions",
    "- **open**: `int db_open(const char *name)`. Opens \\<it\\>. Declared at m.h:2.",
    "## Constants",
    "- **DB\\_MAX**: `int DB_MAX = 3`",
  ];
  t.is(space.read("out/m.md"), `${list.join("\n\n")}\n`);
  t.deepEqual(space.read("out/m.lisp").match(/defcfun \(.*?\)/g), ['defcfun ("db_open" open)']);
  t.regex(space.read("out/m.d"), /hide-private\.sh[\s\S]*cite_source\.py/);
  rmSync(space.path("out"), { recursive: true });
  await space.mustSh("quaffi-ir run -backend quaffi:api-list -o api.md ir/8-overload.ir");
  t.regex(space.read("api.md"), /^# m\n/);
});
