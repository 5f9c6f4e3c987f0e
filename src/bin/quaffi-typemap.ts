// The typemap pass as an executable.
import { passMain } from "../../ir/index.ts";
import { typemap } from "../../passes/typemap/typemap.ts";

void passMain(typemap);
