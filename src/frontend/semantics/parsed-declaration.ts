// A declaration as declarators.ts gives it: its types are resolved, and its declarators are not yet in any scope.
import type { Declaration, Type } from "../../../ir/index.ts";
import type { Span } from "../preprocessor/token.ts";
import type { FunctionSuffix } from "../syntax/function-suffix.ts";
import type { Modifiers } from "../syntax/modifiers.ts";
import type { QualifiedName } from "../syntax/names.ts";

export interface Specifiers {
  /** The base type, with its qualifiers. */
  type: Type;
  modifiers: Modifiers;
  /** The record or enum whose body is here. */
  defined: Declaration | undefined;
  /** The index of the token after the specifiers. */
  end: number;
}

/** One declarator with its full type. `int a, *b;` has two. */
export interface Declared {
  /** Empty for an abstract declarator. A destructor's starts with "~". */
  name: string;
  at: number;
  /** In C++, the name with its scopes and template arguments. */
  qualified?: QualifiedName;
  /** What follows the parameters of a C++ function. */
  suffix?: FunctionSuffix;
  type: Type;
  /** The declaration's, and this declarator's own. */
  modifiers: Modifiers;
  /** What follows "=". */
  value: Span | undefined;
  /** What follows ":". */
  width: Span | undefined;
}

export interface ParsedDeclaration {
  specifiers: Specifiers;
  declared: Declared[];
  /** A function's body, with its braces. */
  body: Span | undefined;
  /** Whether it has no type before its name: a constructor, a destructor or a conversion. */
  isSpecialMember: boolean;
}
