// Dependency rules and quaffi.mk, under the real make, and completion under the real bash.
import { existsSync, readdirSync, rmSync, statSync, utimesSync } from "node:fs";
import { resolve } from "node:path";
import test from "ava";
import { project } from "../support/installed.js";

const FILES = {
  "m.i": '%module m\n%include <typemaps.i>\n%include "m.h"\n',
  "m.h": '#include <stddef.h>\n#include "types.h"\ncount_t count(void);\n',
  "types.h": "typedef short count_t;\n",
};

/** Moves every file a minute back, so that the next edit is newer with no waiting. Their order stays. */
function age(space) {
  for (const folder of [".", "sub"].filter((each) => space.has(each))) {
    for (const path of readdirSync(space.path(folder)).map((name) => space.path(`${folder}/${name}`))) {
      const time = statSync(path).mtimeMs / 1000 - 60;
      utimesSync(path, time, time);
    }
  }
}

/** What quaffi's own files, which a build may just have copied, would otherwise make stale. */
const OLD_LIBRARY = "-o $(dirname $(quaffi -print-makefile))/library/typemaps.i";

const words = (rule) => rule.replaceAll("\\\n", "").trim().split(/\s+/);

test("-M and its kin name what was read", async (t) => {
  const space = project(t, { ...FILES, flags: "-cffi" });
  const all = words(await space.mustSh("quaffi -cffi -M m.i"));
  t.deepEqual(all.slice(0, 2), ["m.lisp:", "m.i"]);
  t.true(["/typemaps.i", "/stddef.h"].every((end) => all.some((path) => path.endsWith(end))));
  t.true(all.slice(1).every((path) => existsSync(resolve(space.dir, path))));
  t.deepEqual(
    words(await space.mustSh("quaffi @flags -cwrap -MM m.i")),
    words("m.lisp m_wrap.c: m.i m.h types.h flags"),
  );
  t.deepEqual(
    words(await space.mustSh("quaffi-parse -MM -MP -MT '$(OUT)' -MQ '$x' m.i")),
    words("$(OUT) $$x: m.i m.h types.h m.h: types.h:"),
  );
  t.false(space.has("m.lisp"));
  await space.mustSh("quaffi -cffi -MMD -outdir out m.i; quaffi-parse -MMD -o a.ir m.i");
  t.deepEqual([words(space.read("out/m.d"))[0], words(space.read("a.d"))[0]], ["out/m.lisp:", "a.ir:"]);
  t.true(space.has("out/m.lisp") && space.has("a.ir"));
  t.is((await space.sh("quaffi -cffi -MF m.d m.i")).status, 2);
  t.is((await space.sh("echo '#error no' >m.h; quaffi -cffi -MD m.i")).status, 1);
  t.false(space.has("m.d"));
});

test("-M names a file that %insert read", async (t) => {
  const space = project(t, { "m.i": '%insert("lisphead") "head.lisp"\n', "head.lisp": "(cl:defvar *x*)\n" });
  t.deepEqual(words(await space.mustSh("quaffi -cffi -MM m.i")), ["m.lisp:", "m.i", "head.lisp"]);
});

test("make follows headers with any name, and goes on when they are removed", async (t) => {
  const names = ["a b.h", "c$(d).h", "e#f.h", "g:h.h", "i;j.h", "k=l.h", "m%n.h", "o[p].h", "q|r.h"];
  const space = project(t, {
    ...Object.fromEntries(names.map((name) => [name, "\n"])),
    "m.h": `${names.map((name) => `#include "${name}"\n`).join("")}int f(void);\n`,
    Makefile: "m.lisp: m.h\n\tquaffi -cffi -MMD -MP m.h\n-include m.d\n",
  });
  await space.mustSh("make && make -q");
  for (const name of names) {
    age(space);
    space.write({ [name]: "\n" });
    t.is((await space.sh("make -q")).status, 1, name);
    await space.mustSh("touch m.lisp && make -q");
  }
  for (const name of names) rmSync(space.path(name));
  space.write({ "m.h": "int g(void);\n" });
  await space.mustSh("make");
  t.regex(space.read("m.lisp"), /"g"/);
});

test("quaffi.mk runs each stage once under -j, and a failure leaves nothing fresh", async (t) => {
  const space = project(t, {
    ...Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`sub/${name}`, text])),
    Makefile: `include $(shell quaffi -print-makefile)
QUAFFI_PARSE_FLAGS = -c++
QUAFFI_PASS_FLAGS = -pass 'quaffi:strip-prefix -prefix co'
all: sub/m_wrap.cxx sub/m-clos.lisp sub/m.lisp\n`,
  });
  const make = (flags = "") => space.sh(`make ${OLD_LIBRARY} ${flags}`);
  const { stdout, stderr } = await make("-j4");
  t.is(stderr, "");
  t.deepEqual(
    stdout.match(/(?<=quaffi-)\w+(?=\.js)/g),
    "parse rename ignore typemap feature ir overload cffi".split(" "),
  );
  await space.mustSh("quaffi -cffi -c++ -pass 'quaffi:strip-prefix -prefix co' -outdir driver sub/m.i");
  for (const name of ["m.lisp", "m-clos.lisp", "m_wrap.cxx"])
    t.is(space.read(`sub/${name}`), space.read(`driver/${name}`));
  t.is((await make("-q")).status, 0);

  rmSync(space.path("sub/m_wrap.cxx"));
  await make();
  t.true(space.has("sub/m_wrap.cxx"));

  age(space);
  space.write({ "sub/m.h": "#error broken\n" });
  t.deepEqual([(await make("-j4")).status, (await make("-q")).status], [2, 1]);
  space.write({ "sub/m.h": FILES["m.h"], "sub/types.h": "typedef long count_t;\n" });
  t.is((await make("-j4")).status, 0);
  t.regex(space.read("sub/m.lisp"), /unt\) \(\S+ :long\)/);
});

test("bash completes options, commands and folders", async (t) => {
  const space = project(t, { "my folder/x": "", "my.h": "" });
  const output = await space.mustSh(`source <(quaffi -completion bash; quaffi-ir -completion bash); set +e
    try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); $(complete -p $1 | sed 's/.*-F //; s/ .*//'); echo "\${COMPREPLY[*]}"; }
    try quaffi -print-; try quaffi -nocw; try quaffi -outdir my; try quaffi-ir d; try quaffi-ir dump d`);
  t.deepEqual(output.split("\n"), ["-print-changes -print-makefile", "-nocwrap", "my folder", "dump diff", "", ""]);
  t.regex(await space.mustSh("quaffi-rename -completion fish"), /^complete -c quaffi-rename -o 'o' -r -d /m);
  t.is((await space.sh("quaffi -completion csh")).status, 2);
});
