// One test for each folder in cases/. docs/testing.md says what goes in one.
import test from "ava";
import { caseNames, runCase } from "./support/cases.js";
import { onFreeCore } from "./support/cores.js";

for (const name of caseNames()) {
  test(name, async (t) => {
    const { failures, checks } = await onFreeCore(() => runCase(name));
    t.log(`checks: ${checks}`);
    t.assert(failures.length === 0, failures.join("\n\n"));
  });
}
