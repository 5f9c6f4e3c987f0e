// The Lisp side of a call: a defcfun where that is enough, else a function around foreign-funcall.

import {
  append,
  Declaration,
  featureOf,
  libraryType,
  Primitive,
  pointerTo,
  primitiveBytes,
  primitiveType,
  type Type,
  typemapOf,
} from "../../ir/index.ts";
import { CALLBACK_PARAMETERS } from "../shared/glue/directors.ts";
import type { Input, PassedValue } from "../shared/glue/passed-values.ts";
import type { Call } from "../shared/glue/plan.ts";
import { type Form, lisp, raw, string, symbol } from "../shared/lisp/forms.ts";
import { docOf, literal } from "../shared/lisp/literals.ts";
import type { Name } from "../shared/lisp/symbol-table.ts";
import { isWrapped, wrapped } from "../shared/lisp/wrappers.ts";
import { isReason } from "../shared/outcome.ts";
import { isScalar, isString } from "../shared/type-questions.ts";
import { calleeAddress } from "./addresses.ts";
import { unlessEdited } from "./edited-calls.ts";
import type { ForeignTypes } from "./foreign-types.ts";
import { type LibffiNeed, libffiNeedOf, partsCall, RESULT_POINTER } from "./parts-call.ts";
import { abiOf, recordPassing } from "./record-passing.ts";
import { type Placement, placeArguments } from "./registers.ts";
import { POINTER } from "./scalar-types.ts";
import { surrogateMembers } from "./surrogates.ts";
import type { ValueLayouts } from "./value-layouts.ts";
import { variadicMacro } from "./variadic.ts";

export interface Defined {
  call: Call;
  name: Name;
}

/** Space on the stack for a value, and the forms that store and fetch it. */
interface Cell {
  binding: Form;
  store(value: Form): Form;
  fetch: Form;
  /** Its pointer, if that has to be moved up to a multiple of 16. */
  unaligned?: Form | undefined;
}

const cellAt = (binding: Form, place: Form): Cell => ({
  binding,
  store: (value) => lisp`(cl:setf ${place} ${value})`,
  fetch: place,
});

/** Whether its caller gives the types of the variable arguments, so that its binding is a macro. */
export const isOpenEnded = ({ callable, viaGlue }: Call) =>
  callable.variadic && !viaGlue && !featureOf(callable.decl, "varargs");

export class Calls {
  /** The calls that each declaration got: one for a function, and a getter and perhaps a setter for anything else. */
  readonly defined = new Map<Declaration, Defined[]>();
  /** The members of each class that were looked at. */
  readonly membersOf = new Map<Declaration, Declaration[]>();
  /** Which Lisps need libffi for the calls so far. */
  readonly libffiNeeds = new Set<LibffiNeed>();
  private foreign: ForeignTypes;
  private layouts: ValueLayouts;
  private checked: Form | undefined;

  constructor(foreign: ForeignTypes, layouts: ValueLayouts) {
    this.foreign = foreign;
    this.layouts = layouts;
  }

  private isByValue({ type, passing }: PassedValue): boolean {
    return (
      passing === "direct" && !this.foreign.output.types.isCxx && Boolean(this.foreign.output.types.tagOf(type)?.record)
    );
  }

  private hasRecordByValue({ result, inputs }: Call): boolean {
    return [result, ...inputs].some((passed) => this.isByValue(passed));
  }

  private stringType(type: Type): Form {
    const { output } = this.foreign;
    const { target } = output.types;
    const [, width] = /^(w|u16|u32)?/.exec(output.types.tagOf(type)?.sourceName ?? "") ?? [];
    const unitBytes = width === "w" ? primitiveBytes(target.wchar, target) : width && Number(width.slice(1)) / 8;
    return output.using("strings", unitBytes ? lisp`(quaffi::std-string ${unitBytes})` : raw("quaffi::std-string"));
  }

  private type(passed: PassedValue & Partial<Input>, method: "cin" | "cout"): Form {
    if (passed.passing !== "direct") return POINTER;
    if (passed.conversion === "string") return this.stringType(passed.type);
    // A reference to a char is no string.
    if (passed.conversion === "reference")
      return this.foreign.output.mapped(passed, passed.declared, passed.parameter?.name, method) ?? POINTER;
    return (
      this.foreign.output.mapped(passed, passed.declared, passed.parameter?.name, method) ??
      (this.isByValue(passed) ? this.recordType(passed.type) : this.foreign.scalar(passed.type))
    );
  }

  private recordType(type: Type): Form {
    const record = this.foreign.output.types.tagOf(type);
    return (record && this.foreign.record(record)?.type) ?? POINTER;
  }

  /** Whether CFFI would copy Lisp strings for it, and free the copies as soon as C returns. */
  private isLispString(input: Input): boolean {
    const type = input.passing === "direct" && this.type(input, "cin");
    return type && "text" in type && /^\(?(:string|quaffi::string-list)\b/.test(type.text ?? "");
  }

  /** Whether it is a record, or a value behind a pointer, that has strings in it. */
  private hasInnerStrings(passed: PassedValue): boolean {
    return (passed.passing !== "direct" || this.isByValue(passed)) && this.layouts.holdsStrings(passed.type);
  }

  /** Where the arguments go, for a call that has records by value. */
  private placement(call: Call): Placement | undefined {
    if (!this.hasRecordByValue(call)) return undefined;
    const { result, inputs } = call;
    const asPassed = (passed: PassedValue, method: "cin" | "cout") => {
      if (passed.passing !== "direct") return pointerTo(passed.type);
      if (this.isByValue(passed)) return passed.type;
      // A typemap may give a floating type to one that C does not know.
      const type = this.type(passed, method);
      return "text" in type && /^:(float|double)$/.test(type.text ?? "")
        ? primitiveType(Primitive.DOUBLE)
        : passed.type;
    };
    const args = inputs.map((input) => asPassed(input, "cin"));
    // The glue takes the address for a result after the arguments.
    if (result.passing === "memory") args.push(pointerTo(result.type));
    return placeArguments(this.foreign.output.types, asPassed(result, "cout"), args);
  }

  /** How libffi is told of a record by value. */
  private wholeType(passed: PassedValue, method: "cin" | "cout"): Form {
    const passing = recordPassing(this.foreign.output.types, passed.type);
    return lisp`(:whole ${passing ? surrogateMembers(passing) : lisp`(${this.type(passed, method)} 1)`})`;
  }

  private inMemory(result: PassedValue): boolean {
    return result.passing === "memory" || this.isByValue(result);
  }

  private resultType({ result, callable, canFail }: Call): Form {
    const { output } = this.foreign;
    const isOwned = featureOf(callable.decl, "new") && !typemapOf(result, "newfree") && !typemapOf(result, "cout");
    let type = this.inMemory(result) ? raw(":void") : this.type(result, "cout");
    if (isOwned && isString(output.types, result.type))
      type = output.using("ownedStrings", raw("quaffi::owned-string"));
    if (!canFail) return type;
    if (!this.checked) {
      this.checked = symbol(`%${output.types.module.name}-checked`);
      output.add(
        output.using(
          "errors",
          lisp`(quaffi::define-checked-result ${this.checked} ${string(output.glue.errorPrefix)})`,
        ),
      );
    }
    return lisp`(${this.checked} ${type})`;
  }

  private default({ parameter, type, passing }: Input): Form | undefined {
    const { types } = this.foreign.output;
    const value = passing === "direct" ? parameter.defaultConstant : null;
    const form = value ? literal(types, value, type) : undefined;
    if (!value || isReason(form)) return undefined;
    if (types.resolve(type).primitive === Primitive.BOOL) return raw(value.integer === "0" ? "cl:nil" : "cl:t");
    return value.address === null ? form : lisp`(cffi:make-pointer ${form})`;
  }

  private cell(passed: PassedValue & Partial<Input>, method: "cin" | "cout", pointer: Form): Cell {
    const { output } = this.foreign;
    const { types } = output;
    const { type } = passed;
    const isText = libraryType(types, type)?.kind === "string";
    if (isText || isScalar(types, type)) {
      const layout = isText ? this.stringType(type) : this.layouts.of(type);
      return cellAt(lisp`(${pointer} '${layout})`, lisp`(cffi:mem-ref ${pointer} '${layout})`);
    }
    const passing = this.isByValue(passed) ? recordPassing(types, type) : undefined;
    // Windows wants every copy aligned so.
    const isAligned = passing?.alignBytes === 16 || (passing?.way === "address" && abiOf(types.target) === "microsoft");
    const words = Math.ceil((types.layout(type)?.sizeBytes || 1) / 8) + (isAligned ? 2 : 0);
    const binding = lisp`(${pointer} :uint64 ${words})`;
    const record = types.tagOf(type);
    if (record?.record) {
      const mapped = this.isByValue(passed) && output.mapped(passed, passed.declared, passed.parameter?.name, method);
      const place = mapped
        ? lisp`(cffi:mem-ref ${pointer} '${mapped})`
        : lisp`(${this.layouts.accessor(record)} ${pointer})`;
      return { ...cellAt(binding, place), unaligned: isAligned ? pointer : undefined };
    }
    const layout = this.layouts.of(type);
    return {
      binding,
      store: (value) => lisp`(quaffi-write-value ${value} ${pointer} '${layout})`,
      fetch: lisp`(quaffi-read-value ${pointer} '${layout})`,
    };
  }

  /** The foreign call itself. Each of `args` is the type and the value for one parameter. */
  private invocation(call: Call, args: Form[][], resultType: Form): Form {
    const { callable, viaGlue, symbol, result, masker } = call;
    const { output } = this.foreign;
    const address = calleeAddress(output, call);
    const operator = `cffi:foreign-funcall${address ? "-pointer" : ""}`;
    const callee = address ? [address, lisp`()`] : string(symbol);
    const fixed = args.length - (callable.decl.function?.varargsCount ?? 0);
    const placement = this.placement(call);
    let bare: Form;
    if (placement) {
      const need = libffiNeedOf(placement);
      if (need) this.libffiNeeds.add(need);
      const wholeResult = this.isByValue(result) ? this.wholeType(result, "cout") : undefined;
      bare = output.using("parts", partsCall({ placement, symbol, address, args, resultType, wholeResult }));
    } else if (callable.variadic && !viaGlue) {
      // These two macros of CFFI's do not fill in the default options, which CLISP needs.
      const withOptions = address
        ? [address, lisp`(:convention :cdecl)`]
        : lisp`(${callee} :convention :cdecl :library :default)`;
      bare = lisp`(${raw(`${operator}-varargs`)} ${withOptions} (${args.slice(0, fixed).flat()}) ${args.slice(fixed).flat()} ${resultType})`;
    } else bare = lisp`(${raw(operator)} ${callee} ${args.flat()} ${resultType})`;
    return masker === "lisp" ? output.using("traps", lisp`(quaffi:with-masked-traps ${bare})`) : bare;
  }

  /** The lambda list and the body of a function that does more than a defcfun can. */
  private function(call: Call, variables: Form[], resultType: Form): { lambdaList: Form[]; body: Form[] } {
    const { output } = this.foreign;
    const { inputs, result, callable } = call;
    const [stores, extraValues, lambdaList, args]: [Form[], Form[], Form[], Form[][]] = [[], [], [], []];
    const cells: Cell[] = [];
    const defaults = inputs.map((input) => this.default(input));
    const firstOptional = inputs.findLastIndex(({ passing }, i) => !defaults[i] && passing !== "out") + 1;
    // An output may point into a string argument, as strtol's does, and is read only when the call has returned.
    const readsStrings = [result, ...inputs.filter(({ passing }) => passing.endsWith("out"))].some((passed) =>
      this.hasInnerStrings(passed),
    );
    const lent: Form[] = [];
    inputs.forEach((input, index) => {
      const variable = variables[index] as Form;
      const isOptional = index >= firstOptional && defaults[index] !== undefined;
      if (isOptional && !defaults.slice(firstOptional, index).some(Boolean)) lambdaList.push(raw("cl:&optional"));
      if (input.passing !== "out") lambdaList.push(isOptional ? lisp`(${variable} ${defaults[index]})` : variable);
      const pointer = raw(`pointer-${index + 1}`);
      if (this.isByValue(input)) {
        const cell = this.cell(input, "cin", pointer);
        cells.push(cell);
        stores.push(cell.store(variable));
        args.push([this.wholeType(input, "cin"), pointer]);
        return;
      }
      const type = this.type(input, "cin");
      const isLent = readsStrings && this.isLispString(input);
      if (isLent) lent.push(lisp`(${pointer} ${variable} ${type})`);
      args.push(isLent ? [POINTER, pointer] : [type, input.passing === "direct" ? variable : pointer]);
      if (input.passing === "direct") return;
      const cell = this.cell(input, "cin", pointer);
      cells.push(cell);
      stores.push(input.passing === "out" ? this.cleared(input.type, pointer) : cell.store(variable));
      if (input.passing === "out" || input.passing === "inout") extraValues.push(cell.fetch);
    });
    const resultCell = this.inMemory(result) ? this.cell(result, "cout", RESULT_POINTER) : undefined;
    if (resultCell) cells.push(resultCell);
    if (result.passing === "memory") args.push([POINTER, RESULT_POINTER]);
    const invocation = this.invocation(call, args, resultType);
    const isStatement = resultCell !== undefined || (output.types.isVoid(result.type) && extraValues.length > 0);
    const values = [...(resultCell ? [resultCell.fetch] : isStatement ? [] : [invocation]), ...extraValues];
    const body = [
      ...stores,
      ...(isStatement ? [invocation] : []),
      values.length === 1 ? (values[0] as Form) : lisp`(cl:values ${values})`,
    ];
    const bindings = cells.map(({ binding }) => binding);
    const unaligned = cells.flatMap((cell) => cell.unaligned ?? []);
    const aligned = unaligned.length ? [lisp`(quaffi::with-aligned (${unaligned}) ${body})`] : body;
    const withCells = bindings.length ? [lisp`(cffi:with-foreign-objects (${bindings}) ${aligned})`] : body;
    const withStrings = this.withStrings(call, lent, withCells);
    const given = variables.filter((_, index) => {
      const input = inputs[index] as Input;
      return input.passing !== "out" && !CALLBACK_PARAMETERS.includes(input.parameter);
    });
    const whole = isWrapped(callable.decl)
      ? wrapped(output.types.module, callable.decl, withStrings, given, this.type(result, "cout"))
      : withStrings;
    return { lambdaList, body: [whole].flat() };
  }

  /** Makes the copies of Lisp strings last until the body has read its results, and no longer. */
  private withStrings({ inputs }: Call, lent: Form[], body: Form[]): Form[] {
    const given = inputs.filter((input) => input.passing !== "out" && this.hasInnerStrings(input));
    if (given.length + lent.length === 0) return body;
    const lending = lent.reduceRight((inner, binding) => [lisp`(quaffi::with-lent-string ${binding} ${inner})`], body);
    const operator = raw(`quaffi::${given.some(({ isStored }) => isStored) ? "keeping" : "freeing"}-inner-strings`);
    return [this.foreign.output.using("innerStrings", lisp`(${operator} ${lending})`)];
  }

  /** Whether a defcfun would free a string too early or never, or need libffi for a record. */
  private needsBody(call: Call): boolean {
    const { inputs, result } = call;
    return (
      inputs.some((input) => this.hasInnerStrings(input)) ||
      (this.hasInnerStrings(result) && inputs.some((input) => this.isLispString(input))) ||
      this.hasRecordByValue(call)
    );
  }

  /** C need not set an output when it fails, and a stray pointer must not then be read as a string. */
  private cleared(type: Type, pointer: Form): Form {
    const { types } = this.foreign.output;
    const bytes = libraryType(types, type) ? types.target.pointerBytes : (types.layout(type)?.sizeBytes ?? 0);
    if ([1, 2, 4, 8].includes(bytes)) return lisp`(cl:setf (cffi:mem-ref ${pointer} ${raw(`:uint${8 * bytes}`)}) 0)`;
    return lisp`(cl:dotimes (byte-index ${bytes}) (cl:setf (cffi:mem-ref ${pointer} :uint8 byte-index) 0))`;
  }

  /** Adds the definition of a call, and gives its name. */
  define(call: Call, isDerived = false): Name {
    const { decl, name: text } = call.callable;
    const name = this.defineAs(call, () => this.foreign.output.name(decl, "function", text, { isDerived }));
    append(this.defined, decl, { call, name });
    return name;
  }

  /** As define, for a function that only other generated code calls. */
  definePrivate(call: Call): Defined {
    const { decl, name: text } = call.callable;
    const bare = { ...call, callable: { ...call.callable, decl: new Declaration({ ...decl, doc: "" }) } };
    return {
      call,
      name: this.defineAs(bare, () => this.foreign.output.naming.claimPrivate(decl, "function", text)),
    };
  }

  private defineAs(call: Call, claimName: () => Name): Name {
    const { output } = this.foreign;
    const { callable, inputs, result } = call;
    const { decl } = callable;
    const resultType = this.resultType(call);
    const inputTypes = inputs.map((input) => this.type(input, "cin"));
    // Whatever the types need is defined before the name is claimed, so that its export follows its own definition.
    for (const passed of [result, ...inputs])
      if ((passed.passing !== "direct" && passed.conversion !== "string") || this.isByValue(passed))
        this.cell(passed, passed === result ? "cout" : "cin", POINTER);
    const name = claimName();
    const variables = output.naming.symbols.parameters(inputs.map(({ parameter }) => parameter.name));
    const isMacro = isOpenEnded(call);
    const fitsDefcfun =
      [result, ...inputs].every(({ passing }) => passing === "direct") &&
      (isMacro || ((!callable.variadic || call.viaGlue) && !inputs.some((input) => this.default(input))));
    const isPlain = fitsDefcfun && !this.needsBody(call);
    const parameters = inputTypes.map((type, index) => lisp`(${variables[index]} ${type})`);
    const defcfun = (returned: Form) =>
      lisp`(cffi:defcfun (${string(call.symbol)} ${name}) ${returned} ${docOf(decl)} ${parameters} ${isMacro && raw("cl:&rest")})`;
    let definition: Form;
    if (isPlain && !isWrapped(decl) && call.masker !== "lisp" && !calleeAddress(output, call))
      definition = defcfun(resultType);
    else if (isPlain && isMacro)
      definition = variadicMacro(output, call, name, {
        signature: [resultType, ...parameters],
        variables,
        plainResult: this.type(result, "cout"),
      });
    else {
      const { lambdaList, body } = this.function(call, variables, resultType);
      const signature = { name, variables, types: [resultType, ...inputTypes] };
      // The defcfun shows the signature to readers, and to the programs that collect a file's foreign functions.
      definition =
        this.hasRecordByValue(call) && fitsDefcfun && !isMacro && !isWrapped(decl) && !output.isSwigCompat
          ? lisp`(quaffi::with-own-call ${defcfun(this.type(result, "cout"))} ${body})`
          : unlessEdited(
              this.foreign,
              call,
              signature,
              lisp`(cl:defun ${name} (${lambdaList}) ${docOf(decl)} ${body})`,
            );
    }
    output.add(...(featureOf(decl, "inline") && !isMacro ? [lisp`(cl:declaim (cl:inline ${name}))`] : []), definition);
    return name;
  }
}
