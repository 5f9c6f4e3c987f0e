// What the idiomatic pass has decided about a declaration, in words.
import { type Declaration, type Meaning, type Module, signatureOf } from "../../ir/index.ts";

function spellMeaning({ isBoolean, isFlags, family, isResult, lengthOf, isKept }: Meaning, all: Meaning[]): string {
  return [
    isResult && "a result",
    isBoolean && "a boolean",
    isFlags && "a set of flags",
    family && `given by the keywords of ${family}`,
    lengthOf !== null && `the length of ${all[lengthOf]?.name}`,
    isKept && "kept by C",
  ]
    .filter(Boolean)
    .join(" and ");
}

export function spellIdiom(module: Module, decl: Declaration): string[] {
  if (!decl.idiom) return [];
  const { name, wantedName, keyword, withName, makeName, meaning, parameters, failsBy, freedBy } = decl.idiom;
  const said = (subject: string, each: Meaning | null) => {
    const text = each && spellMeaning(each, parameters);
    return text ? `${subject} is ${text}` : "";
  };
  const freer = freedBy ? module.declarations.find(({ id }) => id === freedBy) : undefined;
  return [
    name && `it is ${name}${wantedName && `, because another declaration is ${wantedName}`}`,
    keyword && `its keyword is :${keyword}`,
    makeName && `${makeName} and ${withName} give storage for it`,
    said(signatureOf(decl) ? "its result" : "its value", meaning),
    ...parameters.map((each) => said(`the parameter ${each.name}`, each)),
    failsBy ? `it fails if ${module.directives[failsBy - 1]?.idiom?.arguments[0]}` : "",
    freer ? `${withName} frees what it makes with ${freer.sourceName}` : "",
  ].filter(Boolean);
}
