// The typemap pass: it goes through the directives in order, and gives each declaration the typemaps then in force.
import {
  AppliedTypemap,
  cached,
  type Declaration,
  type Directive,
  declarations,
  definePass,
  libraryType,
  type Parameter,
  type Pattern,
  placeOf,
  qualifiedName,
  type Reporter,
  spellType,
  type Type,
  type TypeTable,
  typeOf,
  words,
} from "../../ir/index.ts";
import { patternKey, type Search, searchFor } from "./search.ts";
import { expandUses } from "./uses.ts";

type Methods = Map<string, AppliedTypemap>;

/**
 * The methods with no built-in typemaps in SWIG. Only for these does a SWIGTYPE pattern apply to a type such as int.
 */
const WITHOUT_BUILT_IN = words("arginit check argout freearg newfree ret");

/** The methods that a backend has code for where no typemap applies. $typemap() may also name a method of the user's own. */
const BUILT_IN = words("ctype in out cin cout");

// In a pattern of several parameters, SWIG searches only for the last. Those before it must be spelled as the
// function spells them, names included. (Its manual has this the other way round.)
class Typemaps {
  private types: TypeTable;
  /** The typemaps in force. The key has the type and the name of each parameter of the pattern. */
  private entries = new Map<string, Methods>();
  private searches = new Map<string, Search>();
  private longestPattern = 0;
  /** Entries that stand for a built-in conversion. One ends a search as any typemap does, and is then left out. */
  private builtIns = new Set<AppliedTypemap>();

  constructor(types: TypeTable) {
    this.types = types;
  }

  private key(parameters: Parameter[]): string {
    return parameters.map(({ type, name }) => `${patternKey(this.types, type)}|${name}\n`).join("");
  }

  private entry({ parameters }: Pattern): Methods {
    this.longestPattern = Math.max(this.longestPattern, parameters.length);
    return cached(this.entries, this.key(parameters), () => new Map());
  }

  /** The winner for each method, for a value that comes after the `leading` parameters of a pattern. */
  private search(type: Type, names: string[], leading: Parameter[] = [], isUse = false): AppliedTypemap[] {
    const search = cached(this.searches, patternKey(this.types, type), () => searchFor(this.types, type));
    const prefix = this.key(leading);
    const winners: Methods = new Map();
    // A file's own `lin` for T **OUTPUT does what the library's more general OUTPUT would, and so takes its place.
    let hasOwnStorage = false;
    for (const [index, key] of search.keys.entries()) {
      for (const name of names) {
        const methods = this.entries.get(`${prefix}${key}|${name}\n`);
        hasOwnStorage ||= name !== "" && methods?.has("lin") === true;
        for (const [method, typemap] of methods ?? []) {
          const hasBuiltIn = isUse ? BUILT_IN.has(method) : !WITHOUT_BUILT_IN.has(method);
          const isReached = index < search.beforeBuiltIn || name !== "" || !hasBuiltIn;
          if (!isReached || winners.has(method) || (method === "direction" && hasOwnStorage)) continue;
          winners.set(method, typemap);
        }
      }
    }
    return [...winners.values()].filter((each) => !this.builtIns.has(each));
  }

  /** What %apply copies: the typemaps for that type and name, and for a built-in type its conversion. */
  private source(pattern: Pattern, directive: number): AppliedTypemap[] {
    const [only, second] = pattern.parameters;
    if (!only || second) return [...this.entry(pattern).values()];
    // The search goes on to SWIGTYPE for a name such as OUTPUT, which the library defines once for every type.
    const found = this.search(only.type, [only.name])
      .filter(({ generic }) => !generic || only.name || this.key([only]).includes("SWIGTYPE"))
      .map((each) => new AppliedTypemap({ ...each, generic: false }));
    const { primitive, pointer } = this.types.resolve(only.type);
    const isText = libraryType(this.types, this.types.referent(only.type) ?? only.type)?.kind === "string";
    const isBuiltIn = isText || (pointer ? this.types.resolve(pointer).primitive : primitive) !== null;
    if (only.name || !isBuiltIn) return found;
    return [new AppliedTypemap({ method: "as", type: only.type, arity: 1, directive }), ...found];
  }

  apply(directive: Directive, reporter: Reporter): void {
    const { typemap, typemapCopy, typemapRemoval } = directive;
    for (const pattern of typemap?.patterns ?? []) {
      const { method = "", code, attributes, uses } = typemap ?? {};
      const { parameters, locals } = pattern;
      const generic = this.key(parameters).includes("SWIGTYPE");
      const arity = parameters.length;
      this.entry(pattern).set(
        method,
        new AppliedTypemap({ method, code, attributes, uses, locals, arity, generic, directive: directive.id }),
      );
    }
    for (const pattern of typemapRemoval?.patterns ?? []) {
      if (typemapRemoval?.method) this.entry(pattern).delete(typemapRemoval.method);
      else this.entry(pattern).clear();
    }
    if (!typemapCopy) return;
    const { method, source, targets } = typemapCopy;
    const place = placeOf(this.types.module, directive);
    const spell = ({ parameters }: Pattern) =>
      parameters.map(({ type, name }) => spellType(this.types, type, name)).join(", ");
    const copied = this.source(source, directive.id).filter((each) => !method || each.method === method);
    if (copied.length === 0 && BUILT_IN.has(method) && source.parameters.length === 1 && !source.parameters[0]?.name) {
      copied.push(new AppliedTypemap({ method }));
      this.builtIns.add(copied[0] as AppliedTypemap);
    }
    for (const target of targets) {
      if (target.parameters.length === source.parameters.length) {
        for (const each of copied) this.entry(target).set(each.method, each);
      } else {
        const text = `'${spell(source)}' is not copied to '${spell(target)}', which has another number of parameters`;
        reporter.warn("unmatched-rule", text, { place });
      }
    }
    if (copied.length === 0 && source.parameters.some(({ name }) => name)) {
      reporter.warn("unmatched-rule", `there is no typemap for '${spell(source)}' to copy`, {
        place,
        help: /\b(OUTPUT|INOUT|INPUT)$/.test(spell(source)) ? "%include <typemaps.i> first" : undefined,
      });
    }
  }

  /** The typemaps for a result, a variable or a field. A pattern may give it any of these names. */
  forValue(type: Type, names: string[]): AppliedTypemap[] {
    const found = this.entries.size ? this.search(type, [...names.filter(Boolean), ""]) : [];
    return found.map((each) => this.expanded(each, [{ type, name: names.at(-1) ?? "" }]));
  }

  private expanded(typemap: AppliedTypemap, subjects: Pick<Parameter, "type" | "name">[]): AppliedTypemap {
    return expandUses(this.types, typemap, subjects, (method, pattern) => {
      const { type, name } = pattern.at(-1) as Parameter;
      return this.search(type, [name, ""], pattern.slice(0, -1), true).find((each) => each.method === method);
    });
  }

  /** The typemaps whose pattern starts at the first of these parameters. For each method, the longest wins. */
  forParameters(parameters: Parameter[]): AppliedTypemap[] {
    const winners: Methods = new Map();
    for (const [index, { type, name }] of parameters.slice(0, this.longestPattern).entries()) {
      for (const each of this.search(type, [name, ""], parameters.slice(0, index))) winners.set(each.method, each);
    }
    return [...winners.values()].map((each) => this.expanded(each, parameters));
  }
}

function attachToParameters(typemaps: Typemaps, parameters: Parameter[]): void {
  /** For each method, the first parameter that no earlier multi-argument typemap covers. */
  const nextFree = new Map<string, number>();
  parameters.forEach((parameter, index) => {
    parameter.typemaps = typemaps
      .forParameters(parameters.slice(index))
      .filter(({ method }) => (nextFree.get(method) ?? 0) <= index);
    for (const { method, arity } of parameter.typemaps) nextFree.set(method, index + arity);
  });
}

function attach(typemaps: Typemaps, decl: Declaration): void {
  const type = typeOf(decl);
  if (type) decl.typemaps = typemaps.forValue(type, [qualifiedName(decl), decl.sourceName]);
  if (decl.function) attachToParameters(typemaps, decl.function.signature.parameters);
}

export const typemap = definePass({
  name: "typemap",
  summary: "Find the typemaps for each parameter, result, variable and field",
  run(module, { types, reporter }) {
    if (module.directives.length === 0) return;
    const typemaps = new Typemaps(types);
    let applied = 0;
    const applyUpTo = (id: number) => {
      for (const directive of module.directives.slice(applied, id)) typemaps.apply(directive, reporter);
      applied = Math.max(applied, id);
    };
    for (const decl of declarations(module).sort((a, b) => a.afterDirective - b.afterDirective)) {
      applyUpTo(decl.afterDirective);
      attach(typemaps, decl);
    }
    applyUpTo(module.directives.length);
  },
});
