import test from "ava";
import { fuzz } from "./fuzz.js";

test("mutated headers, interface files and IR give messages, and never a crash", async (t) => {
  t.deepEqual(await fuzz({ count: 400 }), { failures: [], started: 400 });
});
