// What `import ... from "quaffi"` gives: the stage SDK, and the pipeline as a call.
export * from "../ir/index.ts";
export { parse } from "./parse.ts";
export { runPipeline } from "./pipeline.ts";
