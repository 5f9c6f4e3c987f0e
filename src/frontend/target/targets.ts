// The machines that quaffi can lay records out for, and the names that -target knows them by.
import { Primitive, RecordRules, Target, targetLabel, UsageError } from "../../../ir/index.ts";

export interface Platform {
  target: Target;
  /** For clang's --target. Debian's cross compilers are called TRIPLE-gcc. */
  triple: string;
  /** The macros that a compiler for it predefines. The first names the processor and the second the system. */
  macros: string[];
}

const longDouble = (longDoubleBytes: number, longDoubleAlignBytes: number, longDoublePrecisionBits: number) => ({
  longDoubleBytes,
  longDoubleAlignBytes,
  longDoublePrecisionBits,
});

const LP64 = { pointerBytes: 8, longBytes: 8, eightByteAlignBytes: 8, charIsSigned: true, wchar: Primitive.INT };
const X86_64 = { ...LP64, ...longDouble(16, 16, 64), vaListBytes: 24 };
const AARCH64 = {
  ...LP64,
  ...longDouble(16, 16, 113),
  charIsSigned: false,
  wchar: Primitive.UNSIGNED_INT,
  vaListBytes: 32,
  recordRules: RecordRules.ARM,
};
const WINDOWS = { ...X86_64, name: "x86_64-windows", longBytes: 4, wchar: Primitive.UNSIGNED_SHORT, vaListBytes: 8 };

const UNIX = ["__unix__", "__unix", "__ELF__"];
const LINUX = ["__linux__", "__linux", "__gnu_linux__", ...UNIX];
const AMD64 = ["__x86_64", "__amd64__"];

export const PLATFORMS: readonly Platform[] = [
  {
    target: new Target({ name: "x86_64-linux", ...X86_64 }),
    triple: "x86_64-linux-gnu",
    macros: ["__x86_64__", ...LINUX, ...AMD64],
  },
  {
    target: new Target({ name: "aarch64-linux", ...AARCH64 }),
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
    target: new Target({ name: "x86_64-macos", isClang: true, ...X86_64 }),
    triple: "x86_64-apple-macos11",
    macros: ["__x86_64__", "__APPLE__", "__MACH__", ...AMD64],
  },
  {
    target: new Target({ name: "x86_64-freebsd", isClang: true, ...X86_64 }),
    triple: "x86_64-unknown-freebsd14",
    macros: ["__x86_64__", "__FreeBSD__", ...UNIX, ...AMD64],
  },
  {
    target: new Target({ name: "aarch64-freebsd", isClang: true, ...AARCH64 }),
    triple: "aarch64-unknown-freebsd14",
    macros: ["__aarch64__", "__FreeBSD__", ...UNIX],
  },
  // MinGW comes before MSVC, because its compiler defines _WIN32 too.
  {
    target: new Target({ ...WINDOWS, hasMsBitfields: true }),
    triple: "x86_64-w64-mingw32",
    macros: ["__x86_64__", "__MINGW32__", "__MINGW64__", "_WIN32", "_WIN64", "__WIN32__", "__MSVCRT__", ...AMD64],
  },
  {
    target: new Target({ ...WINDOWS, ...longDouble(8, 8, 53), recordRules: RecordRules.MICROSOFT }),
    triple: "x86_64-pc-windows-msvc",
    macros: ["__x86_64__", "_WIN32", "_WIN64", "_M_X64", "_M_AMD64"],
  },
];

export const KNOWN_TARGETS = `the targets are ${PLATFORMS.map(({ target }) => targetLabel(target)).join(", ")}`;

const PROCESSORS = { x86_64: "x86[_-]64h?|amd64|x64", aarch64: "aarch64|arm64", i386: "i[3-6]86|ia32|x86" };

/** Each with the endings that keep its rules. Any other changes them, as "gnux32", "gnu_ilp32" and "android" do. */
const SYSTEMS = {
  linux: "linux(-(gnu|musl|uclibc))?",
  macos: "(macosx?|darwin)[\\d.]*|apple",
  freebsd: "freebsd[\\d.]*",
  mingw: "mingw(32|64)?|windows-gnu(llvm)?",
  windows: "windows|win32|win64|((windows|win32)-)?msvc[\\d.]*",
};

// name = processor "-" (vendor "-")? system
function partsOf(name: string): string | undefined {
  for (const [processor, start] of Object.entries(PROCESSORS)) {
    for (const [system, end] of Object.entries(SYSTEMS))
      if (new RegExp(`^(${start})-(\\w+-)?(${end})$`, "i").test(name)) return `${processor} ${system}`;
  }
  return undefined;
}

/** The platform for a name such as "aarch64-linux", or for a triple such as "x86_64-unknown-linux-gnu". */
export function platformNamed(name: string): Platform | undefined {
  const parts = partsOf(name);
  return parts === undefined ? undefined : PLATFORMS.find(({ target }) => partsOf(targetLabel(target)) === parts);
}

/** As platformNamed, for the value of -target. */
export function chosenPlatform(name: string): Platform {
  const platform = platformNamed(name);
  if (platform) return platform;
  throw new UsageError(`unknown target '${name}': quaffi has no rules for its types and layouts`, KNOWN_TARGETS);
}

/** Whether a compiler for `platform` serves the -target `name`. Plain "windows" leaves MSVC or MinGW to the compiler. */
export function serves(platform: Platform | undefined, name: string): boolean {
  const wanted = platformNamed(name);
  return /(windows|win32|win64)$/i.test(name) ? platform?.target.name === wanted?.target.name : platform === wanted;
}
