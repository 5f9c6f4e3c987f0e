// What lets a CLOS subclass override the virtual methods of a C++ class.
import type { Declaration } from "../../../ir/index.ts";
import { Director } from "../../shared/glue/directors.ts";
import { type Form, lisp, string } from "../../shared/lisp/forms.ts";
import type { Defined } from "../calls.ts";
import { byRank } from "../overloads.ts";
import type { Entry, Functions } from "./functions.ts";
import type { Marshal } from "./marshal.ts";

/** Makes a class's virtual methods overridable, and gives the constructors of its director. */
export function addDirector(
  marshal: Marshal,
  functions: Functions,
  owner: Declaration,
  nameOf: (method: Declaration) => string,
): Defined[] {
  const { layer, classes, containers } = marshal;
  const { types, output } = layer;
  const director = new Director(types, owner, (method) => {
    const signature = method.function?.signature;
    // The C code of a typemap goes one way only.
    const isMapped = [method, ...(signature?.parameters ?? [])].some(({ typemaps }) =>
      typemaps.some((each) => /^(in|out|ctype|direction)$/.test(each.method)),
    );
    return (
      signature !== undefined &&
      !isMapped &&
      containers.indirect.canCall(signature) &&
      !layer.hasLostHelper(method, "cannot be overridden in Lisp")
    );
  });
  output.glue.needs.add("lispCalls");
  const constructors = byRank(
    director
      .constructors()
      .flatMap((callable) => layer.helper(callable, callable.name, "cannot make an instance of a Lisp subclass") ?? []),
  );
  const deleter = director.destructor();
  const destructor = constructors[0] && layer.helper(deleter, deleter.name, "cannot have Lisp subclasses");
  if (!destructor) return [];

  const clauses = director.slots.map((method, slot): Form => {
    const text = nameOf(method);
    const entries = functions.entries(text);
    const [upcall] = director.upcall(slot).flatMap((callable) => layer.vitalHelper(callable, callable.name) ?? []);
    // The class needs a method of its own even where it only inherits the name, or call-next-method would come round again.
    if (!entries.some((entry) => entry.owner === owner)) {
      const nearest = entries.find((entry) => entry.defined.call.callable.decl.parentId === method.parentId)?.owner;
      entries.push(
        ...entries
          .filter((entry) => nearest && entry.owner === nearest && !entry.sets)
          .map((entry) => ({ ...entry, owner })),
      );
    }
    const index = entries.findIndex(
      (entry) => entry.owner === owner && !entry.sets && entry.defined.call.callable.decl === method,
    );
    if (upcall) entries.splice(index < 0 ? entries.length : index, index < 0 ? 0 : 1, { defined: upcall, owner });
    const name = functions.name(text, method);
    if (!method.function) return lisp`()`;
    const { signature, method: traits } = method.function;
    const call = containers.indirect.callLisp(method, signature, (args) => lisp`(${name} lisp-object ${args})`);
    // The error for a pure method is raised in Lisp, from where it can leave even a noexcept function.
    return traits?.isPure ? call : lisp`(quaffi::if-overridden (${name} lisp-object) ${call})`;
  });

  const { name, options } = classes.entry(owner);
  const entries = constructors.map((defined): Entry => ({ defined, owner: undefined, isRaw: true }));
  const { variables, body } = functions.body(name, entries, functions.lambdaList(entries));
  const direct = layer.privateName(owner, "direct");
  const construct = lisp`(cl:lambda (the-callback the-handle) (cl:apply (cl:lambda (${variables}) ${body}) the-callback the-handle constructor-arguments))`;
  const methods = lisp`(quaffi::slot-case (c-arguments result-box) ${clauses})`;
  const call = lisp`(quaffi::direct lisp-object '${name} ${construct} ${methods} #'${destructor.name} ${string(destructor.call.symbol)})`;
  layer.forms.push(output.using("lispCalls", lisp`(cl:defun ${direct} (lisp-object constructor-arguments) ${call})`));
  options.set(":direct", lisp`#'${direct}`);
  return constructors;
}
