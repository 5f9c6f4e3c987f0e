// Generates every golden with the built SDK, and prints the files as JSON.
import { readFileSync } from "node:fs";
import { formatMessages, generate } from "../../dist/index.js";
import { linesOf, wordsOf } from "./folders.js";
import { goldenFolder, goldenNames } from "./goldens.js";
import { withoutRuntime } from "./runtime-markers.js";

/** The one golden that keeps the runtime's text. */
const SHOWS_RUNTIME = "runtime";

/** The options that can be given more than once, which the SDK takes as lists. */
const LISTS = ["library", "bind"];

/** The SDK's options for words such as -cwrap, -noswig-lisp and -package geo. */
function optionsOf(words) {
  // A fixed target and no compiler check give the same output on any machine.
  const options = { target: "x86_64-linux", check: false };
  for (let i = 0; i < words.length; i++) {
    const name = words[i].slice(1);
    const value = words[i + 1]?.startsWith("-") === false ? words[++i] : true;
    if (/^no(swig-lisp|cwrap)$/.test(name)) options[name.slice(2)] = false;
    else options[name] = LISTS.includes(name) ? [...(options[name] ?? []), value] : value;
  }
  return options;
}

function generateGolden(name) {
  process.chdir(goldenFolder(name));
  const expected = {};
  for (const words of linesOf(readFileSync("flags", "utf8")).map(wordsOf)) {
    const [backend, input] = [words[0].slice(1), words.pop()];
    if (Object.keys(expected).some((path) => path.startsWith(`${backend}/`)))
      throw new Error(`golden/${name}/flags has two lines for -${backend}`);
    const { files, messages } = generate({ path: input, text: readFileSync(input, "utf8") }, optionsOf(words));
    for (const { path, contents } of files)
      expected[`${backend}/${path}`] = name === SHOWS_RUNTIME ? `${contents}` : withoutRuntime(`${contents}`);
    if (messages.length > 0) expected[`${backend}/messages.txt`] = formatMessages(messages, "quaffi");
  }
  return expected;
}

console.log(JSON.stringify(Object.fromEntries(goldenNames().map((name) => [name, generateGolden(name)]))));
