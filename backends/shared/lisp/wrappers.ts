// The Lisp that passes put around a call. It is read into forms, so that the printer lays it out with the rest, and
// so that a "$call" in a string stays as it is.
import { type Declaration, displayName, InputError, type Module, placeOf } from "../../../ir/index.ts";
import { type Form, lisp, raw, string } from "./forms.ts";

/** A comment, a prefix, a parenthesis, a string, an atom, or a character that starts one of them and has no end. */
const TOKEN =
  /;.*|#\|[\s\S]*?\|#|#[.']|,@|['`,]|#\w*(?=[("])|[()]|"(?:\\[\s\S]|[^"\\])*"|(?:\\[\s\S]|\|[^|]*\||[^\s()'`,";|\\])+|\S/g;
const PREFIX = /^(#[.']|,@|['`,])$/;

function read(code: string, atom: (text: string) => Form, refuse: (why: string) => Error): Form {
  const tokens = [...code.matchAll(TOKEN)].filter(([text]) => !/^(;|#\|)/.test(text)).reverse();
  const next = (): Form => {
    const token = tokens.pop();
    if (!token || /^[)"|\\]$/.test(token[0])) throw refuse("is not balanced");
    const [text] = token;
    const isDispatch = text.startsWith("#") && /^#\w*[("]/.test(code.slice(token.index));
    if (PREFIX.test(text) || isDispatch) return { prefix: text, form: next() };
    if (text !== "(") return atom(text);
    const items: Form[] = [];
    while (tokens.at(-1)?.[0] !== ")") items.push(next());
    tokens.pop();
    return { items };
  };
  const form = next();
  if (tokens.length) throw refuse("is not one form");
  return form;
}

export function isWrapped(decl: Declaration): boolean {
  return Boolean(decl.function?.lispWrappers.length);
}

/** The body of a function, inside the declaration's wrappers. `variables` are the function's arguments. */
export function wrapped(
  module: Module,
  decl: Declaration,
  body: Form[],
  variables: readonly Form[],
  resultType: Form,
): Form[] {
  return (decl.function?.lispWrappers ?? []).reduce((inner, code) => {
    const refuse = (why: string) =>
      new InputError("bad-wrapper", `the Lisp that a pass put around '${displayName(decl)}' ${why}`, {
        place: placeOf(module, decl),
        help: `it is ${code}`,
      });
    let isCalled = false;
    const atom = (text: string): Form => {
      if (text === "$name") return string(decl.sourceName);
      if (text === "$type") return resultType;
      if (text === "$call") {
        isCalled = true;
        return inner[0] && inner.length === 1 ? inner[0] : lisp`(cl:progn ${inner})`;
      }
      if (!/^\$\d+$/.test(text)) return raw(text);
      const variable = variables[Number(text.slice(1)) - 1];
      // Where C++ supplies a default argument, Lisp has no value for it.
      if (!variable && !decl.function?.shortenedFrom) throw refuse(`uses ${text}, and there is no such argument`);
      return variable ?? raw("cl:nil");
    };
    const form = read(code, atom, refuse);
    if (!isCalled) throw refuse("has no $call");
    return [form];
  }, body);
}
