// The groups of constants that %flags and %keywords name.

import { Attribute, childrenOf, type Declaration, Family, namePattern, type TypeTable } from "../../ir/index.ts";
import { Namespace } from "./names.ts";
import type { Splitter } from "./words.ts";

const integerOf = ({ constant, enumerator }: Declaration) => constant?.value?.integer ?? enumerator?.value ?? null;

/** The enumerators of the enum with this name, with their own keywords. */
function membersOfEnum(types: TypeTable, text: string): Attribute[] {
  const named = types.module.declarations.filter(({ sourceName }) => sourceName === text);
  const tags = named.map((decl) => (decl.typedef ? types.tagOf(decl.typedef.type) : decl));
  return (tags.find((tag) => tag?.enum)?.enum?.enumerators ?? []).flatMap((each) => {
    const value = integerOf(each);
    return value !== null && each.idiom ? [new Attribute({ name: each.idiom.keyword, value })] : [];
  });
}

/** The integer constants whose names match. Each keyword is what the text around the first star leaves of a name. */
function membersByGlob(types: TypeTable, splitter: Splitter, globs: string[]): Attribute[] {
  const constants = types.module.declarations.flatMap((decl) => (decl.enum ? childrenOf(decl) : [decl]));
  const keywords = new Namespace();
  return globs.flatMap((glob) => {
    const pattern = namePattern(glob);
    const [before = "", after = ""] = glob.includes("*") ? glob.split("*") : [];
    const tail = glob.split("*").length === 2 ? after.length : 0;
    return constants.flatMap((decl) => {
      const [value, name] = [integerOf(decl), decl.sourceName];
      if (value === null || !pattern.test(name)) return [];
      const spelled = [name.slice(before.length, name.length - tail), name].map((each) =>
        splitter.wordsOf(each).join("-"),
      );
      return [new Attribute({ name: keywords.claim(spelled.filter(Boolean)), value })];
    });
  });
}

/** `text` is the name of an enum, or globs with spaces between them. Undefined if there is no such constant. */
export function familyFor(types: TypeTable, splitter: Splitter, text: string, isFlags: boolean): Family | undefined {
  const { families } = types.module;
  const name = `${text}${isFlags ? " as flags" : ""}`;
  const known = families.find((family) => family.name === name);
  if (known) return known;
  const ofEnum = membersOfEnum(types, text);
  const members = ofEnum.length > 0 ? ofEnum : membersByGlob(types, splitter, text.trim().split(/\s+/));
  if (members.length > 0) families.push(new Family({ name, isFlags, members }));
  return members.length > 0 ? families.at(-1) : undefined;
}
