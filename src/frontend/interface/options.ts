// The list in a directive's parentheses: plain values first, then name=value attributes and %$is... predicates.
import { Attribute, Condition, suggestion } from "../../../ir/index.ts";
import { Kind } from "../preprocessor/token.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import type { DirectiveNode } from "./directive-parser.ts";

export interface Options {
  values: string[];
  attributes: Attribute[];
  conditions: Condition[];
}

const tests = (attribute: string, values: string) =>
  values.split(" ").map((value): [string, [string, string]] => [`%$is${value}`, [attribute, value]]);

/** Each predicate as the attribute that it tests and the value that it wants: %$isstatic is storage="static". */
const PREDICATES = new Map<string, [attribute: string, value: string]>([
  ...tests("", "enum enumitem access class extend constructor destructor namespace template constant using"),
  ...tests("kind", "union function variable"),
  ...tests("storage", "static friend typedef virtual explicit extern"),
  ...tests("access", "public protected private"),
  ...["ismember", "isextension", "isextendmember", "hasconsttype", "hasvalue"].map(
    (name): [string, [string, string]] => [`%$${name}`, [name, "1"]],
  ),
  ["%$isglobal", ["ismember", "1"]],
  ["%$isimmutable", ["feature:immutable", "1"]],
  ["%$isnested", ["nested", "1"]],
  ["%$ismemberget", ["memberget", "1"]],
  ["%$ismemberset", ["memberset", "1"]],
  ["%$innamespace", ["parentNode$nodeType", "namespace"]],
  ["%$classname", ["parentNode$name", ""]],
]);

function predicate(node: DirectiveNode, given: string | undefined): Condition {
  const names = node.span.tokens.slice(node.span.start, node.span.end).map(({ text }) => text);
  const name = names.at(-1) ?? "";
  const [attribute, value] = PREDICATES.get(name) ?? [];
  if (attribute === undefined)
    throw new Unreadable(`there is no predicate ${name}`, node.at, suggestion(name, PREDICATES.keys()));
  return new Condition({
    attribute,
    value: given ?? value,
    negated: names.includes("%$not") !== (name === "%$isglobal"),
  });
}

// options = "(" (option ("," option)*)? ")"
// option  = value | name "=" value | "%$not"? predicate ("=" value)?
//         | "not"? "regex"? "match" ("$" attribute)? "=" value
export function readOptions(directive: DirectiveNode): Options {
  const options: Options = { values: [], attributes: [], conditions: [] };
  for (const option of directive.first("Options")?.all("Option") ?? []) {
    const [key, value] = [option.first("Key"), option.first("Value")];
    const head = key ?? value;
    const match = key && /^(not)?(regex)?match(?:\$(.+))?$/.exec(key.text);
    if (head?.span.tokens[head.span.start]?.kind === Kind.Directive)
      options.conditions.push(predicate(head, key && value?.text));
    else if (match) {
      const [, negated, isRegex, attribute = ""] = match;
      options.conditions.push(
        new Condition({ attribute, value: value?.text, negated: Boolean(negated), isRegex: Boolean(isRegex) }),
      );
    } else if (key) options.attributes.push(new Attribute({ name: key.text, value: value?.text }));
    else options.values.push(value?.text ?? "");
  }
  return options;
}
