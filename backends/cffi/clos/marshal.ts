// Between the values of the CLOS layer and those of the flat functions: objects for pointers, and Lisp data for containers.

import {
  ancestorsOf,
  type Declaration,
  featureOf,
  libraryType,
  MethodKind,
  namedType,
  Primitive,
  type Type,
  typemapOf,
} from "../../../ir/index.ts";
import { type Input, type PassedValue, writtenType } from "../../shared/glue/passed-values.ts";
import { type Call, isHeldInGlue, lispInputs } from "../../shared/glue/plan.ts";
import { anyOf, type Form, lisp, raw, string } from "../../shared/lisp/forms.ts";
import { isScalar, isString } from "../../shared/type-questions.ts";
import { coerced, type Grade, pointeeOf, scalarTest, type Test } from "../argument-tests.ts";
import type { Defined } from "../calls.ts";
import type { Caller, CallOptions } from "./caller.ts";
import type { Classes } from "./classes.ts";
import type { Container } from "./container.ts";
import { Containers } from "./containers.ts";
import type { Layer } from "./layer.ts";

/** What to pass, and what has to be around the call for that. */
interface Argument {
  form: Form;
  around?: (body: Form) => Form;
  /** What to do as soon as C++ has returned. */
  after?: Form;
  /** A value to give back after the call. */
  output?: Form;
  /** The object that C++ takes away, as soon as it is called. */
  surrendered?: Form;
}

export const HELD = raw("held-arguments");

/** The int that only tells x++ from ++x. */
const postfixMark = ({ callable, inputs }: Call) =>
  /^operator(\+\+|--)$/.test(callable.decl.sourceName) ? inputs[1] : undefined;

export class Marshal implements Caller {
  readonly layer: Layer;
  readonly classes: Classes;
  readonly containers: Containers;

  constructor(layer: Layer, classes: Classes) {
    this.layer = layer;
    this.classes = classes;
    this.containers = new Containers(this);
  }

  /** Whether the user has said what Lisp type it has. */
  private isMapped(passed: PassedValue, method: string): boolean {
    const typemap = typemapOf(passed, method);
    return (typemap !== undefined && !typemap.generic) || passed.conversion === "string";
  }

  classOf({ type }: PassedValue): Declaration | undefined {
    const { pointer } = this.layer.types.resolve(type);
    const tag = pointer ? this.layer.types.tagOf(pointer) : undefined;
    return this.classes.isClass(tag) ? tag : undefined;
  }

  private isPointer(type: Type): boolean {
    return this.layer.types.resolve(type).pointer !== null && !isString(this.layer.types, type);
  }

  private isNullable({ conversion }: PassedValue): boolean {
    return conversion !== "reference" && conversion !== "copy";
  }

  /** Whether C++ may change the object that it gets, and leaves it with its owner. A box can stand for that. */
  private isWrittenThrough(passed: PassedValue): boolean {
    return writtenType(this.layer.types, passed) !== undefined && !typemapOf(passed, "disown");
  }

  /** Whether a parameter could take an object of this class, or of one that derives from it. */
  accepts(passed: PassedValue | undefined, owner: Declaration): boolean {
    const { types } = this.layer;
    const record = passed && this.classOf(passed);
    return (
      record !== undefined &&
      (record === owner ||
        ancestorsOf(types, owner).includes(record) ||
        ancestorsOf(types, record).includes(owner) ||
        libraryType(types, namedType(record)) !== undefined)
    );
  }

  test(passed: PassedValue, value: Form): Test {
    if (this.isMapped(passed, "cin") || this.isMapped(passed, "lispclass") || !this.isPointer(passed.type))
      return scalarTest(this.layer.foreign, passed, value);
    const { types, output } = this.layer;
    const record = this.classOf(passed);
    const isNull = this.isNullable(passed) && lisp`(cl:null ${value})`;
    const isPointer = lisp`(cffi:pointerp ${value})`;
    const target = types.resolve(passed.type).pointer ?? passed.type;
    if (!record) {
      const takesObject = types.isVoid(target) || !types.layout(target);
      const loose = [isNull, takesObject && lisp`(cl:typep ${value} 'quaffi:foreign-object)`].filter(Boolean);
      return { exact: isPointer, loose: loose.length ? anyOf(...loose) : undefined, pointee: pointeeOf(types, target) };
    }
    const { name } = this.classes.entry(record);
    const isObject = lisp`(cl:typep ${value} '${name})`;
    const converted = this.containers.forArgument(passed)?.test(value);
    if (converted) return { ...converted, exact: anyOf(isObject, converted.exact) };
    const isIndirect = this.isWrittenThrough(passed)
      ? output.using("boxedObjects", lisp`(quaffi::pointer-or-box-p ${value} '${name})`)
      : isPointer;
    const test = { exact: isObject, loose: anyOf(isNull, isIndirect), pointee: pointeeOf(types, target, true) };
    const hasSiblings = this.classes.hierarchy.hasSiblings(record);
    // A foreign pointer is meant for a parameter that takes a pointer, before one that takes an object by value.
    const isCopied = passed.conversion === "copy";
    if (!hasSiblings && !isCopied) return test;
    const grades: [Grade, Form][] = [
      [":exact", hasSiblings ? output.using("bases", lisp`(quaffi::seen-as-p ${value} '${name})`) : isObject],
    ];
    if (hasSiblings) grades.push([":loose", isObject]);
    grades.push([isCopied ? ":copied" : ":loose", test.loose]);
    return { ...test, grades, ...(isCopied && { pointee: { ...test.pointee, takesPointer: "never" } }) };
  }

  private argument(passed: PassedValue, value: Form, index: number, isSelf: boolean, isHeld: boolean): Argument {
    if (this.isMapped(passed, "cin") || !this.isPointer(passed.type)) {
      const form = this.layer.output.using("dispatch", coerced(this.layer.foreign, passed, value));
      return { form: isHeld ? lisp`(quaffi::held-string ${HELD} ${form})` : form };
    }
    const record = this.classOf(passed);
    if (!record) return { form: lisp`(quaffi::any-pointer ${value})` };
    const { name } = this.classes.entry(record);
    if (isSelf) return { form: lisp`(quaffi::self-as ${value} ${name})` };
    if (passed.conversion === "unique")
      return { form: lisp`(quaffi::sole-pointer ${value} '${name})`, surrendered: value };
    const container = this.containers.forArgument(passed);
    if (container) return this.containerArgument(container, passed, value, index, isHeld);
    const pointerOf = this.isWrittenThrough(passed)
      ? this.layer.output.using("boxedObjects", raw("quaffi::pointer-in"))
      : raw("quaffi::pointer-as");
    const form = lisp`(${pointerOf} ${value} '${name} ${this.isNullable(passed) && raw("cl:t")})`;
    return typemapOf(passed, "disown")
      ? { form, around: (body) => lisp`(cl:multiple-value-prog1 ${body} (quaffi::disown ${value}))` }
      : { form };
  }

  private containerArgument(
    container: Container,
    passed: PassedValue,
    value: Form,
    index: number,
    isHeld: boolean,
  ): Argument {
    const pointer = raw(`temporary-${index + 1}`);
    const built = this.containers.building(container, passed, value);
    const back = this.containers.givingBack(container, passed, pointer, value);
    if (isHeld) {
      const form = lisp`(quaffi::held-temporary ${HELD} ${built} ${container.destroy()})`;
      const around = (body: Form) => lisp`(cl:let ((${pointer} cl:nil)) ${body})`;
      return back ? { form: lisp`(cl:setf ${pointer} ${form})`, around, after: back } : { form };
    }
    const around = (body: Form) =>
      lisp`(quaffi::with-temporary (${pointer} ${built} ${container.destroy()}) ${back ? lisp`(cl:unwind-protect ${body} ${back})` : body})`;
    return { form: pointer, around, ...(passed.fills ? { output: lisp`(${container.read(true)} ${pointer})` } : {}) };
  }

  /** `isOwned` says that the caller must delete what a pointer points to. `sources` are the objects
   * that it may point into, of which the first is the one whose method it came from, or NIL. */
  result(passed: PassedValue, form: Form, isOwned = false, sources: Form[] = []): Form {
    const { types, foreign } = this.layer;
    const { conversion, type } = passed;
    if (this.isMapped(passed, "cout") || (!this.isPointer(type) && conversion !== "reference")) return form;
    const container = this.containers.forResult(passed);
    if (container) return this.containers.reading(container, passed, form, sources[0]);
    const record = this.classOf(passed);
    if (!record)
      return this.isPlace(passed)
        ? lisp`(cffi:mem-ref ${form} '${foreign.scalar(type.pointer ?? type)})`
        : isString(types, type)
          ? form
          : lisp`(quaffi::non-null ${form})`;
    const owns = isOwned || conversion === "copy" || conversion === "unique";
    if (owns && !this.layer.importedFrom(record)) this.classes.destructorOf(record);
    const role = conversion === "copy" ? ":new" : owns ? ":owned" : conversion === "reference" ? ":part" : ":borrowed";
    const { name } = this.classes.entry(record);
    const object = lisp`(quaffi::wrap ${form} '${name} ${raw(role)} ${!owns && sources})`;
    const mayGrow = role !== ":new" && record.record?.isPolymorphic && this.classes.hierarchy.hasSiblings(record);
    return mayGrow ? this.layer.output.using("bases", lisp`(quaffi::returned-as ${object} '${name})`) : object;
  }

  isPlace({ conversion, type }: PassedValue): boolean {
    const { types } = this.layer;
    return (
      conversion === "reference" &&
      type.pointer !== null &&
      isScalar(types, type.pointer) &&
      !types.resolve(type.pointer).pointer &&
      !isString(types, type)
    );
  }

  /** The parameters that take a value in this layer. A container that C++ only fills takes none. */
  inputs({ call }: Defined): Input[] {
    return lispInputs(call).filter(
      (input) => input !== postfixMark(call) && (input.fills !== "out" || !this.containers.forArgument(input)),
    );
  }

  /** Whether Lisp makes a temporary for it, which the result may point into. */
  private isHeldInLisp(input: Input): boolean {
    if (!input.isHeld || input.fills || this.isMapped(input, "cin")) return false;
    return isString(this.layer.types, input.type) || this.containers.forArgument(input) !== undefined;
  }

  /** How a result keeps the temporaries that it may point into. Undefined if it has become Lisp data when the call ends. */
  resultRole({ result, callable: { decl } }: Call): string | undefined {
    const isOwned = decl.function?.method?.kind === MethodKind.CONSTRUCTOR || (decl.function && featureOf(decl, "new"));
    if (this.isMapped(result, "cout")) return undefined;
    if (!this.isPointer(result.type) && result.conversion !== "reference") return undefined;
    if (!this.classOf(result)) return ":pointer";
    if (this.containers.forResult(result)) return undefined;
    return isOwned || result.conversion === "copy" || result.conversion === "unique" ? ":owned" : ":borrowed";
  }

  /** The role of the result, if it has strings, numbers or containers to keep. */
  private holderRole(call: Call): string | undefined {
    if (call.inputs.some((input) => this.isHeldInLisp(input))) return this.resultRole(call);
    const role = call.inputs.some(isHeldInGlue) ? this.resultRole(call) : undefined;
    // The glue itself keeps its temporaries as long as a bare pointer is promised to last.
    return role === ":pointer" ? undefined : role;
  }

  /** Runs `form`, which gives the result of a call, with a place for the temporaries that the result keeps. */
  holding(role: string, form: Form): Form {
    return this.layer.output.using("held", lisp`(quaffi::holding (${HELD} ${raw(role)}) ${form})`);
  }

  private unboxed(passed: PassedValue | undefined, value: Form): Form {
    const mayBeBox = passed && this.classOf(passed) && this.isWrittenThrough(passed);
    return mayBeBox ? lisp`(cl:if (quaffi::box-p ${value}) (quaffi:unbox ${value}) ${value})` : value;
  }

  private invocation({ call, name }: Defined, args: Argument[]): Form {
    const surrendered = args.flatMap((argument) => argument.surrendered ?? []);
    if (surrendered.length === 0) return lisp`(${name} ${args.map((argument) => argument.form)})`;
    // An object would leak if Lisp gave it up and then found another argument wrong.
    const variable = (index: number) => raw(`checked-${index + 1}`);
    const bindings = args.map(({ form }, index) => lisp`(${variable(index)} ${form})`);
    const checks = lispInputs(call).map((input, index) => {
      const { exact, loose } = scalarTest(this.layer.foreign, input, variable(index));
      const isAny = this.layer.types.integer(input.type) === Primitive.BOOL;
      return isAny ? undefined : lisp`(cl:assert ${anyOf(exact, loose)})`;
    });
    return lisp`(cl:let (${bindings}) ${checks.filter((check) => check !== undefined)} ${surrendered.map((object) => lisp`(quaffi::forget ${object})`)} (${name} ${args.map((_, index) => variable(index))}))`;
  }

  call(defined: Defined, values: Form[], { isMethod = false, isRaw = false }: CallOptions = {}): Form {
    const { call } = defined;
    const { decl } = call.callable;
    const given = this.inputs(defined);
    const isConstructor =
      decl.function?.method?.kind === MethodKind.CONSTRUCTOR && this.classOf(call.result)?.id === decl.parentId;
    const isOwned = decl.function !== null && featureOf(decl, "new") !== undefined;
    const role = this.holderRole(call);
    const args = lispInputs(call).map((input, index) =>
      this.argument(
        input,
        values[given.indexOf(input)] ?? raw(input === postfixMark(call) ? "0" : "cl:nil"),
        index,
        isMethod && index === 0,
        role !== undefined && this.isHeldInLisp(input),
      ),
    );
    const owner = call.callable.parameters[0]?.name === "self" ? values[0] : undefined;
    const others = values.filter(
      (value, index) => this.layer.hasFinalizers && value !== owner && given[index] && this.classOf(given[index]),
    );
    const sources = owner || others.length ? [owner ?? raw("cl:nil"), ...others] : [];
    const convert = (passed: PassedValue, form: Form) =>
      isRaw
        ? form
        : this.result(
            isConstructor && passed === call.result ? { ...passed, conversion: "copy", isObject: true } : passed,
            form,
            isOwned,
            sources,
          );
    const outputs = call.inputs.filter(({ passing }) => passing === "out" || passing === "inout");
    const results = [...(this.layer.types.isVoid(call.result.type) ? [] : [call.result]), ...outputs];
    const filled = args.flatMap(({ output }) => output ?? []);
    let form = this.invocation(defined, args);
    if (role && call.inputs.some(isHeldInGlue))
      form = lisp`(quaffi::taking-held (${HELD} ${string(this.layer.output.glue.runtimePrefix)}) ${form})`;
    const after = args.flatMap((argument) => argument.after ?? []);
    if (after.length > 0) form = lisp`(cl:multiple-value-prog1 ${form} ${after})`;
    if (outputs.length + filled.length > 0) {
      const variables = results.map((_, index) => raw(`value-${index + 1}`));
      form = lisp`(cl:multiple-value-bind (${variables}) ${form} (cl:values ${results.map((each, index) => convert(each, variables[index] as Form))} ${filled}))`;
    } else if (results[0]) form = convert(results[0], form);
    // A director's constructor gives a pointer. Its caller has the object, and does the holding.
    if (role && !(isRaw && isConstructor)) form = this.holding(role, form);
    if (decl.function && featureOf(decl, "del") && values[0])
      form = lisp`(cl:multiple-value-prog1 ${form} (quaffi::forget ${this.unboxed(given[0], values[0])}))`;
    if (this.layer.hasFinalizers && given.some((input) => this.classOf(input)))
      form = lisp`(quaffi::keeping (${values}) ${form})`;
    return args.reduceRight((body, { around }) => around?.(body) ?? body, form);
  }
}
