// quaffi-ir, and the promises about the IR's format.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { decodeModule, encodeModule, FORMAT_VERSION } from "../../dist/index.js";
import { schemaReference } from "../../src/build/schema-reference.js";
import { project } from "../support/installed.js";
import { mustRun, root, run } from "../support/workspace.js";

const formats = join(root, "test/formats");
const kept = join(formats, "1.ir");

const FILES = {
  "m.i": `%module m
%rename(size) area;
%ignore debug;
%typemap(cout) flag_t ":boolean";
%include "m.h"\n`,
  "m.h": `typedef int flag_t;
typedef struct { char tag; int count; unsigned low : 3; double weight; char end; } item;
flag_t area(item *it);
void debug(void);
struct hidden; int use(struct hidden h);
static inline int limit(void) { return 1; }
#define SIDES 4\n`,
};

test("the IR of every format version is still read whole", async (t) => {
  const versions = readdirSync(formats).flatMap((name) => name.match(/^\d+(?=\.ir$)/) ?? []);
  t.true(versions.includes(`${FORMAT_VERSION}`));
  for (const version of versions) {
    const bytes = readFileSync(join(formats, `${version}.ir`));
    t.true(bytes.equals(encodeModule(decodeModule(bytes))));
    // A field that was removed would be unknown, which -Werror refuses. One that changed would read differently.
    const { stdout } = await mustRun("quaffi-ir", ["to-json", "-Werror"], { input: bytes });
    t.deepEqual(JSON.parse(stdout), JSON.parse(readFileSync(join(formats, `${version}.json.txt`), "utf8")));
    const space = project(t);
    await space.mustRun("quaffi-cffi", [], { input: bytes });
    t.regex(space.read("sample.lisp"), /defcfun \("_wrap_magnitude" magnitude\)/);
  }
});

test("the JSON is what Google's protobuf reads and writes, and converts back to the same bytes", async (t) => {
  const space = project(t, {
    "convert.py": `import sys, quaffi_pb2
from google.protobuf import json_format
parsed = json_format.Parse(open("ours.json").read(), quaffi_pb2.Envelope())
open("theirs.ir", "wb").write(parsed.SerializeToString())
open("theirs.json", "w").write(json_format.MessageToJson(quaffi_pb2.Envelope.FromString(open(sys.argv[1], "rb").read())))\n`,
  });
  await space.mustSh(`quaffi-ir schema >quaffi.proto; protoc --python_out=. quaffi.proto
    quaffi-ir to-json '${kept}' -o ours.json; /usr/bin/python3 convert.py '${kept}'
    jq . ours.json | quaffi-ir from-json -o back.ir; quaffi-ir from-json theirs.json -o from-theirs.ir`);
  for (const name of ["theirs.ir", "back.ir", "from-theirs.ir"])
    t.true(readFileSync(space.path(name)).equals(readFileSync(kept)), name);
  t.regex(space.read("ours.json"), /"STATUS_IGNORED"/);
});

test("bad JSON and bad IR are refused, and JSON says when it loses a field", async (t) => {
  const json = readFileSync(join(formats, "1.json.txt"), "utf8");
  const refused = [
    ["", /is empty/],
    ["{", /not IR in JSON/],
    ["[]", /needs formatVersion/],
    [json.replace('"bindingName"', '"bindingNam"'), /unknown field.*bindingNam/],
    [json.replace(/"named": \d+/, '"named": 9999'), /not valid: .* refers to the type 9999/],
  ];
  for (const [input, message] of refused) {
    const { status, stdout, stderr } = await run("quaffi-ir", ["from-json"], { input });
    t.deepEqual([status, stdout], [1, ""]);
    t.regex(stderr, message);
  }
  const extended = Buffer.concat([readFileSync(kept), Buffer.from([0xc2, 0xb8, 0x02, 0x01, 0x41])]);
  t.regex((await mustRun("quaffi-ir", ["to-json"], { input: extended })).stderr, /\[unknown-fields\]/);
  t.is((await run("quaffi-ir", ["check", kept])).status, 0);
  t.is((await run("quaffi-ir", ["check", kept, "-"], { input: extended.subarray(0, 99) })).status, 1);
  for (const args of [["dmp"], ["dump", "-kind", "fn", kept], ["check", "-name", "x"], ["diff", kept]])
    t.is((await run("quaffi-ir", args)).status, 2, args.join(" "));
});

test("explain, dump, diff and -print-changes say what happened", async (t) => {
  const space = project(t, FILES);
  const { stderr } = await space.quaffi(
    ..."-cffi -target x86_64-linux -wall -save-ir ir -print-changes m.i".split(" "),
  );
  t.regex(stderr, /^== rename\n~ function flag_t area\(item \*it\).*\n +bindingName: "area" -> "size"\n== ignore\n/);
  t.regex(stderr, /status: BOUND -> IGNORED\n[\s\S]*== overload: no change\n$/);
  const stages = ["parse", "rename", "ignore", "typemap", "feature", "overload"];
  t.deepEqual(
    readdirSync(space.path("ir")),
    stages.map((name, i) => `${i}-${name}.ir`),
  );

  const explain = (name) => space.mustSh(`quaffi-ir explain ir/5-overload.ir ${name}`);
  t.regex(
    await explain("size"),
    /at m\.h:3:8\n +renamed by %rename\("size"\) area at m\.i:2\n[\s\S]*result .* at m\.i:4\n/,
  );
  t.regex(await explain("debug"), /ignored by %ignore debug at m\.i:3/);
  t.regex(await explain("use"), /not bound: .*no known size.*\n +help: /);
  t.regex(await explain("limit"), /not bound: .*\[needs-glue\]/);
  t.regex(await explain("item.weight"), /double weight, at byte 16/);
  const padding = [...(await explain("item")).matchAll(/([\d:]+) +(\d+ \w+) .*\(padding\)/g)].map(
    ([, at, size]) => `${at}: ${size}`,
  );
  t.deepEqual(padding, ["1: 3 bytes", "8:3: 61 bits", "25: 7 bytes"]);
  t.regex((await space.sh("quaffi-ir explain ir/0-parse.ir aera")).stderr, /did you mean 'area'/);

  t.regex(
    await space.mustSh("quaffi-ir dump -name 'si?e' ir/1-rename.ir"),
    /^function flag_t area.*\n +bound as size\n$/,
  );
  t.is(await space.mustSh("quaffi-ir dump -kind constant ir/0-parse.ir"), "constant int SIDES = 4  [m.h:7]\n");

  // A line at the top moves every id and place, which is no difference.
  space.write({
    "m.h": `int first(void);\n${FILES["m.h"].replace("SIDES 4", "SIDES 5").replace("void debug(void);", "")}`,
  });
  const changed = await space.sh("quaffi-parse -cffi -target x86_64-linux m.i | quaffi-ir diff ir/0-parse.ir -");
  t.is(changed.status, 1);
  t.deepEqual(changed.stdout.replace(/ {2}\[.*/g, "").split("\n"), [
    "- function void debug(void)",
    "+ function int first(void)",
    "~ constant int SIDES = 5",
    "    constant.value: 4 -> 5",
    "",
  ]);
  t.is(await space.mustSh(`quaffi-ir diff '${kept}' '${kept}'`), "");
});

test("a terminal gets colour unless NO_COLOR is set, and never binary IR", async (t) => {
  const space = project(t, FILES);
  const onTerminal = (command) => space.sh(`TERM=xterm script -qec "${command}" /dev/null`);
  t.true((await onTerminal(`quaffi-ir dump '${kept}'`)).stdout.includes("\x1b[1m"));
  t.regex((await onTerminal(`NO_COLOR=1 quaffi-ir dump '${kept}'`)).stdout, /^module sample[\n\r -~é]+$/);
  for (const command of ["quaffi-parse m.i", `quaffi-rename '${kept}'`, `quaffi-ir run '${kept}'`]) {
    const { status, stdout } = await onTerminal(command);
    t.is(status, 2);
    t.regex(stdout, /^quaffi-\w+: error: IR is binary/);
  }
});

test("a closed pipe ends a stage quietly", async (t) => {
  const space = project(t, {
    "big.h": Array.from({ length: 4000 }, (_, i) => `#define LONG_NAME_${i} ${i}\n`).join(""),
  });
  const { status, stderr } = await space.sh(`set -eo pipefail; quaffi-parse big.h -o big.ir
    quaffi-rename big.ir | head -c1; quaffi-ir to-json big.ir | head -c1`);
  t.deepEqual([status, stderr], [0, ""]);
});

test("docs/schema.md is up to date", (t) => {
  t.is(
    readFileSync(join(root, "docs/schema.md"), "utf8"),
    schemaReference(),
    "run: node src/build/schema-reference.js",
  );
});
