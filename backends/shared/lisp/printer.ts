// The one place that decides line breaks and indentation.
import { type Form, settled } from "./forms.ts";

const WIDTH = 100;

interface Style {
  /** How many arguments stay on the operator's line. The rest are a body, indented by two. */
  head: number;
  /** Whether each form of the body has its own line, even where all would fit on one. */
  breaks?: boolean;
  /** Whether the head is code, which is broken as any form is. Otherwise it names a definition, and may run long. */
  headIsCode?: boolean;
}

const STYLES = new Map<string, Style>();

/** Says how forms with these operators are laid out. */
export function setStyle(operators: string, style: Style): void {
  for (const operator of operators.split(" ")) STYLES.set(operator, style);
}

setStyle("cl:defun cl:defmacro cl:defmethod cl:defgeneric cl:defclass", { head: 2, breaks: true });
setStyle("cl:eval-when cl:defpackage", { head: 1, breaks: true });
setStyle("cl:let cl:let* cl:unless cl:when cl:case", { head: 1, breaks: true, headIsCode: true });
setStyle("cl:dolist cl:multiple-value-prog1 cl:unwind-protect", { head: 1, headIsCode: true });
setStyle("cl:cond cl:progn", { head: 0, breaks: true });
setStyle("cl:defconstant cl:define-symbol-macro cl:lambda cl:locally", { head: 1 });

function styleOf(items: readonly Form[]): Style | undefined {
  const operator = items[0];
  return operator?.resolve || operator?.text === undefined ? undefined : STYLES.get(operator.text);
}

/** The form on one line, or undefined if it must break or needs more room than there is. */
function flat(form: Form, room: number): string | undefined {
  if (form.resolve) return flat(form.resolve(), room);
  const { text: whole, items } = form;
  if (whole !== undefined) return whole.length > room || whole.includes("\n") ? undefined : whole;
  if (!items) {
    const inner = flat(form.form, room - form.prefix.length);
    return inner && form.prefix + inner;
  }
  const style = styleOf(items);
  if (style?.breaks && items.length > style.head + 1) return undefined;
  let text = "";
  for (let i = 0; i < items.length; i++) {
    const part = flat(items[i] as Form, room - text.length - 2);
    if (part === undefined) return undefined;
    text = text ? `${text} ${part}` : part;
  }
  return `(${text})`;
}

/** The column after a text that starts at `column`. */
const lastLineWidth = (text: string, column: number) =>
  text.includes("\n") ? text.length - text.lastIndexOf("\n") - 1 : column + text.length;

/** A list of names, or of keywords and their values, fills its lines. */
function filled(items: readonly Form[], column: number, indent: number): string {
  let [text, at] = ["", column];
  for (const item of items) {
    const part = print(item, indent);
    const fits = !text || (at + 1 + part.length < WIDTH && !part.includes("\n"));
    text += text ? (fits ? " " : `\n${" ".repeat(indent)}`) + part : part;
    at = lastLineWidth(part, fits ? at + 1 : indent);
  }
  return text;
}

function print(unsettled: Form, column: number): string {
  const form = settled(unsettled);
  if (form.text !== undefined) return form.text;
  // A name such as #.(fn "x" 'kind) stays in one piece, because people search for it.
  if (!form.items)
    return (
      (form.prefix === "#." && flat(form, 2 * WIDTH)) || form.prefix + print(form.form, column + form.prefix.length)
    );
  const oneLine = flat(form, WIDTH - column);
  if (oneLine !== undefined) return oneLine;
  const { items } = form;
  if (form.isColumn) return `(${items.map((item) => print(item, column + 1)).join(`\n${" ".repeat(column + 1)}`)})`;
  const style = styleOf(items);
  const operator = items[0] && settled(items[0]);
  if (!style && items.every((item) => !settled(item).items)) return `(${filled(items, column + 1, column + 1)})`;
  const isCall = operator?.text !== undefined && items.length > 1 && column + operator.text.length < 40;
  const head = style?.head ?? (isCall ? 1 : 0);
  let text = "(";
  for (let i = 0; i <= head && i < items.length; i++) {
    const item = items[i] as Form;
    text +=
      (i ? " " : "") +
      ((style && !style.headIsCode && i > 0 && flat(item, 2 * WIDTH)) ||
        print(item, lastLineWidth(text, column) + Number(i > 0)));
  }
  const indent = style ? column + 2 : isCall ? column + operator.text.length + 2 : column + 1;
  const lines = [text];
  for (let i = head + 1; i < items.length; i++) lines.push(print(items[i] as Form, indent));
  return `${lines.join(`\n${" ".repeat(indent)}`)})`;
}

/** Top-level forms, with a blank line between them. */
export function printForms(forms: readonly Form[]): string {
  return forms.map((form) => `${print(form, 0)}\n`).join("\n");
}
