// Binds a function template whose type C++ deduces from an argument, for the types that Lisp's own values have.

import {
  Access,
  cached,
  type Declaration,
  isWanted,
  Status,
  spellType,
  Trial,
  unqualified,
} from "../../../ir/index.ts";
import { Role } from "../preprocessor/sources.ts";
import { Kind, type Span, textAt, tokenAt, within } from "../preprocessor/token.ts";
import { tokensOf } from "../semantics/cxx/answers.ts";
import { constructorName } from "../semantics/cxx/class-traits.ts";
import { isDisabled } from "../semantics/cxx/constraints.ts";
import { deduceResult, hasDeducedResult } from "../semantics/cxx/deduced-types.ts";
import { createFunction, instantiateValues } from "../semantics/cxx/functions.ts";
import type { Template } from "../semantics/cxx/template.ts";
import { bindArguments, isConstrained } from "../semantics/cxx/template-arguments.ts";
import { readDeclaration } from "../semantics/declarators.ts";
import { laterOf } from "../semantics/order.ts";
import type { TemplateDeclaration, Unit } from "../semantics/unit.ts";
import { readFunctionParts } from "../syntax/function-parts.ts";
import { splitArguments } from "../syntax/names.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import { settledNames } from "./classes.ts";
import { isInternal, looseName } from "./reach.ts";

/** No further template is tried once there are this many specialisations. */
const MOST_SPECIALISATIONS = 1000;

/** By custom, a template parameter with such a name stands for an iterator or a function. */
const NO_VALUE =
  /(^|[a-z_])(It|Iter|Iterator|Fn|Func|Function|Functor|Callable|Callback|Pred|Predicate)(T|Type)?\d?$|^F$/;

/** Whether a parameter is a T, a const T & or a T &&. */
function takesValue(parameter: Span, name: string): boolean {
  const texts = parameter.tokens.slice(parameter.start, parameter.end).map(({ text }) => (text === name ? "@" : text));
  return /^(const @( &)?|@( const &| const| &&)?)( \w+)?( =.*)?$/.test(texts.join(" "));
}

/** Whether the body calls the parameter or goes through it as a pointer, which no value from Lisp would allow. */
function isUsedAsObject(parameter: Span, body: Span): boolean {
  const { kind, text } = tokenAt(parameter, parameter.end - 1);
  const isUse = (i: number) =>
    textAt(body, i) === text && /^(\(|->)$/.test(textAt(body, i + 1)) && !/^(\.|->|::|[:,])$/.test(textAt(body, i - 1));
  return kind === Kind.Name && body.tokens.slice(body.start, body.end).some((_, i) => isUse(body.start + i));
}

function isDeducible({ context, parameters, span, isExtension }: TemplateDeclaration): boolean {
  const [first, ...others] = parameters;
  if (!first || first.isPack || isExtension || context.isHandWritten || NO_VALUE.test(first.name)) return false;
  if (!others.every(({ defaultArgument }) => defaultArgument)) return false;
  const parts = readFunctionParts(span);
  if (!parts) return false;
  const { start, end } = parts.parameters;
  const taking = splitArguments(within(span, start + 1, end - 1)).filter((each) => takesValue(each, first.name));
  const isRange = /\b(begin,end|first,last)\b/.test(taking.map((each) => textAt(each, each.end - 1)).join());
  return (
    taking.length > 0 &&
    !isRange &&
    !taking.some((each) => isUsedAsObject(each, within(span, end, span.end))) &&
    (first.kind === "type" || isConstrained(context, first))
  );
}

/** One specialisation, which is in no list yet. Undefined if the declaration gives none for this type. */
function specialise(template: Template, declaration: TemplateDeclaration, type: string): Declaration | undefined {
  const { unit, owner } = declaration.context;
  const bound = bindArguments(declaration.context, declaration, [tokensOf(declaration.context, type)]);
  if (!bound) return undefined;
  const order = laterOf(declaration.context.order, unit.order.of(template.placeholderDecl));
  const here = { ...bound.context, role: Role.Bound, order, inLinkageBlock: false };
  const parsed = readDeclaration(here, declaration.span, owner && [constructorName(owner)]);
  const [declared] = parsed.declared;
  // A qualified name defines a member that its class has declared.
  if (!declared || (declared.qualified?.parts.length ?? 1) > 1) return undefined;
  const decl = createFunction(here, declared, parsed);
  if (!decl.function || decl.status !== Status.BOUND) return undefined;
  // A call cannot give a constructor its template's arguments, so it would reach another constructor and still compile.
  const names = decl.function.signature.parameters.map(({ name }) => name);
  const isConstructor = owner !== undefined && decl.sourceName === constructorName(owner);
  if (isConstructor && isDisabled(declaration, bound.args.slice(0, 1), names)) return undefined;
  if (!isConstructor) decl.sourceName += `${decl.sourceName.endsWith("<") ? " " : ""}<${bound.args[0]?.text}>`;
  if (hasDeducedResult(declared)) deduceResult(here, decl);
  decl.doc = declaration.doc;
  decl.trial = Trial.DEDUCED;
  return decl;
}

class FunctionTrials {
  left = MOST_SPECIALISATIONS;
  private unit: Unit;
  private argumentTypes: string[];
  private settled = new Map<Declaration, Set<string>>();

  constructor(unit: Unit) {
    this.unit = unit;
    const wide = unit.types.target.longBytes === 8 ? "long" : "long long";
    this.argumentTypes = ["::std::string", "int", wide, "double", "bool"];
  }

  /** What a caller in Lisp sees of a function. That is the same for f(int) and f(const int &). */
  private shape({ scope, bindingName, function: fn }: Declaration): string {
    const { types } = this.unit;
    const values = fn?.signature.parameters.map(({ type }) => {
      const { reference, rvalueReference } = types.resolve(type);
      const value = rvalueReference ?? (reference && types.isConst(reference) ? reference : type);
      return spellType(types, unqualified(types.resolve(value, true)), "", { resolved: true });
    });
    return `${scope} ${bindingName}(${values})${fn?.signature.isConst}`;
  }

  /** Whether a base has a member of that name, which a method of the class would hide from Lisp. */
  private wouldHide(owner: Declaration, { bindingName }: Declaration): boolean {
    const inherited = cached(this.settled, owner, () => new Set(settledNames(this.unit, owner)));
    const isOwn = (member: Declaration) => member.status === Status.BOUND && member.bindingName === bindingName;
    return inherited.has(looseName(bindingName)) && !owner.record?.members.some(isOwn);
  }

  private read(template: Template, declaration: TemplateDeclaration, type: string): Declaration | undefined {
    const { span } = declaration;
    try {
      return this.unit.nesting.template(tokenAt(span, span.start).at, () => specialise(template, declaration, type));
    } catch (error) {
      if (error instanceof Unreadable) return undefined;
      throw error;
    }
  }

  add(template: Template, declaration: TemplateDeclaration): void {
    const { unit } = this;
    const { owner } = declaration.context;
    const list = owner?.record?.members ?? unit.module.declarations;
    const resultOf = ({ function: fn }: Declaration) => fn && spellType(unit.types, fn.signature.result);
    for (const type of this.argumentTypes) {
      const decl = this.read(template, declaration, type);
      if (!decl || (owner && this.wouldHide(owner, decl))) continue;
      const shape = this.shape(decl);
      // Two templates may differ only in the enable_if of their results, and then the check picks one.
      const isSame = (other: Declaration) =>
        other.bindingName === decl.bindingName &&
        other.function &&
        this.shape(other) === shape &&
        (other.trial !== Trial.DEDUCED || resultOf(other) === resultOf(decl));
      if (list.some(isSame)) continue;
      list.push(decl);
      instantiateValues({ unit }, decl);
      template.placeholderDecl.status = Status.DEPENDENCY;
      this.left--;
    }
  }
}

export function tryFunctions(unit: Unit): void {
  const isOffered = ({ context: { owner, access, role } }: TemplateDeclaration) =>
    owner ? isWanted(owner) && owner.bindingName && access === Access.PUBLIC : role === Role.Bound;
  const candidates = [...unit.templates].flatMap(([template, declarations]) => {
    const { kind, isNamed, placeholderDecl } = template;
    const isBundled = unit.module.files[placeholderDecl.location?.file ?? 0]?.bundled;
    const owner = unit.types.byId(placeholderDecl.parentId);
    if (kind !== "function" || isNamed || isBundled || (!owner?.trial && isInternal(placeholderDecl))) return [];
    return declarations.filter(isOffered).map((declaration) => ({ template, declaration }));
  });
  // Members come first, in case there are too many.
  const isFree = ({ context }: TemplateDeclaration) => Number(!context.owner);
  candidates.sort((a, b) => isFree(a.declaration) - isFree(b.declaration));
  const trials = new FunctionTrials(unit);
  for (const { template, declaration } of candidates)
    if (trials.left > 0 && isDeducible(declaration)) trials.add(template, declaration);
}
