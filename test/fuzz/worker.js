// Runs the inputs with the given seeds. Anything thrown that is not a message about the input is a failure.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { decodeModule, encodeModule, InputError, problemWith, Reporter, runPipeline } from "quaffi";
import { withMutatedCompiler } from "./compiler.js";
import { corpus, mutateBytes, mutateText, randomFrom } from "./mutations.js";

const { first, count, folder } = workerData;
const samples = corpus();
// With no cross compiler, the small built-in headers stand in for the system's, which is several times quicker.
const TARGETS = ["aarch64-freebsd", "i386-linux", "arm64-macos", "x86_64-windows", "x86_64-macos"];
const LANGUAGES = ["cffi", "cffi", "cffi", "clisp", "uffi", "allegrocl"];

function keep(name, contents) {
  parentPort.postMessage({ started: name });
  if (folder) writeFileSync(join(folder, name), contents);
}

function attempt(seed) {
  const random = randomFrom(seed);
  if (seed % 10 === 9) {
    parentPort.postMessage({ started: `${seed}.i` });
    return withMutatedCompiler(random);
  }
  const { text, isCxx } = samples[random(samples.length)];
  const options = {
    check: false,
    [LANGUAGES[random(isCxx ? 3 : LANGUAGES.length)]]: true,
    target: [...new Set(Array.from({ length: random(5) ? 1 : 2 }, () => TARGETS[random(TARGETS.length)]))],
    "c++": isCxx,
    cwrap: isCxx || random(2) === 0,
    "generate-typedef": random(2) === 0,
    idiomatic: /%(results|fails|flags|frees)/.test(text) || random(3) === 0,
    lazy: random(4) === 0,
    "swig-compat": random(8) === 0,
    only: random(8) ? [] : [`*${"aeiost"[random(6)]}*`],
  };
  const mutatesIr = random(4) === 0;
  const source = mutatesIr ? text : mutateText(text, samples[random(samples.length)].text, random);
  keep(`${seed}.i`, source);
  let isMutated = false;
  const afterStage = (module) => {
    const problem = problemWith(module);
    if (problem) throw new Error(`${module.stages.at(-1)} wrote IR that is not valid: ${problem}`);
    if (!mutatesIr || module.stages.length > 1 || isMutated) return;
    const bytes = mutateBytes(encodeModule(module), random);
    keep(`${seed}.ir`, bytes);
    isMutated = true;
    Object.assign(module, decodeModule(bytes));
  };
  runPipeline({ path: "fuzz.i", text: source }, options, new Reporter(), { afterStage });
}

for (let seed = first; seed < first + count; seed++) {
  try {
    attempt(seed);
  } catch (error) {
    if (!(error instanceof InputError))
      parentPort.postMessage({ failure: `seed ${seed}: ${error?.stack ?? JSON.stringify(error)}` });
  }
}
