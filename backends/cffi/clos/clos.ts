// MODULE-clos.lisp: classes, generic functions and lispified names over the flat bindings.

import { type Declaration, groupBy, isDirector, MethodKind, placeOf, type Reporter } from "../../../ir/index.ts";
import { groupName, ownerName } from "../../shared/glue/class-names.ts";
import { CALLBACK_PARAMETERS } from "../../shared/glue/directors.ts";
import { lispInputs } from "../../shared/glue/plan.ts";
import { type Form, lisp, raw, symbol } from "../../shared/lisp/forms.ts";
import type { Defined } from "../calls.ts";
import { byRank } from "../overloads.ts";
import { Classes } from "./classes.ts";
import { Functions } from "./functions.ts";
import { type Layer, lispName, nameIn } from "./layer.ts";
import { Marshal } from "./marshal.ts";
import { addPrinters } from "./printing.ts";
import { addRanges } from "./ranges.ts";
import { addDirector } from "./subclasses.ts";
import { addThrown } from "./thrown.ts";

const OPERATORS = new Map(
  `add:+ pos:+ sub:- neg:- mul:* div:/ mod:mod eq:= ne:/= lt:< gt:> lte:<= gte:>= compare:<=> lshift:<< rshift:>> not:not
   logand:logand logior:logior logxor:logxor lognot:lognot and:logical-and or:logical-or aref:aref funcall:funcall
   assign:assign deref:deref address:address member_ref:-> member_func_ref:->* comma:comma preincr:++ predecr:--
   postincr:post++ postdecr:post-- add_assign:+= sub_assign:-= mul_assign:*= div_assign:div= mod_assign:mod=
   lshift_assign:<<= rshift_assign:>>= logand_assign:logand= logior_assign:logior= logxor_assign:logxor=`
    .split(/\s+/)
    .map((pair) => [`__${pair.slice(0, pair.indexOf(":"))}__`, pair.slice(pair.indexOf(":") + 1)]),
);

const functionName = (decl: Declaration) => OPERATORS.get(groupName(decl)) ?? nameIn(decl, groupName(decl));

class Builder {
  private layer: Layer;
  private marshal: Marshal;
  private functions: Functions;
  private reporter: Reporter;
  /** For each class, and for none, the C++ name that has each Lisp name. */
  private holders = new Map<string, Declaration>();

  constructor(layer: Layer, reporter: Reporter) {
    this.layer = layer;
    this.reporter = reporter;
    this.marshal = new Marshal(layer, new Classes(layer));
    this.functions = new Functions(this.marshal);
  }

  /** size and Size() in one class are both SIZE, and no test of the arguments could tell them apart. */
  private distinct(text: string, decl: Declaration, owner: Declaration | undefined, count: number): string {
    if (decl.trial) return text;
    const key = `${owner?.id} ${count} ${text}`;
    const holder = this.holders.get(key) ?? decl;
    this.holders.set(key, holder);
    if (groupName(holder) === groupName(decl) && holder.parentId === decl.parentId) return text;
    if (owner && (groupName(holder) === groupName(decl) || OPERATORS.has(groupName(decl)))) return text;
    if (!owner && OPERATORS.has(groupName(decl))) return text;
    const other = this.distinct(`${text}-2`, decl, owner, count);
    this.reporter.warn(
      "name-clash",
      `'${decl.sourceName}' would be the same CLOS function as '${holder.sourceName}', and is bound as '${other}'`,
      {
        place: placeOf(this.layer.types.module, decl),
        help: "choose a name with %rename",
      },
    );
    return other;
  }

  private addFunction(text: string, defined: Defined, owner: Declaration | undefined): string {
    const { decl, variadic } = defined.call.callable;
    const name = this.distinct(text, decl, owner, lispInputs(defined.call).length);
    if (variadic && !defined.call.viaGlue) return name;
    const entries = this.functions.entries(name);
    entries.push({ defined, owner });
    if (this.marshal.isPlace(defined.call.result)) entries.push({ defined, owner, sets: "place" });
    return name;
  }

  private addAccessors(text: string, decl: Declaration, owner: Declaration | undefined): string | undefined {
    const [getter, setter] = this.layer.calls.defined.get(decl) ?? [];
    const name = getter && this.addFunction(text, getter, owner);
    if (name && setter) this.functions.entries(name).push({ defined: setter, owner, sets: "last" });
    return name;
  }

  private addValue(decl: Declaration, prefix = ""): void {
    const layer = this.layer;
    const flat = layer.output.constants.get(decl);
    const text = prefix + nameIn(decl, decl.bindingName).replace(/^([+*])(.*)\1$/, "$2");
    const [getter] = layer.calls.defined.get(decl) ?? [];
    if (!flat && !getter) return;
    const accessor = getter && this.addAccessors(prefix && decl.variable ? text : `%${text}`, decl, undefined);
    if (prefix && decl.variable) return;
    const name = layer.name(decl, "value", decl.variable ? `*${text}*` : `+${text}+`);
    const meaning = accessor ? lisp`(${this.functions.name(accessor, decl)})` : flat;
    layer.forms.push(lisp`(cl:define-symbol-macro ${name} ${meaning})`);
  }

  private addConstructors(owner: Declaration, constructors: Defined[], forDirector: Defined[]): void {
    const { options, initargs } = this.marshal.classes.entry(owner);
    const ownName = ownerName(this.layer.types, owner);
    const usual = `make-${nameIn(owner, ownName)}`;
    const textOf = ({ call: { callable } }: Defined) => {
      const text = (callable.group ?? callable.name).slice("new_".length);
      return text === ownName ? usual : `make-${nameIn(callable.decl, text)}`;
    };
    for (const defined of constructors) this.functions.entries(textOf(defined)).push({ defined, owner: undefined });
    const own = constructors.filter((defined) => textOf(defined) === usual);
    const lists = [...own, ...forDirector].map((defined) =>
      this.marshal
        .inputs(defined)
        .filter(({ parameter }) => !CALLBACK_PARAMETERS.includes(parameter))
        .map(({ parameter }, index) => symbol(lispName(parameter.name || `arg${index}`), ":").text),
    );
    for (const key of lists.flat()) initargs.add(key);
    const distinct = [...new Set(lists.map((keys) => keys.join(" ")))];
    if (distinct.length) options.set(":initargs", lisp`'(${distinct.map((keys) => raw(`(${keys})`))})`);
    if (own[0]) options.set(":constructor", lisp`#'${this.functions.name(usual, own[0].call.callable.decl)}`);
  }

  private addClass(owner: Declaration): Defined[] {
    const layer = this.layer;
    const { types, calls } = layer;
    const prefix = `${nameIn(owner, ownerName(types, owner))}-`;
    const members = calls.membersOf.get(owner) ?? [];
    const methods = members.flatMap((member) => (member.function ? (calls.defined.get(member) ?? []) : []));
    const byKind = groupBy(byRank(methods), ({ call }) => call.callable.decl.function?.method?.kind);
    for (const member of members) {
      if (member.field ?? member.variable?.isStaticMember === false)
        this.addAccessors(nameIn(member, member.bindingName), member, owner);
      else if (!member.function) this.addValue(member, prefix);
    }
    for (const defined of byKind.get(MethodKind.INSTANCE) ?? [])
      this.addFunction(functionName(defined.call.callable.decl), defined, owner);
    for (const defined of byKind.get(MethodKind.STATIC) ?? [])
      this.addFunction(prefix + functionName(defined.call.callable.decl), defined, undefined);
    const shared = this.marshal.containers.sharedFor(owner);
    const { options } = this.marshal.classes.entry(owner);
    if (shared)
      options.set(":adopt", lisp`(cl:lambda (an-object) (cl:ignore-errors ${shared.shareOf(raw("an-object"))}))`);
    return byKind.get(MethodKind.CONSTRUCTOR) ?? [];
  }

  build(): void {
    const layer = this.layer;
    const { types, calls } = layer;
    const { declarations } = types.module;
    if (declarations[0]) layer.reserve(declarations[0]);
    const classes = declarations.filter((decl) => layer.isBound(decl));
    for (const decl of classes) this.marshal.classes.entry(decl);
    const constructors = new Map(classes.map((decl) => [decl, this.addClass(decl)]));
    for (const defined of byRank(
      declarations.flatMap((decl) => (decl.function ? (calls.defined.get(decl) ?? []) : [])),
    )) {
      this.addFunction(functionName(defined.call.callable.decl), defined, undefined);
    }
    for (const decl of declarations)
      for (const each of decl.enum?.enumerators ?? (decl.function ? [] : [decl])) this.addValue(each);
    for (const [decl, own] of constructors) {
      this.addConstructors(
        decl,
        own,
        isDirector(types.module, decl) ? addDirector(this.marshal, this.functions, decl, functionName) : [],
      );
    }
    this.functions.finish();
    addRanges(this.marshal);
    addPrinters(this.marshal);
    addThrown(this.marshal);
    this.marshal.classes.finish();
  }
}

/** The definitions of the layer. Building them adds helpers to the glue, and names that have yet to be settled. */
export function closForms(layer: Layer, reporter: Reporter): Form[] {
  layer.output.divert(layer.helperForms, () => new Builder(layer, reporter).build());
  return [...layer.helperForms, ...layer.classForms, ...layer.forms, ...layer.directorForms, ...layer.registrations];
}
