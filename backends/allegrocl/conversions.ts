// How each argument and result is converted. The foreign call itself deals only in numbers, addresses and strings.

import { attributeOf, featureOf, MethodKind, Primitive, type Type, typemapOf } from "../../ir/index.ts";
import type { PaddedBinder } from "../padded/binder.ts";
import {
  type ArgumentConversion,
  cellVariable,
  fromBit,
  functionBody,
  isCell,
  toBit,
} from "../padded/lisp-function.ts";
import type { Input, PassedValue } from "../shared/glue/passed-values.ts";
import type { Call } from "../shared/glue/plan.ts";
import { type Form, integer, lisp, raw } from "../shared/lisp/forms.ts";
import { printForms } from "../shared/lisp/printer.ts";
import { isBool, isString, numberFormat, typemapText } from "../shared/type-questions.ts";
import { type Classes, FOREIGN_POINTER } from "./classes.ts";

export const ADDRESS = raw(":foreign-address");

const RESULT = /\bACL_ffresult\b/i;
const EXTRA_VALUES = /\bACL_result\b/i;

/** A typemap's text with forms in place of its variables. Their names are known only when it is printed. */
function substituted(text: string, variables: Record<string, Form>): Form {
  const spelled = (whole: string, name: string) => {
    const form = Object.hasOwn(variables, name) && variables[name];
    return form ? printForms([form]).trimEnd() : whole;
  };
  return { resolve: () => raw(text.replace(/\$(\*?\w+)/g, spelled)) };
}

export class Conversions {
  private binder: PaddedBinder;
  private classes: Classes;

  constructor(binder: PaddedBinder, classes: Classes) {
    this.classes = classes;
    this.binder = binder;
  }

  private typemap(passed: PassedValue | Input, method: string): string | undefined {
    const name = "parameter" in passed ? passed.parameter.name : "";
    return typemapText(this.binder.types, passed, method, passed.declared, name);
  }

  private isText({ type, conversion, passing }: PassedValue): boolean {
    return passing === "direct" && conversion !== "reference" && isString(this.binder.types, type);
  }

  private isChar(type: Type): boolean {
    return this.binder.types.resolve(type).primitive === Primitive.CHAR;
  }

  /** The foreign type, and then the Lisp type if it needs one. */
  foreignType(passed: PassedValue, isResult: boolean): Form[] {
    const binder = this.binder;
    const { type, passing, conversion } = passed;
    if (passing !== "direct" || conversion === "string")
      return [isResult && passing === "memory" ? raw(":void") : ADDRESS];
    const isAddress = !numberFormat(binder.types, type) && !binder.types.isVoid(type);
    const usual = this.isText(passed) && !isResult ? lisp`(cl:* :char)` : isAddress ? ADDRESS : binder.scalar(type);
    const [mapped, lispType] = [this.typemap(passed, "ffitype"), this.typemap(passed, "lisptype")];
    // Allegro takes a :char with no Lisp type for a character.
    const isByte = !mapped && numberFormat(binder.types, type)?.bytes === 1;
    return [mapped ? raw(mapped) : usual, ...(lispType ? [raw(lispType)] : isByte ? [raw("cl:integer")] : [])];
  }

  /** The type that an argument has when it suits an overload exactly, and the type of those that C++ would convert. */
  lispTypes(input: Input): Form {
    const { types } = this.binder;
    const { classes } = this;
    const { type, conversion, passing } = input;
    const mapped = this.typemap(input, "lispclass");
    const format = numberFormat(types, type);
    if (mapped) return lisp`(${raw(mapped)})`;
    if (this.typemap(input, "lin")) return lisp`(cl:nil cl:t)`;
    if (conversion === "string") return lisp`(cl:string)`;
    if (this.isText(input)) return lisp`(cl:string (cl:or cl:null ${FOREIGN_POINTER}))`;
    if (isBool(types, type)) return lisp`(cl:boolean)`;
    if (format?.kind === "float")
      return lisp`(${raw(format.bytes === 4 ? "cl:single-float" : "cl:double-float")} cl:real)`;
    if (format && passing !== "memory") {
      const range = lisp`(${raw(`cl:${format.kind}-byte`)} ${8 * format.bytes})`;
      return this.isChar(type) ? lisp`(cl:character ${range})` : lisp`(${range})`;
    }
    const record = classes.pointee(type);
    if (!record) return lisp`(${FOREIGN_POINTER} (cl:or cl:null cl:integer cl:vector))`;
    return lisp`(${classes.of(record)} ${conversion && conversion !== "unique" ? undefined : raw("cl:null")})`;
  }

  private argument(call: Call, input: Input, value: Form, coerces: boolean): Form {
    const binder = this.binder;
    const { types } = binder;
    const { classes } = this;
    const { type, conversion, passing } = input;
    const format = passing === "memory" ? undefined : numberFormat(types, type);
    if (this.typemap(input, "lisptype")) return value;
    if (isBool(types, type)) return toBit(value);
    if (this.isChar(type))
      return lisp`(${binder.helper("code")} ${value} ${raw(format?.kind === "signed" ? "cl:t" : "cl:nil")})`;
    if (format?.kind === "float" && coerces)
      return lisp`(cl:float ${value} ${raw(format.bytes === 4 ? "1f0" : "1d0")})`;
    if (format) return value;
    const record = types.isCxx ? classes.pointee(type) : undefined;
    const address = record
      ? lisp`(${binder.helper("address-as")} ${value} ${classes.cxxName(record)})`
      : lisp`(${binder.helper("address")} ${value})`;
    const { decl, parameters } = call.callable;
    const isSelf =
      input.parameter === parameters[0] && (decl.field ?? decl.function?.method?.kind === MethodKind.INSTANCE);
    const isRequired = types.isCxx && (isSelf || conversion === "reference" || conversion === "copy");
    return isRequired ? lisp`(${binder.helper("present")} ${address})` : address;
  }

  private value(type: Type, form: Form): Form {
    const binder = this.binder;
    const { types } = binder;
    const { classes } = this;
    const { pointer } = types.resolve(type);
    if (isBool(types, type)) return fromBit(form);
    if (this.isChar(type)) return lisp`(cl:code-char (cl:logand ${form} 255))`;
    if (!pointer || types.isVoid(pointer) || types.resolve(pointer).function) return form;
    return lisp`(${binder.helper("wrap")} '${classes.of(classes.pointee(type))} ${form})`;
  }

  private cell(call: Call, input: Input, variable: Form, pointer: Form): ArgumentConversion {
    const binder = this.binder;
    const { type, passing, conversion } = input;
    const format = conversion === "string" ? undefined : numberFormat(binder.types, type);
    const cell = format ? binder.scalar(type) : raw(":unsigned-nat");
    const place = lisp`(ff:fslot-value-typed ${cell} :c ${pointer})`;
    const zero = format?.kind === "float" ? raw(format.bytes === 4 ? "0f0" : "0d0") : integer(0);
    // The glue frees the text that it is given.
    const given = () =>
      conversion === "string"
        ? lisp`(${binder.helper("make-text")} ${variable})`
        : this.argument(call, input, variable, true);
    const reader = conversion === "string" ? "take-text" : isString(binder.types, type) && "c-string";
    const output = () => (reader ? lisp`(${binder.helper(reader)} ${place})` : this.value(type, place));
    const first = passing === "out" ? zero : given();
    return {
      variable: passing === "out" ? undefined : variable,
      argument: pointer,
      around: (body) => lisp`(${binder.helper("with-cell")} (${pointer} ${cell} ${first}) ${body})`,
      output: passing === "in" ? undefined : output(),
    };
  }

  /** $NAME and $*NAME, if the typemap's text has them: the foreign type, and that of what it points to. */
  private foreignTypes(name: string, type: Type, text: string): Record<string, Form> {
    const { binder } = this;
    if (!text.includes(name)) return {};
    const stored = (each: Type) => (binder.types.isVoid(each) ? binder.scalar(each) : binder.records.stored(each).type);
    return { [name]: stored(type), [`*${name}`]: stored(binder.types.resolve(type).pointer ?? type) };
  }

  /** The variables that describe the result. SWIG filled them in all of a function's typemaps. */
  private resultVariables({ result, callable }: Call, text: string): Record<string, Form> {
    const { classes } = this;
    const record = classes.pointee(result.type);
    return {
      owner: raw(featureOf(callable.decl, "new") ? "cl:t" : "cl:nil"),
      lclass: text.includes("$lclass") ? classes.of(record) : FOREIGN_POINTER,
      ldestructor: (text.includes("$ldestructor") && classes.destructorOf(record)) || raw("cl:identity"),
      ...this.foreignTypes("out_fftype", result.type, text),
    };
  }

  /** With `coerces`, any real will do for a float, as the dispatcher of an overload expects. */
  argumentConversion(call: Call, input: Input, variable: Form, index: number, coerces: boolean): ArgumentConversion {
    const binder = this.binder;
    const pointer = cellVariable(index);
    if (isCell(input.passing)) return this.cell(call, input, variable, pointer);
    const lin = this.typemap(input, "lin");
    if (lin && !(input.conversion === "string" && typemapOf(input, "lin")?.generic)) {
      const out = raw(`argument-${index + 1}`);
      const variables = { ...this.resultVariables(call, lin), ...this.foreignTypes("in_fftype", input.type, lin) };
      return {
        variable: attributeOf(typemapOf(input, "lin"), "numinputs") === "0" ? undefined : variable,
        // A typemap may hand on an object, which still has to be seen as the right base.
        argument: this.classes.pointee(input.type) ? this.argument(call, input, out, false) : out,
        around: (body) => substituted(lin, { in: variable, out, body, ...variables }),
      };
    }
    const mayPointIntoIt = (other: PassedValue) =>
      (other === call.result || isCell(other.passing)) && isString(binder.types, other.type);
    const outlivesCall = this.isText(input) && [call.result, ...call.inputs].some(mayPointIntoIt);
    if (input.conversion === "string" || outlivesCall) {
      const around = (body: Form) =>
        lisp`(${binder.helper(outlivesCall ? "with-string" : "with-text")} (${pointer} ${variable}) ${body})`;
      return { variable, argument: pointer, around };
    }
    const argument = this.argument(call, input, variable, coerces);
    if (input.conversion !== "unique") return { variable, argument };
    return { variable, argument, around: (body) => this.thenForget(body, variable) };
  }

  thenForget(body: Form, object: Form): Form {
    return lisp`(cl:multiple-value-prog1 ${body} (${this.binder.helper("forget")} ${object}))`;
  }

  /** Storage for a result that passes through memory, and the object that stands for it. */
  resultStorage({ type }: PassedValue): { argumentConversion: ArgumentConversion; object: Form } {
    const binder = this.binder;
    const { types } = binder;
    const { classes } = this;
    const tag = types.tagOf(type);
    const object = raw("result-object");
    const made = lisp`(${binder.helper("wrap")} '${classes.of(tag?.record ? tag : undefined)}
      (${binder.helper("c-malloc")} ${types.layout(type)?.sizeBytes || 1}) #'${binder.helper("release")})`;
    const around = (body: Form) => lisp`(cl:let ((${object} ${made})) ${body})`;
    return { argumentConversion: { argument: lisp`(${binder.helper("address")} ${object})`, around }, object };
  }

  /** The Lisp value for what the foreign call `form` returns. */
  result(call: Call, form: Form): Form {
    const { result } = call;
    const { decl } = call.callable;
    const binder = this.binder;
    const { classes } = this;
    const { type, conversion } = result;
    const isConverted = this.typemap(result, "lisptype") || (this.isText(result) && this.typemap(result, "ffitype"));
    const isOwned = featureOf(decl, "new") && !typemapOf(result, "newfree");
    const asText = lisp`(${binder.helper("c-string")} ${form} ${isOwned ? raw("cl:t") : undefined})`;
    const text =
      conversion === "string" ? lisp`(${binder.helper("take-text")} ${form})` : this.isText(result) && asText;
    const body = (!isConverted && text) || form;
    const [lout, record] = [this.typemap(result, "lout"), classes.pointee(type)];
    if (lout) return substituted(lout, { body, ...this.resultVariables(call, lout) });
    if (isConverted || text) return body;
    const destructor = (conversion === "copy" || conversion === "unique") && classes.destructorOf(record);
    return destructor
      ? lisp`(${binder.helper("wrap")} '${classes.of(record)} ${form} #'${destructor})`
      : this.value(type, form);
  }

  private mentions({ inputs, result }: Call, variable: RegExp): boolean {
    const texts = [this.typemap(result, "lout"), ...inputs.map((input) => this.typemap(input, "lin"))];
    return texts.some((text) => text && variable.test(text));
  }

  /**
   * The body of the Lisp function, around `value`, which makes the call. SWIG's typemaps leave the result in
   * ACL_ffresult, so that a lin typemap can go on after $body, and push further values on ACL_result.
   */
  body(call: Call, converted: ArgumentConversion[], value: Form): Form {
    const lout = this.typemap(call.result, "lout");
    const hasValue = !this.binder.types.isVoid(call.result.type);
    const kept = lisp`(cl:setq ACL_ffresult ${value})`;
    if (this.mentions(call, EXTRA_VALUES) || (lout && this.binder.isSwigCompat)) {
      const pushing = converted.map(({ output, around, ...rest }) => {
        const thenPush = (body: Form) => (output ? lisp`(cl:progn ${body} (cl:push ${output} ACL_result))` : body);
        return { ...rest, around: (body: Form) => around?.(thenPush(body)) ?? thenPush(body) };
      });
      // A lout that does not set the variable only looks at the result, as one that checks a status does.
      const givesResult = lout ? RESULT.test(lout) : hasValue;
      const values = givesResult ? lisp`(cl:cons ACL_ffresult ACL_result)` : raw("ACL_result");
      return lisp`(cl:let (ACL_ffresult ACL_result) (cl:declare (cl:ignorable ACL_ffresult))
        ${functionBody(pushing, lout ? value : kept, false)} (cl:values-list ${values}))`;
    }
    if (!this.mentions(call, RESULT)) return functionBody(converted, value, hasValue);
    const hasOutputs = converted.some(({ output }) => output);
    return lisp`(cl:let (ACL_ffresult) ${functionBody(converted, kept, hasValue)} ${!hasOutputs && raw("ACL_ffresult")})`;
  }
}
