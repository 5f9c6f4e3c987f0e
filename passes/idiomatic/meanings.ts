// What the header alone shows about values: which enums are booleans or flags, and which macros are tests.

import { childrenOf, type Declaration, type Expression, Meaning } from "../../ir/index.ts";
import { idiomOf } from "./names.ts";
import type { Splitter } from "./words.ts";

export function meaningOf(decl: Declaration): Meaning {
  const idiom = idiomOf(decl);
  idiom.meaning ??= new Meaning();
  return idiom.meaning;
}

const valuesOf = (decl: Declaration) => childrenOf(decl).map(({ enumerator }) => BigInt(enumerator?.value ?? 0));

const isOneBit = (value: bigint) => value > 0n && (value & (value - 1n)) === 0n;

function isBooleanEnum(decl: Declaration, splitter: Splitter): boolean {
  const values = valuesOf(decl);
  const pairs = childrenOf(decl).map(({ sourceName }, i) => `${values[i]} ${splitter.wordsOf(sourceName).at(-1)}`);
  return /^(0 false,1 true|0 no,1 yes)$/.test(pairs.sort().join());
}

/** 1, 2, 4 and 8 are flags. 1, 2, 3 and 4 only count, and 1 and 2 are flags only if the enum's name says so. */
function isFlagsEnum(decl: Declaration, splitter: Splitter): boolean {
  const values = [...new Set(valuesOf(decl))];
  const bits = values.filter(isOneBit);
  // A value above every bit is a mask of them all, or the end of the enum's range.
  const mixed = values.filter((value) => value !== 0n && !isOneBit(value) && bits.some((bit) => bit > value));
  const saysSo = splitter.wordsOf(decl.idiom?.name ?? "").some((word) => /^(flags?|bits|mask)$/.test(word));
  return saysSo ? bits.length > mixed.length : bits.length >= 3 && bits.length > 2 * mixed.length + 1;
}

function isTest({ operation, operands, constant }: Expression): boolean {
  if (operation === "?:")
    return (
      operands.slice(1).every((arm) => isTest(arm) || /^[01]$/.test(arm.constant?.integer ?? "")) &&
      operands.slice(1).some(isTest)
    );
  return !constant && /^([<>]=?|[=!]=|!|&&|\|\|)$/.test(operation ?? "");
}

export function findMeanings(decls: Declaration[], splitter: Splitter): void {
  for (const decl of decls) {
    if (decl.enum?.base && decl.idiom) {
      if (isBooleanEnum(decl, splitter)) meaningOf(decl).isBoolean = true;
      else if (isFlagsEnum(decl, splitter)) meaningOf(decl).isFlags = true;
    }
    if (decl.macro?.body && isTest(decl.macro.body)) meaningOf(decl).isBoolean = true;
  }
}
