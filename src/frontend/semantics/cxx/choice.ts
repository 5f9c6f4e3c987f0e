// Which declaration of a class template gives the body for some arguments. The reader matches plain patterns itself.
// Where the match depends on substitution, on a constraint or on something unknown, the compiler chooses.

import { type Declaration, Type } from "../../../../ir/index.ts";
import type { Answer } from "../../ask/inquiry.ts";
import { argumentsIn, numberIn, whichSpecialisation } from "../../ask/questions.ts";
import { type Span, textAt } from "../../preprocessor/token.ts";
import { splitArguments } from "../../syntax/names.ts";
import { packElement } from "../../syntax/packs.ts";
import { readTagHead } from "../../syntax/tag-head.ts";
import { Argument, Scope } from "../scope.ts";
import type { TemplateDeclaration } from "../unit.ts";
import { tokensOf } from "./answers.ts";
import { Deduction, placeholder } from "./deduction.ts";
import { globalText } from "./global-text.ts";
import { outside } from "./library.ts";
import type { Template } from "./template.ts";
import { type BoundArguments, bindArguments, isConstrained, readArgument } from "./template-arguments.ts";

export interface Choice extends Pick<BoundArguments, "context" | "packs"> {
  declaration: TemplateDeclaration;
  /** Whether the compiler might choose otherwise. */
  isGuess: boolean;
}

/** A specialisation whose pattern fits, or may. */
interface Match {
  declaration: TemplateDeclaration;
  /** The arguments of each parameter, by its name. */
  deduced: Map<string, Argument[]>;
  score: number;
  isSure: boolean;
}

export const hasBody = ({ span }: TemplateDeclaration) => readTagHead(span, span.start, true).body !== undefined;

/** Deduces the parameters of a specialisation from the arguments. Undefined if its pattern does not fit them. */
function match(declaration: TemplateDeclaration, primary: TemplateDeclaration, args: Argument[]): Match | undefined {
  const { parameters, pattern, constraint } = declaration;
  const { unit } = declaration.context;
  const unknowns = new Scope(declaration.context.scope, "parameters");
  for (const { name, kind } of parameters) {
    const type = kind === "type" ? new Type({ unknown: placeholder(name) }) : undefined;
    unknowns.define(name, new Argument(placeholder(name), { type }));
  }
  const spans = pattern ? splitArguments(pattern) : [];
  const last = spans.at(-1);
  const endsInPack = last !== undefined && textAt(last, last.end - 1) === "...";
  const pack = endsInPack && last.end === last.start + 2 ? textAt(last, last.start) : undefined;
  const fixed = endsInPack ? spans.slice(0, -1) : spans;
  const context = { ...declaration.context, scope: unknowns };
  const { doubts } = unit.inquiry;
  const patterns =
    (endsInPack ? undefined : bindArguments(context, primary, fixed)?.args) ??
    fixed.map((span) => readArgument(context, span));
  const isPlain =
    unit.inquiry.doubts === doubts &&
    !constraint &&
    !parameters.some((each) => (each.isPack && each.name !== pack) || isConstrained(context, each));
  unit.inquiry.doubts = doubts;
  const deduction = new Deduction(unit);
  if (endsInPack ? args.length < patterns.length : args.length !== patterns.length) return undefined;
  if (!patterns.every((each, index) => deduction.argument(each, args[index] as Argument))) return undefined;
  const deduced = new Map([...deduction.found].map(([name, argument]) => [name, [argument]]));
  if (pack) deduced.set(pack, args.slice(patterns.length));
  const score = deduction.score + (parameters.length === 0 ? 1000 : 0);
  return { declaration, deduced, score, isSure: isPlain && deduction.isSure };
}

function choiceOf({ declaration, deduced }: Pick<Match, "declaration" | "deduced">, isGuess: boolean): Choice {
  const scope = new Scope(declaration.context.scope, "parameters");
  const packs = new Map<string, number>();
  for (const { name, isPack } of declaration.parameters) {
    const args = deduced.get(name) ?? [];
    if (isPack) packs.set(name, args.length);
    for (const [n, argument] of args.entries()) scope.define(isPack ? packElement(name, n) : name, argument);
  }
  return { declaration, context: { ...declaration.context, scope }, packs, isGuess };
}

function askWhich(
  declarations: TemplateDeclaration[],
  rivals: TemplateDeclaration[],
  args: Argument[],
  decl: Declaration,
): Answer | undefined {
  const general = declarations.filter(({ pattern }) => !pattern);
  // A pattern may leave out the arguments that have defaults.
  const primary = general.find(({ parameters }) => parameters.some((each) => each.defaultArgument)) ?? general[0];
  if (!primary?.context.unit.inquiry.isInUse) return undefined;
  const copied = ({ context, parameters }: TemplateDeclaration, span: Span | undefined) =>
    span ? globalText(context, span, new Set(parameters.map(({ name }) => name))) : "";
  const copies = rivals.map((each) => ({
    head: copied(each, each.head),
    pattern: copied(each, each.pattern),
    parameters: each.parameters.map((own) =>
      isConstrained(each.context, own) ? { ...own, kind: "type" as const } : own,
    ),
  }));
  const texts = args.map(({ text }) => text);
  return primary.context.unit.inquiry.ask(whichSpecialisation(copied(primary, primary.head), copies, texts), decl);
}

/** The arguments that the compiler deduced. Ours are kept where we have them, because they are spelled as the source is. */
function deducedIn(answer: Answer, { context, parameters }: TemplateDeclaration, ours: Match | undefined) {
  const read = (item: string) => {
    const text = item.startsWith("quaffi_value<") ? (argumentsIn(item)[1] ?? "") : item;
    return readArgument(outside(context, context.unit.global), tokensOf(context, text));
  };
  return new Map(
    parameters.map(({ name, isPack }, index) => [
      name,
      (isPack ? undefined : ours?.deduced.get(name)) ?? argumentsIn(answer[index + 1] ?? "").map(read),
    ]),
  );
}

/** `general` has the arguments of `decl`, bound to the parameters of `primary`. */
export function choose(
  template: Template,
  primary: TemplateDeclaration,
  general: BoundArguments,
  decl: Declaration,
): Choice {
  const { unit } = primary.context;
  const declarations = unit.declarationsOf(template);
  const rivals = declarations.filter((each) => each.pattern && hasBody(each));
  const matches = rivals.flatMap((each) => match(each, primary, general.args) ?? []).sort((a, b) => b.score - a.score);
  const ofPrimary = (isGuess: boolean) => ({ declaration: primary, ...general, isGuess });
  const best = matches.find(({ isSure }) => isSure);
  const isExplicit = best?.declaration.parameters.length === 0;
  // Among several that fit, the score is only a rule of thumb. It is used when there is no compiler to ask.
  const isSure = isExplicit || (matches.every(({ isSure }) => isSure) && (matches.length < 2 || !unit.inquiry.isOpen));
  const answer =
    isExplicit || (isSure && matches.length < 2) ? undefined : askWhich(declarations, rivals, general.args, decl);
  const number = numberIn(answer?.[0]);
  if (!answer || number === undefined) return best ? choiceOf(best, !isSure) : ofPrimary(!isSure);
  const declaration = rivals[Number(number) - 1];
  if (!declaration) return ofPrimary(false);
  const ours = matches.find((each) => each.declaration === declaration);
  return choiceOf({ declaration, deduced: deducedIn(answer, declaration, ours) }, false);
}
