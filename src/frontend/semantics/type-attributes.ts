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
  words,
} from "../../../ir/index.ts";
import { typeFor } from "../constants/arithmetic.ts";
import { integerValue } from "../constants/expression.ts";
import type { Subject } from "../preprocessor/implied-attributes.ts";
import { type Span, spanOf, spell, tokenAt } from "../preprocessor/token.ts";
import type { Modifiers, SourceAttribute } from "../syntax/modifiers.ts";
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
  const lanes = modifiers.attributes.find(({ name }) => /^(ext_|neon_|neon_poly)vector_type$/.test(name))?.args;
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

/** The targets on which a convention differs from the usual one. One that is not listed differs on all. */
const DIFFERS_ON: Record<string, RegExp> = {
  ...Object.fromEntries(
    [...words("stdcall fastcall thiscall regparm sseregparm callee_pop_aggregate_return")].map((name) => [
      name,
      /^i386/,
    ]),
  ),
  vectorcall: /^(i386|x86_64)/,
  regcall: /^(i386|x86_64)/,
  ms_abi: /^x86_64-(?!windows)/,
  sysv_abi: /^x86_64-windows/,
};
const CONVENTION_KEYWORDS = ["stdcall", "fastcall", "thiscall", "vectorcall", "regcall"];

/** An attribute of a parameter that makes the caller pass the size of the object as well. */
export const isSizePassing = ({ name }: SourceAttribute) => name.endsWith("object_size");

function conventionOf({ unit, scope }: DeclarationContext, modifiers: Modifiers): string | undefined {
  const differs = (name: string) => DIFFERS_ON[name]?.test(unit.types.target.name) ?? true;
  // Only strub's mode "at-calls", which is the default, adds an argument.
  const counts = (attribute: SourceAttribute) =>
    attribute.name === "strub"
      ? !attribute.args || spell(attribute.args).includes("at-calls")
      : !isSizePassing(attribute) && differs(attribute.name);
  const copied = modifiers.attribute("copy")?.args;
  return (
    CONVENTION_KEYWORDS.find((name) => modifiers.has(name) && differs(name)) ??
    (modifiers.withEffect("convention", counts) ?? modifiers.withEffect("savesMore"))?.name ??
    (copied && scope.namespace.find(spell(copied))?.function?.signature.convention)
  );
}

function convened(type: Type, convention: string): Type {
  if (type.pointer) return qualified(pointerTo(convened(type.pointer, convention)), type);
  return type.function ? new Type({ function: new Signature({ ...type.function, convention }) }) : type;
}

export function withConvention(context: DeclarationContext, type: Type, modifiers: Modifiers): Type {
  const convention = conventionOf(context, modifiers);
  if (!convention) return type;
  // In `handler_t __attribute__((ms_abi)) f;` the function's type is behind a typedef.
  const resolved = context.unit.types.resolve(type);
  return convened(resolved.function ? resolved : type, convention);
}

/** The attribute, if there is one, that makes a value's bytes mean what quaffi cannot tell Lisp. */
export function unfollowedAttribute({ unit }: DeclarationContext, modifiers: Modifiers): string | undefined {
  // Every target is little-endian, and only GCC's C has other orders.
  const isReversed = ({ args }: SourceAttribute) =>
    !unit.isCxx && !unit.types.target.isClang && args !== undefined && spell(args).includes("big");
  return modifiers.withEffect("changesType", (each) => each.name !== "scalar_storage_order" || isReversed(each))?.name;
}

/** The type, unless such an attribute makes it unknown. On a function, that is its result. */
export function unlessChanged(context: DeclarationContext, type: Type, modifiers: Modifiers): Type {
  const name = unfollowedAttribute(context, modifiers);
  if (!name || (type.function && name === "copy")) return type;
  const unknown = new Type({ unknown: `__attribute__((${name}))` });
  return type.function ? new Type({ function: new Signature({ ...type.function, result: unknown }) }) : unknown;
}

/** Adds the attributes that pragmas give to a declaration at `index`. */
export function addImplied(
  { unit }: DeclarationContext,
  modifiers: Modifiers,
  [span, index]: [Span, number],
  subject: Subject,
): void {
  for (const tokens of unit.hooks.impliedAt(span, index, subject)) {
    const isOverridden = tokens.some(({ text }) => text === "scalar_storage_order" && modifiers.attribute(text));
    if (!isOverridden) modifiers.read(spanOf(tokens), 0, unit.isCxx, true);
  }
}
