// Makes one C or C++ file of the glue that several targets give. What only some of them have goes inside #if.
import { align, type Piece, versionsIn } from "./align.ts";

export interface GlueVariant {
  text: string;
  /** The target's name, such as "x86_64-linux". */
  name: string;
}

/** What a compiler predefines for each half of a target's name. */
const TESTS: Record<string, string> = {
  x86_64: "(defined __x86_64__ || defined _M_X64)",
  aarch64: "defined __aarch64__",
  arm64: "defined __aarch64__",
  i386: "defined __i386__",
  linux: "defined __linux__",
  macos: "defined __APPLE__",
  freebsd: "defined __FreeBSD__",
  windows: "defined _WIN32",
};

const TOKEN = new RegExp(
  [
    String.raw`/\*[^]*?\*/|//(?:\\\n|.)*|R"(?<delimiter>[^\s()\\]*)\([^]*?\)\k<delimiter>"`,
    String.raw`"(?:\\[^]|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\\\n`,
    String.raw`(?<opener>[({]|^[ \t]*#[ \t]*if)|(?<closer>[)}]|^[ \t]*#[ \t]*endif)|(?<gap>\n\n)`,
  ].join("|"),
  "gm",
);

/** The stretches between the blank lines that are outside any comment, string, bracket or #if. */
function paragraphsOf(text: string): Piece[] {
  const texts: string[] = [];
  let [start, brackets, conditionals] = [0, 0, 0];
  for (const { 0: token, index, groups: { opener, closer, gap } = {} } of text.matchAll(TOKEN)) {
    const step = opener ? 1 : closer ? -1 : 0;
    if (token.includes("#")) conditionals += step;
    else brackets += step;
    if (!gap || brackets > 0 || conditionals > 0) continue;
    texts.push(text.slice(start, index));
    start = index + gap.length;
  }
  // A wrapper's key is its symbol, which is the first name before a parenthesis.
  return [...texts, text.slice(start).trimEnd()].map((each) => ({
    text: each,
    key: /\w+(?=\()/.exec(each)?.[0] ?? "",
  }));
}

const macroFor = ({ name }: GlueVariant) => `QUAFFI_FOR_${name.toUpperCase().replace(/\W/g, "_")}`;

/** Defines the macro of one target. The first serves on any other platform, as it does in Lisp. */
function selection([first, ...others]: readonly GlueVariant[]): string {
  const branches = others.flatMap((variant, index) => {
    const tests = variant.name.split("-").map((part) => (Object.hasOwn(TESTS, part) ? TESTS[part] : "0"));
    return [`#${index ? "elif" : "if"} ${tests.join(" && ")}`, `#define ${macroFor(variant)}`];
  });
  return [...branches, "#else", `#define ${macroFor(first as GlueVariant)}`, "#endif"].join("\n");
}

export function mergeGlue(variants: readonly GlueVariant[]): string {
  const paragraphs: string[] = [];
  let isSelected = false;
  for (const slot of align(variants.map(({ text }) => (text ? paragraphsOf(text) : [])))) {
    const versions = versionsIn(slot);
    if (versions[0]?.targets.length === variants.length) {
      paragraphs.push(versions[0].piece.text);
      continue;
    }
    if (!isSelected) paragraphs.push(selection(variants));
    isSelected = true;
    const branches = versions.map(({ piece, targets }, index) => {
      const tests = targets.map((target) => `defined ${macroFor(variants[target] as GlueVariant)}`);
      return `#${index ? "elif" : "if"} ${tests.join(" || ")}\n${piece.text}\n`;
    });
    paragraphs.push(`${branches.join("")}#endif`);
  }
  return `${paragraphs.join("\n\n")}\n`;
}
