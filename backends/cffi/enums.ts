// An enum with a name becomes a CFFI enum, whose values are keywords.
import { type Declaration, featureOf } from "../../ir/index.ts";
import { isShown } from "../shared/fields.ts";
import { type Form, integer, lisp, raw } from "../shared/lisp/forms.ts";
import { docOf } from "../shared/lisp/literals.ts";
import type { Name } from "../shared/lisp/symbol-table.ts";
import { idiomSymbol } from "./idiomatic/vocabulary.ts";
import type { Output } from "./output.ts";
import { plainType } from "./scalar-types.ts";
import { claimTag, isPrivateTag, namesOfTag } from "./tag-names.ts";

export interface DefinedEnum {
  name: Name;
  keywords: Form[];
}

/** The type that CFFI picks for an enum that names none, if that has 32 bits. */
function impliedBase(decl: Declaration): string | undefined {
  const values = (decl.enum?.enumerators ?? []).filter(isShown).map(({ enumerator }) => BigInt(enumerator?.value ?? 0));
  if (values.every((value) => value === BigInt.asUintN(32, value))) return ":unsigned-int";
  return values.every((value) => value === BigInt.asIntN(32, value)) ? ":int" : undefined;
}

export function defineEnum(output: Output, decl: Declaration): DefinedEnum {
  const keywords: Form[] = [];
  const { base, enumerators = [] } = decl.enum ?? {};
  const [named, alias] = namesOfTag(output, decl);
  const name = claimTag(output, named, "enum");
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
  // SWIG's line has nothing after the name.
  const isBare = output.isSwigCompat && !isPrivateTag(output, decl) && baseType.text === impliedBase(decl);
  if (featureOf(decl, "bitfield"))
    output.add(lisp`(cffi:defbitfield ${isBare ? name : lisp`(${name} ${baseType})`} ${docOf(decl)} ${items})`);
  else if (isBare) {
    output.add(lisp`(cffi:defcenum ${name} ${items})`);
    output.add(output.using("typeOptions", lisp`(quaffi-open-enum ${name})`));
  } else output.add(lisp`(cffi:defcenum (${name} ${baseType} :allow-undeclared-values cl:t) ${docOf(decl)} ${items})`);
  if (alias) output.add(lisp`(cffi:defctype ${output.name(alias, "enum")} ${name})`);
  output.outcome.bound(decl);
  return { name, keywords };
}
