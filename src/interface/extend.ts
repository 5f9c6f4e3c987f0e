// %extend: functions and attributes that the glue adds to a record.

import {
  ConstantDecl,
  ConstantOrigin,
  type Declaration,
  FunctionDecl,
  Linkage,
  Method,
  MethodKind,
  Status,
  Type,
  VariableDecl,
} from "../../ir/index.ts";
import { evaluate } from "../constants/expression.ts";
import { splitIntoChunks } from "../declarations/chunks.ts";
import { valueFrom } from "../declarations/constant-values.ts";
import { type Declared, type Reading, readDeclaration } from "../declarations/declarators.ts";
import { docOf } from "../declarations/docs.ts";
import { environmentAt } from "../declarations/environment.ts";
import { addUnreadable } from "../declarations/ordinary.ts";
import { namedType } from "../declarations/specifiers.ts";
import { type Site, siteAt, Unreadable } from "../declarations/unit.ts";
import { Role } from "../preprocessor/sources.ts";
import { spell } from "../preprocessor/token.ts";
import type { Part } from "./parts.ts";
import { targetName } from "./patterns.ts";

function member(site: Site, declared: Declared, { body, isSpecial }: Reading): Declaration {
  const { name, at, type, modifiers, value } = declared;
  const decl = site.unit.create(site, name.replace(/^~/, ""), at);
  const signature = type.function;
  if (!signature && value) {
    const operand = evaluate(value, environmentAt(site));
    decl.constant = new ConstantDecl({
      type,
      value: operand && valueFrom(site.unit, operand, type),
      origin: ConstantOrigin.DIRECTIVE,
      expression: spell(value),
    });
    return decl;
  }
  if (!signature) {
    decl.variable = new VariableDecl({ type, linkage: Linkage.GLUE, isStaticMember: modifiers.has("static") });
    return decl;
  }
  const special = name.startsWith("~") ? MethodKind.DESTRUCTOR : MethodKind.CONSTRUCTOR;
  const kind = isSpecial ? special : modifiers.has("static") ? MethodKind.STATIC : MethodKind.INSTANCE;
  signature.unprototyped = false;
  decl.function = new FunctionDecl({
    signature,
    linkage: Linkage.GLUE,
    method: new Method({ kind }),
    body: body && spell(body, true),
  });
  return decl;
}

export function extend(site: Site, part: Part, holder: Declaration | undefined): void {
  const { unit } = site;
  const name = targetName(part.first("Name")?.text ?? "");
  const type = name ? namedType(site, name) : new Type({ named: holder?.id ?? 0 });
  const target = unit.types.tagOf(type);
  const block = part.first("Code");
  if (site.role !== Role.Bound || !block) return;
  if (!target?.record) {
    unit.reporter.warn("unmatched-extend", `%extend of '${name}' matches no struct or class`, {
      place: unit.sources.place(part.at),
    });
    return;
  }
  if (target.status === Status.DEPENDENCY && !target.record.defined) unit.settle(site, target, part.at);
  const constructors = [
    name,
    target.sourceName,
    target.bindingName,
    unit.types.byId(target.record.typedefId)?.sourceName ?? "",
  ];
  for (const chunk of splitIntoChunks(block.inside, unit.isCxx)) {
    const here = siteAt(site, chunk.start);
    if (chunk.kind === "directive") {
      unit.hooks.directive(here, chunk, target);
      continue;
    }
    try {
      const reading = readDeclaration(here, chunk, constructors);
      for (const declared of reading.declared.filter((each) => each.name)) {
        target.record.members.push(Object.assign(member(here, declared, reading), { doc: docOf(chunk) }));
      }
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      target.record.members.push(addUnreadable(here, chunk, error));
    }
  }
}
