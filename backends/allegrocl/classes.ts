// A CLOS class for each record, under ff:foreign-pointer.

import {
  ancestorsOf,
  basesOf,
  cached,
  type Declaration,
  isLeftOut,
  MethodKind,
  namedType,
  pointerTo,
  qualifiedName,
  Status,
  type Type,
} from "../../ir/index.ts";
import type { Binder } from "../shared/binder.ts";
import { IS_CXX, isReachable } from "../shared/glue/callables.ts";
import { isRejection } from "../shared/glue/check/verdicts.ts";
import { className, selfOf } from "../shared/glue/class-names.ts";
import { whyUnspeakable } from "../shared/glue/cxx-conversions.ts";
import type { Call } from "../shared/glue/plan.ts";
import { type Form, lisp, raw, string } from "../shared/lisp/forms.ts";
import { docOf } from "../shared/lisp/literals.ts";
import type { Name } from "../shared/lisp/symbol-table.ts";
import { isReason } from "../shared/outcome.ts";

export const FOREIGN_POINTER = raw("ff:foreign-pointer");

/** The functions that a class refers to, which the binder defines. */
export interface ClassFunctions {
  destructorName(decl: Declaration, owner: Declaration): Name;
  /** Adds the foreign function that turns a pointer to a class into a pointer to its base, and gives its name. */
  defineCast(call: Call): Form;
}

export class Classes {
  private binder: Binder & ClassFunctions;
  private names = new Map<Declaration, Name>();

  constructor(binder: Binder & ClassFunctions) {
    this.binder = binder;
  }

  /** The record that a pointer points to. */
  pointee(type: Type): Declaration | undefined {
    const { types } = this.binder;
    const { pointer } = types.resolve(type);
    const tag = pointer ? types.tagOf(pointer) : undefined;
    return tag?.record ? tag : undefined;
  }

  cxxName(decl: Declaration): Form {
    return string(className(this.binder.types, decl, true));
  }

  /** The class of a record, which is defined now if this is its first use. */
  of(decl: Declaration | undefined): Form {
    // A template that no %template names has no name to give.
    if (!decl || !/^[^<>\s]+$/.test(decl.bindingName)) return FOREIGN_POINTER;
    return cached(this.names, decl, () => this.define(decl));
  }

  /** The function that deletes an object of the class, if it is bound. */
  destructorOf(decl: Declaration | undefined): Form | undefined {
    const binder = this.binder;
    const member = decl?.record?.members.find(({ function: fn }) => fn?.method?.kind === MethodKind.DESTRUCTOR);
    const isBound = decl && member?.status === Status.BOUND && isReachable(decl, member) && binder.glue.isOn;
    return isBound && !isLeftOut(binder.types, decl) ? binder.destructorName(member, decl) : undefined;
  }

  /** The nearest public bases that have a class. A cast to one that the class holds twice would not compile. */
  private bases(decl: Declaration): Declaration[] {
    const { types } = this.binder;
    const direct = basesOf(types, decl, true);
    return direct
      .filter((base) => !basesOf(types, decl).some((other) => ancestorsOf(types, other).includes(base)))
      .flatMap((base) => (this.of(base) === FOREIGN_POINTER && direct.length === 1 ? this.bases(base) : [base]))
      .filter((base) => this.of(base) !== FOREIGN_POINTER);
  }

  private cast(decl: Declaration, base: Declaration): Form | undefined {
    const binder = this.binder;
    const name = `${decl.bindingName}_as_${base.bindingName}`;
    const call = binder.glue.plan({
      decl,
      name,
      wrapperName: name,
      parameters: [selfOf(decl)],
      result: pointerTo(namedType(base)),
      resultTypemaps: [],
      variadic: false,
      invoke: ([self]) => `static_cast<${className(binder.types, base)} *>(${self})`,
      needsGlue: IS_CXX,
    });
    if (!isReason(call)) return lisp`(${this.of(base)} ${binder.defineCast(call)})`;
    if (isRejection(call))
      binder.add(binder.outcome.skip(decl, call, qualifiedName(decl), `is not a subclass of '${qualifiedName(base)}'`));
    return undefined;
  }

  private define(decl: Declaration): Name {
    const binder = this.binder;
    const { types } = binder;
    const declared = whyUnspeakable(types, namedType(decl)) ? [] : this.bases(decl);
    const attempts = declared.map((base) => this.cast(decl, base));
    // A hand-written class may name a base that the real one does not have.
    const bases = declared.filter((_, index) => attempts[index] || !binder.glue.isOn);
    const casts = attempts.filter((cast) => cast !== undefined);
    const name = binder.name(decl, "class");
    const doc = docOf(decl);
    const superclasses = bases.length ? bases.map((base) => this.of(base)) : [FOREIGN_POINTER];
    binder.add(lisp`(cl:defclass ${name} (${superclasses}) () ${doc && lisp`(:documentation ${doc})`})`);
    if (types.isCxx) binder.add(lisp`(${binder.helper("define-lineage")} ${name} ${this.cxxName(decl)} ${casts})`);
    return name;
  }
}
