// The check as a stage: when it runs, what it says when it cannot, and what IR from someone else can make it do.
import { chmodSync, readdirSync } from "node:fs";
import test from "ava";
import { decodeModule, encodeModule, Primitive, primitiveType } from "../../dist/index.js";
import { expectLisp } from "../support/lisp.js";
import { manifest, root, workspace } from "../support/workspace.js";

const BAD_MEMBER = {
  "m.i": `%module m
    %inline %{
    struct Spot { int x; };
    template <class T> struct Cell { T v; bool has(const T &x) const { return v == x; } int size() const { return 1; } };
    %}
    %template(Spots) Cell<Spot>;`,
};

/** The IR after every pass, changed by `edit`. */
async function irFor(space, args, edit = () => {}) {
  let { bytes } = await space.mustRun("quaffi-parse", ["-cffi", "-c++", ...args]);
  for (const pass of ["rename", "ignore", "typemap", "feature", "overload"])
    ({ bytes } = await space.mustRun(`quaffi-${pass}`, [], { input: bytes }));
  const module = decodeModule(bytes);
  edit(module);
  return encodeModule(module);
}

/** A compiler that leaves a file behind when it is run. */
function addSpy(space, name) {
  space.write({ [name]: `#!/bin/sh\ntouch "${space.path("ran")}"\nexec g++ "$@"\n` });
  chmodSync(space.path(name), 0o755);
}

test("the chain drops what the driver drops, -nocheck drops nothing, and no file is left behind", async (t) => {
  const space = workspace(t, { ...BAD_MEMBER, "tmp/.keep": "" });
  const env = { TMPDIR: space.path("tmp") };
  const { stderr } = await space.mustRun("quaffi", ["-cffi", "-c++", "-v", "-library", "z", "m.i"], { env });
  t.regex(stderr, /m\.i:4:\d+: warning: 'Cell<Spot>::has' is not bound: .*operator==/);
  t.regex(stderr, /the check kept \d+ wrappers and dropped 1, in 2 rounds/);
  t.deepEqual(readdirSync(space.path("tmp")), [".keep"]);
  await space.mustRun("quaffi-cffi", ["-library", "z", "-outdir", "chain"], { input: await irFor(space, ["m.i"]) });
  for (const file of ["m.lisp", "m-clos.lisp", "m_wrap.cxx"]) t.is(space.read(`chain/${file}`), space.read(file));
  t.notRegex(space.read("m_wrap.cxx"), /Spots_has/);
  t.is((await space.quaffi("-cffi", "-c++", "-nocheck", "m.i")).stderr, "");
  t.regex(space.read("m_wrap.cxx"), /Spots_has/);
});

test("where it cannot run it says so once, and every binding is written", async (t) => {
  const space = workspace(t, {
    ...BAD_MEMBER,
    "far.i": '%{\n#include "elsewhere.h"\n%}\nstruct Valve { int flow() const; };',
  });
  const notes = async (args, env) =>
    (await space.mustRun("quaffi", ["-cffi", "-c++", "-Werror", ...args], { env })).stderr.match(/^.*not-checked.*$/gm);
  t.regex((await notes(["far.i"])).join("\n"), /^quaffi: note: the glue is not checked.*elsewhere\.h.*\]$/);
  t.regex((await space.mustRun("quaffi", ["-cffi", "-c++", "far.i"])).stderr, /help: .* with -I/);
  t.regex(space.read("far.lisp"), /Valve_flow/);
  space.write({ "bare.i": "struct Valve { int flow() const; };" });
  t.regex((await notes(["bare.i"])).join("\n"), /^quaffi: note: .* no %\{ %\} block.*\]$/);
  t.regex(space.read("bare.lisp"), /Valve_flow/);
  t.regex((await notes(["m.i"], { PATH: "/nonexistent" })).join("\n"), /^quaffi: note: .* is not installed.*\]$/);
  t.regex(space.read("m.lisp"), /Spots_has/);
  space.write({ "own.h": "int own();" });
  t.regex((await notes(["-library", "nowhere", "own.h"])).join("\n"), /^.*symbols are not checked: -lnowhere may.*\]$/);
  t.regex(space.read("own.lisp"), /_wrap_own/);
});

test("an earlier build of the glue is not taken for the library", async (t) => {
  const space = workspace(t, { "m.h": "int one();" });
  await space.quaffi("-cffi", "-c++", "m.h");
  await space.mustRun("g++", ["-shared", "-fPIC", "m_wrap.cxx", "-o", "libglue.so"]);
  space.write({ "m.h": "int one();\nint two();" });
  t.notRegex((await space.quaffi("-cffi", "-c++", "-library", "./libglue.so", "m.h")).stderr, /warning/);
  t.regex(space.read("m.lisp"), /_wrap_two/);
});

test("a type that was misread does not convert silently", async (t) => {
  const space = workspace(t, {
    "m.h": `inline double half(double x, int = 0) { return x / 2; }
      struct Rod { double length; explicit Rod(double length) : length(length) {} double twice() const { return 2 * length; } };
      inline int fine() { return 4; }`,
  });
  const misread = (type) => (type.primitive === Primitive.DOUBLE ? primitiveType(Primitive.INT) : type);
  const input = await irFor(space, ["m.h"], ({ declarations }) => {
    for (const { function: fn, field } of declarations.flatMap((decl) => [decl, ...(decl.record?.members ?? [])])) {
      if (field) field.type = misread(field.type);
      if (fn) fn.signature.result = misread(fn.signature.result);
      for (const parameter of fn?.signature.parameters ?? []) parameter.type = misread(parameter.type);
    }
  });
  const { stderr } = await space.mustRun("quaffi-cffi", [], { input });
  const dropped = [...stderr.matchAll(/warning: '(.*?)' is not bound/g)].map(([, name]) => name);
  t.deepEqual(dropped, ["half", "Rod::length", "Rod::Rod", "Rod::twice"]);
  t.notRegex(space.read("m_wrap.cxx"), /_wrap_half/);
  await space.buildLibrary("m_wrap.cxx");
  await expectLisp(t, space, ["m.lisp"], { "(fine)": "4" });
});

test("IR cannot choose a program, a plugin or a file of flags", async (t) => {
  const space = workspace(t, { ...BAD_MEMBER, "flags.txt": ". -fplugin=./none.so\n" });
  for (const name of ["spy", "tools/gcc", "tools/cc1plus", "tools/as", "tools/ld"]) addSpy(space, name);
  const usual = await irFor(space, ["m.i"]);
  const attempt = async (build, args = []) => {
    const module = decodeModule(usual);
    Object.assign(module.build, build);
    const env = { PATH: `${process.env.PATH}:${space.dir}` };
    const { stderr } = await space.mustRun("quaffi-cffi", ["-library", "z", ...args], {
      input: encodeModule(module),
      env,
    });
    return /not-checked/.test(stderr) ? stderr : /has' is not bound/.test(stderr) && "checked";
  };
  const hostile = [
    "-Btools/",
    "-wrapper",
    "./spy",
    "-fplugin=./none.so",
    "@flags.txt",
    "-specs=flags.txt",
    "-Wl,-plugin,./none.so",
  ];
  for (const compiler of [
    ["spy"],
    ["./spy"],
    ["tools/gcc"],
    ["cc", "-Btools/"],
    ["cc", "@flags.txt"],
    ["clang", "-Xclang", "-load"],
  ])
    t.regex(await attempt({ compiler }), /does not run what its input names/);
  for (const field of ["compilerFlags", "packageCompilerFlags", "packageLinkerFlags"])
    t.is(
      await attempt({ [field]: [...hostile, "-I@flags.txt", "-L@flags.txt"], includeFolders: ["@flags.txt"] }),
      "checked",
    );
  t.false(space.has("ran"));
  t.is(await attempt({ compiler: ["./spy"] }, ["-cc", "./spy"]), "checked");
  t.true(space.has("ran"));
});

test("a terminal shows what it is waiting for, and then has the line cleared", async (t) => {
  const space = workspace(t, { "m.h": "inline int one() { return 1; }" });
  const command = `"${process.execPath}" "${root}${manifest.bin.quaffi}" -cffi -c++ m.h`;
  const { stdout } = await space.mustRun("script", ["-qec", command, "/dev/null"], { env: { TERM: "xterm" } });
  t.is(stdout.replaceAll("\r\x1b[K", "|"), "|quaffi: checking 1 wrapper with cc...|");
});
