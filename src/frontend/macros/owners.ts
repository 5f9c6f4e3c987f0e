// Which record a macro's parameter points to, going by the members that are read through it.
import { append, cached, type Declaration, Status, spellType } from "../../../ir/index.ts";
import type { Arithmetic } from "../constants/arithmetic.ts";

export interface Owner {
  record: Declaration;
  /** Another record that has the same members somewhere else. */
  rival: Declaration | undefined;
}

export class Owners {
  private math: Arithmetic;
  private byMember: Map<string, Declaration[]> | undefined;
  private known = new Map<string, Owner | undefined>();

  constructor(math: Arithmetic) {
    this.math = math;
  }

  private recordsWith(member: string): Declaration[] {
    const { types } = this.math;
    const namesIn = (record: Declaration | undefined): string[] =>
      (record?.record?.members ?? []).flatMap(({ field, sourceName }) =>
        field ? sourceName || namesIn(types.tagOf(field.type)) : [],
      );
    if (!this.byMember) {
      this.byMember = new Map();
      for (const decl of types.module.declarations.filter(
        ({ record, status }) => record && status !== Status.DEPENDENCY,
      ))
        if (decl.bindingName) for (const name of namesIn(decl)) append(this.byMember, name, decl);
    }
    return this.byMember.get(member) ?? [];
  }

  /** The first record of the bound files that has all these members. */
  of(members: readonly string[]): Owner | undefined {
    return cached(this.known, members.join(" "), () => {
      const fieldsOf = (record: Declaration) => members.map((name) => this.math.field(record, name));
      const fewest = members.map((name) => this.recordsWith(name)).reduce((a, b) => (b.length < a.length ? b : a));
      const [record, ...others] = fewest.filter((each) => fieldsOf(each).every(Boolean));
      const places = (each: Declaration) =>
        fieldsOf(each)
          .map((found) => {
            const { type, widthBits } = found?.decl.field ?? {};
            return `${found?.offsetBits} ${widthBits} ${type && spellType(this.math.types, type, "", { resolved: true })}`;
          })
          .join();
      const own = record && places(record);
      return record && { record, rival: others.find((each) => places(each) !== own) };
    });
  }
}
