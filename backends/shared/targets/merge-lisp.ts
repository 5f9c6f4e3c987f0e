// Makes one Lisp file of those that several targets give. It works on the printed text, so it serves every backend.
//
// The unit is a paragraph: the top-level forms between two blank lines. One that all targets have is written once, and
// any other goes behind #+. Where the versions of a long form mostly agree, as lists of exports do, only the items that
// differ go behind #+.
import { InputError } from "../../../ir/index.ts";
import { align, type Piece, type Slot, targetsIn, versionsIn } from "./align.ts";
import { type Datum, readLisp } from "./lisp-text.ts";

export interface LispVariant {
  text: string;
  /** The target's name, for comments and messages. */
  name: string;
  /** The feature that holds on this target alone, as #+ spells it. */
  feature: string;
}

/** A top-level form up to this long is easier to read whole for each target than with #+ inside it. */
const SHORT_LINES = 8;

/** A paragraph, or an item of a list. */
interface Stretch extends Piece {
  source: string;
  data: Datum[];
  start: number;
}

/** A list's operator and name, as in "(cffi:defcfun (\"f\"". A quoted list has neither. */
function keyOf(source: string, { start, end, inside, kind, items }: Datum, depth = 2): string {
  if (kind !== "list") return source.slice(start, end);
  const opening = source.slice(start, inside);
  const named = opening === "'(" ? [] : items.slice(0, depth);
  return opening + named.map((item) => keyOf(source, item, 1)).join(" ");
}

function stretchOf(source: string, data: Datum[]): Stretch {
  const [first, last] = [data[0] as Datum, data.at(-1) as Datum];
  const key = keyOf(source, data.find(({ kind }) => kind !== "comment") ?? first);
  return { source, data, start: first.start, text: source.slice(first.start, last.end), key };
}

function paragraphsOf({ text, name }: LispVariant): Stretch[] {
  const data = readLisp(text);
  if (!data) {
    const help = "look for a missing parenthesis or quote in the Lisp of %insert and of the typemaps";
    throw new InputError("target-mismatch", `the Lisp for ${name} is not whole forms, so it cannot be merged`, {
      help,
    });
  }
  const groups: Datum[][] = [];
  for (const [index, datum] of data.entries()) {
    if (index === 0 || /\n\s*\n/.test(text.slice(data[index - 1]?.end, datum.start))) groups.push([]);
    groups.at(-1)?.push(datum);
  }
  return groups.map((group) => stretchOf(text, group));
}

const indentOf = ({ source, start }: Stretch) => " ".repeat(start - source.lastIndexOf("\n", start - 1) - 1);

function spaceBefore({ source, start }: Stretch): string {
  let from = start;
  while (/\s/.test(source.charAt(from - 1))) from--;
  return source.slice(from, start);
}

/** A text for some of the targets, and the piece that it comes from. */
interface Choice {
  text: string;
  targets: number[];
  piece: Stretch;
}

class Merger {
  private variants: readonly LispVariant[];

  constructor(variants: readonly LispVariant[]) {
    this.variants = variants;
  }

  /** The #+ or #- that picks `targets` from `among`, which are those that read this far. */
  private condition(targets: number[], among: number[]): string {
    const others = among.filter((target) => !targets.includes(target));
    const isNegated = others.length < targets.length;
    const features = (isNegated ? others : targets).map((target) => this.variants[target]?.feature);
    return `#${isNegated ? "-" : "+"}${features.length > 1 ? `(or ${features.join(" ")})` : features[0]}`;
  }

  /** The versions of a list as one list with #+ inside, if they can be. */
  private mergedList(slot: Slot<Stretch>): string | undefined {
    const among = targetsIn(slot);
    const openings = new Set<string>();
    const lists: Stretch[][] = slot.map(() => []);
    for (const target of among) {
      const { source, data } = slot[target] as Stretch;
      const [list] = data;
      if (data.length > 1 || list?.kind !== "list") return undefined;
      const isPlain = ({ kind, start, end }: Datum) =>
        kind === "list" || (kind === "atom" && source.slice(start, end) !== ".");
      if (!list.items.every(isPlain)) return undefined;
      openings.add(source.slice(list.start, list.inside));
      lists[target] = list.items.map((item) => stretchOf(source, [item]));
    }
    if (openings.size > 1) return undefined;
    let body = "";
    let wasShared = true;
    for (const { text, targets, piece } of align(lists).flatMap((each) => this.choices(each, 2))) {
      const isShared = targets.length === among.length;
      const newLine = `\n${indentOf(piece)}`;
      if (body) body += (isShared && wasShared && spaceBefore(piece)) || newLine;
      if (!isShared) body += this.condition(targets, among) + (text.includes("\n") ? newLine : " ");
      body += text;
      wasShared = isShared;
    }
    return `${[...openings][0]}${body})`;
  }

  private choices(slot: Slot<Stretch>, shortLines: number): Choice[] {
    const whole = versionsIn(slot).map(({ piece, targets }) => ({ text: piece.text, targets, piece }));
    const [first] = whole;
    if (!first || whole.length === 1) return whole;
    const lines = (text: string) => text.split("\n").length;
    const merged = whole.some(({ text }) => lines(text) > shortLines) ? this.mergedList(slot) : undefined;
    const isShorter = merged !== undefined && lines(merged) < whole.reduce((sum, { text }) => sum + lines(text), 0);
    return isShorter ? [{ text: merged, targets: targetsIn(slot), piece: first.piece }] : whole;
  }

  private conditional({ text, targets, piece: { source, data } }: Choice): string {
    const forms = data.filter(({ kind }) => kind !== "comment");
    if (forms.length === 0)
      return `;; For ${targets.map((target) => this.variants[target]?.name).join(", ")}:\n${text}`;
    const condition = this.condition(targets, [...this.variants.keys()]);
    // A merged list is no longer its piece's own text.
    if (data.length === 1 && data[0]?.kind === "list") return `${condition}\n${text}`;
    const parts = data.map((datum, index) => {
      const own = source.slice(datum.start, datum.end);
      const space = source.slice(data[index - 1]?.end ?? datum.start, datum.start);
      if (datum.kind === "comment") return space + own;
      // Straight before another #+ that fails, this one would skip the form after that as well.
      return `${space}${condition}\n${datum.kind === "conditional" ? `(cl:progn ${own})` : own}`;
    });
    return parts.join("");
  }

  paragraphs(): MergedParagraph[] {
    const choices = align(this.variants.map(paragraphsOf)).flatMap((slot) => this.choices(slot, SHORT_LINES));
    return choices.map((choice) => {
      const isShared = choice.targets.length === this.variants.length;
      const text = isShared ? choice.text : this.conditional(choice);
      return { text, differs: text !== choice.piece.text };
    });
  }
}

export interface MergedParagraph {
  text: string;
  /** Whether it depends on the target. */
  differs: boolean;
}

export const mergeLisp = (variants: readonly LispVariant[]): MergedParagraph[] => new Merger(variants).paragraphs();
