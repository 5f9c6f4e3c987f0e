// The option -only. The parser records its patterns and the ignore pass applies them, so either stage takes it.
import { UsageError } from "../base/messages.ts";
import { namePattern } from "../base/text.ts";

export const ONLY_OPTIONS = {
  only: { kind: "list", value: "PATTERN", summary: "Bind only what matches PATTERN, and the types that it needs" },
} as const;

/** The test of a name. A pattern is a glob, and one with characters that no glob needs is a regular expression too. */
export function onlyPattern(pattern: string): (name: string) => boolean {
  const glob = namePattern(pattern);
  if (!/[.|[\\(^$+]/.test(pattern) || /(^|::)operator\W*$/.test(pattern)) return (name) => glob.test(name);
  try {
    const expression = new RegExp(`^(?:${pattern})$`);
    return (name) => glob.test(name) || expression.test(name);
  } catch {
    throw new UsageError(`-only '${pattern}' is not a regular expression`, "a glob such as 'png_read_*' will do too");
  }
}
