// Replays the typemap directives in order, and gives each declaration the typemaps in force where it stands.
import {
  AppliedTypemap,
  cached,
  type Declaration,
  type Directive,
  declarations,
  definePass,
  type Parameter,
  type Pattern,
  placeOf,
  qualifiedName,
  type Reporter,
  type Type,
  type TypeTable,
  typeOf,
} from "../ir/index.ts";
import { patternKey, searchKeys } from "./typemap-search.ts";

interface Entry {
  /** The keys of the parameters after the first, which must match exactly. */
  followers: string[];
  methods: Map<string, AppliedTypemap>;
}

class Typemaps {
  #types: TypeTable;
  /** By the key of a pattern's first parameter, longest pattern first. */
  #entries = new Map<string, Entry[]>();
  #searches = new Map<string, string[]>();

  constructor(types: TypeTable) {
    this.#types = types;
  }

  #key({ type, name }: Parameter): string {
    return `${patternKey(this.#types, type)}|${name}`;
  }

  #entry({ parameters }: Pattern): Entry {
    const [first = "", ...followers] = parameters.map((parameter) => this.#key(parameter));
    const entries = cached(this.#entries, first, () => []);
    let entry = entries.find((each) => each.followers.join("\n") === followers.join("\n"));
    if (!entry) {
      entry = { followers, methods: new Map() };
      entries.push(entry);
      entries.sort((a, b) => b.followers.length - a.followers.length);
    }
    return entry;
  }

  /** What %apply copies: the typemaps that the pattern would get, and for a built-in type its conversion. */
  #source(pattern: Pattern, directive: number): AppliedTypemap[] {
    const [only, second] = pattern.parameters;
    if (!only || second) return [...this.#entry(pattern).methods.values()];
    const found = this.find(only.type, [only.name], []).map((each) => new AppliedTypemap({ ...each, generic: false }));
    const { primitive, pointer } = this.#types.resolve(only.type);
    if (only.name || (pointer ? this.#types.resolve(pointer).primitive : primitive) === null) return found;
    return [new AppliedTypemap({ method: "as", type: only.type, arity: 1, directive }), ...found];
  }

  apply(directive: Directive, reporter: Reporter): void {
    const { typemap, typemapCopy, typemapRemoval } = directive;
    for (const pattern of typemap?.patterns ?? []) {
      const { method = "", code, attributes } = typemap ?? {};
      const arity = pattern.parameters.length;
      const applied = new AppliedTypemap({
        method,
        code,
        attributes,
        locals: pattern.locals,
        arity,
        directive: directive.id,
      });
      applied.generic = pattern.parameters.some(({ type }) => patternKey(this.#types, type).includes("SWIGTYPE"));
      this.#entry(pattern).methods.set(method, applied);
    }
    for (const pattern of typemapRemoval?.patterns ?? []) {
      const { methods } = this.#entry(pattern);
      if (typemapRemoval?.method) methods.delete(typemapRemoval.method);
      else methods.clear();
    }
    if (!typemapCopy) return;
    const { method, source, targets } = typemapCopy;
    const copied = this.#source(source, directive.id).filter((each) => !method || each.method === method);
    for (const target of targets.filter(({ parameters }) => parameters.length === source.parameters.length)) {
      const { methods } = this.#entry(target);
      for (const each of copied) methods.set(each.method, each);
    }
    if (copied.length === 0 && source.parameters.some(({ name }) => name)) {
      const spelled = source.parameters.map((parameter) => this.#key(parameter).replace("|", " ")).join(", ");
      reporter.warn("unmatched-rule", `there is no typemap for '${spelled}' to copy`, {
        place: placeOf(this.#types.module, directive),
        help: /\b(OUTPUT|INOUT|INPUT)$/.test(spelled) ? "%include <typemaps.i> first" : undefined,
      });
    }
  }

  /** The winner for each method, for a value of this type that is followed by these parameters. */
  find(type: Type, names: string[], after: Parameter[]): AppliedTypemap[] {
    if (this.#entries.size === 0) return [];
    const keys = cached(this.#searches, patternKey(this.#types, type), () => searchKeys(this.#types, type));
    const winners = new Map<string, AppliedTypemap>();
    for (const key of keys) {
      for (const name of [...names.filter(Boolean), ""]) {
        for (const { followers, methods } of this.#entries.get(`${key}|${name}`) ?? []) {
          if (!followers.every((follower, i) => this.#follows(follower, after[i]))) continue;
          for (const [method, typemap] of methods) if (!winners.has(method)) winners.set(method, typemap);
        }
      }
    }
    return [...winners.values()];
  }

  #follows(key: string, parameter: Parameter | undefined): boolean {
    return (
      parameter !== undefined && (key === this.#key(parameter) || key === `${patternKey(this.#types, parameter.type)}|`)
    );
  }
}

function attachToParameters(typemaps: Typemaps, parameters: Parameter[]): void {
  /** For each method, the first parameter that no earlier multi-argument typemap covers. */
  const nextFree = new Map<string, number>();
  parameters.forEach((parameter, index) => {
    parameter.typemaps = typemaps
      .find(parameter.type, [parameter.name], parameters.slice(index + 1))
      .filter(({ method }) => (nextFree.get(method) ?? 0) <= index);
    for (const { method, arity } of parameter.typemaps) nextFree.set(method, index + arity);
  });
}

function attach(typemaps: Typemaps, decl: Declaration): void {
  const type = typeOf(decl);
  if (type) decl.typemaps = typemaps.find(type, [qualifiedName(decl), decl.sourceName], []);
  if (decl.function) attachToParameters(typemaps, decl.function.signature.parameters);
}

export const typemap = definePass({
  name: "typemap",
  summary: "Find the typemaps for each parameter, result, variable and field",
  run(module, { types, reporter }) {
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
