// `quaffi-ir explain`: where a declaration came from, which directives acted on it, and why it has no binding.

import { BACKENDS } from "../../backends/index.ts";
import { isInputError } from "../../ir/base/messages.ts";
import {
  Access,
  type AppliedTypemap,
  childrenOf,
  type Declaration,
  declarations,
  decodeModule,
  encodeModule,
  findDeclarations,
  InputError,
  type Message,
  type Module,
  placeOf,
  Reporter,
  Status,
  suggestion,
  TypeTable,
} from "../../ir/index.ts";
import { runBackend } from "../../ir/sdk/run-stage.ts";
import type { Palette } from "./colour.ts";
import { headline, spellDirective, spellExpression, where } from "./dump.ts";
import { spellIdiom } from "./idioms.ts";
import { drawLayout } from "./layout.ts";

/**
 * Runs the module's backend for its messages, because only a backend knows of some reasons not to bind a declaration.
 */
function backendMessages(module: Module): Message[] {
  const backend = Object.values(BACKENDS).find(({ name }) => name === (module.backend || "cffi"));
  const reporter = new Reporter({ verbose: true });
  try {
    const copy = decodeModule(encodeModule(module));
    copy.silencedWarnings = [];
    if (backend) runBackend(backend, copy, {}, reporter);
  } catch (error) {
    if (!isInputError(error)) throw error;
    reporter.report(error.report);
  }
  return reporter.messages;
}

function history(types: TypeTable, decl: Declaration, messages: Message[]): string[] {
  const { module } = types;
  const by = (id: number) => {
    const directive = module.directives[id - 1];
    return directive ? `by ${spellDirective(types, directive)} at ${where(module, directive)}` : "by a pass";
  };
  const retyped = (what: string, typemaps: AppliedTypemap[]) =>
    typemaps.map(({ method, directive }) => `${what} has the typemap '${method}' ${by(directive)}`);
  const { overload, signature, lispWrappers = [] } = decl.function ?? {};
  const place = placeOf(module, decl);
  const lines = [place ? `declared at ${place.path}:${place.line}:${place.column}` : "added by a pass"];
  if (decl.renamedBy) lines.push(`renamed ${by(decl.renamedBy)}`);
  const target = types.byId(decl.aliasOf);
  if (target) lines.push(`a macro makes it another name for ${target.sourceName}`);
  const body = decl.macro?.body ?? decl.function?.expansion;
  if (body) lines.push(`as a macro, it computes ${spellExpression(types, body, decl.macro?.signature ?? signature)}`);
  if (overload) lines.push(`overload ${overload.index} of ${overload.group}`);
  if (decl.bindingName !== decl.sourceName) lines.push(`its binding name is ${decl.bindingName}`);
  if (decl.linkName && decl.linkName !== decl.sourceName) lines.push(`links to ${decl.linkName}`);
  lines.push(
    ...retyped(signature ? "its result" : "it", decl.typemaps),
    ...(signature?.parameters ?? []).flatMap(({ name, typemaps }, i) =>
      retyped(`parameter ${name || i + 1}`, typemaps),
    ),
    ...decl.features.map(({ name, directive }) => `has the feature '${name}' ${by(directive)}`),
    ...spellIdiom(module, decl).map((line) => `in the idiomatic layer, ${line}`),
    ...(decl.idiom?.directives ?? []).map((id) => `  decided ${by(id)}`),
    ...decl.annotations.map(({ name, value }) => `has the annotation ${name} ${JSON.stringify(value)}`),
    ...lispWrappers.map((form) => `a pass wrapped it in ${form.replace(/\s+/g, " ")}`),
  );
  const help = (text?: string) => (text ? [`  help: ${text}`] : []);
  if (decl.isUnselected) lines.push("not bound: no pattern of -only selects it, and nothing selected needs it");
  else if (decl.status === Status.IGNORED) lines.push(`not bound: ignored ${by(decl.ignoredBy)}`);
  else if ((decl.status === Status.UNSUPPORTED || decl.macro) && decl.reason)
    lines.push(`not bound: ${decl.reason.text} [${decl.reason.code}]`, ...help(decl.reason.help));
  else if (decl.access !== Access.PUBLIC) lines.push("not bound: it is not public");
  else if (decl.status === Status.DEPENDENCY) {
    const isInBoundFile = decl.location && module.files[decl.location.file]?.bound;
    if (isInBoundFile) lines.push("known, and not bound for its own sake");
    else lines.push("only known, because its file is not bound", ...help("%include the file, or match it with -bind"));
  } else {
    for (const { place: at, text, code, help: advice } of messages) {
      if (!at || at.path !== place?.path || at.line !== place.line || at.column !== place.column) continue;
      lines.push(`with no options, the backend says: ${text} [${code}]`, ...help(advice));
    }
  }
  return [...lines, ...drawLayout(types, decl)];
}

export function explain(module: Module, name: string, paint: Palette): string {
  const types = new TypeTable(module);
  // The name may be that of a typedef for a record with no tag, or that of a C member, as "record.member".
  const [, owner = "", member] = /^(.+)(?:\.|::)([^.:]+)$/.exec(name) ?? [];
  const withTags = (decl: Declaration) => [decl, (decl.typedef && types.tagOf(decl.typedef.type)) || decl];
  const members = findDeclarations(module, owner).flatMap(withTags).flatMap(childrenOf);
  const found = new Set([
    ...findDeclarations(module, name).flatMap(withTags),
    ...members.filter(({ sourceName }) => sourceName === member),
  ]);
  if (found.size === 0) {
    const names = declarations(module).flatMap(({ sourceName, bindingName }) => [sourceName, bindingName]);
    const help = suggestion(name, names) ?? "the IR lacks most of the files that are not bound";
    throw new InputError("unknown-name", `nothing in the IR is named '${name}'`, { help });
  }
  const messages = backendMessages(module);
  const section = (decl: Declaration) =>
    [
      paint("strong", headline(types, decl)),
      ...history(types, decl, messages).map((line) => paint("plain", `  ${line}`)),
      "",
    ].join("\n");
  return [...found].map(section).join("\n");
}
