import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generateGolden, goldenFolder, goldenNames } from "./goldens.js";

for (const name of goldenNames()) {
  const expected = join(goldenFolder(name), "expected");
  const files = await generateGolden(name);
  rmSync(expected, { recursive: true, force: true });
  mkdirSync(expected);
  for (const [file, contents] of Object.entries(files)) writeFileSync(join(expected, file), contents);
}
