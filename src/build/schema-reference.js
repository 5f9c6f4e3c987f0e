// Writes docs/schema.md from the comments in the .proto.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import protobuf from "protobufjs";
import { root } from "./commands.js";

/** @param {string | null | undefined} comment */
const prose = (comment) => (comment ?? "").replace(/\s+/g, " ").replace(/[\\*<|$[]/g, "\\$&");

/**
 * Aligned as the formatter would align it, so that formatting leaves the page as it is.
 * @param {string[]} headings
 * @param {string[][]} rows
 */
function table(headings, rows) {
  const widths = headings.map((heading, i) => Math.max(heading.length, ...rows.map((row) => row[i]?.length ?? 0)));
  return [headings, widths.map((width) => "-".repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join(" | ")} |`)
    .join("\n");
}

/** @param {protobuf.Field} field */
function fieldRow({ name, id, type, repeated, resolvedType, comment, partOf, options }) {
  const isOptional = options?.proto3_optional;
  const label = repeated ? "repeated " : isOptional ? "optional " : partOf ? `one of \`${partOf.name}\`: ` : "";
  return [`\`${name}\``, `${id}`, label + (resolvedType ? `[${type}](#${type.toLowerCase()})` : type), prose(comment)];
}

/** @param {protobuf.ReflectionObject} item */
function blocksOf(item) {
  if (item instanceof protobuf.Enum) {
    const rows = Object.entries(item.values).map(([name, id]) => [`\`${name}\``, `${id}`, prose(item.comments[name])]);
    return [table(["Value", "Number", "Meaning"], rows)];
  }
  const { fieldsArray, oneofsArray } = /** @type {protobuf.Type} */ (item);
  return [
    table(["Field", "Number", "Type", "Meaning"], fieldsArray.map(fieldRow)),
    ...oneofsArray.flatMap(({ name, comment }) => (comment ? [`\`${name}\`: ${prose(comment)}`] : [])),
  ];
}

export function schemaReference() {
  const source = readFileSync(join(root, "ir/quaffi.proto"), "utf8");
  const parsed = protobuf.parse(source, { alternateCommentMode: true, keepCase: true }).root.resolveAll();
  const schema = /** @type {protobuf.Namespace} */ (parsed.lookup("quaffi"));
  const opening = source.slice(0, source.indexOf("\nsyntax")).replace(/^\/\/ ?/gm, "");
  const blocks = [
    "# Schema reference",
    "`node src/build/schema-reference.js` writes this page from `ir/quaffi.proto`. [ir.md](ir.md) is the introduction.",
    opening,
    ...schema.nestedArray.flatMap((item) => [`## ${item.name}`, prose(item.comment), ...blocksOf(item)]),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

if (process.argv[1]?.endsWith("schema-reference.js")) writeFileSync(join(root, "docs/schema.md"), schemaReference());
