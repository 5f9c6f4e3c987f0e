// One test for each folder in cases/. docs/testing.md says what goes in one.
import { availableParallelism } from "node:os";
import test from "ava";
import { caseNames, runCase } from "./support/cases.js";

// ava starts every test of a file at once. These wait, so that one runs on each core.
let freeCores = availableParallelism();
const waiting = [];

async function onFreeCore(work) {
  if (freeCores > 0) freeCores--;
  else await new Promise((resolve) => waiting.push(resolve));
  try {
    return await work();
  } finally {
    if (waiting.length > 0) waiting.shift()();
    else freeCores++;
  }
}

for (const name of caseNames()) {
  test(name, async (t) => {
    const { failures, checks } = await onFreeCore(() => runCase(name));
    t.log(`checks: ${checks}`);
    t.assert(failures.length === 0, failures.join("\n\n"));
  });
}
