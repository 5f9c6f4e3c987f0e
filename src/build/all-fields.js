// Edits protobufjs's generated code so that every message object has all its fields, in one order.
//
// Left alone, it sets only the fields that are present. V8 reads a field quickly only where all the objects that it
// meets have the same properties in the same order.
import protobuf from "protobufjs";
import { mustReplace } from "./replace.js";

/** Setting one field of a oneof makes the others null. protobufjs's own setter would delete them. */
const CLEAR_OTHERS =
  "(names) => function (kept) { for (const name of names) if (name !== kept && this[name] !== null) this[name] = null; }";

/** @type {[pattern: string | RegExp, replacement: string][]} */
const EDITS = [
  // The decoder stores a default value, where it would delete the field.
  [/if \(([^\n]+)\)\n\s*(message\.\w+ = value);\n\s*else\n\s*delete message\.\w+;/g, "($1), $2;"],
  // Every field is an own property now, so the encoder need not ask.
  [/ && \$Object\.hasOwnProperty\.call\(message, "\w+"\)/g, ""],
  // An optional field is a oneof of one, with no other field to clear.
  [/\n *message\._\w+ = "\w+";/g, ""],
  ["$util.oneOfSetter", "$clearOthers"],
  ["// Exported root namespace", `const $clearOthers = ${CLEAR_OTHERS};`],
  // The decoder clears the other fields of the oneof "kind" only if the bytes set it a second time.
  [/let end, message(, value)?;/g, "let end, message$1, hasKind = _target;"],
  [/message\.kind = "\w+";/g, "if (hasKind) $& hasKind = true;"],
  // These two save a look-up at each use.
  [/\$undefined(?! =(?!=))/g, "undefined"],
  [/\$root\.quaffi\.(?=\w+[.(])/g, "quaffi."],
];

/** @param {protobuf.Field} field */
function emptyValue(field) {
  if (field.repeated) return "[]";
  if (field.partOf || field.resolvedType instanceof protobuf.Type) return "null";
  return field.type === "string" ? '""' : field.type === "bool" ? "false" : "0";
}

/**
 * @param {string} code
 * @param {protobuf.Type[]} messages
 */
export function withAllFields(code, messages) {
  let text = code;
  for (const message of messages) {
    const fields = message.fieldsArray.map((field) => ({
      name: field.name,
      empty: emptyValue(/** @type {protobuf.Field} */ (field.resolve())),
    }));
    const body = fields.map(({ name, empty }) => `this.${name} = properties?.${name} ?? ${empty};`);
    const original = new RegExp(`(const ${message.name} = function \\(properties\\) \\{)[^]*?\\n {8}\\};`);
    text = mustReplace(
      text,
      original,
      `$1 ${body.join(" ")} if (properties?.$unknowns) this.$unknowns = properties.$unknowns; };`,
    );
  }
  for (const [pattern, replacement] of EDITS) text = mustReplace(text, pattern, replacement);
  return text;
}
