// A std::variant is the value of its alternative. From Lisp, the alternative is chosen as an overload is.

import { pointerTo, qualifiedName, spellType, type Type, type TypeTable } from "../../../../ir/index.ts";
import { VOID } from "../../../shared/glue/class-names.ts";
import { anyOf, type Form, lisp, raw } from "../../../shared/lisp/forms.ts";
import type { Test } from "../../argument-tests.ts";
import { type Clause, dispatch } from "../../dispatch.ts";
import { ADDRESS, fresh, POINTER, SIZE, VALUE } from "../container.ts";
import { untyped } from "../indirect-values.ts";
import { StandIn } from "./plain-values.ts";

export function isMonostate(types: TypeTable, type: Type): boolean {
  const decl = types.tagOf(type);
  return decl !== undefined && qualifiedName(decl) === "std::monostate";
}

export class Variant extends StandIn {
  private isEmpty(index: number): boolean {
    return isMonostate(this.types, this.held(index));
  }

  protected override isPointerToOne(value: Form): Form | undefined {
    return this.library.held.some((type) => this.types.resolve(type).pointer) ? undefined : super.isPointerToOne(value);
  }

  test(value: Form): Test {
    const { exact, loose } = this.testOfParts((holds) =>
      anyOf(...this.library.held.map((_, i) => (this.isEmpty(i) ? lisp`(cl:null ${value})` : holds(i, value)))),
    );
    return this.graded(value, undefined, exact, loose);
  }

  protected construction(): Form {
    const clauses = this.library.held.map((type, index): Clause => {
      const parameters = this.isEmpty(index) ? [] : [this.part(index)];
      const invoke = (args: string[]) => `new ${this.name}(${[`std::in_place_index<${index}>`, ...args].join(", ")})`;
      const make = this.helper(`with${index}`, parameters, pointerTo(VOID), invoke);
      const passed = this.passed(index);
      return {
        signature: spellType(this.types, type),
        flatName: make.name,
        inputs: [passed],
        variables: [VALUE],
        tests: [this.isEmpty(index) ? { exact: lisp`(cl:null ${VALUE})` } : this.caller.test(passed, VALUE)],
        form: this.caller.call(make, parameters.length ? [VALUE] : [], { isRaw: true }),
      };
    });
    // NIL is std::monostate before it is false or an empty sequence.
    const ordered = [true, false].flatMap((isFirst) => clauses.filter((_, index) => this.isEmpty(index) === isFirst));
    return fresh(dispatch(this.caller.layer.output, this.ownClass(), [VALUE], ordered));
  }

  /** Runs the form for the alternative that POINTER holds, with its address in ADDRESS. */
  private byAlternative(formFor: (index: number) => Form | undefined): Form {
    const self = [untyped("variant")];
    const which = this.helper("index", self, SIZE, ([pointer]) => `${this.cast(pointer)}->index()`);
    const invoke = ([pointer]: string[]) => `std::visit(quaffi::address_of(), *${this.cast(pointer)})`;
    const address = this.helper("part", self, pointerTo(VOID), invoke);
    const clauses = this.library.held.map((_, index) => lisp`(${index} ${formFor(index)})`);
    return this.using(
      lisp`(cl:let ((${ADDRESS} (${address.name} ${POINTER}))) (cl:declare (cl:ignorable ${ADDRESS})) (cl:ecase (${which.name} ${POINTER}) ${clauses}))`,
    );
  }

  protected reading(isTemporary: boolean): Form {
    return this.byAlternative(
      (index) =>
        lisp`(cl:values ${this.isEmpty(index) ? raw("cl:nil") : this.load(index, ADDRESS, isTemporary)} ${index})`,
    );
  }

  override giveBack(pointer: Form, value: Form): Form | undefined {
    if (!this.movesParts) return undefined;
    const body = () =>
      lisp`(cl:unless ${this.isObject(VALUE)} ${this.byAlternative((index) => this.moveBack(index, ADDRESS, VALUE))})`;
    return lisp`(${this.function("return", [POINTER, VALUE], body)} ${pointer} ${value})`;
  }
}
