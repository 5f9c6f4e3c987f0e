// A std::function is a Lisp function, or NIL.

import { pointerTo, Signature, spellType } from "../../../../ir/index.ts";
import { VOID } from "../../../shared/glue/class-names.ts";
import { CALLBACK_PARAMETERS } from "../../../shared/glue/directors.ts";
import { type Form, lisp } from "../../../shared/lisp/forms.ts";
import { pointeeOf, type Test } from "../../argument-tests.ts";
import { Container, fresh, POINTER, VALUE } from "../container.ts";
import { untyped } from "../indirect-values.ts";

export class FunctionObject extends Container {
  private get signature(): Signature {
    return this.types.resolve(this.held(0)).function ?? new Signature({ result: VOID });
  }

  test(value: Form): Test {
    return {
      exact: lisp`(cl:functionp ${value})`,
      loose: lisp`(cl:symbolp ${value})`,
      pointee: { ...pointeeOf(this.types, this.held(0), true), takesPointer: "never" },
    };
  }

  protected construction(): Form {
    const { signature } = this;
    const spelled = [signature.result, ...signature.parameters.map(({ type }) => type)]
      .map((type) => spellType(this.types, type))
      .join(", ");
    const make = this.new(
      CALLBACK_PARAMETERS,
      (args) => `quaffi::lisp_function<${spelled}>{std::make_shared<quaffi::lisp_object>(${args.join(", ")})}`,
    );
    const call = (args: Form[]) => lisp`(cl:funcall ${VALUE} ${args})`;
    const body = this.family.indirect.callLisp(this.library.decl, signature, call);
    const made = this.caller.layer.output.using(
      "lispCalls",
      lisp`(quaffi::make-lisp-caller #'${make.name} (quaffi::slot-case (c-arguments result-box) ${body}))`,
    );
    return fresh(lisp`(cl:if ${VALUE} ${made} (${this.new().name}))`);
  }

  /** A Lisp function that calls a copy of the std::function. The collector deletes that copy. */
  protected reading(): Form {
    const { caller } = this;
    const { parameters, result } = this.signature;
    const copy = this.helper(
      "copy",
      [untyped("function")],
      pointerTo(VOID),
      ([self]) => `*${this.cast(self)} ? new ${this.name}(*${this.cast(self)}) : nullptr`,
    );
    const call = this.helper(
      "call",
      [untyped("function"), ...parameters],
      result,
      ([self, ...args]) => `(*${this.cast(self)})(${args.join(", ")})`,
    );
    const variables = caller.layer.output.naming.symbols.parameters(parameters.map(({ name }) => name));
    const body = lisp`(quaffi::keeping (the-holder) ${caller.call(call, [lisp`(cl:car the-holder)`, ...variables])})`;
    caller.classes.entry(this.library.decl);
    return lisp`(cl:let ((the-holder (quaffi::collectable (${copy.name} ${POINTER}) #'${this.destroy()}))) (cl:and the-holder (cl:lambda (${variables}) ${body})))`;
  }
}
