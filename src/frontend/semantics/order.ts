// The order of declarations and directives in the module. It decides which directives apply to a declaration.
//
// Declarations are read on demand, so the order of reading says nothing. Each gets an Order, and they are sorted at
// the end. Most take effect where they stand in the token stream. Others take effect just before or after some other
// token: the members of a specialisation, for example, belong after the %template that names it.
import { countWhile, type Declaration, type Directive, type TypeTable } from "../../../ir/index.ts";

/** When something takes effect, in steps from the token that it is tied to. The two phases that are after it add up. */
export enum Phase {
  /** The text of a header that #include had read already, when a %include just before the token names it. */
  LateInclude = -6,
  /** A #define just before the token. It leaves no token of its own. */
  Macro = -4,
  /** The declaration or directive that starts at the token. */
  InPlace = 0,
  /** The members that %extend adds to a specialisation, after both the %extend and the specialisation. */
  Extension = 1,
  /** The members of a specialisation, after its template or after the %template that names it. */
  Specialisation = 2,
}

/** The phases of one token take this many steps, from LateInclude up to Specialisation. */
const STEPS_PER_TOKEN = Phase.Specialisation - Phase.LateInclude;

const stepAt = (index: number, phase: Phase) => index * STEPS_PER_TOKEN + phase;

export type TextPhase = Phase.InPlace | Phase.Macro;

export interface Order {
  /** The step at which it takes effect. This is compared first. */
  readonly step: number;
  /** Where its own text stands in the token stream, which decides among all that take effect together. */
  readonly index: number;
  readonly phase: TextPhase;
}

/** The order of the text at `index`, in a file whose Source.boundAt is given. */
export function orderOfText(index: number, phase: TextPhase, boundAt: number): Order {
  const step = stepAt(index, phase);
  const isLate = step < stepAt(boundAt, Phase.InPlace);
  return { step: isLate ? stepAt(boundAt, Phase.LateInclude) : step, index, phase };
}

/** The order of what is in no file of the input, such as std::string or a type that a %{ %} block includes. */
export function beforeInput(index: number): Order {
  return { step: stepAt(-1, Phase.InPlace), index, phase: Phase.InPlace };
}

/** The order of text at `index` inside a declaration. If the declaration takes effect elsewhere, so does this. */
export function orderInside(outer: Order, index: number): Order {
  const isInPlace = outer.step === stepAt(outer.index, outer.phase);
  return { step: isInPlace ? stepAt(index, Phase.InPlace) : outer.step, index, phase: Phase.InPlace };
}

/** The order of text at `index` that takes effect just after something else does. */
export function orderAfter(other: Order, phase: Phase.Extension | Phase.Specialisation, index: number): Order {
  return { step: other.step + phase, index, phase: Phase.InPlace };
}

/** The order of what takes effect just before something else does. */
export const orderBefore = (other: Order): Order => ({ ...other, step: other.step - 1 });

export const compareOrder = (a: Order, b: Order) => a.step - b.step || a.index - b.index || a.phase - b.phase;

export const laterOf = (a: Order, b: Order) => (compareOrder(a, b) < 0 ? b : a);

/** The order of every declaration and directive of one module. */
export class Ordering {
  /** By a declaration's id. */
  private declarations: Order[] = [];
  private directives = new Map<Directive, Order>();

  set(decl: Declaration, order: Order): void {
    this.declarations[decl.id] = order;
  }

  setDirective(directive: Directive, order: Order): void {
    this.directives.set(directive, order);
  }

  of(decl: Declaration): Order {
    return this.declarations[decl.id] as Order;
  }

  /** Sorts the module, numbers its directives, and tells each declaration how many directives come before it. */
  apply(types: TypeTable): void {
    const { declarations, directives } = types.module;
    const orderOf = (directive: Directive) => this.directives.get(directive) as Order;
    declarations.sort((a, b) => compareOrder(this.of(a), this.of(b)));
    directives.sort((a, b) => compareOrder(orderOf(a), orderOf(b)));
    directives.forEach((directive, index) => {
      directive.id = index + 1;
    });
    if (directives.length === 0) return;
    for (let id = 1; id < this.declarations.length; id++) {
      const decl = types.byId(id);
      if (decl) decl.afterDirective = countWhile(directives, (each) => compareOrder(orderOf(each), this.of(decl)) < 0);
    }
  }
}
