// The machines that quaffi can lay records out for.
import { Primitive, RecordRules, Target } from "../../../ir/index.ts";

export interface Platform {
  target: Target;
  /** For clang's --target. */
  triple: string;
  /** The macros that a compiler for it predefines. The first names the processor and the second the system. */
  macros: string[];
}

const LP64 = { pointerBytes: 8, longBytes: 8, eightByteAlignBytes: 8, charIsSigned: true, wchar: Primitive.INT };
const LINUX = ["__linux__", "__linux", "__gnu_linux__", "__unix__", "__unix", "__ELF__"];

const longDouble = (longDoubleBytes: number, longDoubleAlignBytes: number, longDoublePrecisionBits: number) => ({
  longDoubleBytes,
  longDoubleAlignBytes,
  longDoublePrecisionBits,
});

export const PLATFORMS: readonly Platform[] = [
  {
    target: new Target({ name: "x86_64-linux", ...LP64, ...longDouble(16, 16, 64), vaListBytes: 24 }),
    triple: "x86_64-linux-gnu",
    macros: ["__x86_64__", ...LINUX, "__x86_64", "__amd64__"],
  },
  {
    target: new Target({
      name: "aarch64-linux",
      ...LP64,
      ...longDouble(16, 16, 113),
      charIsSigned: false,
      wchar: Primitive.UNSIGNED_INT,
      vaListBytes: 32,
      recordRules: RecordRules.ARM,
    }),
    triple: "aarch64-linux-gnu",
    macros: ["__aarch64__", ...LINUX],
  },
  {
    target: new Target({
      name: "i386-linux",
      ...LP64,
      ...longDouble(12, 4, 64),
      pointerBytes: 4,
      longBytes: 4,
      eightByteAlignBytes: 4,
      vaListBytes: 4,
    }),
    triple: "i386-linux-gnu",
    macros: ["__i386__", ...LINUX, "__i386"],
  },
  {
    target: new Target({ name: "arm64-macos", isClang: true, ...LP64, ...longDouble(8, 8, 53), vaListBytes: 8 }),
    triple: "arm64-apple-macos11",
    macros: ["__aarch64__", "__APPLE__", "__MACH__", "__arm64__"],
  },
  {
    target: new Target({
      name: "x86_64-windows",
      ...LP64,
      ...longDouble(8, 8, 53),
      longBytes: 4,
      wchar: Primitive.UNSIGNED_SHORT,
      vaListBytes: 8,
      recordRules: RecordRules.MICROSOFT,
    }),
    triple: "x86_64-pc-windows-msvc",
    macros: ["__x86_64__", "_WIN32", "_WIN64", "_M_X64", "_M_AMD64"],
  },
];

/** The platform for a name such as "aarch64-linux", or for a triple such as "x86_64-unknown-linux-gnu". */
export function platformNamed(name: string): Platform | undefined {
  const processors = {
    x86_64: /^(x86[_-]64|amd64|x64)/,
    aarch64: /^(aarch64|arm64)/,
    i386: /^(i[3-6]86|ia32|x86-[^6])/,
  };
  const systems = { linux: /linux/, macos: /macos|darwin|apple/, windows: /windows|win32|win64|msvc/ };
  const among = (patterns: Record<string, RegExp>, text: string) =>
    Object.keys(patterns).find((key) => patterns[key]?.test(text.toLowerCase()));
  return PLATFORMS.find(({ target }) =>
    [processors, systems].every((patterns) => among(patterns, name) === among(patterns, target.name)),
  );
}
