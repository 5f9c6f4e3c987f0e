// The C inside directives: the targets of rules, and the patterns of typemaps.
import { attributeOf, compactName, Local, Pattern, Selector } from "../../../ir/index.ts";
import { Role } from "../preprocessor/sources.ts";
import { Kind, type Span, skipGroup, spell, splitAtCommas, textAt, tokenAt, within } from "../preprocessor/token.ts";
import { readParameters } from "../semantics/declarators.ts";
import type { DeclarationContext } from "../semantics/unit.ts";
import { readFunctionSuffix } from "../syntax/function-suffix.ts";
import type { DirectiveNode } from "./directive-parser.ts";
import type { Options } from "./options.ts";

/** The context for C inside a directive. A `struct s` that is first mentioned there must not get a binding. */
export const inDirective = (context: DeclarationContext): DeclarationContext => ({ ...context, role: Role.Known });

/** The name as rules compare it: no spaces around punctuation, no "struct", and "operator const T" for "T const". */
function targetName(text: string): string {
  const name = text.trim().replace(/^(struct|union|enum|class)\s+/, "");
  return compactName(name.replace(/\boperator ([\w :]+(?:<.*>)?) ?\bconst\b/, "operator const $1").trim());
}

// target = (qualified-name | string) ("(" parameter-list ")" function-suffix)?
export function selectorFor(
  context: DeclarationContext,
  target: DirectiveNode | undefined,
  options: Options,
): Selector {
  const isSet = (name: string) => ![undefined, "0"].includes(attributeOf(options, name));
  const isRegex = isSet("regextarget");
  const name = (target?.first("TargetName") ?? target)?.text ?? "";
  const parameters = target?.first("Parameters");
  const signature = parameters ? readParameters(inDirective(context), parameters.inside) : null;
  const qualifiers = target?.first("Qualifiers")?.span;
  if (signature && qualifiers) Object.assign(signature, readFunctionSuffix(qualifiers, qualifiers.start).qualifiers);
  // Inside a namespace, a rule is for that namespace. Inside a class, Directive.within says so.
  const scope = context.owner || !name || name.startsWith("::") ? [] : context.scope.path;
  return new Selector({
    name: isRegex ? name : [...scope, targetName(name)].join("::"),
    signature,
    isRegex,
    fullName: isSet("fullname"),
    conditions: options.conditions,
  });
}

function localsIn(list: Span): Local[] {
  // In "char *name(bool)", the parentheses were meant for a function's parameters, and declare nothing.
  return splitAtCommas(list)
    .filter(({ start, end }) => end > start + 1)
    .map((span) => {
      let name = "";
      for (let i = span.start; i < span.end && !"=[".includes(textAt(span, i)); i++) {
        if (tokenAt(span, i).kind === Kind.Name) name = textAt(span, i);
      }
      return new Local({ name, declaration: spell(span) });
    });
}

/** In "int *x (int temp)" the parentheses hold locals, and in "int (*f)(int)" they belong to the type. */
function splitLocals(span: Span): [pattern: Span, locals: Span | undefined] {
  const groups: number[] = [];
  for (let i = span.start; i < span.end; i = skipGroup(span, i)) {
    if (textAt(span, i) === "(") groups.push(i);
    else groups.length = 0;
  }
  const [first = 0, last] = [groups[0], groups.at(-1)];
  const declarator = spell(within(span, first, skipGroup(span, first)));
  const ofType = /^\(\s*(\(|[*&]|[\w:<>]+\s*::\s*\*)/.test(declarator) ? 2 : 0;
  if (last === undefined || groups.length <= ofType) return [span, undefined];
  return [within(span, span.start, last), within(span, last + 1, span.end - 1)];
}

// pattern = (parameter-declaration | "(" parameter-list ")") ("(" local ("," local)* ")")?
export function patternFor(context: DeclarationContext, node: DirectiveNode): Pattern {
  const single = node.first("Single");
  const [span, locals] = single
    ? splitLocals(single.span)
    : [node.first("Parameters")?.inside ?? node.span, node.first("Locals")?.inside];
  return new Pattern({
    parameters: readParameters(inDirective(context), span, true).parameters,
    locals: locals ? localsIn(locals) : [],
  });
}
