// Finds the rules (%rename, %ignore, %feature) that apply to a declaration, in SWIG's order of precedence.
//
// A rule that names its target beats one that does not, whatever their order. Among those that name one, the
// narrowest scope wins, then the one with a signature, then the latest. Among the rest, the latest wins.

import { append, cached, countWhile } from "../base/collections.ts";
import { InputError, placeOf, type Reporter } from "../base/messages.ts";
import { suggestion } from "../base/text.ts";
import {
  type Declaration,
  type Directive,
  MethodKind,
  type Module,
  type Selector,
  Status,
} from "../generated/index.ts";
import { ancestorsOf } from "./classes.ts";
import { compilePattern, conditionHolds, type Subject } from "./conditions.ts";
import { childrenOf, qualifiedName } from "./declarations.ts";
import { compactName, namesOf, SignatureMatcher, withoutArguments } from "./rule-targets.ts";
import type { TypeTable } from "./type-table.ts";

export interface Rule {
  directive: Directive;
  selector: Selector;
}

/** Every declaration with its parent, in source order. */
export function subjects(module: Module): Subject[] {
  const all: Subject[] = [];
  for (const decl of module.declarations) {
    all.push({ decl });
    for (const child of childrenOf(decl)) all.push({ decl: child, parent: decl });
  }
  return all;
}

export class RuleSet {
  private types: TypeTable;
  private rules: Rule[] = [];
  private named = new Map<string, Rule[]>();
  private general: Rule[] = [];
  private patterns = new Map<string, RegExp>();
  private matched = new Set<Rule>();
  private signatures: SignatureMatcher;

  /** Holds the directives for which `selectorOf` gives a selector. */
  constructor(types: TypeTable, selectorOf: (directive: Directive) => Selector | null | undefined) {
    this.types = types;
    this.signatures = new SignatureMatcher(types);
    for (const directive of types.module.directives) {
      const selector = selectorOf(directive);
      if (!selector) continue;
      const rule = { directive, selector };
      const holder = types.byId(directive.within);
      this.rules.push(rule);
      if (selector.isRegex || (selector.conditions.length > 0 && !holder) || (!selector.name && !holder))
        this.general.push(rule);
      else append(this.named, holder ? `${this.paths(holder)[0]}::${selector.name || "*"}` : selector.name, rule);
    }
  }

  get isEmpty(): boolean {
    return this.rules.length === 0;
  }

  /** The names of a declaration with their scopes, with and without template arguments. */
  private paths(decl: Declaration): string[] {
    const paths = namesOf(this.types, decl).map((name) => compactName([...decl.scope, name].join("::")));
    return decl.scope.length ? [...new Set([...paths, ...paths.map(withoutArguments)])] : paths;
  }

  /** Every name that a rule could use for a declaration, most specific first: "::geo::area", "geo::*", "area". */
  private keys({ decl, parent }: Subject): string[] {
    const names = namesOf(this.types, decl);
    // A rule for a member of a class is also for the members of that name in the classes derived from it.
    const holders = parent
      ? [parent, ...(decl.function?.method?.kind === MethodKind.CONSTRUCTOR ? [] : ancestorsOf(this.types, parent))]
      : [];
    const scopes = holders.flatMap((holder) => this.paths(holder));
    const outer = this.types.byId((parent?.enum ? parent : decl).parentId);
    if (outer && outer !== parent && !parent?.enum?.scoped) scopes.push(...this.paths(outer));
    if (!parent?.record && !parent?.enum?.scoped) scopes.push(compactName((parent ?? decl).scope.join("::")));
    const keys: string[] = [];
    for (const scope of scopes) {
      for (const name of names) keys.push(...(scope ? [`::${scope}::${name}`, `${scope}::${name}`] : [`::${name}`]));
    }
    for (const scope of scopes) if (scope) keys.push(`${scope}::*`);
    if (scopes.some(Boolean)) keys.push(...names.map((name) => `*::${name}`), "*::*");
    return [...keys, ...names];
  }

  private selects({ selector, directive }: Rule, subject: Subject): boolean {
    const { decl } = subject;
    const signature = decl.function?.signature;
    if (selector.signature && !(signature && this.signatures.agree(selector.signature, signature, subject.parent)))
      return false;
    if (
      selector.conditions.length &&
      selector.name &&
      !selector.isRegex &&
      !directive.within &&
      !this.keys(subject).includes(selector.name)
    )
      return false;
    try {
      if (selector.isRegex) {
        const pattern = cached(this.patterns, selector.name, () => compilePattern(selector.name));
        const names = selector.fullName ? [qualifiedName(decl)] : namesOf(this.types, decl);
        if (!names.some((name) => pattern.test(name))) return false;
      }
      return selector.conditions.every((condition) => conditionHolds(condition, subject, this.types));
    } catch (error) {
      if (error instanceof InputError) error.report.place = placeOf(this.types.module, directive);
      throw error;
    }
  }

  /** Those of the rules that come before the declaration and select it, latest first. */
  private inForce(rules: Rule[], subject: Subject): Rule[] {
    const before = countWhile(rules, ({ directive }) => directive.id <= subject.decl.afterDirective);
    return rules
      .slice(0, before)
      .reverse()
      .filter((rule) => this.selects(rule, subject));
  }

  /** Every rule that applies to a declaration, the winner first. */
  matching(subject: Subject): Rule[] {
    const found: Rule[] = [];
    for (const key of this.named.size ? this.keys(subject) : []) {
      const rules = this.named.get(key);
      if (!rules) continue;
      const applying = this.inForce(rules, subject);
      found.push(
        ...applying.filter((rule) => rule.selector.signature),
        ...applying.filter((rule) => !rule.selector.signature),
      );
    }
    found.push(...this.inForce(this.general, subject));
    for (const rule of found) this.matched.add(rule);
    return found;
  }

  /** As `matching`, and for an alias then the rules for what it stands for. */
  matchingThroughAlias(subject: Subject): Rule[] {
    const target = this.types.byId(subject.decl.aliasOf);
    const own = this.matching(subject);
    return target ? [...own, ...this.matching({ decl: target })] : own;
  }

  /**
   * Warns of each rule that names a target and has matched nothing. `spelled` gives the directive's name for the
   * message, such as "%rename", or undefined to pass over it.
   */
  warnOfUnmatched(reporter: Reporter, spelled: (directive: Directive) => string | undefined): void {
    const { module } = this.types;
    let known: Map<string, Declaration> | undefined;
    for (const { directive, selector } of this.rules.filter((rule) => !this.matched.has(rule))) {
      const what = spelled(directive);
      const file = module.files[directive.location?.file ?? 0];
      if (!what || !selector.name || file?.bundled || !file?.bound) continue;
      known ??= new Map(subjects(module).map(({ decl }) => [decl.sourceName, decl]));
      const name = selector.name.replace(/^.*::/, "");
      const namesake = known.get(name);
      const isLate = namesake && namesake.status !== Status.DEPENDENCY && namesake.afterDirective < directive.id;
      reporter.warn("unmatched-rule", `${what} of '${selector.name}' matches no declaration`, {
        place: placeOf(module, directive),
        help: isLate
          ? "a directive applies only to what is declared after it"
          : namesake
            ? undefined
            : suggestion(name, known.keys()),
      });
    }
  }
}

/** The %rename and %ignore rules. They share one order, so `%ignore ""; %rename("%s") keep;` binds only `keep`. */
export function namingRules(types: TypeTable): RuleSet {
  return new RuleSet(types, (directive) => directive.rename?.selector ?? directive.ignore);
}
