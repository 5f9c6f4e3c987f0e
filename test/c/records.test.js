// Records, bit-fields and enums: C fills them and Lisp reads them, and the other way round.
import test from "ava";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

async function bound(t, header, source, input = "m.h") {
  const space = workspace(t, {
    "m.h": `#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n${header}\n`,
    "m.c": `#include "m.h"\n${source}\n`,
    "m.i": '%module m\n%feature("bitfield") access;\n%include "m.h"\n',
  });
  await Promise.all([space.quaffi("-cffi", "-verify", "-Werror", input), space.buildLibrary("m.c")]);
  return space;
}

const slot = (object, type, name) => `(cffi:foreign-slot-value ${object} '${type} '${name})`;
const address = (object, type, name) => `(cffi:foreign-slot-pointer ${object} '${type} '${name})`;
const global = (name) => `(cffi:foreign-symbol-pointer "${name}")`;

test("Lisp finds each member where C put it", async (t) => {
  const space = await bound(
    t,
    `struct point { short x, y; };
     struct scene {
       char name[5];
       struct point origin, path[2];
       int grid[2][3];
       union { int whole; struct { uint16_t low, high; }; };
       long double precise;
       __int128 vast;
       int (*visit)(int);
       size_t last;
     };
     union word { uint32_t all; struct { uint8_t first, second; }; };
     struct __attribute__((packed)) wire { char kind; uint32_t length; };
     #pragma pack(push, 2)
     struct even { char kind; double value; };
     #pragma pack(pop)
     struct spaced { char kind; _Alignas(32) char far; };
     struct text { int length; short one[1]; short rest[]; };
     typedef struct { struct point at; bool seen; } mark;`,
    `struct scene a_scene = { "abcd", {1, 2}, {{3, 4}, {5, 6}}, {{0}, {7, 8, 9}}, {0x20001}, 1, 1, 0, 99 };
     union word a_word = { 0x0201 };
     struct wire a_wire = { 1, 70000 };
     struct even an_even = { 1, 2.5 };
     struct spaced a_spaced = { 1, 2 };
     struct text a_text = { 2, {5}, {6, 7} };
     mark a_mark = { {8, 9}, true };`,
  );
  const scene = (name) => slot(global("a_scene"), "(:struct scene)", name);
  await expectLisp(t, space, ["m.lisp", "m.lisp"], {
    [`(values (cffi:foreign-string-to-lisp ${scene("name")}))`]: '"abcd"',
    [slot(address(global("a_scene"), "(:struct scene)", "origin"), "(:struct point)", "y")]: "2",
    [slot(
      `(cffi:mem-aptr ${address(global("a_scene"), "(:struct scene)", "path")} '(:struct point) 1)`,
      "(:struct point)",
      "x",
    )]: "5",
    [`(cffi:mem-aref ${scene("grid")} :int 4)`]: "8",
    [`(list ${["whole", "low", "high", "last"].map(scene).join(" ")})`]: "(131073 1 2 99)",
    [slot(global("a_word"), "(:union word)", "second")]: "2",
    [slot(global("a_wire"), "(:struct wire)", "length")]: "70000",
    [slot(global("an_even"), "(:struct even)", "value")]: "2.5d0",
    [slot(global("a_spaced"), "(:struct spaced)", "far")]: "2",
    [`(cffi:mem-aref ${address(global("a_text"), "(:struct text)", "one")} :short 0)`]: "5",
    [`(cffi:mem-aref ${address(global("a_text"), "(:struct text)", "rest")} :short 1)`]: "7",
    [slot(global("a_mark"), "(:struct mark)", "seen")]: "t",
    "(mapcar #'cffi:foreign-type-size '((:union word) (:struct wire) (:struct even) (:struct spaced) (:struct text)))":
      "(4 5 10 64 8)",
  });
});

test("a record that CFFI lays out rightly is written with no offsets, and with portable types", async (t) => {
  const space = await bound(t, "struct buffer { char tag; size_t size; uint32_t flags; intptr_t user; };", "");
  t.regex(
    space.read("m.lisp"),
    /\(cffi:defcstruct buffer\s+\(tag :char\)\s+\(size :size\)\s+\(flags :uint32\)\s+\(user :intptr\)\)/,
  );
});

test("bit-fields have accessors, which truncate as C does and leave their neighbours alone", async (t) => {
  const space = await bound(
    t,
    `enum level { QUIET, LOUD = 3 };
     typedef struct state {
       unsigned count : 3; int delta : 5; bool ready : 1; enum level level : 2;
       int : 0;
       uint64_t wide : 40;
       struct { unsigned inner : 4; };
       char after;
     } state_t;
     const char *describe_state(const state_t *s);`,
    `#include <stdio.h>
     state_t a_state = { 5, -3, true, LOUD, 1ULL << 39, {9}, 'z' };
     const char *describe_state(const state_t *s) {
       static char text[99];
       sprintf(text, "%d %d %d %d %llu %d %c", s->count, s->delta, s->ready, s->level, 0ULL + s->wide, s->inner, s->after);
       return text;
     }`,
  );
  const s = global("a_state");
  await expectLisp(t, space, ["m.lisp"], {
    [`(mapcar (lambda (f) (funcall f ${s})) '(state_count state_delta state_ready state_level state_wide state_inner))`]: `(5 -3 t :loud ${2 ** 39} 9)`,
    [`(state_t_delta ${s})`]: "-3",
    [`(let ((s ${s}))
        (setf (state_count s) 9 (state_delta s) -16 (state_ready s) nil (state_level s) :quiet)
        (incf (state_wide s))
        (describe_state s))`]: `"1 -16 0 0 ${2 ** 39 + 1} 9 z"`,
  });
});

test("enums have the compiler's base type, and pass values that they do not list", async (t) => {
  const space = await bound(
    t,
    `enum sign { MINUS = -1, ZERO, PLUS, POSITIVE = PLUS };
     enum top { TOP = 0x80000000 };
     enum vast { VAST = 1ULL << 40 };
     enum __attribute__((packed)) small { SMALL = 200 };
     typedef enum { NORTH, SOUTH } heading;
     enum access { READING = 1, WRITING = 2, RUNNING = 4 };
     enum { FIRST_ID = 10, SECOND_ID };
     enum sign negate(enum sign s);
     enum top same_top(enum top v);
     enum vast double_vast(enum vast v);
     heading turn(heading h);
     enum access grant(enum access a);`,
    `enum sign negate(enum sign s) { return -s; }
     enum top same_top(enum top v) { return v; }
     enum vast double_vast(enum vast v) { return 2 * v; }
     heading turn(heading h) { return !h; }
     enum access grant(enum access a) { return a | RUNNING; }`,
    "m.i",
  );
  await expectLisp(t, space, ["m.lisp", "m.lisp"], {
    "(list (negate :plus) (negate :positive) (negate 1) (negate 7))": "(:minus :minus :minus -7)",
    "(same_top :top)": ":top",
    "(double_vast :vast)": String(2 ** 41),
    "(turn :north)": ":south",
    "(negate :north)": /^error: /,
    "(grant '(:reading))": "(:reading :running)",
    "(mapcar #'cffi:foreign-type-size '(sign top vast small))": "(4 4 8 1)",
    "(list first_id second_id)": "(10 11)",
  });
});
