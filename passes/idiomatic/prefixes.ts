// Finds the words that a library, or an enum, puts before its names.

import { groupBy, words } from "../../ir/index.ts";

/** A small library's functions may all start with one of these, which is then no prefix. */
const VERBS = words(`
  add check clear close compute convert copy count create delete destroy do draw find free get has init is load make
  new on open parse print put read remove reset run save send set start stop test to update write`);

/** The word that most names have at a position, with those names. A name's last word does not count. */
function commonest(names: string[][], position: number): [string, string[][]] {
  const groups = groupBy(
    names.filter((name) => name.length > position + 1),
    (name) => name[position] as string,
  );
  return [...groups].reduce((most, each) => (each[1].length > most[1].length ? each : most), ["", []]);
}

/**
 * The prefixes of a library, each as its words joined. `voters` are the names of its functions, and `others` those of
 * everything else. With SQLite's functions this gives "sqlite3", and "sqlite" too for its constants.
 */
export function findPrefixes(voters: string[][], others: string[][], moduleName: string): string[] {
  const [first, having] = commonest(voters, 0);
  const isModule = first === moduleName.toLowerCase().replace(/^lib/, "");
  const isShared = having.length >= 2 && 2 * having.length > voters.length && !VERBS.has(first);
  if (!first || !(isShared || isModule)) return [];
  const prefixes = [first, first.replace(/(?<=\D{3})\d+$/, "")];
  // A further word belongs to it only if every name has it, as in acme_net_open and ACME_NET_PORT.
  const all = [...having, ...others.filter(([word]) => word === first)];
  for (let [position, prefix] = [1, first]; having.length >= 3; position++) {
    const [word, sharing] = commonest(all, position);
    if (sharing.length < all.length || VERBS.has(word)) break;
    prefix += word;
    prefixes.push(prefix);
  }
  return prefixes;
}

/** A name without the longest of the prefixes that it has, if a name is left then. */
export function withoutPrefix(name: string[], prefixes: readonly string[]): string[] {
  for (let count = name.length - 1; count > 0; count--)
    if (prefixes.includes(name.slice(0, count).join("")) && !/^\d/.test(name[count] ?? "")) return name.slice(count);
  return name;
}

/**
 * The names of an enum's members, each without as much as it has of the prefix that most of them share. A word that only
 * a bare majority has, as DARK is in DARK_RED, DARK_BLUE and GREEN, tells them apart and stays, unless `own`, the name of
 * the enum, has it too.
 */
export function withoutSharedPrefix(names: string[][], own: string[]): string[][] {
  const prefix: string[] = [];
  for (let sharing = names; ; ) {
    const [word, having] = commonest(sharing, prefix.length);
    const isMost = 2 * having.length > names.length;
    if (!isMost || !(own.includes(word) || (having.length >= 2 && 4 * having.length >= 3 * names.length))) break;
    prefix.push(word);
    sharing = having;
  }
  return names.map((name) => {
    const differs = name.findIndex((word, i) => word !== prefix[i]);
    return name.slice(differs < 0 ? -1 : differs);
  });
}
