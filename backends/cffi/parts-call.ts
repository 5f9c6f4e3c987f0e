// The Lisp for a foreign call that has records by value, once registers.ts has placed its arguments.

import { type Form, keyed, lisp, raw, string } from "../shared/lisp/forms.ts";
import { setStyle } from "../shared/lisp/printer.ts";
import type { Part } from "./record-passing.ts";
import type { Piece, Placement } from "./registers.ts";

/** Which Lisps need libffi for a call. */
export type LibffiNeed = "all" | "clisp";

export const RESULT_POINTER = raw("result-pointer");

export interface PartsCall {
  placement: Placement;
  symbol: string;
  /** The form that finds the function, if its symbol is not enough. */
  address: Form | undefined;
  /** The type and the value of each argument. For a record, those are its (:whole ...) type and a pointer to it. */
  args: Form[][];
  resultType: Form;
  /** The (:whole ...) type of a record that comes back. */
  wholeResult: Form | undefined;
}

const partType = ({ type, offsetBytes }: Part) => lisp`(:part ${raw(`:${type}`)} ${offsetBytes})`;

function argument(piece: Piece, args: Form[][]): Form {
  if (piece.kind === "filler") return piece.isFloat ? lisp`(:double 0d0)` : lisp`(:uint64 0)`;
  if (piece.kind === "result-address") return lisp`(:pointer ${RESULT_POINTER})`;
  const [type, value] = args[piece.index] ?? [];
  if (piece.kind === "part") return lisp`(${partType(piece.part)} ${value})`;
  return piece.kind === "address" ? lisp`(:pointer ${value})` : lisp`(${type} ${value})`;
}

export function partsCall({ placement, symbol, address, args, resultType, wholeResult }: PartsCall): Form {
  const { pieces, result } = placement;
  const into =
    result && keyed(":into", lisp`(${result === "whole" ? wholeResult : partType(result)} ${RESULT_POINTER})`);
  return lisp`(quaffi::call-with-parts (${string(symbol)} ${resultType} ${address && keyed(":address", address)} ${into})
    ${pieces.map((piece) => argument(piece, args))})`;
}

export function libffiNeedOf({ pieces, result }: Placement): LibffiNeed | undefined {
  if (result === "whole" || pieces.some(({ kind }) => kind === "whole")) return "all";
  const parts = [result, ...pieces.map((piece) => (piece.kind === "part" ? piece.part : undefined))];
  return parts.some((part) => part?.type === "floats") ? "clisp" : undefined;
}

setStyle("quaffi::call-with-parts quaffi::with-aligned", { head: 1, breaks: true });
setStyle("quaffi::with-own-call", { head: 0, breaks: true });
