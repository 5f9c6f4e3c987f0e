import { join } from "node:path";
import test from "ava";
import { filesIn, generateGolden, goldenFolder, goldenNames } from "./support/goldens.js";

// A file that is expected and no longer written fails too.
for (const name of goldenNames()) {
  test(name, async (t) => {
    t.deepEqual(await generateGolden(name), filesIn(join(goldenFolder(name), "expected")), "npm run golden updates it");
  });
}
