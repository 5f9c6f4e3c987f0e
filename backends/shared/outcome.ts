// What a backend bound and what it left out. Each omission gets a warning, and a comment in the output.
import {
  counted,
  type Declaration,
  displayName,
  isUnasked,
  kindOf,
  placeOf,
  type Reason,
  type StageContext,
} from "../../ir/index.ts";
import { comment, type Form } from "./lisp/forms.ts";

/** It goes by the fields, because a backend from outside gets Reasons that another copy of the SDK made. */
export function isReason(value: unknown): value is Reason {
  const { code, help } = (value ?? {}) as Partial<Reason>;
  return code !== undefined && help !== undefined;
}

export class Outcome {
  private context: StageContext;
  private counts = new Map<string, number>();
  private skipped = 0;
  private skippedMacros = 0;

  constructor(context: StageContext) {
    this.context = context;
  }

  bound(decl: Declaration): void {
    const kind = decl.enumerator ? "constant" : decl.aliasOf ? "macro" : kindOf(decl);
    this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
  }

  /** Reports the omission, and gives the comment that stands in the binding's place. */
  skip(decl: Declaration, { code, text, help }: Reason, name = displayName(decl), loss = "is not bound"): Form {
    const { reporter, types } = this.context;
    if (decl.macro || decl.aliasOf) this.skippedMacros++;
    else if (!decl.trial) this.skipped++;
    const sentence = `'${name}' ${loss}: ${text}`;
    const details = { place: placeOf(types.module, decl), help: help || undefined };
    // What nobody asked for is no loss. Include guards and attributes are many, so they are only counted.
    const isListed = !decl.macro || decl.macro.isFunctionLike || decl.macro.body !== null;
    if (code !== "template" && !isUnasked(decl)) reporter.warn(code, sentence, details);
    else if (reporter.policy.verbose && isListed) reporter.note(code, sentence, details);
    return comment(sentence);
  }

  summarise(): void {
    const counts = ["function", "variable", "constant", "record", "enum", "typedef"].map((kind) =>
      counted(this.counts.get(kind) ?? 0, kind),
    );
    this.context.reporter.progress(`bound ${counts.join(", ")}; skipped ${this.skipped}`);
    const macros = this.counts.get("macro") ?? 0;
    if (macros + this.skippedMacros === 0) return;
    const advice = this.skippedMacros ? "; 'quaffi-ir explain' says why" : "";
    this.context.reporter.progress(
      `bound ${counted(macros, "macro")} besides the constants, and left out ${this.skippedMacros}${advice}`,
    );
  }
}
