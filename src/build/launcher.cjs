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

// These flags are measured, and are V8 11's. Node's own modules load first, because their code is for the usual flags.
const FLAGS = [
  // A run is short, so small optimised functions that come soon beat large ones that come late.
  "--max-inlined-bytecode-size-cumulative=0",
  "--no-turbo-loop-peeling",
  "--interrupt-budget=130000",
  "--no-baseline-batch-compilation",
  // Nearly all that a run keeps, it keeps to the end, and the collector finds little.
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

// Left to itself, Node would take the heap apart before it ends.
process.on("beforeExit", () => process.exit());

/** @param {string} specifier */
const importModule = (specifier) => import(specifier);

// The bundle finds the files that come with it as the SDK does.
const ownUrl = pathToFileURL(join(__dirname, "../index.js")).href;

script.runInThisContext()(require, ownUrl, importModule);
