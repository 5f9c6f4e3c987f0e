// The body of a struct or a union: its fields, and from them its layout.

import {
  type Declaration,
  FieldDecl,
  markUnsupported,
  type Reason,
  RecordKind,
  RecordRules,
  reason,
  type Type,
} from "../../../ir/index.ts";
import { Need } from "../ask/inquiry.ts";
import { type Span, spell, tokenAt } from "../preprocessor/token.ts";
import { type Chunk, splitIntoChunks } from "../syntax/chunks.ts";
import { docOf } from "../syntax/docs.ts";
import type { TagHead } from "../syntax/tag-head.ts";
import { Unreadable } from "../syntax/unreadable.ts";
import { constantInteger } from "./cxx/answers.ts";
import { readDeclaration } from "./declarators.ts";
import { reconcileLayout } from "./hand-written.ts";
import { type Member, placeMembers } from "./layout.ts";
import { hasMsExtensions, hasTwoAlignments, isMsStruct, preferredAlignmentOf } from "./microsoft-records.ts";
import type { Declared } from "./parsed-declaration.ts";
import { requestedAlignment, unfollowedAttribute } from "./type-attributes.ts";
import { checkComplexity } from "./type-complexity.ts";
import { contextAt, type DeclarationContext } from "./unit.ts";

/** The alignment that attributes ask for on a type's typedefs or inside its record, or 0. */
function requiredAlignmentOf({ unit }: DeclarationContext, type: Type): number {
  const { element } = unit.types.elements(type);
  const tag = unit.types.tagOf(element);
  const typedefs = [...unit.types.typedefChain(type), ...unit.types.typedefChain(element)];
  return Math.max(
    tag ? unit.typeInfo.of(tag).requiredAlignBytes : 0,
    ...typedefs.map(({ typedef }) => typedef?.alignBytes ?? 0),
  );
}

/** Collects the fields of a struct, a union or a class as they are read. */
export class RecordBody {
  readonly members: Member[] = [];
  /** The first reason found why the record can have no layout. */
  problem: Reason | undefined;
  private decl: Declaration;
  private isPacked: boolean;

  constructor(decl: Declaration, isPacked: boolean) {
    this.decl = decl;
    this.isPacked = isPacked;
  }

  // field-declaration = specifiers (init-declarator ("," init-declarator)*)? ";"
  read(context: DeclarationContext, chunk: Chunk): void {
    const { types } = context.unit;
    try {
      const { declared, specifiers } = readDeclaration(context, chunk);
      if (specifiers.defined?.sourceName) reconcileLayout(context, specifiers.defined, chunk);
      for (const each of declared) {
        const tag = each.name || each.width ? undefined : types.tagOf(each.type);
        const isAnonymous =
          tag?.record && ((tag === specifiers.defined && !tag.sourceName) || hasMsExtensions(types.target));
        if (each.name || each.width || isAnonymous) this.field(context, each, docOf(chunk));
        else if (each.type.unknown !== null) this.problem ??= types.whyIncomplete(each.type);
      }
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      const { line } = context.unit.sources.place(error.at);
      this.problem ??= reason(
        "syntax",
        `the member at line ${line} cannot be read: ${error.reason.text}`,
        error.reason.help,
      );
    }
  }

  field(context: DeclarationContext, { name, at, type, width, modifiers }: Declared, doc: string): void {
    const { unit } = context;
    const decl = unit.create(context, name, at);
    decl.field = new FieldDecl({ type });
    decl.doc = doc;
    this.decl.record?.members.push(decl);
    if (unit.isCxx && name) context.scope.define(name, decl);
    if (width) decl.field.widthBits = 0;
    const layout = unit.types.layout(type);
    if (!layout) {
      const { code, text, help } = unit.types.whyIncomplete(type);
      this.problem ??= reason(code, `in its member '${name}', ${text}`, help);
      return;
    }
    const widthBits = width && Number(constantInteger(context, width, Need.Useful) ?? -1);
    if (width && widthBits !== undefined) {
      if (widthBits < 0 || widthBits > 8 * layout.sizeBytes || unit.types.integer(type) === undefined) {
        throw new Unreadable(`'${spell(width)}' is no known width for a bit-field of this type`, at);
      }
      decl.field.widthBits = widthBits;
    }
    this.members.push({
      layout,
      widthBits,
      isNamed: name !== "",
      isPacked: this.isPacked || modifiers.attribute("packed") !== undefined,
      alignBytes: requestedAlignment(context, modifiers),
      preferredAlignBytes: preferredAlignmentOf(unit.types, type, layout),
      requiredAlignBytes:
        unit.types.target.recordRules === RecordRules.MICROSOFT ? requiredAlignmentOf(context, type) : 0,
    });
  }
}

// record-specifier = ("struct" | "union") name? "{" (field-declaration | directive)* "}"
export function defineRecord(context: DeclarationContext, decl: Declaration, head: TagHead, body: Span): void {
  const { unit } = context;
  const contents = new RecordBody(decl, head.modifiers.attribute("packed") !== undefined);
  for (const chunk of splitIntoChunks(body, unit.isCxx)) {
    if (chunk.kind === "directive") unit.hooks.directive(contextAt(context, chunk.start), chunk, decl);
    else contents.read(contextAt(context, chunk.start), chunk);
  }
  layOut(context, decl, head, contents);
}

/** Marks the record as defined, and gives it its layout or the reason why it has none. */
export function layOut(context: DeclarationContext, decl: Declaration, head: TagHead, contents: RecordBody): void {
  const { unit } = context;
  const { record } = decl;
  const { body } = head;
  if (!record || !body) return;
  record.defined = true;
  const held = record.bases.map(({ type }) => type);
  for (const { field } of record.members) if (field && !field.type.pointer) held.push(field.type);
  checkComplexity(unit, decl, held, body.tokens[body.end]?.at ?? 0);
  if (head.modifiers.attribute("transparent_union")) unit.typeInfo.markTransparentUnion(decl);
  const unfollowed = unfollowedAttribute(context, head.modifiers);
  const problem =
    contents.problem ??
    (unfollowed === "scalar_storage_order"
      ? reason("unsupported-type", "its members have a byte order of their own")
      : unfollowed && reason("attribute", `quaffi does not follow its attribute '${unfollowed}'`));
  if (problem) {
    // The glue reaches the members of a C++ class, whatever its layout.
    if (!unit.isCxx) markUnsupported(decl, problem);
    return;
  }
  const { members } = contents;
  const alignBytes = requestedAlignment(context, head.modifiers);
  const packBytes = unit.hooks.packAt(tokenAt(body, body.start - 1));
  const { target } = unit.types;
  const isUnion = record.kind === RecordKind.UNION;
  const description = {
    members,
    isUnion,
    packBytes,
    alignBytes,
    isClang: target.isClang,
    isMsStruct: isMsStruct(target, head),
  };
  const { layout, offsetsBits } = placeMembers(description, target.recordRules);
  if (hasTwoAlignments(description, layout)) {
    if (!unit.isCxx)
      markUnsupported(decl, reason("attribute", "with 'ms_struct', its alignment depends on what holds it"));
    return;
  }
  if (!Number.isSafeInteger(layout.sizeBytes * 8)) {
    markUnsupported(decl, reason("unsupported-type", "it is larger than any machine's memory"));
    return;
  }
  if (unit.isCxx && layout.sizeBytes === 0) layout.sizeBytes = layout.alignBytes;
  record.layout = layout;
  record.members
    .filter(({ field }) => field)
    .forEach(({ field }, index) => {
      if (field) field.offsetBits = offsetsBits[index] ?? 0;
    });
  const required = members
    .filter(({ widthBits }) => widthBits === undefined)
    .map((each) => Math.max(each.alignBytes, each.requiredAlignBytes));
  unit.typeInfo.of(decl).requiredAlignBytes = alignBytes
    ? layout.alignBytes
    : required.reduce((a, b) => Math.max(a, b), 0);
}
