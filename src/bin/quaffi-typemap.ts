#!/usr/bin/env node
import { passMain } from "../../ir/index.ts";
import { typemap } from "../../passes/typemap/typemap.ts";

await passMain(typemap);
