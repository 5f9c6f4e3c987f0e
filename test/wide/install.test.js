// quaffi as users get it: a fresh clone, a tarball and a git URL. npm takes the dependencies from its cache if it can.
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { manifest, mustRun, root, Workspace } from "../support/workspace.js";

// What `npm test` exports would point the inner npm at this checkout.
const OUTER = /^(npm_(package|lifecycle|command|config_(local_)?prefix)|INIT_CWD)/;
const env = {
  ...Object.fromEntries(Object.keys(process.env).flatMap((name) => (OUTER.test(name) ? [[name, undefined]] : []))),
  NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
};

const space = new Workspace({ "work/m.h": "struct p { char c; long n; };\nint area(struct p *p);\n" });
const inFolder = (folder, program, ...args) => mustRun(program, args, { cwd: space.path(folder), env });

test.before("commit the working tree to a repository of its own", async () => {
  const { stdout } = await mustRun("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: root,
  });
  for (const file of stdout.split("\0").filter((name) => name && existsSync(join(root, name))))
    cpSync(join(root, file), space.path(`origin/${file}`));
  await inFolder("origin", "git", "init", "-q");
  await inFolder("origin", "git", "add", ".");
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  await inFolder("origin", "git", ...identity, "commit", "-qm", "Snapshot");
});

test.after.always(() => space.remove());

async function expectInstalled(t, binFolder, out) {
  const bin = (name, ...args) => inFolder("work", space.path(`${binFolder}/${name}`), ...args);
  for (const name of Object.keys(manifest.bin)) t.true((await bin(name, "-version")).stdout.includes(manifest.version));
  // This needs the native parser, the grammar and the bundled library.
  await bin("quaffi", "-cffi", "-ltypemaps.i", "-outdir", out, "m.h");
  t.regex(space.read(`work/${out}/m.lisp`), /defcfun \("area"/);
}

test("npm start sets a fresh clone up, and its tarball installs", async (t) => {
  await inFolder(".", "git", "clone", "-q", "origin", "clone");
  await inFolder("clone", "npm", "start");
  t.regex(space.read("clone/examples/shapes/out/shapes.lisp"), /polygon_area/);
  t.is((await inFolder("clone", "git", "status", "--porcelain")).stdout, "");
  await inFolder("work", "npm", "--prefix", "../clone", "start", "--", "-cffi", "-outdir", "started", "m.h");
  t.true(space.has("work/started/m.lisp"));

  await inFolder("clone", "npm", "pack", "--pack-destination", "..");
  space.write({ "project/package.json": "{}" });
  await inFolder("project", "npm", "install", `../${manifest.name}-${manifest.version}.tgz`);
  await expectInstalled(t, "project/node_modules/.bin", "packed");
  const program = 'import { definePass } from "quaffi"; console.log(typeof definePass)';
  t.is((await inFolder("project", process.execPath, "--input-type=module", "-e", program)).stdout, "function\n");
});

test("a git URL installs into a project", async (t) => {
  space.write({ "from-git/package.json": "{}" });
  await inFolder("from-git", "npm", "install", `git+file://${space.path("origin")}`);
  await expectInstalled(t, "from-git/node_modules/.bin", "git");
});

// Without --install-links, npm links the global package to its own temporary clone, and then deletes that.
test("a git URL installs globally", async (t) => {
  await inFolder(
    ".",
    "npm",
    "install",
    "-g",
    "--install-links",
    "--prefix",
    space.path("global"),
    `git+file://${space.path("origin")}`,
  );
  await expectInstalled(t, "global/bin", "global");
});
