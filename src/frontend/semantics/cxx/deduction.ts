// Matches the pattern of a partial specialisation against template arguments.
import { innerTypes, Primitive, primitiveType, spellType, Type, type TypeTable } from "../../../../ir/index.ts";
import { Argument } from "../scope.ts";

/** While a pattern such as `Box<T *>` is read, its parameter T stands for an unknown type called $T. */
export const placeholder = (name: string) => `$${name}`;

export const canonicalText = (types: TypeTable, type: Type) => spellType(types, type, "", { resolved: true });

export class Deduction {
  /** The argument that each parameter has matched so far, by the parameter's name. */
  readonly found = new Map<string, Argument>();
  /**
   * How many parts of the pattern had to match exactly. Of two patterns that fit, the more specialised scores higher.
   */
  score = 0;
  private types: TypeTable;

  constructor(types: TypeTable) {
    this.types = types;
  }

  private bind(text: string, argument: Argument): boolean {
    const earlier = this.found.get(text.slice(1));
    this.found.set(text.slice(1), earlier ?? argument);
    if (earlier) this.score++;
    return !earlier || earlier.text === argument.text;
  }

  argument(pattern: Pick<Argument, "text" | "type">, actual: Argument): boolean {
    if (pattern.type && actual.type) return this.type(pattern.type, actual.type);
    if (/^\$\w+$/.test(pattern.text)) return this.bind(pattern.text, actual);
    this.score++;
    return pattern.text === actual.text;
  }

  private type(written: Type, given: Type): boolean {
    const types = this.types;
    const [pattern, actual] = [types.resolve(written, true), types.resolve(given, true)];
    if ((pattern.isConst && !actual.isConst) || (pattern.isVolatile && !actual.isVolatile)) return false;
    this.score += Number(pattern.isConst) + Number(pattern.isVolatile);
    if (pattern.unknown?.startsWith("$")) {
      const type = new Type({
        ...actual,
        isConst: actual.isConst && !pattern.isConst,
        isVolatile: actual.isVolatile && !pattern.isVolatile,
      });
      return this.bind(pattern.unknown, new Argument(canonicalText(types, type), { type }));
    }
    this.score++;
    if (pattern.isConst !== actual.isConst || pattern.isVolatile !== actual.isVolatile || pattern.kind !== actual.kind)
      return false;
    const [wanted, record] = [types.byId(pattern.named)?.record, types.byId(actual.named)?.record];
    if (wanted?.templateName && wanted.templateName === record?.templateName) {
      return wanted.templateArguments.every(({ type, text }, index) => {
        const other = record.templateArguments[index];
        return (
          other !== undefined && this.argument({ text, type: type ?? undefined }, argumentFrom(other.text, other.type))
        );
      });
    }
    if (pattern.array && actual.array) {
      const length = pattern.array.lengthText ? placeholder(pattern.array.lengthText) : String(pattern.array.length);
      if (!this.argument({ text: length, type: undefined }, argumentFrom(String(actual.array.length), null)))
        return false;
    }
    const [parts, others] = [innerTypes(pattern), innerTypes(actual)];
    if (parts.length === 0) return canonicalText(types, pattern) === canonicalText(types, actual);
    return parts.length === others.length && parts.every((part, index) => this.type(part, others[index] as Type));
  }
}

function argumentFrom(text: string, type: Type | null): Argument {
  const operand = /^-?\d+$/.test(text) ? { type: primitiveType(Primitive.LONG), value: BigInt(text) } : undefined;
  return new Argument(text, type ? { type } : { operand });
}
