import { allegrocl } from "../../backends/allegrocl/allegrocl.ts";
import { cffi } from "../../backends/cffi/cffi.ts";
import { clisp } from "../../backends/clisp/clisp.ts";
import { uffi } from "../../backends/uffi/uffi.ts";
import type { Backend } from "../../ir/index.ts";
import type { LanguageName } from "../frontend/languages.ts";

export const BACKENDS: Record<LanguageName, Backend> = { cffi, clisp, uffi, allegrocl };

/** The options of all of them, for the driver. */
export const BACKEND_OPTIONS = { ...cffi.options, ...clisp.options, ...uffi.options, ...allegrocl.options };
