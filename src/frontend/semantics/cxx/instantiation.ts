// Turns `Name<args>` into a class. A template is kept as tokens, and a specialisation is those tokens read again in a
// scope where each parameter has its argument. That is put off until the specialisation's members are needed.

import type { Declaration } from "../../../../ir/index.ts";
import { Role } from "../../preprocessor/sources.ts";
import { type Span, textAt, tokenAt } from "../../preprocessor/token.ts";
import { tagKey } from "../../syntax/declared-names.ts";
import { splitArguments } from "../../syntax/names.ts";
import { expandPacks, packElement } from "../../syntax/packs.ts";
import { readTagHead } from "../../syntax/tag-head.ts";
import { specialisationOf } from "../incomplete-types.ts";
import { orderAfter, Phase } from "../order.ts";
import { Argument, type Entity, Scope } from "../scope.ts";
import { defineTag } from "../tags.ts";
import type { PendingMembers } from "../type-info.ts";
import type { DeclarationContext, TemplateDeclaration, Unit } from "../unit.ts";
import { type Choice, choose, hasBody } from "./choice.ts";
import type { Template } from "./template.ts";
import { bindArguments } from "./template-arguments.ts";
import { aliasedType } from "./using.ts";

/** The arguments that a declaration is for, with a number for each parameter, so that their names do not matter. */
function patternKey({ parameters, pattern }: TemplateDeclaration): string {
  if (!pattern) return parameters.map(({ isPack }, index) => `#${index}${isPack ? "..." : ""}`).join();
  const texts = pattern.tokens.slice(pattern.start, pattern.end).map(({ text }) => {
    const index = parameters.findIndex(({ name }) => name === text);
    return index < 0 ? text : `#${index}`;
  });
  return texts.join("");
}

/** Reads the members of one specialisation, when they are first needed. */
export class Instantiation implements PendingMembers {
  private decl: Declaration;
  private unit: Unit;
  /** The position of the template. */
  private at: number;
  private makeChoice: () => Choice;
  private choice: Choice | undefined;
  private isChoosing = false;
  private isStarted = false;
  private isCutShort = false;

  constructor(unit: Unit, decl: Declaration, at: number, makeChoice: () => Choice) {
    this.unit = unit;
    this.decl = decl;
    this.at = at;
    this.makeChoice = makeChoice;
  }

  /** Undefined past a limit. It is tried again the next time, which may be less deeply nested. */
  private chosen(): Choice | undefined {
    if (this.choice || this.isChoosing) return this.choice;
    this.isChoosing = true;
    this.unit.inquiry.apart(() => {
      this.choice = this.unit.nesting.template(this.at, this.makeChoice);
    });
    this.isChoosing = false;
    return this.choice;
  }

  /** Whether its members may not be those that the compiler sees. Asking does not read them. */
  get isGuess(): boolean {
    return this.isCutShort || (this.chosen()?.isGuess ?? true);
  }

  run(): void {
    const choice = this.isStarted ? undefined : this.chosen();
    if (!choice || !hasBody(choice.declaration)) return;
    const { declaration, context, packs } = choice;
    const span = expandPacks(declaration.span, packs);
    // As in an imported file, the directives in its body apply, but its members are not bound until %template names it.
    const inner: DeclarationContext = {
      ...context,
      role: Role.Imported,
      order: orderAfter(context.order, Phase.Specialisation, span.start),
      isHandWritten: false,
    };
    const define = () => {
      this.isStarted = true;
      this.unit.inquiry.apart(() => defineTag(inner, this.decl, readTagHead(span, span.start, true), declaration.doc));
      return true;
    };
    this.isCutShort = !this.unit.nesting.template(this.at, define) && this.isStarted;
  }

  defineNested(nested: Declaration): void {
    const { unit, choice } = this;
    const { template, memberScope } = unit.typeInfo.of(this.decl);
    if (!choice || !memberScope) return;
    const definition = template?.nestedClasses.find(
      (each) => each.name === nested.sourceName && patternKey(each) === patternKey(choice.declaration),
    );
    if (!definition) return;
    // The definition may have its own names for the template's parameters.
    const scope = new Scope(memberScope, "parameters");
    const packs = new Map<string, number>();
    for (const [index, { name }] of definition.parameters.entries()) {
      const original = choice.declaration.parameters[index]?.name ?? "";
      const size = choice.packs.get(original);
      const namesFor = (each: string) =>
        size === undefined ? [each] : Array.from({ length: size }, (_, n) => packElement(each, n));
      if (size !== undefined) packs.set(name, size);
      for (const [n, key] of namesFor(name).entries()) {
        const argument = choice.context.scope.entity(namesFor(original)[n] ?? "");
        if (argument) scope.define(key, argument);
      }
    }
    const span = expandPacks(definition.span, packs);
    const inner: DeclarationContext = {
      ...definition.context,
      scope,
      owner: this.decl,
      role: Role.Imported,
      order: unit.order.of(nested),
      isHandWritten: false,
    };
    const define = () => defineTag(inner, nested, readTagHead(span, span.start, true), definition.doc);
    unit.nesting.template(this.at, () => unit.inquiry.apart(define));
  }
}

/** What Name<args> is, for a class or an alias template. */
export function specialise(user: DeclarationContext, template: Template, args: Span): Entity | undefined {
  const { unit } = user;
  const declarations = unit.declarationsOf(template);
  // Its specialisations and its definition may not have been read yet.
  declarations[0]?.context.scope.readPending(tagKey(template.name));
  const general = declarations.filter(({ pattern }) => !pattern);
  const primary = general.find(({ span }) => textAt(span, span.end - 2) === "}") ?? general[0];
  if (!primary) return undefined;
  const { at } = tokenAt(primary.span, primary.span.start);
  const defaults = general.find(({ parameters }) =>
    parameters.some(({ defaultArgument }) => defaultArgument),
  )?.parameters;
  const bound = unit.nesting.template(at, () => bindArguments(user, primary, splitArguments(args), defaults));
  if (!bound) return undefined;
  if (template.kind === "alias") {
    const type = unit.nesting.template(at, () => aliasedType(bound.context, expandPacks(primary.span, bound.packs)));
    return type && new Argument("", { type });
  }
  const [decl, isNew] =
    specialisationOf(
      primary.context,
      textAt(primary.span, primary.span.start),
      template.name,
      bound.args,
      bound.spelled,
      at,
    ) ?? [];
  if (decl && isNew) {
    const info = unit.typeInfo.of(decl);
    info.template = template;
    info.instantiation = new Instantiation(unit, decl, at, () => choose(template, primary, bound, decl));
  }
  return decl;
}
