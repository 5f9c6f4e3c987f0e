// C's conversions and operators, on values that may or may not be constant.
import {
  CodeUnits,
  type Declaration,
  isSigned,
  Language,
  Primitive,
  pointerTo,
  precisionBits,
  primitiveBytes,
  primitiveType,
  type Type,
  type TypeTable,
  unqualified,
} from "../../../ir/index.ts";
import { combine, compare, exactly, negated, type Real, rounded } from "./reals.ts";

/** An expression's type, and what is known of its value. sizeof needs only the type. */
export interface Operand {
  type: Type;
  /** An integer or a pointer is a bigint. */
  value?: bigint | Real | undefined;
  /** Set on a string literal. */
  text?: CodeUnits | undefined;
  /** Set on an object at a known address, as in &((struct s *)0)->member. */
  address?: bigint | undefined;
  /** Set on the name of a function or a variable. */
  decl?: Declaration | undefined;
}

/** Thrown when tokens are not a C expression. Most macros are not, so it is a symbol, which costs no stack trace. */
export const NOT_AN_EXPRESSION = Symbol("not an expression");

const COMPARISONS: Record<string, (order: number) => boolean> = {
  "<": (order) => order < 0,
  ">": (order) => order > 0,
  "<=": (order) => order <= 0,
  ">=": (order) => order >= 0,
  "==": (order) => order === 0,
  "!=": (order) => order !== 0,
};

const INTEGER_OPERATORS: Record<string, (a: bigint, b: bigint) => bigint | undefined> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0n ? undefined : a / b),
  "%": (a, b) => (b === 0n ? undefined : a % b),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

const TYPES: Type[] = [];

/** The one shared Type object for a primitive. */
export function typeFor(primitive: Primitive): Type {
  TYPES[primitive] ??= primitiveType(primitive);
  return TYPES[primitive];
}

/** The integer conversion rank. Primitive lists each signed type just before its unsigned one, by rising rank. */
const rank = (primitive: Primitive) => Math.floor((primitive - Primitive.SIGNED_CHAR) / 2);

export class Arithmetic {
  readonly types: TypeTable;
  /** In #if, every integer type is as wide as the widest. */
  readonly inCondition: boolean;
  readonly isCxx: boolean;

  constructor(types: TypeTable, inCondition = false) {
    this.types = types;
    this.inCondition = inCondition;
    this.isCxx = types.module.language === Language.CXX;
  }

  bits(primitive: Primitive): number {
    return this.inCondition && primitive >= Primitive.INT ? 64 : 8 * primitiveBytes(primitive, this.types.target);
  }

  /** The value after conversion to an integer type, which keeps only the bits that fit. */
  wrap(value: bigint, primitive: Primitive): bigint {
    if (primitive === Primitive.BOOL) return value === 0n ? 0n : 1n;
    // Small values need no wrapping: any integer type holds 0 to 127, and int or a wider one holds 31 bits.
    if (value >= 0n && (value < 128n || (primitive >= Primitive.INT && value <= 0x7fffffffn))) return value;
    const bits = this.bits(primitive);
    return isSigned(primitive, this.types.target) ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
  }

  fits(value: bigint, primitive: Primitive): boolean {
    return this.wrap(value, primitive) === value;
  }

  integer(value: bigint | number | undefined, primitive: Primitive = Primitive.INT): Operand {
    return { type: typeFor(primitive), value: value === undefined ? undefined : this.wrap(BigInt(value), primitive) };
  }

  boolean(value: boolean | undefined): Operand {
    return this.integer(value === undefined ? undefined : Number(value), this.isCxx ? Primitive.BOOL : Primitive.INT);
  }

  /** The type of size_t. */
  get sizeType(): Primitive {
    const { pointerBytes, longBytes } = this.types.target;
    if (pointerBytes === 4) return Primitive.UNSIGNED_INT;
    return longBytes === pointerBytes ? Primitive.UNSIGNED_LONG : Primitive.UNSIGNED_LONG_LONG;
  }

  /** The bits in the significand of a floating type, or 0 for any other type. */
  precision(type: Type): number {
    const { primitive } = this.types.resolve(type);
    return primitive === null ? 0 : precisionBits(primitive, this.types.target);
  }

  /** What a pointer or an array points to. */
  pointee({ type }: Operand): Type | undefined {
    return this.types.resolve(this.types.decay(type)).pointer ?? undefined;
  }

  /** The address that a pointer holds, or at which an array starts. */
  addressIn({ type, value, address }: Operand): bigint | undefined {
    return this.types.resolve(type).array ? address : typeof value === "bigint" ? value : undefined;
  }

  truth({ value, text }: Operand): boolean | undefined {
    if (text) return true;
    if (value === undefined) return undefined;
    return typeof value === "bigint" ? value !== 0n : compare(value, 0) !== 0;
  }

  convert(operand: Operand, to: Type): Operand {
    const type = unqualified(to);
    const { value } = operand;
    const pointee = this.types.resolve(type).pointer;
    if (pointee) {
      const address = this.addressIn(operand);
      const keepsText = operand.text && this.types.layout(pointee)?.sizeBytes === operand.text.unitBytes;
      return {
        type,
        value: address === undefined ? undefined : this.wrap(address, this.sizeType),
        text: keepsText ? operand.text : undefined,
      };
    }
    const precision = this.precision(type);
    if (precision) return { type, value: value === undefined ? undefined : rounded(value, precision) };
    const primitive = this.types.integer(type);
    if (primitive === undefined) return { type };
    if (primitive === Primitive.BOOL) return { type, value: this.boolean(this.truth(operand)).value };
    const whole =
      value === undefined || typeof value === "bigint" ? this.addressIn(operand) : this.truncated(value, primitive);
    return { type, value: whole === undefined ? undefined : this.wrap(whole, primitive) };
  }

  /**
   * A floating value as an integer. Undefined when it does not fit, because C leaves that open and compilers differ.
   */
  private truncated(value: Real, primitive: Primitive): bigint | undefined {
    if (typeof value === "number" && !Number.isFinite(value)) return undefined;
    const { numerator, denominator } = exactly(value);
    return this.fits(numerator / denominator, primitive) ? numerator / denominator : undefined;
  }

  protected promoted({ type }: Operand): Primitive {
    const primitive = this.types.integer(type);
    if (primitive === undefined) throw NOT_AN_EXPRESSION;
    return Math.max(primitive, Primitive.INT);
  }

  /** The usual arithmetic conversions. */
  commonType(a: Operand, b: Operand): Type {
    const [precisionA, precisionB] = [this.precision(a.type), this.precision(b.type)];
    if (precisionA || precisionB) {
      if (!precisionA || !precisionB) this.promoted(precisionA ? b : a);
      return this.types.resolve(precisionA >= precisionB ? a.type : b.type);
    }
    const [x, y] = [this.promoted(a), this.promoted(b)];
    const [low, high] = rank(x) <= rank(y) ? [x, y] : [y, x];
    const { target } = this.types;
    const needsUnsigned = isSigned(high, target) && !isSigned(low, target) && this.bits(low) >= this.bits(high);
    return typeFor(needsUnsigned ? high + 1 : high);
  }

  unary(operator: string, operand: Operand): Operand {
    if (operator === "!") {
      const truth = this.truth(operand);
      return this.boolean(truth === undefined ? undefined : !truth);
    }
    const { value } = operand;
    if (operator !== "~" && this.precision(operand.type)) {
      return { type: operand.type, value: operator === "-" && value !== undefined ? negated(value as Real) : value };
    }
    const whole = typeof value !== "bigint" ? undefined : operator === "-" ? -value : operator === "~" ? ~value : value;
    return this.integer(whole, this.promoted(operand));
  }

  binary(operator: string, left: Operand, right: Operand): Operand {
    if (operator === "&&" || operator === "||") {
      const truth = this.truth(left);
      return this.boolean(truth === (operator === "&&") ? this.truth(right) : truth);
    }
    if (operator === "<<" || operator === ">>") return this.shift(operator, left, right);
    if (this.pointee(left) ?? this.pointee(right)) return this.onPointers(operator, left, right);
    const type = this.commonType(left, right);
    const [a, b] = [this.convert(left, type).value, this.convert(right, type).value];
    const comparison = COMPARISONS[operator];
    const precision = this.precision(type);
    if (precision && !comparison && !"+-*/".includes(operator)) throw NOT_AN_EXPRESSION;
    if (a === undefined || b === undefined) return comparison ? this.boolean(undefined) : { type };
    if (typeof a === "bigint" && typeof b === "bigint") {
      if (comparison) return this.boolean(comparison(a < b ? -1 : a > b ? 1 : 0));
      return this.integer(INTEGER_OPERATORS[operator]?.(a, b), type.primitive ?? Primitive.INT);
    }
    if (comparison) return this.boolean(comparison(compare(a as Real, b as Real)));
    return { type, value: combine(operator, a as Real, b as Real, precision) };
  }

  private shift(operator: string, left: Operand, right: Operand): Operand {
    const primitive = this.promoted(left);
    this.promoted(right);
    const [a, b] = [left.value, right.value];
    if (typeof a !== "bigint" || typeof b !== "bigint" || (b < 0n && !this.inCondition))
      return this.integer(undefined, primitive);
    // GCC shifts every bit out when the count is too large.
    const count = b > 256n ? 256n : b < -256n ? -256n : b;
    return this.integer(operator === "<<" ? a << count : a >> count, primitive);
  }

  private onPointers(operator: string, left: Operand, right: Operand): Operand {
    const [a, b] = [this.addressIn(left), this.addressIn(right)];
    const known = a !== undefined && b !== undefined;
    const comparison = COMPARISONS[operator];
    // SWIG's #if compares strings.
    if (comparison && this.inCondition && left.text && right.text) {
      return this.boolean(comparison(Buffer.compare(Buffer.from(left.text.units), Buffer.from(right.text.units))));
    }
    if (comparison) return this.boolean(known ? comparison(Number(a - b)) : undefined);
    if (operator === "+" && !this.pointee(left)) return this.onPointers(operator, right, left);
    const pointee = this.pointee(left);
    if (!pointee || (operator !== "+" && operator !== "-")) throw NOT_AN_EXPRESSION;
    const step = BigInt(this.types.layout(pointee)?.sizeBytes || 1);
    if (this.pointee(right)) return this.integer(known ? (a - b) / step : undefined, this.sizeType - 1);
    const value = known ? this.wrap(operator === "+" ? a + b * step : a - b * step, this.sizeType) : undefined;
    const { text } = left;
    const isTail = text && operator === "+" && b !== undefined && b >= 0n && b <= text.units.length;
    const tail = isTail ? new CodeUnits({ unitBytes: text.unitBytes, units: text.units.slice(Number(b)) }) : undefined;
    return { type: this.types.decay(left.type), value, text: tail };
  }

  /** A conversion that the source asks for. */
  cast(operand: Operand, to: Type): Operand {
    return this.convert(operand, to);
  }

  /** __builtin_bswap32 and its kin, for an operand that is not constant. */
  swapped(_operand: Operand, primitive: Primitive): Operand {
    return this.integer(undefined, primitive);
  }

  /** The type of an operand that is not evaluated, as that of sizeof is not. */
  typeOf(operand: Operand): Type {
    return operand.type;
  }

  comma(_first: Operand, second: Operand): Operand {
    return this.inCondition ? second : { type: second.type };
  }

  addressOf({ type, address }: Operand): Operand {
    return { type: pointerTo(type), value: address };
  }

  dereference(pointer: Operand): Operand {
    const type = this.pointee(pointer);
    if (!type) throw NOT_AN_EXPRESSION;
    return { type, address: this.addressIn(pointer) };
  }

  /** Finds a member by name, also inside anonymous structs and unions. */
  field(record: Declaration | undefined, name: string): { decl: Declaration; offsetBits: number } | undefined {
    for (const decl of record?.record?.members ?? []) {
      const { field, sourceName } = decl;
      if (!field) continue;
      const found = sourceName
        ? sourceName === name && { decl, offsetBits: 0 }
        : this.field(this.types.tagOf(field.type), name);
      if (found) return { decl: found.decl, offsetBits: found.offsetBits + (field.offsetBits ?? Number.NaN) };
    }
    return undefined;
  }

  member({ type, address }: Operand, name: string): Operand {
    const found = this.field(this.types.tagOf(type), name);
    if (!found?.decl.field) throw NOT_AN_EXPRESSION;
    const offset = found.offsetBits / 8;
    return {
      type: found.decl.field.type,
      address: address !== undefined && Number.isInteger(offset) ? address + BigInt(offset) : undefined,
    };
  }

  /** pointer->name. */
  memberThrough(pointer: Operand, name: string): Operand {
    return this.member(this.dereference(pointer), name);
  }

  subscript(array: Operand, index: Operand): Operand {
    const element = this.dereference(this.binary("+", array, index));
    const unit =
      array.text && typeof index.value === "bigint" ? [...array.text.units, 0][Number(index.value)] : undefined;
    return unit === undefined ? element : this.convert(this.integer(unit, Primitive.UNSIGNED_INT), element.type);
  }

  /** The type of a call does not depend on its arguments, so they are evaluated only if they are asked for. */
  call(callee: Operand, _args: () => Operand[]): Operand {
    const signature = this.types.resolve(this.dereference(callee).type).function;
    if (!signature) throw NOT_AN_EXPRESSION;
    return { type: signature.result };
  }

  conditional(condition: Operand, whenTrue: Operand, whenFalse: Operand): Operand {
    const truth = this.truth(condition);
    const chosen = truth ? whenTrue : whenFalse;
    const isNumber = ({ type }: Operand) => this.precision(type) > 0 || this.types.integer(type) !== undefined;
    const pointer = this.pointee(whenTrue) ? whenTrue : whenFalse;
    const type =
      isNumber(whenTrue) && isNumber(whenFalse) ? this.commonType(whenTrue, whenFalse) : this.types.decay(pointer.type);
    return truth === undefined ? { type } : this.convert(chosen, type);
  }
}
