#!/usr/bin/env node
import { clisp } from "../../backends/clisp/clisp.ts";
import { backendMain } from "../../ir/index.ts";

await backendMain(clisp);
