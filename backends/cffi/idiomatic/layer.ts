// The idiomatic layer for C: the package MODULE, which follows the exact bindings in their file. It spells what the
// idiomatic pass has decided.

import { childrenOf, type Declaration, type Reporter, signatureOf, type TypeTable, typeOf } from "../../../ir/index.ts";
import { flatFields, isShown, overlap } from "../../shared/fields.ts";
import { whyNoSymbol } from "../../shared/glue/callables.ts";
import { column, type Form, integer, keyed, lisp, raw, string, symbol } from "../../shared/lisp/forms.ts";
import { docString } from "../../shared/lisp/literals.ts";
import { setStyle } from "../../shared/lisp/printer.ts";
import type { Name } from "../../shared/lisp/symbol-table.ts";
import { always, ensurePackage } from "../../shared/package-forms.ts";
import { isScalar } from "../../shared/type-questions.ts";
import { addressOf } from "../addresses.ts";
import type { CffiBinder } from "../binder.ts";
import { Functions } from "./functions.ts";
import { Specs } from "./specs.ts";
import { idiomSymbol, Vocabulary } from "./vocabulary.ts";

export interface LayerSettings {
  packageName: string;
  reporter: Reporter;
  /** False for -nomask-traps. */
  masksTraps: boolean | undefined;
}

const RUNTIME = [
  "traps",
  "errno",
  "boxes",
  "innerStrings",
  "specs",
  "memory",
  "closures",
  "records",
  "functions",
] as const;

const keywordsForm = (name: Form, isFlags: boolean, members: { name: string; value: string }[]) =>
  lisp`(quaffi::define-keywords ${name} (${isFlags && keyed(":flags", raw("cl:t"))}) ${members.map(
    ({ name: keyword, value }) => lisp`(${idiomSymbol(keyword, ":")} ${integer(value)})`,
  )})`;

class Builder {
  readonly vocabulary: Vocabulary;
  private binder: CffiBinder;
  private types: TypeTable;
  private specs: Specs;
  private functions: Functions;
  private rawNames = new Map<Declaration, Name>();

  constructor(binder: CffiBinder, { packageName, reporter, masksTraps }: LayerSettings) {
    this.binder = binder;
    this.types = binder.types;
    this.vocabulary = new Vocabulary(binder, packageName);
    this.specs = new Specs(this.types, this.vocabulary);
    this.functions = new Functions(binder, this.specs, this.vocabulary, reporter, masksTraps);
    for (const { name, role } of binder.naming.claimed)
      if (!name.request.isDerived && /^(function|variable|constant)$/.test(role))
        this.rawNames.set(name.request.decl, name);
  }

  families(): Form[] {
    return this.types.module.families.flatMap(({ name, isFlags, members }) => {
      const family = this.vocabulary.familyNamed(name);
      return family ? [keywordsForm(family, isFlags, members)] : [];
    });
  }

  private enum(decl: Declaration): Form[] {
    const { vocabulary } = this;
    const known = childrenOf(decl).flatMap((each) => {
      const value = each.enumerator?.value;
      return isShown(each) && each.idiom && value ? [{ each, name: each.idiom.keyword, value }] : [];
    });
    const constants = known.flatMap(({ each, value }) => {
      const name = vocabulary.nameOf(each);
      return name ? [lisp`(quaffi::define-constant ${name} ${integer(value)} ${docString(each.idiom?.doc)})`] : [];
    });
    const name = vocabulary.nameOf(decl);
    const members = known.filter(({ name: keyword }) => keyword);
    return [...(name ? [keywordsForm(name, decl.idiom?.meaning?.isFlags === true, members)] : []), ...constants];
  }

  private record(decl: Declaration): Form[] {
    const { types, vocabulary, specs } = this;
    const { idiom, record } = decl;
    const name = record?.layout && vocabulary.nameOf(decl);
    if (!idiom || !record?.layout || !name) return [];
    const fields = flatFields(types, decl);
    const members = fields.flatMap(({ decl: member, field: { type, widthBits }, offsetBits }) => {
      if (!isShown(member) || !member.idiom?.keyword) return [];
      const spec = specs.of(type, member.idiom.meaning);
      const place =
        widthBits === null
          ? [integer(offsetBits / 8), spec]
          : [integer(0), lisp`(:bits ${spec} ${offsetBits} ${widthBits})`];
      const accessor = vocabulary.nameOf(member) ?? raw("cl:nil");
      return [lisp`(${accessor} ${idiomSymbol(member.idiom.keyword, ":")} ${place} ${docString(member.idiom.doc)})`];
    });
    const named = (keyword: string, text: string) =>
      text ? [keyed(keyword, vocabulary.claim(decl, "function", text))] : [];
    const doc = docString(idiom.doc);
    const options = [
      keyed(":size", integer(record.layout.sizeBytes)),
      keyed(":alignment", integer(record.layout.alignBytes)),
      ...(overlap(types, fields) ? [keyed(":overlaid", raw("cl:t"))] : []),
      ...named(":make", idiom.makeName),
      ...named(":with", idiom.withName),
      ...(doc ? [keyed(":doc", doc)] : []),
    ];
    return [lisp`(quaffi::define-record ${name} (${options}) ${members})`];
  }

  /** A constant, a variable, or a macro with no parameters. */
  private value(decl: Declaration): Form[] {
    const { types, binder } = this;
    const [rawName, type] = [this.rawNames.get(decl), typeOf(decl) ?? decl.macro?.body?.type];
    const name = rawName && type && this.vocabulary.nameOf(decl);
    if (!name) return [];
    const { value } = decl.constant ?? {};
    if (value && value.address === null)
      return [lisp`(quaffi::define-constant ${name} ${rawName} ${docString(decl.idiom?.doc)})`];
    const tag = types.tagOf(type);
    let meaning: Form = rawName;
    if (isScalar(types, type) && decl.typemaps.length === 0) {
      const rawEnum = tag?.enum ? binder.foreign.enum(tag)?.name : undefined;
      meaning = lisp`(quaffi::converted ${rawName} ${this.specs.of(type, decl.idiom?.meaning)} ${rawEnum})`;
    } else if (decl.variable && tag?.record && !whyNoSymbol(types, decl, binder.glue.isOn))
      meaning = addressOf(binder, decl) ?? lisp`(cffi:foreign-symbol-pointer ${string(decl.linkName)})`;
    return [lisp`(cl:define-symbol-macro ${name} ${meaning})`];
  }

  formsFor(decl: Declaration): Form[] {
    if (!decl.idiom && !decl.enum) return [];
    if (decl.enum) return this.enum(decl);
    if (decl.record) return this.record(decl);
    return signatureOf(decl) ? this.functions.formsFor(decl, (each) => this.rawNames.get(each)) : this.value(decl);
  }
}

/** The forms of the layer. Building them adds to the exact bindings, and claims names that have yet to be settled. */
export function idiomaticForms(binder: CffiBinder, settings: LayerSettings): Form[] {
  const builder = new Builder(binder, settings);
  for (const helper of RUNTIME) binder.need(helper);
  const definitions = [
    ...builder.families(),
    ...binder.types.module.declarations.flatMap((decl) => builder.formsFor(decl)),
  ];
  const home = symbol(settings.packageName, "#:");
  const exported = new Map(builder.vocabulary.exported.map((name) => [name.symbolName, name]));
  return [
    raw(";;; The idiomatic layer, over the exact bindings above."),
    always(ensurePackage(home)),
    always(lisp`(cl:export '${column([...exported.values()])} '${home})`),
    ...definitions,
  ];
}

setStyle("quaffi::define-function quaffi::define-variadic quaffi::define-keywords", { head: 2, breaks: true });
setStyle("quaffi::define-record", { head: 1, breaks: true });
setStyle("quaffi::define-constant quaffi::define-with-macro", { head: 1 });
