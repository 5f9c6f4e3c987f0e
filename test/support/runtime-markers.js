// Shortens generated files for the goldens: text that is copied from a file in backends/ becomes one line.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { root } from "./workspace.js";

/** A word such as QUAFFI_ERRORS may be a placeholder, which a backend fills in with an identifier. */
function patternFor(text) {
  const escaped = text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(escaped.replace(/QUAFFI_[A-Z_]+/g, "\\w+"), "g");
}

const RUNTIME = readdirSync(join(root, "backends"), { recursive: true })
  .filter((path) => /\.(lisp|h)$/.test(path))
  .map((path) => ({ name: basename(path), text: readFileSync(join(root, "backends", path), "utf8").trim() }))
  // The longest goes first, in case it holds another.
  .sort((a, b) => b.text.length - a.text.length)
  .map(({ name, text }) => ({
    pattern: patternFor(text),
    marker: name.endsWith(".h") ? `/* [runtime: ${name}] */` : `;;; [runtime: ${name}]`,
  }));

export const withoutRuntime = (generated) =>
  RUNTIME.reduce((text, { pattern, marker }) => text.replace(pattern, marker), generated);
