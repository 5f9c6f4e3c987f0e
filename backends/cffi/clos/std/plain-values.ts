// The classes of std for which Lisp has a plain value: a path, a duration and a complex number.

import { Parameter, Primitive, pointerTo, primitiveType } from "../../../../ir/index.ts";
import { VOID } from "../../../shared/glue/class-names.ts";
import { anyOf, type Form, lisp, raw } from "../../../shared/lisp/forms.ts";
import type { Test } from "../../argument-tests.ts";
import { Container, fresh, POINTER, SIZE, VALUE } from "../container.ts";
import { untyped } from "../indirect-values.ts";

const DOUBLE = primitiveType(Primitive.DOUBLE);

/**
 * A class whose Lisp value, such as a string or a number, is first of all another C++ type's. An overload that takes
 * the value in any other way is chosen before it. A foreign pointer stands for an object of the class.
 */
export abstract class StandIn extends Container {
  override isObject(value: Form): Form {
    return anyOf(super.isObject(value), this.isPointerToOne(value));
  }

  protected isPointerToOne(value: Form): Form | undefined {
    return lisp`(cffi:pointerp ${value})`;
  }

  /** `own` is the test of a value that only this type takes. Of the others, `near` needs less conversion than `far`. */
  protected graded(value: Form, own: Form | undefined, near: Form, far: Form): Test {
    const pointer = this.isPointerToOne(value);
    const grades: Test["grades"] = [[":exact", anyOf(super.isObject(value), own)]];
    if (pointer) grades.push([":loose", pointer]);
    grades.push([":data", near], [":loose-data", far]);
    return { exact: anyOf(own), loose: anyOf(pointer, near, far), grades };
  }

  override blank(): Form {
    return fresh(lisp`(${this.helper("blank", [], pointerTo(VOID), () => `quaffi::create<${this.name}>()`).name})`);
  }

  /** Gives the form, which uses the part of the runtime for these classes. */
  protected using(form: Form): Form {
    const { output } = this.caller.layer;
    output.glue.needs.add("standardValues");
    output.need("strings");
    return output.using("standardValues", form);
  }
}

export class Path extends StandIn {
  test(value: Form): Test {
    const isBytes = lisp`(cl:typep ${value} '(cl:vector (cl:unsigned-byte 8)))`;
    return this.graded(value, lisp`(cl:pathnamep ${value})`, lisp`(cl:stringp ${value})`, isBytes);
  }

  protected construction(): Form {
    const make = this.new(
      [untyped("text")],
      ([text]) => `quaffi::from_text<std::string>(static_cast<quaffi::text *>(${text}))`,
    );
    return this.using(fresh(lisp`(quaffi::make-path ${VALUE} #'${make.name})`));
  }

  protected reading(): Form {
    const invoke = ([self]: string[]) => `quaffi::to_text(${this.cast(self)}->string())`;
    const text = this.helper("text", [untyped("path")], pointerTo(VOID), invoke);
    return this.using(lisp`(quaffi::take-path (${text.name} ${POINTER}))`);
  }
}

/** A number of seconds. Only the compiler knows the period and the type of the count, so Lisp asks the glue for them. */
export class Duration extends StandIn {
  private unit(): Form {
    const invoke = ([out]: string[]) => `quaffi::describe_unit<${this.name}>(${out})`;
    return this.using(lisp`#'${this.helper("unit", [untyped("facts")], VOID, invoke).name}`);
  }

  test(value: Form): Test {
    return this.graded(
      value,
      undefined,
      lisp`(quaffi::whole-ticks-p ${value} ${this.unit()})`,
      lisp`(cl:realp ${value})`,
    );
  }

  protected construction(): Form {
    const make = this.new(
      [new Parameter({ name: "whole", type: SIZE }), new Parameter({ name: "real", type: DOUBLE })],
      (args) => `quaffi::ticks<${this.name}::rep>(${args.join(", ")})`,
    );
    return fresh(lisp`(quaffi::make-duration ${VALUE} ${this.unit()} #'${make.name})`);
  }

  protected reading(): Form {
    const count = (purpose: string, type: typeof SIZE) =>
      lisp`#'${this.helper(purpose, [untyped("duration")], type, ([self]) => `${this.cast(self)}->count()`).name}`;
    return lisp`(quaffi::duration-seconds ${POINTER} ${this.unit()} ${count("whole", SIZE)} ${count("real", DOUBLE)})`;
  }
}

export class ComplexNumber extends StandIn {
  test(value: Form): Test {
    const parts = ["cl:realpart", "cl:imagpart"].map((part) => lisp`(${raw(part)} ${value})`);
    const { exact, loose } = this.testOfParts((holds) => lisp`(cl:and ${parts.map((part) => holds(0, part))})`);
    const isNumber = lisp`(cl:numberp ${value})`;
    return this.graded(
      value,
      lisp`(cl:and (cl:complexp ${value}) ${exact})`,
      lisp`(cl:and ${isNumber} ${exact})`,
      lisp`(cl:and ${isNumber} ${loose})`,
    );
  }

  protected construction(): Form {
    const make = this.new(["real", "imaginary"].map((name) => new Parameter({ name, type: this.held(0) })));
    return fresh(this.caller.call(make, [lisp`(cl:realpart ${VALUE})`, lisp`(cl:imagpart ${VALUE})`], { isRaw: true }));
  }

  protected reading(): Form {
    const parts = ["real", "imag"].map((part) =>
      this.helper(part, [untyped("number")], this.held(0), ([self]) => `${this.cast(self)}->${part}()`),
    );
    return lisp`(cl:complex ${parts.map(({ name }) => lisp`(${name} ${POINTER})`)})`;
  }
}
