// The C file that a backend writes beside its Lisp. It takes on a wrapper for each call that needs one.

import { basename } from "node:path";
import {
  type AppliedTypemap,
  Declaration,
  type GeneratedFile,
  Linkage,
  type Module,
  type OptionTable,
  type OptionValues,
  Parameter,
  placeOf,
  type Reason,
  type StageContext,
  type Type,
  typemapOf,
  UsageError,
} from "../../../ir/index.ts";
import { isReason } from "../outcome.ts";
import { type Callable, IS_CXX } from "./callables.ts";
import { Verdicts } from "./check/verdicts.ts";
import { identifier } from "./class-names.ts";
import { type GlueText, glueText, joined, type RuntimePart } from "./glue-text.ts";
import { type Abilities, type Call, holdsInGlue, planCall, variantsOf } from "./plan.ts";
import { TRAPS_FEATURE } from "./traps.ts";
import { CODE_METHODS } from "./typemap-methods.ts";
import { wrapperFor } from "./wrapper.ts";

export const GLUE_OPTIONS = {
  cwrap: { kind: "flag", negatable: true, summary: "Write C glue, for what the library's symbols cannot reach" },
  prefix: { kind: "string", value: "TEXT", summary: "Start the glue's symbols with TEXT, not with _wrap_" },
  cppext: { kind: "string", value: "EXT", summary: "End the name of C++ glue with .EXT, not with .cxx" },
  "mask-traps": {
    kind: "flag",
    negatable: true,
    summary: "Mask floating-point traps during each call (the default for C++ glue)",
  },
  check: {
    kind: "flag",
    negatable: true,
    summary: "Have the compiler check the glue, and leave out what it rejects (the default)",
  },
  cc: {
    kind: "string",
    value: "COMMAND",
    summary: "The compiler for the check (default: the one that the parser asked)",
  },
} as const satisfies OptionTable;

/** What compilers say of a type's name that is ambiguous. At the start of a declaration, GCC does not use that word. */
const NAME_TROUBLE = /ambiguous|declared void|name a type|not (been )?declared|expected /;

export class Glue {
  readonly isOn: boolean;
  /** The start of the names of the runtime's own functions, as in _wrap_m__enter_lisp. */
  readonly runtimePrefix: string;
  /** The start of the names of the functions through which Lisp collects an error. */
  readonly errorPrefix: string;
  /** The parts of the C++ runtime that the wrappers use. */
  readonly needs = new Set<RuntimePart>();
  /** The calls that have a wrapper. */
  readonly calls: Call[] = [];
  /** The text of each wrapper, by its symbol. */
  readonly wrappers = new Map<string, string>();
  readonly verdicts: Verdicts;
  /** How many wrappers are left out because the check rejected them. */
  droppedCount = 0;
  private whole: GlueText | undefined;
  private hasTrapsFeature: boolean | undefined;
  private context: StageContext;
  private module: Module;
  private prefix: string;
  /** Whether Lisp calls each wrapper by a second name, which no other module's glue has. */
  private hasAliases: boolean;
  private abilities: Abilities;
  private symbols = new Set<string>();
  /** The typemaps that have been warned of. */
  private dropped = new Set<number>();
  /** The symbols of the C functions that Lisp calls without the glue. */
  private direct: string[] = [];

  constructor(
    context: StageContext & { verdicts?: Verdicts },
    abilities: Pick<Abilities, "whyNotByValue" | "typeMethods" | "findsVersions">,
    isOnByDefault = false,
  ) {
    const given = context.options as OptionValues<typeof GLUE_OPTIONS> & { asdf?: boolean };
    const { cwrap = isOnByDefault || context.types.isCxx, prefix = "_wrap_", "mask-traps": masksTraps } = given;
    if (!/^[A-Za-z_]\w*$/.test(prefix)) throw new UsageError(`-prefix '${prefix}' cannot start a C name`);
    this.context = context;
    this.module = context.types.module;
    this.prefix = prefix;
    this.isOn = cwrap;
    this.hasAliases = given.asdf === true;
    this.verdicts = context.verdicts ?? new Verdicts();
    this.runtimePrefix = `${prefix}${identifier(this.module.name)}_`;
    this.errorPrefix = `${this.runtimePrefix}_error`;
    this.abilities = { ...abilities, hasGlue: cwrap, masksTraps, symbolFor: (callable) => this.newSymbol(callable) };
  }

  /** Whether Lisp may mask the traps for some call, so that callbacks have to unmask them. */
  get mayMaskInLisp(): boolean {
    this.hasTrapsFeature ??= this.module.directives.some(
      ({ feature: rule }) => rule?.feature.name === TRAPS_FEATURE && !["", "0"].includes(rule.feature.value),
    );
    return this.abilities.masksTraps === true || this.hasTrapsFeature;
  }

  private newSymbol({ wrapperName, decl }: Callable): string {
    // A trial's wrapper must not take the symbol of one that comes later. A type's helpers are named by their purpose.
    const wanted = this.prefix + identifier(wrapperName) + (decl.trial && !decl.record ? "__trial" : "");
    let symbol = wanted;
    for (let n = 2; this.symbols.has(symbol); n++) symbol = `${wanted}_${n}`;
    this.symbols.add(symbol);
    return symbol;
  }

  /** With no glue, SWIG called the function as it is and dropped the typemaps of C code. That call is exact too. */
  private withoutCode(callable: Callable): Callable {
    const keeps = ({ method, directive }: AppliedTypemap) => {
      const source = CODE_METHODS.includes(method) ? this.module.directives[directive - 1] : undefined;
      if (source && !this.dropped.has(directive)) {
        const details = { place: placeOf(this.module, source), help: "-cwrap writes the glue that it belongs in" };
        this.context.reporter.warn(
          "typemap-needs-glue",
          `this %typemap(${method}) is C code, and is passed over`,
          details,
        );
        this.dropped.add(directive);
      }
      return !CODE_METHODS.includes(method);
    };
    const parameters = callable.parameters.map((each) => {
      if (each.typemaps.length === 0) return each;
      // One Lisp type for several parameters is right only with the code that fills them all.
      const isJoined = (typemapOf(each, "in")?.arity ?? 0) > 1;
      const typemaps = each.typemaps.filter(keeps).filter(({ arity }) => !isJoined || arity === 1);
      return new Parameter({ ...each, typemaps });
    });
    return { ...callable, parameters, resultTypemaps: callable.resultTypemaps.filter(keeps) };
  }

  /** Whether a value of the type can be both an argument and a result. */
  canPass(type: Type): boolean {
    const decl = new Declaration();
    const callable = {
      decl,
      name: "",
      wrapperName: "",
      parameters: [new Parameter({ type })],
      resultTypemaps: [],
      variadic: false,
      needsGlue: IS_CXX,
    };
    const { types } = this.context;
    return !isReason(
      planCall(
        types,
        { ...callable, result: types.decay(type), invoke: () => "" },
        { ...this.abilities, symbolFor: () => "" },
      ),
    );
  }

  /** Plans a call, and takes on its wrapper if it needs one. `whyNot` lets the backend turn the plan down. */
  plan(callable: Callable, whyNot?: (call: Call) => Reason | undefined): Call | Reason {
    const call = planCall(this.context.types, this.isOn ? callable : this.withoutCode(callable), this.abilities);
    if (isReason(call)) return call;
    const objection = whyNot?.(call);
    if (objection) return objection;
    const { decl } = callable;
    const isFromHeader = !this.module.files[decl.location?.file ?? 0]?.isInterface;
    if (call.viaGlue) return this.takeOn(call);
    // To name a versioned symbol is to need its library when the glue is linked.
    if (isFromHeader && !decl.linkVersion && !this.context.types.isCxx && decl.function?.linkage === Linkage.EXTERNAL)
      this.direct.push(call.symbol);
    return call;
  }

  /** Adds the first way of writing the wrapper that the check has not rejected. If there is none, the reason is the first's. */
  private takeOn(planned: Call): Call | Reason {
    const { types } = this.context;
    const { rejected } = this.verdicts;
    const isTrial = Boolean(planned.callable.decl.trial);
    const alias = this.hasAliases
      ? `${this.runtimePrefix}_call_${planned.symbol.slice(this.prefix.length)}`
      : undefined;
    let why = rejected.get(planned.callable.support ?? "");
    for (const call of why ? [] : variantsOf(types, planned)) {
      // Each try costs a round of the check, and this one helps only with a name that two namespaces have.
      if (call.variant === "global" && !NAME_TROUBLE.test(why?.text ?? "")) continue;
      const text = wrapperFor(types, call, alias);
      why ??= rejected.get(text);
      // Each further way costs a round of the check, which a trial is not worth unless it has only to move an argument.
      if (rejected.has(text) && isTrial && !(call === planned && /deleted/.test(why?.text ?? ""))) break;
      if (rejected.has(text)) continue;
      this.calls.push(call);
      if (holdsInGlue(call)) this.needs.add("heldArguments");
      this.wrappers.set(call.symbol, text);
      return alias ? { ...call, symbol: alias } : call;
    }
    if (!isTrial && !planned.callable.isUnasked) this.droppedCount++;
    return why as Reason;
  }

  /** Call it only when every wrapper has been planned. */
  text(): GlueText {
    const { calls, needs, runtimePrefix, errorPrefix, wrappers, verdicts } = this;
    this.whole ??= glueText(this.context, {
      calls,
      pieces: [
        ...new Set(calls.flatMap(({ callable, symbol }) => [callable.support ?? "", wrappers.get(symbol) ?? ""])),
      ].filter(Boolean),
      needs,
      runtimePrefix,
      errorPrefix,
      hasAliases: this.hasAliases && calls.length > 0,
      directSymbols: this.direct,
      weakSymbols: verdicts.weakSymbols,
      mutedWarnings: [...verdicts.mutedWarnings].sort(),
    });
    return this.whole;
  }

  files(): GeneratedFile[] {
    if (!this.isOn) return [];
    const { head, pieces, tail } = this.text();
    const { cppext = "cxx" } = this.context.options as OptionValues<typeof GLUE_OPTIONS>;
    const stem = basename(this.module.files[0]?.path ?? this.module.name).replace(/(?<=.)\.[^.]*$/, "");
    const name = `${stem}_wrap.${this.context.types.isCxx ? cppext : "c"}`;
    return [{ name, role: "glue", contents: joined([...head, ...pieces, ...tail]) }];
  }
}
