#!/usr/bin/env node
// Each executable in dist/bin is a copy of this. It runs the bundle of its own name with V8's compiled code for it,
// which saves parsing a megabyte of JavaScript at every start. That code holds nothing of any input.
const { readFileSync, renameSync, writeFileSync } = require("node:fs");
const { basename, join } = require("node:path");
const { pathToFileURL } = require("node:url");
const v8 = require("node:v8");
const { Script } = require("node:vm");

const bundle = join(__dirname, "bundles", basename(__filename));
const source = readFileSync(bundle, "latin1");

// V8 flags that were measured to speed up a short run on V8 11 (Node 20). Node's own modules are loaded before they are
// set, because the compiled code that Node ships for them is valid only under the default flags.
const FLAGS = [
  // Optimise small functions early: a run ends before large, late optimisations pay off.
  "--max-inlined-bytecode-size-cumulative=0",
  "--no-turbo-loop-peeling",
  "--interrupt-budget=130000",
  "--no-baseline-batch-compilation",
  // Collect garbage less: nearly everything that a run allocates stays in use until it ends.
  "--semi-space-growth-factor=16",
  "--no-incremental-marking",
  "--no-minor-gc-task",
  "--no-allocation-site-pretenuring",
  "--no-compact",
];
if (process.versions.v8.startsWith("11.")) {
  for (const name of source.slice(0, source.indexOf("\n")).match(/node:\w+/g) ?? []) require(name);
  v8.setFlagsFromString(FLAGS.join(" "));
}

// The tag stands for V8's version and flags and the processor's features.
const compiled = `${bundle}.${v8.cachedDataVersionTag()}.code`;

/** @returns {Buffer | undefined} */
function savedCode() {
  try {
    return readFileSync(compiled);
  } catch {
    return undefined;
  }
}

const cachedData = savedCode();
const script = new Script(source, { filename: bundle, cachedData });

// The code is saved after a run, when V8 has compiled the functions that a run needs. A new Node needs new code.
if (!cachedData || script.cachedDataRejected || process.env.QUAFFI_SAVE_CODE) {
  process.on("exit", () => {
    try {
      writeFileSync(`${compiled}.${process.pid}`, script.createCachedData());
      renameSync(`${compiled}.${process.pid}`, compiled);
    } catch {
      // An installation that is read-only only starts more slowly.
    }
  });
}

// Exit at once. Node would otherwise spend time freeing the heap.
process.on("beforeExit", () => process.exit());

/** @param {string} specifier */
const importModule = (specifier) => import(specifier);

// The bundle's import.meta.url. It is the SDK's, so both find library/ and the other shipped files in the same way.
const ownUrl = pathToFileURL(join(__dirname, "../index.js")).href;

script.runInThisContext()(require, ownUrl, importModule);
