// The overload pass as an executable.
import { passMain } from "../../ir/index.ts";
import { overload } from "../../passes/overload/overload.ts";

void passMain(overload);
