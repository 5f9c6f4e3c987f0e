// The built-in backends. The parser imports only their descriptions, so its executable holds none of their code.

import { allegrocl } from "./allegrocl/allegrocl.ts";
import { description as allegroclDescription } from "./allegrocl/description.ts";
import { cffi } from "./cffi/cffi.ts";
import { description as cffiDescription } from "./cffi/description.ts";
import { clisp } from "./clisp/clisp.ts";
import { description as clispDescription } from "./clisp/description.ts";
import { description as uffiDescription } from "./uffi/description.ts";
import { uffi } from "./uffi/uffi.ts";

export const BACKENDS = { cffi, clisp, uffi, allegrocl };

export const DESCRIPTIONS = [cffiDescription, clispDescription, uffiDescription, allegroclDescription] as const;
