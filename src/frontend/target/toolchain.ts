// What the C compiler knows: its target, its predefined macros and its system folders. It is asked once.
import { join, normalize } from "node:path";
import { splitWords } from "../../../ir/base/text.ts";
import { cached, InputError, Primitive, Target, UsageError } from "../../../ir/index.ts";
import { runTool } from "../../../ir/sdk/tools.ts";
import { LIBRARY } from "../preprocessor/includes.ts";
import { builtinMacros } from "./builtin-macros.ts";
import { PLATFORMS, type Platform, platformNamed } from "./targets.ts";

export interface Toolchain {
  target: Target;
  /** As #define lines. */
  predefined: string;
  systemFolders: string[];
  /** The command that compiles for the target. If no compiler could be asked, it is a guess that only -verify runs. */
  compiler: string[];
}

export interface ToolchainRequest {
  cc?: string | undefined;
  target?: string | undefined;
  isCxx: boolean;
  /** Flags that change what the compiler predefines, such as -std=c99. */
  flags: string[];
  /** Such flags from pkg-config. They are left out if the compiler rejects them: they may be meant for another. */
  packageFlags?: string[];
}

const answers = new Map<string, ReturnType<typeof query>>();

/** A program that binds many headers asks each compiler once. */
function ask(compiler: string[], isCxx: boolean): ReturnType<typeof query> {
  return cached(answers, JSON.stringify([compiler, isCxx, process.env.PATH]), () => query(compiler, isCxx));
}

function query(compiler: string[], isCxx: boolean): (Toolchain & { platform: Platform | undefined }) | string {
  const run = (...more: string[]) => runTool([...compiler, ...more, "-x", isCxx ? "c++" : "c", "-E", "-dM", "-v", "-"]);
  // The glue is a shared library, so it sees the macros of -fPIC. Compilers for Windows may refuse that flag.
  const asShared = run("-fPIC");
  const { ok, missing, stdout, stderr } = asShared.ok || asShared.missing ? asShared : run();
  if (!ok) return missing ? "it is not installed" : (/^.*error.*$/m.exec(stderr)?.[0] ?? "it failed");
  const macro = (name: string) => new RegExp(`^#define ${name} (.*)$`, "m").exec(stdout)?.[1];
  const platform = PLATFORMS.find(({ macros }) => macros.slice(0, 2).every((name) => macro(name) !== undefined));
  const listed = /#include <\.\.\.> search starts here:\n([\s\S]*?)End of search list/.exec(stderr)?.[1] ?? "";
  const systemFolders = (listed.match(/\S.*/g) ?? [])
    .filter((line) => !line.endsWith("(framework directory)"))
    .map(normalize);
  const target = new Target({ ...platform?.target, charIsSigned: macro("__CHAR_UNSIGNED__") === undefined });
  target.isClang = macro("__clang__") !== undefined;
  // Flags such as -fshort-wchar and -mlong-double-64 change these, and MinGW's long double is not MSVC's.
  const longDoubleBytes = Number(macro("__SIZEOF_LONG_DOUBLE__") ?? target.longDoubleBytes);
  if (longDoubleBytes !== target.longDoubleBytes)
    Object.assign(target, { longDoubleBytes, longDoubleAlignBytes: longDoubleBytes });
  target.longDoublePrecisionBits = Number(macro("__LDBL_MANT_DIG__") ?? target.longDoublePrecisionBits);
  if (macro("__SIZEOF_WCHAR_T__") === "2") target.wchar = Primitive.UNSIGNED_SHORT;
  // No macro tells of this, except on ARM.
  target.hasShortEnums = compiler.findLast((flag) => /^-f(no-)?short-enums$/.test(flag)) === "-fshort-enums";
  const agrees = Number(macro("__SIZEOF_POINTER__") ?? target.pointerBytes) === target.pointerBytes;
  return { platform: agrees ? platform : undefined, target, predefined: stdout, systemFolders, compiler };
}

/** The toolchain from built-in tables, for when there is no compiler for the platform. */
function fromTables(platform: Platform, isCxx: boolean, isHost: boolean): Toolchain {
  const system = isHost ? ["/usr/local/include", `/usr/include/${platform.triple}`, "/usr/include"] : [];
  return {
    target: platform.target,
    predefined: builtinMacros(platform, isCxx),
    systemFolders: [join(LIBRARY, "include"), ...system],
    compiler: ["clang", `--target=${platform.triple}`, ...(isHost ? [] : ["-ffreestanding", "-nostdlibinc"])],
  };
}

export function findToolchain({ cc, target, isCxx, flags, packageFlags = [] }: ToolchainRequest): Toolchain {
  const known = `the targets are ${PLATFORMS.map((platform) => platform.target.name).join(", ")}`;
  const wanted = target === undefined ? undefined : platformNamed(target);
  if (target !== undefined && !wanted) throw new UsageError(`unknown target '${target}'`, known);
  const named = cc ?? ((isCxx && process.env.CXX) || process.env.CC || undefined);
  const withFlags = (more: string[]) => [...splitWords(named ?? "cc"), ...more, ...flags];
  const compiler = withFlags(typeof ask(withFlags(packageFlags), isCxx) === "string" ? [] : packageFlags);
  let answer = ask(compiler, isCxx);
  if (typeof answer === "string" && cc !== undefined)
    throw new InputError("no-compiler", `cannot use the compiler '${cc}': ${answer}`);
  if (typeof answer !== "string" && wanted && answer.platform !== wanted && cc !== undefined) {
    answer = ask([...compiler, `--target=${wanted.triple}`], isCxx);
    if (typeof answer === "string" || answer.platform !== wanted) {
      throw new InputError("no-compiler", `'${cc}' does not compile for ${wanted.target.name}`, {
        help: "name a cross compiler, or leave -cc out",
      });
    }
  }
  if (typeof answer !== "string" && answer.platform && (!wanted || answer.platform === wanted)) return answer;
  const host = typeof answer === "string" ? platformNamed(`${process.arch}-${process.platform}`) : answer.platform;
  const platform = wanted ?? host;
  if (!platform)
    throw new InputError("unknown-target", "quaffi does not know this machine's record layout", {
      help: `choose one with -target: ${known}`,
    });
  return fromTables(platform, isCxx, platform === host);
}
