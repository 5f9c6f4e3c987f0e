// Builds the executables for a quick start: each is a small launcher, one bundle, and V8's compiled code for it.
import { isAscii } from "node:buffer";
import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { root } from "./commands.js";
import { quickStart } from "./quick-start.js";
import { mustReplace } from "./replace.js";

const NOT_ASCII = /[^\0-\x7f]/g;

/**
 * The launcher reads a bundle as Latin-1, which is quickest. esbuild escapes other characters in strings and names,
 * and this does so in comments and regular expressions, if a bundle has any there.
 * @param {string} code
 */
function asAscii(code) {
  if (isAscii(Buffer.from(code))) return code;
  return mustReplace(code, NOT_ASCII, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/**
 * Runs each executable on sample input. V8 compiles a function when it is first called, and the launcher saves the result.
 * @param {string} bin
 * @param {string[]} names
 */
function compile(bin, names) {
  const folder = mkdtempSync(join(tmpdir(), "quaffi-"));
  const input = join(root, "examples/shapes/shapes.i");
  /** @type {Record<string, string[]>} */
  const runs = {
    "quaffi-parse": ["-cffi", input, "-o", "m.ir"],
    quaffi: ["-cffi", input],
    "quaffi-swig": ["-cffi", "-outcurrentdir", input],
    "quaffi-ir": ["dump", "m.ir"],
  };
  const env = { ...process.env, QUAFFI_SAVE_CODE: "1" };
  // Each run adds to the saved code. A system header, if there is one, reaches functions that the example does not.
  for (const name of ["quaffi", "quaffi-parse"]) {
    spawnSync(process.execPath, [join(bin, `${name}.js`), "-cffi", "-includeall", "signal.h"], {
      cwd: folder,
      env,
      stdio: "ignore",
    });
  }
  for (const name of new Set([...Object.keys(runs), ...names])) {
    spawnSync(process.execPath, [join(bin, `${name}.js`), ...(runs[name] ?? ["m.ir"])], {
      cwd: folder,
      env,
      stdio: "ignore",
    });
  }
  rmSync(folder, { recursive: true });
}

/**
 * @param {string} bin
 * @param {string[]} names
 * @param {import("esbuild").BuildOptions} options
 */
export async function buildExecutables(bin, names, options) {
  const { outputFiles = [] } = await build({
    ...options,
    entryPoints: names.map((name) => `src/bin/${name}.ts`),
    outdir: join(bin, "bundles"),
    // V8 can save the compiled code of a script, and not of a module. So src/bin has no await at the top level.
    format: "iife",
    write: false,
    banner: {},
    // Class fields become assignments in the constructor, which V8 runs more quickly than field definitions.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    define: {
      ...options.define,
      "import.meta.url": "ownUrl",
      // yargs reads this as it loads, which makes Node set up standard output. The help gets the width by destructuring.
      "process.stdout.columns": "undefined",
    },
    plugins: [quickStart, ...(options.plugins ?? [])],
  });
  mkdirSync(join(bin, "bundles"), { recursive: true });
  writeFileSync(join(bin, "package.json"), '{ "type": "commonjs" }\n');
  for (const { path, text } of outputFiles) {
    // The first line tells the launcher which of Node's modules to load.
    const modules = [...new Set(text.match(/(?<=require\(")node:\w+/g))].join(" ");
    writeFileSync(path, `// ${modules}\n(function (require, ownUrl, importModule) {${asAscii(text)}})`);
    copyFileSync(join(root, "src/build/launcher.cjs"), join(bin, basename(path)));
    chmodSync(join(bin, basename(path)), 0o755);
  }
  compile(bin, names);
}
