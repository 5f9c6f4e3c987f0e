// Writes ir/generated: protobufjs's static code for the schema, and its TypeScript types.
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import protobuf from "protobufjs";
import { withAllFields } from "./all-fields.js";
import { mustRun, root } from "./commands.js";
import { mustReplace } from "./replace.js";

const proto = join(root, "ir/quaffi.proto");
const folder = join(root, "ir/generated");

/**
 * STATUS_BOUND becomes Status.BOUND. Only names change, so the wire format does not.
 * @param {string} source
 */
function withoutEnumPrefixes(source) {
  return mustReplace(source, /^enum (\w+) \{[^}]*\}/gm, (block, name) =>
    mustReplace(block, `  ${name.replace(/\B[A-Z]/g, "_$&").toUpperCase()}_`, "  "),
  );
}

/**
 * Takes null out of the type of each field whose comment says "Required.", because the verifier checks that it is set.
 * @param {string} declarations
 * @param {protobuf.Type[]} messages
 */
function withRequiredFields(declarations, messages) {
  // An absent field reads as null, never as undefined.
  let text = mustReplace(declarations, /^( {8}\w+)\?(: \(\S+\|null\);)/gm, "$1$2");
  for (const message of messages) {
    for (const field of message.fieldsArray.filter(({ comment }) => comment?.startsWith("Required."))) {
      const nullable = new RegExp(`(class ${message.name} \\{[^]*?\\n +${field.name}: )\\((\\S+)\\|null\\)`);
      text = mustReplace(text, nullable, "$1$2");
    }
  }
  return text;
}

export function generateSchema() {
  const index = join(folder, "index.ts");
  const inputs = [
    proto,
    ...["generate.js", "all-fields.js", "replace.js"].map((name) => join(root, "src/build", name)),
  ];
  const generated = statSync(index, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (inputs.every((file) => statSync(file).mtimeMs < generated)) return;

  mkdirSync(folder, { recursive: true });
  const source = readFileSync(proto, "utf8");
  const shortened = join(folder, "short.proto");
  writeFileSync(shortened, withoutEnumPrefixes(source));
  mustRun(process.execPath, [
    "node_modules/protobufjs-cli/bin/pbjs",
    ...["--target", "static-module", "--wrap", "esm", "--dts", "--alt-comment", "--root", "quaffi"],
    ...["--force-number", "--force-message"],
    ...["--no-create", "--no-verify", "--no-convert", "--no-delimited", "--no-typeurl", "--no-service"],
    ...["--out", join(folder, "schema.js"), shortened],
  ]);
  rmSync(shortened);

  const schema = /** @type {protobuf.Namespace} */ (
    protobuf.parse(source, { alternateCommentMode: true }).root.lookup("quaffi")
  );
  const messages = schema.nestedArray.filter((item) => item instanceof protobuf.Type);
  writeFileSync(join(folder, "schema.js"), withAllFields(readFileSync(join(folder, "schema.js"), "utf8"), messages));
  let declarations = readFileSync(join(folder, "schema.d.ts"), "utf8");
  // pbjs capitalises the field name "function" where it stands in a string.
  declarations = mustReplace(declarations, '"Function"', '"function"');
  declarations = mustReplace(declarations, /^import Long.*\n/m, "");
  writeFileSync(join(folder, "schema.d.ts"), withRequiredFields(declarations, messages));
  const aliases = schema.nestedArray.map(({ name }) => `export import ${name} = quaffi.${name};\n`);
  writeFileSync(index, `import { quaffi } from "./schema.js";\n${aliases.join("")}`);
}
