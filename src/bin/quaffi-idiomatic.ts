// The idiomatic pass as an executable.
import { passMain } from "../../ir/index.ts";
import { idiomatic } from "../../passes/idiomatic/idiomatic.ts";

void passMain(idiomatic);
