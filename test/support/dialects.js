// How the tests run the backends other than CFFI, and say the same thing to each FFI.
import { join } from "node:path";
import { root } from "./workspace.js";

const uffi = {
  flags: ["-uffi"],
  extension: "cl",
  size: (type) => `(uffi:size-of-foreign-type '${type})`,
};

export const DIALECTS = {
  CLISP: {
    flags: ["-clisp", "-extern-all", "-generate-typedef"],
    extension: "lisp",
    options: { lisp: "clisp", systems: [] },
    size: (type) => `(values (ffi:sizeof '${type}))`,
    offset: (type, slot) =>
      `(ffi:with-c-var (v '${type})
         (- (ffi:foreign-address-unsigned (ffi:c-var-address (ffi:slot v '${slot})))
            (ffi:foreign-address-unsigned (ffi:c-var-address v))))`,
  },
  UFFI: {
    ...uffi,
    options: { lisp: "sbcl", systems: ["uffi"] },
    offset: (type, slot) =>
      `(/ (sb-alien::alien-record-field-offset (sb-alien::slot-or-lose (sb-alien::parse-alien-type '${type} nil) '${slot})) 8)`,
  },
  "cffi-uffi-compat": {
    ...uffi,
    // It names a struct inside a struct in a way that CFFI deprecates.
    options: { lisp: "sbcl", systems: ["cffi-uffi-compat"], allowedWarnings: /bare references to struct types/ },
    offset: (type, slot) => `(cffi:foreign-slot-offset '${type} '${slot})`,
  },
  "the Allegro stand-in": {
    flags: ["-allegrocl"],
    extension: "cl",
    typePrefix: "ff_",
    options: { lisp: "sbcl", preload: [join(root, "test/support/allegro.lisp")] },
    size: (type) => `(ff:sizeof-fobject '${type})`,
    offset: (type, slot) => `(values (ff:fslot-address-typed '${type} :c 0 '${slot}))`,
  },
};
