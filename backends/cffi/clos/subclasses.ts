// What lets a CLOS subclass override the virtual methods of a C++ class.
import { type Declaration, qualifiedName } from "../../../ir/index.ts";
import { Director } from "../../shared/glue/directors.ts";
import { whyBasesDiffer } from "../../shared/glue/virtual-bases.ts";
import { type Form, lisp, string } from "../../shared/lisp/forms.ts";
import type { Defined } from "../calls.ts";
import { byRank } from "../overloads.ts";
import type { Entry, Functions } from "./functions.ts";
import type { Marshal } from "./marshal.ts";

const NO_INSTANCE = "cannot make an instance of a Lisp subclass";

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
  for (const decl of director.inheritedConstructors) {
    const why = decl.function?.shortenedFrom ? undefined : whyBasesDiffer(types, owner, decl);
    if (why) layer.helperForms.push(output.outcome.skip(decl, why, qualifiedName(decl), NO_INSTANCE));
  }
  const constructors = byRank(
    director.constructors().flatMap((callable) => layer.helper(callable, callable.name, NO_INSTANCE) ?? []),
  );
  const deleter = director.destructor();
  const destructor = constructors[0] && layer.helper(deleter, deleter.name, "cannot have Lisp subclasses");
  const { name, options } = classes.entry(owner);
  if (!destructor) {
    // An ordinary object in its place would never call the subclass's methods.
    const text = string("~S cannot make an instance of a Lisp subclass. quaffi said why when it wrote these bindings.");
    const refusal = lisp`(cl:lambda (cl:&rest all-arguments) (cl:declare (cl:ignore all-arguments)) (cl:error ${text} '${name}))`;
    if (director.inheritedConstructors.length > 0) options.set(":direct", refusal);
    return [];
  }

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
    const generic = functions.name(text, method);
    if (!method.function) return lisp`()`;
    const { signature, method: traits } = method.function;
    const call = containers.indirect.callLisp(method, signature, (args) => lisp`(${generic} lisp-object ${args})`);
    // The error for a pure method is raised in Lisp, from where it can leave even a noexcept function.
    return traits?.isPure ? call : lisp`(quaffi::if-overridden (${generic} lisp-object) ${call})`;
  });

  const entries = constructors.map((defined): Entry => ({ defined, owner: undefined, isRaw: true }));
  const { variables, body } = functions.body(name, entries, functions.lambdaList(entries));
  const direct = layer.privateName(owner, "direct");
  const construct = lisp`(cl:lambda (the-callback the-handle) (cl:apply (cl:lambda (${variables}) ${body}) the-callback the-handle constructor-arguments))`;
  const methods = lisp`(quaffi::slot-case (c-arguments result-box) ${clauses})`;
  const call = lisp`(quaffi::direct lisp-object '${name} ${construct} ${methods} #'${destructor.name} ${string(destructor.call.symbol)})`;
  const holds = entries.some(
    (entry) => entry.defined.call.inputs.some(({ isHeld }) => isHeld) || functions.leavesTemporaries(entry),
  );
  const whole = holds ? marshal.holding(":owned", lisp`(cl:progn ${call} lisp-object)`) : call;
  layer.directorForms.push(
    output.using("lispCalls", lisp`(cl:defun ${direct} (lisp-object constructor-arguments) ${whole})`),
  );
  options.set(":direct", lisp`#'${direct}`);
  return constructors;
}
