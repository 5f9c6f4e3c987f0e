// Runs a folder of test/cases: quaffi, then the compilers, then the checks in Lisp. See docs/testing.md.
import { readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { buildInstalledLibraries, buildTestLibrary, isSource } from "./case-libraries.js";
import { DIALECTS } from "./dialects.js";
import { filesIn, linesOf, wordsOf } from "./folders.js";
import { evaluate } from "./lisp.js";
import { machineNamed } from "./machines.js";
import { root, Workspace } from "./workspace.js";

const caseFolder = (name = "") => join(root, "test/cases", name);

export const caseNames = () => readdirSync(caseFolder()).sort();

export const caseFiles = (name) => filesIn(caseFolder(name));

/** The options of `evaluate` for each backend. */
const LISPS = {
  "-cffi": {},
  "-clisp": DIALECTS.CLISP.options,
  "-uffi": DIALECTS.UFFI.options,
  "-allegrocl": DIALECTS["the Allegro stand-in"].options,
};

/** A line of `flags`: settings such as lisp=ecl, and then the arguments of one command, or of several joined by &&. */
function parseRun(line) {
  const words = wordsOf(line);
  const settings = {};
  while (/^(lisp|system|loads|load|machine)=/.test(words[0])) {
    const [name, value] = words.shift().split("=");
    settings[name] = value;
  }
  const commands = [[]];
  for (const word of words) {
    if (word === "&&") commands.push([]);
    else commands.at(-1).push(word);
  }
  const flags = words.filter((word) => word.startsWith("-"));
  // A file such as test-clisp.lisp or warnings-cwrap is for the runs that have its tag.
  const tags = new Set([...flags.map((flag) => flag.slice(1)), settings.lisp, settings.system].filter(Boolean));
  return { line, settings, commands, flags, tags: [...tags] };
}

const checkFilesOf = (run) => ["test.lisp", ...run.tags.map((tag) => `test-${tag}.lisp`)];
const warningFilesOf = (run) => [...run.tags.map((tag) => `warnings-${tag}`), "warnings"];

/** Whether the text has the pattern in it, where "..." stands for anything. */
function mentions(text, pattern) {
  const parts = pattern.split("...").map((part) => part.replace(/[^\w\s]/g, (sign) => `\\${sign}`));
  return new RegExp(parts.join(".*"), "s").test(text);
}

/** Each expected line has to match one message, and each message but a note one line. */
function compareMessages(stderr, expected) {
  const messages = stderr.split(/^(?=\S)/m).filter((message) => message.trim());
  const missing = expected.filter((pattern) => {
    const found = messages.findIndex((message) => mentions(message, pattern));
    if (found >= 0) messages.splice(found, 1);
    return found < 0;
  });
  return [
    ...missing.map((pattern) => `quaffi did not say: ${pattern}`),
    ...messages
      .filter((message) => !/^\S+ note: /.test(message))
      .map((message) => `quaffi said what the file 'warnings' does not list:\n${message.trimEnd()}`),
  ];
}

/** Gives quaffi's messages, and the files that it wrote, with m.lisp ahead of m-clos.lisp. */
async function generate(space, commands, env) {
  const list = () => readdirSync(space.dir, { recursive: true });
  const written = [];
  let stderr = "";
  for (const command of commands) {
    const before = new Set(list());
    // Without -v, a long run of warnings would only be counted.
    stderr += (await space.mustRun("quaffi", ["-v", ...command], { env })).stderr;
    const added = list().filter((path) => !before.has(path));
    written.push(...added.sort((a, b) => a.length - b.length));
  }
  return { stderr, written };
}

function lispOptions({ flags, settings }) {
  const backend = flags.find((flag) => flag in LISPS);
  return {
    ...LISPS[backend],
    ...(settings.lisp && { lisp: settings.lisp }),
    machine: settings.machine,
    asSource: settings.load === "source",
    ...(settings.system && { systems: [settings.system] }),
  };
}

async function runOnce(space, files, run) {
  const paths = Object.keys(files);
  const searched = (name) => [space.dir, process.env[name]].filter(Boolean).join(delimiter);
  const env = { LIBRARY_PATH: searched("LIBRARY_PATH"), LD_LIBRARY_PATH: searched("LD_LIBRARY_PATH") };
  const machine = await machineNamed(run.settings.machine);
  const compiling = {
    machine,
    standard: run.flags.find((flag) => flag.startsWith("-std=")),
    cflags: linesOf(files.cflags).flatMap(wordsOf),
  };

  const installed = await buildInstalledLibraries(space, paths, compiling);
  const crossFlags = machine.triple ? ["-cc", run.flags.includes("-c++") ? machine.gxx : machine.gcc] : [];
  const commands = run.commands.map((command) => [...crossFlags, ...command]);
  const { stderr, written } = await generate(space, commands, env);
  const sources = paths.filter((path) => !path.includes("/") && isSource(path));
  await buildTestLibrary(space, { sources, glue: written.filter(isSource), installed }, compiling);

  const options = lispOptions(run);
  const bindings = written.filter((path) => /\.(lisp|cl)$/.test(path));
  const checkFiles = checkFilesOf(run).filter((path) => path in files);
  const { warnings, values } = await evaluate(space, {
    ...options,
    env,
    preload: [...(options.preload ?? []), join(root, "test/support/checks.lisp")],
    files: Array.from({ length: Number(run.settings.loads ?? 1) }, () => bindings).flat(),
    forms: [`(test-checks:run-files "failures.txt" ${checkFiles.map((path) => `"${path}"`).join(" ")})`],
  });

  const checks = Number(values[0]);
  const allowed = linesOf(files["allowed-lisp-warnings"]);
  const failures = [
    ...compareMessages(stderr, linesOf(files[warningFilesOf(run).find((path) => path in files)])),
    ...warnings.filter((text) => !allowed.some((each) => mentions(text, each))).map((text) => `Lisp warned: ${text}`),
    ...(space.has("failures.txt") ? space.read("failures.txt").split("\x1e").filter(Boolean) : []),
    ...(checks > 0 ? [] : [checks === 0 ? "no check ran" : `the checks did not finish: ${values[0]}`]),
  ];
  return { failures, checks: checks || 0 };
}

/** Does every run of a case, given as its files. Gives what failed, and how many checks ran in Lisp. */
export async function runFiles(files) {
  const runs = linesOf(files.flags).map(parseRun);
  const used = runs.flatMap((run) => [...checkFilesOf(run), ...warningFilesOf(run)]);
  const unused = Object.keys(files).filter((path) => /^(test|warnings)-/.test(path) && !used.includes(path));
  const failures = unused.map((path) => `no line of 'flags' has the tag of ${path}`);
  if (runs.length === 0) failures.push("the file 'flags' is missing or empty");
  let checks = 0;
  for (const run of runs) {
    const space = new Workspace(files);
    const result = await runOnce(space, files, run).catch((error) => ({ failures: [error.message], checks: 0 }));
    checks += result.checks;
    if (result.failures.length > 0) failures.push(`With ${run.line}`, ...result.failures);
    if (process.env.QUAFFI_KEEP) console.log(`${run.line}: kept in ${space.dir}`);
    else space.remove();
  }
  return { failures, checks };
}

export const runCase = (name) => runFiles(caseFiles(name));

/** Does the first run of a case, or the first that has the flag `using`, with settings such as "machine=aarch64". */
export function runCaseWith(name, settings, using = "-cffi") {
  const files = caseFiles(name);
  const line = linesOf(files.flags).find((each) => wordsOf(each).includes(using));
  // cffi-libffi does not build everywhere, and the bindings need only the library that it loads.
  const libffi = line.includes("system=cffi-libffi") ? "-library libffi.so.8" : "";
  const run = parseRun(`${settings} ${libffi} ${line.replace(/^(\w+=\S+ )*/, "")}`);
  const space = new Workspace(files);
  return runOnce(space, files, run).finally(() => space.remove());
}
