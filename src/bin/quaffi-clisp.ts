// The clisp backend as an executable.
import { clisp } from "../../backends/clisp/clisp.ts";
import { backendMain } from "../../ir/index.ts";

void backendMain(clisp);
