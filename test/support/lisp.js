// Runs generated bindings in a real Lisp.
import { createHash } from "node:crypto";
import { existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import { JNA } from "../../src/build/system-packages.js";
import { machineNamed } from "./machines.js";
import { cacheFolder, mustRun, root } from "./workspace.js";

const session = join(root, "test/support/session.lisp");
const images = new Map();

/** An SBCL image with the systems loaded. It starts many times faster than ASDF loads them. */
async function buildImage(systems, machine) {
  const [sbcl, ...words] = (await machineNamed(machine)).command ?? ["sbcl"];
  const { stdout: version } = await mustRun(sbcl, [...words, "--version"]);
  const key = createHash("sha1").update(`${version}${systems}${machine ?? ""}`);
  const image = join(cacheFolder(), `${key.digest("hex")}.core`);
  if (existsSync(image)) return image;
  const partial = `${image}.${crypto.randomUUID()}`;
  const loads = systems.map((system) => `(asdf:load-system "${system}")`).join(" ");
  const input = `(require :asdf) ${loads} (save-lisp-and-die ${quoted(partial)})`;
  await mustRun(sbcl, [...words, "--script"], { input });
  renameSync(partial, image);
  return image;
}

export function imageWith(systems, machine) {
  const key = `${systems} ${machine}`;
  if (!images.has(key)) images.set(key, buildImage(systems, machine));
  return images.get(key);
}

const quoted = (text) => `"${text.replace(/["\\]/g, "\\$&")}"`;

/**
 * Compiles and loads `files` in a package that uses CL, then evaluates each form. Gives the warnings, and the values
 * as Lisp prints them in lower case: "1; 2" for two values, and "error: ..." for an error.
 * `preload` is loaded first, as source, and with `asSource` so are the files. `machine` names another processor.
 */
export async function evaluate(space, { files, forms = [], systems = ["cffi"], preload = [], env, ...given }) {
  // QUAFFI_LISP=ecl runs on ECL every test that does not need a certain Lisp.
  const { machine, asSource } = given;
  const { lisp = given.lisp ?? process.env.QUAFFI_LISP ?? "sbcl", command = [lisp] } = await machineNamed(machine);
  const libraries = space.has("libtest.so") ? ["libtest.so"] : [];
  const job = {
    systems: lisp === "sbcl" ? [] : systems,
    libraries,
    preload,
    [asSource ? "sources" : "files"]: files,
    forms,
  };
  space.write({
    "job.lisp": `(${Object.entries(job)
      .map(([key, items]) => `:${key} (${items.map(quoted).join(" ")})`)
      .join("\n")})`,
  });
  const commands = {
    sbcl: async () => ["--core", await imageWith(systems, machine), "--script", session],
    ecl: () => ["--norc", "--shell", session],
    clisp: () => ["-q", "-norc", "-E", "utf-8", "-on-error", "exit", session],
    abcl: () => ["--noinform", "--noinit", "--batch", "--load", session],
  };
  await space.mustRun(command[0], [...command.slice(1), ...(await commands[lisp]())], {
    env: { ...env, ...(lisp === "abcl" && { CLASSPATH: JNA }) },
  });
  const records = space.read("results.txt").split("\x1e");
  const ofKind = (kind) =>
    records.filter((record) => record.startsWith(kind)).map((record) => record.slice(kind.length + 1));
  return { warnings: ofKind("warning"), values: ofKind("value") };
}

/**
 * Asserts that the files load with no warning, and that each form gives its value. An expectation is the printed
 * value, or a regular expression for it. `options` is a list of files, or the options of `evaluate` and
 * `allowedWarnings`, a regular expression.
 */
export async function expectLisp(t, space, options, expectations) {
  const forms = Object.keys(expectations);
  const { warnings, values } = await evaluate(space, {
    ...(Array.isArray(options) ? { files: options } : options),
    forms,
  });
  t.deepEqual(
    warnings.filter((warning) => !options.allowedWarnings?.test(warning)),
    [],
  );
  const differences = forms
    .map((form, i) => ({ form, expected: expectations[form], actual: values[i] }))
    .filter(({ expected, actual }) => !(expected instanceof RegExp ? expected.test(actual) : expected === actual));
  t.deepEqual(differences, []);
}

/** A form for SBCL that loads a system from a folder of the workspace, and gives the warnings. It builds in cache/. */
export const loadSystem = (folder, name) => `(let ((warnings '()) (*standard-output* (make-broadcast-stream)))
  (asdf:initialize-output-translations
    \`(:output-translations (,(uiop:wilden (uiop:getcwd)) ,(uiop:wilden (merge-pathnames "cache/"  (uiop:getcwd)))) :inherit-configuration))
  (push (truename "${folder}/") asdf:*central-registry*)
  (handler-bind ((warning (lambda (w) (unless (typep w sb-ext:*muffled-warnings*) (push (princ-to-string w) warnings)))))
    (asdf:load-system :${name}))
  warnings)`;

/** Evaluates the forms in SBCL, and saves the executable app/app, which calls MAIN, with its libraries beside it. */
export async function saveExecutable(space, forms) {
  const saving = `(quaffi:copy-libraries "app") (setf uiop:*image-entry-point* 'main) (uiop:dump-image "app/app" :executable t)`;
  space.write({ "save.lisp": [...forms, saving].join("\n") });
  return (await space.mustRun("sbcl", ["--core", await imageWith(["cffi"]), "--script", "save.lisp"])).stdout;
}
