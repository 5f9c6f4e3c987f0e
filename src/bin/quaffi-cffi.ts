#!/usr/bin/env node
import { cffi } from "../../backends/cffi/cffi.ts";
import { backendMain } from "../../ir/index.ts";

await backendMain(cffi);
