// What every stage may assume of a module. IR is checked where it enters a process, and after a pass from outside.
import { childrenOf, declarations, displayName, typeOf } from "./declarations.ts";
import {
  type Declaration,
  type Directive,
  Language,
  type Location,
  type Module,
  type Parameter,
  Primitive,
  type Selector,
  Status,
  type Type,
  type Value,
} from "./generated/index.ts";
import { innerTypes } from "./type-table.ts";

class Invalid extends Error {}

const INTEGER = /^-?\d{1,40}$/;
/** Names go into C glue as they stand, so one that is not a name could be any C at all. */
const C_NAME = /^[\p{L}\p{N}\p{M}_$]*$/u;
/** C++ has more kinds of name, and still none with a quote, a brace, a semicolon or a comment in it. */
const CXX_NAME = /^(?!.*\/[/*])[\p{L}\p{N}\p{M}_$ ~!%^&*()\-+=|[\]:<>,./]*$/u;
const LONGEST_CHAIN = 600;
const LARGEST_TYPE = 100_000;

export function isSourceName(name: string, { language }: Module): boolean {
  return /^~?\w*$/.test(name) || (language === Language.CXX ? CXX_NAME : C_NAME).test(name.replace(/^~/, ""));
}

function need(holds: unknown, problem: string): asserts holds {
  if (!holds) throw new Invalid(problem);
}

const isAlignment = (bytes: number) => bytes > 0 && (bytes & (bytes - 1)) === 0;

class Verifier {
  #module: Module;
  /** For each typedef, how many typedefs writing it out would go through. */
  #sizes = new Map<Declaration, number>();
  #byId = new Map<number, Declaration>();

  constructor(module: Module) {
    this.#module = module;
  }

  run(): void {
    const { target, directives } = this.#module;
    need(target, "it has no target");
    const sizes = [target.pointerBytes, target.longBytes, target.eightByteAlignBytes, target.longDoubleAlignBytes];
    need(
      sizes.every((bytes) => isAlignment(bytes) && bytes <= 16),
      "its target has impossible sizes",
    );
    const all = declarations(this.#module);
    for (const decl of all) {
      if (decl.id === 0 || this.#byId.has(decl.id)) throw new Invalid(`'${displayName(decl)}' has no id of its own`);
      this.#byId.set(decl.id, decl);
    }
    for (const decl of all) {
      within(
        () => `'${displayName(decl)}'`,
        () => this.#declaration(decl),
      );
    }
    directives.forEach((directive, index) => {
      need(directive.id === index + 1, "its directives are not numbered in order");
      within(
        () => `directive ${directive.id}`,
        () => this.#directive(directive),
      );
    });
    const depths = new Map<Declaration, number>();
    // Typedefs come first, because the check of a record goes through them.
    for (const decl of all) if (decl.typedef) this.#depth(decl, depths, 0);
    for (const decl of all) if (decl.record ?? decl.enum) this.#depth(decl, depths, 0);
  }

  #location(location: Location | null): void {
    need(!location || location.file < this.#module.files.length, "is in a file that the module does not list");
  }

  #type(type: Type | null | undefined): void {
    need(type, "lacks a type");
    if (type.named !== null) {
      const decl = this.#byId.get(type.named);
      need(decl?.typedef ?? decl?.record ?? decl?.enum, `refers to the type ${type.named}, which is not in the module`);
    } else if (type.primitive !== null) {
      need(type.primitive in Primitive, `has the unknown primitive type ${type.primitive}`);
    } else if (type.unknown === null) {
      const inner = innerTypes(type);
      need(inner.length > 0, "has a type of no known kind");
      for (const each of inner) this.#type(each);
      for (const { name } of type.function?.parameters ?? []) need(C_NAME.test(name), "has a parameter with no C name");
    }
  }

  #parameters(parameters: Parameter[]): void {
    for (const { type, name } of parameters) {
      this.#type(type);
      need(C_NAME.test(name), "has a parameter with no C name");
    }
  }

  #value({ integer, address, text }: Value): void {
    need(INTEGER.test(integer ?? address ?? "0"), "has a value that is not a decimal integer");
    need(!text || [1, 2, 4].includes(text.unitBytes), "has a string of no known encoding");
  }

  #declaration(decl: Declaration): void {
    this.#location(decl.location);
    need(decl.status in Status, `has the unknown status ${decl.status}`);
    need(decl.status !== Status.UNSUPPORTED || decl.reason, "is unsupported with no reason");
    need(
      [decl.sourceName, ...decl.scope].every((name) => isSourceName(name, this.#module)),
      "has a source name that is no C name",
    );
    if (decl.function) {
      need(decl.function.signature, "lacks a signature");
      this.#parameters(decl.function.signature.parameters);
    }
    if (decl.function ?? decl.variable ?? decl.constant ?? decl.typedef ?? decl.field) this.#type(typeOf(decl));
    if (decl.function ?? decl.variable ?? decl.constant ?? decl.enumerator)
      need(decl.bindingName, "has no binding name");
    if (decl.constant?.value) this.#value(decl.constant.value);
    need(INTEGER.test(decl.enumerator?.value ?? "0"), "has a value that is not a decimal integer");
    const typemaps = [decl, ...(decl.function?.signature.parameters ?? [])].flatMap((holder) => holder.typemaps);
    for (const { type } of typemaps) if (type) this.#type(type);
    if (decl.enum?.base) this.#type(decl.enum.base);
    for (const { type } of decl.record?.templateArguments ?? []) if (type) this.#type(type);
    need(!decl.parentId || this.#byId.get(decl.parentId)?.record, "is in a class that is not in the module");
    for (const base of decl.record?.bases ?? []) this.#type(base.type);
    const alias = (decl.record ?? decl.enum)?.typedefId;
    need(!alias || this.#byId.get(alias)?.typedef, "is named by a typedef that is not in the module");
    const layout = decl.record?.layout;
    need(!layout || isAlignment(layout.alignBytes), "has an alignment that is not a power of two");
    for (const child of childrenOf(decl)) {
      need(
        decl.enum ? child.enumerator : !child.record && !child.enum && !child.typedef,
        "has a member of the wrong kind",
      );
      need(!layout || !child.field || child.field.offsetBits !== null, "has a layout, but a field with no offset");
      need(child.field?.widthBits !== null || (child.field.offsetBits ?? 0) % 8 === 0, "has a field inside a byte");
    }
  }

  #selector(selector: Selector | null): void {
    need(selector, "lacks a selector");
    this.#parameters(selector.signature?.parameters ?? []);
  }

  #directive({ location, rename, ignore, feature, typemap, typemapCopy, typemapRemoval }: Directive): void {
    this.#location(location);
    const rule = rename ?? feature;
    if (rule ?? ignore) this.#selector(rule ? rule.selector : ignore);
    need(!feature || feature.feature, "lacks a feature");
    need(!typemapCopy || typemapCopy.source, "lacks a source");
    this.#parameters(feature?.parameters ?? []);
    const patterns = typemapCopy ? [typemapCopy.source, ...typemapCopy.targets] : (typemap ?? typemapRemoval)?.patterns;
    for (const pattern of patterns ?? []) this.#parameters(pattern.parameters);
  }

  /** Every typedef that a type mentions, behind pointers too: none may lead back to the typedef itself. */
  #mentioned(type: Type): Declaration[] {
    const decl = this.#byId.get(type.named ?? 0);
    return decl ? (decl.typedef ? [decl] : []) : innerTypes(type).flatMap((inner) => this.#mentioned(inner));
  }

  /** The record or enum that a type holds by value. */
  #held(type: Type | null | undefined): Declaration[] {
    if (type?.array) return this.#held(type.array.element);
    const decl = this.#byId.get(type?.named ?? 0);
    return decl?.typedef ? this.#held(decl.typedef.type) : decl ? [decl] : [];
  }

  #parts({ typedef, record, enum: enumeration }: Declaration): Declaration[] {
    if (typedef) return this.#mentioned(typedef.type);
    const fields = record?.layout ? record.members.map((member) => member.field) : [];
    return [enumeration?.base, ...[...fields, ...(record?.bases ?? [])].map((part) => part?.type)].flatMap((type) =>
      this.#held(type),
    );
  }

  /** Stages follow typedefs and members by recursion, so a chain must end, and soon enough. */
  #depth(decl: Declaration, depths: Map<Declaration, number>, above: number): number {
    const known = depths.get(decl);
    if (known === -1) throw new Invalid(`'${displayName(decl)}' is defined in terms of itself`);
    need(above + (known ?? 0) <= LONGEST_CHAIN, `its types nest deeper than the limit of ${LONGEST_CHAIN}`);
    if (known !== undefined) return known;
    depths.set(decl, -1);
    let depth = 0;
    for (const part of this.#parts(decl)) depth = Math.max(depth, 1 + this.#depth(part, depths, above + 1));
    const size = decl.typedef ? this.#parts(decl).reduce((sum, part) => sum + (this.#sizes.get(part) ?? 0), 1) : 0;
    need(size <= LARGEST_TYPE, `a type in it has more parts than the limit of ${LARGEST_TYPE}`);
    this.#sizes.set(decl, size);
    depths.set(decl, depth);
    return depth;
  }
}

function within(subject: () => string, check: () => void): void {
  try {
    check();
  } catch (error) {
    throw error instanceof Invalid ? new Invalid(`${subject()} ${error.message}`) : error;
  }
}

/** The first thing that is wrong with a module, or undefined when it is sound. */
export function problemWith(module: Module): string | undefined {
  try {
    new Verifier(module).run();
    return undefined;
  } catch (error) {
    if (error instanceof Invalid) return error.message;
    throw error;
  }
}
