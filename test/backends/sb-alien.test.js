// The example backend for sb-alien, which is written against quaffi/lisp as an outsider's would be.
import { cpSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { project } from "../support/installed.js";
import { expectLisp } from "../support/lisp.js";
import { root, workspace } from "../support/workspace.js";

// No system is loaded, so the output cannot be leaning on CFFI.
const BARE_SBCL = { lisp: "sbcl", systems: [] };

test("its output calls zlib", async (t) => {
  const space = workspace(t, {
    "z.i": `%module z
      %include <typemaps.i>
      %apply unsigned long *INOUT { uLongf *destLen };
      %include <zconf.h>
      %include <zlib.h>`,
  });
  await space.quaffi("-backend", "quaffi:sb-alien -library libz.so.1", "z.i");
  await expectLisp(
    t,
    space,
    { ...BARE_SBCL, files: ["z.lisp"] },
    {
      "(string= (z:zlibVersion) z:ZLIB_VERSION)": "t",
      [`(let ((text (sb-ext:string-to-octets "123456789")))
          (sb-sys:with-pinned-objects (text) (format nil "~X" (z:crc32 0 (sb-sys:vector-sap text) 9))))`]: '"CBF43926"',
      [`(let ((plain (make-array 1000 :element-type '(unsigned-byte 8) :initial-element 7))
              (packed (make-array 100 :element-type '(unsigned-byte 8)))
              (again (make-array 1000 :element-type '(unsigned-byte 8))))
          (sb-sys:with-pinned-objects (plain packed again)
            (let ((size (nth-value 1 (z:compress (sb-sys:vector-sap packed) 100 (sb-sys:vector-sap plain) 1000))))
              (list (multiple-value-list (z:uncompress (sb-sys:vector-sap again) 1000 (sb-sys:vector-sap packed) size))
                    (equalp plain again)))))`]: "((0 1000) t)",
      // zlib itself checks the size that it is told.
      [`(sb-alien:with-alien ((stream z:z_stream))
          (z:inflateInit_ (sb-alien:alien-sap (progn (setf (sb-alien:slot stream 'z:zalloc) (sb-sys:int-sap 0)
                                                           (sb-alien:slot stream 'z:zfree) (sb-sys:int-sap 0))
                                                     stream))
                          z:ZLIB_VERSION (sb-alien:alien-size z:z_stream :bytes)))`]: "0",
    },
  );
});

const OWN_TYPEMAP = {
  "m.i": `%module m
    #ifdef SWIGSBALIEN
    %typemap(alientype) int truth "(cl:boolean 32)";
    #endif
    %inline %{
    #include <stdexcept>
    struct Pair { int first; double second; Pair(int a) : first(a), second(a / 2.0) {} };
    int negate(int truth) { return !truth; }
    void fail() { throw std::runtime_error("no"); }
    %}`,
};

test("it has its own macro and typemap method, and C++ glue, in the driver and in the chain", async (t) => {
  const space = workspace(t, OWN_TYPEMAP);
  await space.quaffi("-c++", "-backend", "quaffi:sb-alien -library ./libtest.so", "m.i");
  await space.buildLibrary("m_wrap.cxx");
  await expectLisp(
    t,
    space,
    { ...BARE_SBCL, files: ["m.lisp"] },
    {
      "(list (m:negate nil) (m:negate t))": "(1 0)",
      "(m:Pair_second_get (m:new_Pair 5))": "2.5d0",
      "(m:fail)": "error: std::runtime_error: no",
    },
  );
  for (const flags of [
    ["-backend", "quaffi:sb-alien"],
    ["-DSWIGSBALIEN", "-typemap-method", "alientype"],
  ]) {
    let { bytes } = await space.mustRun("quaffi-parse", ["-c++", ...flags, "m.i"]);
    for (const pass of ["typemap", "feature", "overload"])
      ({ bytes } = await space.mustRun(`quaffi-${pass}`, [], { input: bytes }));
    const backend = ["-backend", "quaffi:sb-alien -library ./libtest.so", "-outdir", "chain"];
    await space.mustRun("quaffi-ir", ["run", ...backend], { input: bytes });
    t.is(space.read("chain/m.lisp"), space.read("m.lisp"));
  }
});

test("it passes the type checker in an outside project, and runs from there", async (t) => {
  const space = project(t, {
    "m.h": "int abs(int n);",
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({
      compilerOptions: { strict: true, module: "nodenext", target: "es2022", types: [] },
    }),
  });
  cpSync(join(root, "examples/stages/sb-alien.ts"), space.path("own.ts"));
  await space.mustSh("tsc && quaffi -backend own.js m.h");
  await expectLisp(t, space, { ...BARE_SBCL, files: ["m.lisp"] }, { "(m:abs -3)": "3" });
});
