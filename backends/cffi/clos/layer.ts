// The CLOS file as it is built up. It is read in the package of the flat file, whose names and types it uses as they
// are, and it writes its own names with their package.

import {
  cached,
  type Declaration,
  isLeftOut,
  qualifiedName,
  type Reason,
  Status,
  type TypeTable,
} from "../../../ir/index.ts";
import { type Callable, IS_CXX } from "../../shared/glue/callables.ts";
import { isRejection } from "../../shared/glue/check/verdicts.ts";
import { ownerName } from "../../shared/glue/class-names.ts";
import { type Form, readerName, symbol } from "../../shared/lisp/forms.ts";
import { hyphenated } from "../../shared/lisp/lispify.ts";
import type { Converter, Name } from "../../shared/lisp/symbol-table.ts";
import { isReason } from "../../shared/outcome.ts";
import { EXCEPTION_NAMES } from "../../shared/package-forms.ts";
import type { CffiBinder } from "../binder.ts";
import type { Calls, Defined } from "../calls.ts";
import type { ForeignTypes } from "../foreign-types.ts";
import type { Output } from "../output.ts";
import { HelperNames } from "./helper-names.ts";

export const lispName = (name: string) => hyphenated(name).toLowerCase();

/** The name that the idiomatic pass has given, or else the usual spelling of `text`. */
export const nameIn = (decl: Declaration, text: string) => decl.idiom?.name || lispName(text);

/** What the package takes from the shared runtime, and exports too. */
export const RUNTIME_EXPORTS = [
  "ff-pointer",
  "delete-object",
  "with-objects",
  "take-ownership",
  "release-ownership",
  "foreign-object",
  ...EXCEPTION_NAMES,
  "foreign-exception-object",
];

const prefixOf = (packageName: string) => `${symbol(packageName).text}::`;

type HelperCallable = Pick<Callable, "decl" | "parameters" | "result" | "invoke"> & Partial<Callable>;

export class Layer {
  readonly output: Output;
  readonly types: TypeTable;
  readonly foreign: ForeignTypes;
  readonly calls: Calls;
  readonly packageName: string;
  readonly hasFinalizers: boolean;
  readonly exported: Form[] = [];
  /** The parts of the file, in order. */
  readonly helperForms: Form[] = [];
  readonly classForms: Form[] = [];
  readonly forms: Form[] = [];
  readonly directorForms: Form[] = [];
  readonly registrations: Form[] = [];
  private converter: Converter;
  private namespaces = { function: {}, type: {}, value: {} };
  private classNames = new Map<Declaration, Form>();
  private reported = new Set<string>();
  private helperNames = new HelperNames();

  constructor({ foreign, calls }: CffiBinder, packageName: string, hasFinalizers: boolean) {
    const { output } = foreign;
    this.output = output;
    this.types = output.types;
    this.foreign = foreign;
    this.calls = calls;
    this.packageName = packageName;
    this.hasFinalizers = hasFinalizers;
    const spelled = (text: string) => text.replaceAll("_", "-");
    this.converter = {
      form: (text) => symbol(spelled(text), prefixOf(packageName)),
      result: (text) => readerName(spelled(text)),
    };
  }

  /** Keeps C++ names from taking those of the runtime. */
  reserve(decl: Declaration): void {
    for (const text of RUNTIME_EXPORTS)
      for (const kind of ["function", "type"] as const) this.name(decl, kind, text, false);
  }

  name(decl: Declaration, namespace: "function" | "type" | "value", text: string, isExported = true): Name {
    const name = this.output.naming.symbols.claim({
      namespace: this.namespaces[namespace],
      text,
      kind: "method",
      decl,
      converter: this.converter,
    });
    if (isExported) this.exported.push(name);
    return name;
  }

  /** A function of the layer that is not exported. */
  privateName(decl: Declaration, purpose: string): Name {
    return this.name(
      decl,
      "function",
      `%${this.helperNames.claim(`${purpose} ${qualifiedName(decl)}`).toLowerCase()}`,
      false,
    );
  }

  /** The module whose layer defines the class, if that is not this one. */
  importedFrom(decl: Declaration): string | undefined {
    const file = this.types.module.files[decl.location?.file ?? -1];
    const isNamed =
      decl.status === Status.DEPENDENCY && decl.record?.defined && decl.bindingName && !isLeftOut(this.types, decl);
    return (isNamed && file?.moduleName) || undefined;
  }

  isBound(decl: Declaration): boolean {
    return (
      decl.status === Status.BOUND && Boolean(decl.record?.defined && decl.bindingName) && !isLeftOut(this.types, decl)
    );
  }

  className(decl: Declaration): Form {
    return cached(this.classNames, decl, () => {
      const module = this.importedFrom(decl);
      const own = nameIn(decl, ownerName(this.types, decl));
      if (module) return symbol(own, prefixOf(decl.idiom ? module : `${module}-clos`));
      if (this.isBound(decl)) return this.name(decl, "type", own);
      const text = this.helperNames.claim([...decl.scope, decl.sourceName || decl.bindingName].join("::"));
      return this.name(decl, "type", `%${text.toLowerCase()}`, false);
    });
  }

  /** Defines a flat function for the layer's own use. `purpose` names it, as in "delete geo::Shape". */
  private plan(callable: HelperCallable, purpose: string): Defined | Reason {
    const { module } = this.types;
    const name = `${module.name}__${this.helperNames.claim(purpose)}`;
    const call = this.output.glue.plan({
      resultTypemaps: [],
      variadic: false,
      needsGlue: IS_CXX,
      ...callable,
      name: `%${name}`,
      wrapperName: name,
    });
    return isReason(call) ? call : this.output.divert(this.helperForms, () => this.calls.definePrivate(call));
  }

  /**
   * As `plan`, for a helper that its declaration can do without. `loss` says what is lost if the check rejects it,
   * as in "cannot be deleted".
   */
  helper(callable: HelperCallable, purpose: string, loss?: string): Defined | undefined {
    const defined = this.plan(callable, purpose);
    if (isReason(defined) && loss) this.reportLoss(callable.decl, defined, loss);
    return isReason(defined) ? undefined : defined;
  }

  /** As `plan`, for a helper that nobody asked for. If the check rejects it, nothing is said. */
  attempt(callable: HelperCallable, purpose: string): Defined | undefined {
    return this.helper({ ...callable, isUnasked: true }, purpose);
  }

  /** As `plan`, for a helper without which a container or a virtual method is of no use. See `hasLostHelper`. */
  vitalHelper(callable: HelperCallable, purpose: string): Defined | undefined {
    const defined = this.plan(callable, purpose);
    if (isReason(defined) && isRejection(defined)) this.output.glue.verdicts.lostHelpers.set(callable.decl.id, defined);
    return isReason(defined) ? undefined : defined;
  }

  /** Whether the check has rejected a vital helper of the declaration. If so, the user is told of the loss. */
  hasLostHelper(decl: Declaration, loss: string): boolean {
    const why = this.output.glue.verdicts.lostHelpers.get(decl.id);
    if (why) this.reportLoss(decl, why, loss);
    return why !== undefined;
  }

  private reportLoss(decl: Declaration, why: Reason, loss: string): void {
    const key = `${decl.id} ${loss}`;
    if (!isRejection(why) || this.reported.has(key)) return;
    this.reported.add(key);
    this.helperForms.push(this.output.outcome.skip(decl, why, qualifiedName(decl), loss));
  }
}
