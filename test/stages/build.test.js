// The build's edits to generated code.
import test from "ava";
import { withAllFields } from "../../src/build/all-fields.js";
import { mustReplace } from "../../src/build/replace.js";

test("a replacement changes every occurrence", (t) => {
  t.is(mustReplace("a.b a.b axb", "a.b", "c"), "c c axb");
  t.is(mustReplace("x1 x2", /x(\d)/g, "$1y"), "1y 2y");
  t.is(
    mustReplace("x1 x2", /x(\d)/g, (_, digit) => `${digit * 2}`),
    "2 4",
  );
});

test("a replacement that matches nothing throws, and names its pattern", (t) => {
  t.throws(() => mustReplace("axb", "a.b", "c"), { message: /'a\.b'/ });
  t.throws(() => mustReplace("abc", /\d+/g, ""), { message: /\/\\d\+\/g/ });
});

test("code that protobufjs did not write as expected fails the build", (t) => {
  t.throws(() => withAllFields("export const quaffi = {};", []), { message: /in generated code/ });
});
