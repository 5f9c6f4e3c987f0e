// The types that hold their elements by value: sequences, arrays, maps, tuples and optionals.

import { libraryType, Parameter, pointerTo } from "../../../../ir/index.ts";
import { VOID } from "../../../shared/glue/class-names.ts";
import { anyOf, type Form, lisp, raw } from "../../../shared/lisp/forms.ts";
import type { Test } from "../../argument-tests.ts";
import { ADDRESS, Container, fresh, ITEM, POINTER, SIZE, VALUE } from "../container.ts";
import { untyped } from "../indirect-values.ts";

abstract class Collection extends Container {
  /** The C++ that writes the addresses of the parts of `self` to `out`, and counts them. */
  protected abstract listing(self: string, out: string): string;
  /** The Lisp value, from the list of the parts. */
  protected abstract fromParts(list: Form): Form;
  /** The form that moves the parts of POINTER back into VALUE. */
  protected abstract movingBack(): Form;

  protected isA(names: RegExp): boolean {
    return names.test(this.library.decl.record?.templateName ?? "");
  }

  protected parts(): Parameter[] {
    return this.library.held.map((_, index) => this.part(index));
  }

  protected filled(body: Form): Form {
    return lisp`(quaffi::build (${this.new().name}) #'${this.destroy()} (cl:lambda (${POINTER}) ${body}))`;
  }

  protected add(values: Form[], invoke: (self: string, args: string[]) => string, first: Parameter[] = []): Form {
    const helper = this.helper("add", [untyped("container"), ...first, ...this.parts()], VOID, ([self, ...args]) =>
      invoke(this.cast(self), args),
    );
    return this.caller.call(helper, [POINTER, ...values]);
  }

  private lister(): Form {
    const invoke = ([pointer, out = ""]: string[]) => this.listing(`*${this.cast(pointer)}`, out);
    return this.helper("parts", [untyped("container"), untyped("addresses")], SIZE, invoke).name;
  }

  protected addresses(): Form {
    return lisp`(quaffi::read-parts ${POINTER} #'${this.lister()} #'cl:identity)`;
  }

  protected reading(isTemporary: boolean): Form {
    const lister = this.lister();
    const loaders = this.library.held.map(
      (_, index) => lisp`(cl:lambda (${ADDRESS}) ${this.load(index, ADDRESS, isTemporary)})`,
    );
    return this.fromParts(lisp`(quaffi::read-parts ${POINTER} #'${lister} ${loaders})`);
  }

  override giveBack(pointer: Form, value: Form): Form | undefined {
    if (!this.movesParts) return undefined;
    const body = () => lisp`(cl:unless ${this.isObject(VALUE)} ${this.movingBack()})`;
    return lisp`(${this.function("return", [POINTER, VALUE], body)} ${pointer} ${value})`;
  }
}

export class Sequence extends Collection {
  test(value: Form): Test {
    return this.testOfParts(
      (holds) =>
        lisp`(cl:and (quaffi::sequence-p ${value}) (cl:every (cl:lambda (${ITEM}) ${holds(0, ITEM)}) ${value}))`,
    );
  }

  protected construction(): Form {
    // insert would need the elements to be assignable.
    const put = this.add([ITEM], (self, [part]) =>
      this.movesParts && !this.ownsParts ? `${self}->push_back(${part})` : `${self}->insert(${self}->end(), ${part})`,
    );
    return this.filled(lisp`(cl:map cl:nil (cl:lambda (${ITEM}) ${put}) ${VALUE})`);
  }

  protected listing(self: string, out: string): string {
    return `quaffi::elements(${self}, ${out})`;
  }

  protected fromParts(list: Form): Form {
    return this.isA(/^std::(vector|array)$/) ? lisp`(cl:coerce ${list} 'cl:vector)` : list;
  }

  /** Backwards, because of an object that is there twice, only the first element has the contents. */
  protected movingBack(): Form {
    const each = lisp`(cl:lambda (${ADDRESS} ${ITEM}) ${this.moveBack(0, ADDRESS, ITEM)})`;
    return lisp`(cl:map cl:nil ${each} (cl:reverse ${this.addresses()}) (cl:reverse ${VALUE}))`;
  }
}

export class FixedArray extends Sequence {
  protected override construction(): Form {
    const length = Number.parseInt(this.library.decl.record?.templateArguments[1]?.text ?? "", 10) || 0;
    const put = this.add([raw("item-index"), ITEM], (self, [index, part]) => `${self}->at(${index}) = ${part}`, [
      new Parameter({ name: "index", type: SIZE }),
    ]);
    return this.filled(
      lisp`(cl:loop for ${ITEM} in (quaffi::need-parts ${VALUE} ${length} cl:nil) for item-index from 0 do ${put})`,
    );
  }
}

const [KEY, MAPPED] = [lisp`(cl:car ${ITEM})`, lisp`(cl:cdr ${ITEM})`];

export class Table extends Collection {
  test(value: Form): Test {
    return this.testOfParts(
      (holds) =>
        lisp`(cl:and (quaffi::map-p ${value}) (cl:every (cl:lambda (${ITEM}) (cl:and ${holds(0, KEY)} ${holds(1, MAPPED)})) (quaffi::entries ${value})))`,
    );
  }

  protected construction(): Form {
    const put = this.add([KEY, MAPPED], (self, args) => `${self}->emplace(${args.join(", ")})`);
    return this.filled(lisp`(cl:dolist (${ITEM} (quaffi::entries ${VALUE})) ${put})`);
  }

  protected listing(self: string, out: string): string {
    return `quaffi::entries(${self}, ${out})`;
  }

  protected fromParts(list: Form): Form {
    return lisp`(quaffi::to-table ${list})`;
  }

  protected movingBack(): Form {
    const invoke = ([self, key]: string[]) => `quaffi::address(${this.cast(self)}->at(${key}))`;
    const find = this.helper("find", [untyped("container"), this.part(0)], pointerTo(VOID), invoke);
    const back = this.moveBack(1, this.caller.call(find, [POINTER, KEY]), MAPPED);
    return lisp`(cl:dolist (${ITEM} (quaffi::entries ${VALUE})) ${back})`;
  }
}

export class Tuple extends Collection {
  /** The arguments of tuple-parts. (1 2) cannot stand for a pair whose second member is itself a list. */
  private shape(): Form[] {
    const second = libraryType(this.types, this.held(1));
    const isDotted =
      this.isA(/^std::pair$/) && second && !["string", "path", "duration", "complex"].includes(second.kind);
    return [raw(String(this.library.held.length)), raw(isDotted ? "cl:t" : "cl:nil")];
  }

  test(value: Form): Test {
    return this.testOfParts((holds) => {
      const each = this.library.held.map((_, index) => holds(index, lisp`(cl:nth ${index} ${ITEM})`));
      return lisp`(cl:let ((${ITEM} (quaffi::tuple-parts ${value} ${this.shape()}))) (cl:and ${ITEM} ${each}))`;
    });
  }

  protected construction(): Form {
    const variables = this.library.held.map((_, index) => raw(`part-${index + 1}`));
    const made = fresh(this.caller.call(this.new(this.parts()), variables, { isRaw: true }));
    return lisp`(cl:destructuring-bind (${variables}) (quaffi::need-parts ${VALUE} ${this.shape()}) ${made})`;
  }

  protected listing(self: string, out: string): string {
    return `quaffi::listed(${out}, ${this.library.held.map((_, index) => `std::get<${index}>(${self})`).join(", ")})`;
  }

  protected fromParts(list: Form): Form {
    return this.isA(/^std::pair$/) ? lisp`(cl:apply #'cl:cons ${list})` : list;
  }

  protected movingBack(): Form {
    const each = this.library.held.flatMap(
      (_, index) =>
        this.moveBack(index, lisp`(cl:nth ${index} all-addresses)`, lisp`(cl:nth ${index} all-parts)`) ?? [],
    );
    return lisp`(cl:let ((all-addresses ${this.addresses()}) (all-parts (quaffi::need-parts ${VALUE} ${this.shape()}))) ${each})`;
  }
}

export class Optional extends Collection {
  test(value: Form): Test {
    return this.testOfParts((holds) => anyOf(lisp`(cl:null ${value})`, holds(0, value)));
  }

  protected construction(): Form {
    return this.filled(lisp`(cl:when ${VALUE} ${this.add([VALUE], (self, [part]) => `${self}->emplace(${part})`)})`);
  }

  protected listing(self: string, out: string): string {
    return `${self} ? quaffi::listed(${out}, *${self}) : 0`;
  }

  protected fromParts(list: Form): Form {
    return lisp`(cl:let ((all-parts ${list})) (cl:values (cl:first all-parts) (cl:and all-parts cl:t)))`;
  }

  protected movingBack(): Form {
    return lisp`(cl:dolist (${ADDRESS} ${this.addresses()}) ${this.moveBack(0, ADDRESS, VALUE)})`;
  }
}
