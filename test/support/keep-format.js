// Writes test/formats/N.ir for the present format version, and beside it the same module as JSON.
import { join } from "node:path";
import { FORMAT_VERSION } from "../../dist/index.js";
import { mustRun, root } from "./workspace.js";

const stage = async (name, args, input) =>
  (await mustRun(name, args, { cwd: join(root, "test/formats"), input })).bytes;

let bytes = await stage("quaffi-parse", ["-cffi", "-c++", "-target", "x86_64-linux", "-I.", "-DKEPT", "sample.i"]);
for (const pass of ["rename", "ignore", "typemap", "feature"]) bytes = await stage(`quaffi-${pass}`, [], bytes);
bytes = await stage("quaffi-ir", ["run", "-pass", "quaffi:check-errors -match ^printf$ -negative"], bytes);
await stage("quaffi-overload", ["-o", `${FORMAT_VERSION}.ir`], bytes);
// Not named .json, so that no formatter touches it.
await stage("quaffi-ir", ["to-json", `${FORMAT_VERSION}.ir`, "-o", `${FORMAT_VERSION}.json.txt`]);
