// Errors, warnings and notes. A stage gives them to a Reporter as data, and only an executable prints them.

import type { Location, Module } from "../generated/index.ts";

export interface Place {
  path: string;
  line?: number;
  column?: number;
}

export interface Message {
  severity: "error" | "warning" | "note";
  /** A stable name for the kind of message, which -w takes. */
  code: string;
  text: string;
  place?: Place | undefined;
  help?: string | undefined;
}

export type Details = Pick<Message, "place" | "help">;

const INPUT_ERROR = Symbol.for("quaffi.InputError");

/** Input so bad that the stage cannot go on. Anything else that is thrown is a bug. */
export class InputError extends Error {
  readonly report: Message;

  constructor(code: string, text: string, details: Details = {}) {
    super(text);
    this.report = { severity: "error", code, text, ...details };
    Object.defineProperty(this, INPUT_ERROR, { value: true });
  }
}

/** Use this, not instanceof: a user's pass may load its own copy of the SDK, and so another InputError class. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && INPUT_ERROR in error;
}

/** A bad command line. */
export class UsageError extends InputError {
  constructor(text: string, help?: string) {
    super("usage", text, { help });
  }
}

/** SWIG's numbers for the warnings that have a counterpart here, so that old -w flags keep working. */
const SWIG_NUMBERS: Record<string, string> = {
  "201": "missing-include",
  "204": "warning-directive",
  "205": "error-directive",
  "302": "redefinition",
  "303": "unmatched-extend",
  "322": "redefinition",
  "453": "unmatched-rule",
};

export interface ReportPolicy {
  /** Codes or SWIG numbers of warnings to drop. "all" drops every one. */
  silenced?: readonly string[];
  warningsAreErrors?: boolean;
  /** Whether progress notes are wanted. */
  verbose?: boolean;
  /** Shows what a slow step is doing, in place of what was shown before. The empty text clears it. */
  showStatus?: ((text: string) => void) | undefined;
}

/** Collects the messages of one run, and applies -w and -Werror to them. */
export class Reporter {
  readonly messages: Message[] = [];
  readonly policy: ReportPolicy;
  private silenced = new Set<string>();
  private hasFailed = false;

  constructor(policy: ReportPolicy = {}) {
    this.policy = policy;
    this.silence(policy.silenced ?? []);
  }

  get failed(): boolean {
    return this.hasFailed;
  }

  silence(codes: readonly string[]): void {
    for (const code of codes) this.silenced.add(SWIG_NUMBERS[code] ?? code);
  }

  report(message: Message): void {
    const optional = message.severity !== "error";
    if (optional && (this.silenced.has(message.code) || this.silenced.has("all"))) return;
    const fatal = !optional || (message.severity === "warning" && this.policy.warningsAreErrors === true);
    this.hasFailed ||= fatal;
    this.messages.push(fatal ? { ...message, severity: "error" } : message);
  }

  error(code: string, text: string, details: Details = {}): void {
    this.report({ severity: "error", code, text, ...details });
  }

  warn(code: string, text: string, details: Details = {}): void {
    this.report({ severity: "warning", code, text, ...details });
  }

  note(code: string, text: string, details: Details = {}): void {
    this.report({ severity: "note", code, text, ...details });
  }

  /** Runs a step that may take seconds, and says what it is while a person waits at a terminal. */
  waiting<T>(text: string, step: () => T): T {
    this.policy.showStatus?.(text);
    try {
      return step();
    } finally {
      this.policy.showStatus?.("");
    }
  }

  /** A note that only -v shows. */
  progress(text: string): void {
    if (this.policy.verbose) this.note("", text);
  }
}

/** The file, line and column of a declaration or a directive, for a message. */
export function placeOf(module: Module, { location }: { location: Location | null }): Place | undefined {
  const file = location ? module.files[location.file] : undefined;
  return location && file ? { path: file.path, line: location.line, column: location.column } : undefined;
}
