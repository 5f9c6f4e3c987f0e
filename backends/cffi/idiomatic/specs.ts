// The specs by which the layer's runtime converts values. runtime/values.lisp lists them.

import {
  type Declaration,
  type Meaning,
  Primitive,
  type Signature,
  type Type,
  type TypeTable,
} from "../../../ir/index.ts";
import { type Form, lisp, raw } from "../../shared/lisp/forms.ts";
import { isBool, isScalar, isString, numberFormat } from "../../shared/type-questions.ts";
import type { Vocabulary } from "./vocabulary.ts";

export const RAW = raw(":raw");

export class Specs {
  private types: TypeTable;
  private vocabulary: Vocabulary;

  constructor(types: TypeTable, vocabulary: Vocabulary) {
    this.types = types;
    this.vocabulary = vocabulary;
  }

  /** The name of a record that the layer defines. */
  recordName(type: Type): Form | undefined {
    const tag = this.types.tagOf(type);
    return tag?.record?.layout ? this.vocabulary.nameOf(tag) : undefined;
  }

  /** What a directive has said of the value wins over what one has said of its typedef, and that over its enum. */
  private integer(type: Type, base: Form, own: Meaning | null | undefined): Form {
    const { types, vocabulary } = this;
    const tag = types.tagOf(type);
    const holders: (Declaration | undefined)[] = [...types.typedefChain(type), tag];
    const meaning = [own, ...holders.map((decl) => decl?.idiom?.meaning)].find(
      (each) => each?.isBoolean || each?.family,
    );
    if (meaning?.isBoolean) return lisp`(:boolean ${base})`;
    const family = meaning ? vocabulary.familyNamed(meaning.family) : tag && vocabulary.nameOf(tag);
    return family ? lisp`(:keywords ${family} ${base})` : base;
  }

  /** `meanings` are those that a %vector has given to the parameters of the callback's typedef. */
  private callback({ result, parameters, variadic, convention }: Signature, meanings: Meaning[]): Form | undefined {
    const { types } = this;
    const passed = parameters.map(({ type }) => types.decay(type));
    if (variadic || convention || !passed.every((type) => isScalar(types, type))) return undefined;
    if (!types.isVoid(result) && !isScalar(types, result)) return undefined;
    // Only a const char * is read as a string. A char * may be a buffer to fill.
    const spec = (type: Type, index: number) => {
      const target = types.resolve(type).pointer;
      const length = meanings.findIndex(({ lengthOf }) => lengthOf === index);
      if (target && length >= 0) return lisp`(:counted ${this.countedElement(target)} ${length})`;
      if (meanings[index] && meanings[index].lengthOf !== null) return lisp`(:length ${this.of(type)})`;
      return target && !isString(types, type, true) ? raw(":pointer") : this.of(type);
    };
    return lisp`(:function ${types.isVoid(result) ? raw(":void") : this.of(result, undefined, 1)} ${passed.map(spec)})`;
  }

  private countedElement(type: Type): Form {
    if (this.types.isVoid(type)) return raw(":uint8");
    return this.types.resolve(type).primitive === Primitive.CHAR ? raw(":text") : this.of(type, undefined, 2);
  }

  private pointer(type: Type, target: Type, meaning: Meaning | null | undefined, depth: number): Form {
    const { types } = this;
    if (isString(types, type)) return raw(isString(types, type, true) ? ":string" : ":chars");
    const signature = types.resolve(target).function;
    if (signature) {
      const typedefs = [...types.typedefChain(type), ...types.typedefChain(target)];
      const meanings = typedefs.find(({ idiom }) => idiom?.parameters.length)?.idiom?.parameters ?? [];
      return (depth < 2 && this.callback(signature, meanings)) || raw(":pointer");
    }
    const isKnown = isScalar(types, target) || this.recordName(target) || types.resolve(target).array?.length;
    const inner = types.isVoid(target) ? raw(":void") : isKnown && depth < 2 && this.of(target, meaning, depth + 1);
    return inner ? lisp`(:pointer ${inner} ${types.isConst(target) && raw(":const")})` : raw(":pointer");
  }

  /** For a value in memory. `meaning` is about the integer that it is, points to or is an array of. */
  of(type: Type, meaning?: Meaning | null, depth = 0): Form {
    const { types } = this;
    const { pointer, array } = types.resolve(type);
    if (pointer) return this.pointer(type, pointer, meaning, depth);
    if (isBool(types, type)) return raw(":bool");
    if (array) {
      const count = array.length ? raw(String(array.length)) : raw("cl:nil");
      const isText = types.resolve(array.element).primitive === Primitive.CHAR;
      return isText ? lisp`(:text ${count})` : lisp`(:array ${this.of(array.element, meaning, depth)} ${count})`;
    }
    const format = isScalar(types, type) ? numberFormat(types, type) : undefined;
    if (format?.kind === "float") return raw(format.bytes === 4 ? ":float" : ":double");
    if (format)
      return this.integer(type, raw(`:${format.kind === "signed" ? "" : "u"}int${8 * format.bytes}`), meaning);
    const record = this.recordName(type);
    return record ? lisp`(:record ${record})` : lisp`(:array :uint8 ${types.layout(type)?.sizeBytes ?? 0})`;
  }

  /** For an argument, a result or a variable of an exact binding, which converts by itself what no spec describes. */
  passed(type: Type, meaning?: Meaning | null): Form {
    const { types } = this;
    if (types.isVoid(type)) return raw(":void");
    return isScalar(types, type) || this.recordName(type) ? this.of(type, meaning) : RAW;
  }
}
