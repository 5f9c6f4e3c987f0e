import test from "ava";
import { fuzz } from "./fuzz.js";

test("mutated headers, interface files and IR give messages, and never a crash", async (t) => {
  t.deepEqual(await fuzz({ count: 400 }), { failures: [], started: 400 });
});

test("a compiler's answer that defines a type by itself does not hang the run", async (t) => {
  t.deepEqual(await fuzz({ count: 1, first: 78_919 }), { failures: [], started: 1 });
});
