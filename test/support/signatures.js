// Functions of random signatures, with records by value. C itself says what arrived wrongly.
import fc from "fast-check";
import { records, sample, scalarsOf, spellRecord } from "./arbitraries.js";
import { expectLisp } from "./lisp.js";
import { machineNamed } from "./machines.js";
import { workspace } from "./workspace.js";

/** The C and the Lisp for the value of each kind of scalar at position n. */
export const SCALARS = {
  "signed char": (n) => [-n, -n],
  "unsigned short": (n) => [60000 + n, 60000 + n],
  int: (n) => [-70000 - n, -70000 - n],
  "long long": (n) => [2 ** 40 + n, 2 ** 40 + n],
  float: (n) => [`${n}.5f`, `${n}.5f0`],
  double: (n) => [`${n}.25`, `${n}.25d0`],
  "void *": (n) => [`(void *)${n}`, `(cffi:make-pointer ${n})`],
};

/** Records at the edges of the rules, which chance alone seldom makes: mixed ones, homogeneous ones, and large ones. */
const CHOSEN = [
  ["long long", "double"],
  ["int", "int", "float"],
  ["char", "float", "float", "float"],
  ["double", "long long"],
  ["float"],
  ["float", "float"],
  ["float", "float", "float"],
  ["double", "double", "double", "double"],
  ["char", "char", "char"],
  ["long long", "long long"],
  Array(5).fill("float"),
  Array(35).fill("int"),
].map((types) => ({ kind: "struct", members: types.map((type) => ({ type })) }));

const MEMBERS = ["float", "float", "double", "double", "int", "char", "short", "long"];
const RECORDS = [...CHOSEN, ...sample(records({ types: MEMBERS, most: 3, bitFields: 1, oneIn: 15 }), 16)].map(
  (each, i) => spellRecord(each, `r${i}`),
);

/** make_r gives a record that depends on n, and is_r recognises it. Neither passes anything else. */
function recordFunctions({ name, type, fields }) {
  const scalars = scalarsOf(fields);
  const fill = scalars.map((each, i) => `r.${each} = n + ${i};`).join(" ");
  const same = scalars.map((each) => `(r.${each} == e.${each} || e.${each} != e.${each})`).join(" && ");
  return [
    [`${type} make_${name}(int n)`, `static ${type} r; ${fill} return r;`],
    [`int is_${name}(${type} r, int n)`, `${type} e = make_${name}(n); return ${same};`],
  ];
}

function signatures(usable, count) {
  const record = fc.oneof(fc.constantFrom(...usable), fc.constantFrom(...RECORDS.slice(0, CHOSEN.length)));
  const parameter = fc.oneof({ arbitrary: fc.constantFrom(...Object.keys(SCALARS)), weight: 2 }, record);
  const parameters = fc.array(parameter, { minLength: 4, maxLength: 16, size: "max" });
  return sample(fc.record({ result: fc.oneof(fc.constant("double"), record), parameters }), count);
}

/** The function notes a bit for each argument that is wrong. The form gives those bits, and 1 for a right result. */
function probe({ result, parameters }, index) {
  const formals = parameters.map((each, i) => `${each.type ?? each} a${i}`);
  const checks = parameters.map(
    (each, i) => `${each.name ? `!is_${each.name}(a${i}, ${i + 1})` : `(a${i} != ${SCALARS[each](i + 1)[0]})`} << ${i}`,
  );
  const args = parameters.map((each, i) => (each.name ? `(make_${each.name} ${i + 1})` : SCALARS[each](i + 1)[1]));
  const head = `${result.type ?? result} f${index}(${formals.join(", ")})`;
  const call = `(f${index} ${args.join(" ")})`;
  return {
    name: `f${index}`,
    result,
    parameters,
    source: [head, `wrong = ${checks.join(" | ")}; return ${result.name ? `make_${result.name}(40)` : 1};`],
    form: `(list ${result.name ? `(is_${result.name} ${call} 40)` : `(round ${call})`} wrong) ; ${head}`,
  };
}

function writeLibrary(space, functions) {
  const types = RECORDS.map(({ source }) => `${source}\n`).join("");
  space.write({
    "r.h": `${types}extern int wrong;\n${functions.map(([head]) => `${head};\n`).join("")}`,
    "r.c": `#include "r.h"\nint wrong;\n${functions.map(([head, body]) => `${head} { ${body} }\n`).join("")}`,
  });
}

/** Writes the functions to r.h and r.c, binds them, and gives their probes. */
export async function bindRandomFunctions(t, space, { flags, count, withUnions = true }) {
  // Without the glue, a record that has no rule is left out. Any call with the others has to be bound.
  writeLibrary(space, RECORDS.flatMap(recordFunctions));
  const { stderr } = await space.quaffi("-cffi", "-v", "-nocheck", ...flags, "r.h");
  const usable = RECORDS.filter(({ name }) => !stderr.includes(`'make_${name}' is not bound`));
  t.true(usable.length >= (flags.includes("-cwrap") ? RECORDS.length : CHOSEN.length + 8));
  const chosen = usable.filter(({ source }) => withUnions || !source.includes("union"));
  const probes = signatures(chosen, count).map(probe);
  writeLibrary(space, [...usable.flatMap(recordFunctions), ...probes.map(({ source }) => source)]);
  await space.quaffi("-cffi", "-Werror", "-nocheck", ...flags, "r.h");
  return probes;
}

/** Calls the functions from Lisp. The other options are those of `evaluate`. */
export async function expectRandomCalls(t, { flags = [], count = 50, withUnions, ...options }) {
  const space = workspace(t);
  const { gcc } = await machineNamed(options.machine);
  const hasGlue = flags.includes("-cwrap");
  const allFlags = [...flags, "-cc", gcc, ...(hasGlue ? [] : ["-library", "libffi.so.8"])];
  const probes = await bindRandomFunctions(t, space, { flags: allFlags, count, withUnions });
  await space.mustRun(gcc, ["-shared", "-fPIC", "-w", "-o", "libtest.so", "r.c", ...(hasGlue ? ["r_wrap.c"] : [])]);
  const expectations = Object.fromEntries(probes.map(({ form }) => [form, "(1 0)"]));
  await expectLisp(t, space, { files: ["r.lisp"], ...options }, expectations);
}
