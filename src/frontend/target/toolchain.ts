// What the C compiler knows: its target, its predefined macros and its system folders. It is asked once.
import { join, normalize } from "node:path";
import { splitWords } from "../../../ir/base/text.ts";
import { cached, InputError, Primitive, Target, targetLabel } from "../../../ir/index.ts";
import { runTool } from "../../../ir/sdk/tools.ts";
import { LIBRARY } from "../preprocessor/includes.ts";
import { builtinMacros } from "./builtin-macros.ts";
import { chosenPlatform, KNOWN_TARGETS, PLATFORMS, type Platform, platformNamed, serves } from "./targets.ts";

export interface Toolchain {
  target: Target;
  /** As #define lines. */
  predefined: string;
  systemFolders: string[];
  /** The command that compiles for the target. If no compiler could be asked, it is a guess that only -verify runs. */
  compiler: string[];
  /** Set if a compiler is installed but gave no usable answer, so that the tables stand in for it. */
  complaint?: string | undefined;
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

const NOT_INSTALLED = "it is not installed";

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
  if (!ok) return missing ? NOT_INSTALLED : (/^.*error.*$/m.exec(stderr)?.[0].slice(0, 200) ?? "it failed");
  if (!/^#define /m.test(stdout)) return "it does not list its macros as GCC and Clang do";
  const macro = (name: string) => new RegExp(`^#define ${name} (.*)$`, "m").exec(stdout)?.[1];
  const platform = PLATFORMS.find(({ macros }) => macros.slice(0, 2).every((name) => macro(name) !== undefined));
  const listed = /#include <\.\.\.> search starts here:\n([\s\S]*?)End of search list/.exec(stderr)?.[1] ?? "";
  const systemFolders = (listed.match(/\S.*/g) ?? [])
    .filter((line) => !line.endsWith("(framework directory)"))
    .map(normalize);
  const target = new Target({ ...platform?.target, charIsSigned: macro("__CHAR_UNSIGNED__") === undefined });
  target.isClang = macro("__clang__") !== undefined;
  // Flags such as -fshort-wchar and -mlong-double-64 change these.
  const longDoubleBytes = Number(macro("__SIZEOF_LONG_DOUBLE__") ?? target.longDoubleBytes);
  const longDoubleAlignBytes = longDoubleBytes === 8 ? target.eightByteAlignBytes : longDoubleBytes;
  if (longDoubleBytes !== target.longDoubleBytes) Object.assign(target, { longDoubleBytes, longDoubleAlignBytes });
  target.longDoublePrecisionBits = Number(macro("__LDBL_MANT_DIG__") ?? target.longDoublePrecisionBits);
  if (macro("__SIZEOF_WCHAR_T__") === "2") target.wchar = Primitive.UNSIGNED_SHORT;
  // No macro tells of these two.
  const isOn = (pattern: RegExp) => compiler.findLast((flag) => pattern.test(flag))?.includes("no-") === false;
  const bitfields = /^-m(no-)?ms-bitfields$/;
  target.hasShortEnums = isOn(/^-f(no-)?short-enums$/);
  if (compiler.some((flag) => bitfields.test(flag))) target.hasMsBitfields = isOn(bitfields);
  // x32 and big-endian AArch64 define the macros of their namesakes.
  const agrees =
    Number(macro("__SIZEOF_POINTER__") ?? target.pointerBytes) === target.pointerBytes &&
    macro("__BYTE_ORDER__") !== "__ORDER_BIG_ENDIAN__";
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

/** The answer of a compiler that serves the target: the user's own with --target, or else an installed cross compiler. */
function askForTarget(name: string, request: ToolchainRequest, compiler: string[]): Toolchain | undefined {
  const { triple } = chosenPlatform(name);
  const { cc, isCxx, flags, packageFlags = [] } = request;
  const cross = `${triple.replace("i386", "i686")}-gcc`;
  const answer =
    cc === undefined
      ? ask(withFlags([cross], packageFlags, flags, isCxx), isCxx)
      : ask([...compiler, `--target=${triple}`], isCxx);
  if (typeof answer !== "string" && serves(answer.platform, name)) return answer;
  if (cc === undefined) return undefined;
  throw new InputError("no-compiler", `'${cc}' does not compile for ${targetLabel(chosenPlatform(name).target)}`, {
    help: "name a cross compiler, or leave -cc out",
  });
}

function withFlags(program: string[], packageFlags: string[], flags: string[], isCxx: boolean): string[] {
  const whole = [...program, ...packageFlags, ...flags];
  return typeof ask(whole, isCxx) === "string" ? [...program, ...flags] : whole;
}

export function findToolchain(request: ToolchainRequest): Toolchain {
  const { cc, target: name, isCxx, flags, packageFlags = [] } = request;
  const wanted = name === undefined ? undefined : chosenPlatform(name);
  const named = cc ?? ((isCxx && process.env.CXX) || process.env.CC || "cc");
  const compiler = withFlags(splitWords(named), packageFlags, flags, isCxx);
  const answer = ask(compiler, isCxx);
  if (typeof answer === "string" && cc !== undefined)
    throw new InputError("no-compiler", `cannot use the compiler '${cc}': ${answer}`);
  const own = typeof answer === "string" ? undefined : answer;
  const host = own ? own.platform : platformNamed(`${process.arch}-${process.platform}`);
  const platform = wanted ?? host;
  if (!platform) {
    const which = own ? `the machine that '${named}' compiles for` : "this machine";
    throw new InputError("unknown-target", `quaffi has no rules for the types and layouts of ${which}`, {
      help: `choose one with -target: ${KNOWN_TARGETS}`,
    });
  }
  const complaint = own || answer === NOT_INSTALLED ? undefined : `cannot use the compiler '${named}': ${answer}`;
  if (name === undefined) return own ?? { ...fromTables(platform, isCxx, true), complaint };
  // A compiler for the host's own triple would be the one that has just failed, or that $CC was set to avoid.
  const asked = own && serves(host, name) ? own : platform === host ? undefined : askForTarget(name, request, compiler);
  const toolchain = asked ?? fromTables(platform, isCxx, platform === host);
  return { ...toolchain, complaint, target: new Target({ ...toolchain.target, givenName: name }) };
}
