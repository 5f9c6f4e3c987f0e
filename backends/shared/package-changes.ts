// A block of Lisp among the bindings may move to another package. The bindings after it still have to reach the
// helpers, which were defined in the package that the file started in.

import { type Form, lisp, raw, symbol } from "./lisp/forms.ts";

const CHANGES_PACKAGE = /in-package|\*package\*/i;

/**
 * The block, with forms around it that import the helpers into the package that it ends in. Those run as the file is
 * read, because a block may leave a form such as (eval-when ...) open around the bindings.
 * `helperTexts` is complete only when everything has been bound.
 */
export function withHelpersCarried(code: string, moduleName: string, helperTexts: ReadonlySet<string>): Form[] {
  if (!CHANGES_PACKAGE.test(code)) return [raw(code)];
  const note = lisp`(cl:get '${symbol(moduleName, ":")} :quaffi-helpers)`;
  const own: Form = {
    resolve() {
      const names = [...helperTexts].join("\n").match(/(?<=\(cl:def\w+ )quaffi-[\w-]+/g);
      return lisp`(${[...new Set(names)].map(raw)})`;
    },
  };
  const swigs = lisp`(cl:mapcar #'cl:find-symbol (cl:mapcar #'cl:string '(#:defanonenum #:swig-lispify)))`;
  // The new package may have a swig-lispify of its own. Shadowing is the last resort, because DEFPACKAGE warns of it.
  const importing = lisp`(cl:dolist (helper-name (cl:append (cl:first ${note}) (cl:remove-if-not #'cl:fboundp (cl:rest ${note}))))
    (cl:let ((its-namesake (cl:find-symbol (cl:string helper-name))))
      (cl:cond ((cl:not its-namesake) (cl:import helper-name))
               ((cl:eq its-namesake helper-name))
               ((cl:or (cl:member helper-name (cl:first ${note})) (cl:not (cl:fboundp its-namesake)))
                (cl:shadowing-import helper-name)))))`;
  return [lisp`#.(cl:prog1 cl:nil (cl:setf ${note} (cl:cons '${own} ${swigs})))`, raw(code), lisp`#.${importing}`];
}
