// Which of the standard library's types become Lisp data, and where in a call they do.

import {
  cached,
  type Declaration,
  featureOf,
  forbids,
  isWritableSpan,
  type LibraryType,
  libraryType,
  namedType,
  pointerTo,
  type Type,
} from "../../../ir/index.ts";
import { VOID } from "../../shared/glue/class-names.ts";
import type { Input, PassedValue } from "../../shared/glue/passed-values.ts";
import { anyOf, type Form, lisp } from "../../shared/lisp/forms.ts";
import { isScalar, isString } from "../../shared/type-questions.ts";
import type { Caller } from "./caller.ts";
import { type Container, type Family, isUnique } from "./container.ts";
import { IndirectValues } from "./indirect-values.ts";
import { FixedArray, Optional, Sequence, Table, Tuple } from "./std/collections.ts";
import { FunctionObject } from "./std/function-objects.ts";
import { canMove } from "./std/movable.ts";
import { ComplexNumber, Duration, Path } from "./std/plain-values.ts";
import { SharedPointer, UniquePointer } from "./std/smart-pointers.ts";
import { Span } from "./std/spans.ts";
import { Variant } from "./std/variants.ts";

const KINDS = {
  sequence: Sequence,
  array: FixedArray,
  map: Table,
  tuple: Tuple,
  optional: Optional,
  shared: SharedPointer,
  unique: UniquePointer,
  function: FunctionObject,
  variant: Variant,
  span: Span,
  path: Path,
  duration: Duration,
  complex: ComplexNumber,
};

export class Containers implements Family {
  readonly indirect: IndirectValues;
  private caller: Caller;
  private known = new Map<Declaration, Container | undefined>();

  constructor(caller: Caller) {
    this.caller = caller;
    this.indirect = new IndirectValues(caller);
  }

  /** Whether a container can hold objects that are moved in and out of it. Those of a set, and a map's keys, are const. */
  private canMoveParts({ kind, decl, held }: LibraryType): boolean {
    const { types } = this.caller.layer;
    const isKeyed = /set$/.test(decl.record?.templateName ?? "");
    return (
      kind !== "array" &&
      kind !== "span" &&
      !isKeyed &&
      !(kind === "map" && forbids(types, held[0] ?? VOID, "forbidsCopy"))
    );
  }

  private isConvertible(library: LibraryType): boolean {
    const { kind, held } = library;
    const { types } = this.caller.layer;
    const [first = VOID] = held;
    const signature = types.resolve(first).function;
    if (kind === "function") return signature !== null && this.indirect.canCall(signature);
    if (kind === "shared" || kind === "unique")
      return this.caller.classes.isClass(types.tagOf(first)) && this.indirect.canPass(pointerTo(first));
    if (kind === "duration" || kind === "complex")
      return held.every(
        (type) =>
          types.resolve(type).primitive !== null && (types.integer(type) === undefined || isScalar(types, type)),
      );
    // An element that only points into a Lisp string would not outlast the call that made it.
    const isValue = (type: Type) =>
      this.indirect.canPass(type) &&
      !types.referent(type) &&
      !types.resolve(type).array &&
      !types.tagOf(type)?.record?.isAbstract &&
      !isString(types, type) &&
      !types.tagOf(type)?.sourceName.endsWith("_view");
    const isMoved = (type: Type) =>
      this.canMoveParts(library) &&
      (libraryType(types, type) ? this.of(type)?.ownsParts === false : canMove(types, type));
    const isElement = (type: Type) =>
      isUnique(types, type)
        ? !["array", "span", "variant"].includes(kind) && this.of(type) !== undefined
        : isValue(type) && (!forbids(types, type, "forbidsCopy") || isMoved(type));
    return held.every(isElement) && (kind !== "array" || !forbids(types, first, "forbidsAssignment"));
  }

  /** Whether the check has rejected one of its helpers. The user is told if it is a type that is sure to convert otherwise. */
  private isRejected({ decl, held, isOpaque }: LibraryType, container: Container): boolean {
    const { layer } = this.caller;
    const isMoved =
      container.movesParts &&
      !held.every((type) => isUnique(layer.types, type) || !forbids(layer.types, type, "forbidsCopy"));
    return isOpaque || isMoved || decl.scope[0] !== "std"
      ? layer.output.glue.verdicts.lostHelpers.has(decl.id)
      : layer.hasLostHelper(decl, "stays an object, and is not Lisp data");
  }

  of(type: Type | null): Container | undefined {
    const library = type ? libraryType(this.caller.layer.types, type) : undefined;
    if (!library || library.kind === "string") return undefined;
    const Kind = KINDS[library.kind];
    return cached(this.known, library.decl, () => {
      const container = this.isConvertible(library) ? new Kind(this.caller, this, library) : undefined;
      return container && !this.isRejected(library, container) ? container : undefined;
    });
  }

  /** A container converts where C++ cannot tell that it got a temporary: by value, and by const or rvalue reference. */
  forArgument({
    type,
    declared,
    conversion,
    fills,
    isHeld,
    isStored,
  }: PassedValue & Partial<Input>): Container | undefined {
    const { types } = this.caller.layer;
    const { pointer } = types.resolve(type);
    const isGiven =
      conversion === "copy" ||
      fills !== undefined ||
      (conversion === "reference" && types.resolve(declared).rvalueReference);
    const isLent = conversion === "reference" && types.resolve(pointer ?? type).isConst;
    if (pointer && isUnique(types, pointer)) return isLent ? this.of(pointer) : undefined;
    const container = isGiven || isLent ? this.of(pointer) : undefined;
    // The memory of a span that Lisp builds goes when the call ends.
    if (container?.library.kind === "span" && (isStored || fills)) return undefined;
    // Lending objects to a temporary that owns them would delete them. Those that are moved into one are moved back
    // after the call, so the result must not point to them.
    return !isGiven && (container?.ownsParts || (isHeld && container?.movesParts)) ? undefined : container;
  }

  /** The form that gives a pointer for an argument, and whether that is a temporary. */
  building(container: Container, { fills }: PassedValue, value: Form): Form {
    if (fills === "out") return container.blank();
    if (!container.movesParts || container.ownsParts) return lisp`(${container.build()} ${value})`;
    const { loose } = container.test(value);
    const suits = anyOf(container.isObject(value), loose);
    return lisp`(${container.build()} (quaffi::check-movable ${value} ${suits}))`;
  }

  /** The form to run after the call, where C++ has written through a span, or borrowed objects that cannot be copied. */
  givingBack(
    container: Container,
    { conversion, declared, fills }: PassedValue,
    pointer: Form,
    value: Form,
  ): Form | undefined {
    const isLent = conversion === "reference" && !fills && !this.caller.layer.types.resolve(declared).rvalueReference;
    return isLent || container.library.kind === "span" ? container.giveBack(pointer, value) : undefined;
  }

  /** The Lisp value for a pointer that `form` gives. `owner` is the object that a reference came from. */
  reading(container: Container, { conversion }: PassedValue, form: Form, owner?: Form): Form {
    if (conversion === "copy")
      return lisp`(quaffi::with-temporary (result-pointer (cl:values ${form} cl:t) ${container.destroyResult()}) (${container.read(true)} result-pointer))`;
    const data = lisp`(${container.read()} ${form})`;
    const borrows = owner && container.movesParts && !container.ownsParts;
    return borrows ? lisp`(cl:multiple-value-call #'quaffi::borrowed-from ${owner} ${data})` : data;
  }

  forResult(passed: PassedValue): Container | undefined {
    const { types } = this.caller.layer;
    const { type, conversion, isObject } = passed;
    const library = type.pointer && conversion === "reference" ? libraryType(types, type.pointer) : undefined;
    // A reference that C++ may change stays an object where %template has given it methods.
    const staysObject = library && this.caller.layer.isBound(library.decl);
    // Writing to a copy of such a span would silently leave C++'s memory as it was.
    const isWritable = type.pointer !== null && isWritableSpan(types, type.pointer);
    return isObject || isWritable
      ? undefined
      : (this.forArgument(passed) ?? (library && !staysObject ? this.of(type.pointer) : undefined));
  }

  /** The shared_ptr that %shared_ptr says every object of a class is held in. */
  sharedFor(decl: Declaration): SharedPointer | undefined {
    const { types } = this.caller.layer;
    const holds = (each: Declaration) =>
      types.tagOf(each.record?.templateArguments[0]?.type ?? VOID) === decl &&
      libraryType(types, namedType(each))?.kind === "shared";
    const template = featureOf(decl, "smartptr")?.value.trim();
    const pointers = template === undefined ? [] : types.module.declarations.filter(holds);
    const pointer = pointers.find(({ record }) => record?.templateName === template) ?? pointers[0];
    const shared = pointer && this.of(namedType(pointer));
    return shared instanceof SharedPointer ? shared : undefined;
  }
}
