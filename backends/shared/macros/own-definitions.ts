// Before macros were bound, people wrote them by hand in the Lisp of their interface files. Those definitions stand.
import type { Module } from "../../../ir/index.ts";

/** Hand-written names are often lispified, so only letters and digits count. */
const keyOf = (name: string) =>
  name
    .replace(/^.*:/, "")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();

/** Gives the test of whether the inserted Lisp defines a name. */
export function ownDefinitions({ directives }: Module): (name: string) => boolean {
  const definitions = directives.flatMap(({ insert }) => [
    ...(insert?.code.matchAll(/\((?:[\w-]+:+)?def[\w-]*\s+(?:#\.\(\S+\s+|\(\s*)?"?([^\s()"]+)/gi) ?? []),
  ]);
  const keys = new Set(definitions.map(([, name = ""]) => keyOf(name)));
  return (name) => keys.size > 0 && keys.has(keyOf(name));
}
