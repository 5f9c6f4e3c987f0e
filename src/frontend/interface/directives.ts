// Turns the directives of an interface into IR. The parser only records them: passes apply them.

import {
  Attribute,
  append,
  attributeOf,
  type Declaration,
  Directive,
  Feature,
  FeatureRule,
  Fragment,
  Insert,
  Parameter,
  Rename,
  Status,
  suggestion,
  Typemap,
  TypemapCopy,
  TypemapRemoval,
} from "../../../ir/index.ts";
import type { Languages } from "../languages.ts";
import type { Translator } from "../macros/translation.ts";
import { Role, type Source } from "../preprocessor/sources.ts";
import { Kind, splitAtCommas, type Token, tokenAt, within } from "../preprocessor/token.ts";
import { readParameters } from "../semantics/declarators.ts";
import { localMeaning } from "../semantics/lookup.ts";
import { Argument } from "../semantics/scope.ts";
import type { DeclarationContext } from "../semantics/unit.ts";
import type { Chunk } from "../syntax/chunks.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import { declareConstant } from "./constant.ts";
import { DIRECTIVE_NAMES, DIRECTIVES, type DirectiveSyntax } from "./directive-names.ts";
import { type DirectiveNode, parseDirective } from "./directive-parser.ts";
import { extend } from "./extend.ts";
import { idiomRule, translateFailure } from "./idiom-rules.ts";
import { type Options, readOptions } from "./options.ts";
import { inDirective, patternFor, selectorFor } from "./patterns.ts";
import { nameSpecialisation } from "./template.ts";
import { usesIn } from "./typemap-uses.ts";

export interface DirectiveHost {
  languages: Languages;
  /** The contents of the file that `%insert("section") "file"` names. */
  fileText(name: string, at: number): string | undefined;
  /** Expands tokens with the macros that the glue's own code defines and includes. */
  expandAsCompiler(tokens: Token[]): Token[];
  /** Translates a C expression that a directive holds. */
  translator(): Translator;
}

const MOST_VARARGS = 100;

type DirectiveFields = Directive.$Properties | undefined;

/** In a template, SWIG puts the arguments in place of the parameters' names, also in code that is a string. */
function withArguments(context: DeclarationContext, code: string): string {
  if (!context.scope.path.some((name) => name.includes("<"))) return code;
  return code.replace(/(?<![\w$.]|->|::)[A-Za-z_]\w*/g, (name) => {
    const entity = localMeaning(context, name);
    return entity instanceof Argument ? entity.text : name;
  });
}

/** The text of a code block. With noblock=1, its outer braces are dropped. */
function codeOf(context: DeclarationContext, node: DirectiveNode | undefined, options: Options): string | undefined {
  const isBare = node && tokenAt(node.span, node.span.start).text === "{" && attributeOf(options, "noblock") === "1";
  return node && withArguments(context, isBare ? node.text.slice(1, -1) : node.text);
}

function rename(context: DeclarationContext, node: DirectiveNode, options: Options): DirectiveFields {
  const [oldName, newName] = node.all("Word");
  const format = newName?.text ?? options.values[0] ?? "";
  const selector = selectorFor(context, node.first("Target") ?? node.first("Quoted") ?? oldName, options);
  return format === "$ignore" ? { ignore: selector } : { rename: new Rename({ selector, format }) };
}

/** %varargs(int mode = 0), or %varargs(3, char *arg = NULL) for three of them. */
function varargs(context: DeclarationContext, { inside }: DirectiveNode): Parameter[] {
  const [first, second] = splitAtCommas(inside);
  const count =
    first && second && tokenAt(first, first.start).kind === Kind.Number ? Number(tokenAt(first, first.start).text) : 0;
  const { parameters } = readParameters(
    inDirective(context),
    count && second ? within(inside, second.start, inside.end) : inside,
  );
  if (!count) return parameters;
  return Array.from({ length: Math.min(count, MOST_VARARGS) }).flatMap((_, n) =>
    parameters.map((each) => new Parameter({ ...each, name: `${each.name || "arg"}${n + 1}` })),
  );
}

function feature(
  context: DeclarationContext,
  node: DirectiveNode,
  syntax: DirectiveSyntax & { rule: "Feature" },
): DirectiveFields {
  const list = node.first("Options");
  const takesC = syntax.feature === "varargs" || syntax.feature === "catches";
  const options = takesC ? { values: [], attributes: [], conditions: [] } : readOptions(node);
  const [name = "", given] = syntax.feature ? [syntax.feature, syntax.value] : options.values;
  if (!name) throw new Unreadable('%feature needs a name, as in %feature("export")', node.at);
  const code = node.first("Code");
  // A string at the end is usually the value. In %feature("name", "value") "target" the value is given already.
  const isTarget = code && !node.first("Target") && (given !== undefined || (syntax.feature && !/^except/.test(name)));
  const unsaid = /^except(var)?$/.test(name) ? "" : "1";
  const value =
    (isTarget ? undefined : codeOf(context, code, options)) ??
    given ??
    (syntax.feature === "catches" ? list?.text.slice(1, -1) : undefined) ??
    unsaid;
  return {
    feature: new FeatureRule({
      selector: selectorFor(context, isTarget ? code : node.first("Target"), options),
      feature: new Feature({ name, value, attributes: options.attributes }),
      parameters: syntax.feature === "varargs" && list ? varargs(context, list) : [],
    }),
  };
}

function typemap(context: DeclarationContext, node: DirectiveNode, method: string, options: Options): DirectiveFields {
  const patterns = node
    .all("Pattern")
    .map((each) => patternFor(context, each))
    .filter(({ parameters }) => parameters.length > 0);
  const source = node.first("Source")?.first("Pattern");
  const code = codeOf(context, node.first("Code"), options);
  if (source)
    return { typemapCopy: new TypemapCopy({ method, source: patternFor(context, source), targets: patterns }) };
  if (code === undefined) return { typemapRemoval: new TypemapRemoval({ method, patterns }) };
  const { attributes } = options;
  const locals = patterns.flatMap((pattern) => pattern.locals);
  for (const local of locals) local.declaration = withArguments(context, local.declaration);
  const texts = [code, ...locals.map(({ declaration }) => declaration), ...attributes.map(({ value }) => value)];
  const uses = usesIn(context, texts, node.at);
  return { typemap: new Typemap({ method, patterns, code, attributes, uses }) };
}

function fragment(node: DirectiveNode, { values: [name = "", section = ""], attributes }: Options): DirectiveFields {
  const requires = attributes.filter((each) => each.name === "fragment").flatMap(({ value }) => value.split(/\s*,\s*/));
  const code = node.first("Code");
  const text = code && tokenAt(code.span, code.span.start).text === "{" ? code.text.slice(1, -1) : code?.text;
  return { fragment: new Fragment({ name, section, code: text, requires }) };
}

export class DirectiveReader {
  /** From the first %module. */
  moduleName: string | undefined;
  /** The %module of each file that %import reached. */
  readonly importedModules = new Map<Source, string>();
  private host: DirectiveHost;
  private extensions: (() => void)[] = [];
  /** By their method, the typemaps that no backend acts on. They are read only if a $typemap() asks for that method. */
  private otherTypemaps = new Map<string, (() => void)[]>();
  private usedMethods = new Set<string>();

  constructor(host: DirectiveHost) {
    this.host = host;
  }

  /** `holder` is the record whose body the directive is in. */
  read(context: DeclarationContext, chunk: Chunk, holder?: Declaration): void {
    // SWIG never read a file that only #include reaches, so its directives never applied.
    if (context.role === Role.Known) return;
    const first = tokenAt(chunk, chunk.start);
    this.reporting(context, first.at, () => {
      const fields =
        first.kind === Kind.Verbatim
          ? this.insert(context, "header", first.text)
          : this.convert(context, chunk, holder);
      if (fields) context.unit.addDirective(context, new Directive({ ...fields, within: holder?.id }), first.at);
    });
  }

  /** A struct may be extended before it is defined, so extensions wait until everything has been read. */
  finish(): void {
    for (const apply of this.extensions) apply();
    for (const method of this.usedMethods) for (const read of this.otherTypemaps.get(method) ?? []) read();
  }

  private reporting({ unit }: DeclarationContext, at: number, read: () => void): void {
    try {
      unit.nesting.declaration(at, read);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      unit.reporter.error("bad-directive", error.reason.text, {
        place: unit.sources.place(error.at),
        help: error.reason.help || undefined,
      });
    }
  }

  private insert(context: DeclarationContext, section: string, code: string | undefined): DirectiveFields {
    return context.role === Role.Bound && code !== undefined ? { insert: new Insert({ section, code }) } : undefined;
  }

  private module({ role, unit }: DeclarationContext, node: DirectiveNode): void {
    const name = (node.first("Name") ?? node.first("Quoted"))?.text;
    if (role === Role.Imported && name) this.importedModules.set(unit.sources.sourceAt(node.at), name);
    if (role !== Role.Bound || this.moduleName !== undefined) return;
    this.moduleName = name;
    const { values, attributes } = readOptions(node);
    unit.module.options.push(...values.map((value) => new Attribute({ name: value, value: "1" })), ...attributes);
  }

  private typemap(context: DeclarationContext, node: DirectiveNode, holder: Declaration | undefined): DirectiveFields {
    const { typemapMethods, names } = this.host.languages;
    const options = readOptions(node);
    // Old files name the language first: %typemap(cffi, cin).
    const [method = "", language] = options.values.toReversed();
    if (language !== undefined && !names.has(language)) return undefined;
    const read = () => {
      const fields = typemap(context, node, method, options);
      for (const use of fields?.typemap?.uses ?? []) this.usedMethods.add(use.method ?? "");
      return fields;
    };
    if (typemapMethods.has(method)) return read();
    append(this.otherTypemaps, method, () =>
      this.reporting(context, node.at, () =>
        context.unit.addDirective(context, new Directive({ ...read(), within: holder?.id }), node.at),
      ),
    );
    return undefined;
  }

  private convert(context: DeclarationContext, chunk: Chunk, holder: Declaration | undefined): DirectiveFields {
    const { text: name, at } = tokenAt(chunk, chunk.start);
    const syntax = DIRECTIVES.get(name);
    if (!syntax) throw new Unreadable(`there is no directive ${name}`, at, suggestion(name, DIRECTIVE_NAMES));
    const node = parseDirective(chunk, syntax.rule);
    const patterns = () => node.all("Pattern").map((each) => patternFor(context, each));
    const code = node.first("Code");
    switch (syntax.rule) {
      case "Module":
        this.module(context, node);
        return undefined;
      case "Insert": {
        const first = code && tokenAt(code.span, code.span.start);
        const text = first?.kind === Kind.Verbatim ? first.text : code?.text.slice(1, -1);
        const section = syntax.section ?? readOptions(node).values[0] ?? "header";
        return this.insert(
          context,
          section,
          code && first?.kind === Kind.String ? this.host.fileText(code.text, at) : text,
        );
      }
      case "Rename":
        return rename(context, node, readOptions(node));
      case "Ignore":
        return { ignore: selectorFor(context, node.first("Target") ?? node.first("Quoted"), readOptions(node)) };
      case "Feature":
        return feature(context, node, syntax);
      case "Typemap":
        return this.typemap(context, node, holder);
      case "Apply":
        return {
          typemapCopy: new TypemapCopy({
            source: patternFor(context, node.first("Source")?.first("Pattern") ?? node),
            targets: patterns(),
          }),
        };
      case "Clear":
        return { typemapRemoval: new TypemapRemoval({ patterns: patterns() }) };
      case "Fragment":
        // A %fragment with no code asks for that fragment in the glue. An imported file's request is not for this
        // module.
        if (!code && context.role !== Role.Bound && !holder) return undefined;
        return fragment(node, readOptions(node));
      case "Constant":
        declareConstant(context, node, this.host.expandAsCompiler);
        return undefined;
      case "Extend":
        this.extensions.push(() => this.reporting(context, at, () => extend(context, node, holder)));
        return undefined;
      case "Template":
        if (!context.unit.isCxx) throw new Unreadable("%template needs -c++", at);
        // In a class or an %extend, %template names a member template. An %extend that has not been applied yet may be
        // what declares it, so this waits too.
        if (holder)
          this.extensions.push(() =>
            nameSpecialisation(
              { ...context, role: holder.status === Status.DEPENDENCY ? Role.Known : Role.Bound },
              node,
            ),
          );
        else nameSpecialisation(context, node);
        return undefined;
      case "Idiom": {
        const idiom = idiomRule(node, name);
        // Its expressions may use what is declared after it.
        if (idiom.kind === "fails")
          this.extensions.push(() =>
            this.reporting(context, at, () => translateFailure(context, idiom, at, this.host.translator())),
          );
        return { idiom };
      }
      case "Skipped":
        if (syntax.loses && context.role === Role.Bound) {
          context.unit.reporter.warn("unsupported-directive", `${name} is not supported, so ${syntax.loses}`, {
            place: context.unit.sources.place(at),
          });
        }
        return undefined;
    }
  }
}
