import { join } from "node:path";
import test from "ava";
import { filesIn } from "./support/folders.js";
import { generateGoldens, goldenFolder, goldenNames } from "./support/goldens.js";

test.before(async (t) => {
  t.context.generated = await generateGoldens();
});

// A file that is expected and no longer written fails too.
for (const name of goldenNames()) {
  test(name, (t) => {
    t.notDeepEqual(t.context.generated[name], {});
    t.deepEqual(t.context.generated[name], filesIn(join(goldenFolder(name), "expected")), "npm run golden updates it");
  });
}
