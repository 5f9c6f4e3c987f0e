// A CLOS class for each C++ class, and the casts that move a pointer between them.

import {
  ancestorsOf,
  basesOf,
  cached,
  copiesOf,
  type Declaration,
  MethodKind,
  namedType,
  pointerTo,
  qualifiedName,
} from "../../../ir/index.ts";
import { allocationScope, className, selfOf, VOID } from "../../shared/glue/class-names.ts";
import { whyUnspeakable } from "../../shared/glue/cxx-conversions.ts";
import { type Form, lisp, raw, string } from "../../shared/lisp/forms.ts";
import { docOf } from "../../shared/lisp/literals.ts";
import type { Defined } from "../calls.ts";
import { Hierarchy } from "./hierarchy.ts";
import type { Layer } from "./layer.ts";

export interface ClassEntry {
  name: Form;
  /** The keywords that make-instance takes. */
  initargs: Set<string>;
  /** For register-class. */
  options: Map<string, Form>;
  destructor: Defined | undefined;
  /** Whether it has an operator<< of its own. */
  isPrintable?: boolean;
}

export class Classes {
  readonly hierarchy: Hierarchy;
  private layer: Layer;
  private entries = new Map<Declaration, ClassEntry>();

  constructor(layer: Layer) {
    this.layer = layer;
    this.hierarchy = new Hierarchy(layer.types);
  }

  /** Whether pointers to it are Lisp objects. A struct that is only ever declared stays a bare pointer, as in C. */
  isClass(decl: Declaration | undefined): decl is Declaration {
    return Boolean(
      decl?.record &&
        (decl.record.defined || decl.record.templateName || decl.scope[0] === "std") &&
        (decl.sourceName || decl.bindingName),
    );
  }

  /** The nearest public bases that have a class of their own. */
  private superclasses(decl: Declaration): Declaration[] {
    const layer = this.layer;
    const { types } = layer;
    const isNamed = (base: Declaration) => layer.isBound(base) || layer.importedFrom(base) !== undefined;
    const ancestors = ancestorsOf(types, decl, true).filter((base) => isNamed(base) || this.entries.has(base));
    const further = new Set<Declaration>();
    // The nearest come first, and the ancestors of one that is further are in the set already.
    for (const other of ancestors)
      if (!further.has(other)) for (const base of ancestorsOf(types, other, true)) further.add(base);
    const nearest = ancestors.filter((base) => !further.has(base));
    // A cast to a base that the class holds twice does not compile.
    return nearest.filter((base) => basesOf(types, decl).length === 1 || copiesOf(types, decl, base) === 1);
  }

  /** The class for a record, which is defined as an opaque one if it is not bound. */
  entry(decl: Declaration): ClassEntry {
    return cached(this.entries, decl, () => {
      const { calls } = this.layer;
      // A trial is deleted as an opaque class is, which does not depend on its members being bound.
      const destructor = (decl.trial ? undefined : decl.record)?.members.flatMap((member) =>
        member.function?.method?.kind === MethodKind.DESTRUCTOR ? (calls.defined.get(member) ?? []) : [],
      )[0];
      return { name: this.layer.className(decl), initargs: new Set(), options: new Map(), destructor };
    });
  }

  /** The records that have been given a class. One that gets its class during the loop is reached too. */
  all(): Iterable<Declaration> {
    return this.entries.keys();
  }

  /** The destructor of a class that Lisp is about to own an object of. */
  destructorOf(decl: Declaration): Defined | undefined {
    const entry = this.entry(decl);
    if (!entry.destructor && (decl.trial || !this.layer.isBound(decl))) {
      entry.destructor = this.layer.helper(
        {
          decl,
          parameters: [selfOf(decl)],
          result: VOID,
          invoke: ([self]) =>
            allocationScope(this.layer.types, decl) ? `::delete ${self}` : `quaffi::destroy(${self})`,
        },
        `delete ${className(this.layer.types, decl)}`,
        "cannot be deleted",
      );
    }
    return entry.destructor;
  }

  private cast(from: Declaration, to: Declaration, operator: string): Form | undefined {
    const { types } = this.layer;
    const invoke = ([self]: string[]) =>
      `${operator === "dynamic_cast" ? "quaffi::downcast" : operator}<${className(types, to)} *>(${self})`;
    const defined = this.layer.helper(
      { decl: from, parameters: [selfOf(from)], result: pointerTo(namedType(to)), invoke },
      `${operator} ${className(types, from)} to ${className(types, to)}`,
      operator === "static_cast"
        ? `is not a subclass of '${qualifiedName(to)}'`
        : `is not recognised when it is really a '${qualifiedName(to)}'`,
    );
    return defined && lisp`#'${defined.name}`;
  }

  /** Adds every class that has been asked for, each after its bases. */
  finish(): void {
    const layer = this.layer;
    const done = new Set<Declaration>();
    const define = (decl: Declaration): void => {
      if (done.has(decl) || layer.importedFrom(decl)) return;
      done.add(decl);
      const declared = whyUnspeakable(layer.types, namedType(decl)) ? [] : this.superclasses(decl);
      for (const base of declared) define(base);
      // A hand-written class may name a base that the real one does not have.
      const upcasts = new Map(declared.map((base) => [base, this.cast(decl, base, "static_cast")]));
      const bases = this.hierarchy.ordered(
        decl,
        declared.filter((base) => upcasts.get(base)),
      );
      const { name, initargs, options, destructor, isPrintable } = this.entry(decl);
      const superclasses = bases.map((base) => this.entry(base).name);
      layer.classForms.push(
        lisp`(quaffi::define-class ${name} (${superclasses} ${isPrintable && raw("quaffi::printable")}) (${[...initargs].map(raw)}) ${docOf(decl)})`,
      );
      if (destructor)
        options.set(":destroy", lisp`#'${destructor.name}`).set(":destructor", string(destructor.call.symbol));
      if (layer.hasFinalizers) options.set(":finalized", raw("cl:t"));
      layer.registrations.push(
        lisp`(quaffi::register-class '${name} ${[...options].flatMap(([key, value]) => [raw(key), value])})`,
      );
      for (const base of bases) {
        const upcast = upcasts.get(base);
        const isRecognised =
          base.record?.isPolymorphic && layer.isBound(decl) && this.hierarchy.canStandFor(decl, base, bases);
        const downcast = isRecognised && this.cast(base, decl, "dynamic_cast");
        layer.registrations.push(
          lisp`(quaffi::register-base '${name} '${this.entry(base).name} ${upcast} ${downcast})`,
        );
      }
    };
    for (const decl of this.entries.keys()) define(decl);
  }
}
