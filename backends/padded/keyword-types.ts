// The keywords for numbers, which UFFI took from Allegro CL.
import type { Target } from "../../ir/index.ts";
import { type Form, raw } from "../shared/lisp/forms.ts";
import type { NumberFormat } from "../shared/type-questions.ts";

/** `widest` is the signed type of eight bytes, for a target where long is not. */
export function numberKeyword({ kind, bytes }: NumberFormat, { longBytes }: Target, widest: string): Form {
  if (kind === "float") return raw(bytes === 4 ? ":float" : ":double");
  const name = { 1: "char", 2: "short", 4: "int" }[bytes] ?? (longBytes === 8 ? "long" : widest);
  return raw(`:${kind === "unsigned" ? "unsigned-" : ""}${name}`);
}
