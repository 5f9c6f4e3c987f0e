// The executables: alone, in a chain, and as the driver.
import { readFileSync } from "node:fs";
import test from "ava";
import { manifest, run, workspace } from "../support/workspace.js";

const PASSES = ["rename", "ignore", "typemap", "feature", "overload"].map((name) => `quaffi-${name}`);

const FILES = {
  "meter.i": `%module meter
    %rename(meter_value) meter_read;
    %ignore meter_debug;
    %typemap(cout) status_t ":boolean";
    %feature("inline") meter_reset;
    %include "meter.h"\n`,
  "meter.h": `typedef int status_t;
    struct meter { char unit; double total; };
    double meter_read(const struct meter *m);
    status_t meter_reset(struct meter *m);
    void meter_debug(void);
    static inline int meter_limit(void) { return 9; }\n`,
};

const outputs = (space, folder) => ["meter.lisp", "meter_wrap.c"].map((name) => space.read(`${folder}/${name}`));

test("the chain writes what the driver writes, through files and through pipes", async (t) => {
  const space = workspace(t, FILES);
  await space.quaffi("-cffi", "-cwrap", "-outdir", "driver", "meter.i");
  await space.mustRun("quaffi-parse", ["-cffi", "meter.i", "-o", "0.ir"]);
  let { bytes } = await space.mustRun("quaffi-parse", ["-cffi", "meter.i"]);
  for (const [i, pass] of PASSES.entries()) {
    await space.mustRun(pass, [`${i}.ir`, "-o", `${i + 1}.ir`]);
    ({ bytes } = await space.mustRun(pass, [], { input: bytes }));
  }
  await space.mustRun("quaffi-cffi", ["-cwrap", "-outdir", "files", `${PASSES.length}.ir`]);
  await space.mustRun("quaffi-cffi", ["-cwrap", "-outdir", "pipes"], { input: bytes });
  t.deepEqual(outputs(space, "files"), outputs(space, "driver"));
  t.deepEqual(outputs(space, "pipes"), outputs(space, "driver"));

  const lisp = space.read("driver/meter.lisp");
  t.regex(lisp, /^\(cffi:defcfun \("meter_read" meter_value\)/m);
  t.regex(lisp, /inline meter_reset\)\)\s+\(cffi:defcfun \("meter_reset" meter_reset\) :boolean/);
  t.notRegex(lisp, /meter_debug/);
  t.false(outputs(space, "driver").join().includes(space.dir));

  const { stdout } = await space.mustRun("quaffi-ir", ["dump"], { input: bytes });
  for (const line of [
    /meter_read.*\s+bound as meter_value/,
    /meter_debug.*\s+ignored/,
    /total, at byte 8/,
    /x86_64|aarch64|arm64/,
  ])
    t.regex(stdout, line);
});

test("a backend names the pass that was left out, and refuses what is not whole IR", async (t) => {
  const space = workspace(t, FILES);
  const { bytes } = await space.mustRun("quaffi-parse", ["-cffi", "meter.i"]);
  for (const input of [bytes.subarray(0, bytes.length - 9), "int f(void);\n", ""]) {
    const { status, stderr } = await space.run("quaffi-cffi", [], { input });
    t.is(status, 1);
    t.regex(stderr, /^<stdin>: error: /);
  }
  t.false(space.has("meter.lisp"));
  const { stderr } = await space.mustRun("quaffi-cffi", [], { input: bytes });
  t.regex(stderr, /put quaffi-rename before this stage/);
});

for (const name of Object.keys(manifest.bin)) {
  test(`${name} has -help and --version, and refuses an unknown option`, async (t) => {
    const [help, version, unknown] = await Promise.all(
      ["-help", "--version", "-nonsense"].map((option) => run(name, [option])),
    );
    t.deepEqual([help.status, version.status, unknown.status], [0, 0, 2]);
    t.true(help.stdout.startsWith(`Usage: ${name} `));
    t.true(version.stdout.includes(manifest.version));
    t.regex(unknown.stderr, /error: .*nonsense/);
  });
}

test("an option means the same with one dash or two", async (t) => {
  const space = workspace(t, FILES);
  await space.quaffi(..."-cffi -cwrap -package p -generate-typedef -noswig-lisp -outdir one meter.i".split(" "));
  await space.quaffi(..."--cffi --cwrap --package=p --generate-typedef --noswig-lisp --outdir two meter.i".split(" "));
  t.deepEqual(outputs(space, "two"), outputs(space, "one"));
  t.regex(space.read("one/meter.lisp"), /defctype status_t/);
  t.notRegex(space.read("one/meter.lisp"), /defanonenum/);
});

test("the status is 1 for bad input and 2 for a bad command line, and earlier output stays", async (t) => {
  const space = workspace(t, { "m.i": '%module m\n%include "absent.h"\n', "m.lisp": "earlier" });
  const statuses = {
    "-cffi m.i": 1,
    "-cffi absent.i": 1,
    "-cffi": 2,
    "m.i": 2,
    "-cffi m.i -module": 2,
    "-cffi -w -Werror m.i": 2,
    "-cffi -target vax m.i": 2,
  };
  for (const [line, expected] of Object.entries(statuses)) {
    const { status, stdout, stderr } = await space.run("quaffi", line.split(" "));
    t.deepEqual([line, status, stdout], [line, expected, ""]);
    t.regex(stderr, /error: /);
    t.notRegex(stderr, /\n +at /);
  }
  t.is(space.read("m.lisp"), "earlier");
});

test("a bad declaration costs only itself, and its message gives the place and the line", async (t) => {
  const space = workspace(t, {
    "m.h": "int before(void);\nint broken(int +);\nstruct hidden;\nint area(struct hidden h);\nint after(void);\n",
  });
  const { stderr } = await space.quaffi("-cffi", "m.h");
  t.regex(stderr, /^m\.h:2:\d+: warning: /m);
  t.regex(
    stderr,
    /^m\.h:4:5: warning: 'area' is not bound: .*\[incomplete-type\]\n +4 \| int area.*\n +\| {5}\^~~~\n +help: /m,
  );
  t.deepEqual(space.read("m.lisp").match(/(?<=defcfun \(")\w+/g), ["before", "after"]);
  t.regex(space.read("m.lisp"), /^;; 'area' is not bound: .*struct hidden/m);
});

test("a pass with nothing to apply writes the bytes that the driver saves", async (t) => {
  const space = workspace(t, { "m.h": "/** Größe */ struct s { int a; };\n#define N 3\nint f(struct s *p);\n" });
  await space.quaffi("-cffi", "-DX", "-save-ir", "saved", "m.h");
  let { bytes } = await space.mustRun("quaffi-parse", ["-cffi", "-DX", "m.h"]);
  for (const [i, pass] of PASSES.entries()) {
    ({ bytes } = await space.mustRun(pass, [], { input: bytes }));
    t.deepEqual(bytes, readFileSync(space.path(`saved/${i + 1}-${pass.slice("quaffi-".length)}.ir`)));
  }
});
