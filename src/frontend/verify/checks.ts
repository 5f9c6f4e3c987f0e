// What the compiler is asked to confirm. Each claim is one line of C or C++, so that an error names its claim.
import {
  ConstantOrigin,
  type Declaration,
  displayName,
  isSigned,
  Linkage,
  namedType,
  Status,
  spellType,
  Type,
  type TypeTable,
  UNNAMEABLE,
} from "../../../ir/index.ts";
import { equalsInteger, valueCondition } from "./values.ts";
import type { BitField, Check, Wording } from "./wordings.ts";

export interface Claim extends Check {
  decl: Declaration;
  /** It completes "quaffi found that ...". */
  text: string;
}

/** The record whose members are being checked. An anonymous member's own members count as its. */
interface Holder {
  spelled: string;
  subject: string;
  /** Undefined for a C++ class with no layout. */
  sizeBytes: number | undefined;
}

export class Claims {
  /** The claims about macros. They are compiled first, before any macro is undefined. */
  readonly onMacros: Claim[] = [];
  onDeclarations: Claim[] = [];
  /** Names to #undef before the other claims, because a macro might hide them, as glibc's st_atime does. */
  readonly names = new Set<string>();
  /** The declarations whose claims are about what a macro of their name gives. */
  private followMacros = new Set<Declaration>();
  private types: TypeTable;
  private wording: Wording;

  constructor(types: TypeTable, wording: Wording) {
    this.types = types;
    this.wording = wording;
    for (const decl of types.module.declarations) this.declaration(decl);
    // windows.h has a macro SetPort for a function, and a member of that name, for which the macro is undefined.
    const losesMacro = ({ decl }: Claim) => this.followMacros.has(decl) && this.names.has(decl.sourceName);
    for (const claim of this.onDeclarations) if (losesMacro(claim)) this.onMacros.push(claim);
    this.onDeclarations = this.onDeclarations.filter((claim) => !losesMacro(claim));
  }

  private claim(decl: Declaration, text: string, condition: string | undefined): void {
    if (condition && !condition.includes(UNNAMEABLE)) this.onDeclarations.push({ decl, text, condition });
  }

  private sameType(decl: Declaration, subject: string, actual: string, type: Type): void {
    const text = `${subject} has the type '${spellType(this.types, type)}'`;
    this.claim(decl, text, this.wording.sameType(this.types, actual, type));
  }

  private declaration(decl: Declaration): void {
    const { types, wording } = this;
    if (decl.status === Status.UNSUPPORTED || !wording.isCheckable(types, decl)) return;
    const name = wording.name(types, decl);
    const subject = `'${displayName(decl)}'`;
    // In C, an exported name is bound as whatever a macro makes of it.
    const followsMacro = !types.isCxx && (decl.function ?? decl.variable)?.linkage === Linkage.EXTERNAL;
    const isMacro = decl.constant?.origin === ConstantOrigin.MACRO || decl.macro || decl.aliasOf;
    if (isMacro || followsMacro) this.followMacros.add(decl);
    else this.names.add(decl.sourceName);
    if (decl.constant) this.constant(decl, name, subject);
    if (decl.function) {
      const text = `${subject} has the type '${spellType(types, new Type({ function: decl.function.signature }))}'`;
      this.claim(decl, text, wording.sameFunction(types, decl, decl.function));
    }
    if (decl.variable) this.sameType(decl, subject, wording.typeOf(name), decl.variable.type);
    if (decl.typedef) this.sameType(decl, subject, name, decl.typedef.type);
    const spelled = spellType(types, namedType(decl));
    if (decl.record && !spelled.includes(UNNAMEABLE)) this.record(decl, spelled, true);
    if (decl.enum) this.enum(decl, spelled);
  }

  private constant(decl: Declaration, name: string, subject: string): void {
    const { type, value, origin } = decl.constant ?? {};
    if (!type || !value || origin === ConstantOrigin.DIRECTIVE) return;
    const expression = this.types.tagOf(type)?.enum ? this.wording.numberOf(name) : name;
    const condition = valueCondition(this.types, expression, type, value);
    if (!condition || condition.includes(UNNAMEABLE)) return;
    (origin === ConstantOrigin.MACRO ? this.onMacros : this.onDeclarations).push({
      decl,
      text: `${subject} is ${value.integer ?? value.real ?? value.address ?? "the string that it bound"}`,
      condition,
      // C++ would put off an initialiser that it cannot compute until the program runs.
      foldedBy: value.text || this.types.isCxx ? "optimiser" : "initialiser",
    });
  }

  private enum(decl: Declaration, spelled: string): void {
    const { types, wording } = this;
    const base = decl.enum?.base;
    const primitive = base ? types.integer(base) : undefined;
    if (base && primitive !== undefined) {
      const sign = `(${wording.numberOf(`(${spelled})0`, "-1")} < 0) == ${Number(isSigned(primitive, types.target))}`;
      const condition = `sizeof(${spelled}) == ${types.layout(base)?.sizeBytes} && ${sign}`;
      this.claim(decl, `'${spelled}' is held in '${spellType(types, base)}'`, condition);
    }
    for (const each of decl.enum?.enumerators ?? []) {
      const value = each.enumerator?.value;
      const name = decl.enum?.scoped ? `${spelled}::${each.sourceName}` : wording.name(types, decl, each.sourceName);
      this.names.add(each.sourceName);
      if (value) this.claim(each, `'${displayName(each)}' is ${value}`, equalsInteger(wording.numberOf(name), value));
    }
  }

  private record(decl: Declaration, spelled: string, isNamed: boolean): void {
    const { layout, typedefId = 0 } = decl.record ?? {};
    const subject = `'${isNamed ? spelled : decl.bindingName}'`;
    if (layout) {
      const alias = decl.sourceName ? undefined : this.types.byId(typedefId);
      const alignBytes = alias?.typedef?.alignBytes || layout.alignBytes;
      this.claim(decl, `${subject} has size ${layout.sizeBytes}`, `sizeof(${spelled}) == ${layout.sizeBytes}`);
      this.claim(
        decl,
        `${subject} has alignment ${alignBytes}`,
        `${this.wording.alignOf}(${spelled}) == ${alignBytes}`,
      );
    }
    if (layout || this.types.isCxx) this.members(decl, { spelled, subject, sizeBytes: layout?.sizeBytes }, 0);
  }

  /** GCC refuses the address of a number that is stored in the other order. One member speaks for its record. */
  private byteOrder(record: Declaration, { spelled, subject }: Holder): void {
    const { types } = this;
    for (const { field, sourceName, status } of record.record?.members ?? []) {
      if (!field || !sourceName || field.standsFor || field.widthBits !== null || status === Status.UNSUPPORTED)
        continue;
      let [type, place] = [types.resolve(field.type), `((${spelled} *)0)->${sourceName}`];
      for (; type.array; place += "[0]") type = types.resolve(type.array.element);
      const isNumber = type.primitive !== null || types.integer(type) !== undefined;
      if (!isNumber || (types.layout(type)?.sizeBytes ?? 0) < 2) continue;
      const condition = `sizeof(&${place}) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__`;
      this.claim(record, `${subject} has its members in little-endian order`, condition);
      return;
    }
  }

  private members(record: Declaration, holder: Holder, baseBits: number): void {
    const { spelled, sizeBytes } = holder;
    if (!this.types.isCxx) this.byteOrder(record, holder);
    for (const decl of record.record?.members ?? []) {
      const { field, sourceName: member } = decl;
      if (!field && this.types.isCxx) this.declaration(decl);
      if (!field || decl.status === Status.UNSUPPORTED) continue;
      if (sizeBytes === undefined && (decl.status !== Status.BOUND || !decl.isAsCompiled)) continue;
      const offsetBits = baseBits + (field.offsetBits ?? 0);
      const inner = this.types.byId(field.type.named);
      const subject = `'${member}' of ${holder.subject}`;
      if (field.standsFor) {
        const [offset, size] = [offsetBits / 8, this.types.layout(field.type)?.sizeBytes];
        const condition = `__builtin_offsetof(${spelled}, ${field.standsFor}) == ${offset} && sizeof(((${spelled} *)0)->${field.standsFor}) == ${size}`;
        this.claim(decl, `${subject} has the bytes of '${field.standsFor}'`, condition);
        continue;
      }
      const actual = this.wording.typeOf(`((${spelled} *)0)->${member}`);
      this.names.add(member);
      if (!member) {
        if (inner?.record) this.members(inner, holder, offsetBits);
        continue;
      }
      if (sizeBytes !== undefined && field.widthBits !== null) {
        const place: BitField = { type: spelled, member, sizeBytes, offsetBits, widthBits: field.widthBits };
        const text = `${subject} takes ${field.widthBits} bits from bit ${offsetBits}`;
        const check = this.wording.bitField(place);
        // The optimiser does not look through a volatile read.
        if (!check.foldedBy || !this.types.resolve(field.type).isVolatile)
          this.onDeclarations.push({ decl, text, ...check });
      } else if (sizeBytes !== undefined) {
        const condition = `__builtin_offsetof(${spelled}, ${member}) == ${offsetBits / 8}`;
        this.claim(decl, `${subject} is at offset ${offsetBits / 8}`, condition);
      }
      // C has no way to ask for the type of a bit-field.
      if (field.widthBits === null || this.types.isCxx) this.sameType(decl, subject, actual, field.type);
      if (inner?.record && !inner.sourceName && !inner.record.typedefId) this.record(inner, actual, false);
    }
  }
}
