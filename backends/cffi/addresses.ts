// The symbols that Lisp's own lookup would get wrong, so that a binding finds the address itself:
//
// - one that a header pins to a version, since a lookup by name gives the newest;
// - one that SBCL's executable exports, as it does parse_number and spawn, since SBCL looks there first.
//   The list is that of SBCL 2.2.9, from nm -D.

import { type Declaration, words } from "../../ir/index.ts";
import type { Call } from "../shared/glue/plan.ts";
import { type Form, lisp, string } from "../shared/lisp/forms.ts";
import type { Output } from "./output.ts";
import SBCL_EXPORTS from "./sbcl-exports.txt";

const EXPORTED_BY_SBCL = words(SBCL_EXPORTS);

/** The form that gives the address of a function or a variable. Undefined if its name is enough. */
export function addressOf(output: Output, { linkName, linkVersion }: Declaration): Form | undefined {
  const form = linkVersion
    ? lisp`(quaffi::versioned-address ${string(linkName)} ${string(linkVersion)})`
    : EXPORTED_BY_SBCL.has(linkName) && lisp`(quaffi::library-address ${string(linkName)})`;
  return form ? output.using("librarySymbols", form) : undefined;
}

export const calleeAddress = (output: Output, { viaGlue, callable }: Call) =>
  viaGlue ? undefined : addressOf(output, callable.decl);
