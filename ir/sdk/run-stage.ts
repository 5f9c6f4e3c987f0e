// Runs a pass or a backend on a module in memory. The driver and the separate executables both go through this.
import { isAbsolute, join, normalize } from "node:path";
import { InputError, placeOf, type Reporter, UsageError } from "../base/messages.ts";
import { counted } from "../base/text.ts";
import type { Directive, Module } from "../generated/index.ts";
import { declarations } from "../queries/declarations.ts";
import { targetLabel } from "../queries/targets.ts";
import { TypeTable } from "../queries/type-table.ts";
import type { OutputFile } from "./files.ts";
import { keepInputs } from "./inputs.ts";
import type { OptionTable, OptionValues } from "./options.ts";
import type { Backend, Pass, TargetOutput } from "./stage.ts";
import {
  checkCombinable,
  forEachTarget,
  isChoiceFor,
  type TARGET_OPTIONS,
  targetChoice,
  targetsOf,
  withOwnOptions,
} from "./targets.ts";

export const OUTPUT_OPTIONS = {
  outdir: { kind: "string", value: "DIR", summary: "Write the files under DIR" },
  o: { kind: "string", value: "FILE", summary: "Name the glue file if there is one, else the Lisp file" },
  outcurrentdir: { kind: "flag", summary: "Write the files to the current folder, which is the default", hidden: true },
} as const satisfies OptionTable;

export function runPass(pass: Pass, module: Module, options: OptionValues<OptionTable>, reporter: Reporter): void {
  reporter.silence(module.silencedWarnings);
  pass.run(module, { options, reporter, types: new TypeTable(module) });
  module.stages.push(pass.name);
}

function passFor(directive: Directive): string | undefined {
  if (directive.typemap ?? directive.typemapCopy ?? directive.typemapRemoval) return "typemap";
  if (directive.idiom) return "idiomatic";
  return (["rename", "ignore", "feature"] as const).find((kind) => directive[kind]);
}

function warnOfUnappliedDirectives(module: Module, reporter: Reporter): void {
  if (module.only.length && !module.stages.includes("ignore"))
    reporter.warn("pass-not-run", "the ignore pass has not run, so -only has no effect", {
      help: "put quaffi-ignore before this stage",
    });
  for (const pass of ["rename", "ignore", "typemap", "feature", "idiomatic"].filter(
    (name) => !module.stages.includes(name),
  )) {
    const waiting = module.directives.filter((directive) => passFor(directive) === pass);
    if (!waiting[0]) continue;
    reporter.warn(
      "pass-not-run",
      `the ${pass} pass has not run, which leaves ${counted(waiting.length, "directive")} unapplied`,
      {
        place: placeOf(module, waiting[0]),
        help: `${pass === "idiomatic" ? "give -idiomatic, or " : ""}put quaffi-${pass} before this stage`,
      },
    );
  }
}

function warnOfDroppedWrappers(backend: Backend, module: Module, reporter: Reporter): void {
  const { length } = declarations(module).filter((decl) => decl.function?.lispWrappers.length);
  if (length === 0) return;
  const text = `the ${backend.name} backend drops the Lisp that a pass put around ${counted(length, "call")}`;
  reporter.warn("wrapper-dropped", text, { help: "the built-in backends keep it" });
}

function runForTarget(
  backend: Backend,
  module: Module,
  options: OptionValues<OptionTable>,
  reporter: Reporter,
): TargetOutput {
  reporter.silence(module.silencedWarnings);
  // -o is easily taken for the name of the glue's library.
  if (Array.isArray(options.library)) keepInputs(options.library.filter((name) => /[./]/.test(name)));
  warnOfUnappliedDirectives(module, reporter);
  const files = backend.run(module, { options, reporter, types: new TypeTable(module) });
  if (!backend.wrapsCalls && files.some(({ role, name }) => role === "main" || /\.(lisp|lsp|cl)$/.test(name)))
    warnOfDroppedWrappers(backend, module, reporter);
  return { module, files };
}

/** Runs a backend on a module, or on one for each target, and says where each of its files belongs. */
export function runBackend(
  backend: Backend,
  input: Module | readonly Module[],
  options: OptionValues<OptionTable>,
  reporter: Reporter,
): OutputFile[] {
  const modules = [input].flat();
  if (modules.length > 1 && !backend.combine)
    throw new UsageError(`the backend '${backend.name}' takes only one target`, "run it once for each");
  checkCombinable(modules);
  // A backend that cannot combine may have an option of its own that is called -target.
  const choices = backend.combine ? targetsOf(options as OptionValues<typeof TARGET_OPTIONS>).map(targetChoice) : [];
  const outputs = forEachTarget(
    modules,
    ({ target }) => targetLabel(target),
    reporter,
    (module, own) => {
      const choice = choices.find((each) => isChoiceFor(each, module));
      return runForTarget(backend, module, choice ? withOwnOptions(options, choice) : options, own);
    },
  );
  const files = backend.combine?.(outputs) ?? outputs[0]?.files ?? [];
  const { o, outdir = "." } = options as OptionValues<typeof OUTPUT_OPTIONS>;
  const named = files.find((file) => file.role === "glue") ?? files.find((file) => file.role === "main") ?? files[0];
  return files.map((file) => {
    if (isAbsolute(file.name) || normalize(file.name).split(/[\\/]/).includes("..") || file.name.includes("\0")) {
      throw new InputError("bad-output-name", `the output '${file.name}' would be outside the output folder`);
    }
    return { path: o && file === named ? o : join(outdir, file.name), contents: file.contents };
  });
}
