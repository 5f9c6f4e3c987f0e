import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { generateGoldens, goldenFolder } from "./goldens.js";

for (const [name, files] of Object.entries(await generateGoldens())) {
  const expected = join(goldenFolder(name), "expected");
  rmSync(expected, { recursive: true, force: true });
  for (const [file, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(expected, file)), { recursive: true });
    writeFileSync(join(expected, file), contents);
  }
}
