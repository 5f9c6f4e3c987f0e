// The text that %insert puts into the output.
import { type Module, placeOf, type StageContext, suggestion } from "../../ir/index.ts";

const GLUE_SECTIONS = ["begin", "runtime", "header", "wrapper", "init"];

/** A block's text without the blank lines that %{ and %} leave around it. */
export function trimBlock(code: string): string {
  return code.replace(/^\s*\n/, "").trimEnd();
}

export function inserted(module: Module, section: string): { id: number; code: string }[] {
  return module.directives.flatMap(({ id, insert }) =>
    insert?.section === section && insert.code.trim() ? [{ id, code: trimBlock(insert.code) }] : [],
  );
}

export function warnOfUnknownSections({ types: { module }, reporter }: StageContext, lispSections: string[]): void {
  const known = [...lispSections, ...GLUE_SECTIONS];
  for (const directive of module.directives) {
    const section = directive.insert?.section;
    if (section === undefined || known.includes(section)) continue;
    reporter.warn("unknown-section", `there is no section '${section}', so this text is dropped`, {
      place: placeOf(module, directive),
      help: suggestion(section, known) ?? `the sections are ${known.join(", ")}`,
    });
  }
}
