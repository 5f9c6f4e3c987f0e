// Expands $typemap(method, pattern) to the code of the typemap that the pattern finds.
//
// As in SWIG, that code's $1 and $input remain those of the outer typemap, while $1_type, $1_name and their kin
// describe the pattern. Its locals and fragments become the outer typemap's too.
import {
  AppliedTypemap,
  Attribute,
  attributeOf,
  expandVariables,
  Local,
  namedType,
  numberLocals,
  Parameter,
  qualified,
  qualifiedName,
  spellType,
  Type,
  type TypemapSubject,
  TypemapUse,
  type TypeTable,
  typeOfVariable,
} from "../../ir/index.ts";
import { innermost } from "./search.ts";

/** The typemap in force for a method and exactly these parameters. */
export type Finder = (method: string, parameters: Parameter[]) => AppliedTypemap | undefined;

/** A pattern such as $&1_type is new at each level, so a typemap can use itself without end and never repeat. */
const DEEPEST = 32;
const MOST_USES = 10_000;

const TYPE_VARIABLE = /^\$([*&]?)(?:(\d+)_)?(l?type|basetype)$/;

const escaped = (text: string) => text.replace(/[^\w\s]/g, "\\$&");

const subjectsOf = (parameters: readonly Pick<Parameter, "type" | "name">[]): TypemapSubject[] =>
  parameters.map(({ type, name }, index) => ({ variable: `$${index + 1}`, type, name }));

/** The expansion of one typemap, for one parameter or value. */
class Expansion {
  readonly locals: Local[] = [];
  readonly attributes: Attribute[] = [];
  readonly unmatched: TypemapUse[] = [];
  private types: TypeTable;
  private find: Finder;
  /** The uses that are being expanded, outermost first. */
  private open: string[] = [];
  private count = 0;

  constructor(types: TypeTable, find: Finder) {
    this.types = types;
    this.find = find;
  }

  /** The parameter of a pattern, with real types in place of variables. */
  private real({ type, name }: Parameter, subjects: TypemapSubject[]): Parameter {
    const { types } = this;
    const replaced = innermost(type, (base) => {
      const [, operator = "", number = 1, what] = TYPE_VARIABLE.exec(base.unknown ?? "") ?? [];
      const subject = subjects[Number(number) - 1];
      if (what && subject) return qualified(typeOfVariable(types, subject.type, operator, what), base);
      // In Box<$1_type>, the variable is a part of the name.
      const written = base.unknown ?? (base.named === null ? "" : spellType(types, new Type({ named: base.named })));
      if (!written.includes("$")) return undefined;
      const spelled = expandVariables(types, written, subjects, {});
      const decl = types.module.declarations.find((each) => each.record && qualifiedName(each) === spelled);
      return qualified(decl ? namedType(decl) : new Type({ unknown: spelled }), base);
    });
    return new Parameter({ type: replaced ?? type, name: expandVariables(types, name, subjects, {}) });
  }

  /** Replaces the uses in a text of a typemap whose variables describe `subjects`. `finish` gets the text between them. */
  text(text: string, { uses }: AppliedTypemap, subjects: TypemapSubject[], finish = (piece: string) => piece): string {
    if (uses.length === 0) return finish(text);
    return text
      .split(new RegExp(`(${uses.map((use) => escaped(use.text)).join("|")})`))
      .map((piece) => {
        const use = uses.find((each) => each.text === piece);
        return use ? this.use(use, subjects, finish) : finish(piece);
      })
      .join("");
  }

  private use(use: TypemapUse, outerSubjects: TypemapSubject[], finishOuter: (piece: string) => string): string {
    const { types } = this;
    const parameters = use.parameters.map((each) => this.real(each, outerSubjects));
    const pattern = parameters.map(({ type, name }) => spellType(types, type, name)).join(", ");
    const key = `${use.method}${use.attribute && `:${use.attribute}`}, ${parameters.length > 1 ? `(${pattern})` : pattern}`;
    const variables = use.variables.map(({ name, value }) => new Attribute({ name, value: finishOuter(value) }));
    const isRecursive = this.open.includes(key) || this.open.length >= DEEPEST || ++this.count > MOST_USES;
    const found = isRecursive || parameters.length === 0 ? undefined : this.find(use.method, parameters);
    const code = use.attribute ? attributeOf(found, use.attribute) : found?.code;
    if (!found || code === undefined) {
      const pairs = variables.map(({ name, value }) => `, ${name}=${value}`).join("");
      const text = parameters.length ? `$typemap(${key}${pairs})` : use.text;
      this.unmatched.push(new TypemapUse({ ...use, text, parameters, variables, isRecursive }));
      return text;
    }
    const subjects = subjectsOf(parameters);
    const locals = use.attribute ? [] : found.locals;
    const clashing = locals.filter((local) => this.locals.some(({ name }) => name === local.name));
    const suffix = `_${this.count}_`;
    const rename = (piece: string) => numberLocals({ locals: clashing }, piece, suffix);
    const given = (piece: string) =>
      piece.replace(/\$[*&]?\w+/g, (whole) => variables.find(({ name }) => `$${name}` === whole)?.value ?? whole);
    const finish = (piece: string) => given(expandVariables(types, rename(piece), subjects, {}));
    this.open.push(key);
    this.addLocals(locals, found, subjects, finish);
    this.attributes.push(...found.attributes.filter(({ name }) => name === "fragment"));
    const expanded = this.text(code, found, subjects, finish);
    this.open.pop();
    return expanded;
  }

  addLocals(
    locals: Local[],
    owner: AppliedTypemap,
    subjects: TypemapSubject[],
    finish = (piece: string) => piece,
  ): void {
    for (const { name, declaration } of locals)
      this.locals.push(new Local({ name: finish(name), declaration: this.text(declaration, owner, subjects, finish) }));
  }
}

/** The typemap as it applies to these parameters, or to this one value, with its uses replaced by code. */
export function expandUses(
  types: TypeTable,
  typemap: AppliedTypemap,
  parameters: readonly Pick<Parameter, "type" | "name">[],
  find: Finder,
): AppliedTypemap {
  if (typemap.uses.length === 0) return typemap;
  const expansion = new Expansion(types, find);
  const subjects = subjectsOf(parameters);
  expansion.addLocals(typemap.locals, typemap, subjects);
  const code = expansion.text(typemap.code, typemap, subjects);
  const { locals, attributes, unmatched: uses } = expansion;
  return new AppliedTypemap({ ...typemap, code, locals, uses, attributes: [...typemap.attributes, ...attributes] });
}
