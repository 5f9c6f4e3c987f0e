// What the executables accept and refuse on the command line, and their help.
import test from "ava";
import { manifest, run, workspace } from "../support/workspace.js";

const REFUSED = [
  [["-modlue", "m"], "unknown option '-modlue'\n  help: did you mean '-module'?"],
  [["-libary", "z"], "unknown option '-libary'\n  help: did you mean '-library'?"],
  [["--bogus=a, b", "-other"], "unknown option '--bogus=a, b'\n  help: -help lists the options"],
  [["-nocffi"], "unknown option '-nocffi'"],
  [["-help", "-bogus"], "unknown option '-bogus'"],
  // yargs has a meaning of its own for these two.
  [["-_"], "unknown option '-_'"],
  [["--get-yargs-completions"], "unknown option '--get-yargs-completions'"],
  [["-module"], "-module needs a value"],
  [["-module", "-c++"], "-module needs a value"],
  [["-module", ""], "-module needs a value"],
  [["--module="], "-module needs a value"],
  [["-I"], "-I needs a value"],
];

for (const [args, message] of REFUSED) {
  test(`${JSON.stringify(args)} is a bad command line`, async (t) => {
    const { status, stdout, stderr } = await run("quaffi", ["-cffi", "m.h", ...args]);
    const expected = `quaffi: error: ${message}\n`;
    t.deepEqual([status, stdout, stderr.slice(0, expected.length)], [2, "", expected]);
  });
}

test("values and operands stay as they were typed, and the last of two values counts", async (t) => {
  const space = workspace(t, { true: "int f(void);", "-x.h": "int g(void);" });
  await space.quaffi("-w", "-302", "-module", "first", "--module=m", "-outdir", "1e3", "-cffi", "true");
  t.regex(space.read("1e3/m.lisp"), /defcfun \("f"/);
  await space.quaffi("--cffi", "-o", "-out.lisp", "-module", "m", "--", "-x.h");
  t.regex(space.read("-out.lisp"), /defcfun \("g"/);
});

test("the help shows options as they are typed, and no hidden one", async (t) => {
  const { stdout } = await run("quaffi", ["-h"], { env: { LC_ALL: "de_DE.UTF-8" } });
  const shown = stdout.match(/(?<=^ {2})-\S+( [A-Z]+\b)?/gm);
  for (const option of ["-c++", "-IDIR", "-DNAME[=VALUE]", "-[no]cwrap", "-module NAME"])
    t.true(shown.includes(option), option);
  t.false(shown.includes("-fvirtual"));
  t.regex(stdout, /^Options, with one dash or two:$/m);
});

test("help that is piped fits in 80 columns", async (t) => {
  for (const name of Object.keys(manifest.bin)) {
    const { stdout } = await run(name, ["-help"]);
    t.regex(stdout, /^ {2}-version +Show the version$/m);
    t.deepEqual(
      stdout.split("\n").filter((line) => line.length > 80),
      [],
      name,
    );
  }
});
