// A backend for sb-alien, the FFI that is built into SBCL. Its output needs no Lisp library at all.
//
//   quaffi -backend 'quaffi:sb-alien -library libz.so.1' zlib.h
//
// The binder decides what is bound, pads records and writes any C glue. This file only says how sb-alien spells things.
import { type Declaration, defineBackend, type Reason, type StageContext, type Type } from "quaffi";
import {
  always,
  BANNER,
  type Call,
  combineTargets,
  EXCEPTION_NAMES,
  ensurePackage,
  exporting,
  type ForeignCall,
  type Form,
  GLUE_OPTIONS,
  type Input,
  invocation,
  isBool,
  isCell,
  isString,
  isWrapped,
  LIBRARY_OPTION,
  libraryFiles,
  lisp,
  lispHead,
  type Name,
  numberFormat,
  PaddedBinder,
  type PassedValue,
  printForms,
  raw,
  type Slot,
  setStyle,
  shadowing,
  string,
  symbol,
  whyNoCell,
  whyNoStrings,
  withCheckedGlue,
} from "quaffi/lisp";

setStyle("sb-alien:define-alien-routine", { head: 2, breaks: true });
setStyle("sb-alien:define-alien-type sb-alien:struct sb-alien:union", { head: 1, breaks: true });

const POINTER = raw("sb-sys:system-area-pointer");
const VOID = raw("sb-alien:void");
/** How sb-alien provides the storage for a parameter that INPUT, OUTPUT or INOUT was applied to. */
const MODES: Record<string, string> = { in: ":copy", out: ":out", inout: ":in-out" };

class AlienBinder extends PaddedBinder {
  constructor(context: StageContext) {
    super(context, { title: "sb-alien", hasTypedefs: false, typeMethod: "alientype" });
  }

  scalar(type: Type): Form {
    const format = numberFormat(this.types, type);
    if (!format) return this.types.isVoid(type) ? VOID : POINTER;
    if (format.kind === "float") return raw(format.bytes === 4 ? "cl:single-float" : "cl:double-float");
    return lisp`(${raw(`sb-alien:${format.kind}`)} ${8 * format.bytes})`;
  }

  array(element: Form, length: number): Form {
    return lisp`(cl:array ${element} ${length})`;
  }

  defineRecord(name: Name, slots: Slot[], isUnion: boolean): void {
    const fields = slots.map((slot) => lisp`(${slot.name} ${slot.type})`);
    this.defineType(name, lisp`(${raw(isUnion ? "sb-alien:union" : "sb-alien:struct")} ${name} ${fields})`);
  }

  defineType(name: Name, type: Form): void {
    this.add(lisp`(sb-alien:define-alien-type ${name} ${type})`);
  }

  protected defineVariable(decl: Declaration, type: Type, owner: Declaration | undefined): void {
    const alienType = this.mapped(decl, type) ?? this.records.stored(type).type;
    const name = this.valueName(decl, owner);
    this.add(lisp`(cl:define-symbol-macro ${name} (sb-alien:extern-alien ${string(decl.linkName)} ${alienType}))`);
  }

  protected pointerTo(address: Form): Form {
    return lisp`(sb-sys:int-sap ${address})`;
  }

  protected stringAt(pointer: Form): Form {
    return lisp`(sb-alien:cast (sb-alien:sap-alien ${pointer} (cl:* sb-alien:char)) sb-alien:c-string)`;
  }

  protected override whyNot(call: Call): Reason | undefined {
    return whyNoStrings(call, this.title) ?? whyNoCell(this.types, call);
  }

  protected foreignCall({ name, symbol: link, parameters, result }: ForeignCall): Form {
    return lisp`(sb-alien:define-alien-routine (${string(link)} ${name}) ${result} ${parameters})`;
  }

  /** The type of an argument or a result, with the conversions that sb-alien makes by itself. */
  private passedType(passed: PassedValue, name = ""): Form {
    const { type, declared, passing, conversion } = passed;
    if (passing === "memory") return POINTER;
    const mapped = passing === "direct" && this.mapped(passed, declared, name);
    if (mapped) return mapped;
    if (isBool(this.types, type)) return lisp`(cl:boolean 8)`;
    // C may write to a char *, so only a const one is a Lisp string.
    return conversion !== "reference" && isString(this.types, type, true)
      ? raw("sb-alien:c-string")
      : this.scalar(type);
  }

  private parameter(input: Input, variable: Form | undefined): Form {
    const mode = isCell(input.passing) && raw(MODES[input.passing] ?? "");
    return lisp`(${variable} ${this.passedType(input, input.parameter.name)} ${mode})`;
  }

  protected writeCall(call: Call, name: Form): void {
    const { inputs, result } = call;
    const variables = this.naming.symbols.parameters(inputs.map(({ parameter }) => parameter.name));
    const parameters = inputs.map((input, index) => this.parameter(input, variables[index]));
    const given: Form[] = variables.filter((_, index) => inputs[index]?.passing !== "out");
    // The glue puts a record that is returned by value where the caller says.
    if (result.passing === "memory") {
      parameters.push(lisp`(result-pointer ${POINTER})`);
      given.push(raw("result-pointer"));
    }
    const routine = {
      symbol: call.symbol,
      parameters,
      result: result.passing === "memory" ? VOID : this.passedType(result),
    };
    const check = this.errorCheck(call);
    if (!check && !isWrapped(call.callable.decl)) {
      this.add(this.foreignCall({ ...routine, name }));
      return;
    }
    const inner = this.privateName(call);
    const body = invocation(
      inner,
      given.map((argument) => ({ argument })),
      check,
      true,
    );
    this.add(this.foreignCall({ ...routine, name: inner }), this.lispFunction(call, name, given, body, routine.result));
  }
}

export default defineBackend({
  name: "sb-alien",
  summary: "Write bindings for the FFI that is built into SBCL",
  macros: ["SWIGSBALIEN"],
  typemapMethods: ["alientype"],
  options: { library: LIBRARY_OPTION, ...GLUE_OPTIONS },
  wrapsCalls: true,
  combine: combineTargets,
  run(module, context) {
    const binder = withCheckedGlue(context, (round) => new AlienBinder(round).addAll());
    const home = symbol(module.name, "#:");
    const loads = libraryFiles(module, context.options.library).map(
      (file) => lisp`(sb-alien:load-shared-object ${string(file)})`,
    );
    const forms = [
      BANNER,
      always(ensurePackage(home, raw("#:common-lisp")), ...loads),
      lisp`(cl:in-package ${home})`,
      ...lispHead(module),
      ...shadowing(binder.naming),
      ...[...binder.helpers].map((text) => raw(text.trimEnd())),
      ...binder.forms,
      ...exporting(binder.naming, binder.hasExceptions ? EXCEPTION_NAMES.map(raw) : []),
    ];
    return [{ name: `${module.name}.lisp`, role: "main", contents: printForms(forms) }, ...binder.glue.files()];
  },
});
