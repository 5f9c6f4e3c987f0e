// Seeded mutations of the project's own inputs.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "../support/workspace.js";

/** A function that gives a whole number below its argument. The same seed gives the same numbers. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (below) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % below;
  };
}

const LOOKS_LIKE_CXX = /\b(namespace|template|virtual|public:|operator)\b|::/;
const LOOKS_LIKE_SOURCE = /^\s*(#\s*(define|if)|%[a-z]{4}|(typedef|struct|class|enum|template) )/m;

/** A sample is one text, so the headers beside a file take the place of the lines that %include them. */
const withIncluded = (path) =>
  readFileSync(path, "utf8").replace(/^%include "([\w-]+\.h)"$/gm, (line, name) =>
    existsSync(join(dirname(path), name)) ? readFileSync(join(dirname(path), name), "utf8") : line,
  );

/** The headers and interface files of the cases, goldens and examples, and those that other tests have inline. */
export function corpus() {
  const files = ["golden", "examples", "src/library", "test"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .sort()
      .map((name) => join(root, folder, name)),
  );
  const whole = files.filter((path) => /\.(h|hpp|i)$/.test(path)).map(withIncluded);
  const inline = files
    .filter((path) => path.endsWith(".test.js"))
    .flatMap((path) => readFileSync(path, "utf8").split("`"))
    .filter((text) => LOOKS_LIKE_SOURCE.test(text) && !text.includes("await "));
  // A long file gives several samples, so that its later parts are fuzzed too. Each keeps the declarations at its top.
  const parts = (text) =>
    Array.from({ length: Math.min(4, Math.ceil(text.length / 2500)) }, (_, index) =>
      index === 0
        ? text.slice(0, 2500)
        : `${text.slice(0, 800).replace(/.*$/, "")}${text.slice(2500 * index, 2500 * (index + 1)).replace(/^.*/, "")}`,
    );
  return [...whole, ...inline].flatMap(parts).map((text) => ({ text, isCxx: LOOKS_LIKE_CXX.test(text) }));
}

const PIECES =
  `( ) [ ] { } < > ; , : :: * & ... = # ## %{ %} " ' /* */ \\ 0 -1 0x7fffffffffffffff 1e999 void struct enum class
  typedef const static operator template using namespace virtual friend decltype sizeof __attribute__(( __VA_ARGS__ %rename
  %typemap(in) %extend %template(x) %define %enddef %inline %constant %apply SWIGTYPE $1 é
  %results %fails %flags %keywords %boolean %vector %kept %frees $result -> ? << / - (char) (void*) 1.5f`.split(/\s+/);
const LINES = [
  "#if",
  "#else",
  "#endif",
  "#define x x(",
  "#define f(a, b) (",
  "#undef",
  "#include",
  "#pragma pack(",
  "%module",
  "public:",
];

export function mutateText(text, other, random) {
  const tokens = text.match(/\w+|\s+|./gs) ?? [];
  const donor = other.match(/\w+|\s+|./gs) ?? [];
  const run = (from) => from.slice(random(from.length + 1)).slice(0, 1 + random(12));
  for (let count = 1 + random(5); count > 0; count--) {
    const at = random(tokens.length + 1);
    const edits = [
      () => tokens.splice(at, 1 + random(4)),
      () => tokens.splice(at, 0, ` ${PIECES[random(PIECES.length)]} `),
      () => tokens.splice(at, 1, tokens[random(tokens.length)] ?? ""),
      () => tokens.splice(at, 1, tokens[random(tokens.length)] ?? ""),
      () => tokens.splice(at, 0, ...run(tokens)),
      () => tokens.splice(at, 0, ...run(donor)),
      () => tokens.splice(at, 0, `\n${LINES[random(LINES.length)]} `),
      () =>
        tokens.splice(
          at,
          0,
          run(tokens)
            .slice(0, 3)
            .join("")
            .repeat(random(8) ? 2 : 400),
        ),
      () => random(4) || tokens.splice(at),
    ];
    edits[random(edits.length)]();
  }
  return tokens.join("");
}

export function mutateBytes(original, random) {
  const bytes = Buffer.from(original);
  // Changing small numbers in place keeps the framing, and so reaches the verifier and the stages behind it.
  for (let count = 1 + random(3); count > 0; count--) {
    const at = random(bytes.length);
    bytes[at] = random(3) ? (bytes[at] + random(7) - 3) & 0x7f : random(256);
  }
  return random(20) ? bytes : bytes.subarray(0, random(bytes.length));
}
