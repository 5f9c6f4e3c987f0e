// C's values as Lisp forms.
import {
  type CodeUnits,
  type Declaration,
  featureOf,
  precisionBits,
  type Reason,
  reason,
  type Type,
  type TypeTable,
  type Value,
} from "../../../ir/index.ts";
import { type Form, integer, lisp, raw, string } from "./forms.ts";

/** The control characters, but for tab and newline. */
const CONTROL = /[^\t\n -~\xa0-\uffff]/g;

/** With an exponent marker, so that *read-default-float-format* cannot change it. */
function real(value: number, isSingle: boolean): Form {
  const marker = isSingle ? "f" : "d";
  const leastNormal = isSingle ? 2 ** -126 : 2 ** -1022;
  if (value !== 0 && Math.abs(value) < leastNormal) {
    // Some readers refuse a subnormal number.
    return lisp`(cl:scale-float ${real(value * 2 ** 64, isSingle)} -64)`;
  }
  let digits = 1;
  while (isSingle && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  const text = Object.is(value, -0) ? "-0" : String(isSingle ? Number(value.toPrecision(digits)) : value);
  const [mantissa = "", exponent = "0"] = text.split("e");
  return raw(`${mantissa.includes(".") ? mantissa : `${mantissa}.0`}${marker}${Number(exponent)}`);
}

function decoded({ units, unitBytes }: CodeUnits): string | undefined {
  if (unitBytes === 4 || units.every((unit) => unit < 0x80)) {
    const isText = units.every((unit) => unit <= 0x10ffff && (unit < 0xd800 || unit > 0xdfff));
    return isText ? units.map((unit) => String.fromCodePoint(unit)).join("") : undefined;
  }
  try {
    const bytes = unitBytes === 1 ? Uint8Array.from(units) : Uint16Array.from(units);
    return new TextDecoder(unitBytes === 1 ? "utf-8" : "utf-16le", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A string, or a vector of code units where they are not Unicode. */
function text(units: CodeUnits): Form {
  const contents = decoded(units);
  if (contents === undefined) return { prefix: "#", form: { items: units.units.map(integer) } };
  if (/^[ -~\n\t]*$/.test(contents)) return string(contents);
  // Other characters would depend on the external format and the line endings that the file is read with.
  const codes = [...contents].map((character) => integer(character.codePointAt(0) ?? 0));
  return lisp`(cl:map 'cl:string #'cl:code-char '(${codes}))`;
}

/** The form for a number or a string, or why there is none. An address is its integer. */
export function literal(types: TypeTable, value: Value, type: Type): Form | Reason {
  if (value.text) return text(value.text);
  if (value.real === null) return integer(value.integer ?? value.address ?? 0);
  if (!Number.isFinite(value.real)) {
    return reason(
      "non-finite",
      `its value is ${Number.isNaN(value.real) ? "NaN, or too small for a double" : "infinite, or too large for a double"}, which portable Lisp cannot write`,
    );
  }
  const { primitive } = types.resolve(type);
  return real(
    value.real,
    primitive !== null && precisionBits(primitive, types.target) <= 24 && Math.fround(value.real) === value.real,
  );
}

/** False under %feature("docstring", "0"). */
export const hasDocs = ({ features }: Declaration) =>
  !features.some(({ name, value }) => name === "docstring" && value === "0");

/** The documentation string of a declaration, if it has one. */
export function docText(decl: Declaration | undefined): string | undefined {
  const doc = decl && hasDocs(decl) && (featureOf(decl, "docstring")?.value.trim() ?? decl.doc);
  return doc ? doc.replace(CONTROL, " ") : undefined;
}

export const docString = (text: string | undefined) => (text ? string(text.replace(CONTROL, " ")) : undefined);

export function docOf(decl: Declaration | undefined): Form | undefined {
  const text = docText(decl);
  return text ? string(text) : undefined;
}
