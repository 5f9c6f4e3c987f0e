// C++'s preferences among overloads that need no Lisp value to decide: the nearer base, and the lesser const.

import { ancestorsOf, cached, type Declaration, type TypeTable } from "../../ir/index.ts";
import type { PassedValue } from "../shared/glue/passed-values.ts";

/** Comparing every pair takes too long beyond this many overloads of one length. Their ranks then decide alone. */
const MOST_COMPARED = 200;

interface ObjectParameter {
  record: Declaration;
  /** Absent for a class by value, which neither wins nor loses against a reference to it. */
  isConst: boolean | undefined;
  /** Passing a Lisp object to it would move from that. */
  isRvalue: boolean;
}

function objectParameter(types: TypeTable, { type, declared, conversion }: PassedValue): ObjectParameter | undefined {
  const { pointer } = types.resolve(type);
  const record = pointer ? types.tagOf(pointer) : undefined;
  if (!pointer || !record?.record) return undefined;
  return {
    record,
    isConst: conversion === "copy" ? undefined : types.resolve(pointer).isConst,
    isRvalue: conversion === "unique" || types.resolve(declared).rvalueReference !== null,
  };
}

/** For each of these overloads, which have the same length, the indexes of those that it is better than. */
export function betterThan(types: TypeTable, overloads: PassedValue[][]): number[][] {
  if (overloads.length > MOST_COMPARED) return overloads.map(() => []);
  const ancestors = new Map<Declaration, Set<Declaration>>();
  const wins = (a: ObjectParameter | undefined, b: ObjectParameter | undefined): boolean => {
    if (!a || !b) return false;
    if (a.record !== b.record)
      return cached(ancestors, a.record, () => new Set(ancestorsOf(types, a.record))).has(b.record);
    return a.isRvalue === b.isRvalue ? a.isConst === false && b.isConst === true : b.isRvalue;
  };
  const all = overloads.map((inputs) => inputs.map((input) => objectParameter(types, input)));
  return all.map((own) =>
    all.flatMap((other, index) =>
      own.some((each, i) => wins(each, other[i])) && !own.some((each, i) => wins(other[i], each)) ? [index] : [],
    ),
  );
}
