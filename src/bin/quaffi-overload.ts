#!/usr/bin/env node
import { passMain } from "../../ir/index.ts";
import { overload } from "../../passes/overload/overload.ts";

await passMain(overload);
