// The docs' examples, run as a reader would. Each page gets one folder, and is read from the top:
//
// - A block after a paragraph that ends in "`NAME`:" is saved as that file.
// - In a console block, each "$ " line is run. It has to succeed, and to print what follows it.
// - Any other swig block has to be read with no error, and an sh block may give quaffi only options that it has.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "ava";
import { generate } from "../dist/index.js";
import { project } from "./support/installed.js";
import { mustRun, root } from "./support/workspace.js";

const read = (path) => readFileSync(join(root, path), "utf8");
const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)];

function blocksOf(page) {
  const blocks = read(page).matchAll(/(?:`([\w./-]+)`:\n\n)?^```(\w*)\n([\s\S]*?)^```$/gm);
  return [...blocks].map(([, file, language, text]) => ({ file, language, text }));
}

for (const page of pages.filter((each) => blocksOf(each).some(({ language }) => language === "console"))) {
  test(`${page} works as written`, async (t) => {
    const space = project(t);
    for (const { file, language, text } of blocksOf(page)) {
      if (language !== "console") {
        if (file) space.write({ [file]: text });
        continue;
      }
      for (const step of text.split(/^\$ /m).slice(1)) {
        const [, command, expected] = /^((?:.*\\\n)*.*)\n([\s\S]*)$/.exec(step);
        // What ASDF compiles goes into the folder too, and so goes away with it.
        const cache = `export ASDF_OUTPUT_TRANSLATIONS="$PWD/:$PWD/.fasl/:"`;
        const { status, stdout } = await space.sh(`exec 2>&1; set -o pipefail; ${cache}; ${command}`);
        t.deepEqual({ command, status, stdout }, { command, status: 0, stdout: expected });
      }
    }
  });
}

test("every interface text in the docs can be read", (t) => {
  const blocks = pages.flatMap(blocksOf).filter(({ language }) => language === "swig");
  for (const { text } of blocks) {
    const { messages } = generate({ path: "example.i", text }, { cffi: true, "c++": true, ignoremissing: true });
    t.deepEqual(
      messages.filter(({ severity, code }) => severity === "error" || code === "syntax"),
      [],
      text,
    );
  }
});

test("the docs name every option, and their commands use no other", async (t) => {
  const { stdout } = await mustRun("quaffi", ["-help"]);
  const rows = [...stdout.matchAll(/^ {2}-(\[no\])?([IDUlw](?=[A-Z]{3})|\S+)/gm)];
  const known = rows.flatMap(([, no, name]) => (no ? [name, `no${name}`] : [name]));
  const all = pages.map(read).join();
  t.deepEqual(
    rows.map(([, , name]) => name).filter((name) => !all.includes(`-${name}`)),
    [],
  );
  const commands = pages
    .flatMap(blocksOf)
    .flatMap(({ language, text }) => (language === "sh" && text.match(/(?<=^|npx )quaffi [^|&;#\n]*/gm)) || []);
  const used = commands.flatMap((command) => command.replace(/'.*?'/g, "").match(/(?<= -)[^\s=]+/g) ?? []);
  t.deepEqual(
    used.filter((name) => !known.includes(name) && !/^[IDUlw]/.test(name)),
    [],
  );
});

test("every link between pages leads somewhere", (t) => {
  const anchors = (path) =>
    (read(path).match(/(?<=^#+ ).*/gm) ?? []).map((title) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\(([\w./-]+\.md)?(?:#([\w-]+))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return existsSync(join(root, target)) && (!anchor || anchors(target).includes(anchor))
        ? []
        : [`${page}: ${link}`];
    }),
  );
  t.deepEqual(broken, []);
});
