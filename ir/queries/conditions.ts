// Evaluates the conditions of a rule, such as %$isfunction in %rename. They test attributes of the nodes in SWIG's
// parse tree, so this file gives each declaration the attributes that its node would have.

import { InputError } from "../base/messages.ts";
import { Access, type Condition, type Declaration, Linkage, MethodKind } from "../generated/index.ts";
import { featureOf, kindOf, tagKeyword, typeOf } from "./declarations.ts";
import type { TypeTable } from "./type-table.ts";

/** A declaration with the record or enum that holds it. */
export interface Subject {
  decl: Declaration;
  parent?: Declaration | undefined;
}

/** A PCRE pattern as JavaScript's. They differ little, apart from a leading (?i) and POSIX classes. */
export function compilePattern(pattern: string): RegExp {
  const classes: Record<string, string> = {
    upper: "A-Z",
    lower: "a-z",
    alpha: "A-Za-z",
    digit: "0-9",
    alnum: "A-Za-z0-9",
  };
  const source = pattern.replace(/^\(\?i\)/, "").replace(/\[:(\w+):\]/g, (whole, name) => classes[name] ?? whole);
  // This lets V8 switch to an engine that does not backtrack. (a*)*b would otherwise take for ever on a long name.
  process.getBuiltinModule("node:v8").setFlagsFromString("--enable-experimental-regexp-engine-on-excessive-backtracks");
  try {
    return new RegExp(source, pattern.startsWith("(?i)") ? "i" : "");
  } catch {
    throw new InputError("bad-regex", `'${pattern}' is not a regular expression`);
  }
}

function nodeType(decl: Declaration): string {
  const method = decl.function?.method?.kind;
  if (method === MethodKind.CONSTRUCTOR) return "constructor";
  if (method === MethodKind.DESTRUCTOR) return "destructor";
  if (decl.record) return "class";
  if (decl.enumerator) return "enumitem";
  return decl.enum || decl.constant ? kindOf(decl) : "cdecl";
}

function storage({ typedef, function: fn, variable }: Declaration): string | undefined {
  if (typedef) return "typedef";
  if (fn?.method?.isVirtual) return "virtual";
  const isStatic = fn?.method?.kind === MethodKind.STATIC || variable?.isStaticMember;
  if (isStatic || (fn ?? variable)?.linkage === Linkage.STATIC) return "static";
  return (fn ?? variable)?.declaredExtern ? "extern" : undefined;
}

function attribute(name: string, { decl, parent }: Subject, types: TypeTable): string | boolean | undefined {
  if (name.startsWith("parentNode$")) {
    const rest = name.slice("parentNode$".length);
    if (parent) return attribute(rest, { decl: parent }, types);
    if (rest === "nodeType") return decl.scope.length ? "namespace" : "include";
    return rest === "name" ? decl.scope.at(-1) : undefined;
  }
  if (name.startsWith("feature:")) return featureOf(decl, name.slice("feature:".length))?.value;
  const type = typeOf(decl);
  switch (name) {
    case "":
    case "nodeType":
      return nodeType(decl);
    case "name":
    case "sym:name":
      return decl.sourceName || types.byId((decl.record ?? decl.enum)?.typedefId ?? 0)?.sourceName;
    case "kind":
      if (decl.macro) return decl.macro.isFunctionLike ? "function" : "variable";
      return decl.field ? "variable" : tagKeyword(decl) || kindOf(decl);
    case "storage":
      return storage(decl);
    case "access":
      return parent?.record ? Access[decl.access]?.toLowerCase() : undefined;
    case "ismember":
      return Boolean(parent?.record);
    case "isextendmember":
    case "isextension":
      return Boolean(parent) && (decl.function ?? decl.variable)?.linkage === Linkage.GLUE;
    case "hasconsttype":
      return type !== undefined && types.isConst(type);
    case "hasvalue":
      return Boolean(decl.constant?.value ?? decl.enumerator?.value);
    default:
      return undefined;
  }
}

export function conditionHolds(condition: Condition, subject: Subject, types: TypeTable): boolean {
  const found = attribute(condition.attribute, subject, types);
  const value = found === true ? "1" : found || undefined;
  const matches =
    value !== undefined &&
    (condition.isRegex ? compilePattern(condition.value).test(value) : condition.value.split("|").includes(value));
  return matches !== condition.negated;
}
