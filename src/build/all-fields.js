// protobufjs sets only the fields that a message has, so messages of one type come in many shapes, and V8 reads the
// fields of such objects slowly. This rewrites the generated code so that every message has all its fields.
import protobuf from "protobufjs";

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
export function withFixedShapes(code, messages) {
  let text = code;
  for (const message of messages) {
    const fields = message.fieldsArray.map((field) => ({
      name: field.name,
      empty: emptyValue(/** @type {protobuf.Field} */ (field.resolve())),
    }));
    const body = fields.map(({ name, empty }) => `this.${name} = properties?.${name} ?? ${empty};`);
    const original = new RegExp(`(const ${message.name} = function \\(properties\\) \\{)[^]*?\\n {8}\\};`);
    if (!original.test(text)) throw new Error(`the constructor of ${message.name} is not as this script expects`);
    text = text.replace(
      original,
      `$1 ${body.join(" ")} if (properties?.$unknowns) this.$unknowns = properties.$unknowns; };`,
    );
  }
  // Deleting a field would give the message a shape of its own.
  const clearOthers =
    "(names) => function (kept) { for (const name of names) if (name !== kept && this[name] !== null) this[name] = null; }";
  return (
    text
      .replace(/if \(([^\n]+)\)\n\s*(message\.\w+ = value);\n\s*else\n\s*delete message\.\w+;/g, "($1), $2;")
      .replace(/ && \$Object\.hasOwnProperty\.call\(message, "\w+"\)/g, "")
      .replace(/\n *message\._\w+ = "\w+";/g, "")
      .replaceAll("$util.oneOfSetter", "$clearOthers")
      // A message that is being read has no other kind to clear, unless the bytes give it a second.
      .replace(/let end, message(, value)?;/g, "let end, message$1, hasKind = _target;")
      .replace(/message\.kind = "\w+";/g, "if (hasKind) $& hasKind = true;")
      .replace(/\$undefined(?! =(?!=))/g, "undefined")
      .replace(/\$root\.quaffi\.(?=\w+[.(])/g, "quaffi.")
      .replace("// Exported root namespace", `const $clearOthers = ${clearOthers};`)
  );
}
