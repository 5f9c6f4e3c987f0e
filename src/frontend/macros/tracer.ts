// Arithmetic that also writes down what it does. The usual evaluator reads a macro's body with it, so types and
// constants follow the same rules as everywhere, and each value that is not constant comes with an Expression for it.

import {
  type Declaration,
  displayName,
  Expression,
  Primitive,
  pointerTo,
  spellType,
  type Type,
  unqualified,
} from "../../../ir/index.ts";
import { Arithmetic, NOT_AN_EXPRESSION, type Operand, typeFor } from "../constants/arithmetic.ts";
import { valueFrom } from "../semantics/constant-values.ts";
import type { Unit } from "../semantics/unit.ts";
import { Evidence, type MacroParameters, PLACEHOLDER, Untranslatable } from "./parameters.ts";

interface Traced extends Operand {
  /** How to compute the value. */
  code?: Expression;
  /** For an object in memory, how to compute its address. */
  place?: Expression;
  /** For a bit-field, where it is from that address. */
  bits?: { offset: number; width: number };
}

const COMPARISON = /^([<>]=?|[=!]=)$/;
const VOID_POINTER = pointerTo(typeFor(Primitive.VOID));

const operation = (name: string, type: Type, ...operands: Expression[]) =>
  new Expression({ type, operation: name, operands });

const isConstant = ({ value, text }: Operand) => value !== undefined || text !== undefined;

/** Whether it is a format for printf that takes anything but an int. */
const isFormatOfOthers = ({ text }: Operand) =>
  text !== undefined && /%(?![-+ #\d.*h]*[diuxXoc])/.test(Buffer.from(text.units).toString().replaceAll("%%", ""));

export class Tracer extends Arithmetic {
  private unit: Unit;
  private parameters: MacroParameters;

  constructor(unit: Unit, parameters: MacroParameters) {
    super(unit.types);
    this.unit = unit;
    this.parameters = parameters;
  }

  parameter(index: number): Traced {
    const type = this.parameters.typeOf(index);
    return { type, code: new Expression({ type, parameter: index }) };
  }

  /** Which parameter it is, if it is one as it stands. */
  private indexOf({ code }: Traced): number | undefined {
    return code?.parameter ?? undefined;
  }

  private isNumber(type: Type): boolean {
    return this.types.integer(type) !== undefined || this.precision(type) > 0;
  }

  private isPointer(type: Type): boolean {
    return this.pointee({ type }) !== undefined;
  }

  private isSame(a: Type, b: Type): boolean {
    const spelled = (type: Type) =>
      spellType(this.types, unqualified(this.types.resolve(type)), "", { resolved: true });
    return a === b || spelled(a) === spelled(b);
  }

  private placeOf(operand: Traced): Expression | undefined {
    const { place, decl, type, address } = operand;
    if (place) return place;
    if (address !== undefined) return this.codeOf({ type: pointerTo(type), value: address });
    if (!decl?.function && !decl?.variable) return undefined;
    // C++ may have overloads, and its own functions may throw.
    if (this.isCxx && !(decl.function ?? decl.variable)?.declaredExtern)
      throw new Untranslatable(`it uses '${displayName(decl)}', which is C++`);
    if (decl.reason) throw new Untranslatable(`it uses '${displayName(decl)}', and ${decl.reason.text}`);
    return new Expression({ type: pointerTo(type), addressOf: decl.id });
  }

  /** How to compute the operand's value. That of an array or a function is its address. */
  codeOf(operand: Traced): Expression {
    const type = unqualified(this.types.decay(operand.type));
    const constant = isConstant(operand) ? valueFrom(this.unit, operand) : undefined;
    if (constant) return new Expression({ type, constant });
    if (operand.code) return operand.code;
    const place = this.placeOf(operand);
    if (!place) throw new Untranslatable("a part of it has a value that only the compiler can compute");
    const { array, function: signature, isAtomic } = this.types.resolve(operand.type);
    if (array ?? signature) return new Expression({ ...place, type });
    if (isAtomic) throw new Untranslatable("it reads an atomic object");
    if (!operand.bits) return operation("load", type, place);
    const { offset, width } = operand.bits;
    return operation("bits", type, place, ...[offset, width].map((each) => this.codeOf(this.integer(each))));
  }

  /** `result` with the code that computes it, unless it has turned out to be constant. */
  private traced(result: Operand, name: string, operands: () => Expression[]): Traced {
    if (isConstant(result)) return result;
    return { type: result.type, code: operation(name, result.type, ...operands()) };
  }

  /** A bit-field that is narrower than an int computes as an int, whatever its declared type. */
  protected override promoted(operand: Traced): Primitive {
    const declared = super.promoted(operand);
    const { width = 0 } = operand.bits ?? {};
    if (!width || width === this.bits(declared)) return declared;
    if (width < 32) return Primitive.INT;
    throw new Untranslatable("it computes with a bit-field that is wider than an int, where compilers differ");
  }

  override convert(operand: Traced, to: Type): Traced {
    const result = super.convert(operand, to);
    if (isConstant(result)) return result;
    const index = this.indexOf(operand);
    if (index !== undefined && this.precision(to)) this.parameters.convertedToFloat(index, result.type);
    const code = this.codeOf(operand);
    if (this.isSame(code.type, to)) return { type: result.type, code };
    const isScalar = (type: Type) => this.isNumber(type) || this.isPointer(type);
    if (!this.types.isVoid(to) && !(isScalar(to) && isScalar(code.type))) throw NOT_AN_EXPRESSION;
    return { type: result.type, code: operation("convert", result.type, code) };
  }

  /** The conversion stays in the code even where it changes nothing, because it lets Lisp give any integer. */
  override cast(operand: Traced, to: Type): Traced {
    const index = this.indexOf(operand);
    if (index === undefined || this.types.isVoid(to)) return this.convert(operand, to);
    this.parameters.suggest(index, to, this.evidenceOf(to, Evidence.Cast));
    const type = unqualified(to);
    if (!this.isNumber(to) && !this.isPointer(to)) throw NOT_AN_EXPRESSION;
    return { type, code: operation("convert", type, this.codeOf(operand)) };
  }

  override swapped(operand: Traced, primitive: Primitive): Traced {
    const type = typeFor(primitive);
    return { type, code: operation("swap", type, this.codeOf(this.cast(operand, type))) };
  }

  /** A pointer to void says only that a parameter is a pointer. */
  private evidenceOf(type: Type, usual: Evidence): Evidence {
    const pointee = this.pointee({ type });
    if (pointee && this.types.isVoid(pointee)) return Evidence.AnyPointer;
    return pointee ? usual : Evidence.Number;
  }

  /** The type of an object that a cast leads to is fixed. That of any other use of a parameter is the caller's choice. */
  override typeOf({ type, code, place }: Traced): Type {
    const isOpen = ({ parameter, operation: name, operands }: Expression): boolean =>
      parameter !== null || (!(place && name === "convert") && name !== "call" && operands.some(isOpen));
    const source = code ?? place;
    if (source && isOpen(source)) throw new Untranslatable("its result depends on the type of an argument");
    return type;
  }

  /** As a condition: a number or a pointer. */
  private tested(operand: Traced): Expression {
    const code = this.codeOf(operand);
    if (!this.isNumber(code.type) && !this.isPointer(code.type)) throw NOT_AN_EXPRESSION;
    return code;
  }

  override unary(operator: string, operand: Traced): Traced {
    const result = super.unary(operator, operand);
    if (operator === "!") return this.traced(result, operator, () => [this.tested(operand)]);
    if (operator === "+") return this.convert(operand, result.type);
    return this.traced(result, operator, () => [this.codeOf(this.convert(operand, result.type))]);
  }

  override binary(operator: string, left: Traced, right: Traced): Traced {
    if (operator === "&&" || operator === "||")
      return this.traced(super.binary(operator, left, right), operator, () => [this.tested(left), this.tested(right)]);
    if (this.isPointer(left.type) || this.isPointer(right.type)) return this.withPointer(operator, left, right);
    const isShift = operator === "<<" || operator === ">>";
    const common = isShift ? undefined : this.commonType(left, right);
    const [a, b] = [left, right].map((each) => this.convert(each, common ?? typeFor(this.promoted(each)))) as [
      Traced,
      Traced,
    ];
    if (isShift && typeof b.value === "bigint" && (b.value < 0 || b.value >= this.bits(this.promoted(a))))
      throw new Untranslatable(`it shifts '${spellType(this.types, a.type)}' by ${b.value} bits`);
    if (b.value === 0n && "/%".includes(operator)) throw new Untranslatable("it divides by zero");
    return this.traced(super.binary(operator, a, b), operator, () => [this.codeOf(a), this.codeOf(b)]);
  }

  /** A parameter that meets a pointer as its equal is one too. */
  private matchPointers(left: Traced, right: Traced): void {
    for (const each of [left, right]) {
      const index = this.indexOf(each);
      const other = each === left ? right : left;
      if (index !== undefined && this.isPointer(other.type))
        this.parameters.suggest(index, this.types.decay(other.type), Evidence.AnyPointer);
    }
    if ([left, right].some(({ type, value }) => !this.isPointer(type) && value !== 0n)) throw NOT_AN_EXPRESSION;
  }

  private withPointer(operator: string, left: Traced, right: Traced): Traced {
    const isComparison = COMPARISON.test(operator);
    if (isComparison) this.matchPointers(left, right);
    const result = super.binary(operator, left, right);
    if (isConstant(result)) return result;
    const size = typeFor(this.sizeType);
    const difference = typeFor(this.sizeType - 1);
    if (isComparison) return this.binary(operator, this.convert(left, size), this.convert(right, size));
    const [pointer, other] = this.isPointer(left.type) ? [left, right] : [right, left];
    const pointee = this.pointee(pointer) as Type;
    const stepBytes = this.types.isVoid(pointee) ? 1 : this.types.layout(pointee)?.sizeBytes;
    if (!stepBytes) throw new Untranslatable(this.types.whyIncomplete(pointee).text);
    const step = this.integer(stepBytes, this.sizeType - 1);
    if (this.isPointer(other.type)) {
      if (operator !== "-") throw NOT_AN_EXPRESSION;
      const bytes = this.convert(this.binary("-", this.convert(left, size), this.convert(right, size)), difference);
      return stepBytes === 1 ? bytes : this.binary("/", bytes, step);
    }
    this.promoted(other);
    const count = this.convert(other, difference);
    const bytes = stepBytes === 1 ? count : this.binary("*", count, step);
    const moved = this.moved(this.codeOf(pointer), operator === "-" ? this.unary("-", bytes) : bytes, result.type);
    return { type: result.type, code: moved };
  }

  private moved(pointer: Expression, bytes: Traced, type: Type): Expression {
    const [base, earlier] = pointer.operation === "offset" ? pointer.operands : [];
    if (base && earlier?.constant?.integer && typeof bytes.value === "bigint")
      return this.moved(base, this.integer(BigInt(earlier.constant.integer) + bytes.value, this.sizeType - 1), type);
    return operation("offset", type, pointer, this.codeOf(bytes));
  }

  override conditional(condition: Traced, whenTrue: Traced, whenFalse: Traced): Traced {
    const arms = [whenTrue, whenFalse];
    if (arms.some(({ type }) => this.isPointer(type))) this.matchPointers(whenTrue, whenFalse);
    const isVoid = arms.some(({ type }) => this.types.isVoid(type));
    // A null pointer takes the type of the other arm, and otherwise a pointer to void wins.
    const pointers = arms.filter(({ type, value }) => this.isPointer(type) && value !== 0n);
    const pointer = pointers.find((arm) => this.types.isVoid(this.pointee(arm) as Type)) ?? pointers[0];
    const usual = pointer
      ? this.types.decay(pointer.type)
      : super.conditional({ type: VOID_POINTER }, whenTrue, whenFalse).type;
    const type = isVoid ? typeFor(Primitive.VOID) : usual;
    const truth = this.truth(condition);
    if (truth !== undefined) return this.convert(truth ? whenTrue : whenFalse, type);
    const test = this.tested(condition);
    // GNU's `a ?: b` evaluates a once.
    if (whenTrue === condition && this.indexOf(condition) === undefined) throw NOT_AN_EXPRESSION;
    return { type, code: operation("?:", type, test, ...arms.map((arm) => this.codeOf(this.convert(arm, type)))) };
  }

  override comma(first: Traced, second: Traced): Traced {
    const code = this.codeOf(second);
    return { type: code.type, code: operation(",", code.type, this.codeOf(first), code) };
  }

  override addressOf(operand: Traced): Traced {
    const result = super.addressOf(operand);
    if (isConstant(result)) return result;
    const place = operand.bits ? undefined : this.placeOf(operand);
    if (!place) throw new Untranslatable("it takes the address of an argument, or of what has none");
    return { type: result.type, code: new Expression({ ...place, type: result.type }) };
  }

  override dereference(pointer: Traced): Traced {
    const index = this.indexOf(pointer);
    if (index !== undefined && !this.isPointer(pointer.type))
      throw new Untranslatable(`nothing shows what '${this.parameters.nameOf(index)}' points to`);
    const result = super.dereference(pointer);
    return result.address === undefined ? { type: result.type, place: this.codeOf(pointer) } : result;
  }

  override subscript(array: Traced, index: Traced): Traced {
    if (!this.isPointer(index.type)) this.dereference(array);
    return super.subscript(array, index);
  }

  override member(object: Traced, name: string): Traced {
    const record = this.types.tagOf(object.type);
    const found = this.field(record, name);
    const { field } = found?.decl ?? {};
    if (this.indexOf(object) !== undefined)
      throw new Untranslatable("it reads a member of a record that it gets by value");
    if (!found || !field) {
      const member = name.startsWith(PLACEHOLDER) ? "that an argument names" : `'${name}'`;
      throw new Untranslatable(`'${spellType(this.types, object.type)}' has no known member ${member}`);
    }
    const result = super.member(object, name);
    if (result.address !== undefined && field.widthBits === null) return result;
    const place = this.placeOf(object);
    if (!place) throw new Untranslatable("it reads a member of a record that a call returns");
    if (Number.isNaN(found.offsetBits) || found.decl.reason || record?.reason)
      throw new Untranslatable(`the layout of '${displayName(record as Declaration)}' is not known`);
    const { type, widthBits: width } = field;
    if (width !== null) return { type, place, bits: { offset: found.offsetBits, width } };
    return { type, place: this.moved(place, this.integer(found.offsetBits / 8, this.sizeType - 1), pointerTo(type)) };
  }

  override memberThrough(pointer: Traced, name: string): Traced {
    const index = this.indexOf(pointer);
    if (index !== undefined) this.parameters.needMember(index, name);
    return super.memberThrough(pointer, name);
  }

  /** The type of an argument that has no parameter: a float becomes a double, and a small integer an int. */
  private promotedArgument(operand: Traced): Type {
    const precision = this.precision(operand.type);
    if (precision) return precision < 53 ? typeFor(Primitive.DOUBLE) : operand.type;
    return this.isNumber(operand.type) ? typeFor(this.promoted(operand)) : this.types.decay(operand.type);
  }

  override call(callee: Traced, args: () => Traced[]): Traced {
    if (this.indexOf(callee) !== undefined) throw new Untranslatable("it calls an argument, or uses one as a type");
    const { type } = super.call(callee, args);
    const signature = this.types.resolve(this.pointee(callee) as Type).function;
    const [given, parameters] = [args(), signature?.parameters ?? []];
    const takesMore = signature?.variadic || signature?.unprototyped;
    if (given.length < parameters.length || (given.length > parameters.length && !takesMore)) throw NOT_AN_EXPRESSION;
    const operands = given.map((operand, position) => {
      const declared = parameters[position]?.type;
      const index = this.indexOf(operand);
      if (!declared) {
        if (index !== undefined && given.some(isFormatOfOthers)) this.parameters.needType(index);
        return this.codeOf(this.convert(operand, this.promotedArgument(operand)));
      }
      const wanted = this.types.decay(declared);
      if (index !== undefined) this.parameters.suggest(index, wanted, this.evidenceOf(wanted, Evidence.Argument));
      const isBool = this.types.integer(wanted) === Primitive.BOOL;
      if (this.isPointer(wanted) !== this.isPointer(operand.type) && operand.value !== 0n && !isBool)
        throw new Untranslatable(
          `it passes '${spellType(this.types, operand.type)}' for '${spellType(this.types, declared)}'`,
        );
      return this.codeOf(this.convert(operand, wanted));
    });
    return { type, code: operation("call", unqualified(type), this.codeOf(callee), ...operands) };
  }
}
