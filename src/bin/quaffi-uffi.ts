// The uffi backend as an executable.
import { uffi } from "../../backends/uffi/uffi.ts";
import { backendMain } from "../../ir/index.ts";

void backendMain(uffi);
