// SBCL looks for a C symbol in its own executable first, and that exports names as plain as parse_number and spawn.
// A binding of such a name has to look in the libraries itself. The list is that of SBCL 2.2.9, from nm -D.

import { words } from "../../ir/index.ts";
import { type Form, lisp, string } from "../shared/lisp/forms.ts";
import type { Output } from "./output.ts";
import SBCL_EXPORTS from "./sbcl-exports.txt";

const EXPORTS = words(SBCL_EXPORTS);

export const isExportedBySbcl = (symbol: string) => EXPORTS.has(symbol);

/** The form that gives the library's address for such a symbol. */
export function libraryAddress(output: Output, symbol: string): Form {
  return output.using("librarySymbols", lisp`(quaffi::library-address ${string(symbol)})`);
}
