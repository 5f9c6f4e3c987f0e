// Names in scope. A declaration is read when its turn comes, or earlier if something asks for a name that it declares.
// So a header that is only #included costs nothing until it is needed, and the order of %include does not matter.
import { append, Declaration, type Type } from "../../../ir/index.ts";
import type { Operand } from "../constants/arithmetic.ts";
import { tagKey } from "../syntax/declared-names.ts";
import type { Template } from "./cxx/template.ts";

/** A declaration that has been found but not read. Reading it twice does nothing. */
export type Pending = () => void;

/** What a template parameter stands for in one specialisation. */
export class Argument {
  type: Type | undefined;
  operand: Operand | undefined;
  template: Template | undefined;
  /** Whether `type` is only what such a name in std usually means, so that the compiler should confirm it. */
  isGuess = false;
  /** As C++ source. */
  readonly text: string;

  constructor(text: string, meaning: Partial<Pick<Argument, "type" | "operand" | "template" | "isGuess">>) {
    this.text = text;
    Object.assign(this, meaning);
  }
}

/** What a name can stand for. A namespace is its Scope. */
export type Entity = Declaration | Scope | Template | Argument;

export type Filter = (entity: Entity) => boolean;

/** The position of a name that sees every declaration, and of a declaration that every name sees. */
export const ANYWHERE = Infinity;

export class Scope {
  readonly parent: Scope | undefined;
  /** The names of the namespaces and classes down to here. */
  readonly path: string[];
  readonly kind: "namespace" | "class" | "parameters";
  /**
   * Where else its members are looked for: the bases of a class, or the namespaces that one uses. Each is given the
   * position of the name, and may be out of its sight.
   */
  readonly alsoSearched: ((position: number) => Scope | undefined)[] = [];
  /** The bases that depend on a template's parameters. An unqualified name in the template does not see into them. */
  readonly dependentBases = new Set<Scope>();
  /** The text of each "using namespace" that has added to `alsoSearched`. */
  readonly used = new Set<string>();
  /** The functions of C++, by name and signature. */
  readonly overloads = new Map<string, Declaration>();
  /**
   * Set on the file scope, and called for a name that is found nowhere. It may add pending declarations, and says
   * whether it did.
   */
  fallback: ((key: string) => boolean) | undefined;
  /** The names of the classes that an interface file defines here. */
  handWrittenClasses: Set<string> | undefined;
  private names = new Map<string, Entity>();
  /** The position of the first declaration of each name in a namespace. One that is not here is seen from anywhere. */
  private declaredAt = new Map<string, number>();
  private pending = new Map<string, Pending[]>();
  private spare: Map<string, Pending[]> | undefined;

  constructor(parent?: Scope, kind: Scope["kind"] = "namespace", name?: string) {
    this.parent = parent;
    this.kind = kind;
    this.path = name === undefined ? (parent?.path ?? []) : [...(parent?.path ?? []), name];
  }

  get root(): Scope {
    return this.parent?.root ?? this;
  }

  get namespace(): Scope {
    return this.kind === "namespace" ? this : (this.parent?.namespace ?? this);
  }

  /**
   * The scope that a declaration here goes in. That is this one, unless it only holds template or function parameters.
   */
  get declarationScope(): Scope {
    return this.kind === "parameters" ? (this.parent?.declarationScope ?? this) : this;
  }

  /** The namespace of this name in this scope, which is made if there is none. */
  namespaceNamed(name: string, position = ANYWHERE): Scope {
    const known = this.entity(name);
    if (known instanceof Scope) return known;
    const scope = new Scope(this, "namespace", name);
    this.define(name, scope);
    this.declaredAt.set(name, position);
    return scope;
  }

  /** Notes a declaration that has not been read, and that may declare this name. */
  expect(key: string, pending: Pending, position: number): void {
    if (position !== ANYWHERE && !this.pending.has(key)) this.declaredAt.set(key, position);
    append(this.pending, key, pending);
  }

  /** As `expect`, for a declaration that is read only if no other may declare the name. */
  expectSpare(key: string, pending: Pending): void {
    this.spare ??= new Map();
    append(this.spare, key, pending);
  }

  define(key: string, entity: Entity): void {
    this.names.set(key, entity);
  }

  /** What has been read so far, in this scope alone. */
  entity(key: string): Entity | undefined {
    return this.names.get(key);
  }

  /** As `entity`, but only if that is a declaration. */
  known(key: string): Declaration | undefined {
    const entity = this.names.get(key);
    return entity instanceof Declaration ? entity : undefined;
  }

  /** Reads the pending declarations of a name in order, until `done`. */
  readPending(key: string, done: () => boolean = () => false): void {
    const list = this.pending.get(key) ?? this.spare?.get(key);
    while (list?.length && !done()) list.shift()?.();
  }

  /** As readPending, in the enclosing scopes too, and then with the fallback's help. */
  search(key: string, done: () => boolean): void {
    do for (let scope: Scope | undefined = this; scope; scope = scope.parent) scope.readPending(key, done);
    while (!done() && this.root.fallback?.(key));
  }

  /** The declaration of a name in this scope, which is read now if it has not been. */
  find(key: string): Declaration | undefined {
    const found = this.known(key);
    if (found) return found;
    this.search(key, () => this.names.has(key));
    return this.known(key);
  }

  private own(key: string, accepts: Filter, position: number): Entity | undefined {
    const declaredAt = this.declaredAt.get(key) ?? ANYWHERE;
    if (declaredAt !== ANYWHERE && declaredAt > position) return undefined;
    if (!this.names.has(key)) this.readPending(key, () => this.names.has(key));
    const entity = this.names.get(key);
    return entity && accepts(entity) ? entity : undefined;
  }

  /**
   * Looks in this scope and in `alsoSearched`. `seen` holds the scopes already tried, because namespaces may use each
   * other.
   */
  private member(name: string, accepts: Filter, position: number, seen?: Set<Scope>): Entity | undefined {
    let found = this.own(name, accepts, position) ?? this.own(tagKey(name), accepts, position);
    if (found || this.alsoSearched.length === 0) return found;
    const visited = (seen ?? new Set()).add(this);
    for (const other of this.alsoSearched) {
      const scope: Scope | undefined = found ? undefined : other(position);
      if (scope && !visited.has(scope)) found = scope.member(name, accepts, position, visited);
    }
    return found;
  }

  /** What C++ finds for a name at `position` in the token stream. With `outward`, it is an unqualified name. */
  visible(name: string, accepts: Filter, outward: boolean, position: number): Entity | undefined {
    for (let scope: Scope | undefined = this; scope; scope = outward ? scope.parent : undefined) {
      const skips = outward && position !== ANYWHERE && scope.dependentBases.size > 0;
      const found = scope.member(name, accepts, position, skips ? new Set(scope.dependentBases) : undefined);
      if (found) return found;
    }
    return undefined;
  }

  /**
   * What a name means here, wherever it is declared. With `outward`, enclosing scopes are searched too, and with
   * `usesFallback`, `fallback` is asked.
   */
  lookup(name: string, accepts: Filter, outward = true, usesFallback = true): Entity | undefined {
    do {
      const found = this.visible(name, accepts, outward, ANYWHERE);
      if (found) return found;
    } while (usesFallback && this.root.fallback?.(name));
    return undefined;
  }
}
