#!/usr/bin/env node
import { passMain } from "../../ir/index.ts";
import { rename } from "../../passes/rename/rename.ts";

await passMain(rename);
