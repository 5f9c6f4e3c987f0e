// The C file that a backend writes beside its Lisp: the user's blocks, and a wrapper for each call that needs one.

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
  UsageError,
} from "../../../ir/index.ts";
import { isReason } from "../outcome.ts";
import { inserted, trimBlock } from "../sections.ts";
import { type Callable, IS_CXX } from "./callables.ts";
import { identifier } from "./class-names.ts";
import CONTAINERS from "./containers.h";
import CXX from "./cxx.h";
import ERRORS from "./errors.h";
import { fragmentsFor } from "./fragments.ts";
import LISP_CALLS from "./lisp-calls.h";
import { type Abilities, type Call, FAILS, planCall } from "./plan.ts";
import PRELUDE from "./prelude.h";
import { CODE_METHODS } from "./typemap-methods.ts";
import { indented, wrapperFor } from "./wrapper.ts";

export const GLUE_OPTIONS = {
  cwrap: { kind: "flag", negatable: true, summary: "Write C glue, for what the library's symbols cannot reach" },
  prefix: { kind: "string", value: "TEXT", summary: "Start the glue's symbols with TEXT, not with _wrap_" },
  cppext: { kind: "string", value: "EXT", summary: "End the name of C++ glue with .EXT, not with .cxx" },
} as const satisfies OptionTable;

const CXX_PARTS = { containers: CONTAINERS, lispCalls: LISP_CALLS };

/** Names a sample of the symbols. A name with no use needs no relocation, so the library may lack any of them. */
function anchor(symbols: string[]): string {
  const sample = symbols.filter((name, i) => /^\w+$/.test(name) && (i % 32 === 0 || i === symbols.length - 1));
  if (sample.length === 0) return "";
  return [
    "/* Lisp calls most functions directly. This keeps a linker from dropping their library as unused. */",
    "#ifdef __ELF__",
    ...sample.map((name) => `__asm__(".globl ${name}");`),
    "#endif",
  ].join("\n");
}

export class Glue {
  readonly isOn: boolean;
  /** The start of the names of the functions through which Lisp collects an error. */
  readonly errorPrefix: string;
  /** The parts of the C++ runtime that the wrappers use. */
  readonly needs = new Set<keyof typeof CXX_PARTS>();
  private context: StageContext;
  private module: Module;
  private prefix: string;
  private abilities: Abilities;
  private calls: Call[] = [];
  private symbols = new Set<string>();
  /** The typemaps that have been warned of. */
  private dropped = new Set<number>();
  /** The symbols of the C functions that Lisp calls without the glue. */
  private direct: string[] = [];

  constructor(
    context: StageContext,
    abilities: Pick<Abilities, "whyNotByValue" | "typeMethods">,
    isOnByDefault = false,
  ) {
    const { cwrap = isOnByDefault || context.types.isCxx, prefix = "_wrap_" } = context.options as OptionValues<
      typeof GLUE_OPTIONS
    >;
    if (!/^[A-Za-z_]\w*$/.test(prefix)) throw new UsageError(`-prefix '${prefix}' cannot start a C name`);
    this.context = context;
    this.module = context.types.module;
    this.prefix = prefix;
    this.isOn = cwrap;
    this.errorPrefix = `${prefix}${identifier(this.module.name)}__error`;
    this.abilities = { ...abilities, hasGlue: cwrap, symbolFor: (callable) => this.newSymbol(callable) };
  }

  private newSymbol({ wrapperName }: Callable): string {
    const wanted = this.prefix + identifier(wrapperName);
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
    const parameters = callable.parameters.map((each) =>
      each.typemaps.length ? new Parameter({ ...each, typemaps: each.typemaps.filter(keeps) }) : each,
    );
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
    if (call.viaGlue) this.calls.push(call);
    else if (isFromHeader && !this.context.types.isCxx && decl.function?.linkage === Linkage.EXTERNAL)
      this.direct.push(call.symbol);
    return call;
  }

  /** The headers that the glue has to include itself, because no %{ %} block does. */
  private includes(): string[] {
    const names = this.module.files
      .map(({ includeName }) => includeName)
      .filter((name) => name && !/["\p{Cc}]/u.test(name));
    return names.length ? [names.map((name) => `#include "${name}"`).join("\n")] : [];
  }

  files(): GeneratedFile[] {
    if (!this.isOn) return [];
    const { types } = this.context;
    const fragments = fragmentsFor(this.context, this.calls);
    const section = (name: string) =>
      [...inserted(this.module, name), ...fragments.filter((fragment) => fragment.section === name)]
        .sort((a, b) => a.id - b.id)
        .map(({ code }) => trimBlock(code));
    const [runtime, header, init] = [section("runtime"), section("header"), section("init")];
    const wrappers = new Set(this.calls.flatMap((call) => [call.callable.support ?? "", wrapperFor(types, call)]));
    const includes = this.includes();
    const body = [...runtime, ...includes, ...header, ...section("wrapper"), ...wrappers];
    const parts = [
      "/* Generated by quaffi. Changes here are lost when it runs again. */",
      ...section("begin"),
      PRELUDE.trimEnd(),
      types.isCxx || body.some((code) => FAILS.test(code))
        ? ERRORS.replaceAll("QUAFFI_ERRORS", this.errorPrefix).trimEnd()
        : "",
      ...(types.isCxx
        ? [CXX, ...[...this.needs].sort().map((part) => CXX_PARTS[part])].map((text) => text.trimEnd())
        : []),
      ...body,
      anchor(this.direct),
      init.length
        ? `__attribute__((constructor)) static void quaffi_init(void) {\n${init.map(indented).join("\n")}\n}`
        : "",
    ];
    // In the code of a directive, %#if is an #if for the compiler.
    const text = parts
      .filter(Boolean)
      .join("\n\n")
      .replace(/^([ \t]*)%#/gm, "$1#");
    const stem = basename(this.module.files[0]?.path ?? this.module.name).replace(/(?<=.)\.[^.]*$/, "");
    return [
      {
        name: `${stem}_wrap.${types.isCxx ? ((this.context.options as OptionValues<typeof GLUE_OPTIONS>).cppext ?? "cxx") : "c"}`,
        role: "glue",
        contents: `${text}\n`,
      },
    ];
  }
}
