// Shortens a long list of messages. A large library gives one warning a thousand times, which would bury the others.
import { groupBy } from "../base/collections.ts";
import type { Message } from "../base/messages.ts";

/** A code with up to this many messages is shown whole, because a count would save little. */
const MOST_SHOWN_WHOLE = 10;
const SHOWN_BEFORE_COUNT = 5;

/** The messages with only the first few warnings or notes of each code, and then a count of the rest. Errors all stay. */
export function withRepeatsCounted(messages: readonly Message[]): Message[] {
  const optional = messages.filter(({ severity }) => severity !== "error");
  const hidden = new Set<Message>();
  const counts: Message[] = [];
  for (const [code, group] of groupBy(optional, (message) => message.code)) {
    if (group.length <= MOST_SHOWN_WHOLE) continue;
    const rest = group.slice(SHOWN_BEFORE_COUNT);
    for (const message of rest) hidden.add(message);
    const kind = rest.some(({ severity }) => severity === "warning") ? "warnings" : "notes";
    counts.push({
      severity: "note",
      code,
      text: `${rest.length} more ${kind} of this kind are not shown`,
      help: `-v shows them all, and -w${code} turns them off`,
    });
  }
  return [...messages.filter((message) => !hidden.has(message)), ...counts];
}
