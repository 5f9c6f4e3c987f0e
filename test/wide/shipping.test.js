// Systems that were generated once, on machines with no compiler, and executables that were saved from systems.
import { mkdirSync, rmSync } from "node:fs";
import test from "ava";
import { project } from "../support/installed.js";
import { expectLisp, loadSystem, saveExecutable } from "../support/lisp.js";

const TARGETS = "-target x86_64-linux -target aarch64-linux";

/** Loads the system on both processors with no program but the Lisp on PATH, and expects the same of each. */
async function expectEverywhere(t, space, system, expectations) {
  mkdirSync(space.path("bare"));
  await space.mustSh('ln -s "$(command -v sbcl)" "$(command -v qemu-aarch64)" bare');
  const env = { PATH: space.path("bare") };
  for (const [machine, name] of [
    [undefined, '"X86-64"'],
    ["aarch64", '"ARM64"'],
  ]) {
    rmSync(space.path("cache"), { recursive: true, force: true });
    const all = {
      "(machine-type)": name,
      '(uiop:run-program \'("cc" "--version"))': /^error: /,
      [loadSystem(".", system)]: "nil",
      ...expectations,
    };
    await expectLisp(t, space, { lisp: "sbcl", files: [], machine, env }, all);
  }
}

const QUERY = `(cffi:with-foreign-objects ((database :pointer) (statement :pointer))
  (sqlite:sqlite3_open ":memory:" database)
  (let ((db (cffi:mem-ref database :pointer)) (null (cffi:null-pointer)))
    (sqlite:sqlite3_create_function db "halve" 1 sqlite:SQLITE_UTF8 null (cffi:callback halve) null null)
    (let ((insert (sqlite:sqlite3_mprintf "create table t(name, n); insert into t values (%Q, %lld), ('b', %.1f)"
                                          :string "it's" :long-long (expt 2 40) :double 5d0)))
      (sqlite:sqlite3_exec db insert null null null))
    (sqlite:sqlite3_prepare_v2 db "select name, halve(n) from t where n > ? order by n" -1 statement null)
    (let ((query (cffi:mem-ref statement :pointer)))
      (sqlite:sqlite3_bind_double query 1 4.5d0)
      (list (loop while (= (sqlite:sqlite3_step query) sqlite:SQLITE_ROW)
                  collect (cffi:foreign-string-to-lisp (sqlite:sqlite3_column_blob query 0))
                  collect (sqlite:sqlite3_column_double query 1))
            (sqlite:sqlite3_finalize query)
            (sqlite:sqlite3_close db)))))`;

test.serial("one SQLite system runs a query on x86-64 and AArch64 with no compiler", async (t) => {
  const space = project(t);
  await space.mustSh(`quaffi -cffi -asdf -pkg-config sqlite3 -module sqlite ${TARGETS} sqlite3.h`);
  await expectEverywhere(t, space, "sqlite", {
    [`(cffi:defcallback halve :void ((context :pointer) (count :int) (values :pointer))
       (sqlite:sqlite3_result_double context (/ (sqlite:sqlite3_value_double (cffi:mem-aref values :pointer (1- count))) 2)))`]:
      "halve",
    [QUERY]: `(("b" 2.5d0 "it's" 5.49755813888d11) 0 0)`,
  });
});

const STREAM = `(let ((text (make-string 1000 :initial-element #\\a)) (allocations 0)
                      (unpacked (make-array 2000 :element-type '(unsigned-byte 8))) (size (quaffi:box 2000)))
  (cffi:with-foreign-string (in text)
    (cffi:with-foreign-pointer (out 100)
      (zlib:with-z-stream (stream :next-in in :avail-in 1000 :next-out out :avail-out 100
                                  :zalloc (lambda (opaque count bytes)
                                            (declare (ignore opaque))
                                            (incf allocations)
                                            (cffi:foreign-alloc :uint8 :count (* count bytes)))
                                  :zfree (lambda (opaque pointer) (declare (ignore opaque)) (cffi:foreign-free pointer)))
        (list (zlib:deflate-init stream zlib:+z-best-compression+)
              (= (zlib:deflate stream zlib:+z-finish+) zlib:+z-stream-end+)
              (zlib:uncompress unpacked size out (zlib:z-stream-total-out stream))
              (zlib:deflate-end stream)
              (plusp allocations)
              (string= text (map 'string #'code-char (subseq unpacked 0 (quaffi:unbox size)))))))))`;

test.serial("one idiomatic zlib system packs and unpacks on x86-64 and AArch64 with no compiler", async (t) => {
  const space = project(t);
  await space.mustSh(`quaffi -cffi -idiomatic -asdf -pkg-config zlib ${TARGETS} zlib.h`);
  await expectEverywhere(t, space, "zlib", {
    '(zlib:crc32 0 "123456789" 9)': String(0xcbf43926),
    [STREAM]: "(0 t 0 0 t t)",
  });
});

test.serial("a system runs its prebuilt glue and library on x86-64 and AArch64 with no compiler", async (t) => {
  const space = project(t, {
    "m.h": "int base(void);\nstatic inline int is_arm(void) { return base() + ((char)-1 > 0); }\n",
    "base.c": "int base(void) { return 10; }\n",
  });
  await space.mustSh(`quaffi -cffi -asdf -cwrap -library base ${TARGETS} m.h
    for target in x86_64-linux aarch64-linux; do
      out=prebuilt/$target; mkdir -p $out
      $target-gnu-gcc -shared -fPIC base.c -o $out/libbase.so
      $target-gnu-gcc -shared -fPIC m_wrap.c -o $out/m_wrap.so -L$out -lbase -Wl,-rpath,'$ORIGIN'
    done
    rm m.h`);
  await expectEverywhere(t, space, "m", { "(= (m:is_arm) #+arm64 11 #-arm64 10)": "t" });
});

test.serial("two C++ systems each call their own inline function of one name", async (t) => {
  const header = (n) => `__attribute__((noinline)) inline int edition() { return ${n}; }\n`;
  const space = project(t, { "early.h": header(1), "late.h": header(2) });
  await space.mustSh(`quaffi -cffi -c++ -asdf early.h; quaffi -cffi -c++ -asdf late.h
    clang++ -Wall -Wextra -Werror -c early_wrap.cxx`);
  await expectLisp(t, space, [], {
    [loadSystem(".", "early")]: "nil",
    [loadSystem(".", "late")]: "nil",
    "(list (early-clos:edition) (late-clos:edition))": "(1 2)",
  });
});

/** Saves an executable whose MAIN prints the form's value, and gives what it printed before and after it was moved. */
async function beforeAndAfter(space, system, definitions, form) {
  const before = await saveExecutable(space, [
    `(assert (null ${loadSystem("made", system)}))`,
    definitions,
    `(defun main () (format t "~&=> ~S~%" ${form}))`,
    "(setf *print-pretty* nil *print-case* :downcase) (main)",
  ]);
  const after = await space.mustSh("rm -r made cache; mv app moved; cd /; PATH=/nowhere $OLDPWD/moved/app");
  return [before, after].map((text) => /^=> (.*)/m.exec(text)?.[1]);
}

test.serial("an idiomatic system's callbacks, errno, literals and records work in a moved executable", async (t) => {
  const space = project(t, {
    "made/m.h": `struct pair { long a; double b; };
      extern int calls;
      struct pair twice(struct pair pair);
      int apply(int (*function)(int), int n);
      int fail(int code);
      int count(const char *text);
      #define COUNT_WORD(n) (count("word") + (n))\n`,
    "made/m.c": `#include <errno.h>\n#include <string.h>\n#include "m.h"
      int calls;
      struct pair twice(struct pair p) { calls++; p.a *= 2; p.b *= 2; return p; }
      int apply(int (*function)(int), int n) { return function(n); }
      int fail(int code) { errno = code; return -1; }
      int count(const char *text) { return strlen(text); }\n`,
  });
  // The file's name is not the one that it is linked by.
  await space.mustSh(`cd made; cc -shared -fPIC m.c -Wl,-soname,libpair.so.1 -o libpair.so.1.2
    ln -s libpair.so.1.2 libpair.so.1; quaffi -cffi -idiomatic -asdf -errno -library libpair.so.1 m.h`);
  t.regex(space.read("made/m.asd"), /\(libffi "libffi"\)/);
  const printed = await beforeAndAfter(
    space,
    "m",
    `(defvar *kept* (quaffi:keep #'1+))
     (cffi:defcallback negate :int ((n :int)) (- n))
     (defvar *early* nil)
     (push (lambda () (setf *early* (m:twice '(:a 5 :b 0)))) sb-ext:*init-hooks*)`,
    `(list (m:twice '(:a 1 :b 2)) m:*calls* (m:apply *kept* 1) (m:apply (lambda (n) (* 3 n)) 2)
           (m:apply (cffi:callback negate) 4) (nth-value 1 (quaffi:with-errno (m:fail 2))) (m:count-word 1) *early*)`,
  );
  t.deepEqual(printed, ["((:a 2 :b 4.0d0) 1 2 6 -4 2 5 nil)", "((:a 2 :b 4.0d0) 2 2 6 -4 2 5 (:a 10 :b 0.0d0))"]);
});

test.serial("directors and exceptions work in a moved executable, where older objects count as deleted", async (t) => {
  const space = project(t, {
    "made/m.i": `%module(directors="1") m\n%feature("director") Animal;\n%{\n#include "m.h"\n%}\n%include "m.h"\n`,
    "made/m.h": `#include <string>
      struct Animal { virtual ~Animal(); virtual std::string sound() const; std::string twice() const; };
      void fail();\n`,
    "made/m.cpp": `#include <stdexcept>\n#include "m.h"
      Animal::~Animal() {}
      std::string Animal::sound() const { return "."; }
      std::string Animal::twice() const { return sound() + sound(); }
      void fail() { throw std::range_error("no"); }\n`,
  });
  await space.mustSh(`cd made; mkdir lib; c++ -shared -fPIC m.cpp -o lib/libzoo.so
    quaffi -cffi -c++ -asdf -finalizers -library lib/libzoo.so m.i`);
  const printed = await beforeAndAfter(
    space,
    "m",
    `(defclass cat (m-clos:animal) ())
     (defmethod m-clos:sound ((self cat)) "miaow")
     (defvar *old* (list (make-instance 'cat) (make-instance 'm-clos:animal)))`,
    `(list (m-clos:twice (make-instance 'cat))
           (catch 'out (handler-bind ((error (lambda (e) (throw 'out (princ-to-string e))))) (m-clos:fail)))
           (loop for each in *old* collect (handler-case (m-clos:twice each) (simple-error () (m-clos:delete-object each)))))`,
  );
  t.deepEqual(printed, [
    '("miaowmiaow" "std::range_error: no" ("miaowmiaow" ".."))',
    '("miaowmiaow" "std::range_error: no" (nil nil))',
  ]);
});
