// The files that were read. Each has a range of positions of its own, so one number (always called `at`) gives the
// file, line and column of any token.
import { realpathSync, statSync } from "node:fs";
import { extname, resolve } from "node:path";
import { countWhile, InputError, type Place, UsageError } from "../../../ir/index.ts";
import { type Decoded, decodeSource, encodeAs, isEncoding } from "../../../ir/sdk/encodings.ts";
import { readBytes } from "../../../ir/sdk/files.ts";
import { LIMITS, LimitError } from "../limits.ts";

/** How a file was reached. A file keeps the highest role that it was ever given. */
export enum Role {
  /** By #include: it gives types and macros. */
  Known,
  /** By %import: its directives apply too. */
  Imported,
  /** As the input, or by %include or -bind: its declarations get bindings too. */
  Bound,
}

/** Text with its backslash-newlines removed, which remembers where they were. */
export class SplicedText {
  readonly original: string;
  readonly text: string;
  /** For each splice, its offset in `text` and how many characters were removed up to there. */
  private splices: { offset: number; removed: number }[] = [];

  constructor(original: string) {
    this.original = original;
    let removed = 0;
    this.text = !original.includes("\\")
      ? original
      : original.replace(/\\[ \t]*\n/g, (splice, offset: number) => {
          this.splices.push({ offset: offset - removed, removed: removed + splice.length });
          removed += splice.length;
          return "";
        });
  }

  originalOffset(offset: number): number {
    const count = countWhile(this.splices, (splice) => splice.offset <= offset);
    return count ? offset + (this.splices[count - 1]?.removed ?? 0) : offset;
  }

  /** The bytes that the file has for some text at this offset, if they are not UTF-8. */
  legacyBytes(_text: string, _offset: number): Uint8Array | undefined {
    return undefined;
  }
}

const C_EXTENSION = /^\.(h|hh|hp|hpp|hxx|h\+\+|c|cc|cpp|cxx|c\+\+|inc|inl|def|ipp|tcc)$/i;

/** Whether a file is for SWIG alone. A header with directives under #ifdef SWIG is still a header. */
function looksLikeInterface(path: string, text: string): boolean {
  const extension = extname(path);
  if (/^\.(i|swg|swig)$/i.test(extension)) return true;
  if (C_EXTENSION.test(extension))
    return text.includes("%module") && /^\s*%module\b/m.test(text) && !/#.*\bSWIG/.test(text);
  return /^[ \t]*%(\{|[a-z]{4})/m.test(text);
}

export class Source extends SplicedText {
  readonly path: string;
  /** The position of its first character. */
  readonly base: number;
  readonly isInterface: boolean;
  /** Whether it comes with quaffi, as std_vector.i does. */
  bundled = false;
  /** Whether the command line names it as an input. */
  isInput = false;
  /** Whether it is an input, or -l, %include or %import names it. */
  isNamed = false;
  /** How many inline functions were passed over, because it is not bound. */
  skippedDefinitions = 0;
  /** For a file that the user named: how an #include in the glue reaches it. */
  includeName = "";
  role = Role.Known;
  /** For a file that was read before %include named it: the index in the token stream of that %include. */
  boundAt = 0;
  /**
   * Whether it has an #if on one of SWIG's macros, so that the compiler may read it differently. In an interface file,
   * only one inside %inline counts.
   */
  testsSwig = false;
  /** Whether a %include has read it again, or another copy of it. That reading's declarations then come first. */
  isSuperseded = false;
  /** Where %include first names it. */
  includedAt: number | undefined;
  /** The macro of its include guard. While that is defined, the file need not be read again. */
  guard: string | undefined;
  legacyLines: Decoded["legacyLines"] = new Map();
  private lineStarts: number[] | undefined;

  constructor(path: string, original: string, base: number) {
    super(original);
    this.path = path;
    this.base = base;
    this.isInterface = looksLikeInterface(path, original);
  }

  override legacyBytes(text: string, offset: number): Uint8Array | undefined {
    const line = this.legacyLines.get(this.place(this.base + offset).line);
    return line && encodeAs(line.codePage, text);
  }

  place(at: number): Required<Place> {
    if (!this.lineStarts) {
      this.lineStarts = [0];
      for (let i = this.original.indexOf("\n"); i >= 0; i = this.original.indexOf("\n", i + 1))
        this.lineStarts.push(i + 1);
    }
    const offset = this.originalOffset(at - this.base);
    const line = countWhile(this.lineStarts, (start) => start <= offset);
    return { path: this.path, line, column: offset - (this.lineStarts[line - 1] ?? 0) + 1 };
  }
}

export class Sources {
  readonly all: Source[] = [];
  private byPath = new Map<string, Source>();
  private next = 0;
  private last: Source | undefined;
  private encoding: string | undefined;

  /** `encoding` is the value of -encoding. */
  constructor(encoding?: string) {
    if (encoding !== undefined && !isEncoding(encoding))
      throw new UsageError(
        `unknown encoding '${encoding}'`,
        "give a name such as latin1, cp1251, gbk, cp949 or shift_jis",
      );
    this.encoding = encoding;
  }

  /** The characters in all of them. */
  get length(): number {
    return this.next;
  }

  /** Adds text that is in no file, such as the -D options. */
  add(path: string, text: string): Source {
    const source = new Source(path, text, this.next);
    this.next += text.length + 1;
    this.all.push(source);
    return source;
  }

  /** Reads a file once, however many paths lead to it. `shownAs` is its name in messages and in the IR. */
  load(path: string, shownAs = path): Source {
    let source = this.byPath.get(path);
    if (source) return source;
    const stats = statSync(path, { throwIfNoEntry: false });
    const real = stats?.isFile() ? realpathSync.native(path) : resolve(path);
    source = this.byPath.get(real);
    if (!source) {
      if (stats && stats.size > LIMITS.fileBytes.most) throw new LimitError(LIMITS.fileBytes, { path });
      const { text, legacyLines } = decodeSource(readBytes(path), this.encoding);
      // A compiler takes a stray zero byte for a space. A binary file has many.
      if (text.slice(0, 4096).split("\0").length > 2)
        throw new InputError("not-text", "this is not a text file", { place: { path } });
      source = Object.assign(this.add(shownAs, text), { legacyLines });
    }
    this.byPath.set(path, source).set(real, source);
    return source;
  }

  /** A second source for a file, with positions and a role of its own. From now on, its path gives that one. */
  again(first: Source): Source {
    const { legacyLines, bundled } = first;
    const source = Object.assign(this.add(first.path, first.original), { legacyLines, bundled });
    for (const [path, each] of this.byPath) if (each === first) this.byPath.set(path, source);
    return source;
  }

  sourceAt(at: number): Source {
    const last = this.last;
    if (last && at >= last.base && at <= last.base + last.original.length) return last;
    this.last = this.all[Math.max(0, countWhile(this.all, ({ base }) => base <= at) - 1)];
    if (!this.last) throw new Error("a position was asked for before any file was read");
    return this.last;
  }

  place(at: number): Required<Place> {
    return this.sourceAt(at).place(at);
  }
}
