// Makes one set of files from what a backend wrote for each target, and has the Lisp check where it is loaded.
import { type GeneratedFile, groupBy, InputError, type Module, type TargetOutput } from "../../../ir/index.ts";
import { column, type Form, lisp, raw, string, symbol } from "../lisp/forms.ts";
import { printForms, setStyle } from "../lisp/printer.ts";
import { always } from "../package-forms.ts";
import { hiddenFromScripts, isSwigCompat } from "../swig-compat.ts";
import { mergeGlue } from "./merge-glue.ts";
import { mergeLisp } from "./merge-lisp.ts";
import PLATFORM from "./platform.lisp";

/** Lisps do not agree on their *features*, so the bindings work out the platform and add a feature of their own. */
const targetFeature = ({ name, target }: Module, prefix = "") => symbol(`${name}/${target.name}`, prefix);

const printed = (...forms: Form[]) => printForms(forms).trimEnd();

/** The forms that tie a file to its targets. */
class Guard {
  /** Whether the user chose the targets, which makes any other platform an error and not a warning. */
  readonly isStrict: boolean;
  private module: Form;
  private targets: Form;
  private isSeveral: boolean;

  constructor(modules: Module[]) {
    this.isSeveral = modules.length > 1;
    this.isStrict = this.isSeveral || modules.some(({ target }) => target.givenName);
    this.module = string(modules[0]?.name ?? "");
    const entries = modules.map(
      (each) => lisp`(${string(each.target.name)} ${this.isSeveral && targetFeature(each, ":")})`,
    );
    this.targets = lisp`'${column(entries)}`;
  }

  /** A warning waits until the file is loaded, because ASDF takes one from the compiler for a failure. */
  check(): Form {
    // A program may read a plain file's forms and evaluate none, and then there is no package QUAFFI.
    const check = lisp`(cl:find-symbol "CHECK-TARGET" "QUAFFI")`;
    if (!this.isStrict) return lisp`(cl:funcall ${check} :warn ${this.module} ${this.targets})`;
    // A compiled file has the forms of one target only, and some Lisps can load it on any platform.
    const compiledOn = this.isSeveral && lisp`#.(quaffi::this-platform)`;
    return always(lisp`(cl:funcall ${check} :error ${this.module} ${this.targets} ${compiledOn})`);
  }

  selection(): Form {
    return always(lisp`(quaffi::select-target ${this.targets})`);
  }

  /** The system checks before it loads a library or compiles the glue, either of which would fail less clearly. */
  systemCheck(system: string): Form {
    return lisp`(cl:defmethod ${raw("asdf:perform :before")}
      ((operation asdf:prepare-op) (system (cl:eql (asdf:find-system ${string(system)}))))
      (quaffi::check-target :error ${this.module} ${this.targets}))`;
  }
}

/** One file as each target has it. The text is empty for a target that does not write the file. */
type Variants = { module: Module; text: string }[];

function lispFile({ name, role }: GeneratedFile, variants: Variants, guard: Guard): string {
  const isSame = variants.every(({ text }) => text === variants[0]?.text);
  const paragraphs = isSame
    ? [{ text: variants[0]?.text.replace(/\n$/, "") ?? "", differs: false }]
    : mergeLisp(
        variants.map(({ module, text }) => ({ text, name: module.target.name, feature: targetFeature(module).text })),
      );
  const texts = paragraphs.map(({ text }) => text);
  const firstDifference = paragraphs.findIndex(({ differs }) => differs);
  if (role !== "main" && firstDifference >= 0) texts.splice(firstDifference, 0, printed(guard.selection()));
  const isSystem = name.endsWith(".asd");
  if (isSystem && guard.isStrict) texts.push(printed(guard.systemCheck(name.replace(/^.*\/|\.asd$/g, ""))));
  const head = role === "main" ? [PLATFORM.trimEnd(), printed(guard.check())] : isSystem ? [PLATFORM.trimEnd()] : [];
  const shaped = variants.some(({ module }) => isSwigCompat(module)) ? head.map(hiddenFromScripts) : head;
  // The banner stays on the first line.
  return `${texts.join("\n\n")}\n`.replace(
    /^(;.*\n\n)?/,
    (banner) => banner + shaped.map((text) => `${text}\n\n`).join(""),
  );
}

/** For the `combine` of a backend that writes Lisp, with or without glue. */
export function combineTargets(outputs: readonly TargetOutput[]): GeneratedFile[] {
  const guard = new Guard(outputs.map(({ module }) => module));
  const byName = groupBy(
    outputs.flatMap(({ files }) => files),
    ({ name }) => name,
  );
  return [...byName].map(([name, files]) => {
    const file = files[0] as GeneratedFile;
    const variants = outputs.map(({ module, files }) => ({
      module,
      text: Buffer.from(files.find((each) => each.name === name)?.contents ?? "").toString(),
    }));
    if (file.role === "main" || /\.(lisp|lsp|cl|asd)$/.test(name))
      return { ...file, contents: lispFile(file, variants, guard) };
    if (file.role === "glue" && outputs.length > 1)
      return { ...file, contents: mergeGlue(variants.map(({ module, text }) => ({ name: module.target.name, text }))) };
    if (files.slice(1).every(({ contents }) => Buffer.from(contents).equals(Buffer.from(file.contents)))) return file;
    throw new InputError("target-mismatch", `'${name}' differs between the targets, and is neither Lisp nor glue`);
  });
}

setStyle("quaffi::check-target", { head: 2 });
