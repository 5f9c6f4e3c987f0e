// Gives each declaration its Lisp name. Names are handed out in a fixed order, so a clash ends the same way on every
// run: the library's functions, its macros, and then what quaffi adds, each in the order of the header.

import {
  childrenOf,
  type Declaration,
  declarations,
  groupBy,
  Idiom,
  Meaning,
  signatureKey,
  signatureOf,
  type TypeTable,
} from "../../ir/index.ts";
import { fieldsOf, isBound } from "./contents.ts";
import { findPrefixes, withoutPrefix, withoutSharedPrefix } from "./prefixes.ts";
import { Splitter } from "./words.ts";

export function idiomOf(decl: Declaration): Idiom {
  decl.idiom ??= new Idiom();
  return decl.idiom;
}

/** A set of names that cannot clash. */
export class Namespace {
  /** Each name, with the C name that it was given for. */
  private taken = new Map<string, string>();

  /** The first of the candidates that is free, or the first with a number. `key` tells C++'s overloads apart. */
  claim(candidates: string[], source = "", key = ""): string {
    const [wanted = ""] = candidates;
    const holder = this.taken.get(wanted + key);
    // Only the spelling in C tells XK_a from XK_A.
    const differsInCase = holder !== source && holder?.toLowerCase() === source.toLowerCase();
    let name = (differsInCase ? candidates.slice(-1) : candidates).find((each) => !this.taken.has(each + key));
    for (let n = 2; name === undefined || this.taken.has(name + key); n++) name = wanted.replace(/[+*]?$/, `-${n}$&`);
    this.taken.set(name + key, source);
    return name;
  }
}

/** Lisp would read FOO as foo, so only a name of mixed case can stand as it is in C. */
const verbatim = (name: string) => (/\p{Ll}/u.test(name) ? name : name.toLowerCase());

const isOperator = ({ sourceName }: Declaration) => /^operator\b/.test(sourceName);

export class Names {
  readonly splitter: Splitter;
  private types: TypeTable;
  private decls: Declaration[];
  private prefixes: string[];
  private spaces = { function: new Namespace(), value: new Namespace(), type: new Namespace() };
  /** By the id of a record or an enum, the typedefs that name it. */
  private typedefs: Map<number | null | undefined, Declaration[]>;

  /** `stripped` are the prefixes that the user gave, if any. */
  constructor(types: TypeTable, decls: Declaration[], stripped: string[] | undefined) {
    const { module } = types;
    this.types = types;
    this.decls = decls;
    // What -only leaves out still counts, so that a part of a library has the names that it has in the whole.
    const counts = (decl: Declaration) => (isBound(decl) || decl.isUnselected) && decl.bindingName;
    const bound = declarations(module).filter(counts);
    this.splitter = new Splitter(bound.map(({ bindingName }) => bindingName));
    const named = module.declarations.filter((decl) => counts(decl) && !decl.parentId && !isOperator(decl));
    const hasFunctions = !types.isCxx && named.some((decl) => decl.function);
    const byVote = groupBy(named, (decl) =>
      Boolean(hasFunctions ? decl.function : !types.isCxx || decl.function || decl.record),
    );
    const [voters = [], others = []] = [true, false].map((votes) =>
      [...new Set(byVote.get(votes)?.map(({ bindingName }) => bindingName))].map((name) => this.splitter.wordsOf(name)),
    );
    this.prefixes =
      stripped?.map((prefix) => prefix.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "")) ??
      findPrefixes(voters, others, module.name);
    this.typedefs = groupBy(
      module.declarations.filter(({ typedef }) => typedef),
      ({ typedef }) => typedef?.type.named,
    );
  }

  /** The Lisp spelling of a name that has no prefix to lose, such as a parameter's. */
  plain(name: string): string {
    return this.splitter.wordsOf(name).join("-") || name.toLowerCase();
  }

  /** The name without the library's prefix, and then with it. Underscores around a name mark it as internal. */
  private candidates(decl: Declaration, text = decl.bindingName, trim = (words: string[]) => words): string[] {
    const words = trim(this.splitter.wordsOf(text));
    const mark = /^_|_$/.test(text) && !decl.record && !decl.enum ? "%" : "";
    const owner = this.types.byId(decl.parentId)?.idiom?.name;
    const short = decl.renamedBy || owner ? words : withoutPrefix(words, this.prefixes);
    const scope = owner ? [] : decl.scope.map((name) => this.plain(name));
    const spelled = [short, words, [...scope, ...short]].map((each) => mark + (each.join("-") || text));
    return [...spelled, verbatim(text)].map((name) => (owner && !decl.renamedBy ? `${owner}-${name}` : name));
  }

  private give(decl: Declaration, space: keyof Names["spaces"], candidates: string[], key = ""): void {
    const idiom = idiomOf(decl);
    idiom.name = this.spaces[space].claim(candidates, decl.bindingName, key);
    if (idiom.name !== candidates[0]) idiom.wantedName = candidates[0] ?? "";
  }

  /** The records with no name of their own that are the types of this one's members, each with its member. */
  private unnamedMemberTypes(record: Declaration): [Declaration, Declaration][] {
    return fieldsOf(this.types, record).flatMap((member): [Declaration, Declaration][] => {
      let type = member.field?.type;
      while (type?.pointer ?? type?.array) type = type.pointer ?? type.array?.element;
      const inner = this.types.byId(type?.named ?? 0);
      const isNamedAfterIt = inner?.record && !inner.sourceName && inner.bindingName.endsWith(`_${member.sourceName}`);
      return isNamedAfterIt && !inner.renamedBy ? [[inner, member]] : [];
    });
  }

  /** In `typedef struct event_s { union { ... } data; } event_t`, the union is event-data, and not event-s-data. */
  private nameMemberTypes(record: Declaration): void {
    for (const [inner, member] of this.unnamedMemberTypes(record)) {
      this.give(inner, "type", [`${record.idiom?.name}-${this.plain(member.bindingName)}`]);
      this.nameMemberTypes(inner);
    }
  }

  /** C code knows a record by its typedef: GtkWidget, and not struct _GtkWidget. */
  private nameType(decl: Declaration): void {
    const own = this.types.byId((decl.record ?? decl.enum)?.typedefId ?? 0);
    const others = this.types.isCxx ? [] : (this.typedefs.get(decl.id) ?? []);
    const alias = decl.renamedBy
      ? undefined
      : [own, ...others].find((each) => each && !each.bindingName.startsWith("_"));
    const text = (alias ?? decl).bindingName;
    const trim = (words: string[]) => (words.length > 1 && /_t$/.test(text) ? words.slice(0, -1) : words);
    if (text) this.give(decl, "type", this.candidates(decl, text, trim));
  }

  private nameValue(decl: Declaration, candidates = this.candidates(decl)): void {
    const mark = decl.variable ? "*" : "+";
    this.give(
      decl,
      "value",
      candidates.map((name) => mark + name + mark),
    );
  }

  private nameEnumerators(decl: Declaration): void {
    const all = childrenOf(decl);
    const own = this.splitter.wordsOf(decl.idiom?.name ?? "");
    const texts = all.map(({ bindingName }) => withoutPrefix(this.splitter.wordsOf(bindingName), this.prefixes));
    const [short, keywords] = [withoutSharedPrefix(texts, own), new Namespace()];
    const owner = this.types.byId(decl.parentId)?.idiom?.name;
    for (const [i, each] of all.entries()) {
      const { bindingName, renamedBy } = each;
      const spelled = [renamedBy ? [] : short[i], texts[i]].flatMap((words) => words?.join("-") || []);
      idiomOf(each).keyword = keywords.claim([...spelled, verbatim(bindingName)], bindingName);
      // C++ passes its enums by keyword alone, unless they have no name.
      if (!isBound(each) || (this.types.isCxx && decl.bindingName)) continue;
      this.nameValue(each, owner ? [`${owner}-${this.plain(bindingName)}`] : undefined);
    }
  }

  private nameFunction(decl: Declaration): void {
    const signature = signatureOf(decl);
    const key = this.types.isCxx && signature ? signatureKey(this.types, signature) : "";
    if (!isOperator(decl)) this.give(decl, "function", this.candidates(decl), key);
    const names = new Namespace();
    idiomOf(decl).parameters = (signature?.parameters ?? []).map(
      ({ name }, index) => new Meaning({ name: names.claim([this.plain(name) || `argument-${index + 1}`]) }),
    );
  }

  /** The names that the library's own declarations have. */
  nameDeclarations(): void {
    const { decls } = this;
    const ranked = (rank: (decl: Declaration) => unknown) =>
      decls.toSorted((a, b) => Number(Boolean(rank(a))) - Number(Boolean(rank(b))));
    const tags = ranked((each) => !isBound(each) || each.trial).filter((decl) => decl.record ?? decl.enum);
    const memberTypes = new Set(tags.flatMap((decl) => this.unnamedMemberTypes(decl).map(([inner]) => inner)));
    const outermost = tags.filter((decl) => !memberTypes.has(decl));
    for (const decl of outermost) this.nameType(decl);
    for (const decl of outermost) if (decl.idiom?.name) this.nameMemberTypes(decl);
    for (const decl of ranked((each) => each.macro ?? (each.aliasOf || each.trial))) {
      if (decl.enum) this.nameEnumerators(decl);
      if (!isBound(decl)) continue;
      if (signatureOf(decl)) this.nameFunction(decl);
      else if (decl.constant ?? decl.variable ?? decl.macro) this.nameValue(decl);
    }
    // The CLOS layer makes one generic function of the members that share a name.
    for (const member of this.types.isCxx ? decls.flatMap(({ record }) => record?.members ?? []) : [])
      if (member.bindingName && !isOperator(member)) idiomOf(member).name = this.plain(member.bindingName);
  }

  /** The names that quaffi adds: with- macros, accessors and allocators. */
  nameAdditions(): void {
    const space = this.spaces.function;
    const records = this.decls.filter(({ record, idiom }) => record?.layout && idiom?.name);
    for (const record of records) {
      const [idiom, keywords] = [idiomOf(record), new Namespace()];
      for (const field of fieldsOf(this.types, record)) {
        const { bindingName } = field;
        const keyword = keywords.claim([this.plain(bindingName), verbatim(bindingName)], bindingName);
        idiomOf(field).keyword = keyword;
        this.give(field, "function", [`${idiom.name}-${keyword}`, `${idiom.name}-${keyword}-field`]);
      }
      idiom.makeName = space.claim([`make-${idiom.name}`, `make-${idiom.name}-record`]);
      idiom.withName = space.claim([`with-${idiom.name}`, `with-${idiom.name}-record`]);
    }
    for (const { idiom } of this.decls) {
      if (!idiom?.freedBy) continue;
      const short = idiom.name.split("-").filter((word) => word !== "new" && word !== "create");
      idiom.withName = space.claim([`with-${short.join("-") || idiom.name}`, `with-${idiom.name}`]);
    }
  }
}
