// Builds the executables for a quick start: each is a small launcher, one bundle, and V8's compiled code for it.
import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative } from "node:path";
import { build } from "esbuild";
import { root } from "./commands.js";

/**
 * What stands in for the modules that yargs needs only to lay out its own help and to find a package.json in the
 * user's folders, and for protobufjs's 64-bit numbers. quaffi uses none of them, and they are slow to load.
 * yargs expects the search to throw when it fails.
 */
const UNUSED = `
  export default () => undefined;
  export function notStrictEqual(a, b, message) { if (a === b) throw message; }
  export function strictEqual(a, b, message) { if (a !== b) throw message; }`;

/**
 * V8 reaches a #private member more slowly than a plain one until it has optimised the code, which in a short run is
 * most of the time. The type checker has seen to privacy, so each gets a plain name that no other file has.
 * @param {string} path
 */
function withPlainFields(path) {
  const suffix = relative(root, path).replace(/\W/g, "_");
  return readFileSync(path, "utf8").replace(/(?<=[\w?]\.|^ {2}(?:static |get )?)#(\w+)/gm, `$1__${suffix}`);
}

/**
 * A script, unlike a module, can take compiled code, and it has no await at its top.
 * @type {import("esbuild").Plugin}
 */
const asScript = {
  name: "script",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]src[\\/]bin[\\/]/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8")
        .replace(/^#!.*/, "")
        .replace(/^await /gm, "void "),
      loader: "ts",
    }));
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({ contents: withPlainFields(path), loader: "ts" }));
    bundler.onResolve({ filter: /^(cliui|string-width|escalade\/sync|assert)$/ }, ({ path, importer }) =>
      /yargs/.test(importer) ? { path, namespace: "unused" } : undefined,
    );
    bundler.onResolve({ filter: /^long$/ }, ({ path }) => ({ path, namespace: "unused" }));
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: UNUSED }));
  },
};

/**
 * Runs each executable once, so that the code that it saves has the functions that most runs need.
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
    "quaffi-ir": ["dump", "m.ir"],
  };
  const env = { ...process.env, QUAFFI_SAVE_CODE: "1" };
  // The saved code grows with each run. A system header, where there is one, has what the example lacks.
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
    format: "iife",
    write: false,
    banner: {},
    // Assigning a field is quicker than defining it.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    define: { ...options.define, "import.meta.url": "ownUrl" },
    plugins: [asScript, ...(options.plugins ?? [])],
  });
  mkdirSync(join(bin, "bundles"), { recursive: true });
  writeFileSync(join(bin, "package.json"), '{ "type": "commonjs" }\n');
  for (const { path, text } of outputFiles) {
    // The launcher reads Latin-1, which is quickest. Only comments and regular expressions are not ASCII already.
    const ascii = text.replace(
      /[^\0-\x7f]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    // The first line tells the launcher which of Node's modules to load.
    const modules = [...new Set(text.match(/(?<=require\(")node:\w+/g))].join(" ");
    writeFileSync(
      path,
      `// ${modules}\n(function (require, ownUrl, importModule) {${ascii.replace(/\b(await|return) import\(/g, "$1 importModule(")}})`,
    );
    copyFileSync(join(root, "src/build/launcher.cjs"), join(bin, basename(path)));
    chmodSync(join(bin, basename(path)), 0o755);
  }
  compile(bin, names);
}
