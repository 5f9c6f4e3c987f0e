// Lisp as data. Text from a header can enter a form only as a string, a symbol or a comment, each of which escapes it.
import { lispString } from "../../../ir/index.ts";

export interface Atom {
  /** Ready to print. */
  readonly text: string;
  readonly items?: never;
  readonly resolve?: never;
}

export interface List {
  readonly items: readonly Form[];
  /** Whether each item gets a line of its own when they do not all fit on one. */
  readonly isColumn?: boolean;
  readonly text?: never;
  readonly resolve?: never;
}

/** 'x, #.x and their kin. */
export interface Prefixed {
  readonly prefix: string;
  readonly form: Form;
  readonly text?: never;
  readonly items?: never;
  readonly resolve?: never;
}

/** A form that is known only when everything has been planned, such as a name that might clash. */
export interface Deferred {
  resolve(): Form;
}

export type Form = Atom | List | Prefixed | Deferred;

/** What a form is, now that everything has been planned. */
export function settled(form: Form): Exclude<Form, Deferred> {
  return form.resolve ? settled(form.resolve()) : form;
}

/** Lisp text that is trusted: ours, or what the user wrote in a typemap or an %insert. */
export function raw(text: string): Atom {
  return { text };
}

export function list(...items: Form[]): List {
  return { items };
}

/** A list that grows as the header does, such as that of the exports. A new item is then one line of a diff. */
export function column(items: readonly Form[]): List {
  return { items, isColumn: true };
}

function joined(operator: string, empty: string, operands: readonly (Form | undefined | false)[]): Form {
  const arms = operands.flatMap((operand) => {
    if (!operand) return [];
    const [head, ...rest] = (!operand.resolve && operand.items) || [];
    return head && !head.resolve && head.text === operator ? rest : [operand];
  });
  return arms.length > 1 ? list(raw(operator), ...arms) : (arms[0] ?? raw(empty));
}

/** (cl:or ...) of the forms that are there. One form stands alone, and an inner (cl:or ...) is spliced in. */
export const anyOf = (...operands: (Form | undefined | false)[]) => joined("cl:or", "cl:nil", operands);

/** As anyOf, for (cl:and ...). */
export const allOf = (...operands: (Form | undefined | false)[]) => joined("cl:and", "cl:t", operands);

/** A keyword and its value, which the printer keeps together. */
export function keyed(keyword: string, value: Form): Prefixed {
  return { prefix: `${keyword} `, form: value };
}

export function string(text: string): Atom {
  return { text: lispString(text) };
}

const DECIMAL = /^(0|-?[1-9]\d*)$/;

export function integer(value: number | bigint | string): Atom {
  return { text: typeof value === "string" && DECIMAL.test(value) ? value : BigInt(value).toString() };
}

export function comment(text: string): Atom {
  return { text: `;; ${text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ")}` };
}

const ASCII = /^[ -~]*$/;
const C_NAME = /^[A-Za-z_]\w*$/;
const PLAIN = /^[\w$%&*+\-/<=>?@^~!.]+$/;
const NUMBER_LIKE = /^(\.+|[-+]?(\d+\/\d+|(\d+\.?\d*|\.\d+)([defls][-+]?\d+)?))$/i;

/** The name that the reader gives to a symbol that `symbol` wrote. */
export function readerName(name: string): string {
  const upper = name.toUpperCase();
  // Only ASCII letters change, because a symbol with any other is written in bars.
  return upper === name || ASCII.test(name) ? upper : name.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** A symbol with exactly this name. */
export function exactSymbol(name: string, packagePrefix = ""): Atom {
  const isPlain = PLAIN.test(name) && !NUMBER_LIKE.test(name) && !/[a-z]/.test(name);
  return { text: packagePrefix + (isPlain ? name : `|${name.replace(/[|\\]/g, "\\$&")}|`) };
}

/** A symbol that reads as this name does, whatever its case. */
export function symbol(name: string, packagePrefix = ""): Atom {
  return C_NAME.test(name) || (PLAIN.test(name) && !NUMBER_LIKE.test(name))
    ? { text: packagePrefix + name }
    : exactSymbol(readerName(name), packagePrefix);
}

/** What goes into a template. An array is spliced in, and undefined or false leaves nothing. */
export type Filling = Form | readonly Form[] | number | undefined | false;

/** Adds the forms of one part of a template to a list. */
type Builder = (fillings: Filling[], into: Form[]) => void;

function fill(filling: Filling, into: Form[]): void {
  if (typeof filling === "number") into.push(integer(filling));
  else if (Array.isArray(filling)) for (let i = 0; i < filling.length; i++) into.push(filling[i]);
  else if (filling) into.push(filling as Form);
}

function compile(tokens: string[]): Builder {
  const token = tokens.shift() ?? "";
  const index = Number(token.slice(1));
  if (token.startsWith("\0")) return (fillings, into) => fill(fillings[index], into);
  if (/^(#[.']|')$/.test(token)) {
    const inner = compile(tokens);
    return (fillings, into) => {
      const forms: Form[] = [];
      inner(fillings, forms);
      for (const form of forms) into.push({ prefix: token, form });
    };
  }
  if (token !== "(") {
    const atom = raw(token);
    return (_, into) => into.push(atom);
  }
  const parts: Builder[] = [];
  while (tokens.length && tokens[0] !== ")") parts.push(compile(tokens));
  tokens.shift();
  return (fillings, into) => {
    const items: Form[] = [];
    for (let i = 0; i < parts.length; i++) parts[i]?.(fillings, items);
    into.push({ items });
  };
}

const templates = new WeakMap<TemplateStringsArray, Builder>();

/** One form, written as Lisp: lisp`(cl:defconstant ${name} ${value})`. */
export function lisp(strings: TemplateStringsArray, ...fillings: Filling[]): Form {
  let build = templates.get(strings);
  if (!build) {
    const source = strings.raw.reduce((text, next, i) => `${text}\0${i - 1} ${next}`);
    build = compile(source.match(/\0\d+|[()']|#[.']|"[^"]*"|[^\s()'\0]+/g) ?? []);
    templates.set(strings, build);
  }
  const built: Form[] = [];
  build(fillings, built);
  return built[0] ?? list();
}
