// Values that C++ holds at an address: the parts of a container, and the arguments and the result of a call into Lisp.
// Each type gets a small glue function, so it is converted just as it is in an ordinary call.

import {
  cached,
  Declaration,
  forbids,
  libraryType,
  Parameter,
  pointerTo,
  type Signature,
  spellType,
  Type,
  unqualified,
} from "../../../ir/index.ts";
import { VOID } from "../../shared/glue/class-names.ts";
import { cxxConversion } from "../../shared/glue/cxx-conversions.ts";
import { type Form, lisp, raw } from "../../shared/lisp/forms.ts";
import { isReason } from "../../shared/outcome.ts";
import { isString, isView } from "../../shared/type-questions.ts";
import type { Defined } from "../calls.ts";
import type { Caller } from "./caller.ts";

export const untyped = (name: string) => new Parameter({ name, type: pointerTo(VOID) });

/** One helper serves every use of a type, so it must not get the %exception or the wrappers of the first that asked. */
const placeOnly = ({ id, sourceName, scope, location }: Declaration) =>
  new Declaration({ id, sourceName, scope, location });

export class IndirectValues {
  private caller: Caller;
  private helpers = new Map<string, Defined | undefined>();

  constructor(caller: Caller) {
    this.caller = caller;
  }

  /** Whether a value of the type can go both ways. */
  canPass(type: Type): boolean {
    return this.caller.layer.output.glue.canPass(type);
  }

  canCall({ result, parameters, variadic }: Signature): boolean {
    const { types } = this.caller.layer;
    return (
      !variadic &&
      (types.isVoid(result) || this.canPass(result)) &&
      parameters.every(({ type }) => this.canPass(type) && !types.resolve(types.referent(type) ?? type).function)
    );
  }

  /** The Lisp value of the `type` at an address. A reference gives the object itself, and a class by value a copy. */
  load(decl: Declaration, type: Type, address: Form): Form {
    const { layer } = this.caller;
    const { types } = layer;
    const held = types.referent(type) ?? types.decay(type);
    const isMoved = forbids(types, held, "forbidsCopy") && !types.resolve(type).reference;
    const place = ([pointer]: string[]) => `*static_cast<quaffi::type<${spellType(types, held)}> *>(${pointer})`;
    const purpose = `load ${spellType(types, type)}`;
    const helper = cached(this.helpers, purpose, () =>
      layer.vitalHelper(
        {
          decl: placeOnly(decl),
          parameters: [untyped("address")],
          result: types.decay(type),
          invoke: (args) => (isMoved ? `std::move(${place(args)})` : place(args)),
        },
        purpose,
      ),
    );
    // A reference to a number is how C++ asks for a result, so Lisp gets the pointer.
    return helper
      ? this.caller.call(helper, [address], { isRaw: this.caller.isPlace(helper.call.result) })
      : raw("cl:nil");
  }

  private store(decl: Declaration, type: Type, value: Form): Form {
    const { layer } = this.caller;
    const { types } = layer;
    const passed = cxxConversion(types, type, false);
    const referent = types.referent(type);
    const isTemporary =
      referent &&
      !isReason(passed) &&
      (passed?.conversion !== "reference" || (libraryType(types, referent) && types.resolve(referent).isConst));
    const keep = isString(types, type)
      ? "quaffi::kept_string"
      : isView(types, referent ?? type)
        ? "quaffi::kept_view"
        : isTemporary && types.resolve(type).reference
          ? "quaffi::kept"
          : "";
    const invoke = ([box, given]: string[]) =>
      `static_cast<quaffi::box<${spellType(types, type)}> *>(${box})->put(${keep}(${given}))`;
    const purpose = `store ${spellType(types, type)}`;
    const helper = cached(this.helpers, purpose, () =>
      layer.vitalHelper(
        {
          decl: placeOnly(decl),
          parameters: [untyped("box"), new Parameter({ name: "value", type })],
          result: VOID,
          storesArguments: true,
          invoke,
        },
        purpose,
      ),
    );
    return helper
      ? lisp`(cl:let ((lisp-result ${value})) ${this.caller.call(helper, [raw("result-box"), raw("lisp-result")])})`
      : value;
  }

  /** A clause for slot-case: calls Lisp with the arguments from C++, and stores its result. */
  callLisp(decl: Declaration, { parameters, result }: Signature, call: (args: Form[]) => Form): Form {
    const { types, output } = this.caller.layer;
    output.glue.needs.add("lispCalls");
    const args = parameters.map(({ type }, index) => {
      // An object that C++ passes by value lives until the call returns, so Lisp needs no copy that it would have to delete.
      const isLent = !types.referent(type) && types.tagOf(type)?.record && libraryType(types, type)?.kind !== "unique";
      const given = isLent ? new Type({ reference: new Type({ ...unqualified(type), isConst: true }) }) : type;
      const lent =
        types.resolve(given).rvalueReference && libraryType(types, types.referent(given) ?? given)?.kind !== "unique"
          ? new Type({ reference: new Type({ ...types.referent(given), isConst: true }) })
          : given;
      return this.load(decl, lent, lisp`(cffi:mem-aref c-arguments :pointer ${index})`);
    });
    return types.isVoid(result) ? call(args) : this.store(decl, result, call(args));
  }
}
