// Questions about a type that need the rest of the module: what a typedef stands for, and how large a type is.
import {
  type Declaration,
  Language,
  Layout,
  type Module,
  Primitive,
  type Reason,
  type Target,
  type Type,
} from "../generated/index.ts";
import { declarations, indexById, reason } from "./declarations.ts";
import { isIntegerPrimitive, pointerTo, primitiveLayout } from "./primitives.ts";
import { spellType } from "./spelling.ts";
import { qualified, unqualified } from "./types.ts";

export class TypeTable {
  readonly module: Module;
  readonly target: Target;
  /** Built on first use, because a pass with no directives to apply never needs it. */
  private declarationsById: (Declaration | undefined)[] | undefined;
  private primitiveLayouts: Layout[] = [];
  private pointerLayout: Layout;
  private complete: (decl: Declaration) => void;

  /** The parser passes `complete`, which reads the definition of a record or enum when its size is first needed. */
  constructor(module: Module, complete: (decl: Declaration) => void = () => {}) {
    this.module = module;
    this.target = module.target;
    this.complete = complete;
    this.pointerLayout = new Layout({ sizeBytes: this.target.pointerBytes, alignBytes: this.target.pointerBytes });
  }

  get isCxx(): boolean {
    return this.module.language === Language.CXX;
  }

  private buildIndex(): (Declaration | undefined)[] {
    this.declarationsById = indexById(declarations(this.module));
    return this.declarationsById;
  }

  add(decl: Declaration): void {
    (this.declarationsById ?? this.buildIndex())[decl.id] = decl;
  }

  byId(id: number | null): Declaration | undefined {
    return id ? (this.declarationsById ?? this.buildIndex())[id] : undefined;
  }

  /**
   * Follows typedefs until the type is not one. Those inside it stay, as in `size_t *`. With `keepsDistinct`, C++'s
   * wchar_t and char16_t are not followed.
   */
  resolve(type: Type, keepsDistinct = false): Type {
    let result = type;
    while (result.named !== null) {
      const alias = this.byId(result.named)?.typedef;
      if (!alias || (keepsDistinct && alias.isDistinct)) break;
      result = qualified(alias.type, result);
    }
    return result;
  }

  /** The typedefs that a type goes through, outermost first. */
  typedefChain(type: Type): Declaration[] {
    const chain: Declaration[] = [];
    for (let decl = this.byId(type.named); decl?.typedef; decl = this.byId(decl.typedef.type.named)) chain.push(decl);
    return chain;
  }

  /** The record or enum that a type is, behind any typedefs. */
  tagOf(type: Type): Declaration | undefined {
    const decl = this.byId(this.resolve(type).named);
    if (decl) this.complete(decl);
    return decl;
  }

  /** What a reference refers to, behind any typedefs. */
  referent(type: Type): Type | undefined {
    const { reference, rvalueReference } = this.resolve(type);
    const inner = reference ?? rvalueReference;
    return inner ? (this.referent(inner) ?? inner) : undefined;
  }

  /** The type that a parameter really has: arrays and functions become pointers. */
  decay(type: Type): Type {
    const resolved = this.resolve(type);
    if (resolved.array) return pointerTo(qualified(resolved.array.element, resolved));
    return resolved.function ? pointerTo(type) : type;
  }

  /** For `int[2][3]`, int and 6. A type that is no array gives itself and 1. */
  elements(type: Type): { element: Type; count: number } {
    let element = type;
    let count = 1;
    for (let resolved = this.resolve(type); resolved.array; resolved = this.resolve(element)) {
      element = qualified(resolved.array.element, resolved);
      count *= resolved.array.length ?? 0;
    }
    return { element, count };
  }

  /** The primitive that holds an integer, a bool or an enum. */
  integer(type: Type): Primitive | undefined {
    const { primitive } = this.resolve(type);
    if (primitive !== null) return isIntegerPrimitive(primitive) ? primitive : undefined;
    const base = this.tagOf(type)?.enum?.base;
    return base ? this.integer(base) : undefined;
  }

  isVoid(type: Type): boolean {
    return this.resolve(type).primitive === Primitive.VOID;
  }

  isConst(type: Type): boolean {
    return this.resolve(this.elements(type).element).isConst;
  }

  /** The size and alignment, where they are known. An array with no length has size 0. */
  layout(type: Type): Layout | undefined {
    const layout = this.plainLayout(type);
    if (!layout || !type.isAtomic || ![2, 4, 8, 16].includes(layout.sizeBytes)) return layout;
    return new Layout({ sizeBytes: layout.sizeBytes, alignBytes: Math.max(layout.alignBytes, layout.sizeBytes) });
  }

  private plainLayout(type: Type): Layout | undefined {
    if (type.named !== null) return this.namedLayout(this.byId(type.named));
    const { primitive, array, vector, complex } = type;
    if (type.pointer || type.reference || type.rvalueReference) return this.pointerLayout;
    if (primitive === Primitive.VOID) return undefined;
    if (primitive !== null) {
      this.primitiveLayouts[primitive] ??= primitiveLayout(primitive, this.target);
      return this.primitiveLayouts[primitive];
    }
    if (vector) {
      const { element, sizeBytes } = vector;
      return this.layout(element)?.sizeBytes ? new Layout({ sizeBytes, alignBytes: sizeBytes }) : undefined;
    }
    if (array) return array.lengthText ? undefined : this.repeated(array.element, array.length ?? 0);
    return complex ? this.repeated(complex, 2) : undefined;
  }

  private namedLayout(decl: Declaration | undefined): Layout | undefined {
    if (decl?.typedef) {
      const layout = this.layout(decl.typedef.type);
      const { alignBytes } = decl.typedef;
      return layout && alignBytes ? new Layout({ sizeBytes: layout.sizeBytes, alignBytes }) : layout;
    }
    if (decl) this.complete(decl);
    return decl?.enum?.base ? this.layout(decl.enum.base) : (decl?.record?.layout ?? undefined);
  }

  private repeated(element: Type, count: number): Layout | undefined {
    const layout = this.layout(element);
    if (!layout || !Number.isSafeInteger(layout.sizeBytes * count * 8)) return undefined;
    return new Layout({ sizeBytes: layout.sizeBytes * count, alignBytes: layout.alignBytes });
  }

  /** Why a type has no layout. */
  whyIncomplete(type: Type): Reason {
    const { array, unknown, named } = this.resolve(type);
    if (array?.lengthText) return reason("unknown-length", `the array length '${array.lengthText}' has no known value`);
    if (array && !this.layout(array.element)) return this.whyIncomplete(array.element);
    if (unknown?.includes(">::"))
      return reason("unknown-type", `only the compiler can work out the type '${unknown}', and it has not said`);
    if (unknown?.startsWith("__attribute__"))
      return reason("attribute", `quaffi does not follow ${unknown}, which changes a type`);
    if (unknown !== null) {
      const help = `#include or %import the header that declares '${unknown}', or add its folder with -I`;
      return reason("unknown-type", `the type '${unknown}' is not declared`, help);
    }
    const name = spellType(this, unqualified(this.resolve(type)));
    const cause = this.byId(named)?.reason;
    if (cause) return reason("incomplete-type", `'${name}' has no known size: ${cause.text}`, cause.help);
    const help = named ? `%include the header that defines '${name}'` : "";
    return reason("incomplete-type", `'${name}' has no known size`, help);
  }
}
