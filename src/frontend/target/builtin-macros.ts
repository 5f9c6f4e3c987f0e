// The predefined macros for a platform, for when no compiler can be asked.
import {
  isMinGW,
  isSigned,
  Primitive,
  primitiveBytes,
  RecordRules,
  spellPrimitive,
  type Target,
} from "../../../ir/index.ts";
import type { Platform } from "./targets.ts";

const SUFFIXES: Partial<Record<Primitive, string>> = {
  [Primitive.UNSIGNED_INT]: "U",
  [Primitive.LONG]: "L",
  [Primitive.UNSIGNED_LONG]: "UL",
  [Primitive.LONG_LONG]: "LL",
  [Primitive.UNSIGNED_LONG_LONG]: "ULL",
};

/** MinGW's compiler has these keywords of MSVC as macros. */
const MINGW = {
  "__declspec(x)": "__attribute__((x))",
  ...Object.fromEntries(
    ["cdecl", "stdcall", "fastcall", "thiscall"].map((name) => [`__${name}`, `__attribute__((__${name}__))`]),
  ),
};

function wintOf({ name }: Target): Primitive {
  if (name.endsWith("windows")) return Primitive.UNSIGNED_SHORT;
  return name.endsWith("linux") ? Primitive.UNSIGNED_INT : Primitive.INT;
}

export function builtinMacros({ target, macros }: Platform, isCxx: boolean): string {
  const widest = target.longBytes === 8 ? Primitive.LONG : Primitive.LONG_LONG;
  const pointer = target.pointerBytes === 4 ? Primitive.INT : widest;
  const int64 = macros.includes("__APPLE__") ? Primitive.LONG_LONG : widest;
  const signed = {
    INT8: Primitive.SIGNED_CHAR,
    INT16: Primitive.SHORT,
    INT32: Primitive.INT,
    INT64: int64,
    INTPTR: pointer,
    INTMAX: widest,
  };
  const integers: [string, Primitive][] = [
    ...Object.entries(signed).flatMap(([name, type]): [string, Primitive][] => [
      [name, type],
      [`U${name}`, type + 1],
    ]),
    ...Object.entries({
      SIZE: pointer + 1,
      PTRDIFF: pointer,
      WCHAR: target.wchar,
      WINT: wintOf(target),
      SCHAR: Primitive.SIGNED_CHAR,
      SHRT: Primitive.SHORT,
      INT: Primitive.INT,
      LONG: Primitive.LONG,
      LONG_LONG: Primitive.LONG_LONG,
    }),
  ];
  const values: Record<string, string | number> = {
    ...Object.fromEntries(macros.map((name) => [name, 1])),
    ...(macros.includes("__FreeBSD__") ? { __FreeBSD__: 14 } : {}),
    ...(isMinGW(target) ? MINGW : {}),
    // Without __GNUC__, C libraries define __attribute__ away, and packed with it.
    ...(target.recordRules === RecordRules.MICROSOFT
      ? { _MSC_VER: 1930 }
      : { __PIC__: 2, __pic__: 2, __GNUC__: 4, __GNUC_MINOR__: 2, __GNUC_PATCHLEVEL__: 1 }),
    ...(target.longBytes === 8 ? { __LP64__: 1, _LP64: 1 } : {}),
    ...(target.charIsSigned ? {} : { __CHAR_UNSIGNED__: 1 }),
    ...(isCxx ? { __cplusplus: "201703L" } : { __STDC_VERSION__: "201710L" }),
    __STDC__: 1,
    __STDC_HOSTED__: 1,
    __CHAR_BIT__: 8,
    __ORDER_LITTLE_ENDIAN__: 1234,
    __ORDER_BIG_ENDIAN__: 4321,
    __BYTE_ORDER__: "__ORDER_LITTLE_ENDIAN__",
    __USER_LABEL_PREFIX__: macros.includes("__APPLE__") ? "_" : "",
    __SIZEOF_POINTER__: target.pointerBytes,
    __SIZEOF_LONG_DOUBLE__: target.longDoubleBytes,
    __WCHAR_MIN__: isSigned(target.wchar, target) ? "(-__WCHAR_MAX__ - 1)" : `0${SUFFIXES[target.wchar] ?? ""}`,
    __LDBL_MANT_DIG__: target.longDoublePrecisionBits,
  };
  for (const [name, type] of integers) {
    const bytes = primitiveBytes(type, target);
    const suffix = SUFFIXES[type] ?? "";
    values[`__${name}_TYPE__`] = spellPrimitive(type);
    values[`__${name}_MAX__`] = `${(1n << BigInt(8 * bytes - Number(isSigned(type, target)))) - 1n}${suffix}`;
    values[`__${name}_C(c)`] = suffix ? `c ## ${suffix}` : "c";
    values[`__SIZEOF_${{ SIZE: "SIZE_T", PTRDIFF: "PTRDIFF_T", WCHAR: "WCHAR_T", SHRT: "SHORT" }[name] ?? name}__`] =
      bytes;
  }
  return Object.entries(values)
    .map(([name, value]) => `#define ${name} ${value}\n`)
    .join("");
}
