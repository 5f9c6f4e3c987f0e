// Bundles each executable and the SDK into dist/. One file each keeps start-up short.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { grammar } from "ohm-js";
import { mustRun, root } from "./commands.js";
import { buildExecutables } from "./executables.js";
import { generateSchema } from "./generate.js";

const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const dist = join(root, "dist");

/**
 * Compiles a grammar to its recipe, so that no run pays for parsing the grammar itself.
 * @type {import("esbuild").Plugin}
 */
const ohmRecipes = {
  name: "ohm",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ohm$/ }, ({ path }) => {
      const compiled = /** @type {{toRecipe(): string}} */ (
        /** @type {unknown} */ (grammar(readFileSync(path, "utf8")))
      );
      return { contents: compiled.toRecipe(), loader: "text" };
    });
  },
};

generateSchema();
rmSync(dist, { recursive: true, force: true });
const executables = Object.values(manifest.bin).map((file) => basename(file, ".js"));
/** @type {import("esbuild").BuildOptions} */
const options = {
  absWorkingDir: root,
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20",
  loader: { ".lisp": "text", ".txt": "text", ".h": "text" },
  plugins: [ohmRecipes],
  define: { QUAFFI_VERSION: JSON.stringify(manifest.version) },
  // protobufjs is CommonJS, and asks for Node's own modules through require.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  logLevel: "warning",
};
// The two entry points share one copy of what they have in common.
await build({ ...options, entryPoints: ["src/index.ts", "src/lisp.ts"], splitting: true, outdir: dist });
cpSync(join(root, "src/library"), join(dist, "library"), { recursive: true });
cpSync(join(root, "src/driver/make/quaffi.mk"), join(dist, "quaffi.mk"));
// Node 20 cannot load TypeScript, so the example stages are shipped compiled too. They go on importing "quaffi".
await build({
  absWorkingDir: root,
  entryPoints: ["examples/stages/*.ts"],
  outdir: join(dist, "stages"),
  format: "esm",
});
await buildExecutables(join(dist, "bin"), executables, options);

if (!process.argv.includes("--no-types")) {
  const emit = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
  mustRun(process.execPath, ["node_modules/typescript/bin/tsc", "-p", ".", ...emit]);
  cpSync(join(root, "ir/generated/schema.d.ts"), join(dist, "types/ir/generated/schema.d.ts"));
}
