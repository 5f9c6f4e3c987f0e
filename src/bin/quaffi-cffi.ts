// The cffi backend as an executable.
import { cffi } from "../../backends/cffi/cffi.ts";
import { backendMain } from "../../ir/index.ts";

void backendMain(cffi);
