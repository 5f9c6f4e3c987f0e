// The ignore pass as an executable.
import { passMain } from "../../ir/index.ts";
import { ignore } from "../../passes/ignore/ignore.ts";

void passMain(ignore);
