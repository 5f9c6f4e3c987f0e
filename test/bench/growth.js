// How the cost grows with the input, and how soon input past a limit is refused.
import { PAST_A_LIMIT } from "../support/past-limits.js";
import { compare, fixed, median, printTable, ratio, timed } from "./measure.js";

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
const structs = (n) =>
  lines(n, (i) => `struct lib_s${i} { int a; double b; }; int lib_f${i}(struct lib_s${i} *p, long n);`);

/** Each kind of input, with its flags. */
const KINDS = {
  "Structs, each with a function": [structs],
  "The same, with `-idiomatic`": [structs, "-idiomatic"],
  "The same, with `-only` for half": [structs, "-only", "lib_f.*[02468]"],
  "The same, for two targets": [structs, "-target", "x86_64-linux", "-target", "x86_64-windows"],
  "Functions, each with three rules": [
    (n) =>
      `${lines(n, (i) => `%rename(g${i}) f${i};\n%feature("export") f${i};\n%typemap(cin) int p${i} ":int32";`)}\n${lines(n, (i) => `int f${i}(int p${i});`)}`,
  ],
  "Functions, each with an idiomatic rule": [
    (n) => lines(n, (i) => `%results(out) f${i};\nint f${i}(int *out);`),
    "-idiomatic",
  ],
  "Overloads of one name": [(n) => lines(n, (i) => `struct t${i}; int f(t${i} *p);`), "-c++", "-nocheck"],
  "Methods of one class": [(n) => `struct c {\n${lines(n, (i) => `int m${i}(int);`)}\n};`, "-c++", "-nocheck"],
  "Inline C functions, with the check": [
    (n) => `%inline %{\n${lines(n, (i) => `static inline int f${i}(int n) { return n; }`)}\n%}`,
    "-cwrap",
  ],
  "Macros, each adding 1 to the last": [(n) => `#define M0 1\n${lines(n, (i) => `#define M${i + 1} (M${i} + 1)`)}`],
  "Macros that read a member of every struct": [
    (n) => lines(n, (i) => `struct s${i} { int n; };\n#define M${i}(p) ((p)->n + ${i})`),
  ],
  "Macros that call a function": [
    (n) => lines(n, (i) => `int f${i}(int, int);\n#define M${i}(n) f${i}((n) + 1, ${i})`),
  ],
};

export function scaling(space) {
  const rows = Object.entries(KINDS).map(([kind, [source, ...flags]]) => {
    space.write({ "small.i": source(2000), "large.i": source(20_000) });
    const job = (file) => [["quaffi", "-cffi", ...flags, file]];
    const [small, large] = compare([job("small.i"), job("large.i")], space.dir, 3);
    const growth = [ratio(large, small), large.megabytes / small.megabytes];
    return [kind, fixed(small.seconds), fixed(large.seconds), ...growth.map((each) => fixed(each, 1))];
  });
  printTable(["Input", "2,000, s", "20,000, s", "Time ratio", "Memory ratio"], rows);
}

export function limits(space) {
  const times = Object.entries(PAST_A_LIMIT).map(([name, [text]]) => {
    space.write({ [name]: text });
    const command = ["quaffi", "-cffi", ...(name.endsWith("pp") ? ["-c++"] : []), name];
    return { name, seconds: median([1, 2, 3].map(() => timed(command, space.dir, 1).seconds)) };
  });
  const slowest = times.reduce((a, b) => (b.seconds > a.seconds ? b : a));
  printTable(
    ["Inputs past a limit", "Median, s", "Slowest, s"],
    [[times.length, fixed(median(times.map(({ seconds }) => seconds))), `${fixed(slowest.seconds)} (${slowest.name})`]],
  );
}
