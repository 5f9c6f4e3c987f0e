// A backend that writes MODULE.md: each bound function, type, variable and constant, with its documentation.
//
//   quaffi -cffi -backend quaffi:api-list shapes.i
import {
  childrenOf,
  type Declaration,
  type DeclarationKind,
  defineBackend,
  displayName,
  kindOf,
  qualifiedName,
  Status,
  spellType,
  Type,
  type TypeTable,
  typeOf,
} from "quaffi";

const SECTIONS: Record<string, DeclarationKind[]> = {
  Functions: ["function"],
  Types: ["record", "enum", "typedef"],
  Variables: ["variable"],
  Constants: ["constant"],
};

const isBound = (decl: Declaration) => decl.status === Status.BOUND && !decl.function?.shortenedFrom;

/** A comment in a header is plain text, not Markdown or HTML. */
const plain = (text: string) => text.replace(/\s+/g, " ").replace(/[\\`*_[\]<>&]/g, "\\$&");

function inC(types: TypeTable, decl: Declaration): string {
  const type = decl.function ? new Type({ function: decl.function.signature }) : typeOf(decl);
  const text = type ? spellType(types, type, qualifiedName(decl), { parameterNames: true }) : displayName(decl);
  const value = decl.constant?.value?.integer ?? decl.constant?.value?.real ?? decl.enumerator?.value ?? null;
  return `${decl.typedef ? "typedef " : ""}${text}${value === null ? "" : ` = ${value}`}`;
}

function item(types: TypeTable, decl: Declaration, indent: string): string[] {
  const name = decl.bindingName ? `**${plain(decl.bindingName)}**: ` : "";
  return [
    `${indent}- ${name}\`${inC(types, decl)}\`${decl.doc ? `. ${plain(decl.doc)}` : ""}`,
    ...childrenOf(decl)
      .filter(isBound)
      .flatMap((child) => item(types, child, `${indent}  `)),
  ];
}

export default defineBackend({
  name: "api-list",
  summary: "Write a Markdown list of the API",
  options: { title: { kind: "string", value: "TEXT", summary: "The heading (default: the module's name)" } },
  run(module, { options, types }) {
    const sections = Object.entries(SECTIONS).flatMap(([heading, kinds]) => {
      const listed = module.declarations.filter((decl) => isBound(decl) && kinds.includes(kindOf(decl)));
      return listed.length ? [`## ${heading}`, listed.flatMap((decl) => item(types, decl, "")).join("\n")] : [];
    });
    const contents = [`# ${options.title ?? plain(module.name)}`, ...sections].join("\n\n");
    return [{ name: `${module.name}.md`, contents: `${contents}\n` }];
  },
});
