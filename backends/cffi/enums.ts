// An enum with a name becomes a CFFI enum, whose values are keywords.
import { type Declaration, featureOf } from "../../ir/index.ts";
import { isShown } from "../shared/fields.ts";
import { type Form, integer, lisp, raw } from "../shared/lisp/forms.ts";
import { docOf } from "../shared/lisp/literals.ts";
import type { Name } from "../shared/lisp/symbol-table.ts";
import { idiomSymbol } from "./idiomatic/vocabulary.ts";
import type { Output } from "./output.ts";
import { plainType } from "./scalar-types.ts";
import { namesOfTag } from "./tag-names.ts";

export interface DefinedEnum {
  name: Name;
  keywords: Form[];
}

export function defineEnum(output: Output, decl: Declaration): DefinedEnum {
  const keywords: Form[] = [];
  const { base, enumerators = [] } = decl.enum ?? {};
  const [named, alias] = namesOfTag(output, decl);
  const name = output.name(named, "enum");
  const baseType = base ? plainType(output.types, base) : raw(":int");
  const items = enumerators.filter(isShown).map((each) => {
    const keyword = output.name(each, "enumerator", each.bindingName, { memberOf: decl, isKeyword: true });
    keywords.push(keyword);
    return lisp`(${keyword} ${integer(each.enumerator?.value ?? 0)})`;
  });
  // The CLOS layer passes keywords on as they are. CFFI gives back the last one that has a value.
  const taken = new Set(enumerators.map(({ bindingName }) => bindingName.toLowerCase()));
  for (const { idiom, enumerator } of output.types.isCxx ? enumerators.filter(isShown).toReversed() : []) {
    if (!idiom?.keyword || taken.has(idiom.keyword.toLowerCase())) continue;
    const keyword = idiomSymbol(idiom.keyword, ":");
    keywords.push(keyword);
    items.push(lisp`(${keyword} ${integer(enumerator?.value ?? 0)})`);
  }
  output.add(
    featureOf(decl, "bitfield")
      ? lisp`(cffi:defbitfield (${name} ${baseType}) ${docOf(decl)} ${items})`
      : lisp`(cffi:defcenum (${name} ${baseType} :allow-undeclared-values cl:t) ${docOf(decl)} ${items})`,
  );
  if (alias) output.add(lisp`(cffi:defctype ${output.name(alias, "enum")} ${name})`);
  output.outcome.bound(decl);
  return { name, keywords };
}
