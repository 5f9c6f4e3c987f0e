#!/usr/bin/env node
import { passMain } from "../../ir/index.ts";
import { feature } from "../../passes/feature/feature.ts";

await passMain(feature);
