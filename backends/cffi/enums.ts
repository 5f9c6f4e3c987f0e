import { type Declaration, featureOf, Status } from "../../ir/index.ts";
import { isShown } from "../shared/fields.ts";
import { integer, lisp, raw } from "../shared/lisp/forms.ts";
import { docOf } from "../shared/lisp/literals.ts";
import type { Name } from "../shared/lisp/symbol-table.ts";
import { aliasOf } from "../shared/type-questions.ts";
import type { Output } from "./output.ts";
import { plainType } from "./scalar-types.ts";

export interface DefinedEnum {
  name: Name;
  keywords: Name[];
}

export function defineEnum(output: Output, decl: Declaration): DefinedEnum {
  const keywords: Name[] = [];
  const { base, enumerators = [] } = decl.enum ?? {};
  const name = output.name(decl, "enumname");
  const baseType = base ? plainType(output.types, base) : raw(":int");
  const items = enumerators.filter(isShown).map((each) => {
    const keyword = output.name(each, "enumvalue", each.bindingName, { namespace: decl, isKeyword: true });
    keywords.push(keyword);
    return lisp`(${keyword} ${integer(each.enumerator?.value ?? 0)})`;
  });
  output.add(
    featureOf(decl, "bitfield")
      ? lisp`(cffi:defbitfield (${name} ${baseType}) ${docOf(decl)} ${items})`
      : lisp`(cffi:defcenum (${name} ${baseType} :allow-undeclared-values cl:t) ${docOf(decl)} ${items})`,
  );
  const alias = aliasOf(output.types, decl);
  if (alias) output.add(lisp`(cffi:defctype ${output.name(alias, "enumname")} ${name})`);
  output.outcome.bound(decl);
  return { name, keywords };
}

/** The enumerators of an enum with no name are constants. */
export function defineAnonymousEnum(output: Output, decl: Declaration): void {
  const enumerators = decl.enum?.enumerators ?? [];
  for (const each of enumerators)
    if (each.status === Status.UNSUPPORTED && each.reason) output.add(output.outcome.skip(each, each.reason));
  const items = enumerators
    .filter(({ status }) => status === Status.BOUND)
    .map((each) => {
      output.outcome.bound(each);
      return lisp`(${output.name(each, "enumvalue")} ${integer(each.enumerator?.value ?? 0)})`;
    });
  if (items.length) output.add(lisp`(defanonenum ${items})`);
}
