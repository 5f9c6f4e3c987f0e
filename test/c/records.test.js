import test from "ava";
import { workspace } from "../support/workspace.js";

test("a record that CFFI lays out rightly is written with no offsets, and with portable types", async (t) => {
  const space = workspace(t, {
    "m.h": `#include <stddef.h>
      #include <stdint.h>
      struct buffer { char tag; size_t size; uint32_t flags; intptr_t user; };\n`,
  });
  await space.quaffi("-cffi", "-verify", "-Werror", "m.h");
  t.regex(
    space.read("m.lisp"),
    /\(cffi:defcstruct buffer\s+\(tag :char\)\s+\(size :size\)\s+\(flags :uint32\)\s+\(user :intptr\)\)/,
  );
});
