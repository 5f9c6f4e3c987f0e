// What becomes of the macros, as they stand at the end of the input. Each one of a bound file is a constant, another
// name for a function or a variable, or a declaration of its own, with a translation or with the reason why it has none.

import {
  type Declaration,
  FunctionDecl,
  Linkage,
  MacroDecl,
  markUnsupported,
  Parameter,
  Reason,
  Signature,
  Status,
  VariableDecl,
} from "../../../ir/index.ts";
import { LimitError } from "../limits.ts";
import type { Macro } from "../preprocessor/macro.ts";
import type { Preprocessor } from "../preprocessor/preprocessor.ts";
import { Role } from "../preprocessor/sources.ts";
import { Kind } from "../preprocessor/token.ts";
import { Phase } from "../semantics/order.ts";
import { contextOf } from "../semantics/stream.ts";
import type { DeclarationContext, Unit } from "../semantics/unit.ts";
import { declareConstant, docOfMacro, macroTable } from "./constants.ts";
import { Translator } from "./translation.ts";

/** Makes `decl` reach what `target` does. It gets parameters of its own, because passes attach typemaps to them. */
function copyInto(
  decl: Declaration,
  { function: fn, variable, linkName, linkVersion, reason: why }: Declaration,
): void {
  Object.assign(decl, { linkName, linkVersion });
  if (fn) {
    const parameters = fn.signature.parameters.map((each) => new Parameter(each));
    decl.function = new FunctionDecl({ ...fn, signature: new Signature({ ...fn.signature, parameters }) });
  } else if (variable) decl.variable = new VariableDecl(variable);
  if (why) markUnsupported(decl, why);
}

class Macros {
  private unit: Unit;
  private translator: Translator;
  private isMacro: (name: string) => boolean;

  constructor(unit: Unit, preprocessor: Preprocessor) {
    this.unit = unit;
    this.isMacro = (name) => name === "_Pragma" || preprocessor.macros.has(name);
    this.translator = new Translator(unit, preprocessor);
  }

  contextOf({ at, index }: Macro): DeclarationContext {
    return contextOf(this.unit, at, index, 0, Phase.Macro);
  }

  /** The function or the variable that an object-like macro is another name for. */
  private targetOf(macro: Macro): Declaration | undefined {
    if (macro.parameters || macro.body.length === 0) return undefined;
    // A call of a function, such as `(widget_get_type ())`, is common and need not be expanded to be ruled out.
    const first = macro.body.findIndex(({ text }) => text !== "(");
    if (macro.body[first + 1]?.text === "(" && !this.isMacro(macro.body[first]?.text ?? "")) return undefined;
    try {
      const tokens = this.translator.expand(macro);
      const depth = (tokens.length - 1) / 2;
      const name = tokens[depth];
      const isAlone = tokens.every(({ text }, i) => i === depth || text === (i < depth ? "(" : ")"));
      const decl = name?.kind === Kind.Name && isAlone ? this.unit.global.find(name.text) : undefined;
      return (decl?.function ?? decl?.variable) ? decl : undefined;
    } catch (error) {
      if (error instanceof LimitError && !error.isFinal) return undefined;
      throw error;
    }
  }

  /** A macro has the name of a declared function or variable, so C code that uses the name gets the macro. */
  hide(decl: Declaration, macro: Macro): void {
    const { function: fn } = decl;
    const isPrototype = this.unit.module.files[decl.location?.file ?? 0]?.isInterface;
    if (!macro.parameters) {
      const target = this.targetOf(macro);
      if (target && target !== decl && Boolean(target.function) === Boolean(fn)) copyInto(decl, target);
      else if (target !== decl && !isPrototype) (fn ?? (decl.variable as VariableDecl)).linkage = Linkage.STATIC;
      return;
    }
    if (!fn || fn.signature.variadic || fn.signature.parameters.length !== macro.parameters.names.length) return;
    const translation = this.translator.translate(this.contextOf(macro), macro, fn.signature);
    if (translation instanceof Reason) return;
    const { body } = translation;
    const call = body.operation === "convert" ? body.operands[0] : body;
    const callee = call?.operation === "call" ? call.operands[0]?.addressOf : null;
    // Any other macro with a function's name is, by C's custom, only a quicker way to do the same.
    if ((callee && callee !== decl.id) || (isPrototype && fn.linkage === Linkage.STATIC)) fn.expansion = body;
  }

  /** For a macro that is no constant. */
  declare(context: DeclarationContext, macro: Macro): void {
    const { unit } = this;
    const namesake = unit.global.known(macro.name);
    const isDeclared = namesake && namesake.status !== Status.DEPENDENCY;
    if (isDeclared && (namesake.function ?? namesake.variable)) return;
    const target = unit.isCxx ? undefined : this.targetOf(macro);
    const meaning = target ? undefined : this.translator.translate(context, macro);
    const decl = unit.add(context, macro.name, macro.at);
    decl.doc = docOfMacro(macro) || (target?.doc ?? "");
    if (target) {
      copyInto(decl, target);
      decl.aliasOf = target.id;
    } else if (meaning instanceof Reason) {
      decl.macro = new MacroDecl({ isFunctionLike: macro.parameters !== undefined });
      decl.status = Status.DEPENDENCY;
      decl.reason = meaning;
    } else decl.macro = new MacroDecl({ ...meaning, isFunctionLike: macro.parameters !== undefined });
  }
}

export function declareMacros(unit: Unit, preprocessor: Preprocessor): void {
  const { sources, module } = unit;
  const macros = new Macros(unit, preprocessor);
  const table = macroTable(unit, preprocessor);
  const isCs = ({ at, isSwig, name }: Macro) => at >= 0 && !isSwig && !name.startsWith("%");
  const others = [...preprocessor.macros.values()].filter(
    (macro) =>
      isCs(macro) &&
      sources.sourceAt(macro.at).role === Role.Bound &&
      !declareConstant(macros.contextOf(macro), macro, table) &&
      !sources.sourceAt(macro.at).bundled,
  );
  for (const macro of preprocessor.displaced.values()) {
    const current = preprocessor.macros.get(macro.name);
    const isBound = current && current.at >= 0 && sources.sourceAt(current.at).role === Role.Bound;
    if (isCs(macro) && !isBound) declareConstant(macros.contextOf(macro), macro, table);
  }
  // C++ glue calls everything by name, and so gets the macro by itself.
  const declared = unit.isCxx ? [] : module.declarations.filter((decl) => decl.function ?? decl.variable);
  for (const decl of declared) {
    const macro = preprocessor.macros.get(decl.sourceName);
    // The compiler does not see a macro that is defined in an interface file.
    if (macro && isCs(macro) && !sources.sourceAt(macro.at).isInterface) macros.hide(decl, macro);
  }
  for (const macro of others) macros.declare(macros.contextOf(macro), macro);
}
