// Applies a %rename format to a name: "%s" is the old name, and "%(uppercase)s" is that name in capitals.
import { compilePattern, InputError, suggestion } from "../../ir/index.ts";

const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);
const uncapitalised = (text: string) => text.charAt(0).toLowerCase() + text.slice(1);
const camelCase = (name: string) => name.replace(/_*([^_]?)([^_]*)/g, (_, first, rest) => first.toUpperCase() + rest);

/** An underscore goes before each capital that follows a small letter, and before a number that is not last. */
const underCase = (name: string) => name.replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\d.)/g, "_").toLowerCase();

/** Perl's replacement syntax: \1, and \u, \l, \U, \L and \E for case. */
function substitute(replacement: string, match: RegExpExecArray): string {
  let [result, span, once] = ["", "E", ""];
  for (const [piece, escaped] of replacement.matchAll(/\\(.)|[^\\]+/gs)) {
    if (escaped && "ULE".includes(escaped)) span = escaped;
    else if (escaped && "ul".includes(escaped)) once = escaped;
    else {
      let text = escaped && /\d/.test(escaped) ? (match[Number(escaped)] ?? "") : (escaped ?? piece);
      if (span !== "E") text = span === "U" ? text.toUpperCase() : text.toLowerCase();
      if (once && text) [text, once] = [once === "u" ? capitalised(text) : uncapitalised(text), ""];
      result += text;
    }
  }
  return result;
}

function byRegex(name: string, argument: string): string {
  const [, pattern, replacement] = /^\/(.*)\/([^/]*)\/$/s.exec(argument) ?? [];
  if (pattern === undefined || replacement === undefined) {
    throw new InputError("bad-format", `'regex:${argument}' is not of the form regex:/pattern/replacement/`);
  }
  const match = compilePattern(pattern).exec(name);
  // As in SWIG, the replacement stands for the whole name, and not only for the part that matched.
  return match ? substitute(replacement, match) : name;
}

const unbracketed = (argument: string) => argument.replace(/^\[(.*)\]$/s, "$1");

const ENCODERS: Record<string, (name: string, argument: string) => string> = {
  uppercase: (name) => name.toUpperCase(),
  lowercase: (name) => name.toLowerCase(),
  title: (name) => capitalised(name.toLowerCase()),
  firstuppercase: capitalised,
  firstlowercase: uncapitalised,
  camelcase: camelCase,
  lowercamelcase: (name) => uncapitalised(camelCase(name)),
  undercase: underCase,
  schemify: (name) => name.replaceAll("_", "-"),
  strip: (name, prefix) => (name.startsWith(unbracketed(prefix)) ? name.slice(unbracketed(prefix).length) : name),
  rstrip: (name, suffix) =>
    name.endsWith(unbracketed(suffix)) ? name.slice(0, name.length - unbracketed(suffix).length) : name,
  regex: byRegex,
};

const SYNONYMS: Record<string, string> = {
  upper: "uppercase",
  lower: "lowercase",
  ctitle: "camelcase",
  lctitle: "lowercamelcase",
  utitle: "undercase",
};

export function formatName(format: string, name: string): string {
  // A regular expression may itself contain ")s", so after "regex:" the field ends only at "/)s".
  const field = /%s|%\((\w+)(?::((?<=regex:).*?\/|.*?))?\)s/gs;
  return format.replace(field, (_, encoder?: string, argument = "") => {
    if (encoder === undefined) return name;
    const encode = ENCODERS[SYNONYMS[encoder] ?? encoder];
    if (Object.hasOwn(ENCODERS, SYNONYMS[encoder] ?? encoder) && encode) return encode(name, argument);
    const help =
      encoder === "command"
        ? "quaffi runs no commands for an interface file; use regex"
        : suggestion(encoder, Object.keys(ENCODERS));
    throw new InputError("bad-format", `%rename has no encoder '${encoder}'`, { help });
  });
}
