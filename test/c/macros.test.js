// Random arithmetic macros, held against the C compiler, and what quaffi says of the macros that it does not bind.
import test from "ava";
import fc from "fast-check";
import { sample } from "../support/arbitraries.js";
import { expectLisp } from "../support/lisp.js";
import { workspace } from "../support/workspace.js";

const INTEGERS = ["_Bool", "signed char", "unsigned char", "short", "unsigned short", "int", "unsigned", "long"];
const casts = fc.constantFrom(...INTEGERS, "unsigned long", "long long");
const literals = fc.constantFrom(
  "1",
  "7",
  "255",
  "'a'",
  "2u",
  "3L",
  "0x80000000",
  "2147483647",
  "0xffffffffffffffffUL",
);

/** No operation is undefined, once signed overflow wraps: shift counts are masked, and divisors are from 2 to 128. */
const { whole, real } = fc.letrec((tie) => {
  const joined = (...parts) =>
    fc
      .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
      .map((texts) => `(${texts.join(" ")})`);
  const one = (operators) => fc.constantFrom(...operators.split(" "));
  const [whole, real] = [tie("whole"), tie("real")];
  const depth = { maxDepth: 5, depthSize: "large", depthIdentifier: "macro" };
  return {
    whole: fc.oneof(
      depth,
      fc.oneof(one("(a) (b)"), one("(a) (b)"), literals),
      { weight: 3, arbitrary: joined(whole, one("+ - * & | ^ + - * < >= == != && || ,"), whole) },
      joined(one("- ~ ! +"), whole),
      joined("(", casts, ")", whole),
      joined(whole, one("<< >>"), "(", whole, "& 31 )"),
      joined(whole, one("/ %"), "((", whole, "& 126 ) + 2 )"),
      joined(whole, "?", whole, ":", whole),
      joined(real, one("< <= > >= == !="), real),
    ),
    real: fc.oneof(
      depth,
      one("0.1 1e30f 0.0 2.5f"),
      joined(one("(float) (double)"), "(", whole, "+ 0 )"),
      joined(real, one("+ - * /"), fc.oneof(real, whole)),
      joined("(float)", real),
    ),
  };
});

const ARGUMENTS = [
  [0, 1],
  [-1, 100],
  [77, -128],
  [2147483647, -2147483648],
];

test("random macros give what they give in C", async (t) => {
  const bodies = sample(fc.oneof(whole, whole, real), 250).filter((body) => !/^\([ab]\)$/.test(body));
  const space = workspace(t, { "e.h": bodies.map((body, i) => `#define E${i}(a, b) ${body}\n`).join("") });
  const { stderr } = await space.run("quaffi", ["-cffi", "-v", "e.h"]);
  // Folding can leave an infinity as a constant. Those are the only macros to be left out.
  const left = [...stderr.matchAll(/'E(\d+)' is not bound: (.*)/g)];
  t.deepEqual(
    left.filter(([, , why]) => !/portable Lisp cannot write/.test(why)).map(([line]) => line),
    [],
  );
  t.true(left.length < bodies.length / 10);
  // A parameter may have become unsigned or a bool by a cast, so C gets the types that the docstring gives.
  const calls = [...space.read("e.lisp").matchAll(/bound as .*E(\d+)\((.*) a, (.*) b\)/g)].flatMap(([, i, ...types]) =>
    ARGUMENTS.map((values) => {
      const args = values.map((value, n) => {
        if (types[n] === "_Bool") return [value ? "t" : "nil", value];
        const bits = { unsigned: 32, "unsigned int": 32, "unsigned long": 64 }[types[n]];
        return [bits ? BigInt.asUintN(bits, BigInt(value)) : value, value];
      });
      const locals = args.map(([, value], n) => `volatile ${types[n]} ${"ab"[n]} = ${value};`);
      return { form: `(show (e${i} ${args.map(([text]) => text).join(" ")})) ; ${bodies[i]}`, locals, i };
    }),
  );
  t.is(calls.length, (bodies.length - left.length) * ARGUMENTS.length);
  space.write({
    "main.c": `#include <stdio.h>\n#include <string.h>\n#include "e.h"
      static void real(double d) { long long bits; memcpy(&bits, &d, 8); d == d ? printf("(%lld)\\n", bits) : puts(":nan"); }
      #define SHOW(x) if (__builtin_classify_type(x) == 8) real(x); else printf(x < 0 ? "%lld\\n" : "%llu\\n", (long long)x);
      int main(void) {\n${calls.map(({ locals, i }) => `{ ${locals.join(" ")} __auto_type r = E${i}(a, b); SHOW(r) }\n`).join("")}}\n`,
    "show.lisp": `(defun show (value)
      (cond ((typep value 'boolean) (if value 1 0))
            ((integerp value) value)
            (t (cffi:with-foreign-object (cell :double)
                 (quaffi:with-masked-traps
                   (setf (cffi:mem-ref cell :double) (coerce value 'double-float))
                   (if (= value value) (list (cffi:mem-ref cell :int64)) :nan))))))`,
  });
  await space.mustRun("gcc", ["-w", "-fwrapv", "-ffp-contract=off", "-frounding-math", "main.c", "-o", "main"]);
  const answers = (await space.mustRun("./main")).stdout.split("\n");
  await expectLisp(
    t,
    space,
    ["e.lisp", "show.lisp"],
    Object.fromEntries(calls.map(({ form }, n) => [form, answers[n]])),
  );
});

test("-verify confirms the symbol that a macro sends a name to", async (t) => {
  const space = workspace(t, {
    "m.h": "int size(void);\nlong size64(void);\n#define size size64\n#define length size\n",
  });
  t.regex((await space.mustRun("quaffi", ["-cffi", "-verify", "m.h"])).stderr, /confirms 6 facts/);
});

test("a macro that is not bound is counted and explained, and is no warning", async (t) => {
  const space = workspace(t, {
    "m.h": `#define M_H
      #define TWICE(x) (2 * (x))
      #define QUOTE(x) #x
      #define NEW(type) ((type *)0)
      #define CALL(x) missing(x)
      #define WORD unsigned short\n`,
  });
  const { stderr, status } = await space.run("quaffi", ["-cffi", "-Werror", "-v", "-save-ir", "ir", "m.h"]);
  t.is(status, 0);
  t.regex(stderr, /bound 1 macro besides the constants, and left out 5/);
  const reasons = {
    TWICE: /macro int TWICE\(int x\).*computes \(2 \* x\)/s,
    M_H: /stands for nothing/,
    QUOTE: /makes a string of an argument's text.*a prototype/s,
    NEW: /takes a type as an argument/,
    CALL: /uses 'missing', which is not declared/,
    WORD: /stands for a type/,
  };
  for (const [name, pattern] of Object.entries(reasons))
    t.regex((await space.mustRun("quaffi-ir", ["explain", "ir/0-parse.ir", name])).stdout, pattern);
});
