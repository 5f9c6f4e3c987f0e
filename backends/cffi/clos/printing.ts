// PRINC of an object writes what its operator<< does.

import {
  type Declaration,
  forbids,
  type Parameter,
  pointerTo,
  qualifiedName,
  type TypeTable,
} from "../../../ir/index.ts";
import { className, selfOf, VOID } from "../../shared/glue/class-names.ts";
import { type Form, lisp, raw } from "../../shared/lisp/forms.ts";
import type { Defined } from "../calls.ts";
import { byRank } from "../overloads.ts";
import { untyped } from "./indirect-values.ts";
import type { Marshal } from "./marshal.ts";

const [SELF, STREAM] = [raw("the-object"), raw("the-stream")];

const ostream = (pointer = "") => `static_cast<std::ostream *>(${pointer})`;

/** The class that a call prints, if it is an operator<< that takes a std::ostream and leaves the object as it is. */
function printedBy(types: TypeTable, { call: { inputs } }: Defined): Declaration | undefined {
  if (inputs.length !== 2 || inputs.some(({ typemaps }) => typemaps.some(({ generic }) => !generic))) return undefined;
  const [stream, printed] = inputs.map(({ type, declared, conversion }) => {
    const isObject =
      conversion === "copy"
        ? !forbids(types, declared, "forbidsCopy")
        : conversion === "reference" && !types.resolve(declared).rvalueReference;
    return isObject && type.pointer ? types.tagOf(type.pointer) : undefined;
  });
  const isStream = stream && /^std::(ostream|basic_ostream<char\b.*)$/.test(qualifiedName(stream));
  return isStream && printed?.record ? printed : undefined;
}

/** The functions that make a stream, give its text and delete it. */
function streamFunctions({ layer }: Marshal, decl: Declaration): Form[] {
  const own = (pointer = "") => `static_cast<std::ostringstream *>(${ostream(pointer)})`;
  const parameters: Parameter[] = [untyped("stream")];
  const result = pointerTo(VOID);
  layer.output.glue.needs.add("printing");
  layer.output.need("strings");
  return [
    layer.attempt({ decl, parameters: [], result, invoke: () => ostream("new std::ostringstream") }, "new stream"),
    layer.attempt(
      { decl, parameters, result, invoke: ([self]) => `quaffi::to_text(${own(self)}->str())` },
      "stream text",
    ),
    layer.attempt({ decl, parameters, result: VOID, invoke: ([self]) => `delete ${own(self)}` }, "delete stream"),
  ].flatMap((defined) => defined?.name ?? []);
}

export function addPrinters(marshal: Marshal): void {
  const { layer, classes } = marshal;
  const { types, calls } = layer;
  const operators = types.module.declarations.flatMap((decl) =>
    decl.sourceName === "operator<<" ? (calls.defined.get(decl) ?? []) : [],
  );
  const printers = new Map(byRank(operators).map((defined) => [printedBy(types, defined), defined]));
  // A template has no wrapper of its own.
  const fromTemplate = (decl: Declaration) =>
    layer.attempt(
      {
        decl,
        parameters: [untyped("stream"), selfOf(decl)],
        result: VOID,
        invoke: ([stream, self]) => `(void)operator<<(*${ostream(stream)}, *${self})`,
      },
      `print ${className(types, decl)}`,
    );
  let stream: Form[] | undefined;
  for (const decl of classes.all()) {
    if (layer.importedFrom(decl)) continue;
    const printer = printers.get(decl) ?? (decl.record?.isPrintable ? fromTemplate(decl) : undefined);
    if (!printer) continue;
    stream ??= streamFunctions(marshal, decl);
    if (stream.length < 3) return;
    const entry = classes.entry(decl);
    entry.isPrintable = true;
    const call = lisp`(${printer.name} ${STREAM} (quaffi::self-as ${SELF} ${entry.name}))`;
    const body = layer.hasFinalizers ? lisp`(quaffi::keeping (${SELF}) ${call})` : call;
    layer.forms.push(
      lisp`(cl:defmethod quaffi::written-text ((${SELF} ${entry.name})) (quaffi::with-ostream (${STREAM} ${stream}) ${body}))`,
    );
  }
}
