// The C file that a backend writes beside its Lisp: the user's blocks, and a wrapper for each call that needs one.
import { basename } from "node:path";
import {
  attributeOf,
  type Fragment,
  type GeneratedFile,
  Linkage,
  type Module,
  type OptionTable,
  type OptionValues,
  placeOf,
  type Reason,
  type StageContext,
  UsageError,
} from "../../../ir/index.ts";
import { isReason } from "../outcome.ts";
import { inserted, trimBlock } from "../sections.ts";
import type { Callable } from "./callables.ts";
import ERRORS from "./errors.h";
import { type Abilities, type Call, FAILS, planCall } from "./plan.ts";
import PRELUDE from "./prelude.h";
import { indented, wrapperFor } from "./wrapper.ts";

export const GLUE_OPTIONS = {
  cwrap: { kind: "flag", negatable: true, summary: "Write C glue, for what the library's symbols cannot reach" },
  prefix: { kind: "string", value: "TEXT", summary: "Start the glue's symbols with TEXT, not with _wrap_" },
} as const satisfies OptionTable;

const identifier = (text: string) => text.replace(/[^A-Za-z0-9_]/g, "_");

export class Glue {
  readonly isOn: boolean;
  /** The start of the names of the functions through which Lisp collects an error. */
  readonly errorPrefix: string;
  #context: StageContext;
  #module: Module;
  #prefix: string;
  #abilities: Abilities;
  #calls: Call[] = [];
  #symbols = new Set<string>();
  #anchor: string | undefined;

  constructor(
    context: StageContext,
    abilities: Pick<Abilities, "whyNotByValue" | "typeMethods">,
    isOnByDefault = false,
  ) {
    const { cwrap = isOnByDefault, prefix = "_wrap_" } = context.options as OptionValues<typeof GLUE_OPTIONS>;
    if (!/^[A-Za-z_]\w*$/.test(prefix)) throw new UsageError(`-prefix '${prefix}' cannot start a C name`);
    this.#context = context;
    this.#module = context.types.module;
    this.#prefix = prefix;
    this.isOn = cwrap;
    this.errorPrefix = `${prefix}${identifier(this.#module.name)}__error`;
    this.#abilities = { ...abilities, hasGlue: cwrap, symbolFor: (callable) => this.#newSymbol(callable) };
  }

  #newSymbol({ wrapperName }: Callable): string {
    const wanted = this.#prefix + identifier(wrapperName);
    let symbol = wanted;
    for (let n = 2; this.#symbols.has(symbol); n++) symbol = `${wanted}_${n}`;
    this.#symbols.add(symbol);
    return symbol;
  }

  /** Plans a call, and takes on its wrapper if it needs one. */
  plan(callable: Callable): Call | Reason {
    const call = planCall(this.#context.types, callable, this.#abilities);
    if (isReason(call)) return call;
    const { decl } = callable;
    const isFromHeader = !this.#module.files[decl.location?.file ?? 0]?.isInterface;
    if (call.viaGlue) this.#calls.push(call);
    else if (isFromHeader && decl.function?.linkage === Linkage.EXTERNAL) this.#anchor ??= decl.sourceName;
    return call;
  }

  /** The headers that the glue has to include itself, because no %{ %} block does. */
  #includes(): string[] {
    const names = this.#module.files
      .map(({ includeName }) => includeName)
      .filter((name) => name && !/["\p{Cc}]/u.test(name));
    return names.length ? [names.map((name) => `#include "${name}"`).join("\n")] : [];
  }

  /** The fragments that are asked for, each after those that it needs. */
  #fragments(): Fragment[] {
    const { directives } = this.#module;
    const defined = new Map(
      directives.toReversed().flatMap(({ fragment }) => (fragment?.section ? [[fragment.name, fragment]] : [])),
    );
    const [seen, ordered]: [Set<string>, Fragment[]] = [new Set(), []];
    const need = (name: string, directive: number) => {
      if (!name || seen.has(name)) return;
      seen.add(name);
      const fragment = defined.get(name);
      for (const other of fragment?.requires ?? []) need(other, directive);
      const asker = directives[directive - 1];
      const header = /^<[\w./]+>$/.test(name)
        ? ({ name, section: "header", code: `#include ${name}`, requires: [] } as Fragment)
        : undefined;
      const found = fragment ?? header;
      if (found) ordered.push(found);
      else
        this.#context.reporter.warn("unknown-fragment", `there is no fragment '${name}'`, {
          place: asker && placeOf(this.#module, asker),
        });
    };
    for (const { id, fragment } of directives) if (fragment && !fragment.section) need(fragment.name, id);
    for (const { callable } of this.#calls) {
      for (const typemap of [...callable.resultTypemaps, ...callable.parameters.flatMap(({ typemaps }) => typemaps)]) {
        for (const name of attributeOf(typemap, "fragment")?.split(/\s*,\s*/) ?? []) need(name, typemap.directive);
      }
    }
    return ordered;
  }

  files(): GeneratedFile[] {
    if (!this.isOn) return [];
    const { types } = this.#context;
    const fragments = this.#fragments();
    const section = (name: string) => [
      ...inserted(this.#module, name).map(({ code }) => code),
      ...fragments.filter((fragment) => fragment.section === name).map(({ code }) => trimBlock(code)),
    ];
    const [runtime, header, init] = [section("runtime"), section("header"), section("init")];
    const wrappers = this.#calls.flatMap((call) => [call.callable.support ?? "", wrapperFor(types, call)]);
    const includes = this.#includes();
    const body = [...runtime, ...includes, ...header, ...section("wrapper"), ...wrappers];
    const parts = [
      "/* Generated by quaffi. Changes here are lost when it runs again. */",
      ...section("begin"),
      PRELUDE.trimEnd(),
      body.some((code) => FAILS.test(code)) ? ERRORS.replaceAll("QUAFFI_ERRORS", this.errorPrefix).trimEnd() : "",
      ...body,
      this.#anchor
        ? `/* Lisp calls most functions directly. This keeps a linker from dropping their library as unused. */\nvoid (*const ${this.#prefix}${identifier(this.#module.name)}__anchor)(void) = (void (*)(void))${this.#anchor};`
        : "",
      init.length
        ? `__attribute__((constructor)) static void quaffi_init(void) {\n${init.map(indented).join("\n")}\n}`
        : "",
    ];
    const stem = basename(this.#module.files[0]?.path ?? this.#module.name).replace(/(?<=.)\.[^.]*$/, "");
    return [{ name: `${stem}_wrap.c`, role: "glue", contents: `${parts.filter(Boolean).join("\n\n")}\n` }];
  }
}
