// Functions of random signatures, called from SBCL. test/wide does the same on other machines and in other Lisps.
import test from "ava";
import { expectRandomCalls } from "../support/signatures.js";

test("functions of random signatures get their arguments and give their results, directly", (t) =>
  expectRandomCalls(t, {}));

test("functions of random signatures get their arguments and give their results, through the glue", (t) =>
  expectRandomCalls(t, { flags: ["-cwrap"] }));
