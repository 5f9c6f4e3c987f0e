// What a typedef gives: a macro for defining callbacks if it is a function's type, and a defctype when asked.
import { type Declaration, type Reason, reason, type Signature, spellType, type Type } from "../../ir/index.ts";
import { type Form, lisp, raw, string } from "../shared/lisp/forms.ts";
import { hasDocs } from "../shared/lisp/literals.ts";
import { aliasOf, isScalar, isString } from "../shared/type-questions.ts";
import type { ForeignTypes } from "./foreign-types.ts";
import { plainType } from "./scalar-types.ts";
import { isPrivateTag } from "./tag-names.ts";

function whyNoCallback(
  { output: { types } }: ForeignTypes,
  { result, parameters, variadic, convention }: Signature,
): Reason | undefined {
  const passed = [result, ...parameters.map(({ type }) => types.decay(type))];
  const odd = passed.find(
    (type) =>
      !isScalar(types, type) &&
      !types.isVoid(type) &&
      spellType(types, type, "", { resolved: true }) !== "__builtin_va_list",
  );
  if (odd)
    return types.layout(odd) || (types.isCxx && types.tagOf(odd)?.record)
      ? reason("callback", `a CFFI callback cannot pass '${spellType(types, odd)}' by value`)
      : types.whyIncomplete(odd);
  if (convention) return reason("callback", `a CFFI callback cannot have the calling convention ${convention}`);
  return variadic ? reason("callback", "a CFFI callback cannot take variable arguments") : undefined;
}

export function defineCallbackMacro(foreign: ForeignTypes, decl: Declaration, type: Type): void {
  const { output } = foreign;
  const { types } = output;
  const resolved = types.resolve(type);
  const signature = types.resolve(resolved.pointer ?? resolved).function;
  if (!signature) return;
  const text = `define_${decl.bindingName}`;
  const why = whyNoCallback(foreign, signature);
  if (why) {
    output.add(output.outcome.skip(decl, why, text));
    return;
  }
  // A string that Lisp returned would be allocated and never freed, so the callback deals in the pointer.
  const result = isString(types, signature.result)
    ? plainType(types, signature.result)
    : foreign.scalar(signature.result);
  const parameters = signature.parameters.map((parameter) => foreign.scalar(types.decay(parameter.type), true));
  const spelled = spellType(types, resolved, decl.sourceName, { parameterNames: true });
  const doc = hasDocs(decl) && !output.isSwigCompat ? string(`Defines a callback for ${spelled}.`) : raw("cl:nil");
  const name = output.name(decl, "function", text, { isDerived: true });
  const definition = lisp`(quaffi-define-callback-type ${name} ${result} (${parameters}) ${doc} ${
    types.isCxx && output.glue.isOn && string(output.glue.runtimePrefix)
  })`;
  output.add(output.using("callbacks", definition));
  if (output.glue.mayMaskInLisp) output.add(output.using("traps", lisp`(quaffi::use-lisp-traps ${name})`));
}

function definedType(foreign: ForeignTypes, decl: Declaration, type: Type): Form {
  const { types } = foreign.output;
  const { array } = types.resolve(type);
  const tag = types.tagOf(type);
  const bytes = types.layout(type)?.sizeBytes;
  if (isScalar(types, type)) return foreign.stored(decl, type);
  const record = tag?.record ? foreign.record(tag)?.storedType : undefined;
  const { element, count } = types.elements(type);
  if (array && bytes && isScalar(types, element)) return lisp`(:array ${plainType(types, element)} ${count})`;
  // A type with no size is still good behind a pointer.
  return (
    record ??
    foreign.output.mapped(decl, type, decl.sourceName) ??
    (bytes ? lisp`(:array :uint8 ${bytes})` : raw(":void"))
  );
}

export function defineTypedef(foreign: ForeignTypes, decl: Declaration, type: Type): void {
  const { output } = foreign;
  const definition = definedType(foreign, decl, type);
  // typedef struct x x, and typedef struct x *x, take over the bare name, and (:struct x) is still the struct.
  const tag = output.types.tagOf(output.types.resolve(type).pointer ?? type);
  const isSecondName = tag !== undefined && aliasOf(output.types, tag) === decl;
  const isSameName = tag?.bindingName === decl.bindingName;
  if (isSecondName || (isSameName && tag.enum)) return;
  // Under -swig-compat members have the bare name, which has to keep giving their address.
  const isBare = isSameName && output.isSwigCompat && output.types.tagOf(type) === tag && !isPrivateTag(output, tag);
  if (isBare && foreign.record(tag)) return;
  const name = (isSameName && !isPrivateTag(output, tag) && foreign.record(tag)?.name) || output.name(decl, "type");
  output.add(lisp`(cffi:defctype ${name} ${definition})`);
  output.outcome.bound(decl);
}
