// Finds the classes that can be walked, and those that a template of operator<< prints. The declarations only show
// which classes are worth asking about. The compiler says whether they work, and what their elements are.

import {
  Access,
  ancestorsOf,
  childrenOf,
  Declaration,
  inaccessibleIn,
  isWanted,
  isWritableSpan,
  libraryType,
  namedType,
  Primitive,
  primitiveType,
  type Type,
  type TypeTable,
  typeOf,
} from "../../../../ir/index.ts";
import { Need } from "../../ask/inquiry.ts";
import { elementOf, whetherPrintable } from "../../ask/questions.ts";
import { Role } from "../../preprocessor/sources.ts";
import { beforeInput } from "../order.ts";
import { ANYWHERE } from "../scope.ts";
import type { DeclarationContext, Unit } from "../unit.ts";
import { askedType } from "./answers.ts";
import { canonicalText } from "./deduction.ts";
import { functionTemplateKey, Template } from "./template.ts";

const RANGES_IN_STD =
  /^(vector|deque|(forward_|initializer_)?list|array|span|(unordered_)?(multi)?(set|map)|\w+_view|subrange)</;

const isRangeInStd = ({ scope, sourceName }: Declaration) => scope[0] === "std" && RANGES_IN_STD.test(sourceName);

/** Whether it is a container that Lisp gets as data, which needs no walking. */
function isData(types: TypeTable, decl: Declaration): boolean {
  const library = isWanted(decl) ? undefined : libraryType(types, namedType(decl));
  const isText = (type: Type) => {
    const { pointer } = types.resolve(type);
    return pointer ? types.integer(pointer) !== undefined : /_view$/.test(types.tagOf(type)?.sourceName ?? "");
  };
  return library !== undefined && !library.held.some(isText) && !isWritableSpan(types, namedType(decl));
}

function hasMethod({ types, typeInfo }: Unit, decl: Declaration, name: string): boolean {
  // After "using std::vector<int>::begin", the name is that of something opaque in std.
  const used = typeInfo.find(decl.id)?.memberScope?.entity(name);
  if (used instanceof Declaration && used.scope[0] === "std") return true;
  const isIt = ({ sourceName, access, function: fn, field, variable }: Declaration) =>
    sourceName === name &&
    access === Access.PUBLIC &&
    (fn
      ? fn.signature.parameters.every(({ defaultValue }) => defaultValue) && !types.isVoid(fn.signature.result)
      : !(field ?? variable));
  const holder = [decl, ...ancestorsOf(types, decl, true)].find(
    (each) => isRangeInStd(each) || each.record?.members.some(({ sourceName }) => sourceName === name),
  );
  return holder !== undefined && (isRangeInStd(holder) || Boolean(holder.record?.members.some(isIt)));
}

/** Whether it is what stands for an element of a std::vector<bool>. */
const isBit = (types: TypeTable, type: Type) =>
  /^_+[Bb]it_(const_)?reference\b/.test(types.tagOf(type)?.sourceName ?? "");

/** The class that Lisp gets an object of for a result of this type. */
function classIn(types: TypeTable, type: Type | null | undefined): Declaration[] {
  const result = type && (types.resolve(type).function?.result ?? type);
  const value = result && (types.referent(result) ?? types.resolve(result).pointer ?? result);
  const decl = value && types.tagOf(value);
  return decl?.record ? [decl] : [];
}

/** Whether a template of that function beside the class mentions the class or one of its bases. */
function isInTemplateOf(unit: Unit, name: string, decl: Declaration): boolean {
  return [decl, ...ancestorsOf(unit.types, decl, true)].some((each) => {
    const template = unit.typeInfo.find(each.id)?.enclosingScope?.lookup(functionTemplateKey(name), () => true);
    const own = each.sourceName.replace(/<.*/, "");
    return (
      template instanceof Template &&
      unit.declarationsOf(template).some(({ span }) => {
        const texts = span.tokens.slice(span.start, span.end).map(({ text }) => text);
        return texts.slice(0, texts.includes("{") ? texts.indexOf("{") : undefined).includes(own);
      })
    );
  });
}

export function findHabits(unit: Unit): void {
  const { types, inquiry, module } = unit;
  if (!inquiry.isInUse) return;
  const context: DeclarationContext = {
    unit,
    scope: unit.global,
    role: Role.Known,
    order: beforeInput(0),
    position: ANYWHERE,
    isHandWritten: false,
    isInline: false,
    inLinkageBlock: false,
  };
  const wanted = module.declarations.filter(isWanted).flatMap((decl) => [decl, ...childrenOf(decl).filter(isWanted)]);
  const classes = new Set(
    wanted.flatMap((decl) =>
      decl.record ? [decl] : decl.typedef ? [] : classIn(types, decl.function?.signature.result ?? typeOf(decl)),
    ),
  );
  const freelyBegun = new Set(
    module.declarations.flatMap(({ sourceName, function: fn }) =>
      sourceName === "begin" && fn?.signature.parameters.length === 1 && !types.isVoid(fn.signature.result)
        ? classIn(types, fn.signature.parameters[0]?.type)
        : [],
    ),
  );
  // The class of an element joins the set, and is reached too.
  for (const decl of classes) {
    const { record } = decl;
    if (!record || !decl.sourceName || isData(types, decl) || inaccessibleIn(types, namedType(decl))) continue;
    const name = () => canonicalText(types, namedType(decl));
    const hasMembers = hasMethod(unit, decl, "begin") && hasMethod(unit, decl, "end");
    const isFree = !hasMembers && (freelyBegun.has(decl) || isInTemplateOf(unit, "begin", decl));
    const element = hasMembers || isFree ? askedType(context, elementOf(name(), isFree), Need.Needed) : undefined;
    if (element)
      Object.assign(record, {
        elementType: isBit(types, element) ? primitiveType(Primitive.BOOL) : element,
        hasFreeBegin: isFree,
      });
    for (const inner of classIn(types, element)) classes.add(inner);
    const hasFriend =
      record.templateName && unit.typeInfo.of(decl).friends.some(({ sourceName }) => sourceName === "operator<<");
    if (hasFriend || isInTemplateOf(unit, "operator<<", decl))
      record.isPrintable = inquiry.ask(whetherPrintable(name()), Need.Needed) !== undefined;
  }
}
