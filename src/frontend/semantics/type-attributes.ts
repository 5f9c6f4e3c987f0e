// The attributes that change a type, its alignment, or how a function is called.
import {
  isSigned,
  Primitive,
  pointerTo,
  primitiveBytes,
  qualified,
  Signature,
  Type,
  VectorType,
} from "../../../ir/index.ts";
import { typeFor } from "../constants/arithmetic.ts";
import { integerValue } from "../constants/expression.ts";
import { spell, tokenAt } from "../preprocessor/token.ts";
import type { Modifiers } from "../syntax/modifiers.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import { environmentAt } from "./environment.ts";
import type { DeclarationContext } from "./unit.ts";

/** What __attribute__((aligned)) with no argument asks for, in bytes. */
const LARGEST_ALIGNMENT = 16;
const MODE_BYTES: Record<string, number> = { QI: 1, byte: 1, HI: 2, SI: 4, DI: 8, TI: 16 };
const FLOAT_MODES: Record<string, Primitive> = {
  SF: Primitive.FLOAT,
  DF: Primitive.DOUBLE,
  XF: Primitive.LONG_DOUBLE,
  TF: Primitive.FLOAT128,
};
const BY_SIZE = [
  Primitive.SIGNED_CHAR,
  Primitive.SHORT,
  Primitive.INT,
  Primitive.LONG,
  Primitive.LONG_LONG,
  Primitive.INT128,
];

/** The alignment that aligned, _Alignas or __declspec(align) asks for, or 0. */
export function requestedAlignment(context: DeclarationContext, modifiers: Modifiers): number {
  if (modifiers.isEmpty) return 0;
  let most = 0;
  for (const { name, args } of modifiers.attributes) {
    if (name !== "aligned") continue;
    let bytes: number | undefined = LARGEST_ALIGNMENT;
    if (args && args.end > args.start) {
      const environment = environmentAt(context);
      const type = environment.typeIn(args);
      bytes = type
        ? context.unit.types.layout(type)?.alignBytes
        : Number(integerValue(args, environment) ?? Number.NaN);
      if (bytes === undefined || !(bytes >= 0 && bytes <= 1 << 28) || (bytes & (bytes - 1)) !== 0) {
        throw new Unreadable(
          `the alignment '${spell(args)}' is not a known power of two`,
          tokenAt(args, args.start).at,
        );
      }
    }
    most = Math.max(most, bytes);
  }
  return most;
}

/** The integer type of this size. */
export function integerOfSize(
  context: DeclarationContext,
  bytes: number | undefined,
  signed: boolean,
): Type | undefined {
  const primitive = BY_SIZE.find((each) => primitiveBytes(each, context.unit.types.target) === bytes);
  return primitive === undefined ? undefined : typeFor(signed ? primitive : primitive + 1);
}

/** Applies __attribute__((mode(X))), which picks a type by size: mode(DI) makes an int 8 bytes wide. */
export function withMode(context: DeclarationContext, type: Type, modifiers: Modifiers): Type {
  const args = modifiers.attribute("mode")?.args;
  if (!args) return type;
  const { types } = context.unit;
  const mode = spell(args).replace(/^__|__$/g, "");
  const integer = types.integer(type);
  const bytes = /word|pointer/.test(mode) ? types.target.pointerBytes : MODE_BYTES[mode];
  const real = Object.hasOwn(FLOAT_MODES, mode) ? FLOAT_MODES[mode] : undefined;
  const changed =
    integer === undefined
      ? real
        ? typeFor(real)
        : undefined
      : integerOfSize(context, bytes, isSigned(integer, types.target));
  return changed ? qualified(changed, type) : new Type({ unknown: `mode(${mode})` });
}

/** Applies vector_size, which counts bytes, or ext_vector_type or neon_vector_type, which count elements. */
export function withVectorSize(context: DeclarationContext, element: Type, modifiers: Modifiers): Type {
  const bytes = modifiers.attribute("vector_size")?.args;
  const lanes = (modifiers.attribute("ext_vector_type") ?? modifiers.attribute("neon_vector_type"))?.args;
  const args = bytes ?? lanes;
  if (!args) return element;
  const sizeBytes =
    Number(integerValue(args, environmentAt(context))) *
    (bytes ? 1 : (context.unit.types.layout(element)?.sizeBytes ?? 0));
  const isKnown = sizeBytes > 0 && sizeBytes <= 1 << 16 && (sizeBytes & (sizeBytes - 1)) === 0;
  return isKnown
    ? new Type({ vector: new VectorType({ element, sizeBytes }) })
    : new Type({ unknown: `vector(${spell(args)})` });
}

/** By target, the conventions that differ from its usual one. Compilers ignore the others there. */
const CONVENTIONS: Record<string, string[]> = {
  "i386-linux": ["stdcall", "fastcall", "thiscall", "regparm", "vectorcall"],
  "x86_64-linux": ["ms_abi", "vectorcall"],
  "x86_64-windows": ["sysv_abi", "vectorcall"],
};

export function withConvention(context: DeclarationContext, type: Type, modifiers: Modifiers): Type {
  const convention = CONVENTIONS[context.unit.types.target.name]?.find(
    (name) => modifiers.has(name) || modifiers.attribute(name),
  );
  if (!convention) return type;
  if (type.pointer) return qualified(pointerTo(withConvention(context, type.pointer, modifiers)), type);
  return type.function ? new Type({ function: new Signature({ ...type.function, convention }) }) : type;
}
