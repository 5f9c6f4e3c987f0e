// The CFFI file as it is built up: its forms, the names that they define, and the helpers that they need.
import { attributeOf, type Declaration, featureOf, type StageContext, type TypeTable } from "../../ir/index.ts";
import type { Glue } from "../shared/glue/glue.ts";
import { type Form, lisp, raw, string, symbol } from "../shared/lisp/forms.ts";
import { lispified, type NameKind } from "../shared/lisp/lispify.ts";
import { type Converter, type Name, type NameRequest, Names } from "../shared/lisp/symbol-table.ts";
import { Outcome } from "../shared/outcome.ts";
import type { Helper } from "./helpers.ts";

const NAMESPACES: Partial<Record<NameKind, string>> = {
  function: "function",
  constant: "value",
  variable: "value",
  enumvalue: "value",
  classname: "type",
  enumname: "type",
  typename: "type",
};

/** %feature("intern_function"): the name is whatever a Lisp function returns when the file is read. */
export function internFunction(decl: Declaration): Converter | undefined {
  const value = featureOf(decl, "intern_function")?.value.trim();
  if (!value) return undefined;
  const callee = value === "1" ? "swig-lispify" : value;
  return {
    form: (text, { kind, isKeyword }) =>
      lisp`#.(${raw(callee)} ${string(text)} '${raw(kind)} ${isKeyword && raw(":keyword")})`,
    result: (text, { kind }) => (callee === "swig-lispify" ? lispified(text, kind) : undefined),
  };
}

export class Output {
  readonly types: TypeTable;
  readonly names: Names;
  readonly outcome: Outcome;
  readonly glue: Glue;
  forms: Form[] = [];
  /** The flat name of each constant, for the CLOS layer. */
  readonly constants = new Map<Declaration, Name>();
  readonly helpers = new Set<Helper>();
  /** Every name that is bound, for -package to export. */
  readonly bound: Name[] = [];
  private exports: Form[] = [];

  constructor(context: StageContext, glue: Glue) {
    this.types = context.types;
    this.names = new Names(context);
    this.outcome = new Outcome(context);
    this.glue = glue;
  }

  /** Claims a public name. If %feature("export") asks for it, the export follows the next form that is added. */
  name(
    decl: Declaration,
    kind: NameKind,
    text = decl.bindingName,
    more?: Partial<Pick<NameRequest, "namespace" | "isKeyword" | "isDerived">>,
  ): Name {
    const { namespace = NAMESPACES[kind] ?? decl, isKeyword = false, isDerived = false } = more ?? {};
    const name = this.names.claim({
      namespace,
      text,
      kind,
      decl,
      converter: internFunction(decl),
      isKeyword,
      isDerived,
    });
    if (isKeyword) return name;
    this.bound.push(name);
    if (kind === "constant" || kind === "enumvalue") this.constants.set(decl, name);
    const feature = featureOf(decl, "export");
    if (!feature) return name;
    const home = attributeOf(feature, "package");
    // SWIG copied the package as Lisp text, so people wrote :name or 'name. A bare name can only mean a package too.
    const designator = home && (/^[\w.+/-]+$/.test(home) ? symbol(home, ":") : raw(home));
    if (designator) this.exports.push(lisp`(cl:import '${name} ${designator})`);
    this.exports.push(lisp`(cl:export '${name} ${designator || undefined})`);
    return name;
  }

  add(...forms: Form[]): void {
    this.forms.push(...forms);
    if (this.exports.length) for (const form of this.exports.splice(0)) this.forms.push(form);
  }

  /** Runs `build` with whatever it adds going to another list of forms. */
  divert<T>(forms: Form[], build: () => T): T {
    const usual = this.forms;
    this.forms = forms;
    const result = build();
    this.forms = usual;
    return result;
  }

  /** Notes that a form uses a helper, and gives the form back. */
  using(helper: Helper, form: Form): Form {
    this.helpers.add(helper);
    return form;
  }
}
