// Turns the directives of an interface into IR. The parser only records them: passes apply them.

import {
  Attribute,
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
import { Role, type Source } from "../preprocessor/sources.ts";
import { Kind, splitAtCommas, type Token, tokenAt, within } from "../preprocessor/token.ts";
import { readParameters } from "../semantics/declarators.ts";
import { type Site, Unreadable } from "../semantics/unit.ts";
import type { Chunk } from "../syntax/chunks.ts";
import { declareConstant } from "./constant.ts";
import { DIRECTIVE_NAMES, FORMS, type Form } from "./directive-names.ts";
import { extend } from "./extend.ts";
import { type Options, readOptions } from "./options.ts";
import { type Part, parseDirective } from "./parts.ts";
import { inDirective, patternFor, selectorFor } from "./patterns.ts";
import { nameSpecialisation } from "./template.ts";

export interface DirectiveHost {
  languages: Languages;
  /** The contents of the file that `%insert("section") "file"` names. */
  fileText(name: string, at: number): string | undefined;
  /** Expands tokens with the macros that the glue's own code defines and includes. */
  expandAsGlue(tokens: Token[]): Token[];
}

const MOST_VARARGS = 100;

type Made = Directive.$Properties | undefined;

function codeOf(part: Part | undefined, options: Options): string | undefined {
  const isBare = part && tokenAt(part.span, part.span.start).text === "{" && attributeOf(options, "noblock") === "1";
  return isBare ? part.text.slice(1, -1) : part?.text;
}

function rename(site: Site, part: Part, options: Options): Made {
  const [oldName, newName] = part.all("Word");
  const format = newName?.text ?? options.values[0] ?? "";
  const selector = selectorFor(site, part.first("Target") ?? part.first("Quoted") ?? oldName, options);
  return format === "$ignore" ? { ignore: selector } : { rename: new Rename({ selector, format }) };
}

/** %varargs(int mode = 0), or %varargs(3, char *arg = NULL) for three of them. */
function varargs(site: Site, { inside }: Part): Parameter[] {
  const [first, second] = splitAtCommas(inside);
  const count =
    first && second && tokenAt(first, first.start).kind === Kind.Number ? Number(tokenAt(first, first.start).text) : 0;
  const { parameters } = readParameters(
    inDirective(site),
    count && second ? within(inside, second.start, inside.end) : inside,
  );
  if (!count) return parameters;
  return Array.from({ length: Math.min(count, MOST_VARARGS) }).flatMap((_, n) =>
    parameters.map((each) => new Parameter({ ...each, name: `${each.name || "arg"}${n + 1}` })),
  );
}

function feature(site: Site, part: Part, form: Form & { rule: "Feature" }): Made {
  const list = part.first("Options");
  const takesC = form.feature === "varargs" || form.feature === "catches";
  const options = takesC ? { values: [], attributes: [], conditions: [] } : readOptions(part);
  const [name = "", given] = form.feature ? [form.feature, form.value] : options.values;
  if (!name) throw new Unreadable('%feature needs a name, as in %feature("export")', part.at);
  const code = part.first("Code");
  // In %feature("name", "value") "target", the string cannot be the value.
  const isTarget = code && !part.first("Target") && (given !== undefined || (form.feature && !/^except/.test(name)));
  const unsaid = /^except(var)?$/.test(name) ? "" : "1";
  const value =
    (isTarget ? undefined : codeOf(code, options)) ??
    given ??
    (form.feature === "catches" ? list?.text.slice(1, -1) : undefined) ??
    unsaid;
  return {
    feature: new FeatureRule({
      selector: selectorFor(site, isTarget ? code : part.first("Target"), options),
      feature: new Feature({ name, value, attributes: options.attributes }),
      parameters: form.feature === "varargs" && list ? varargs(site, list) : [],
    }),
  };
}

function typemap(site: Site, part: Part, options: Options, { typemapMethods, names }: Languages): Made {
  // Old files name the language first: %typemap(cffi, cin).
  const [method = "", language] = options.values.toReversed();
  if (!typemapMethods.has(method) || (language !== undefined && !names.has(language))) return undefined;
  const patterns = part
    .all("Pattern")
    .map((each) => patternFor(site, each))
    .filter(({ parameters }) => parameters.length > 0);
  const source = part.first("Source")?.first("Pattern");
  const code = codeOf(part.first("Code"), options);
  if (source) return { typemapCopy: new TypemapCopy({ method, source: patternFor(site, source), targets: patterns }) };
  if (code === undefined) return { typemapRemoval: new TypemapRemoval({ method, patterns }) };
  return { typemap: new Typemap({ method, patterns, code, attributes: options.attributes }) };
}

function fragment(part: Part, { values: [name = "", section = ""], attributes }: Options): Made {
  const requires = attributes.filter((each) => each.name === "fragment").flatMap(({ value }) => value.split(/\s*,\s*/));
  const code = part.first("Code");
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

  constructor(host: DirectiveHost) {
    this.host = host;
  }

  /** `holder` is the record whose body the directive is in. */
  read(site: Site, chunk: Chunk, holder?: Declaration): void {
    // SWIG never read a file that only #include reaches, so its directives never applied.
    if (site.role === Role.Known) return;
    const first = tokenAt(chunk, chunk.start);
    this.reporting(site, first.at, () => {
      const made =
        first.kind === Kind.Verbatim ? this.insert(site, "header", first.text) : this.convert(site, chunk, holder);
      if (made) site.unit.addDirective(site, new Directive({ ...made, within: holder?.id }), first.at);
    });
  }

  /** A struct may be extended before it is defined, so extensions wait until everything has been read. */
  finish(): void {
    for (const apply of this.extensions) apply();
  }

  private reporting({ unit }: Site, at: number, read: () => void): void {
    try {
      unit.nested(at, read);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      unit.reporter.error("bad-directive", error.reason.text, {
        place: unit.sources.place(error.at),
        help: error.reason.help || undefined,
      });
    }
  }

  private insert(site: Site, section: string, code: string | undefined): Made {
    return site.role === Role.Bound && code !== undefined ? { insert: new Insert({ section, code }) } : undefined;
  }

  private module({ role, unit }: Site, part: Part): void {
    const name = (part.first("Name") ?? part.first("Quoted"))?.text;
    if (role === Role.Imported && name) this.importedModules.set(unit.sources.sourceAt(part.at), name);
    if (role !== Role.Bound || this.moduleName !== undefined) return;
    this.moduleName = name;
    const { values, attributes } = readOptions(part);
    unit.module.options.push(...values.map((value) => new Attribute({ name: value, value: "1" })), ...attributes);
  }

  private convert(site: Site, chunk: Chunk, holder: Declaration | undefined): Made {
    const { text: name, at } = tokenAt(chunk, chunk.start);
    const form = FORMS.get(name);
    if (!form) throw new Unreadable(`there is no directive ${name}`, at, suggestion(name, DIRECTIVE_NAMES));
    const part = parseDirective(chunk, form.rule);
    const patterns = () => part.all("Pattern").map((each) => patternFor(site, each));
    const code = part.first("Code");
    switch (form.rule) {
      case "Module":
        this.module(site, part);
        return undefined;
      case "Insert": {
        const first = code && tokenAt(code.span, code.span.start);
        const text = first?.kind === Kind.Verbatim ? first.text : code?.text.slice(1, -1);
        const section = form.section ?? readOptions(part).values[0] ?? "header";
        return this.insert(
          site,
          section,
          code && first?.kind === Kind.String ? this.host.fileText(code.text, at) : text,
        );
      }
      case "Rename":
        return rename(site, part, readOptions(part));
      case "Ignore":
        return { ignore: selectorFor(site, part.first("Target") ?? part.first("Quoted"), readOptions(part)) };
      case "Feature":
        return feature(site, part, form);
      case "Typemap":
        return typemap(site, part, readOptions(part), this.host.languages);
      case "Apply":
        return {
          typemapCopy: new TypemapCopy({
            source: patternFor(site, part.first("Source")?.first("Pattern") ?? part),
            targets: patterns(),
          }),
        };
      case "Clear":
        return { typemapRemoval: new TypemapRemoval({ patterns: patterns() }) };
      case "Fragment":
        // With no code it asks for a fragment, which is for the glue of its own module only.
        if (!code && site.role !== Role.Bound && !holder) return undefined;
        return fragment(part, readOptions(part));
      case "Constant":
        declareConstant(site, part, this.host.expandAsGlue);
        return undefined;
      case "Extend":
        this.extensions.push(() => this.reporting(site, at, () => extend(site, part, holder)));
        return undefined;
      case "Template":
        if (!site.unit.isCxx) throw new Unreadable("%template needs -c++", at);
        // In a class or an %extend, it names a member template, which may itself be waiting in an %extend.
        if (holder)
          this.extensions.push(() =>
            nameSpecialisation({ ...site, role: holder.status === Status.DEPENDENCY ? Role.Known : Role.Bound }, part),
          );
        else nameSpecialisation(site, part);
        return undefined;
      case "Passed":
        if (form.loses && site.role === Role.Bound) {
          site.unit.reporter.warn("unsupported-directive", `${name} is not supported, so ${form.loses}`, {
            place: site.unit.sources.place(at),
          });
        }
        return undefined;
    }
  }
}
