// Asks the compiler for a type or a value, and turns its answer into one of ours.

import {
  cached,
  type Declaration,
  EnumDecl,
  innerTypes,
  libraryTemplate,
  namedType,
  Primitive,
  type Type,
  TypedefDecl,
} from "../../../../ir/index.ts";
import { isSourceName } from "../../../../ir/verify.ts";
import type { Answer, Subject } from "../../ask/inquiry.ts";
import {
  argumentsIn,
  type Description,
  descriptionIn,
  traitsIn,
  whichTraits,
  whichType,
  whichValue,
} from "../../ask/questions.ts";
import { type Operand, typeFor } from "../../constants/arithmetic.ts";
import { integerValue } from "../../constants/expression.ts";
import { Lexer } from "../../preprocessor/lexer.ts";
import { SplicedText } from "../../preprocessor/sources.ts";
import { type Span, spanOf, spell } from "../../preprocessor/token.ts";
import { readName } from "../../syntax/names.ts";
import { environmentAt, readTypeName } from "../environment.ts";
import { isType, resolveName, typeOfEntity } from "../lookup.ts";
import { Argument, Scope } from "../scope.ts";
import type { DeclarationContext } from "../unit.ts";
import { canonicalText } from "./deduction.ts";
import { globalText } from "./global-text.ts";
import { declareOpaque, outside } from "./library.ts";

/** The namespaces that a compiler prints and that nobody writes. */
const HIDDEN_NAMESPACES =
  /(?<=\bstd::(?:\w+::)*)(?:__cxx11|__1|__ndk1|_V2)::|\{anonymous\}::|\(anonymous namespace\)::/g;
/** How the compilers spell a lambda, an unnamed class, and a class that is local to a function. */
const HAS_NO_NAME = /[<(](lambda|unnamed|anonymous(?! namespace))\b|(?<!anonymous namespace)\)( const)?::/;

/** Drops the default arguments that a compiler spells out in the standard types that Lisp converts. */
function withoutDefaults(text: string): string {
  const found = /(?<![\w:])std::\w+(?=<)/.exec(text);
  if (!found) return text;
  const [name] = found;
  const start = found.index + name.length;
  let end = start;
  for (let depth = 0; end < text.length && (end === start || depth > 0); end++)
    depth += Number(text[end] === "<") - Number(text[end] === ">");
  const args = argumentsIn(text.slice(start, end)).map(withoutDefaults);
  const held = name.startsWith("std::basic_string") ? 1 : (libraryTemplate(name)?.held ?? Infinity);
  const isDefault = (last = "") =>
    last.startsWith("std::allocator<") ||
    ["char_traits", "less", "hash", "equal_to", "default_delete"].some((each) => last === `std::${each}<${args[0]}>`);
  while (args.length > held && isDefault(args.at(-1))) args.pop();
  return `${text.slice(0, start)}<${args.join(", ")}>${withoutDefaults(text.slice(end))}`;
}

/** The tokens of what the compiler spelled. */
export function tokensOf({ unit }: DeclarationContext, text: string): Span {
  const plain = withoutDefaults(text.replace(HIDDEN_NAMESPACES, "")).replace(/>(?=>)/g, "> ");
  const options = { base: 0, fixedAt: unit.nesting.latestAt, unterminated() {} };
  return spanOf(new Lexer(new SplicedText(plain), options).rest());
}

/** Reads a type that the compiler spelled. Undefined if it names something that the reader does not know. */
export function spelledType(context: DeclarationContext, text: string, scope = context.unit.global): Type | undefined {
  const type = HAS_NO_NAME.test(text) ? undefined : readTypeName(outside(context, scope), tokensOf(context, text));
  return type?.unknown === null ? type : undefined;
}

/** Makes an opaque declaration what the compiler says that it is. `text` is how the question spelled it. */
function describe(context: DeclarationContext, decl: Declaration, { enumBase }: Description, text: string): void {
  const info = context.unit.typeInfo.of(decl);
  info.isUnsettled = false;
  if (enumBase) {
    decl.record = null;
    decl.enum = new EnumDecl({ base: spelledType(context, enumBase) ?? null });
    return;
  }
  const traits = traitsIn(context.unit.inquiry.ask(whichTraits(text), decl) ?? []);
  if (!traits || !decl.record) return;
  Object.assign(decl.record, traits.own);
  info.asBase = traits.asBase;
  // Outside std, only a class that is defined can be passed by value.
  decl.record.defined = decl.scope[0] !== "std";
}

/**
 * The class or enum that is the core of an answer. One that the reader does not know is opaque, and there is one such
 * declaration however it is spelled. If this is the first time, `spelledAs` is used for it.
 */
function coreOf(
  context: DeclarationContext,
  description: Description,
  text: string,
  spelledAs: Declaration | undefined,
): Type | undefined {
  const { unit } = context;
  if (HAS_NO_NAME.test(description.core)) return undefined;
  const global = outside(context, unit.global);
  const name = readName(tokensOf(context, description.core), 0, true);
  const known = typeOfEntity(global, resolveName(global, name, isType));
  const found = unit.types.byId(known?.named ?? null);
  if (known && !(found && unit.typeInfo.of(found).isUnsettled)) return known;
  const decl = cached(unit.opaqueTypes, description.core, () => {
    const parts = name.parts.map(({ name, args }) => (args ? `${name}<${spell(args)}>` : name));
    // We know every class of the file scope, so a lone name is that of a local class, as Clang spells one.
    const isValid = parts.length > 1 && parts.every((part) => isSourceName(part, unit.module));
    const own = spelledAs ?? found ?? (isValid ? declareOpaque(context, parts) : undefined);
    if (own) describe(context, own, description, text);
    return own;
  });
  return decl && namedType(decl);
}

function typeIn(context: DeclarationContext, answer: Answer, text: string, spelledAs?: Declaration): Type | undefined {
  const description = descriptionIn(answer);
  const { shape, isClass, enumBase } = description;
  // A trait such as std::conditional_t<...> makes a poor name for an enum, and no name for a pointer's target.
  const fits = shape === "quaffi_core" && !(enumBase && spelledAs?.record?.templateName);
  const core =
    isClass || enumBase
      ? coreOf(context, description, text, fits ? spelledAs : undefined)
      : spelledType(context, description.core);
  if (!core) return undefined;
  const scope = new Scope(context.unit.global, "parameters");
  scope.define("quaffi_core", new Argument("", { type: core }));
  return spelledType(context, shape, scope);
}

function askAboutType({ unit: { inquiry } }: DeclarationContext, text: string, about: Subject): Answer | undefined {
  // The traits are asked at once, since the type may turn out to be a class, and another round would cost more.
  if (inquiry.awaits(whichType(text))) inquiry.ask(whichTraits(text), about);
  return inquiry.ask(whichType(text), about);
}

/** The type that `text` names at global scope, if the compiler has said by now. */
export function askedType(context: DeclarationContext, text: string, about: Subject): Type | undefined {
  const answer = askAboutType(context, text, about);
  return answer && typeIn(context, answer, text);
}

/** The compiler's type for `text` if it differs from the guess, and otherwise the guess, with the typedefs that it has. */
export function confirmedType(context: DeclarationContext, text: string, guess: Type, about: Subject): Type {
  const { types } = context.unit;
  const type = askedType(context, text, about);
  return type && canonicalText(types, type) !== canonicalText(types, guess) ? type : guess;
}

/** Makes the opaque class for a name in std what it really is, once the compiler has said. `text` spells that name. */
export function settle(context: DeclarationContext, decl: Declaration, text: string): void {
  const { unit } = context;
  const info = unit.typeInfo.of(decl);
  const answer = askAboutType(context, text, decl);
  const type = answer && typeIn(context, answer, text, decl);
  // A class is its own answer. Any other answer that leads back to it is nonsense, and would make a circle.
  const leadsBack = (each: Type): boolean => {
    const alias = unit.types.byId(each.named)?.typedef;
    return each.named === decl.id || (alias ? [alias.type] : innerTypes(each)).some(leadsBack);
  };
  if (type && !leadsBack(type)) {
    decl.record = null;
    decl.typedef = new TypedefDecl({ type });
  }
  if (type) info.isUnsettled = false;
  info.isAwaited = unit.inquiry.awaits(whichType(text));
}

/** The value of a constant expression that is an integer, a bool or an enum. An enum's comes with its integer type. */
function valueIn(context: DeclarationContext, answer: Answer): Operand | undefined {
  const { types, math } = context.unit;
  const { shape, core, isClass, enumBase, bits } = descriptionIn(answer);
  // A class such as std::true_type has a value too, through its conversion.
  const type = isClass ? typeFor(Primitive.LONG_LONG) : spelledType(context, enumBase ?? core);
  const isExact = type && types.integer(type) !== undefined && (types.layout(type)?.sizeBytes ?? 0) <= 8;
  if (!isExact || shape !== "quaffi_core" || bits === undefined) return undefined;
  return math.convert(math.integer(bits, Primitive.UNSIGNED_LONG_LONG), type);
}

/** The value of the expression `text` at global scope, as an integer, if the compiler has said by now. */
export function askedInteger(context: DeclarationContext, text: string, about: Subject): Operand | undefined {
  const answer = context.unit.inquiry.ask(whichValue(text), about);
  return answer && valueIn(context, answer);
}

/** As askedInteger, but the value of an enum has the enum's type. */
export function askedValue(context: DeclarationContext, text: string, about: Subject): Operand | undefined {
  const answer = context.unit.inquiry.ask(whichValue(text), about);
  const operand = answer && valueIn(context, answer);
  const type = answer && descriptionIn(answer).enumBase ? typeIn(context, answer, text) : undefined;
  return operand && type ? { ...operand, type } : operand;
}

/** The value of an array's length or a bit-field's width. In C++, the compiler is asked for one that we cannot evaluate. */
export function constantInteger(context: DeclarationContext, span: Span, about?: Subject): bigint | undefined {
  const value = integerValue(span, environmentAt(context));
  if (value !== undefined || !context.unit.inquiry.isInUse) return value;
  return askedInteger(context, globalText(context, span), about ?? spell(span))?.value as bigint | undefined;
}
