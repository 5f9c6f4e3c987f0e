// A scratch folder in which a test writes files and runs the real executables, compilers and Lisps.
import { spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** For what is slow to make and serves many runs. */
export function cacheFolder() {
  const folder = join(root, "node_modules/.cache/quaffi");
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** The first only slows the start. The others would change what a run does. */
const UNSET = ["NODE_EXTRA_CA_CERTS", "SWIG_FEATURES", "CC", "CXX", "QUAFFI_DEBUG"];
const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !UNSET.includes(name)));

/** Runs a program, or one of quaffi's executables by name. The result has status, stdout, stderr and bytes. */
export function run(program, args = [], { cwd, input, env } = {}) {
  const own = manifest.bin[program];
  const [command, all] = own ? [process.execPath, [join(root, own), ...args]] : [program, args];
  return new Promise((resolve, reject) => {
    const child = spawn(command, all, { cwd, env: { ...inherited, LC_ALL: "C.UTF-8", ...env } });
    const [out, err] = [[], []];
    child.stdout.on("data", (chunk) => out.push(chunk));
    child.stderr.on("data", (chunk) => err.push(chunk));
    child.stdin.on("error", () => {});
    child.stdin.end(input);
    child.on("error", reject);
    child.on("close", (status) => {
      const bytes = Buffer.concat(out);
      resolve({ status, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() });
    });
  });
}

/** As run, but a failure is an exception that shows the output. */
export async function mustRun(program, args = [], options = {}) {
  const result = await run(program, args, options);
  if (result.status === 0) return result;
  throw new Error(
    `${program} ${args.join(" ")} ended with ${result.status}:\n${result.stderr}${result.stdout.slice(-3000)}`,
  );
}

export class Workspace {
  constructor(files = {}) {
    this.dir = mkdtempSync(join(tmpdir(), "quaffi-test-"));
    this.write(files);
  }

  path(name) {
    return join(this.dir, name);
  }

  write(files) {
    for (const [name, contents] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), contents);
    }
  }

  read(name) {
    return readFileSync(this.path(name), "utf8");
  }

  has(name) {
    return existsSync(this.path(name));
  }

  run(program, args, options) {
    return run(program, args, { cwd: this.dir, ...options });
  }

  mustRun(program, args, options) {
    return mustRun(program, args, { cwd: this.dir, ...options });
  }

  /** Runs the driver, which has to succeed. */
  quaffi(...args) {
    return this.mustRun("quaffi", args);
  }

  /** Compiles C or C++ into libtest.so, which the Lisp helpers load. Any warning is an error. */
  buildLibrary(...args) {
    const compiler = args.some((arg) => /\.(cxx|cpp)$/.test(arg)) ? ["g++", "-std=c++17"] : ["gcc"];
    const flags = ["-shared", "-fPIC", "-Wall", "-Wextra", "-Werror", "-I.", "-o", "libtest.so"];
    return this.mustRun(compiler[0], [...compiler.slice(1), ...flags, ...args]);
  }

  remove() {
    rmSync(this.dir, { recursive: true, force: true });
  }
}

/** A workspace that goes away with the test. */
export function workspace(t, files) {
  const created = new Workspace(files);
  t.teardown(() => created.remove());
  return created;
}
