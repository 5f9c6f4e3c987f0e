// The questions that the reader has for the compiler, and the answers so far.
//
// Where the reader does not know, it notes a question and goes on with a fallback. Afterwards the questions that the
// bindings depend on go to the compiler together, and the input is read again with the answers.
import { cached, type Declaration, type Type } from "../../../ir/index.ts";

/** C++ declarations that are valid after the headers, and that define `answer` as a quaffi_list. See questions.ts. */
export type Question = string;

/** The items of that list, as the compiler spells them. */
export type Answer = readonly string[];

export enum Need {
  /** The answer confirms a likely guess, or settles a detail. It never causes a second run of the compiler. */
  Useful = 1,
  /** A binding is missing or may be wrong without the answer. */
  Needed = 2,
}

/**
 * What has to be part of the bound interface for a question to be asked: a declaration, or the text of an unknown type,
 * an array length or a template argument. A Need stands for a question that is asked in any case.
 */
export type Subject = Declaration | string | Need;

/** What lasts from one reading to the next. */
export class Answers {
  /** Null for a question that the compiler rejected. */
  readonly known = new Map<Question, Answer | null>();
  /** False when nothing more can be asked. */
  isOpen: boolean;

  constructor(isOpen: boolean) {
    this.isOpen = isOpen;
  }
}

/** The questions of one reading. */
export class Inquiry {
  /** Goes up whenever the reader meets what it cannot follow, so a caller can tell whether a result rests on that. */
  doubts = 0;
  /** The types that a declaration was written with and that it does not keep, such as an enum's base that is no integer. */
  readonly lostTypes = new Map<Declaration, Type>();
  private answers: Answers;
  private waiting = new Map<Subject, Set<Question>>();

  constructor(answers: Answers) {
    this.answers = answers;
  }

  get isOpen(): boolean {
    return this.answers.isOpen;
  }

  /** False when there are no answers and will be none, as in C. A caller can then save itself the wording. */
  get isInUse(): boolean {
    return this.isOpen || this.answers.known.size > 0;
  }

  get hasQuestions(): boolean {
    return this.waiting.size > 0;
  }

  /** Whether the question has no answer yet, and may still get one. */
  awaits(question: Question): boolean {
    return this.isOpen && !this.answers.known.has(question);
  }

  /** The answer, if there is one by now. If not, the question is noted. */
  ask(question: Question, about: Subject): Answer | undefined {
    if (this.awaits(question)) cached(this.waiting, about, () => new Set()).add(question);
    return this.answers.known.get(question) ?? undefined;
  }

  questionsAbout(subject: Subject): ReadonlySet<Question> | undefined {
    return this.waiting.get(subject);
  }

  /** Reads another declaration on the way, whose doubts are its own. */
  apart(read: () => void): void {
    const { doubts } = this;
    read();
    this.doubts = doubts;
  }
}
