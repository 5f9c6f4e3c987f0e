// What a directive's arguments pick: some parameters of a function, its result, or some fields of a record.

import {
  type Declaration,
  Meaning,
  namePattern,
  signatureOf,
  spellType,
  type Type,
  type TypeTable,
  typeOf,
  unqualified,
} from "../../ir/index.ts";
import { fieldsOf } from "./contents.ts";
import { meaningOf } from "./meanings.ts";
import { idiomOf } from "./names.ts";

/** A place that has a value. */
export interface Slot {
  /** "return" for the result of a function, and for a typedef or a variable itself. */
  name: string;
  /** For a parameter, its index. */
  index?: number;
  type: Type;
  /** Whether it is a parameter that is declared with empty brackets, and so has any number of elements. */
  isList?: boolean;
  /** The declaration whose idiom holds the meaning. */
  holder: Declaration;
  meaning(): Meaning;
}

export function slotsOf(types: TypeTable, decl: Declaration): Slot[] {
  const slot = (holder: Declaration, name: string, type: Type | undefined) =>
    type ? [{ name, type, holder, meaning: () => meaningOf(holder) }] : [];
  if (decl.record) return fieldsOf(types, decl).flatMap((field) => slot(field, field.sourceName, typeOf(field)));
  const parameters = (signatureOf(decl)?.parameters ?? []).flatMap(({ name, type }, index) => {
    const meaning = decl.idiom?.parameters[index];
    return meaning
      ? [
          {
            name,
            index,
            type: types.decay(type),
            isList: type.array?.length === null,
            holder: decl,
            meaning: () => meaning,
          },
        ]
      : [];
  });
  return [...parameters, ...slot(decl, "return", typeOf(decl) ?? decl.macro?.body?.type)];
}

/** For the typedef of a callback, its parameters. For any other declaration, none. */
export function callbackSlotsOf(types: TypeTable, decl: Declaration): Slot[] {
  const resolved = decl.typedef && types.resolve(decl.typedef.type);
  const parameters = (resolved && types.resolve(resolved.pointer ?? resolved).function?.parameters) ?? [];
  return parameters.map(({ name, type }, index) => ({
    name,
    index,
    type: types.decay(type),
    holder: decl,
    meaning() {
      const idiom = idiomOf(decl);
      if (idiom.parameters.length === 0) idiom.parameters = parameters.map((each) => new Meaning({ name: each.name }));
      return idiom.parameters[index] as Meaning;
    },
  }));
}

/**
 * The test for one argument of a directive. `2` is a position. `out*` is a glob for a name, and a word with no `*` may also
 * be a typedef that the slot has as its type. With a space it is a type, and perhaps a name: `git_* **`, `int *count`.
 */
export function selector(types: TypeTable, text: string): (slot: Slot) => boolean {
  if (/^\d+$/.test(text)) return ({ index }) => index === Number(text) - 1;
  if (text === "return") return ({ name }) => name === text;
  const bare = text.replace(/\b(const|struct|union|enum) /g, "").trim();
  const [, base, stars = "", name] = /^(.*?) (\*+) ?(\S*)$/.exec(bare) ?? /^(.*) ()(\S+)$/.exec(bare) ?? [];
  const whole = namePattern(bare);
  const isType = (type: Type, pattern: RegExp) =>
    pattern.test(spellType(types, unqualified(type), "", { bareTags: true })) ||
    types.typedefChain(type).some(({ sourceName }) => pattern.test(sourceName));
  if (base === undefined)
    return (slot) =>
      (slot.name !== "return" && whole.test(slot.name)) || (!/[*?]/.test(bare) && isType(slot.type, whole));
  const [basePattern, nameMatch] = [namePattern(base), namePattern(name || "*")];
  return (slot) => {
    let type: Type | null = slot.type;
    for (let depth = 0; depth < stars.length; depth++) type = type && types.resolve(type).pointer;
    // In "unsigned int", the last word is no name.
    if (!stars && isType(slot.type, whole)) return true;
    return type !== null && !type.pointer && isType(type, basePattern) && nameMatch.test(slot.name);
  };
}
