#!/usr/bin/env node
import { uffi } from "../../backends/uffi/uffi.ts";
import { backendMain } from "../../ir/index.ts";

await backendMain(uffi);
