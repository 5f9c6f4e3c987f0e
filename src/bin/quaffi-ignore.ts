#!/usr/bin/env node
import { passMain } from "../../ir/index.ts";
import { ignore } from "../../passes/ignore.ts";

await passMain(ignore);
