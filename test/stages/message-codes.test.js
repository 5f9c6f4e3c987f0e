// docs/messages.md lists exactly the codes that the source can emit.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { root } from "../support/workspace.js";

const read = (path) => readFileSync(join(root, path), "utf8");

const sources = ["src", "ir", "passes", "backends"]
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)))
  .filter((path) => path.endsWith(".ts") && !path.includes("generated"));

/** A call whose first argument is a message's code. */
const CALL = /(?:\.(?:warn|error|note)|new InputError|(?<!function )\breason)\(\s*/g;
/** The other places for a code: in a subclass of InputError, in a Message, and in arguments that are spread later. */
const ELSEWHERE = /(?:\bsuper\(|\bcode:|\breport = \[)\s*"([a-z-]+)"/g;
/** A first argument that brings no new code: one that is passed on, none, or a sentence for a helper that has the code. */
const NO_NEW_CODE = /^(?:(?:\w+\.)*code,|\.\.\.report\)|"",|"[^"\n]* [^"\n]*"|`[^`\n]* [^`\n]*`)/;

/** The codes in a text, and the calls whose code is computed, so that it cannot be read here. */
function scan(text) {
  const codes = [...text.matchAll(ELSEWHERE)].map(([, code]) => code);
  const computed = [];
  for (const { 0: call, index } of text.matchAll(CALL)) {
    // A class may have a warn of its own that takes no code. Its call of the reporter is the one that counts.
    const ownMethod = new RegExp(`^ +(private )?${call.match(/\w+/)}\\((?!\\s*code:)`, "m");
    if (text.endsWith("this", index) && ownMethod.test(text)) continue;
    const rest = text.slice(index + call.length);
    const [, code] = /^"([a-z-]+)",/.exec(rest) ?? [];
    if (code) codes.push(code);
    else if (!NO_NEW_CODE.test(rest)) computed.push(call + rest.split("\n", 1)[0]);
  }
  return { codes, computed };
}

const scanned = sources.map((path) => ({ path, ...scan(read(path)) }));
const emitted = new Set(scanned.flatMap(({ codes }) => codes));

/** The codes in the first column of each table that is headed "Code". */
const documented = read("docs/messages.md")
  .match(/^\| Code .*\n(?:\|.*\n)+/gm)
  .flatMap((table) => table.match(/^\|[^|]*/gm))
  .flatMap((cell) => [...cell.matchAll(/`(.+?)`/g)].map(([, code]) => code));

test("every code that the source emits is on the page", (t) => {
  t.deepEqual(
    [...emitted].filter((code) => !documented.includes(code)),
    [],
  );
});

test("every code on the page is emitted by the source, and is listed once", (t) => {
  t.deepEqual(
    documented.filter((code, i) => !emitted.has(code) || documented.indexOf(code) < i),
    [],
  );
});

test("every code is written out where it is emitted, so that these tests see it", (t) => {
  t.deepEqual(
    scanned.flatMap(({ path, computed }) => computed.map((call) => `${path}: ${call}`)),
    [],
  );
  t.deepEqual(scan('reporter.warn(\n  "one", text);\nreason(isBig ? "two" : "three", text);'), {
    codes: ["one"],
    computed: ['reason(isBig ? "two" : "three", text);'],
  });
});
