// What CFFI adds to the Lisp for a macro: pointers, members, strings, and calls of any function.

import {
  cached,
  Declaration,
  displayName,
  type Expression,
  Feature,
  FunctionDecl,
  isSigned,
  Linkage,
  Parameter,
  Primitive,
  pointerTo,
  primitiveType,
  type Reason,
  Signature,
  spellType,
  type Type,
} from "../../ir/index.ts";
import { functionCallable, whyNoSymbol } from "../shared/glue/callables.ts";
import { TRAPS_FEATURE } from "../shared/glue/traps.ts";
import { type Form, integer, lisp, raw, string } from "../shared/lisp/forms.ts";
import { type MacroSource, MacroWriter, Refusal, uncast } from "../shared/macros/macro-writer.ts";
import { bitsOf, type Code, rangeOf } from "../shared/macros/numbers.ts";
import { isReason } from "../shared/outcome.ts";
import { isBool, isScalar, isString } from "../shared/type-questions.ts";
import { addressOf } from "./addresses.ts";
import type { Calls } from "./calls.ts";
import type { ForeignTypes } from "./foreign-types.ts";
import { plainType, unsignedOfSize } from "./scalar-types.ts";

/** The private functions through which macros call what is not bound, or is bound with conversions. */
export class Callees {
  private foreign: ForeignTypes;
  private calls: Calls;
  private known = new Map<string, Form | Reason>();
  private counts = new Map<Declaration, number>();

  constructor(foreign: ForeignTypes, calls: Calls) {
    this.foreign = foreign;
    this.calls = calls;
  }

  /** A function that calls `decl` with arguments of these types, and gives a result of that one. */
  of(decl: Declaration, given: Type[], result: Type): Form | Reason {
    const { types } = this.foreign.output;
    const key = `${decl.id} ${[result, ...given].map((type) => spellType(types, type))}`;
    return cached(this.known, key, () => this.define(decl, given, result));
  }

  private define(decl: Declaration, given: Type[], result: Type): Form | Reason {
    const { output } = this.foreign;
    const fn = decl.function as FunctionDecl;
    const { parameters: declared, variadic } = fn.signature;
    const parameters = given.map((type, index) => new Parameter({ type, name: declared[index]?.name ?? "" }));
    const bare = new Declaration({
      ...decl,
      typemaps: [],
      features: [
        ...decl.features.filter(({ name }) => name === TRAPS_FEATURE),
        ...(variadic ? [new Feature({ name: "varargs", value: "1" })] : []),
      ],
      function: new FunctionDecl({
        ...fn,
        signature: new Signature({ ...fn.signature, parameters, result }),
        varargsCount: variadic ? given.length - (declared.length - fn.varargsCount) : 0,
        lispWrappers: [],
      }),
    });
    const count = (this.counts.get(decl) ?? 0) + 1;
    this.counts.set(decl, count);
    const name = `${decl.sourceName}-for-macros${count > 1 ? `-${count}` : ""}`;
    const callable = functionCallable(output.types, bare);
    if (!callable) throw new Error(`'${displayName(decl)}' is no function`);
    // In C++ a macro calls only functions of C, which need no wrapper.
    const isExported = output.types.isCxx && fn.linkage === Linkage.EXTERNAL && !fn.signature.convention;
    const needsGlue = isExported ? undefined : callable.needsGlue;
    const call = output.plan({ ...callable, name: `%${name}`, wrapperName: name, isUnasked: true, needsGlue });
    return isReason(call) ? call : this.calls.definePrivate(call).name;
  }
}

export class CffiMacroWriter extends MacroWriter {
  private foreign: ForeignTypes;
  private callees: Callees;
  private callsThroughPointer = false;

  constructor(foreign: ForeignTypes, callees: Callees, source: MacroSource) {
    super(foreign.output, source);
    this.foreign = foreign;
    this.callees = callees;
  }

  private helper(form: Form): Form {
    return this.foreign.output.using("macros", form);
  }

  protected override isPlain(type: Type): boolean {
    const { primitive } = this.types.resolve(type);
    return super.isPlain(type) || (primitive !== null && primitive > Primitive.BOOL && primitive < Primitive.SHORT);
  }

  protected override givesRaw(type: Type): boolean {
    return this.isPlain(type) || (this.types.resolve(type).pointer !== null && !isString(this.types, type));
  }

  private needScalar(type: Type): void {
    if (!isScalar(this.types, type)) throw new Refusal(`it computes with '${spellType(this.types, type)}' by value`);
  }

  /** The name of the CFFI enum, if the type has one. */
  private enumOf(type: Type): Form | undefined {
    const tag = this.types.tagOf(type);
    return tag?.enum ? this.foreign.enum(tag)?.name : undefined;
  }

  /** A macro such as GPOINTER_TO_INT casts a pointer to an integer of its size, and nothing else shows that it is one. */
  protected override parameter(index: number): Code {
    const code = super.parameter(index);
    const range = rangeOf(this.types, this.typeOfParameter(index));
    const mayBeAddress = !code.range && range && bitsOf(range) === 8 * this.types.target.pointerBytes;
    return mayBeAddress ? { form: this.helper(lisp`(quaffi::address-or-integer ${code.form})`) } : code;
  }

  protected override fromLisp(type: Type, variable: Form): Form {
    this.needScalar(type);
    if (isBool(this.types, type)) return lisp`(cl:if ${variable} 1 0)`;
    const name = this.enumOf(type);
    return name ? lisp`(cffi:convert-to-foreign ${variable} '${name})` : variable;
  }

  protected override toLisp(type: Type, { form, test }: Code, isArgument: boolean): Form {
    this.needScalar(type);
    if (isBool(this.types, type)) return test ?? lisp`(cl:/= ${form} 0)`;
    if (isArgument) return form;
    if (isString(this.types, type)) return lisp`(cl:values (cffi:foreign-string-to-lisp ${form}))`;
    const name = this.enumOf(type);
    return name ? lisp`(cffi:convert-from-foreign ${form} '${name})` : form;
  }

  protected override isAddress(pointer: Form): Form {
    return lisp`(cl:not (cffi:null-pointer-p ${pointer}))`;
  }

  private symbolAddress(decl: Declaration): Form {
    const isExported = decl.function?.linkage === Linkage.EXTERNAL;
    const why = decl.function ? !isExported && "has no symbol" : whyNoSymbol(this.types, decl, false);
    if (why) throw new Refusal(`it uses '${displayName(decl)}', which ${why}`);
    return addressOf(this.foreign.output, decl) ?? this.helper(lisp`(quaffi::symbol-address ${string(decl.linkName)})`);
  }

  private constantPointer({ constant }: Expression): Form {
    if (!constant?.text)
      return constant?.address === "0"
        ? lisp`(cffi:null-pointer)`
        : lisp`(cffi:make-pointer ${integer(constant?.address ?? 0)})`;
    const { units, unitBytes } = constant.text;
    const isAscii = units.every((unit) => unit >= 32 && unit < 127);
    const contents = isAscii ? string(Buffer.from(units).toString()) : lisp`'(${units.map(integer)})`;
    return this.helper(lisp`(quaffi::literal-pointer ${contents} ${unitBytes > 1 && unsignedOfSize(unitBytes)})`);
  }

  /** An address as a pointer, and the number of bytes to add unless that is 0. */
  private addressParts(address: Expression): Form[] {
    const bare = uncast(this.types, address);
    const parts = bare.operation === "offset" ? bare.operands : [bare];
    return parts.filter(({ constant }, i) => i === 0 || constant?.integer !== "0").map((part) => this.value(part).form);
  }

  protected override inMemory(code: Expression): Code {
    const { types } = this;
    const { type, operation, operands } = code;
    const [first, offset, width] = operands as [Expression, Expression?, Expression?];
    const decl = types.byId(code.addressOf);
    if (decl) return { form: this.symbolAddress(decl) };
    if (!operation) return { form: this.constantPointer(code) };
    if (operation === "offset") {
      const [pointer, bytes] = this.addressParts(code);
      return { form: bytes ? lisp`(cffi:inc-pointer ${pointer} ${bytes})` : (pointer as Form) };
    }
    this.needScalar(type);
    if (operation === "load") {
      const [pointer, bytes] = this.addressParts(first);
      return { form: lisp`(cffi:mem-ref ${pointer} ${plainType(types, type)} ${bytes})` };
    }
    if (offset && width) {
      const signed = raw(isSigned(types.integer(type) ?? 0, types.target) ? "cl:t" : "cl:nil");
      const args = [first, offset, width].map((each) => this.value(each).form);
      return { form: this.foreign.output.using("bits", lisp`(quaffi-read-bits ${args} ${signed})`) };
    }
    const { form } = this.value(first);
    const bits = 8 * types.target.pointerBytes;
    const [fromPointer, toPointer] = [first, code].map((each) => types.resolve(each.type).pointer !== null);
    if (fromPointer && toPointer) return { form };
    if (toPointer) return { form: lisp`(cffi:make-pointer (cl:ldb (cl:byte ${bits} 0) ${form}))` };
    return { form: lisp`(cffi:pointer-address ${form})`, range: [0n, (1n << BigInt(bits)) - 1n] };
  }

  /** The type with nothing that CFFI would convert. */
  private rawType(type: Type): Type {
    const primitive = this.types.integer(type);
    if (primitive !== undefined)
      return primitiveType(primitive === Primitive.BOOL ? Primitive.UNSIGNED_CHAR : primitive);
    return isString(this.types, type) ? pointerTo(primitiveType(Primitive.VOID)) : type;
  }

  protected override otherCall(code: Expression, isWhole: boolean, args: Form[]): Form {
    const { types } = this;
    const [callee, ...operands] = code.operands as [Expression, ...Expression[]];
    const given = operands.map(({ type }) => type);
    if (!isWhole) this.needScalar(code.type);
    const result = isWhole ? code.type : this.rawType(code.type);
    const decl = types.byId(callee.addressOf);
    if (decl?.function) {
      const name = this.callees.of(decl, given, result);
      if (isReason(name)) throw new Refusal(`it calls '${displayName(decl)}', and ${name.text}`, name.help);
      return lisp`(${name} ${args})`;
    }
    const signature = types.resolve(types.resolve(callee.type).pointer ?? callee.type).function;
    if (signature?.variadic || signature?.convention)
      throw new Refusal("it calls through a pointer, with variable arguments or with another calling convention");
    for (const type of types.isVoid(result) ? given : [result, ...given]) this.needScalar(type);
    this.callsThroughPointer = true;
    const typed = given.flatMap((type, index) => [this.foreign.scalar(type), args[index] as Form]);
    return lisp`(cffi:foreign-funcall-pointer ${this.value(callee).form} () ${typed} ${this.foreign.scalar(result)})`;
  }

  /** With the traps masked, a division by zero or an overflow gives what it does in C. */
  protected override finish(body: Form): Form {
    const { output } = this.foreign;
    const isMasked = this.computesFloats || (this.callsThroughPointer && output.glue.mayMaskInLisp);
    const strings = [...this.converted].filter((index) => isString(this.types, this.typeOfParameter(index)));
    return strings.reduce(
      (inner, index) => this.helper(lisp`(quaffi::with-text (${this.variables[index]}) ${inner})`),
      isMasked ? output.using("traps", lisp`(quaffi:with-masked-traps ${body})`) : body,
    );
  }
}
