// The exception for a declaration or a directive that cannot be read.
import { type Reason, reason } from "../../../ir/index.ts";

/** A declaration that cannot be read. It costs only itself. */
export class Unreadable {
  readonly reason: Reason;
  readonly at: number;

  constructor(text: string, at: number, help = "") {
    this.reason = reason("syntax", text, help);
    this.at = at;
  }
}
