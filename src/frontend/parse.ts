// The front end: a header or an interface file becomes a module.

import { basename } from "node:path";
import { type BackendDescription, Declaration, Module, Reporter } from "../../ir/index.ts";
import type { Answers } from "./ask/inquiry.ts";
import { readWithAnswers } from "./ask/rounds.ts";
import { adviseOnBinding } from "./bind-advice.ts";
import { CompilerView } from "./compiler-view.ts";
import { reportGuessedText } from "./guessed-text.ts";
import type { Input } from "./inputs.ts";
import { DirectiveReader } from "./interface/directives.ts";
import { declareMacros } from "./macros/macros.ts";
import { Translator } from "./macros/translation.ts";
import type { ParseOptions } from "./options.ts";
import { type Preprocessed, preprocess } from "./preprocess.ts";
import type { Preprocessor } from "./preprocessor/preprocessor.ts";
import { Role } from "./preprocessor/sources.ts";
import { spanOf } from "./preprocessor/token.ts";
import { nameAnonymousRecords } from "./semantics/anonymous.ts";
import { findHabits } from "./semantics/cxx/habits.ts";
import { findPublicNames } from "./semantics/cxx/public-names.ts";
import { defineNeededTags } from "./semantics/needed-tags.ts";
import { compareOrder } from "./semantics/order.ts";
import { itemsOf, knownOnly } from "./semantics/stream.ts";
import { followSymbols } from "./semantics/symbols.ts";
import { Unit, type UnitHooks } from "./semantics/unit.ts";
import { addTrials } from "./trials/trials.ts";
import { verifyWithCompiler } from "./verify/verify.ts";

/** The text of the file in `%insert("section") "file"`. */
function insertedFile(unit: Unit, { settings }: Preprocessor, name: string, at: number): string | undefined {
  const { includePath, sources } = settings;
  const found = includePath.find({ name, quoted: true, forSwig: true }, sources.sourceAt(at).path);
  if (!found) unit.reporter.error("missing-include", `cannot find '${name}'`, { place: sources.place(at) });
  const source = found && includePath.load(found);
  if (source) unit.fileIndex(source);
  return source?.original;
}

/** Marks each C++ class whose name is also a function's or a variable's, as `struct stat` is. It needs its keyword. */
function markHiddenTags(unit: Unit): void {
  for (const { decl, enclosingScope } of unit.isCxx ? unit.typeInfo.all() : []) {
    const { record, sourceName } = decl;
    const other = record && sourceName ? enclosingScope?.lookup(sourceName, () => true, false, false) : undefined;
    if (record && other instanceof Declaration && !other.record && !other.typedef) record.isHidden = true;
  }
}

interface Reading {
  unit: Unit;
  /** The name that %module gave. */
  declaredName: string | undefined;
}

/** Reads the token stream into a new module. `hasTrials` says whether to add what only the check makes safe to bind. */
function read(
  preprocessed: Preprocessed,
  view: CompilerView,
  answers: Answers,
  reporter: Reporter,
  hasTrials: boolean,
): Reading {
  const { preprocessor, inputs } = preprocessed;
  const module = new Module({
    ...preprocessed.module,
    files: [],
    declarations: [],
    directives: [],
    options: [...preprocessed.module.options],
  });
  const { sources } = preprocessor.settings;
  const stream = spanOf(preprocessor.tokens);
  const directives = new DirectiveReader({
    languages: preprocessed.languages,
    fileText: (name, at): string | undefined => insertedFile(unit, preprocessor, name, at),
    expandAsCompiler: (tokens) => view.expand(tokens),
    translator: (): Translator => new Translator(unit, preprocessor),
  });
  let compilerUnit: Unit | undefined;
  const hooks: UnitHooks = {
    packAt: (brace) => preprocessor.packs.get(brace) ?? view.packs?.get(brace) ?? 0,
    impliedAt: ({ tokens }, index, subject) =>
      view.preprocessors.find((each) => each.tokens === tokens)?.pragmas.implied.at(index, subject) ?? [],
    directive: (context, chunk, holder) => directives.read(context, chunk, holder),
    isCompilersMacro: (name) => view.hasMacro(name) || preprocessor.macros.get(name)?.parameters !== undefined,
    compilerUnit(header) {
      if (header) view.include(header);
      if (!compilerUnit) {
        const inner = { ...hooks, compilerUnit: () => undefined };
        const unit = new Unit(
          new Module({ language: module.language, target: module.target }),
          sources,
          new Reporter(),
          inner,
        );
        view.serve(unit, () =>
          itemsOf(unit, stream, (context) => (context.isHandWritten ? undefined : knownOnly(context))),
        );
        compilerUnit = unit;
      }
      return compilerUnit;
    },
  };
  const unit = new Unit(module, sources, reporter, hooks, answers);
  for (const source of [inputs[0], ...preprocessor.read.keys()])
    if (!/^<.*>$/.test(source.path)) unit.fileIndex(source);
  const items = itemsOf(unit, stream);
  view.collect(items);
  view.serve(unit);
  for (const item of items
    .filter(({ context }) => context.role !== Role.Known)
    .sort((a, b) => compareOrder(a.context.order, b.context.order))) {
    if (item.chunk.kind === "directive") directives.read(item.context, item.chunk);
    else if (item.context.role === Role.Bound) item.read();
  }
  directives.finish();
  defineNeededTags(unit);
  declareMacros(unit, preprocessor);
  if (hasTrials) addTrials(unit);
  if (unit.isCxx) findHabits(unit);
  markHiddenTags(unit);
  if (unit.isCxx) findPublicNames(unit);
  for (const [source, name] of directives.importedModules) {
    const file = module.files[unit.fileIndex(source)];
    if (file) file.moduleName = name;
    const named = preprocessor.read.get(source)?.named ?? [];
    for (const each of named)
      if (each.role === Role.Imported && !directives.importedModules.has(each))
        directives.importedModules.set(each, name);
  }
  if (
    view.includesAny(
      [...preprocessor.read.keys()].filter(({ includeName, isInterface }) => includeName && !isInterface),
    )
  ) {
    for (const file of module.files) file.includeName = "";
  }
  followSymbols(unit, view.preprocessors);
  nameAnonymousRecords(unit.types);
  unit.order.apply(unit.types);
  adviseOnBinding(preprocessed, unit, items, reporter);
  return { unit, declaredName: directives.moduleName };
}

/**
 * Problems go to the reporter. If it has failed, the module is not fit for use.
 * `added` describes the backends from outside that the module is read for.
 */
export function parse(
  input: Input,
  options: ParseOptions,
  reporter: Reporter,
  added: readonly BackendDescription[] = [],
): Module {
  const preprocessed = preprocess(input, options, reporter, added);
  const [{ path }] = preprocessed.inputs;
  reporter.silence(preprocessed.module.silencedWarnings);
  const view = new CompilerView(preprocessed.preprocessor, preprocessed.predefined);
  const mayAsk = options["c++"] && options.check !== false && !reporter.failed;
  // Each reading would repeat the messages, so only those of the last are passed on.
  let latest = new Reporter();
  let reading: Reading;
  try {
    reading = readWithAnswers(mayAsk ? preprocessed.compiler : undefined, reporter, (answers) => {
      latest = new Reporter();
      return read(preprocessed, view, answers, latest, Boolean(mayAsk));
    });
  } finally {
    for (const message of latest.messages) reporter.report(message);
  }
  const {
    unit: { module },
    declaredName,
  } = reading;
  module.name = options.module ?? declaredName ?? basename(path).replace(/(?<=.)\.[^.]*$/, "");
  module.only = options.only ?? [];
  reportGuessedText(preprocessed.preprocessor.settings.sources.all, module, reporter);
  if (options.verify && !reporter.failed) verifyWithCompiler({ ...preprocessed, module }, reporter);
  return module;
}
