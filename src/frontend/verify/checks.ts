// What the C compiler is asked to confirm. Each claim is one line of C, so that an error names its claim.
import {
  ConstantOrigin,
  type Declaration,
  displayName,
  isSigned,
  namedType,
  precisionBits,
  Status,
  spellType,
  Type,
  type TypeTable,
  UNNAMEABLE,
  type Value,
} from "../../../ir/index.ts";

export interface Claim {
  decl: Declaration;
  /** It completes "quaffi found that ...". */
  text: string;
  /** A constant expression that is true if the claim is. */
  condition?: string;
  /**
   * Set when _Static_assert would reject the condition. One on a static const is computed in an initialiser, and one on
   * a string's contents is left to the optimiser.
   */
  foldedBy?: "initialiser" | "optimiser";
  /**
   * For a bit-field, which offsetof cannot take: an object is defined with that field all ones, and these bits must be
   * set.
   */
  probe?: { type: string; member: string; sizeBytes: number; offsetBits: number; widthBits: number };
}

function integerLiteral(decimal: string): string {
  const value = BigInt(decimal);
  const magnitude = value < 0n ? -value - 1n : value;
  const low = `${BigInt.asUintN(64, magnitude)}${value < 0n ? "LL" : "ULL"}`;
  const literal =
    magnitude >> 63n > (value < 0n ? 0n : 1n)
      ? `((__int128)${magnitude >> 64n}ULL << 64 | ${BigInt.asUintN(64, magnitude)}ULL)`
      : low;
  return value < 0n ? `(-${literal} - 1)` : literal;
}

const equalsInteger = (name: string, decimal: string) =>
  `(${name}) == ${integerLiteral(decimal)} && ((${name}) < 0) == ${Number(decimal.startsWith("-"))}`;

function valueCondition(
  types: TypeTable,
  name: string,
  type: Type,
  { integer, real, text, address }: Value,
): string | undefined {
  if (integer !== null) return equalsInteger(name, integer);
  if (address !== null) return `(__UINTPTR_TYPE__)(${name}) == ${address}ULL`;
  if (real !== null) {
    const single = precisionBits(types.resolve(type).primitive ?? 0, types.target) === 24;
    if (Number.isNaN(real)) return `(${name}) != (${name}) || ((${name}) != 0 && (double)(${name}) == 0)`;
    const literal = Number.isFinite(real) ? real.toExponential() : `${real < 0 ? "-" : ""}__builtin_inf()`;
    return `(double)(${name}) == ${single ? "(float)" : ""}${literal}`;
  }
  if (!text) return undefined;
  const length = types.resolve(type).array?.length;
  // An array that is just long enough for the characters has no terminator.
  const units = [...text.units, 0].slice(0, length ?? undefined);
  return [
    `sizeof(*(${name})) == ${text.unitBytes}`,
    ...(length ? [`sizeof(${name}) == ${length * text.unitBytes}`] : []),
    ...units.map((unit, i) => `(${name})[${i}] == (__typeof__(*(${name})))${unit}`),
  ].join(" && ");
}

export class Claims {
  /** The claims about macros. They are compiled first, before any macro is undefined. */
  readonly onMacros: Claim[] = [];
  readonly onDeclarations: Claim[] = [];
  /** Names to #undef before the other claims, because a macro might hide them, as glibc's st_atime does. */
  readonly names = new Set<string>();
  private types: TypeTable;

  constructor(types: TypeTable, isCheckable: (decl: Declaration) => boolean) {
    this.types = types;
    for (const decl of types.module.declarations) {
      if (decl.status !== Status.UNSUPPORTED && isCheckable(decl)) this.declaration(decl);
    }
  }

  private claim(decl: Declaration, text: string, condition: string): void {
    if (!condition.includes(UNNAMEABLE)) this.onDeclarations.push({ decl, text, condition });
  }

  private sameType(decl: Declaration, subject: string, actual: string, type: Type): void {
    const spelled = spellType(this.types, type);
    // An array whose length is a parameter's value cannot be spelled outside its prototype.
    const general = spelled.replace(/\[[^\]]*[^\]\d][^\]]*\]/g, "[]");
    if (/\[\]\[\]|\)\[\]/.test(general) && general !== spelled) return;
    if (this.hasConvention(type)) return;
    this.claim(decl, `${subject} has the type '${spelled}'`, `__builtin_types_compatible_p(${actual}, ${general})`);
  }

  private hasConvention(type: Type): boolean {
    return type.pointer ? this.hasConvention(type.pointer) : Boolean(type.function?.convention);
  }

  private declaration(decl: Declaration): void {
    const { sourceName: name, constant, record } = decl;
    const subject = `'${displayName(decl)}'`;
    if (constant?.origin !== ConstantOrigin.MACRO) this.names.add(name);
    if (constant?.value && constant.origin !== ConstantOrigin.DIRECTIVE) {
      const condition = valueCondition(this.types, name, constant.type, constant.value);
      const { integer, real, address } = constant.value;
      const claim = { decl, text: `${subject} is ${integer ?? real ?? address ?? "the string that it bound"}` };
      if (condition)
        (constant.origin === ConstantOrigin.MACRO ? this.onMacros : this.onDeclarations).push({
          ...claim,
          condition,
          foldedBy: constant.value.text ? "optimiser" : "initialiser",
        });
    }
    if (decl.function)
      this.sameType(decl, subject, `__typeof__(${name})`, new Type({ function: decl.function.signature }));
    if (decl.variable) this.sameType(decl, subject, `__typeof__(${name})`, decl.variable.type);
    if (decl.typedef) this.sameType(decl, subject, name, decl.typedef.type);
    const spelled = spellType(this.types, namedType(decl));
    if (record?.layout && !spelled.includes(UNNAMEABLE)) this.record(decl, spelled, true);
    if (decl.enum) this.enum(decl, spelled);
  }

  private enum(decl: Declaration, spelled: string): void {
    const { target } = this.types;
    const base = decl.enum?.base;
    const primitive = base ? this.types.integer(base) : undefined;
    if (base && primitive !== undefined) {
      const condition = `sizeof(${spelled}) == ${this.types.layout(base)?.sizeBytes} && ((${spelled})-1 < 0) == ${Number(isSigned(primitive, target))}`;
      this.claim(decl, `'${spelled}' is held in '${spellType(this.types, base)}'`, condition);
    }
    for (const each of decl.enum?.enumerators ?? []) {
      const value = each.enumerator?.value;
      this.names.add(each.sourceName);
      if (value) this.claim(each, `'${each.sourceName}' is ${value}`, equalsInteger(each.sourceName, value));
    }
  }

  private record(decl: Declaration, spelled: string, isNamed: boolean): void {
    const { sizeBytes = 0, alignBytes: own = 1 } = decl.record?.layout ?? {};
    const alias = decl.sourceName ? undefined : this.types.byId(decl.record?.typedefId ?? 0);
    const alignBytes = alias?.typedef?.alignBytes || own;
    const subject = `'${isNamed ? spelled : decl.bindingName}'`;
    this.claim(decl, `${subject} has size ${sizeBytes}`, `sizeof(${spelled}) == ${sizeBytes}`);
    this.claim(decl, `${subject} has alignment ${alignBytes}`, `_Alignof(${spelled}) == ${alignBytes}`);
    this.members(decl, { spelled, subject, sizeBytes }, 0);
  }

  private members(
    holder: Declaration,
    outer: { spelled: string; subject: string; sizeBytes: number },
    baseBits: number,
  ): void {
    const { spelled, sizeBytes } = outer;
    for (const decl of holder.record?.members ?? []) {
      const { field, sourceName: member } = decl;
      if (!field || decl.status === Status.UNSUPPORTED) continue;
      const offsetBits = baseBits + (field.offsetBits ?? 0);
      const inner = this.types.byId(field.type.named);
      const subject = `'${member}' of ${outer.subject}`;
      this.names.add(member);
      if (!member) {
        if (inner?.record) this.members(inner, outer, offsetBits);
      } else if (field.widthBits !== null) {
        const text = `${subject} takes ${field.widthBits} bits from bit ${offsetBits}`;
        this.onDeclarations.push({
          decl,
          text,
          probe: { type: spelled, member, sizeBytes, offsetBits, widthBits: field.widthBits },
        });
      } else {
        const actual = `__typeof__(((${spelled} *)0)->${member})`;
        this.claim(
          decl,
          `${subject} is at offset ${offsetBits / 8}`,
          `__builtin_offsetof(${spelled}, ${member}) == ${offsetBits / 8}`,
        );
        this.sameType(decl, subject, actual, field.type);
        if (inner?.record && !inner.sourceName && !inner.record.typedefId) this.record(inner, actual, false);
      }
    }
  }
}
