#!/usr/bin/env node
import { allegrocl } from "../../backends/allegrocl/allegrocl.ts";
import { backendMain } from "../../ir/index.ts";

await backendMain(allegrocl);
