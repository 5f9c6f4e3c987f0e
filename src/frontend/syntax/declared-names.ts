// Finds the names that a declaration may declare, without parsing it, so that it can be read when one is looked up. An
// extra name only makes it be read needlessly. A missing name would be taken for undeclared.

import { Kind, type Span, skipGroup, splitAtCommas, type Token, textAt, tokenAt } from "../preprocessor/token.ts";
import { templateHeadEnd } from "./constraints.ts";
import { modifierEnd } from "./modifiers.ts";
import { lastName, nameEnd } from "./names.ts";
import { isTagKeyword, readTagHead } from "./tag-head.ts";
import { isTypeWord, TYPEOF } from "./type-words.ts";

/**
 * The key of a tag in a scope. It differs from the name, because `struct stat` and the function `stat` may both exist.
 */
export const tagKey = (name: string) => `#${name}`;

function addEnumerators(body: Span, names: string[]): void {
  for (const item of splitAtCommas(body)) names.push(textAt(item, item.start));
}

/** In C, a tag or an enumerator that is defined inside a struct belongs to the file. */
function addNested(body: Span, names: string[]): void {
  const { tokens, end } = body;
  for (let i = body.start; i < end; i++) {
    const { text } = tokens[i] as Token;
    if (!isTagKeyword(text, false)) continue;
    const head = readTagHead(body, i, false);
    if (head.name && head.body) names.push(tagKey(textAt(body, head.name.start)));
    if (head.body && text === "enum") addEnumerators(head.body, names);
  }
}

export function declaredNames(span: Span, isCxx: boolean): string[] {
  const names: string[] = [];
  let sawType = false;
  let sawDeclarator = false;
  for (let i = span.start; i < span.end; ) {
    const { kind, text } = tokenAt(span, i);
    const afterModifier = modifierEnd(span, i, isCxx);
    if (afterModifier > i) i = afterModifier;
    else if (kind !== Kind.Name) {
      if (text === ",") sawDeclarator = false;
      i = sawDeclarator ? skipGroup(span, i) : i + 1;
    } else if (isCxx && text === "template") i = templateHeadEnd(span, i);
    else if (isTagKeyword(text, isCxx)) {
      const head = readTagHead(span, i, isCxx);
      const declares = head.body ?? (isCxx && textAt(span, head.end) === ";");
      if (head.name && declares) names.push(tagKey(lastName(span, head.name.start, isCxx)));
      if (head.body && text === "enum" && !head.isScoped) addEnumerators(head.body, names);
      else if (head.body && !isCxx) addNested(head.body, names);
      i = head.end;
      sawType = true;
    } else if (isCxx && (text === "using" || text === "namespace")) [i, sawType] = [i + 1, true];
    else {
      if (sawType && !sawDeclarator && !isTypeWord(text, isCxx)) {
        names.push(lastName(span, i, isCxx));
        sawDeclarator = true;
      }
      i = TYPEOF.has(text) ? skipGroup(span, i + 1) : nameEnd(span, i, isCxx);
      sawType = true;
    }
  }
  return names;
}

/** The index of the likeliest name in a declaration that could not be read, so that messages and %ignore have one. */
export function guessName(span: Span, isCxx: boolean): number {
  let last = span.start;
  for (let i = span.start; i < span.end; i = Math.max(modifierEnd(span, i, isCxx), i + 1)) {
    const { kind, text } = tokenAt(span, i);
    if (kind === Kind.Name && modifierEnd(span, i, isCxx) === i && !isTypeWord(text, isCxx)) last = i;
    if (kind !== Kind.Name && "[{=;".includes(text)) break;
    if (text === "(" && last === i - 1 && textAt(span, i + 1) !== "*") break;
  }
  return last;
}
