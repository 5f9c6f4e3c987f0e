// Runs pkg-config. package-flags.ts and package-libraries.ts make sense of what it says.
import { splitWords } from "../../../ir/base/text.ts";
import { InputError } from "../../../ir/index.ts";
import { runTool } from "../../../ir/sdk/tools.ts";

export function askPkgConfig(name: string, option: string): string[] {
  const { ok, missing, stdout } = runTool([process.env.PKG_CONFIG || "pkg-config", option, "--", name]);
  if (missing) throw new InputError("pkg-config", "-pkg-config needs the pkg-config program, which is not installed");
  if (!ok) {
    const help = "install the library's development package, or set PKG_CONFIG_PATH";
    throw new InputError("pkg-config", `pkg-config does not know '${name}'`, { help });
  }
  return splitWords(stdout);
}

/** Joins each option that `takesValue` to the word after it, so that "-I dir" is the one word "-Idir". */
export function withValuesAttached(words: readonly string[], takesValue: RegExp): string[] {
  const flags: string[] = [];
  for (let i = 0; i < words.length; i++) {
    const word = words[i] as string;
    flags.push(takesValue.test(word) ? word + (words[++i] ?? "") : word);
  }
  return flags;
}
