// A translation unit while it is read into a module, and the context in which each of its declarations is read.

import {
  Access,
  cached,
  Declaration,
  type Directive,
  Location,
  type Module,
  type Reporter,
  SourceFile,
  Status,
  TypeTable,
} from "../../../ir/index.ts";
import { isSourceName } from "../../../ir/verify.ts";
import { Answers, Inquiry } from "../ask/inquiry.ts";
import { Arithmetic, type Operand } from "../constants/arithmetic.ts";
import type { Subject } from "../preprocessor/implied-attributes.ts";
import { Role, type Source, type Sources } from "../preprocessor/sources.ts";
import type { Span, Token } from "../preprocessor/token.ts";
import type { Chunk } from "../syntax/chunks.ts";
import { tagKey } from "../syntax/declared-names.ts";
import type { TemplateParameter } from "../syntax/template-head.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import type { Template } from "./cxx/template.ts";
import { Nesting } from "./nesting.ts";
import { type Order, Ordering, orderInside } from "./order.ts";
import { Scope } from "./scope.ts";
import { TypeInfoTable } from "./type-info.ts";

/** Where a declaration stands. That decides its scope, its order in the module, and whether it is bound. */
export interface DeclarationContext {
  unit: Unit;
  scope: Scope;
  role: Role;
  order: Order;
  /** The index in the token stream of the top-level declaration that this is in, or ANYWHERE. Names see up to there. */
  position: number;
  /** Whether a person wrote it for SWIG alone: in an interface file, and not in %inline. */
  isHandWritten: boolean;
  /** Whether %inline puts it in the glue. */
  isInline: boolean;
  /** Whether it is inside extern "C" { }. */
  inLinkageBlock: boolean;
  /** The C++ class whose body this is, and the access that its members have here. */
  owner?: Declaration | undefined;
  access?: Access | undefined;
}

/** One declaration of a template: the primary one, a specialisation, or one overload of a function template. */
export interface TemplateDeclaration {
  context: DeclarationContext;
  parameters: TemplateParameter[];
  /** From the keyword "template" to the end of the parameters and any requires clause. */
  head: Span;
  /** What follows that "requires". */
  constraint: Span | undefined;
  /** The tokens after the template's parameters and constraints. */
  span: Span;
  /** For a specialisation, the arguments that it is for: the `T *` of `struct Box<T *>`. */
  pattern: Span | undefined;
  doc: string;
  /** Whether it stands in an %extend block, so that the real class has no such member. */
  isExtension: boolean;
}

/** What reading declarations needs from the preprocessor, the directive reader and the compiler's view. */
export interface UnitHooks {
  /** The alignment that #pragma pack allows at an opening brace, or 0. */
  packAt(brace: Token): number;
  /** The tokens of each attribute that pragmas give to a declaration of this kind at `index` in the span. */
  impliedAt(span: Span, index: number, subject: Subject): Token[][];
  /** Reads a SWIG directive that stands in the body of a record. */
  directive(context: DeclarationContext, chunk: Chunk, within: Declaration): void;
  /**
   * A second unit, with the declarations as the C compiler sees them: without what was written for SWIG alone, and with
   * `header` included. Undefined when this unit is that one.
   */
  compilerUnit(header?: Source): Unit | undefined;
  /** Whether the C compiler will know a macro of this name. */
  isCompilersMacro(name: string): boolean;
}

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
  readonly typeInfo = new TypeInfoTable();
  readonly order = new Ordering();
  readonly nesting: Nesting;
  /**
   * By their spelling, the declarations that are made on first use: specialisations, names in std, and wchar_t and its
   * like.
   */
  readonly specialisations = new Map<string, Declaration>();
  /** By the compiler's spelling, the classes and enums that only it knows. Undefined for one that has no usable name. */
  readonly opaqueTypes = new Map<string, Declaration | undefined>();
  readonly inquiry: Inquiry;
  readonly templates = new Map<Template, TemplateDeclaration[]>();
  private files = new Map<Source, number>();
  private nextId = 1;

  constructor(module: Module, sources: Sources, reporter: Reporter, hooks: UnitHooks, answers = new Answers(false)) {
    this.module = module;
    this.sources = sources;
    this.reporter = reporter;
    this.hooks = hooks;
    this.inquiry = new Inquiry(answers);
    this.nesting = new Nesting(sources);
    this.types = new TypeTable(module, (decl) => this.complete(decl));
    this.math = new Arithmetic(this.types);
    this.isCxx = this.types.isCxx;
  }

  /** Reads the definition of a record or an enum, if there is one, now that its size or its members are needed. */
  private complete(decl: Declaration): void {
    const isDefined = () => (decl.record ? decl.record.defined : decl.enum?.base !== null);
    if (!decl.sourceName || isDefined()) return;
    const info = this.typeInfo.of(decl);
    const { instantiation, isOpaque, enclosingScope = this.global } = info;
    if (instantiation) instantiation.run();
    else if (decl.scope[0] !== "std" && !isOpaque) enclosingScope.search(tagKey(decl.sourceName), isDefined);
    if (!instantiation && !info.hasBody) this.typeInfo.find(decl.parentId)?.instantiation?.defineNested(decl);
  }

  /** The declarations of a template that have been read so far, in order. A new one is pushed on this list. */
  declarationsOf(template: Template): TemplateDeclaration[] {
    return cached(this.templates, template, () => []);
  }

  /** The index of a file in the module's list, to which it is added if it is new. */
  fileIndex(source: Source): number {
    let index = this.files.get(source);
    if (index === undefined) {
      const { path, role, isInterface, bundled, isInput } = source;
      const includeName = isInterface || bundled ? "" : source.includeName;
      index =
        this.module.files.push(
          new SourceFile({ path, bound: role === Role.Bound, isInterface, includeName, bundled, isInput }),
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

  /** Makes a declaration with an id, and puts it in no list. `at` is its position, or -1 if it is in no file. */
  create(context: DeclarationContext, name: string, at: number): Declaration {
    if (!isSourceName(name, this.module))
      throw new Unreadable(`'${name.trim().slice(0, 40)}' is not a name`, at < 0 ? this.nesting.latestAt : at);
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

  /** Sets a declaration's location, order and status, as if it had been declared in this context. */
  locate(context: DeclarationContext, decl: Declaration, at: number): void {
    decl.location = at < 0 ? null : this.location(at);
    if (this.isCxx && at >= 0) {
      const { bundled, testsSwig, isInterface } = this.sources.sourceAt(at);
      decl.isAsCompiled = !bundled && !testsSwig && (!isInterface || context.isInline);
    }
    decl.status =
      context.role !== Role.Bound || decl.access !== Access.PUBLIC
        ? Status.DEPENDENCY
        : decl.reason
          ? Status.UNSUPPORTED
          : Status.BOUND;
    this.order.set(decl, context.order);
  }

  /** Makes a declaration, and adds it to the module. */
  add(context: DeclarationContext, name: string, at: number): Declaration {
    const decl = this.create(context, name, at);
    this.module.declarations.push(decl);
    return decl;
  }

  addDirective(context: DeclarationContext, directive: Directive, at: number): void {
    directive.location = this.location(at);
    this.order.setDirective(directive, context.order);
    this.module.directives.push(directive);
  }
}

/** The context of text at `index` in the stream that is inside another declaration, such as a member. */
export function contextAt(context: DeclarationContext, index: number): DeclarationContext {
  const { unit, scope, role, order, position, isHandWritten, isInline, inLinkageBlock, owner, access } = context;
  // This runs for every member, and a spread would take several times as long.
  return {
    unit,
    scope,
    role,
    order: orderInside(order, index),
    position,
    isHandWritten,
    isInline,
    inLinkageBlock,
    owner,
    access,
  };
}
