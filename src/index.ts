// What `import ... from "quaffi"` gives: the stage SDK, and the pipeline as a call.

export * from "../ir/index.ts";
export { writeFiles } from "../ir/sdk/files.ts";
export { type Generated, generate, testPass } from "./driver/generate.ts";
export { PASSES, type PipelineOptions, type Plan, runPipeline, withPasses } from "./driver/pipeline.ts";
export { parse } from "./frontend/parse.ts";
