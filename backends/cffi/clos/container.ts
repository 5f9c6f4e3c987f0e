// One of the standard library's types as Lisp data: a function that builds one, and a function that reads one.
// Each kind of type is a subclass, in the folder std.

import {
  cached,
  forbids,
  type LibraryType,
  libraryType,
  Parameter,
  Primitive,
  pointerTo,
  primitiveType,
  Type,
  type TypeTable,
  unqualified,
} from "../../../ir/index.ts";
import type { Callable } from "../../shared/glue/callables.ts";
import { className, selfOf, VOID } from "../../shared/glue/class-names.ts";
import { cxxConversion } from "../../shared/glue/cxx-conversions.ts";
import type { PassedValue } from "../../shared/glue/passed-values.ts";
import { anyOf, type Form, lisp, raw } from "../../shared/lisp/forms.ts";
import { isReason } from "../../shared/outcome.ts";
import type { Test } from "../argument-tests.ts";
import type { Defined } from "../calls.ts";
import type { Caller } from "./caller.ts";
import { type IndirectValues, untyped } from "./indirect-values.ts";

/** The variables of the generated functions. */
export const VALUE = raw("lisp-value");
export const POINTER = raw("c-container");
export const ITEM = raw("an-item");
export const ADDRESS = raw("an-address");

export const SIZE = primitiveType(Primitive.UNSIGNED_LONG_LONG);

export const isUnique = (types: TypeTable, type: Type) => libraryType(types, type)?.kind === "unique";

/** What a function from `build` gives for a pointer that it has made. */
export const fresh = (form: Form) => lisp`(cl:values ${form} cl:t)`;

/** What a container needs of the others, which its elements may be. */
export interface Family {
  readonly indirect: IndirectValues;
  of(type: Type): Container | undefined;
}

/** Gives the test of whether a Lisp value suits the element type with this index. */
export type Holds = (index: number, part: Form) => Form;

/** One specialisation. Its functions are added when they are first asked for. */
export abstract class Container {
  readonly library: LibraryType;
  protected caller: Caller;
  protected family: Family;
  protected types: TypeTable;
  protected name: string;
  private made = new Map<string, Form>();
  private helpers = new Map<string, Defined>();

  constructor(caller: Caller, family: Family, library: LibraryType) {
    this.caller = caller;
    this.family = family;
    this.library = library;
    this.types = caller.layer.types;
    this.name = className(this.types, library.decl);
    caller.layer.output.glue.needs.add("containers");
    caller.layer.output.need("containers");
  }

  abstract test(value: Form): Test;
  /** The form that makes one from VALUE. It gives a pointer, and true. */
  protected abstract construction(): Form;
  /** The form that gives the Lisp value for POINTER. */
  protected abstract reading(isTemporary: boolean): Form;

  protected helper(purpose: string, parameters: Parameter[], result: Type, invoke: Callable["invoke"]): Defined {
    return cached(this.helpers, purpose, () => {
      const defined = this.caller.layer.vitalHelper(
        { decl: this.library.decl, parameters, result, invoke, storesArguments: purpose !== "call" },
        `${purpose} ${this.name}`,
      );
      if (defined) return defined;
      if (!this.caller.layer.output.glue.verdicts.lostHelpers.has(this.library.decl.id))
        throw new Error(`the ${purpose} helper of ${this.name} cannot be planned`);
      // What is bound in this round is thrown away, so any helper will do to finish it.
      return this.helper("nothing", [], VOID, () => "(void)0");
    });
  }

  protected function(purpose: string, variables: Form[], body: () => Form): Form {
    return cached(this.made, purpose, () => {
      const { layer } = this.caller;
      const name = layer.privateName(this.library.decl, purpose);
      layer.forms.push(lisp`(cl:defun ${name} (${variables}) ${body()})`);
      return name;
    });
  }

  /** In the helpers the container is untyped, so that it is not itself converted. */
  protected cast(pointer = ""): string {
    return `static_cast<${this.name} *>(${pointer})`;
  }

  protected new(parameters: Parameter[] = [], given = (args: string[]) => args.join(", ")): Defined {
    return this.helper(
      `new${parameters.length}`,
      parameters,
      pointerTo(VOID),
      (args) => `new ${this.name}(${given(args)})`,
    );
  }

  protected held(index: number): Type {
    return this.library.held[index] ?? VOID;
  }

  /** The parameter by which a helper takes an element. */
  protected part(index: number): Parameter {
    return new Parameter({ name: `part${index}`, type: unqualified(this.held(index)) });
  }

  protected passed(index: number): PassedValue {
    const declared = this.held(index);
    const cxx = cxxConversion(this.types, declared, false);
    return { declared, type: declared, passing: "direct", typemaps: [], ...(isReason(cxx) ? {} : cxx) };
  }

  /** The test of the whole, from those of its elements. */
  protected testOfParts(make: (holds: Holds) => Form): { exact: Form; loose: Form } {
    return {
      exact: make((index, part) => this.caller.test(this.passed(index), part).exact),
      loose: make((index, part) => {
        const { exact, loose } = this.caller.test(this.passed(index), part);
        return anyOf(exact, loose);
      }),
    };
  }

  /** Whether a value is an object of the opaque class, which is passed as it is. */
  isObject(value: Form): Form {
    return lisp`(cl:typep ${value} '${this.ownClass()})`;
  }

  protected ownClass(): Form {
    return this.caller.classes.entry(this.library.decl).name;
  }

  /** Deletes what `build` has made. */
  destroy(): Form {
    return this.helper("delete", [untyped("container")], VOID, ([self]) => `delete ${this.cast(self)}`).name;
  }

  /** Deletes one that C++ has returned by value. */
  destroyResult(): Form {
    return this.destroy();
  }

  /** A function of a Lisp value that gives a pointer, and whether it is a temporary. */
  build(): Form {
    const own = this.ownClass();
    return this.function(
      "build",
      [VALUE],
      () => lisp`(cl:if ${this.isObject(VALUE)} (quaffi::pointer-as ${VALUE} '${own}) ${this.construction()})`,
    );
  }

  /** As a call of `build`, for one that C++ only fills. */
  blank(): Form {
    return lisp`(${this.build()} cl:nil)`;
  }

  /** Whether it holds a std::unique_ptr, which takes its object from Lisp for good. */
  get ownsParts(): boolean {
    return this.library.held.some((type) => isUnique(this.types, type));
  }

  /** Whether its elements can be moved and not copied. */
  get movesParts(): boolean {
    return this.library.held.some((type) => forbids(this.types, type, "forbidsCopy"));
  }

  /** The form that brings the Lisp value up to date after C++ has borrowed what was built from it, if that needs one. */
  giveBack(_pointer: Form, _value: Form): Form | undefined {
    return undefined;
  }

  /** Moves an element back into the Lisp object that it was moved from. Undefined if it is a copy. */
  protected moveBack(index: number, address: Form, value: Form): Form | undefined {
    const type = this.held(index);
    const decl = this.types.tagOf(type);
    if (!decl || !forbids(this.types, type, "forbidsCopy")) return undefined;
    const inner = this.family.of(type);
    if (inner) return inner.giveBack(address, value);
    const invoke = ([object, from]: string[]) => `quaffi::move_back(${object}, ${from})`;
    const helper = this.helper(`return${index}`, [selfOf(decl), untyped("address")], VOID, invoke);
    return this.caller.call(helper, [value, address]);
  }

  /** The Lisp value of an element. One that cannot be copied is moved out of a temporary, and otherwise borrowed. */
  protected load(index: number, address: Form, isTemporary: boolean): Form {
    const type = this.held(index);
    const isBorrowed = !isTemporary && forbids(this.types, type, "forbidsCopy");
    const loaded = isBorrowed ? new Type({ reference: new Type({ ...type, isConst: true }) }) : unqualified(type);
    return this.family.indirect.load(this.library.decl, loaded, address);
  }

  /** A function of a pointer that gives the Lisp value. A temporary hands over the objects that it owns. */
  read(isTemporary = false): Form {
    return this.function(isTemporary && this.movesParts ? "take" : "read", [POINTER], () => this.reading(isTemporary));
  }
}
