// Applies the directives that state what only a library's documentation says. Each applies to the declarations after it
// whose names match and whose types suit it. Where two disagree, the later wins.

import {
  append,
  type Declaration,
  type Directive,
  type IdiomRule,
  type MacroDecl,
  namePattern,
  Primitive,
  placeOf,
  type Reporter,
  signatureOf,
  type Type,
  type TypeTable,
} from "../../ir/index.ts";
import { familyFor } from "./families.ts";
import { idiomOf } from "./names.ts";
import { callbackSlotsOf, type Slot, selector, slotsOf } from "./selectors.ts";
import type { Splitter } from "./words.ts";

/** Applies a directive to one declaration, and gives those whose idioms it has changed. */
type Action = (decl: Declaration) => Declaration[];

class Rules {
  private types: TypeTable;
  private decls: Declaration[];
  private byName = new Map<string, Declaration[]>();
  private splitter: Splitter;

  constructor(types: TypeTable, decls: Declaration[], splitter: Splitter) {
    this.types = types;
    this.decls = decls;
    this.splitter = splitter;
  }

  private pointee(type: Type): Type | undefined {
    return this.types.resolve(this.types.decay(type)).pointer ?? undefined;
  }

  private isInteger(type: Type | undefined): boolean {
    return type !== undefined && this.types.integer(type) !== undefined;
  }

  /** Whether C can store a value there that Lisp can read. */
  private isWritable(type: Type): boolean {
    const target = this.pointee(type);
    const isText = target && this.types.resolve(target).primitive === Primitive.CHAR;
    return (
      target !== undefined && !isText && !this.types.isConst(target) && Boolean(this.types.layout(target)?.sizeBytes)
    );
  }

  /** Whether it points to const data that Lisp can copy. A callback gets such a copy, so it could not write to C's. */
  private isReadOnly(type: Type): boolean {
    const target = this.pointee(type);
    return (
      target !== undefined &&
      this.types.isConst(target) &&
      (this.types.isVoid(target) || Boolean(this.types.layout(target)?.sizeBytes))
    );
  }

  /** Changes the slots that one of the selectors picks, if their types suit. */
  private onSlots(selectors: string[], suits: (slot: Slot) => boolean, change: (slot: Slot) => void): Action {
    const tests = (selectors.length > 0 ? selectors : ["return"]).map((text) => selector(this.types, text));
    return (decl) => {
      const picked = slotsOf(this.types, decl).filter((slot) => tests.some((test) => test(slot)) && suits(slot));
      picked.forEach(change);
      return picked.map(({ holder }) => holder);
    };
  }

  private onIntegers(selectors: string[], meaning: { isBoolean: boolean; family: string }): Action {
    const suits = ({ type }: Slot) => this.isInteger(type) || this.isInteger(this.pointee(type));
    return this.onSlots(selectors, suits, (slot) => Object.assign(slot.meaning(), meaning));
  }

  /** Each pointer goes with the nearest length after it, or else before it. A function may take a length by address. */
  private vector([pointers = "", lengths = ""]: string[]): Action {
    const [isPointer, isLength] = [selector(this.types, pointers), selector(this.types, lengths)];
    return (decl) => {
      const slots = decl.typedef
        ? callbackSlotsOf(this.types, decl).filter(({ type }) => this.isInteger(type) || this.isReadOnly(type))
        : slotsOf(this.types, decl).filter(({ index }) => index !== undefined);
      const counter = ({ type }: Slot) => (decl.typedef ? type : (this.pointee(type) ?? type));
      const free = slots.filter((slot) => isLength(slot) && this.isInteger(counter(slot)));
      const vectors = slots.filter((slot) => isPointer(slot) && this.pointee(slot.type) && !free.includes(slot));
      return vectors.flatMap(({ index = 0, meaning }) => {
        const after = free.findIndex((slot) => (slot.index ?? 0) > index);
        const [length] = free.splice(after, 1);
        if (!length) return [];
        length.meaning().lengthOf = index;
        meaning().isResult = false;
        return [decl];
      });
    };
  }

  /** Whether a value of one type can stand where an expression expects the other. */
  private agrees(given: Type | undefined, expected: Type): boolean {
    if (!given) return false;
    const [a, b] = [this.pointee(given), this.pointee(expected)];
    if (!a || !b)
      return (
        !a &&
        !b &&
        this.isInteger(given) === this.isInteger(expected) &&
        Boolean(this.types.resolve(given).primitive ?? this.types.tagOf(given)?.enum)
      );
    const [x, y] = [this.types.resolve(a), this.types.resolve(b)];
    return this.types.isVoid(b) || (x.named === y.named && x.primitive === y.primitive);
  }

  private fails({ condition, message }: IdiomRule, id: number): Action {
    return (decl) => {
      const signature = signatureOf(decl);
      const typeOf = (name: string) =>
        name === "$result" ? signature?.result : signature?.parameters[Number(name.slice(1)) - 1]?.type;
      const suits = (macro: MacroDecl | null) =>
        macro?.signature?.parameters.every(({ name, type }) => this.agrees(typeOf(name), type)) ?? true;
      if (!signature || !suits(condition) || !suits(message)) return [];
      idiomOf(decl).failsBy = condition ? id : 0;
      return [decl];
    };
  }

  /** A function makes its first result parameter, or else what it returns. */
  private frees([glob = ""]: string[]): Action {
    const pattern = namePattern(glob);
    const freers = this.matching(glob).flatMap((decl) => {
      const [only, second] = signatureOf(decl)?.parameters ?? [];
      return only && !second && decl.idiom && pattern.test(decl.sourceName) ? [{ decl, type: only.type }] : [];
    });
    const isGeneral = ({ type }: { type: Type }) => this.types.isVoid(this.pointee(type) ?? type);
    return (decl) => {
      const signature = signatureOf(decl);
      const first = signature?.parameters[decl.idiom?.parameters.findIndex(({ isResult }) => isResult) ?? -1];
      const made = (first && this.pointee(first.type)) ?? signature?.result;
      // A string has been copied to Lisp by then, and its address is lost.
      if (!made || this.types.resolve(this.pointee(made) ?? made).primitive === Primitive.CHAR) return [];
      // A function that takes any pointer, or an integer, fits too much to be picked from among several.
      const fitting = freers.filter(
        (each) =>
          each.decl !== decl &&
          this.agrees(made, each.type) &&
          (freers.length === 1 || (this.pointee(made) && !isGeneral(each))),
      );
      if (fitting[0]) idiomOf(decl).freedBy = fitting[0].decl.id;
      return fitting[0] ? [decl] : [];
    };
  }

  /** A text says why the directive can do nothing. */
  actionFor(rule: IdiomRule, id: number): Action | string {
    const { kind, arguments: given } = rule;
    const isParameter = ({ index }: Slot) => index !== undefined;
    switch (kind) {
      case "results":
        return this.onSlots(
          given,
          (slot) => isParameter(slot) && !slot.isList && this.isWritable(slot.type),
          (slot) => Object.assign(slot.meaning(), { isResult: true }),
        );
      case "kept":
        return this.onSlots(
          given,
          (slot) => isParameter(slot) && this.types.resolve(this.pointee(slot.type) ?? slot.type).function !== null,
          (slot) => Object.assign(slot.meaning(), { isKept: true }),
        );
      case "boolean":
        return this.onIntegers(given, { isBoolean: true, family: "" });
      case "flags":
      case "keywords": {
        const [text = "", ...selectors] = given;
        const family = familyFor(this.types, this.splitter, text, kind === "flags");
        return family
          ? this.onIntegers(selectors, { isBoolean: false, family: family.name })
          : `no enum and no integer constant has a name like '${text}'`;
      }
      case "vector":
        return this.vector(given);
      case "fails":
        return this.fails(rule, id);
      case "frees":
        return this.frees(given);
      default:
        return "a later quaffi wrote it";
    }
  }

  /** The names that a directive can use: that in C, that of what an alias stands for, and a record's typedef. */
  private namesOf(decl: Declaration): string[] {
    const other = this.types.byId(decl.aliasOf || (decl.record?.typedefId ?? 0));
    return [decl.sourceName, ...(other ? [other.sourceName] : [])];
  }

  /** A name with no wildcard is looked up, because an interface may have a directive for each function. */
  private matching(glob: string): Declaration[] {
    if (/[*?]/.test(glob)) {
      const pattern = namePattern(glob);
      return this.decls.filter((decl) => this.namesOf(decl).some((name) => pattern.test(name)));
    }
    if (this.byName.size === 0)
      for (const decl of this.decls) for (const name of new Set(this.namesOf(decl))) append(this.byName, name, decl);
    return this.byName.get(glob) ?? [];
  }

  /** Gives the reason if it has done nothing. */
  apply({ id }: Directive, rule: IdiomRule): string | undefined {
    const action = this.actionFor(rule, id);
    if (typeof action === "string") return action;
    const suitsTypedef = rule.kind === "vector" || rule.arguments.length <= Number(rule.kind !== "boolean");
    const exact = new Set(rule.targets);
    const matched = rule.targets.flatMap((glob) => this.matching(glob));
    const named = matched.flatMap((decl) => {
      const record = decl.typedef && this.types.tagOf(decl.typedef.type);
      if (record?.record) return [record];
      // A typedef stands for every use of its type, so it counts only if it is named in full.
      return decl.typedef && !(suitsTypedef && exact.has(decl.sourceName)) ? [] : [decl];
    });
    const reached = [...new Set(named)].filter((decl) => decl.afterDirective >= id || decl.typedef || decl.record);
    const changed = new Set(reached.flatMap(action));
    for (const decl of changed) idiomOf(decl).directives.push(id);
    if (changed.size > 0) return undefined;
    if (named.length === 0) return "no declaration has such a name";
    return reached.length > 0
      ? "what it names has no parameter or result that suits it"
      : "a directive applies only to what is declared after it";
  }
}

export function applyRules(types: TypeTable, decls: Declaration[], splitter: Splitter, reporter: Reporter): void {
  const { module } = types;
  const rules = new Rules(types, decls, splitter);
  // What a function makes depends on which of its parameters are results.
  const isLast = ({ idiom }: Directive) => Number(idiom?.kind === "frees");
  for (const directive of module.directives.toSorted((a, b) => isLast(a) - isLast(b))) {
    const rule = directive.idiom;
    const why =
      rule &&
      (types.isCxx
        ? "it is for C, and the CLOS layer has boxes, exceptions and ownership"
        : rules.apply(directive, rule));
    if (!why || !module.files[directive.location?.file ?? 0]?.bound) continue;
    reporter.warn("unmatched-rule", `%${rule.kind} of '${rule.targets.join("', '")}' has no effect: ${why}`, {
      place: placeOf(module, directive),
    });
  }
}
