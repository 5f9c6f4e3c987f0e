// `quaffi-ir dump`: prints a module as a listing that reads like C.
import {
  type AppliedTypemap,
  childrenOf,
  type Declaration,
  type Directive,
  type Expression,
  kindOf,
  Language,
  Linkage,
  type Module,
  namePattern,
  type Pattern,
  placeOf,
  qualifiedName,
  type Selector,
  type Signature,
  Status,
  signatureOf,
  spellParameters,
  spellType,
  Type,
  TypeTable,
  tagKeyword,
  typeOf,
  UsageError,
  type Value,
} from "../../ir/index.ts";
import type { Palette } from "./colour.ts";
import { spellIdiom } from "./idioms.ts";

const brief = (code: string) =>
  JSON.stringify(
    code
      .trim()
      .replace(/\s+/g, " ")
      .replace(/^(.{57}).{4,}$/s, "$1..."),
  );

export function spellValue({ integer, real, address, text }: Value): string {
  if (text) return JSON.stringify(text.unitBytes === 1 ? Buffer.from(text.units).toString() : text.units);
  return integer ?? (address === null ? (Object.is(real, -0) ? "-0" : String(real)) : `address ${address}`);
}

/** The body of a macro, with each operation that C has no operator for written as a call. */
export function spellExpression(types: TypeTable, whole: Expression, signature: Signature | null | undefined): string {
  const spell = ({ type, constant, parameter, addressOf, operation, operands }: Expression): string => {
    if (constant) return spellValue(constant);
    if (parameter !== null) return signature?.parameters[parameter]?.name || `$${parameter + 1}`;
    if (operation === null) return `&${types.byId(addressOf)?.sourceName}`;
    const [first = "", ...rest] = operands.map(spell);
    if (operation === "convert") return `(${spellType(types, type)})${first}`;
    if (operation === "call") return `${first.replace(/^&/, "")}(${rest.join(", ")})`;
    if (operation === "?:") return `(${first} ? ${rest.join(" : ")})`;
    if (/\w/.test(operation)) return `${operation}(${[first, ...rest].join(", ")})`;
    return rest.length ? `(${first} ${operation} ${rest[0]})` : operation + first;
  };
  return spell(whole);
}

export function where(module: Module, item: Declaration | Directive): string {
  const place = placeOf(module, item);
  return place ? `${place.path}:${place.line}` : "no place";
}

/** A declaration as one line of C, with what the parser computed for it, such as a size or a value. */
export function headline(types: TypeTable, decl: Declaration): string {
  const { record, field, constant, enumerator } = decl;
  const signature = signatureOf(decl);
  const type = signature ? new Type({ function: signature }) : (typeOf(decl) ?? decl.macro?.body?.type);
  const name = qualifiedName(decl);
  if (decl.macro && !type) return `macro ${name}`;
  if (type) {
    const spelled = `${kindOf(decl)} ${spellType(types, type, name, { parameterNames: true })}`;
    if (constant?.value) return `${spelled} = ${spellValue(constant.value)}`;
    if (!field || field.offsetBits === null) return spelled;
    return field.widthBits === null
      ? `${spelled}, at byte ${field.offsetBits / 8}`
      : `${spelled} : ${field.widthBits}, at bit ${field.offsetBits}`;
  }
  if (enumerator) return `enumerator ${name} = ${enumerator.value ?? "?"}`;
  const tag = `${tagKeyword(decl) || "unreadable"} ${name || "(anonymous)"}`;
  if (record)
    return `${tag}, ${record.layout ? `size ${record.layout.sizeBytes}, alignment ${record.layout.alignBytes}` : "no layout"}`;
  return decl.enum?.base ? `${tag} : ${spellType(types, decl.enum.base)}` : tag;
}

/** What the parser and the passes noted on a declaration, one line each. */
function remarks(module: Module, decl: Declaration): string[] {
  const linkage = (decl.function ?? decl.variable)?.linkage;
  const typemaps = (of: string, list: AppliedTypemap[]) =>
    list.map(({ method, code }) => `typemap(${method})${of} ${brief(code)}`);
  return [
    decl.bindingName !== decl.sourceName && `bound as ${decl.bindingName}`,
    decl.linkName && decl.linkName !== decl.sourceName && `links to ${decl.linkName}`,
    linkage && `linkage ${Linkage[linkage]?.toLowerCase()}`,
    decl.function?.overload && `overload ${decl.function.overload.index} of ${decl.function.overload.group}`,
    (decl.status === Status.UNSUPPORTED || (decl.macro && decl.reason)) && `unsupported: ${decl.reason?.text}`,
    decl.status === Status.IGNORED && "ignored",
    ...spellIdiom(module, decl).map((line) => `idiomatic: ${line}`),
    ...decl.features.map(({ name, value }) => `feature ${name} ${brief(value)}`),
    ...decl.annotations.map(({ name, value }) => `annotation ${name} ${brief(value)}`),
    ...(decl.function?.lispWrappers ?? []).map((form) => `wrapped in ${brief(form)}`),
    ...typemaps("", decl.typemaps),
    ...(decl.function?.signature.parameters ?? []).flatMap((each, index) =>
      typemaps(` on ${each.name || `parameter ${index + 1}`}`, each.typemaps),
    ),
  ].filter((line) => typeof line === "string" && line !== "") as string[];
}

export function spellDirective(types: TypeTable, directive: Directive): string {
  const { rename, ignore, feature, typemap, typemapCopy, typemapRemoval, insert, fragment } = directive;
  const target = ({ name, signature, conditions }: Selector) =>
    `${name || '""'}${signature ? spellParameters(types, signature) : ""}${conditions.length ? " (with conditions)" : ""}`;
  const patterns = (list: Pattern[]) =>
    list
      .map(({ parameters }) => `(${parameters.map(({ type, name }) => spellType(types, type, name)).join(", ")})`)
      .join(", ");
  if (rename) return `%rename(${brief(rename.format)}) ${target(rename.selector)}`;
  if (ignore) return `%ignore ${target(ignore)}`;
  if (feature)
    return `%feature(${brief(feature.feature.name)}, ${brief(feature.feature.value)}) ${target(feature.selector)}`;
  if (typemap) return `%typemap(${typemap.method}) ${patterns(typemap.patterns)} ${brief(typemap.code)}`;
  if (typemapCopy) return `%apply ${patterns([typemapCopy.source])} { ${patterns(typemapCopy.targets)} }`;
  if (typemapRemoval) return `%clear ${patterns(typemapRemoval.patterns)}`;
  if (directive.idiom) {
    const { kind, arguments: given, targets } = directive.idiom;
    return `%${kind}(${given.map(brief).join(", ")}) ${targets.map(brief).join(", ")}`;
  }
  if (insert) return `%insert(${insert.section}) ${brief(insert.code)}`;
  return fragment ? `%fragment(${brief(fragment.name)})` : "a directive of a later version";
}

export interface Selection {
  /** Globs, for the name in the source or in the bindings. */
  name?: string[] | undefined;
  kind?: string[] | undefined;
}

function selector({ name: globs = [], kind = [] }: Selection): (decl: Declaration) => boolean {
  const known =
    "function variable constant typedef record struct union class enum field enumerator unreadable directive";
  const bad = kind.find((each) => !known.split(" ").includes(each));
  if (bad) throw new UsageError(`there is no kind '${bad}'`, `the kinds are ${known.replaceAll(" ", ", ")}`);
  const patterns = globs.map(namePattern);
  return (decl) => {
    const names = [decl.sourceName, decl.bindingName, qualifiedName(decl)];
    return (
      (kind.length === 0 || kind.includes(kindOf(decl)) || kind.includes(tagKeyword(decl))) &&
      (patterns.length === 0 || patterns.some((pattern) => names.some((each) => pattern.test(each))))
    );
  };
}

function entry(types: TypeTable, decl: Declaration, indent: string, paint: Palette): string[] {
  const place = indent
    ? ""
    : `  [${decl.status === Status.DEPENDENCY ? "dependency, " : ""}${where(types.module, decl)}]`;
  const isLeftOut = decl.status === Status.IGNORED || decl.status === Status.UNSUPPORTED;
  return [
    indent + paint(isLeftOut ? "removed" : indent ? "plain" : "strong", headline(types, decl)) + paint("faint", place),
    ...remarks(types.module, decl).map((remark) => `${indent}    ${paint("remark", remark)}`),
    ...childrenOf(decl).flatMap((child) => entry(types, child, `${indent}  `, paint)),
  ];
}

export function dump(module: Module, selection: Selection, paint: Palette): string {
  const types = new TypeTable(module);
  const language = module.language === Language.CXX ? "C++" : "C";
  const isSelected = selector(selection);
  const isWhole = !selection.name && !selection.kind;
  const directives = isWhole || selection.kind?.includes("directive") ? module.directives : [];
  const title = `module ${module.name}: ${language} for ${module.target.name}, after ${module.stages.join(", ")}`;
  const sections = [
    isWhole ? [paint("strong", title)] : [],
    directives.map(
      (each) => paint("changed", spellDirective(types, each)) + paint("faint", `  [${where(module, each)}]`),
    ),
    module.declarations
      .flatMap((decl) => (isSelected(decl) ? [decl] : childrenOf(decl).filter(isSelected)))
      .flatMap((decl) => entry(types, decl, "", paint)),
  ];
  return sections
    .filter((lines) => lines.length)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
