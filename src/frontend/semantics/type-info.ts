// What the front end knows of a class, a struct, an enum or a typedef beyond what the IR holds: one record for each.

import type { Declaration, Trait, Type } from "../../../ir/index.ts";
import type { Template } from "./cxx/template.ts";
import type { Scope } from "./scope.ts";

/** How much of a type there is with its typedefs written out. `int *[3]` has a size of 3. */
export interface Complexity {
  /** The longest chain of typedefs and records in it, each made of the next. */
  depth: number;
  /** The number of its pointers, arrays, functions and base types. */
  size: number;
}

/** The members of a specialisation, which are read when they are first needed. */
export interface PendingMembers {
  /** Reads them, unless that has been done. */
  run(): void;
  /** Gives a nested class the body that it has outside the template, if it has one. */
  defineNested(nested: Declaration): void;
  /** Whether they come from a declaration of the template that the compiler might not pick. */
  readonly isGuess: boolean;
}

export const SIMPLEST: Complexity = { depth: 0, size: 1 };

const NO_FRIENDS: readonly Declaration[] = [];

export class TypeInfo {
  readonly decl: Declaration;
  /** The type that names it. Types never change, so in C all uses of the name share this one. */
  type: Type | undefined;
  /** The scope that declares it. A typedef has none here. */
  enclosingScope: Scope | undefined;
  /** In C++, the scope of its members, from the moment that its body is opened. */
  memberScope: Scope | undefined;
  /** Whether its body has been read, or is being read. */
  hasBody = false;
  /** The friend functions that its body declares, which %template binds along with it. */
  friends = NO_FRIENDS;
  /** For a specialisation, its template. */
  template: Template | undefined;
  /** For a specialisation of a template whose text we have, the means to read its members. */
  instantiation: PendingMembers | undefined;
  /** Whether it stands for a type that only the compiler knows, such as a name in std. */
  isOpaque = false;
  /** For an opaque type, whether it is only assumed to be a class. */
  isUnsettled = false;
  /** For an unsettled type, whether the compiler may still say what it is. */
  isAwaited = false;
  /** For an opaque type that is a member of another, that one. */
  holder: Declaration | undefined;
  /** For an opaque class, what it forbids a class that derives from it, once the compiler has said. */
  asBase: Record<Trait, boolean> | undefined;
  /** For a class with no name, which can list no constructor, whether it has an implicit one. */
  hasUnnamedConstructor = false;
  /** The alignment that attributes on it or on its members ask for, or 0. Microsoft's #pragma pack cannot lower it. */
  requiredAlignBytes = 0;
  /** Whether it is a transparent union or a typedef of one, and so is passed as its first member is. */
  isTransparentUnion = false;
  complexity = SIMPLEST;

  constructor(decl: Declaration) {
    this.decl = decl;
  }
}

export class TypeInfoTable {
  /** False for most inputs, whose parameters then need no check. */
  hasTransparentUnions = false;
  private byId = new Map<number, TypeInfo>();

  /** The record for a declaration, which is made on first use. */
  of(decl: Declaration): TypeInfo {
    let info = this.byId.get(decl.id);
    if (!info) {
      info = new TypeInfo(decl);
      this.byId.set(decl.id, info);
    }
    return info;
  }

  /** The record for the declaration with this id, if it has one. */
  find(id: number): TypeInfo | undefined {
    return this.byId.get(id);
  }

  /** Oldest first. A record that is made during the loop is reached too. */
  all(): Iterable<TypeInfo> {
    return this.byId.values();
  }

  markTransparentUnion(decl: Declaration): void {
    this.of(decl).isTransparentUnion = true;
    this.hasTransparentUnions = true;
  }
}
