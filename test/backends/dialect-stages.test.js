// The backends other than CFFI as stages: alone they write what the driver does, and they obey the passes.
import test from "ava";
import { caseFiles } from "../support/cases.js";
import { DIALECTS } from "../support/dialects.js";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

const NEGATE = `export default {
  name: "negate",
  summary: "",
  run(module) {
    for (const { function: fn } of module.declarations) fn.lispWrappers = ["(cl:list $name $1 (cl:- $call))"];
  },
};`;

for (const title of ["CLISP", "UFFI", "the Allegro stand-in"]) {
  const { flags, extension, options } = DIALECTS[title];
  const [language, ...own] = flags;

  test(`quaffi${language} writes the same bytes as the driver`, async (t) => {
    const space = workspace(t, caseFiles("backends-c-library"));
    await space.quaffi(...flags, "-cwrap", "-outdir", "driver", "m.i");
    let { bytes } = await space.mustRun("quaffi-parse", [language, "m.i"]);
    for (const pass of ["rename", "ignore", "typemap", "feature", "overload"])
      ({ bytes } = await space.mustRun(`quaffi-${pass}`, [], { input: bytes }));
    await space.mustRun(`quaffi${language}`, [...own, "-cwrap"], { input: bytes });
    for (const file of [`m.${extension}`, "m_wrap.c"]) t.is(space.read(file), space.read(`driver/${file}`));
  });

  test(`${language} puts a pass's Lisp around a call`, async (t) => {
    const space = workspace(t, { "m.h": "int abs(int n);", "negate.mjs": NEGATE });
    await space.quaffi(...flags, "-pass", "./negate.mjs", "m.h");
    await expectLisp(t, space, { ...options, files: [`m.${extension}`] }, { "(m:abs 3)": '("abs" 3 -3)' });
  });
}
