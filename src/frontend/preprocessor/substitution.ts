// A macro's body with its arguments in place: #, ## and __VA_OPT__ for C's macros, and plain text for SWIG's.
import type { Macro } from "./macro.ts";
import { closerOf, copyOf, Flag, Kind, quoted, type Span, spanOf, spell, Token, tokenAt, within } from "./token.ts";

export interface Invocation {
  macro: Macro;
  /** The position of the macro's name where it was used. */
  at: number;
  /** One list for each parameter. An absent variadic argument has none, which differs from an empty one. */
  args: Token[][];
  expand(argument: Token[]): Token[];
  /** The tokens that pasted text lexes to. */
  lex(text: string): Token[];
}

const SPACING = Flag.Space | Flag.LineStart;

/** What C calls a placemarker stands for an empty operand of ##, so that pasting does not reach past it. */
const placemarker = (at: number) => new Token(Kind.End, "", at, 0);
const withoutPlacemarkers = (tokens: Token[]) => tokens.filter(({ kind }) => kind !== Kind.End);

function stringified(tokens: Token[]): string {
  const parts = withoutPlacemarkers(tokens).map(({ kind, text, flags }, i) => {
    const escaped = kind === Kind.String || kind === Kind.Character ? text.replace(/["\\]/g, "\\$&") : text;
    return i > 0 && flags & SPACING ? ` ${escaped}` : escaped;
  });
  return `"${parts.join("")}"`;
}

class Substitution {
  private call: Invocation;
  private names: string[];
  private expanded: (Token[] | undefined)[] = [];

  constructor(call: Invocation) {
    this.call = call;
    this.names = call.macro.parameters?.names ?? [];
  }

  private parameter(token: Token): number {
    return token.kind === Kind.Name ? this.names.indexOf(token.text) : -1;
  }

  private expandedArgument(index: number): Token[] {
    this.expanded[index] ??= this.call.expand(this.call.args[index] ?? []);
    return this.expanded[index];
  }

  /** The index of the last token of the operand that starts at `i`. */
  private operandEnd(body: Span, i: number): number {
    if (this.isOptional(body, i)) return Math.max(closerOf(body, i + 1), i + 1);
    return this.isStringified(body, i) ? this.operandEnd(body, i + 1) : i;
  }

  private isOptional(body: Span, i: number): boolean {
    const isVariadic = this.call.macro.parameters?.variadic === true;
    return isVariadic && tokenAt(body, i).text === "__VA_OPT__" && tokenAt(body, i + 1).text === "(";
  }

  private isStringified(body: Span, i: number): boolean {
    if (tokenAt(body, i).text !== "#" || !this.call.macro.parameters) return false;
    const next = tokenAt(body, i + 1);
    return this.parameter(next) >= 0 || next.text === "__VA_OPT__";
  }

  // operand = "__VA_OPT__" "(" replacement-list ")" | "#" operand | parameter | token
  /** The tokens for the operand that starts at `i`. With `raw`, an argument is not macro-expanded first. */
  private operand(body: Span, i: number, raw: boolean): Token[] {
    const { at, args } = this.call;
    if (this.isOptional(body, i)) {
      const present = this.expandedArgument(this.names.length - 1).length > 0;
      return present ? this.run(within(body, i + 2, this.operandEnd(body, i))) : [];
    }
    if (this.isStringified(body, i))
      return [new Token(Kind.String, stringified(this.operand(body, i + 1, true)), at, 0)];
    const token = tokenAt(body, i);
    const index = this.parameter(token);
    if (index < 0) return [new Token(token.kind, token.text, at, 0)];
    const pasted = raw || tokenAt(body, i + 1).text === "##";
    return (pasted ? (args[index] ?? []) : this.expandedArgument(index)).map(copyOf);
  }

  // replacement-list = (operand ("##" operand)*)*
  run(body: Span): Token[] {
    const { macro, args, at } = this.call;
    const result: Token[] = [];
    let spacing = 0;
    for (let i = body.start; i < body.end; i++) {
      const pastes = tokenAt(body, i).text === "##" && i > body.start && i + 1 < body.end;
      if (pastes) i++;
      const token = tokenAt(body, i);
      const tokens = this.operand(body, i, pastes);
      i = this.operandEnd(body, i);
      let left: Token | undefined;
      if (pastes && result.at(-1)?.kind === Kind.End) result.pop();
      else if (pastes) left = result.at(-1);
      const first = tokens[0]?.kind === Kind.End ? undefined : tokens[0];
      const variadicIndex = macro.parameters?.variadic ? this.names.length - 1 : -2;
      if (left?.text === "," && this.parameter(token) === variadicIndex) {
        // GNU's ", ## __VA_ARGS__" drops the comma when there are no such arguments.
        if (!args[variadicIndex] || (variadicIndex === 0 && !first)) result.pop();
      } else if (left && first) {
        result.pop();
        const joined = this.call.lex(left.text + first.text);
        tokens.splice(
          0,
          1,
          ...joined.map((each, n) => new Token(each.kind, each.text, at, n ? 0 : left.flags & SPACING)),
        );
      } else if (!left) {
        if (!pastes) spacing |= token.flags & SPACING;
        if (first) {
          first.flags = (first.flags & ~SPACING) | spacing;
          spacing = 0;
        }
      }
      if (left && !first) tokens.shift();
      else if (tokens.length === 0) tokens.push(placemarker(at));
      for (let n = 0; n < tokens.length; n++) result.push(tokens[n] as Token);
    }
    return result;
  }
}

/** What Substitution does, for the many macros that only fill in their arguments. */
function filledIn({ macro: { body }, at, args, expand }: Invocation, slots: number[]): Token[] {
  const result: Token[] = [];
  const expanded: Token[][] = [];
  let spacing = 0;
  for (let i = 0; i < slots.length; i++) {
    const token = body[i] as Token;
    const slot = slots[i] as number;
    spacing |= token.flags & SPACING;
    if (slot < 0) result.push(new Token(token.kind, token.text, at, spacing));
    else {
      expanded[slot] ??= expand(args[slot] ?? []);
      const argument = expanded[slot];
      if (argument.length === 0) continue;
      const start = result.length;
      for (let n = 0; n < argument.length; n++) result.push(copyOf(argument[n] as Token));
      const first = result[start] as Token;
      first.flags = (first.flags & ~SPACING) | spacing;
    }
    spacing = 0;
  }
  return result;
}

/** The replacement for one use of a macro. Its tokens are new, so the caller may change them. */
export function substitute(call: Invocation): Token[] {
  const { body, plainSlots } = call.macro;
  return plainSlots ? filledIn(call, plainSlots) : withoutPlacemarkers(new Substitution(call).run(spanOf(body)));
}

/** SWIG replaces a parameter everywhere in the text, in strings and %{ %} blocks too. */
export function substituteText({ macro, args, expand }: Invocation): string {
  const names = macro.parameters?.names ?? [];
  const argument = (name: string, expanded: boolean) => {
    const tokens = args[names.indexOf(name)] ?? [];
    return spell(spanOf(expanded ? expand(tokens) : tokens), true);
  };
  const last = macro.parameters?.variadic ? names.at(-1) : undefined;
  const pattern = /(,\s*)?(\s*##\s*|#@|#|`)?(?<![\w$])([A-Za-z_][\w$]*)(`|(?=\s*##))?/g;
  const text = macro.text.replace(pattern, (whole, comma = "", before = "", name: string, after?: string) => {
    const pastes = before.includes("##");
    if (!names.includes(name)) return whole;
    if (pastes && comma) return name === last && !argument(name, false) ? "" : comma + argument(name, false);
    if (before === "#") return comma + quoted(argument(name, false));
    if (before === "#@") return comma + argument(name, true).replace(/\W/g, "_");
    const value = argument(name, !pastes && after !== "");
    if (before === "`" && after === "`") return comma + (value.startsWith('"') ? value : quoted(value));
    return comma + before + value + (after ?? "");
  });
  return text.replace(/(?<=\S)[ \t]*(?<!#)##(?!#)\s*/g, "");
}
