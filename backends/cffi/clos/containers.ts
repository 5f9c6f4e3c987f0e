// Which of the standard library's types become Lisp data, and where in a call they do.

import {
  cached,
  type Declaration,
  featureOf,
  forbids,
  type LibraryType,
  libraryType,
  namedType,
  pointerTo,
  type Type,
} from "../../../ir/index.ts";
import { VOID } from "../../shared/glue/class-names.ts";
import type { PassedValue } from "../../shared/glue/passed-values.ts";
import { isString } from "../../shared/type-questions.ts";
import type { Caller } from "./caller.ts";
import { Container, isUnique } from "./container.ts";
import { IndirectValues } from "./indirect-values.ts";

export class Containers {
  readonly indirect: IndirectValues;
  private caller: Caller;
  private known = new Map<Declaration, Container | undefined>();

  constructor(caller: Caller) {
    this.caller = caller;
    this.indirect = new IndirectValues(caller);
  }

  private isConvertible({ kind, held }: LibraryType): boolean {
    const { types } = this.caller.layer;
    const [first = VOID] = held;
    const signature = types.resolve(first).function;
    if (kind === "function") return signature !== null && this.indirect.canCall(signature);
    if (kind === "shared" || kind === "unique")
      return this.caller.classes.isClass(types.tagOf(first)) && this.indirect.canPass(pointerTo(first));
    // An element is a copy, and one that only points into a Lisp string would not outlast the call that made it.
    const isCopied = (type: Type) =>
      this.indirect.canPass(type) &&
      !types.referent(type) &&
      !types.resolve(type).array &&
      !forbids(types, type, "forbidsCopy") &&
      !types.tagOf(type)?.record?.isAbstract &&
      !isString(types, type) &&
      !types.tagOf(type)?.sourceName.endsWith("_view");
    const isMoved = (type: Type) => kind !== "array" && isUnique(types, type) && this.of(type) !== undefined;
    return (
      kind !== "string" &&
      held.every((type) => isCopied(type) || isMoved(type)) &&
      (kind !== "array" || !forbids(types, first, "forbidsAssignment"))
    );
  }

  of(type: Type | null): Container | undefined {
    const library = type ? libraryType(this.caller.layer.types, type) : undefined;
    return (
      library &&
      cached(this.known, library.decl, () =>
        this.isConvertible(library) &&
        !this.caller.layer.hasLostHelper(library.decl, "stays an object, and is not Lisp data")
          ? new Container(this.caller, this.indirect, library)
          : undefined,
      )
    );
  }

  /** A container converts where C++ cannot tell that it got a temporary: by value, and by const or rvalue reference. */
  forArgument({ type, declared, conversion, fills }: PassedValue): Container | undefined {
    const { types } = this.caller.layer;
    const { pointer } = types.resolve(type);
    const isGiven =
      conversion === "copy" ||
      fills !== undefined ||
      (conversion === "reference" && types.resolve(declared).rvalueReference);
    const isLent = conversion === "reference" && types.resolve(pointer ?? type).isConst;
    if (pointer && isUnique(types, pointer)) return isLent ? this.of(pointer) : undefined;
    const container = isGiven || isLent ? this.of(pointer) : undefined;
    // Lending objects to a temporary that owns them would delete them.
    return container?.ownsParts && !isGiven ? undefined : container;
  }

  forResult(passed: PassedValue): Container | undefined {
    const { types } = this.caller.layer;
    const { type, conversion, isObject } = passed;
    const library = type.pointer && conversion === "reference" ? libraryType(types, type.pointer) : undefined;
    // A reference that C++ may change stays an object where %template has given it methods.
    const staysObject = library && this.caller.layer.isBound(library.decl);
    return isObject
      ? undefined
      : (this.forArgument(passed) ?? (library && !staysObject ? this.of(type.pointer) : undefined));
  }

  /** The shared_ptr that %shared_ptr says every object of a class is held in. */
  sharedFor(decl: Declaration): Container | undefined {
    const { types } = this.caller.layer;
    const holds = (each: Declaration) =>
      types.tagOf(each.record?.templateArguments[0]?.type ?? VOID) === decl &&
      libraryType(types, namedType(each))?.kind === "shared";
    const template = featureOf(decl, "smartptr")?.value.trim();
    const pointers = template === undefined ? [] : types.module.declarations.filter(holds);
    const pointer = pointers.find(({ record }) => record?.templateName === template) ?? pointers[0];
    return pointer ? this.of(namedType(pointer)) : undefined;
  }
}
