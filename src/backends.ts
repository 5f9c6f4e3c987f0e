import { cffi } from "../backends/cffi/cffi.ts";
import type { Backend } from "../ir/index.ts";
import type { LanguageName } from "./languages.ts";

export const BACKENDS: Record<LanguageName, Backend> = { cffi };

/** The options of all of them, for the driver. */
export const BACKEND_OPTIONS = { ...cffi.options };
