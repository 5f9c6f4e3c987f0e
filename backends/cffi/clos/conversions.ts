// Implicit conversions. Each constructor and conversion operator that is not explicit is registered once, under what it
// makes. A parameter only names what it wants, and runtime/adapters.lisp finds the converter.

import { ancestorsOf, type Declaration, libraryType, MethodKind, namedType, Primitive } from "../../../ir/index.ts";
import type { PassedValue } from "../../shared/glue/passed-values.ts";
import { type Form, keyed, lisp, raw, string } from "../../shared/lisp/forms.ts";
import { isString, numberFormat } from "../../shared/type-questions.ts";
import { type Grade, gradesOf, pointeeOf } from "../argument-tests.ts";
import type { Defined } from "../calls.ts";
import { spellSignature } from "../dispatch.ts";
import { byRank } from "../overloads.ts";
import type { Marshal } from "./marshal.ts";

/** What Lisp has in place of an object. */
type ValueKind = ":integer" | ":float" | ":bool" | ":text" | ":enum";
type Target = Declaration | ValueKind;

interface Converter {
  defined: Defined;
  input: PassedValue;
  targets: Target[];
  /** For a conversion operator, its class. */
  source?: Declaration;
}

const ARGUMENT = raw("lisp-value");

/** Makes the runtime for adapters part of the output. */
export function needAdapters({ layer: { output } }: Marshal): void {
  for (const helper of ["dispatch", "held", "adapters"] as const) output.need(helper);
}

export const gradesForm = (grades: [Grade, Form][]) => lisp`(${grades.map(([grade, form]) => keyed(grade, form))})`;

export class Conversions {
  private marshal: Marshal;
  private converters: Converter[];
  private targets: Set<Target>;

  constructor(marshal: Marshal) {
    this.marshal = marshal;
    const converting = [...marshal.layer.calls.defined].flatMap(([decl, calls]) =>
      decl.function?.method?.isConverting ? calls : [],
    );
    this.converters = byRank(converting).flatMap((defined) => this.converter(defined) ?? []);
    this.targets = new Set(this.converters.flatMap(({ targets }) => targets));
  }

  private kindOf({ type, conversion, passing }: PassedValue): ValueKind | undefined {
    const { types } = this.marshal.layer;
    if (passing !== "direct" || conversion === "reference") return undefined;
    if (conversion === "string" || isString(types, type, true)) return ":text";
    if (types.tagOf(type)?.enum) return ":enum";
    if (types.resolve(type).primitive === Primitive.BOOL) return ":bool";
    const format = numberFormat(types, type);
    return format && (format.kind === "float" ? ":float" : ":integer");
  }

  /** The class that is passed by value or by reference, unless it is one that Lisp has data for. */
  private objectOf(passed: PassedValue): Declaration | undefined {
    const record =
      passed.conversion === "copy" || passed.conversion === "reference" ? this.marshal.classOf(passed) : undefined;
    return record && !libraryType(this.marshal.layer.types, namedType(record)) ? record : undefined;
  }

  private converter(defined: Defined): Converter | undefined {
    const { marshal } = this;
    const { types } = marshal.layer;
    const { result, callable } = defined.call;
    const { method, signature } = callable.decl.function ?? {};
    const [input, second] = marshal.inputs(defined);
    if (!input || second || input.passing !== "direct") return undefined;
    const taken = marshal.classOf(input);
    if (method?.kind === MethodKind.CONSTRUCTOR) {
      const made = marshal.classOf(result);
      if (!made || made === taken || libraryType(types, namedType(made))) return undefined;
      // C++ would not move from a named object without being told to.
      const moves =
        input.conversion === "unique" || (this.objectOf(input) && types.resolve(input.declared).rvalueReference);
      return moves || made.record?.forbidsDelete ? undefined : { defined, input, targets: [made] };
    }
    if (!taken || signature?.refQualifier === "&&") return undefined;
    const [made, kind] = [this.objectOf(result), this.kindOf(result)];
    const targets: Target[] = made ? [made, ...ancestorsOf(types, made, true)] : kind ? [kind] : [];
    if (kind === ":integer") targets.push(":float");
    return targets.length > 0 ? { defined, input, targets, source: taken } : undefined;
  }

  /** Another module registers the constructors of its own classes. */
  private isMadeElsewhere(decl: Declaration): boolean {
    const { layer } = this.marshal;
    const { types } = layer;
    const converts = ({ function: fn }: Declaration) => {
      const [first, second] = fn?.signature.parameters ?? [];
      if (!fn?.method?.isConverting || !first || (second && !second.defaultValue)) return false;
      return types.tagOf(types.referent(first.type) ?? first.type) !== decl;
    };
    return layer.importedFrom(decl) !== undefined && (decl.record?.members.some(converts) ?? false);
  }

  private typeName({ type }: PassedValue): Form {
    return string(pointeeOf(this.marshal.layer.types, type).name);
  }

  /** The class of the temporary that a parameter may get. C++ binds none to a reference that is not const. */
  temporaryFor(passed: PassedValue): Declaration | undefined {
    const { types } = this.marshal.layer;
    const record = this.objectOf(passed);
    const { reference } = types.resolve(passed.declared);
    if (!record || passed.fills || (reference && !types.resolve(reference).isConst)) return undefined;
    return this.targets.has(record) || this.isMadeElsewhere(record) ? record : undefined;
  }

  adapter(passed: PassedValue): Form | undefined {
    const record = this.temporaryFor(passed);
    if (record) return lisp`(:object ${this.marshal.classes.entry(record).name})`;
    const kind = this.targets.size > 0 ? this.kindOf(passed) : undefined;
    return kind && this.targets.has(kind) ? lisp`(:value ${raw(kind)} ${this.typeName(passed)})` : undefined;
  }

  /** What only Lisp allows, such as NIL for a string or an integer for an enum, does not lead on to a conversion. */
  private grades(input: PassedValue): [Grade, Form][] {
    const test = this.marshal.test(input, ARGUMENT);
    const isData = this.marshal.containers.forArgument(input) !== undefined && !test.pointee;
    if (this.marshal.classOf(input) && !isData) return [[":exact", test.exact]];
    return gradesOf(test).filter(([grade]) => isData || grade !== ":loose");
  }

  register(): void {
    const { marshal } = this;
    const { layer, classes } = marshal;
    const seen = new Set<string>();
    for (const { defined, input, targets, source } of this.converters) {
      const { result, callable } = defined.call;
      const options = [keyed(":tests", gradesForm(this.grades(input)))];
      if (input.conversion === "string") options.push(keyed(":two-steps", raw("cl:t")));
      if (source) {
        // Of an operator and its const twin, the one that ranks first is enough.
        const key = `${source.id} ${pointeeOf(layer.types, result.type).name}`;
        if (seen.has(key)) continue;
        seen.add(key);
        options.push(keyed(":source", classes.entry(source).name), keyed(":type", this.typeName(result)));
        if (result.conversion !== "copy") options.push(keyed(":temporary", raw("cl:nil")));
      }
      // A base that has no class in Lisp is no parameter's target.
      const names = targets.flatMap((target, index) =>
        typeof target === "string"
          ? raw(target)
          : index === 0 || layer.isBound(target) || layer.importedFrom(target)
            ? classes.entry(target).name
            : [],
      );
      const signature = string(spellSignature(layer.types, callable.decl));
      needAdapters(marshal);
      layer.registrations.push(
        lisp`(quaffi::define-converter (${names}) ${signature} (${ARGUMENT}) ${marshal.call(defined, [ARGUMENT])} ${options})`,
      );
    }
  }
}
