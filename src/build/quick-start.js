// An esbuild plugin that keeps the executables from loading, at every start, what their dependencies seldom or never use.
import { dirname } from "node:path";

/** Only -help needs these. They are bundled, and are loaded when yargs first calls them. */
const LAZY = /^(cliui|string-width)$/;

/** What is bundled in place of modules that yargs and protobufjs load, and offer no way to turn off. */
const SUBSTITUTES = {
  // yargs searches the user's folders for a package.json, for a version that quaffi does not take from there.
  "escalade/sync": "export default () => undefined;",
  // yargs needs two checks from Node's assert, which is slow to load.
  assert: `
    export function notStrictEqual(a, b, message) { if (a === b) throw message; }
    export function strictEqual(a, b, message) { if (a !== b) throw message; }`,
  // ir/wire.ts makes protobufjs use plain numbers for 64-bit fields.
  long: "export default () => undefined;",
};

/** @type {import("esbuild").Plugin} */
export const quickStart = {
  name: "quick-start",
  setup(bundler) {
    const isFromYargs = (/** @type {string} */ importer) => /node_modules[\\/]yargs[\\/]/.test(importer);
    bundler.onResolve({ filter: LAZY, namespace: "file" }, ({ path, importer }) =>
      isFromYargs(importer) ? { path, namespace: "lazy", pluginData: dirname(importer) } : undefined,
    );
    // esbuild runs a module that is reached by require() at that call, and not at the start.
    bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path, pluginData }) => ({
      contents: `export default (...args) => require("${path}").default(...args);`,
      resolveDir: pluginData,
    }));
    bundler.onResolve({ filter: /^(escalade\/sync|assert|long)$/ }, ({ path, importer }) =>
      path === "long" || isFromYargs(importer) ? { path, namespace: "substitute" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "substitute" }, ({ path }) => ({
      contents: SUBSTITUTES[/** @type {keyof typeof SUBSTITUTES} */ (path)],
    }));
  },
};
