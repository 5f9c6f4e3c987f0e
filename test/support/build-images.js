// Builds the SBCL images before the tests start, so that two tests do not compile CFFI into one cache at once.
import { imageWith } from "./lisp.js";

for (const system of ["cffi", "cffi-libffi", "uffi", "cffi-uffi-compat"]) await imageWith([system]);
