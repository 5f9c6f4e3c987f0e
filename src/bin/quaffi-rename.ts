// The rename pass as an executable.
import { passMain } from "../../ir/index.ts";
import { rename } from "../../passes/rename/rename.ts";

void passMain(rename);
