// Finds where the forms start and end in printed Lisp. It follows the standard syntax, and gives nothing a meaning.

export interface Datum {
  start: number;
  end: number;
  kind: "atom" | "list" | "comment" | "conditional";
  /** For a list: where its items start, which is after any prefix such as ' and the parenthesis. */
  inside: number;
  items: Datum[];
}

const SPACE = /\s*/y;
const PREFIX = /(?:['`]|,[@.]?|#['.]|#\d*[=acps](?=\s*[("])|#\d+=|#\d*(?=\())\s*/iy;
const ATOM = /"[^"\\]*(?:\\.[^"\\]*)*"|(?:[^\s()"';`,\\|]+|\\.|\|[^|\\]*(?:\\.[^|\\]*)*\|)+/sy;
const LINE_COMMENT = /;[^\n]*/y;

/** Only the text that a user inserts can cause this. */
class Unbalanced extends Error {}

class Reader {
  private text: string;
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const isFound = pattern.test(this.text);
    if (isFound) this.at = pattern.lastIndex;
    return isFound;
  }

  /** The data up to `closer`, which is undefined for the end of the text. */
  sequence(closer: ")" | undefined): Datum[] {
    const data: Datum[] = [];
    for (this.take(SPACE); this.text[this.at] !== closer; this.take(SPACE)) data.push(this.datum());
    this.at++;
    return data;
  }

  private blockComment(): void {
    const marks = /#\||\|#/g;
    marks.lastIndex = this.at;
    let depth = 0;
    do {
      const mark = marks.exec(this.text);
      if (!mark) throw new Unbalanced();
      depth += mark[0] === "#|" ? 1 : -1;
    } while (depth > 0);
    this.at = marks.lastIndex;
  }

  private skipForm(): void {
    do this.take(SPACE);
    while (this.datum().kind === "comment");
  }

  // datum = comment | prefix* (("#+" | "#-") datum datum | "(" datum* ")" | atom)
  private datum(): Datum {
    const start = this.at;
    const made = (kind: Datum["kind"], inside = start, items: Datum[] = []) => ({
      start,
      end: this.at,
      kind,
      inside,
      items,
    });
    if (this.take(LINE_COMMENT)) return made("comment");
    if (this.text.startsWith("#|", start)) {
      this.blockComment();
      return made("comment");
    }
    while (this.take(PREFIX));
    if (this.take(/#[+-]/y)) {
      this.skipForm();
      this.skipForm();
      return made("conditional");
    }
    if (this.take(/\(/y)) return made("list", this.at, this.sequence(")"));
    if (!this.take(ATOM)) throw new Unbalanced();
    return made("atom");
  }
}

/** The top-level forms and comments. Undefined if the text is not whole forms. */
export function readLisp(text: string): Datum[] | undefined {
  try {
    return new Reader(text).sequence(undefined);
  } catch (error) {
    if (error instanceof Unbalanced) return undefined;
    throw error;
  }
}
