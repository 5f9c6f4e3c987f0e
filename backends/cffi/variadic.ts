// CFFI makes a macro of a function with variable arguments, so what masks it or wraps it is a macro too.

import type { Call } from "../shared/glue/plan.ts";
import { type Form, lisp, string } from "../shared/lisp/forms.ts";
import { docOf } from "../shared/lisp/literals.ts";
import type { Name } from "../shared/lisp/symbol-table.ts";
import { isWrapped, wrapped } from "../shared/lisp/wrappers.ts";
import { calleeAddress } from "./addresses.ts";
import type { Output } from "./output.ts";

/** `signature` is the result type and then the parameters. `plainResult` is what $type stands for in a wrapper. */
export function variadicMacro(
  output: Output,
  call: Call,
  name: Name,
  { signature, variables, plainResult }: { signature: Form[]; variables: Form[]; plainResult: Form },
): Form {
  const { decl, name: text } = call.callable;
  const isMasked = call.masker === "lisp";
  let inner = isMasked || isWrapped(decl) ? output.naming.claimPrivate(decl, "function", `%${text}`) : name;
  const address = calleeAddress(output, call);
  const innermost = address
    ? lisp`(quaffi::define-variadic-at ${inner} ${address} ${signature})`
    : lisp`(cffi:defcfun (${string(call.symbol)} ${inner}) ${signature} cl:&rest)`;
  if (inner === name) return innermost;
  // Not through add, which would put the export of the public name ahead of its definition.
  output.forms.push(innermost);
  if (isMasked) {
    const masked = isWrapped(decl) ? output.naming.claimPrivate(decl, "function", `%${text}-masked`) : name;
    const definition = lisp`(quaffi::define-masked-variadic ${masked} ${inner} (${variables}) ${docOf(decl)})`;
    output.need("traps");
    if (masked === name) return definition;
    output.forms.push(definition);
    inner = masked;
  }
  const body = wrapped(output.types.module, decl, [lisp`(cl:funcall foreign-call)`], variables, plainResult);
  return output.using(
    "variadic",
    lisp`(quaffi-wrap-variadic (${name} ${inner}) (foreign-call ${variables}) ${body} ${docOf(decl)})`,
  );
}
