// A std::span is a sequence. The one that Lisp builds has the memory for its elements with it.

import { forbids, Parameter, pointerTo } from "../../../../ir/index.ts";
import { selfOf, VOID } from "../../../shared/glue/class-names.ts";
import { allOf, type Form, lisp } from "../../../shared/lisp/forms.ts";
import type { Test } from "../../argument-tests.ts";
import { ADDRESS, ITEM, POINTER, SIZE, VALUE } from "../container.ts";
import { untyped } from "../indirect-values.ts";
import { StandIn } from "./plain-values.ts";

export class Span extends StandIn {
  private store(pointer = ""): string {
    return `static_cast<quaffi::span_store<${this.name}> *>(${this.cast(pointer)})`;
  }

  test(value: Form): Test {
    const extent = /^\d{1,15}(?!\d)/.exec(this.library.decl.record?.templateArguments[1]?.text ?? "");
    const { exact, loose } = this.testOfParts((holds) =>
      allOf(
        lisp`(quaffi::sequence-p ${value})`,
        extent !== null && lisp`(cl:= (cl:length ${value}) ${Number(extent[0])})`,
        lisp`(cl:every (cl:lambda (${ITEM}) ${holds(0, ITEM)}) ${value})`,
      ),
    );
    return this.graded(value, undefined, exact, loose);
  }

  override destroy(): Form {
    return this.using(this.helper("free", [untyped("span")], VOID, ([self]) => `delete ${this.store(self)}`).name);
  }

  override destroyResult(): Form {
    return super.destroy();
  }

  protected construction(): Form {
    const allocate = ([count]: string[]) => this.cast(`new quaffi::span_store<${this.name}>(${count})`);
    const make = this.helper("new", [new Parameter({ name: "count", type: SIZE })], pointerTo(VOID), allocate);
    const invoke = ([self, part]: string[]) => `${this.store(self)}->add(${part})`;
    const put = this.caller.call(this.helper("add", [untyped("span"), this.part(0)], VOID, invoke), [POINTER, ITEM]);
    const fill = lisp`(cl:lambda (${POINTER}) (cl:map cl:nil (cl:lambda (${ITEM}) ${put}) ${VALUE}))`;
    return lisp`(quaffi::build (${make.name} (cl:length ${VALUE})) #'${this.destroy()} ${fill})`;
  }

  private list(loader: Form): Form {
    const invoke = ([self, out]: string[]) => `quaffi::elements(*${this.cast(self)}, ${out})`;
    const parts = this.helper("parts", [untyped("span"), untyped("addresses")], SIZE, invoke);
    return lisp`(quaffi::read-parts ${POINTER} #'${parts.name} ${loader})`;
  }

  protected reading(): Form {
    const loader = lisp`(cl:lambda (${ADDRESS}) ${this.load(0, ADDRESS, false)})`;
    return this.using(lisp`(cl:coerce ${this.list(loader)} 'cl:vector)`);
  }

  /** What C++ has written goes into the Lisp objects, or where the elements are data, into the sequence. */
  private writingBack(): Form {
    const decl = this.types.tagOf(this.held(0));
    if (!decl?.record || this.family.of(this.held(0)) || this.passed(0).conversion === "string")
      return lisp`(quaffi::write-back ${VALUE} (${this.read()} ${POINTER}))`;
    const invoke = ([object, from]: string[]) => `quaffi::move_back(${object}, ${from})`;
    const put = this.caller.call(this.helper("return0", [selfOf(decl), untyped("address")], VOID, invoke), [
      ITEM,
      ADDRESS,
    ]);
    return lisp`(cl:map cl:nil (cl:lambda (${ADDRESS} ${ITEM}) ${put}) ${this.list(lisp`#'cl:identity`)} ${VALUE})`;
  }

  override giveBack(pointer: Form, value: Form): Form | undefined {
    if (forbids(this.types, this.held(0), "forbidsAssignment")) return undefined;
    const body = () => lisp`(cl:unless ${this.isObject(VALUE)} ${this.writingBack()})`;
    return lisp`(${this.function("return", [POINTER, VALUE], body)} ${pointer} ${value})`;
  }
}
