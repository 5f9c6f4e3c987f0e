// A compiler that breaks stops the run with a clear message, and leaves nothing behind.
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import test from "ava";
import { workspace } from "../support/workspace.js";

/** Each starts a process that would outlive it, and leaves a temporary file if quaffi has given it a folder. */
const FAULTS = {
  hangs: ["sleep 600", /did not finish in 4 s.*\n.*QUAFFI_TIMEOUT/],
  "is killed": ["kill -KILL $$", /was killed by SIGKILL/],
  "runs out of memory": ["echo 'cc1plus: out of memory allocating 65536 bytes' >&2; exit 1", /ran out of memory/],
  "loses its child": ["echo 'g++: fatal error: Killed signal terminated program cc1plus' >&2; exit 1", /was killed/],
  "prints nonsense": ["printf '\\033[2J\\377:1:x' >&2; exit 3", /no compiler's message: \?\[2J\?:1:x/],
};

/** The pattern for the arguments of each kind of run, and the flags that lead to one. */
const RUNS = {
  "its macros": ["*-dM*", []],
  "a question": ["*-fno-access-control*", ["-c++"]],
  "the glue": ["*' -S '*", ["-cwrap", "-library", "z"]],
  "the link": ["*-shared*", ["-cwrap", "-library", "z"]],
  "-verify": ["*claims*", ["-verify"]],
};

const isRunning = (id) => existsSync(`/proc/${id}`) && readFileSync(`/proc/${id}/cmdline`).length > 0;

function withCompiler(t, pattern, fault) {
  const space = workspace(t, {
    "m.h":
      "#ifdef __cplusplus\n#include <cstddef>\nstd::byte low();\n#endif\nstatic inline int one(void) { return 1; }",
    "m.lisp": "earlier",
    broken: `#!/bin/sh\ncase "$*" in ${pattern})
      sleep 600 >/dev/null 2>&1 & echo $! >child; case $TMPDIR in */quaffi-??????) touch "$TMPDIR/cc.s";; esac
      ${fault};; esac\nexec gcc "$@"\n`,
  });
  chmodSync(space.path("broken"), 0o755);
  mkdirSync(space.path("tmp"));
  return space;
}

const pairs = [
  ...Object.keys(FAULTS).map((fault) => [fault, "the glue"]),
  ...Object.keys(RUNS).flatMap((run) => (run === "the glue" ? [] : [["is killed", run]])),
];

for (const [fault, run] of pairs) {
  test.serial(`a compiler that ${fault} on ${run}`, async (t) => {
    const [[script, message], [pattern, flags]] = [FAULTS[fault], RUNS[run]];
    const space = withCompiler(t, pattern, script);
    const env = { TMPDIR: space.path("tmp"), QUAFFI_TIMEOUT: fault === "hangs" ? "4" : "" };
    const { status, stderr } = await space.run("quaffi", ["-cffi", "-cc", "./broken", ...flags, "m.h"], { env });
    t.is(status, 1);
    t.regex(stderr, /^quaffi: error: '\.\/broken' .*\[tool-failed\]\n( {2}help: .*\n)?$/);
    t.regex(stderr, message);
    t.is(space.read("m.lisp"), "earlier");
    t.deepEqual(readdirSync(space.path("tmp")), []);
    t.false(isRunning(space.read("child").trim()));
  });
}

test("a compiler that succeeds and writes nothing is not believed", async (t) => {
  for (const [pattern, flags] of [RUNS["the glue"], RUNS["-verify"]]) {
    const space = withCompiler(t, pattern, "kill $!; exit 0");
    const { stderr } = await space.run("quaffi", ["-cffi", "-cc", "./broken", ...flags, "m.h"]);
    t.regex(stderr, /reported success, but wrote no file/);
  }
});

test("the tables stand in for a default compiler that lists no macros, and a note says so", async (t) => {
  const space = withCompiler(t, "*", "kill $!; echo hello; exit 0");
  const { stderr } = await space.mustRun("quaffi", ["-cffi", "m.h"], { env: { CC: "./broken" } });
  t.regex(stderr, /note: cannot use the compiler '\.\/broken': it does not list its macros/);
});
