// What a call may do with an argument that its parameter does not take as it is: convert it, or open its box. Either
// makes a temporary, so this also decides whether the result has to keep those.

import { cached, type Declaration, namedType, type Type, typemapOf } from "../../../ir/index.ts";
import { Temporary } from "../../shared/glue/held-arguments.ts";
import { type PassedValue, writtenType } from "../../shared/glue/passed-values.ts";
import type { Call } from "../../shared/glue/plan.ts";
import { type Form, lisp } from "../../shared/lisp/forms.ts";
import { isString } from "../../shared/type-questions.ts";
import type { Adapting } from "../dispatch.ts";
import { Boxes } from "./boxes.ts";
import { Conversions, needAdapters } from "./conversions.ts";
import type { Marshal } from "./marshal.ts";

/** Whether the user has said how it is passed. */
const isMapped = (passed: PassedValue) =>
  ["cin", "lispclass", "in", "ctype"].some((method) => typemapOf(passed, method)?.generic === false);

export class Adapters {
  readonly conversions: Conversions;
  private marshal: Marshal;
  private boxes: Boxes;
  private temporaries = new Map<Declaration, Temporary>();

  constructor(marshal: Marshal) {
    this.marshal = marshal;
    this.conversions = new Conversions(marshal);
    this.boxes = new Boxes(marshal);
  }

  private temporary(type: Type): Temporary {
    const { types } = this.marshal.layer;
    const tag = types.tagOf(type);
    return tag ? cached(this.temporaries, tag, () => new Temporary(types, type)) : new Temporary(types, type);
  }

  /** The T of a T ** or a T *&, unless it is text. A box copies text out, and any other T stays where it is. */
  private pointedTo(passed: PassedValue): Type | undefined {
    const { types } = this.marshal.layer;
    const written = writtenType(types, passed);
    return (written && !isString(types, written) && types.resolve(written).pointer) || undefined;
  }

  /** `inputs` are in the order of the Lisp function's arguments. That at `selfIndex` is left as it is. */
  of(call: Call, inputs: PassedValue[], selfIndex: number | undefined): Adapting | undefined {
    const { marshal, conversions } = this;
    const { types } = marshal.layer;
    const { callable } = call;
    const pointedTo = inputs.flatMap((input) => this.pointedTo(input) ?? []);
    const role = marshal.resultRole(call);
    let isKept = false;
    let boxesText = false;

    const box = (input: PassedValue, written: Type): Form | undefined => {
      // Nothing could keep a container that Lisp made for the call, if the box came to point into it.
      const target = this.pointedTo(input);
      const isInside = (other: PassedValue) =>
        target && marshal.containers.forArgument(other) && this.temporary(other.type.pointer ?? other.type).has(target);
      const adapter = inputs.some(isInside) ? undefined : this.boxes.adapter(input, callable.decl);
      if (!adapter) return undefined;
      boxesText ||= isString(types, written);
      // An object that a box points to is not a temporary.
      isKept ||= Boolean(role) && !target && this.temporary(written).mayBeInResult(callable, false);
      return adapter;
    };
    const conversion = (input: PassedValue): Form | undefined => {
      const record = conversions.temporaryFor(input);
      const temporary = record && this.temporary(namedType(record));
      // As for a container, nothing could keep the temporary for a pointer that C++ writes.
      if (pointedTo.some((target) => temporary?.has(target))) return undefined;
      isKept ||= Boolean(role && temporary?.mayBeInResult(callable, true));
      return conversions.adapter(input);
    };
    const found = inputs.map((input, index) => {
      if (index === selfIndex || isMapped(input)) return undefined;
      const written = writtenType(types, input);
      return written ? box(input, written) : conversion(input);
    });
    if (!found.some(Boolean)) return undefined;

    needAdapters(marshal);
    const isLent = (input: PassedValue) =>
      boxesText && !isMapped(input) && input.conversion !== "reference" && isString(types, input.type);
    const adapters = inputs.map((input, index) => (isLent(input) ? lisp`(:lent)` : (found[index] ?? lisp`()`)));
    isKept ||= call.inputs.some((input) => input.isHeld && isLent(input));
    // A number that the result refers to is read before the temporaries go.
    const isRead = marshal.isPlace(call.result);
    return { adapters, role: isKept && !isRead ? role : undefined };
  }
}
