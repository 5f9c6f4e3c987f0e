// -only as an option of the stages. The cases c-only and cxx-only have what it selects.
import test from "ava";
import { project } from "../support/installed.js";

const FILES = { "m.h": "int kiln_fire(void);\nint kiln_cool(void);\nint kiln_vent(void);\n" };

test("the parser or the ignore pass takes it, and either chain writes what the driver does", async (t) => {
  const space = project(t, FILES);
  const chain = (parse, ignore, folder) =>
    `quaffi-parse -cffi ${parse} m.h | quaffi-rename | quaffi-ignore ${ignore} | quaffi-typemap | quaffi-feature |
     quaffi-idiomatic | quaffi-overload | tee m.ir | quaffi-cffi -outdir ${folder}`;
  const only = "-only kiln_fire";
  await space.mustSh(`quaffi -cffi -idiomatic ${only} m.h; ${chain(only, "", "a")}; ${chain("", only, "b")}`);
  for (const folder of ["a", "b"]) t.is(space.read(`${folder}/m.lisp`), space.read("m.lisp"));
  t.regex(space.read("m.lisp"), /define-function m::fire /);
  t.notRegex(space.read("m.lisp"), /kiln_cool/);
  t.regex(await space.mustSh("quaffi-ir explain m.ir kiln_cool"), /no pattern of -only selects it/);
});

test("a pattern that cannot have an effect gets a message", async (t) => {
  const space = project(t, FILES);
  const said = async (command) => (await space.sh(command)).stderr;
  t.regex(await said("quaffi -cffi -only kiln_fier m.h"), /'kiln_fier' matches no declaration.*\n.*kiln_fire/);
  t.regex(await said("quaffi -cffi -only 'kiln_(' m.h"), /is not a regular expression/);
  t.regex(await said("quaffi-parse -only kiln_fire m.h | quaffi-cffi"), /has not run, so -only has no effect/);
});
