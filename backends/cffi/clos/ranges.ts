// What lets quaffi:elements walk a class with begin and end: a cursor in the glue, and a method that reads through it.

import {
  ancestorsOf,
  type Declaration,
  forbids,
  libraryType,
  Primitive,
  pointerTo,
  primitiveType,
  Type,
  unqualified,
} from "../../../ir/index.ts";
import { className, selfOf, VOID } from "../../shared/glue/class-names.ts";
import { type Form, lisp, raw } from "../../shared/lisp/forms.ts";
import { untyped } from "./indirect-values.ts";
import type { Marshal } from "./marshal.ts";

const [SELF, CURSOR] = [raw("the-range"), raw("the-cursor")];

/** The functions that step and delete a cursor, whatever it walks. */
function cursorFunctions({ layer }: Marshal, decl: Declaration): Form[] {
  const cast = (pointer = "") => `static_cast<quaffi::cursor *>(${pointer})`;
  const parameters = [untyped("cursor")];
  const result = primitiveType(Primitive.INT);
  return [
    layer.attempt({ decl, parameters, result, invoke: ([self]) => `${cast(self)}->step()` }, "step cursor"),
    layer.attempt({ decl, parameters, result: VOID, invoke: ([self]) => `delete ${cast(self)}` }, "delete cursor"),
  ].flatMap((defined) => (defined ? [lisp`#'${defined.name}`] : []));
}

/** Whether the class gets its begin from a superclass, whose method then serves it. */
function isInherited({ layer }: Marshal, decl: Declaration): boolean {
  const declares = ({ record }: Declaration) => record?.members.some(({ sourceName }) => sourceName === "begin");
  const holder = declares(decl) ? undefined : ancestorsOf(layer.types, decl, true).find(declares);
  return Boolean(holder?.record?.elementType && layer.isBound(holder));
}

/** The arguments of walk-cursor that read an element. An object is lent where it lasts, and anything else is a value. */
function readers(marshal: Marshal, decl: Declaration, element: Type, begin: (self: string) => string): Form[] {
  const { layer, containers } = marshal;
  const { types } = layer;
  const reader = (purpose: string, result: Type) => {
    const invoke = ([self = "", cursor]: string[]) => `(*quaffi::iterator_of<decltype(${begin(self)})>(${cursor}))`;
    const callable = { decl, parameters: [selfOf(decl), untyped("cursor")], result, invoke };
    const defined = layer.attempt(callable, `${purpose} ${className(types, decl)}`);
    return defined && lisp`(cl:lambda (${CURSOR}) ${marshal.call(defined, [SELF, CURSOR])})`;
  };
  const referent = types.referent(element);
  const record = referent && types.tagOf(referent)?.record;
  const isInPlace = referent && (record || types.resolve(referent).array);
  const usual = reader("element", isInPlace ? new Type({ reference: referent }) : unqualified(referent ?? element));
  if (!usual) return [];
  if (!record || containers.of(referent) || libraryType(types, referent)?.kind === "string") return [usual];
  const canCopy = !record.isAbstract && !forbids(types, referent, "forbidsCopy");
  return [usual, (canCopy && reader("copy element", unqualified(referent))) || raw(":expire")];
}

export function addRanges(marshal: Marshal): void {
  const { layer, classes } = marshal;
  let shared: Form[] | undefined;
  for (const decl of classes.all()) {
    const { elementType, hasFreeBegin } = decl.record ?? {};
    if (!elementType || layer.importedFrom(decl) || isInherited(marshal, decl)) continue;
    const call = (name: string) => (self: string) => (hasFreeBegin ? `${name}(*${self})` : `${self}->${name}()`);
    const invoke = ([self = ""]: string[]) => `quaffi::walk(${call("begin")(self)}, ${call("end")(self)})`;
    layer.output.glue.needs.add("ranges");
    const open = layer.attempt(
      { decl, parameters: [selfOf(decl)], result: pointerTo(VOID), invoke },
      `walk ${className(layer.types, decl)}`,
    );
    const read = open ? readers(marshal, decl, elementType, call("begin")) : [];
    if (!open || read.length === 0) continue;
    shared ??= cursorFunctions(marshal, decl);
    const { name } = classes.entry(decl);
    const cursor = lisp`(${open.name} (quaffi::self-as ${SELF} ${name}))`;
    layer.forms.push(
      lisp`(cl:defmethod quaffi::walk-range ((${SELF} ${name}) the-visitor) (quaffi::walk-cursor ${SELF} ${cursor} ${shared} the-visitor ${read}))`,
    );
  }
}
