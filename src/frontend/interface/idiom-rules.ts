// The directives for the idiomatic layer, such as `%results(out) "git_*";`. The idiomatic pass applies them.

import { IdiomRule, MacroDecl, Primitive, Reason, type Type } from "../../../ir/index.ts";
import { typeFor } from "../constants/arithmetic.ts";
import type { Translator } from "../macros/translation.ts";
import { ANYWHERE } from "../semantics/scope.ts";
import type { DeclarationContext } from "../semantics/unit.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import type { DirectiveNode } from "./directive-parser.ts";

/** For the directives that cannot take any number of arguments: the numbers that they can, and an example. */
const USAGES: Record<string, [least: number, most: number, example: string]> = {
  results: [1, Infinity, '%results(out) "lib_*";'],
  fails: [0, 2, '%fails("$result < 0", "errno") "lib_*";'],
  flags: [1, Infinity, '%flags("LIB_OPEN_*", flags) lib_open;'],
  keywords: [1, Infinity, '%keywords("LIB_KIND_*", return) lib_kind;'],
  vector: [2, 2, "%vector(buffer, size) lib_read;"],
  kept: [1, Infinity, "%kept(handler) lib_connect;"],
  frees: [1, 1, '%frees("lib_*_free") "lib_*_new";'],
};

// idiom-directive = directive ("(" value ("," value)* ")")? value ("," value)* ";"
export function idiomRule(node: DirectiveNode, directive: string): IdiomRule {
  const kind = directive.slice(1);
  const options = node.first("Options")?.all("Option") ?? [];
  const given = options.map(({ text }) => text).filter(Boolean);
  const [least = 0, most = Infinity, example] = USAGES[kind] ?? [];
  if (given.length < least || given.length > most)
    throw new Unreadable(`${directive} has the wrong number of arguments`, node.at, `an example is ${example}`);
  return new IdiomRule({ kind, arguments: given, targets: node.all("Value").map(({ text }) => text) });
}

/** Gives a %fails its condition and its message as expressions. */
export function translateFailure(given: DeclarationContext, rule: IdiomRule, at: number, translator: Translator): void {
  const context = { ...given, position: ANYWHERE };
  const { types } = context.unit;
  const translate = (text: string, written: string, typeOf?: (name: string) => Type | undefined) => {
    const translation = translator.translateText(context, text, typeOf);
    if (translation instanceof Reason) throw new Unreadable(`%fails cannot use '${written}': ${translation.text}`, at);
    const odd = translation.signature.parameters.find(({ name }) => !/^\$(result|[1-9]\d*)$/.test(name));
    if (odd)
      throw new Unreadable(`%fails has no ${odd.name}`, at, "it has $result, and $1, $2 and so on for the arguments");
    return new MacroDecl({ ...translation, isFunctionLike: true });
  };
  const [condition, message] = rule.arguments;
  if (condition === undefined) return;
  // One condition serves results of every width.
  const first = translate(`!!(${condition})`, condition);
  const isInteger = (name: string) =>
    first.signature?.parameters.some(
      (each) => each.name === name && types.resolve(each.type).primitive === Primitive.INT,
    );
  rule.condition = translate(`!!(${condition})`, condition, (name) =>
    isInteger(name) ? typeFor(Primitive.LONG_LONG) : undefined,
  );
  if (message === undefined || message === "errno") return;
  rule.message = translate(message, message);
  const { pointer } = types.resolve(rule.message.body?.type ?? typeFor(Primitive.INT));
  if (!pointer || types.resolve(pointer).primitive !== Primitive.CHAR)
    throw new Unreadable(`the message of %fails, '${message}', is not a string`, at, 'give a char *, or "errno"');
}
