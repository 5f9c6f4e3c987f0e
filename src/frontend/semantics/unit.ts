// What is shared while one token stream is read into a module.

import {
  Access,
  countWhile,
  Declaration,
  type Directive,
  innerTypes,
  Location,
  type Module,
  type Reason,
  type Reporter,
  reason,
  SourceFile,
  Status,
  type Type,
  TypeTable,
} from "../../../ir/index.ts";
import { isSourceName } from "../../../ir/verify.ts";
import { Arithmetic, type Operand } from "../constants/arithmetic.ts";
import { LIMITS, LimitError } from "../limits.ts";
import { Role, type Source, type Sources } from "../preprocessor/sources.ts";
import type { Token } from "../preprocessor/token.ts";
import type { Chunk } from "../syntax/chunks.ts";
import { Scope, tagKey } from "./scope.ts";

/** A place in the order of the output: where the text took effect, and then where it stands in the token stream. */
export type Order = readonly [effect: number, index: number];

export const compareOrder = (a: Order, b: Order) => a[0] - b[0] || a[1] - b[1];

/** Where a declaration is being read, and so what becomes of it. */
export interface DeclarationContext {
  unit: Unit;
  scope: Scope;
  role: Role;
  order: Order;
  /** Whether a person wrote it for SWIG alone: in an interface file, and not in %inline. */
  isHandWritten: boolean;
  /** Whether %inline puts it in the glue. */
  isInline: boolean;
  inLinkageBlock: boolean;
  /** The C++ class whose body this is, and the access that its members have here. */
  owner?: Declaration | undefined;
  access?: Access | undefined;
}

/** A declaration that cannot be read. It costs only itself. */
export class Unreadable {
  readonly reason: Reason;
  readonly at: number;

  constructor(text: string, at: number, help = "") {
    this.reason = reason("syntax", text, help);
    this.at = at;
  }
}

/** What the reader needs of the rest of the front end. */
export interface UnitHooks {
  /** The alignment that #pragma pack allows at an opening brace, or 0. */
  packAt(brace: Token): number;
  /** Reads a SWIG directive that stands in the body of a record. */
  directive(context: DeclarationContext, chunk: Chunk, within: Declaration): void;
  /** The declarations as the C compiler sees them, without what was written for SWIG alone, and with this header. */
  compilerUnit(header?: Source): Unit | undefined;
  /** Whether the C compiler will know a macro of this name. */
  isCompilersMacro(name: string): boolean;
}

interface Complexity {
  depth: number;
  size: number;
}

const SMALLEST: Complexity = { depth: 0, size: 1 };

export class Unit {
  readonly module: Module;
  readonly sources: Sources;
  readonly reporter: Reporter;
  readonly hooks: UnitHooks;
  readonly types: TypeTable;
  readonly math: Arithmetic;
  readonly isCxx: boolean;
  readonly global = new Scope();
  /** The type and value that the name of an enumerator or a constant variable has in an expression. */
  readonly operands = new Map<Declaration, Operand>();
  /** Typedefs of transparent unions, which are passed as their first member is. */
  readonly transparent = new Set<number>();
  /** For each record or enum of C++, the scope that it is declared in and the scope of its members. */
  readonly homes = new Map<Declaration, Scope>();
  readonly bodies = new Map<Declaration, Scope>();
  /** How to give a specialisation its members, until that has been done. */
  readonly instantiations = new Map<Declaration, () => void>();
  /** What only the parser knows of C++'s built-in names and of specialisations, by spelling. */
  readonly specialisations = new Map<string, Declaration>();
  /** By a declaration's id. */
  private orders: Order[] = [];
  private directiveOrders = new Map<Directive, Order>();
  private files = new Map<Source, number>();
  private complexities = new Map<number, Complexity>();
  private nextId = 1;
  private depth = 0;
  /** The position of the latest declaration to be read. */
  private reading = 0;

  constructor(module: Module, sources: Sources, reporter: Reporter, hooks: UnitHooks) {
    this.module = module;
    this.sources = sources;
    this.reporter = reporter;
    this.hooks = hooks;
    this.types = new TypeTable(module, (decl) => {
      const isDefined = () => (decl.record ? decl.record.defined : decl.enum?.base !== null);
      if (!decl.sourceName || isDefined()) return;
      const instantiate = this.instantiations.get(decl);
      this.instantiations.delete(decl);
      if (instantiate) instantiate();
      else if (decl.scope[0] !== "std")
        (this.homes.get(decl) ?? this.global).search(tagKey(decl.sourceName), isDefined);
    });
    this.math = new Arithmetic(this.types);
    this.isCxx = this.types.isCxx;
  }

  fileIndex(source: Source): number {
    let index = this.files.get(source);
    if (index === undefined) {
      const { path, role, isInterface, bundled } = source;
      const includeName = isInterface || bundled ? "" : source.includeName;
      index =
        this.module.files.push(
          new SourceFile({ path, bound: role === Role.Bound, isInterface, includeName, bundled }),
        ) - 1;
      this.files.set(source, index);
    }
    return index;
  }

  location(at: number): Location {
    const source = this.sources.sourceAt(at);
    const { line, column } = source.place(at);
    return new Location({ file: this.fileIndex(source), line, column });
  }

  /** A declaration that is not yet in the module: a member, or one that `add` may take. */
  create(context: DeclarationContext, name: string, at: number): Declaration {
    if (!isSourceName(name, this.module))
      throw new Unreadable(`'${name.trim().slice(0, 40)}' is not a name`, at < 0 ? this.reading : at);
    const decl = new Declaration();
    decl.id = this.nextId++;
    decl.sourceName = name;
    decl.bindingName = name;
    if (context.scope.path.length) decl.scope = context.scope.path;
    if (context.owner && this.isCxx) decl.parentId = context.owner.id;
    if (context.access) decl.access = context.access;
    this.locate(context, decl, at);
    this.types.add(decl);
    return decl;
  }

  /** Gives a declaration the place and the status of a context. */
  locate(context: DeclarationContext, decl: Declaration, at: number): void {
    decl.location = at < 0 ? null : this.location(at);
    decl.status =
      context.role !== Role.Bound || decl.access !== Access.PUBLIC
        ? Status.DEPENDENCY
        : decl.reason
          ? Status.UNSUPPORTED
          : Status.BOUND;
    this.orders[decl.id] = context.order;
  }

  orderOf(item: Declaration | Directive): Order {
    return (item instanceof Declaration ? this.orders[item.id] : this.directiveOrders.get(item)) ?? [0, 0];
  }

  add(context: DeclarationContext, name: string, at: number): Declaration {
    const decl = this.create(context, name, at);
    this.module.declarations.push(decl);
    return decl;
  }

  addDirective(context: DeclarationContext, directive: Directive, at: number): void {
    directive.location = this.location(at);
    this.directiveOrders.set(directive, context.order);
    this.module.directives.push(directive);
  }

  private measure(type: Type): Complexity {
    if (type.named !== null || type.primitive !== null) return this.complexities.get(type.named ?? 0) ?? SMALLEST;
    const complexity = { depth: 0, size: 1 };
    for (const inner of innerTypes(type)) {
      // What a pointer leads to is not followed into a record.
      const { depth, size } = type.pointer && this.types.byId(inner.named)?.record ? SMALLEST : this.measure(inner);
      complexity.depth = Math.max(complexity.depth, depth);
      complexity.size += size;
    }
    return complexity;
  }

  /** Every stage follows typedefs and members by recursion, so a type that is made of too much is refused here. */
  checkComplexity(decl: Declaration, parts: Type[], at: number): void {
    const complexity = { depth: 1, size: 1 };
    for (const part of parts) {
      const { depth, size } = this.measure(part);
      complexity.depth = Math.max(complexity.depth, depth + 1);
      if (decl.typedef) complexity.size += size;
    }
    const limit =
      complexity.depth > LIMITS.typeDepth.most
        ? LIMITS.typeDepth
        : complexity.size > LIMITS.typeSize.most && LIMITS.typeSize;
    if (limit) throw new LimitError(limit, this.sources.place(at));
    this.complexities.set(decl.id, complexity);
  }

  /** Runs a step of reading that may recur without end on bad input. */
  nested<T>(at: number, read: () => T): T {
    if (this.depth >= LIMITS.nesting.most) throw new LimitError(LIMITS.nesting, this.sources.place(at));
    this.depth++;
    this.reading = at;
    try {
      return read();
    } catch (error) {
      if (error instanceof LimitError) error.report.place ??= this.sources.place(at);
      throw error;
    } finally {
      this.depth--;
    }
  }

  /** Puts everything in source order, and ties each declaration to the directives before it. */
  finish(): void {
    const { declarations, directives } = this.module;
    const inOrder = (a: Declaration | Directive, b: Declaration | Directive) =>
      compareOrder(this.orderOf(a), this.orderOf(b));
    declarations.sort((a, b) => compareOrder(this.orders[a.id] as Order, this.orders[b.id] as Order));
    directives.sort(inOrder);
    directives.forEach((directive, index) => {
      directive.id = index + 1;
    });
    if (directives.length === 0) return;
    for (let id = 1; id < this.nextId; id++) {
      const decl = this.types.byId(id);
      if (decl) decl.afterDirective = countWhile(directives, (directive) => inOrder(directive, decl) < 0);
    }
  }
}

/** The context of something that stands at `index` in the stream, inside what `context` is for. */
export function contextAt(context: DeclarationContext, index: number): DeclarationContext {
  const { unit, scope, role, order, isHandWritten, isInline, inLinkageBlock, owner, access } = context;
  const here: Order = [order[0] === order[1] ? index : order[0], index];
  // This runs for every member, and a spread would take several times as long.
  return { unit, scope, role, order: here, isHandWritten, isInline, inLinkageBlock, owner, access };
}
