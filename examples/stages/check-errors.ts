// Turns error codes into Lisp conditions. A function that returns one signals CALL-FAILED, which has the readers
// CALL-FAILED-FUNCTION and CALL-FAILED-CODE, and a CONTINUE restart that returns the code.
//
//   quaffi -cffi -pass 'quaffi:check-errors -match ^sqlite3_(open|exec|close)$' sqlite3.h
import {
  type Declaration,
  declarations,
  definePass,
  insertText,
  isWanted,
  Primitive,
  type Type,
  type TypeTable,
  UsageError,
  wrapCall,
} from "quaffi";

const RUNTIME = `
(cl:define-condition call-failed (cl:error)
  ((c-function :initarg :function :reader call-failed-function)
   (error-code :initarg :code :reader call-failed-code))
  (:report (cl:lambda (the-condition the-stream)
             (cl:format the-stream "~A failed with ~S." (call-failed-function the-condition) (call-failed-code the-condition)))))

(cl:defun check-error-code (c-function success-test error-code cl:&rest more-values)
  (cl:unless (cl:funcall success-test error-code)
    (cl:cerror "Return the code." 'call-failed :function c-function :code error-code))
  (cl:apply #'cl:values error-code more-values))

(cl:export '(call-failed call-failed-function call-failed-code))`;

/** The names that a type goes by: its typedefs, and its enum. */
function namesOf(types: TypeTable, type: Type): string[] {
  return [...types.typedefChain(type), types.tagOf(type)].flatMap((decl) => decl?.sourceName || []);
}

export default definePass({
  name: "check-errors",
  summary: "Signal a condition when a function returns an error code",
  options: {
    type: { kind: "list", value: "NAME", summary: "Check the functions that return this typedef or enum" },
    match: { kind: "list", value: "REGEX", summary: "Check the functions with such a C name that return an integer" },
    ok: { kind: "list", value: "NUMBER", summary: "A code that means success (default: 0)" },
    negative: { kind: "flag", summary: "Take only the negative codes for errors" },
  },
  run(module, { options, types, reporter }) {
    const { type: typeNames = [], match = [], ok = ["0"], negative } = options;
    if (typeNames.length + match.length === 0) throw new UsageError("check-errors needs -type or -match");
    if (!ok.every((code) => /^-?\d+$/.test(code))) throw new UsageError("-ok takes a decimal integer");
    const patterns = match.map((source) => new RegExp(source));
    const isChecked = (decl: Declaration) => {
      const result = decl.function?.signature.result;
      if (!result || !isWanted(decl) || [undefined, Primitive.BOOL].includes(types.integer(result))) return false;
      return (
        namesOf(types, result).some((name) => typeNames.includes(name)) ||
        patterns.some((each) => each.test(decl.sourceName))
      );
    };
    const checked = declarations(module).filter(isChecked);
    if (checked.length === 0) return reporter.warn("nothing-checked", "check-errors matches no function");
    insertText(module, "lisphead", RUNTIME);
    // CFFI gives an enum as a keyword, so it is asked for the number. The other backends give the number.
    const code = ["", "cffi"].includes(module.backend) ? "(cffi:convert-to-foreign error-code '$type)" : "error-code";
    const test = negative ? `(cl:>= ${code} 0)` : `(cl:member ${code} '(${ok.join(" ")}))`;
    for (const decl of checked)
      wrapCall(decl, `(cl:multiple-value-call #'check-error-code $name (cl:lambda (error-code) ${test}) $call)`);
  },
});
