// One of the standard library's types as Lisp data: a function that builds one, and a function that reads one.

import {
  cached,
  type Declaration,
  type LibraryType,
  libraryType,
  Parameter,
  Primitive,
  pointerTo,
  primitiveType,
  spellType,
  Type,
  type TypeTable,
  unqualified,
} from "../../../ir/index.ts";
import type { Callable } from "../../shared/glue/callables.ts";
import { className, selfOf, VOID } from "../../shared/glue/class-names.ts";
import { cxxConversion } from "../../shared/glue/cxx-conversions.ts";
import { CALLBACK_PARAMETERS } from "../../shared/glue/directors.ts";
import { anyOf, type Form, lisp, raw } from "../../shared/lisp/forms.ts";
import { isReason } from "../../shared/outcome.ts";
import type { Defined } from "../calls.ts";
import { pointeeOf, type Test } from "../dispatch.ts";
import type { Caller } from "./caller.ts";
import { type IndirectValues, untyped } from "./indirect-values.ts";

const VALUE = raw("lisp-value");
const POINTER = raw("c-container");
const SIZE = primitiveType(Primitive.UNSIGNED_LONG_LONG);

export const isUnique = (types: TypeTable, type: Type) => libraryType(types, type)?.kind === "unique";

/** One specialisation. Its functions are added when they are first asked for. */
export class Container {
  private caller: Caller;
  private indirect: IndirectValues;
  private library: LibraryType;
  private name: string;
  private made = new Map<string, Form>();
  private helpers = new Map<string, Defined>();

  constructor(caller: Caller, indirect: IndirectValues, library: LibraryType) {
    this.caller = caller;
    this.indirect = indirect;
    this.library = library;
    this.name = className(caller.layer.types, library.decl);
    caller.layer.output.glue.needs.add("containers");
    caller.layer.output.need("containers");
  }

  private helper(purpose: string, parameters: Parameter[], result: Type, invoke: Callable["invoke"]): Defined {
    return cached(this.helpers, purpose, () => {
      const defined = this.caller.layer.vitalHelper(
        { decl: this.library.decl, parameters, result, invoke },
        `${purpose} ${this.name}`,
      );
      if (defined) return defined;
      if (!this.caller.layer.output.glue.verdicts.lostHelpers.has(this.library.decl.id))
        throw new Error(`the ${purpose} helper of ${this.name} cannot be planned`);
      // What is bound in this round is thrown away, so any helper will do to finish it.
      return this.helper("nothing", [], VOID, () => "(void)0");
    });
  }

  private function(purpose: string, variable: Form, body: () => Form): Form {
    return cached(this.made, purpose, () => {
      const { layer } = this.caller;
      const name = layer.privateName(this.library.decl, purpose);
      layer.forms.push(lisp`(cl:defun ${name} (${variable}) ${body()})`);
      return name;
    });
  }

  /** In the helpers the container is untyped, so that it is not itself converted. */
  private cast(pointer = ""): string {
    return `static_cast<${this.name} *>(${pointer})`;
  }

  private heldTest(index: number, value: Form): Test {
    const { types } = this.caller.layer;
    const declared = this.library.held[index] ?? VOID;
    const cxx = cxxConversion(types, declared, false);
    return this.caller.test(
      { declared, type: declared, passing: "direct", typemaps: [], ...(isReason(cxx) ? {} : cxx) },
      value,
    );
  }

  test(value: Form): Test {
    const { kind, held } = this.library;
    const both = (make: (holds: (index: number, part: Form) => Form) => Form): Test => ({
      exact: make((index, part) => this.heldTest(index, part).exact),
      loose: make((index, part) => {
        const { exact, loose } = this.heldTest(index, part);
        return anyOf(exact, loose);
      }),
    });
    const item = raw("an-item");
    const pointee = pointeeOf(this.caller.layer.types, held[0] ?? VOID, true);
    if (kind === "function")
      return {
        exact: lisp`(cl:functionp ${value})`,
        loose: lisp`(cl:symbolp ${value})`,
        pointee: { ...pointee, takesPointer: "never" },
      };
    if (kind === "shared" || kind === "unique")
      return {
        exact: lisp`(cl:typep ${value} '${this.pointee()})`,
        loose: lisp`(cl:null ${value})`,
        pointee: { ...pointee, takesPointer: "never" },
      };
    if (kind === "optional") return both((holds) => anyOf(lisp`(cl:null ${value})`, holds(0, value)));
    if (kind === "map") {
      return both(
        (holds) =>
          lisp`(cl:and (quaffi::map-p ${value}) (cl:every (cl:lambda (${item}) (cl:and ${holds(0, lisp`(cl:car ${item})`)} ${holds(1, lisp`(cl:cdr ${item})`)})) (quaffi::entries ${value})))`,
      );
    }
    if (kind !== "tuple")
      return both(
        (holds) =>
          lisp`(cl:and (quaffi::sequence-p ${value}) (cl:every (cl:lambda (${item}) ${holds(0, item)}) ${value}))`,
      );
    return both(
      (holds) =>
        lisp`(cl:let ((${item} (quaffi::tuple-parts ${value} ${this.tupleArguments()}))) (cl:and ${item} ${held.map((_, index) => holds(index, lisp`(cl:nth ${index} ${item})`))}))`,
    );
  }

  private get isPair(): boolean {
    return this.library.decl.record?.templateName === "std::pair";
  }

  /** The arguments of tuple-parts. (1 2) cannot stand for a pair whose second member is itself a list. */
  private tupleArguments(): Form[] {
    const { held } = this.library;
    const second = held[1] && libraryType(this.caller.layer.types, held[1]);
    return [raw(String(held.length)), raw(this.isPair && second && second.kind !== "string" ? "cl:t" : "cl:nil")];
  }

  private pointeeDecl(): Declaration {
    return this.caller.layer.types.tagOf(this.library.held[0] ?? VOID) ?? this.library.decl;
  }

  private pointee(): Form {
    return this.caller.classes.entry(this.pointeeDecl()).name;
  }

  destroy(): Form {
    // Lisp makes a std::unique_ptr only to lend an object to a const reference.
    const emptied = (self: string) => (this.library.kind === "unique" ? `(void)${self}->release(), ` : "");
    const invoke = ([self]: string[]) => `${emptied(this.cast(self))}delete ${this.cast(self)}`;
    return this.helper("delete", [untyped("container")], VOID, invoke).name;
  }

  private release(): Form {
    return lisp`#'${this.helper("release", [untyped("share")], VOID, ([share]) => `delete static_cast<quaffi::share *>(${share})`).name}`;
  }

  /** The form that gives an object's share, and makes the object shared if it is not. */
  shareOf(value: Form): Form {
    const parameters = [selfOf(this.pointeeDecl()), untyped("whole"), untyped("destructor")];
    const adopt = this.helper(
      "adopt",
      parameters,
      pointerTo(VOID),
      (args) => `quaffi::adopt<${this.name}>(${args.join(", ")})`,
    );
    return lisp`(quaffi::share-of ${value} '${this.pointee()} #'${adopt.name} ${this.release()})`;
  }

  private new(parameters: Parameter[] = [], given = (args: string[]) => args.join(", ")): Defined {
    return this.helper(
      `new${parameters.length}`,
      parameters,
      pointerTo(VOID),
      (args) => `new ${this.name}(${given(args)})`,
    );
  }

  private construction(): Form {
    const caller = this.caller;
    const { kind, held, decl } = this.library;
    const { types } = caller.layer;
    const parts = held.map((type, index) => new Parameter({ name: `part${index}`, type: unqualified(type) }));
    const empty = () => lisp`(${this.new().name})`;
    const fresh = (form: Form) => lisp`(cl:values ${form} cl:t)`;
    const filled = (body: Form) =>
      lisp`(quaffi::build ${empty()} #'${this.destroy()} (cl:lambda (${POINTER}) ${body}))`;
    const add = (values: Form[], invoke: (self: string, args: string[]) => string, first: Parameter[] = []) =>
      caller.call(
        this.helper("add", [untyped("container"), ...first, ...parts], VOID, ([self, ...args]) =>
          invoke(this.cast(self), args),
        ),
        [POINTER, ...values],
      );
    const item = raw("an-item");
    const signature = types.resolve(held[0] ?? VOID).function;
    if (kind === "function" && signature) {
      const spelled = [signature.result, ...signature.parameters.map(({ type }) => type)]
        .map((type) => spellType(types, type))
        .join(", ");
      const make = this.new(
        CALLBACK_PARAMETERS,
        (args) => `quaffi::lisp_function<${spelled}>{std::make_shared<quaffi::lisp_object>(${args.join(", ")})}`,
      );
      const body = this.indirect.callLisp(decl, signature, (args) => lisp`(cl:funcall ${VALUE} ${args})`);
      const made = caller.layer.output.using(
        "lispCalls",
        lisp`(quaffi::make-lisp-caller #'${make.name} (quaffi::slot-case (c-arguments result-box) ${body}))`,
      );
      return fresh(lisp`(cl:if ${VALUE} ${made} ${empty()})`);
    }
    if (kind === "shared") {
      const alias = this.new(
        [untyped("share"), selfOf(this.pointeeDecl())],
        ([share, object]) => `quaffi::owner_of(${share}, ${this.cast("nullptr")}), ${object}`,
      );
      return fresh(
        lisp`(cl:if ${VALUE} (${alias.name} ${this.shareOf(VALUE)} (quaffi::pointer-as ${VALUE} '${this.pointee()})) ${empty()})`,
      );
    }
    if (kind === "unique")
      return fresh(
        lisp`(${this.new([selfOf(this.pointeeDecl())]).name} (quaffi::pointer-as ${VALUE} '${this.pointee()} cl:t))`,
      );
    if (kind === "tuple") {
      const variables = parts.map((_, index) => raw(`part-${index + 1}`));
      return lisp`(cl:destructuring-bind (${variables}) (quaffi::need-parts ${VALUE} ${this.tupleArguments()}) ${fresh(caller.call(this.new(parts), variables, { isRaw: true }))})`;
    }
    if (kind === "optional")
      return filled(lisp`(cl:when ${VALUE} ${add([VALUE], (self, [part]) => `${self}->emplace(${part})`)})`);
    if (kind === "map") {
      const put = add(
        [lisp`(cl:car ${item})`, lisp`(cl:cdr ${item})`],
        (self, args) => `${self}->emplace(${args.join(", ")})`,
      );
      return filled(lisp`(cl:dolist (${item} (quaffi::entries ${VALUE})) ${put})`);
    }
    if (kind === "sequence")
      return filled(
        lisp`(cl:map cl:nil (cl:lambda (${item}) ${add([item], (self, [part]) => `${self}->insert(${self}->end(), ${part})`)}) ${VALUE})`,
      );
    const length = raw(String(Number.parseInt(decl.record?.templateArguments[1]?.text ?? "", 10) || 0));
    const put = add([raw("item-index"), item], (self, [index, part]) => `${self}->at(${index}) = ${part}`, [
      new Parameter({ name: "index", type: SIZE }),
    ]);
    return filled(
      lisp`(cl:loop for ${item} in (quaffi::need-parts ${VALUE} ${length} cl:nil) for item-index from 0 do ${put})`,
    );
  }

  /** A function of a Lisp value that gives a pointer, and whether it is a temporary. */
  build(): Form {
    const own = this.caller.classes.entry(this.library.decl).name;
    return this.function(
      "build",
      VALUE,
      () => lisp`(cl:if (cl:typep ${VALUE} '${own}) (quaffi::pointer-as ${VALUE} '${own}) ${this.construction()})`,
    );
  }

  private readShared(): Form {
    const get = this.helper(
      "get",
      [untyped("container")],
      pointerTo(this.library.held[0] ?? VOID),
      ([self]) => `${this.cast(self)}->get()`,
    );
    const object = lisp`(quaffi::wrap (${get.name} ${POINTER}) '${this.pointee()})`;
    if (this.library.kind === "unique") return object;
    const share = this.helper(
      "share",
      [untyped("container")],
      pointerTo(VOID),
      ([self]) => `quaffi::share_of(*${this.cast(self)})`,
    );
    return lisp`(quaffi::hold-share ${object} (${share.name} ${POINTER}) ${this.release()})`;
  }

  /** A Lisp function that calls a copy of the std::function. The collector deletes that copy. */
  private readFunction(): Form {
    const caller = this.caller;
    const { decl, held } = this.library;
    const { parameters = [], result = VOID } = caller.layer.types.resolve(held[0] ?? VOID).function ?? {};
    const copy = this.helper(
      "copy",
      [untyped("function")],
      pointerTo(VOID),
      ([self]) => `*${this.cast(self)} ? new ${this.name}(*${this.cast(self)}) : nullptr`,
    );
    const call = this.helper(
      "call",
      [untyped("function"), ...parameters],
      result,
      ([self, ...args]) => `(*${this.cast(self)})(${args.join(", ")})`,
    );
    const variables = caller.layer.output.naming.symbols.parameters(parameters.map(({ name }) => name));
    const body = lisp`(quaffi::keeping (the-holder) ${caller.call(call, [lisp`(cl:car the-holder)`, ...variables])})`;
    caller.classes.entry(decl);
    return lisp`(cl:let ((the-holder (quaffi::collectable (${copy.name} ${POINTER}) #'${this.destroy()}))) (cl:and the-holder (cl:lambda (${variables}) ${body})))`;
  }

  /** Whether it holds a std::unique_ptr, so that its elements can be moved and not copied. */
  get ownsParts(): boolean {
    return (
      this.library.kind !== "function" && this.library.held.some((type) => isUnique(this.caller.layer.types, type))
    );
  }

  /** A function of a pointer that gives the Lisp value. A temporary hands over the objects that it owns. */
  read(isTemporary = false): Form {
    const { types } = this.caller.layer;
    const loaded = (type: Type) =>
      isUnique(types, type) && !isTemporary
        ? new Type({ reference: new Type({ ...type, isConst: true }) })
        : unqualified(type);
    return this.function(isTemporary && this.ownsParts ? "take" : "read", POINTER, () => {
      const { kind, held, decl } = this.library;
      if (kind === "shared" || kind === "unique") return this.readShared();
      if (kind === "function") return this.readFunction();
      const parts = this.helper("parts", [untyped("container"), untyped("addresses")], SIZE, ([pointer, out]) => {
        const self = `*${this.cast(pointer)}`;
        if (kind === "optional") return `${self} ? quaffi::listed(${out}, *${self}) : 0`;
        if (kind === "tuple")
          return `quaffi::listed(${out}, ${held.map((_, index) => `std::get<${index}>(${self})`).join(", ")})`;
        return `quaffi::${kind === "map" ? "entries" : "elements"}(${self}, ${out})`;
      });
      const loaders = held.map(
        (type) => lisp`(cl:lambda (an-address) ${this.indirect.load(decl, loaded(type), raw("an-address"))})`,
      );
      const list = lisp`(quaffi::read-parts ${POINTER} #'${parts.name} ${loaders})`;
      if (kind === "map") return lisp`(quaffi::to-table ${list})`;
      if (kind === "optional")
        return lisp`(cl:let ((all-parts ${list})) (cl:values (cl:first all-parts) (cl:and all-parts cl:t)))`;
      if (this.isPair) return lisp`(cl:apply #'cl:cons ${list})`;
      return /^std::(vector|array)$/.test(decl.record?.templateName ?? "")
        ? lisp`(cl:coerce ${list} 'cl:vector)`
        : list;
    });
  }
}
