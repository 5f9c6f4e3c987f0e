// The feature pass as an executable.
import { passMain } from "../../ir/index.ts";
import { feature } from "../../passes/feature/feature.ts";

void passMain(feature);
