// Lines up the sequences that several targets give, so that what they share can be written once.
//
// Each target in turn is matched against the slots so far by a longest common subsequence: first on equal texts, and
// then, between those matches, on keys, which brings the versions of one definition together.
import { append, countWhile, groupBy } from "../../../ir/index.ts";

export interface Piece {
  text: string;
  /** What the versions of one thing have in common, such as its name. */
  key: string;
}

/** One place in the merged sequence. By the index of each target, it has that target's piece, if any. */
export type Slot<T> = (T | undefined)[];

type Match = [slot: number, piece: number];

/** Hunt and Szymanski's method, which is quick when few names repeat. A slot matches any of its names. */
function commonSubsequence(slots: string[][], pieces: string[]): Match[] {
  const places = new Map<string, number[]>();
  for (let i = slots.length - 1; i >= 0; i--) for (const name of new Set(slots[i])) append(places, name, i);
  type Link = { match: Match; before: Link | undefined };
  /** For each length, the subsequence that ends at the earliest slot. */
  const best: Link[] = [];
  for (const [piece, name] of pieces.entries()) {
    for (const slot of places.get(name) ?? []) {
      const length = countWhile(best, ({ match }) => match[0] < slot);
      if (best[length]?.match[0] !== slot) best[length] = { match: [slot, piece], before: best[length - 1] };
    }
  }
  const matches: Match[] = [];
  for (let link = best.at(-1); link; link = link.before) matches.push(link.match);
  return matches.reverse();
}

/** The slots with one more target's pieces. `ways` are what to match on, the best first. */
function withTarget<T extends Piece>(slots: Slot<T>[], pieces: T[], target: number, ways: (keyof Piece)[]): Slot<T>[] {
  const [way, ...weaker] = ways;
  if (!way || slots.length === 0 || pieces.length === 0)
    return [...slots.map((slot) => [...slot, undefined]), ...pieces.map((piece) => [...Array(target), piece])];
  const names = slots.map((slot) => slot.flatMap((piece) => piece?.[way] ?? []));
  const matches = commonSubsequence(
    names,
    pieces.map((piece) => piece[way]),
  );
  const end: Match = [slots.length, pieces.length];
  return [...matches, end].flatMap(([slot, piece], index) => {
    const [slotBefore, pieceBefore] = matches[index - 1] ?? [-1, -1];
    const gap = withTarget(slots.slice(slotBefore + 1, slot), pieces.slice(pieceBefore + 1, piece), target, weaker);
    const matched = slots[slot];
    return matched ? [...gap, [...matched, pieces[piece]]] : gap;
  });
}

/** Each target finds its own sequence in the result, whole and in order. */
export function align<T extends Piece>(sequences: T[][]): Slot<T>[] {
  return sequences.reduce<Slot<T>[]>((slots, pieces, target) => withTarget(slots, pieces, target, ["text", "key"]), []);
}

export interface Version<T> {
  piece: T;
  /** The indices of the targets that have it. */
  targets: number[];
}

/** The indices of the targets that have anything in a slot. */
export const targetsIn = <T>(slot: Slot<T>) => [...slot.keys()].filter((target) => slot[target] !== undefined);

/** The different texts in a slot. */
export function versionsIn<T extends Piece>(slot: Slot<T>): Version<T>[] {
  const groups = groupBy(targetsIn(slot), (target) => slot[target]?.text);
  return [...groups.values()].map((targets) => ({ piece: slot[targets[0] ?? 0] as T, targets }));
}
