// The allegrocl backend as an executable.
import { allegrocl } from "../../backends/allegrocl/allegrocl.ts";
import { backendMain } from "../../ir/index.ts";

void backendMain(allegrocl);
