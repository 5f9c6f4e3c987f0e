// The interface files that come with quaffi.
import test from "ava";
import { workspace } from "../support/workspace.js";

test("a function whose typemap uses $typemap() is left out", async (t) => {
  const space = workspace(t, { "m.i": '%typemap(in) long n "$typemap(in, int)";\nint f(long n);\n' });
  const { stderr } = await space.quaffi("-cffi", "-cwrap", "m.i");
  t.regex(stderr, /'f' is not bound: .*\$typemap\(\)/);
});
