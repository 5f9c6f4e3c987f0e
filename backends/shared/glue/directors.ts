// A director is a C++ subclass whose virtual methods call Lisp.

import {
  Access,
  ancestorsOf,
  type Declaration,
  featureOf,
  MethodKind,
  Parameter,
  Primitive,
  pointerTo,
  primitiveType,
  qualifiedName,
  Signature,
  Status,
  spellParameters,
  spellType,
  type TypeTable,
  virtualMethods,
} from "../../../ir/index.ts";
import { type Callable, IS_CXX, methodCallable } from "./callables.ts";
import { allocationScope, className, identifier, selfOf, VOID } from "./class-names.ts";
import { baseInitialisers, whyBasesDiffer } from "./virtual-bases.ts";

/** The callback into Lisp and the handle that it is called with, which every constructor of a director starts with. */
export const CALLBACK_PARAMETERS = [
  new Parameter({ name: "callback", type: pointerTo(VOID) }),
  new Parameter({ name: "handle", type: primitiveType(Primitive.LONG_LONG) }),
];

export class Director {
  readonly owner: Declaration;
  readonly name: string;
  /** The methods that Lisp can override. The index of each is its slot. */
  readonly slots: Declaration[] = [];
  private types: TypeTable;
  /** Pure methods that Lisp cannot override, which the class must still define. */
  private stubs: Declaration[] = [];

  /** `canCall` says whether Lisp can be called with a method's arguments and give its result. */
  constructor(types: TypeTable, owner: Declaration, canCall: (method: Declaration) => boolean) {
    this.types = types;
    this.owner = owner;
    this.name = `SwigDirector_${identifier(owner.bindingName)}`;
    const visible = new Set([owner, ...ancestorsOf(types, owner, true)].map(({ id }) => id));
    for (const method of virtualMethods(types, owner).values()) {
      const { method: traits, signature, isDeleted } = method.function ?? {};
      const isOff =
        method.status === Status.IGNORED ||
        method.features.some(({ name, value }) => name === "director" && value === "0") ||
        featureOf(method, "nodirector");
      const canUpcall = traits?.isPure || (method.access !== Access.PRIVATE && visible.has(method.parentId));
      if (!traits?.isFinal && !isDeleted && !signature?.variadic && !isOff && canUpcall && canCall(method))
        this.slots.push(method);
      else if (traits?.isPure) this.stubs.push(method);
    }
  }

  private head(method: Declaration, name: string): { head: string; args: string[] } {
    const signature = method.function?.signature ?? new Signature();
    const parameters = signature.parameters.map(({ type }, index) => new Parameter({ type, name: `arg${index + 1}` }));
    const isUpcall = name !== method.sourceName;
    const list = spellParameters(
      this.types,
      new Signature({ ...signature, parameters, refQualifier: isUpcall ? "" : signature.refQualifier }),
      { parameterNames: true },
    );
    const declarator = name + list + (!isUpcall && (signature.isNoexcept || signature.hasThrowList) ? " noexcept" : "");
    const head = /^operator \w/.test(name)
      ? declarator
      : `auto ${declarator} -> ${spellType(this.types, signature.result)}`;
    return { head, args: parameters.map((each) => each.name) };
  }

  /** The constructors of the class that a subclass may call. */
  get inheritedConstructors(): Declaration[] {
    const usable = ({ function: fn, status, access }: Declaration) =>
      fn?.method?.kind === MethodKind.CONSTRUCTOR &&
      !fn.isDeleted &&
      !fn.body &&
      (access === Access.PROTECTED ? status !== Status.IGNORED : status === Status.BOUND);
    return (this.owner.record?.members ?? []).filter(usable);
  }

  /** A template serves for all, except for those whose virtual bases the user has given initialisers for. */
  private constructorDefinitions(base: string): string[] {
    const { types, name } = this;
    const define = (parameters: string[], initialisers: string, args: string) =>
      `${name}(${["void *quaffi_callback", "std::intptr_t quaffi_handle", ...parameters].join(", ")}) : ${initialisers && `${initialisers}, `}${base}(${args}), quaffi_lisp(quaffi_callback, quaffi_handle) {}`;
    const own = this.inheritedConstructors.flatMap((decl) => {
      const initialisers = baseInitialisers(this.owner, decl);
      if (!initialisers) return [];
      const given = decl.function?.signature.parameters.length ?? 0;
      const whole = types.byId(decl.function?.shortenedFrom ?? 0) ?? decl;
      const all = (whole.function?.signature.parameters ?? []).map(
        (each, index) => new Parameter({ ...each, name: each.name || `arg${index + 1}` }),
      );
      // The initialisers may use a parameter that the call leaves out.
      const formals = all.map(
        (each, index) => spellType(types, each.type, each.name) + (index < given ? "" : ` = ${each.defaultValue}`),
      );
      const args = all.slice(0, given).map((each) => `static_cast<decltype(${each.name}) &&>(${each.name})`);
      return [define([this.tagOf(decl), ...formals], initialisers, args.join(", "))];
    });
    const general = define(["std::nullptr_t", "QuaffiArguments &&...a"], "", "std::forward<QuaffiArguments>(a)...");
    const isNeeded = (decl: Declaration) =>
      !baseInitialisers(this.owner, decl) && !whyBasesDiffer(types, this.owner, decl);
    return this.inheritedConstructors.some(isNeeded) ? [...own, "template <class... QuaffiArguments>", general] : own;
  }

  /** A type whose only use is to pick the director's own constructor for this one of the class. nullptr picks the template. */
  private tagOf(decl: Declaration): string {
    return `std::integral_constant<int, ${this.inheritedConstructors.indexOf(decl)}>`;
  }

  get definition(): string {
    const types = this.types;
    const base = className(types, this.owner, true);
    const fail = (method: Declaration, why: string) =>
      `quaffi::not_overridden(${JSON.stringify(`${qualifiedName(method)} is pure virtual, and ${why}`)});`;
    const overrides = this.slots.flatMap((method, slot) => {
      const { signature, method: traits } = method.function ?? {};
      const { head, args } = this.head(method, method.sourceName);
      const unwinds = !signature?.isNoexcept && !signature?.hasThrowList;
      const forwarded = args.map((name) => `static_cast<decltype(${name}) &&>(${name})`).join(", ");
      const object = signature?.refQualifier === "&&" ? "std::move(*this)." : "this->";
      const inherited = traits?.isPure
        ? fail(method, "no Lisp method overrides it")
        : `return ${object}${qualifiedName(method)}(${forwarded});`;
      return [
        `${head} override {`,
        `  quaffi::box<${spellType(types, signature?.result ?? VOID)}> quaffi_result;`,
        `  if (quaffi_lisp.call<${unwinds}>(${[slot, "&quaffi_result", ...args].join(", ")})) return quaffi_result.take();`,
        `  return quaffi_upcall_${slot}(${forwarded});`,
        "}",
        `${this.head(method, `quaffi_upcall_${slot}`).head} { ${inherited} }`,
      ];
    });
    const stubs = this.stubs.map(
      (method) =>
        `${this.head(method, method.sourceName).head} override { ${fail(method, "Lisp cannot override it")} }`,
    );
    const members = ["quaffi::lisp_object quaffi_lisp;", ...this.constructorDefinitions(base), ...overrides, ...stubs];
    return `namespace {\nstruct ${this.name} final : ${base} {\n${members.map((line) => `  ${line}\n`).join("")}};\n}  // namespace`;
  }

  /** What tells a helper's name from those of the other overloads. */
  private signatureOf({ function: fn }: Declaration): string {
    return fn ? spellParameters(this.types, fn.signature) : "";
  }

  private callable(callable: Callable | undefined, suffix: string, changes: Partial<Callable>): Callable[] {
    const name = `${identifier(this.owner.bindingName)}__director_${suffix}`;
    return callable
      ? [
          {
            ...callable,
            name,
            wrapperName: name,
            group: undefined,
            standsFor: callable.group ?? callable.name,
            pin: undefined,
            support: this.definition,
            ...changes,
          },
        ]
      : [];
  }

  constructors(): Callable[] {
    const { types, owner } = this;
    return this.inheritedConstructors
      .filter((decl) => !whyBasesDiffer(types, owner, decl))
      .flatMap((decl) =>
        this.callable(methodCallable(types, owner, decl), `new ${this.signatureOf(decl)}`, {
          parameters: [...CALLBACK_PARAMETERS, ...(decl.function?.signature.parameters ?? [])],
          invoke: (args) => {
            const tag = baseInitialisers(owner, decl) ? `${this.tagOf(decl)}()` : "nullptr";
            const all = args.toSpliced(CALLBACK_PARAMETERS.length, 0, tag);
            return `${allocationScope(types, owner)}new ${this.name}(${all.join(", ")})`;
          },
        }),
      );
  }

  destructor(): Callable {
    const name = `${identifier(this.owner.bindingName)}__director_delete`;
    const invoke = ([self]: string[]) =>
      `${allocationScope(this.types, this.owner)}delete static_cast<${this.name} *>(${self})`;
    return {
      decl: this.owner,
      name,
      wrapperName: name,
      parameters: [selfOf(this.owner)],
      result: VOID,
      resultTypemaps: [],
      variadic: false,
      invoke,
      support: this.definition,
      needsGlue: IS_CXX,
    };
  }

  /** The call for Lisp's own method. On a director it goes to the C++ method, and not round to Lisp again. */
  upcall(slot: number): Callable[] {
    const method = this.slots[slot];
    const declaring = this.types.byId(method?.parentId ?? 0);
    const callable = method && methodCallable(this.types, this.owner, method);
    if (!method || !declaring || !callable) return [];
    const isConst = method.function?.signature.isConst ? "const " : "";
    return this.callable(callable, `upcall ${method.sourceName} ${this.signatureOf(method)}`, {
      invoke: ([self, ...args]) => {
        const upcall = `quaffi::director<${this.name}>(${self}).quaffi_upcall_${slot}(${args.join(", ")})`;
        if (
          method.access !== Access.PUBLIC ||
          ![this.owner, ...ancestorsOf(this.types, this.owner, true)].includes(declaring)
        )
          return upcall;
        const ordinary = callable.invoke([
          `static_cast<${isConst}${className(this.types, declaring)} *>(${self})`,
          ...args,
        ]);
        return `(dynamic_cast<const ${this.name} *>(${self}) ? ${upcall} : ${ordinary})`;
      },
    });
  }
}
