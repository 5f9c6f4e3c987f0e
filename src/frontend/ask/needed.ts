// Finds the questions that the bound interface depends on, by following its types. The rest are never asked.
import {
  Access,
  type Declaration,
  innerTypes,
  isWanted,
  libraryType,
  namedType,
  type Type,
  type TypeTable,
  typeOf,
} from "../../../ir/index.ts";
import { type Inquiry, Need, type Question, type Subject } from "./inquiry.ts";

class Search {
  readonly found = new Map<Question, Need>();
  private types: TypeTable;
  private inquiry: Inquiry;
  private seen = new Map<Declaration, Need>();
  /** A list in place of recursion, because classes may refer to each other in a chain of any length. */
  private queue: [Declaration, Need][] = [];

  constructor(types: TypeTable, inquiry: Inquiry) {
    this.types = types;
    this.inquiry = inquiry;
  }

  run(): void {
    for (const need of [Need.Useful, Need.Needed]) this.take(need, need);
    for (const decl of this.types.module.declarations) if (isWanted(decl)) this.reach(decl, Need.Needed);
    for (const [decl, need] of this.queue) this.visit(decl, need);
  }

  private take(subject: Subject, need: Need): void {
    for (const question of this.inquiry.questionsAbout(subject) ?? [])
      this.found.set(question, Math.max(need, this.found.get(question) ?? need));
  }

  private reach(decl: Declaration, need: Need): void {
    if ((this.seen.get(decl) ?? 0) >= need) return;
    this.seen.set(decl, need);
    this.queue.push([decl, need]);
  }

  private follow(type: Type | null | undefined, need: Need): void {
    if (!type) return;
    const text = type.unknown ?? type.array?.lengthText;
    const decl = this.types.byId(type.named);
    if (text) this.take(text, need);
    if (decl) this.reach(decl, need);
    for (const inner of innerTypes(type)) this.follow(inner, need);
  }

  private visit(decl: Declaration, need: Need): void {
    // A specialisation that is not bound is opaque in Lisp, whichever body it has.
    const isOpaque = decl.record?.templateName && decl.record.defined && !isWanted(decl);
    this.take(decl, isOpaque ? Need.Useful : need);
    this.follow(typeOf(decl) ?? decl.enum?.base ?? this.inquiry.lostTypes.get(decl), need);
    for (const { type } of decl.function?.signature.parameters ?? []) this.follow(type, need);
    for (const enumerator of decl.enum?.enumerators ?? []) this.take(enumerator, need);
    if (decl.record) this.visitClass(decl, need);
  }

  private visitClass(decl: Declaration, need: Need): void {
    const { templateArguments = [], bases = [], members = [] } = decl.record ?? {};
    // Any other class of std has been asked about as a whole.
    const hasOwnArguments = decl.scope[0] !== "std" || libraryType(this.types, namedType(decl));
    for (const { type, text } of hasOwnArguments ? templateArguments : []) {
      this.take(text, need);
      this.follow(type, need);
    }
    const ofParts = isWanted(decl) ? need : Need.Useful;
    for (const { type } of bases) {
      const base = this.types.byId(this.types.resolve(type).named);
      if (base) this.take(base, ofParts);
      this.follow(type, ofParts);
    }
    for (const member of members) {
      const { field, function: fn, access } = member;
      // A Lisp subclass can use a protected constructor, and override a virtual method of any access.
      const isForSubclass = fn?.method?.isVirtual || (fn && access === Access.PROTECTED);
      if (isWanted(member)) this.reach(member, Need.Needed);
      // A field decides whether its class can be copied.
      else if (field || (isForSubclass && isWanted(decl))) this.reach(member, Need.Useful);
    }
  }
}

/** Each question with how much it matters, in an order that depends only on the input. */
export function questionsFor(types: TypeTable, inquiry: Inquiry): Map<Question, Need> {
  const search = new Search(types, inquiry);
  if (inquiry.hasQuestions) search.run();
  return search.found;
}
