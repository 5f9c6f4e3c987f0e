// Fuzzes the reading of the compiler's output. The real compiler runs once on each input here, and later runs get what
// it printed and wrote then, with mutations.
import childProcess from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { devNull } from "node:os";
import { Reporter, runPipeline } from "quaffi";
import { mutateText } from "./mutations.js";

const inline = (code) => `%inline %{\n${code}\n%}\n`;

/** Between them they have questions, wrappers that do not compile, missing symbols and the claims of -verify. */
const INPUTS = [
  {
    options: { "c++": true, library: ["m"] },
    text: inline(`#include <cstddef>
      #include <type_traits>
      constexpr int bit(int n) { return 1 << n; }
      enum Mode { READ = bit(2) };
      std::byte low(std::conditional_t<true, short, long> n);
      struct Spot {};
      template <class T> struct Cell { T held; bool has(const T &t) { return t == held; } int size() { return 1; } };
      typedef Cell<Spot> Spots;`),
  },
  {
    options: { cwrap: true, verify: true, library: ["m"] },
    text: inline(`struct pair { char a; long b; };
      int absent(void);
      static inline int call(struct pair p) { return absent() + p.a; }
      static inline int one(void) { return 1; }
      enum { SIZE = sizeof(struct pair) };`),
  },
];

const kindOf = (args) => ["-dM", "-fno-access-control", "-shared", "-c", "-S"].find((flag) => args.includes(flag));
const outputOf = (args) => (args.includes("-o") && !args.includes(devNull) ? args[args.indexOf("-o") + 1] : undefined);
const realSpawn = childProcess.spawnSync;

let runCount = 0;

function runWith(spawn, { text, options }) {
  childProcess.spawnSync = spawn;
  syncBuiltinESMExports();
  // quaffi remembers what each command has said of its macros, so this is a new command every time.
  const cc = `gcc -DRUN=${runCount++}`;
  try {
    runPipeline({ path: "fuzz.i", text }, { cffi: true, cc, ...options }, new Reporter());
  } finally {
    childProcess.spawnSync = realSpawn;
    syncBuiltinESMExports();
  }
}

function record(input) {
  const runs = [];
  runWith((program, args, options) => {
    const result = realSpawn(program, args, options);
    const path = outputOf(args);
    runs.push({ kind: kindOf(args), result, file: path && existsSync(path) && readFileSync(path, "latin1") });
    return result;
  }, input);
  return runs;
}

export function withMutatedCompiler(random) {
  const input = INPUTS[random(INPUTS.length)];
  input.runs ??= record(input);
  const counts = new Map();
  const mutated = (text, odds) =>
    random(odds) ? text : mutateText(text, input.runs[random(input.runs.length)].result.stderr, random);
  runWith((_, args) => {
    const kind = kindOf(args);
    const own = input.runs.filter((run) => run.kind === kind);
    const from = own.length ? own : input.runs;
    const count = counts.get(kind) ?? 0;
    counts.set(kind, count + 1);
    const { result, file } = from[random(8) ? Math.min(count, from.length - 1) : random(from.length)];
    if (file && outputOf(args) && random(30)) writeFileSync(outputOf(args), mutated(file, 3), "latin1");
    const odds = kind === "-dM" ? 8 : 2;
    const status = random(20) ? result.status : random(2);
    return { ...result, status, stdout: mutated(result.stdout, odds), stderr: mutated(result.stderr, odds) };
  }, input);
}
