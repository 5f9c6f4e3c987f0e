// %feature("intern_function"), the naming style of SWIG's CFFI module: a name is whatever a Lisp function returns when
// the file is read, as in #.(swig-lispify "maxWidth" 'constant).

import { type Declaration, featureOf } from "../../ir/index.ts";
import { lisp, raw, string } from "../shared/lisp/forms.ts";
import { lispified } from "../shared/lisp/lispify.ts";
import type { Converter } from "../shared/lisp/symbol-table.ts";

export function internFunction(decl: Declaration): Converter | undefined {
  const value = featureOf(decl, "intern_function")?.value.trim();
  if (!value) return undefined;
  const callee = value === "1" ? "swig-lispify" : value;
  return {
    form: (text, { kind, isKeyword }) =>
      lisp`#.(${raw(callee)} ${string(text)} '${raw(kind)} ${isKeyword && raw(":keyword")})`,
    isCalledInLisp: true,
    result: (text, { kind }) => (callee === "swig-lispify" ? lispified(text, kind) : undefined),
  };
}
