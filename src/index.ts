// What `import ... from "quaffi"` gives: the stage SDK, and the pipeline as a call.
export { writeFiles } from "../ir/files.ts";
export * from "../ir/index.ts";
export { type Generated, generate, testPass } from "./driver/generate.ts";
export { PASSES, type PipelineOptions, type Plan, runPipeline, withPasses } from "./driver/pipeline.ts";
export { parse } from "./frontend/parse.ts";
