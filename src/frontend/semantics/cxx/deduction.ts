// Matches the pattern of a partial specialisation against template arguments.

import {
  innerTypes,
  isQualified,
  Primitive,
  primitiveType,
  qualifiedName,
  spellType,
  Type,
  type TypeTable,
} from "../../../../ir/index.ts";
import { Argument } from "../scope.ts";
import type { Unit } from "../unit.ts";

/** While a pattern such as `Box<T *>` is read, its parameter T stands for an unknown type called $T. */
export const placeholder = (name: string) => `$${name}`;

export const canonicalText = (types: TypeTable, type: Type) => spellType(types, type, "", { resolved: true });

/** The text of a template argument whose value is known. */
const KNOWN_VALUE = /^(true|false|(\(.*\))?-?\d+(ull)?)$/;

/** Whether a type may turn out to be another, once the compiler has been asked. Its inner types are not looked at. */
export function isVague({ types, typeInfo }: Unit, type: Type): boolean {
  const { unknown, named } = types.resolve(type, true);
  const info = typeInfo.find(named ?? 0);
  if (!info?.isUnsettled) return unknown !== null;
  // With no answer to come, a name in std is taken for a class, unless it is spelled as a trait is.
  return info.isAwaited || /_[tv]<|>::/.test(qualifiedName(info.decl));
}

export class Deduction {
  /** The argument that each parameter has matched so far, by the parameter's name. */
  readonly found = new Map<string, Argument>();
  /**
   * How many parts of the pattern had to match exactly. Of two patterns that fit, the more specialised scores higher.
   */
  score = 0;
  /** False once a part has been passed over, because only the compiler can tell whether it matches. */
  isSure = true;
  private unit: Unit;
  private types: TypeTable;

  constructor(unit: Unit) {
    this.unit = unit;
    this.types = unit.types;
  }

  private mayMatch(): true {
    this.isSure = false;
    return true;
  }

  /** Whether two arguments whose texts differ could still be the same. */
  private hasVaguePart({ type, text, template }: Pick<Argument, "text" | "type"> & Partial<Argument>): boolean {
    if (!type) return !template && !KNOWN_VALUE.test(text);
    const resolved = this.types.resolve(type, true);
    const { templateArguments = [] } = this.types.byId(resolved.named)?.record ?? {};
    const parts = [...innerTypes(resolved).map((each) => ({ text, type: each })), ...templateArguments];
    return (
      isVague(this.unit, resolved) ||
      parts.some((part) => this.hasVaguePart({ text: part.text, type: part.type ?? undefined }))
    );
  }

  private bind(text: string, argument: Argument): boolean {
    const earlier = this.found.get(text.slice(1));
    this.found.set(text.slice(1), earlier ?? argument);
    if (earlier) this.score++;
    if (!earlier || earlier.text === argument.text) return true;
    return (this.hasVaguePart(earlier) || this.hasVaguePart(argument)) && this.mayMatch();
  }

  argument(pattern: Pick<Argument, "text" | "type">, actual: Argument): boolean {
    if (pattern.type && actual.type) return this.type(pattern.type, actual.type);
    if (/^\$\w+$/.test(pattern.text)) return this.bind(pattern.text, actual);
    this.score++;
    if (this.hasVaguePart(pattern) || this.hasVaguePart(actual)) return this.mayMatch();
    return pattern.text === actual.text;
  }

  private type(written: Type, given: Type): boolean {
    const types = this.types;
    const [pattern, actual] = [types.resolve(written, true), types.resolve(given, true)];
    const isParameter = /^\$\w+$/.test(pattern.unknown ?? "");
    const takesAnything = isParameter && !isQualified(pattern);
    if (!takesAnything && isVague(this.unit, actual)) return this.mayMatch();
    if (!isParameter && isVague(this.unit, pattern)) {
      // A class template of std matches its own specialisations as any other does.
      const name = types.byId(pattern.named)?.record?.templateName;
      if (!name || name !== types.byId(actual.named)?.record?.templateName) return this.mayMatch();
    }
    if ((pattern.isConst && !actual.isConst) || (pattern.isVolatile && !actual.isVolatile)) return false;
    this.score += Number(pattern.isConst) + Number(pattern.isVolatile);
    if (isParameter) {
      const type = new Type({
        ...actual,
        isConst: actual.isConst && !pattern.isConst,
        isVolatile: actual.isVolatile && !pattern.isVolatile,
      });
      return this.bind(pattern.unknown ?? "", new Argument(canonicalText(types, type), { type }));
    }
    this.score++;
    if (pattern.isConst !== actual.isConst || pattern.isVolatile !== actual.isVolatile || pattern.kind !== actual.kind)
      return false;
    const [wanted, record] = [types.byId(pattern.named)?.record, types.byId(actual.named)?.record];
    if (wanted?.templateName && wanted.templateName === record?.templateName) {
      // We do not know the default arguments of a template in std, and a pack may stand for any number.
      if (wanted.templateArguments.length !== record.templateArguments.length) return this.mayMatch();
      return wanted.templateArguments.every(({ type, text }, index) => {
        const other = record.templateArguments[index];
        return (
          other !== undefined && this.argument({ text, type: type ?? undefined }, argumentFrom(other.text, other.type))
        );
      });
    }
    // A pack among a function's parameters is read as "...", and may stand for any number.
    if (pattern.function?.variadic) return this.mayMatch();
    const qualifiers = ({ function: fn }: Type) => [
      fn?.variadic,
      fn?.isConst,
      fn?.isVolatile,
      fn?.refQualifier,
      fn?.isNoexcept,
    ];
    if (qualifiers(pattern).join() !== qualifiers(actual).join()) return false;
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
