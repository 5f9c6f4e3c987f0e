// The verifier: it checks what every stage may assume of a module. It runs where IR enters a process, and after a
// user's own pass.

import {
  type AppliedTypemap,
  type Declaration,
  type Directive,
  type EnumDecl,
  type Expression,
  type Idiom,
  Language,
  type Location,
  type MacroDecl,
  type Module,
  type Parameter,
  Primitive,
  type RecordDecl,
  type Selector,
  type Signature,
  Status,
  Type,
  type TypemapUse,
  type Value,
} from "./generated/index.ts";
import { problemWithNesting } from "./nesting.ts";
import { declarations, displayName, indexById } from "./queries/declarations.ts";
import { everyPart, OPERAND_COUNTS } from "./queries/expressions.ts";
import { innerTypes } from "./queries/types.ts";

class Invalid extends Error {}

const INTEGER = /^-?\d{1,40}$/;
/** Tried first: nearly every name is ASCII, and the Unicode patterns below take a millisecond to compile. */
const PLAIN_NAME = /^\w*$/;
/** Names are copied into the C glue, so a "name" with other characters could inject code there. */
const C_NAME = /^[\p{L}\p{N}\p{M}_$]*$/u;
/** C++ names include "operator<<" and "Box<int>", but never a quote, a brace, a semicolon or a comment. */
const CXX_NAME = /^(?!.*\/[/*])[\p{L}\p{N}\p{M}_$ ~!%^&*()\-+=|[\]:<>,./]*$/u;

export function isSourceName(name: string, { language }: Module): boolean {
  return PLAIN_NAME.test(name) || (language === Language.CXX ? CXX_NAME : C_NAME).test(name.replace(/^~/, ""));
}

export const isCName = (name: string) => PLAIN_NAME.test(name) || C_NAME.test(name);

function need(holds: unknown, problem: string): asserts holds {
  if (!holds) throw new Invalid(problem);
}

const isAlignment = (bytes: number) => bytes > 0 && (bytes & (bytes - 1)) === 0;

/** Every stage runs this over the whole module, so the checks of a declaration avoid building lists and strings. */
class Verifier {
  private module: Module;
  private byId: (Declaration | undefined)[] = [];
  /** What is being checked, for the message. */
  subject: Declaration | Directive | undefined;

  constructor(module: Module) {
    this.module = module;
  }

  run(): void {
    const { target, directives } = this.module;
    need(target, "it has no target");
    const sizes = [target.pointerBytes, target.longBytes, target.eightByteAlignBytes, target.longDoubleAlignBytes];
    need(
      sizes.every((bytes) => isAlignment(bytes) && bytes <= 16),
      "its target has impossible sizes",
    );
    need(
      this.module.families.every(({ members }) => members.every(({ value }) => INTEGER.test(value))),
      "it has a family with a value that is not a decimal integer",
    );
    const all = declarations(this.module);
    this.byId = indexById(all);
    const twin = all.find((decl) => decl.id === 0 || this.byId[decl.id] !== decl);
    if (twin) throw new Invalid(`'${displayName(twin)}' has no id of its own`);
    all.forEach(this.checkDeclaration, this);
    this.subject = undefined;
    need(
      directives.every(({ id }, index) => id === index + 1),
      "its directives are not numbered in order",
    );
    directives.forEach(this.checkDirective, this);
    this.subject = undefined;
    const problem = problemWithNesting(this.module.declarations, this.byId);
    if (problem) throw new Invalid(problem);
  }

  private checkLocation(location: Location | null): void {
    need(!location || location.file < this.module.files.length, "is in a file that the module does not list");
  }

  private checkType(type: Type | null | undefined): void {
    need(type, "lacks a type");
    const { named, primitive } = type;
    if (named !== null) {
      const decl = this.byId[named];
      if (!(decl?.typedef ?? decl?.record ?? decl?.enum))
        throw new Invalid(`refers to the type ${named}, which is not in the module`);
    } else if (primitive !== null) {
      if (Primitive[primitive] === undefined) throw new Invalid(`has the unknown primitive type ${primitive}`);
    } else if (type.pointer) this.checkType(type.pointer);
    else if (type.function) {
      this.checkType(type.function.result);
      this.checkParameters(type.function.parameters);
    } else if (type.unknown === null) {
      const inner = innerTypes(type);
      need(inner.length > 0, "has a type of no known kind");
      inner.forEach(this.checkType, this);
    }
  }

  private checkParameters(parameters: Parameter[]): void {
    parameters.forEach(this.checkParameter, this);
  }

  private checkParameter({ type, name, typemaps }: Parameter): void {
    this.checkType(type);
    need(isCName(name), "has a parameter with no C name");
    if (typemaps.length) typemaps.forEach(this.checkTypemap, this);
  }

  private checkTypemap(typemap: AppliedTypemap): void {
    this.checkOptionalType(typemap);
    this.checkUses(typemap.uses);
  }

  /** A parameter's name is not checked, because it may be $1_name. */
  private checkUses(uses: TypemapUse[]): void {
    for (const { parameters } of uses) for (const { type } of parameters) this.checkType(type);
  }

  private checkOptionalType({ type }: { type: Type | null }): void {
    if (type) this.checkType(type);
  }

  private checkValue({ integer, address, text }: Value): void {
    need(INTEGER.test(integer ?? address ?? "0"), "has a value that is not a decimal integer");
    need(!text || [1, 2, 4].includes(text.unitBytes), "has a string of no known encoding");
  }

  private checkName(name: string): void {
    need(isSourceName(name, this.module), "has a source name that is no C name");
  }

  private checkDeclaration(decl: Declaration): void {
    this.subject = decl;
    this.checkLocation(decl.location);
    if (decl.status !== Status.BOUND) {
      if (Status[decl.status] === undefined) throw new Invalid(`has the unknown status ${decl.status}`);
      need(decl.status !== Status.UNSUPPORTED || decl.reason, "is unsupported with no reason");
    }
    this.checkName(decl.sourceName);
    if (decl.publicName) this.checkName(decl.publicName);
    if (decl.scope.length) decl.scope.forEach(this.checkName, this);
    if (decl.typemaps.length) decl.typemaps.forEach(this.checkTypemap, this);
    if (decl.parentId) need(this.byId[decl.parentId]?.record, "is in a class that is not in the module");
    const typed = decl.field ?? decl.typedef ?? decl.constant ?? decl.variable;
    if (typed) this.checkType(typed.type);
    if (decl.function) {
      need(decl.function.signature, "lacks a signature");
      this.checkParameters(decl.function.signature.parameters);
      this.checkType(decl.function.signature.result);
      if (decl.function.expansion) this.checkExpression(decl.function.expansion, decl.function.signature);
    }
    if (decl.macro) this.checkMacro(decl.macro);
    if (decl.idiom) this.checkIdiom(decl.idiom);
    if (decl.aliasOf) need(this.byId[decl.aliasOf], "is another name for what is not in the module");
    if (!decl.bindingName)
      need(!(decl.function ?? decl.variable ?? decl.constant ?? decl.enumerator ?? decl.macro), "has no binding name");
    if (decl.constant?.value) this.checkValue(decl.constant.value);
    if (decl.enumerator) need(INTEGER.test(decl.enumerator.value ?? "0"), "has a value that is not a decimal integer");
    if (decl.record) this.checkRecord(decl.record);
    if (decl.enum) this.checkEnum(decl.enum);
  }

  private checkMacro({ body, signature }: MacroDecl): void {
    if (!body) return;
    need(signature, "lacks a signature");
    this.checkType(new Type({ function: signature }));
    this.checkExpression(body, signature);
  }

  private checkIdiom({ meaning, parameters, failsBy, freedBy }: Idiom): void {
    const { directives, families } = this.module;
    need(!failsBy || directives[failsBy - 1]?.idiom?.condition?.body, "fails by a directive that has no condition");
    need(!freedBy || this.byId[freedBy], "is freed by a function that is not in the module");
    for (const { family, lengthOf } of meaning ? [meaning, ...parameters] : parameters) {
      need(!family || families.some(({ name }) => name === family), "has a family that is not in the module");
      need((lengthOf ?? -1) < parameters.length, "has the length of a parameter that it lacks");
    }
  }

  private checkExpression(whole: Expression, { parameters }: Signature): void {
    for (const { type, constant, parameter, addressOf, operation, operands } of everyPart(whole)) {
      this.checkType(type);
      if (constant) this.checkValue(constant);
      else if (parameter !== null) need(parameter < parameters.length, "uses a parameter that it does not have");
      else if (addressOf !== null) {
        const decl = this.byId[addressOf];
        need(decl?.function ?? decl?.variable, "uses a function or a variable that is not in the module");
      } else {
        const [least, most] = OPERAND_COUNTS.get(operation ?? "") ?? [];
        need(least && most, "has an operation of no known kind");
        need(operands.length >= least && operands.length <= most, "has an operation with the wrong operands");
      }
    }
  }

  private checkAlias(typedefId: number): void {
    need(!typedefId || this.byId[typedefId]?.typedef, "is named by a typedef that is not in the module");
  }

  private checkEnum({ base, typedefId, enumerators }: EnumDecl): void {
    if (base) this.checkType(base);
    this.checkAlias(typedefId);
    need(
      enumerators.every(({ enumerator }) => enumerator),
      "has a member of the wrong kind",
    );
  }

  private checkRecord({ templateArguments, bases, typedefId, layout, members, elementType }: RecordDecl): void {
    if (elementType) this.checkType(elementType);
    templateArguments.forEach(this.checkOptionalType, this);
    for (const base of bases) this.checkType(base.type);
    this.checkAlias(typedefId);
    need(!layout || isAlignment(layout.alignBytes), "has an alignment that is not a power of two");
    members.forEach((member) => {
      const { field } = member;
      need(field ?? !(member.record ?? member.enum ?? member.typedef), "has a member of the wrong kind");
      if (!field) return;
      need(!layout || field.offsetBits !== null, "has a layout, but a field with no offset");
      need(field.widthBits !== null || (field.offsetBits ?? 0) % 8 === 0, "has a field inside a byte");
    });
  }

  private checkSelector(selector: Selector | null): void {
    need(selector, "lacks a selector");
    this.checkParameters(selector.signature?.parameters ?? []);
  }

  private checkDirective(directive: Directive): void {
    const { location, rename, ignore, feature, typemap, typemapCopy, typemapRemoval } = directive;
    this.subject = directive;
    this.checkLocation(location);
    for (const macro of [directive.idiom?.condition, directive.idiom?.message]) if (macro) this.checkMacro(macro);
    const rule = rename ?? feature;
    if (rule ?? ignore) this.checkSelector(rule ? rule.selector : ignore);
    need(!feature || feature.feature, "lacks a feature");
    need(!typemapCopy || typemapCopy.source, "lacks a source");
    this.checkParameters(feature?.parameters ?? []);
    this.checkUses(typemap?.uses ?? []);
    const patterns = typemapCopy ? [typemapCopy.source, ...typemapCopy.targets] : (typemap ?? typemapRemoval)?.patterns;
    for (const pattern of patterns ?? []) this.checkParameters(pattern.parameters);
  }
}

/** The first thing that is wrong with a module, or undefined when it is sound. */
export function problemWith(module: Module): string | undefined {
  const verifier = new Verifier(module);
  try {
    verifier.run();
    return undefined;
  } catch (error) {
    if (!(error instanceof Invalid)) throw error;
    const { subject } = verifier;
    if (!subject) return error.message;
    return `${"sourceName" in subject ? `'${displayName(subject)}'` : `directive ${subject.id}`} ${error.message}`;
  }
}
