// "struct s", "union u" and "enum e": a reference to one, or its definition.
import { type Declaration, EnumDecl, RecordDecl, RecordKind, Status, Type, tagKeyword } from "../../ir/index.ts";
import { Role } from "../preprocessor/sources.ts";
import { type Span, textAt, tokenAt } from "../preprocessor/token.ts";
import { docOf } from "./docs.ts";
import { defineEnum } from "./enums.ts";
import { defineRecord } from "./records.ts";
import { tagKey } from "./scope.ts";
import type { TagHead } from "./tag-head.ts";
import { type Site, siteAt, Unreadable } from "./unit.ts";

const defining = new WeakSet<Declaration>();

function declareTag(site: Site, keyword: string, name: string, at: number): Declaration {
  const decl = site.unit.add(site, name, at);
  if (keyword === "enum") decl.enum = new EnumDecl();
  else decl.record = new RecordDecl({ kind: keyword === "union" ? RecordKind.UNION : RecordKind.STRUCT });
  if (name) site.scope.define(tagKey(name), decl);
  return decl;
}

/** The type, and the declaration if this is where it gets its body. */
export function readTag(outer: Site, span: Span, head: TagHead): [Type, Declaration | undefined] {
  const site = siteAt(outer, head.start);
  const { keyword, body } = head;
  const name = head.name ? textAt(span, head.name.start) : "";
  const { at } = tokenAt(span, head.name?.start ?? head.start);
  if (!name && !body) throw new Unreadable(`'${keyword}' has no name, and no body that is closed`, at);
  if (name === "SWIGTYPE") return [new Type({ unknown: keyword === "enum" ? "enum SWIGTYPE" : name }), undefined];
  const decl = (name && site.scope.known(tagKey(name))) || declareTag(site, keyword, name, at);
  const type = new Type({ named: decl.id });
  if (tagKeyword(decl) !== keyword) throw new Unreadable(`'${name}' was declared as a ${tagKeyword(decl)} before`, at);
  if (!body) return [type, undefined];
  if (defining.has(decl)) {
    // The same text may be reached twice, and the second time from a bound file.
    if (site.role === Role.Bound && decl.status === Status.DEPENDENCY) adopt(site, decl, at);
    return [type, undefined];
  }
  defining.add(decl);
  site.unit.settle(site, decl, at);
  decl.doc = docOf({ ...span, end: head.end });
  if (decl.record) defineRecord(site, decl, head, body);
  else defineEnum(site, decl, head, body);
  return [type, decl];
}

function adopt(site: Site, decl: Declaration, at: number): void {
  for (const each of [decl, ...(decl.record?.members ?? decl.enum?.enumerators ?? [])])
    site.unit.settle(site, each, at);
}
