// Functions of random signatures, with records by value, for every ABI and in every Lisp that runs here.
import test from "ava";
import { machineNamed } from "../support/machines.js";
import { bindRandomFunctions, expectRandomCalls, SCALARS } from "../support/signatures.js";
import { workspace } from "../support/workspace.js";

for (const [where, options] of Object.entries({
  "SBCL on AArch64": { machine: "aarch64", count: 60 },
  "CLISP on i386": { machine: "i386", count: 30, withUnions: false },
  "ECL, loaded as source": { lisp: "ecl", asSource: true },
  // A union comes back with every reading of its bytes, and CLISP has no denormal float for that of a small integer.
  CLISP: { lisp: "clisp", withUnions: false },
}))
  test.serial(`random signatures are called rightly from ${where}`, (t) => expectRandomCalls(t, options));

// No Lisp for Windows or macOS runs here. So each call in the bindings is written out in C, with the same scalars in the
// same order. Clang compiles that and the functions by the target's rules, but to ELF, which Linux can run.

const C_TYPES = {
  char: "signed char",
  pointer: "void *",
  floats: "double",
  uint8: "unsigned char",
  uint16: "unsigned short",
  uint32: "unsigned",
  uint64: "unsigned long long",
};
const cType = (keyword) => C_TYPES[keyword.slice(1)] ?? keyword.slice(1).replaceAll("-", " ");

/** The first list in the text, as nested arrays. */
function readList(text) {
  const open = [[]];
  for (const [token] of text.matchAll(/[()]|[^\s()]+/g)) {
    if (token === "(") open.push([]);
    else open.at(-1 - Number(token === ")")).push(token === ")" ? open.pop() : token);
    if (open.length === 1) return open[0][0];
  }
}

/** A C function that makes the call as the bindings do, and gives whether all arrived and came back. */
function callInC({ name, result, parameters }, bindings) {
  const start = bindings.indexOf(`(quaffi::call-with-parts ("${name}" `);
  if (start < 0) return undefined;
  const [, [, resultType, , into], ...args] = readList(bindings.slice(start));
  const lines = parameters.map((each, i) =>
    each.name
      ? `CELL(pointer_${i + 1}, ${each.type}) = make_${each.name}(${i + 1});`
      : `${each} a${i} = ${SCALARS[each](i + 1)[0]};`,
  );
  const typed = ([type, lispValue]) => {
    const value = lispValue.replace("-", "_").replace("0d0", "0");
    if (typeof type === "string") return [cType(type), value];
    if (type[0] === ":part") return [cType(type[1]), `*(${cType(type[1])} *)(${value} + ${type[2]})`];
    const members = type.slice(1).map(([member, count], i) => `${cType(member)} m${i}[${count}];`);
    const struct = `struct whole_${value}`;
    lines.push(`${struct} { ${members.join(" ")} };`);
    return [struct, `*(${struct} *)${value}`];
  };
  const passed = args.map(typed);
  const [returned, place] = into ? typed(into) : [cType(resultType), result.name ? "" : "double plain"];
  return `static int call_${name}(void) {
    ${lines.join("\n")}
    char result_pointer[256] __attribute__((aligned(16)));
    ${returned} (*volatile f)(${passed.map(([type]) => type).join(", ")}) = (void *)${name};
    ${place && `${place} =`} f(${passed.map(([, value]) => value).join(", ")});
    return !wrong && ${result.name ? `is_${result.name}(*(${result.type} *)result_pointer, 40)` : "plain == 1"};
  }`;
}

const PRELUDE = `#include "r.c"
#define CELL(name, type) char name[sizeof(type) + 8] __attribute__((aligned(16))); *(type *)name
__attribute__((used)) static void *memcpy(void *to, const void *from, __SIZE_TYPE__ count) {
  while (count--) ((char *)to)[count] = ((const char *)from)[count];
  return to;
}`;

const ELF_ADDRESSES = { PAGE: "", PAGEOFF: ":lo12:", GOTPAGE: ":got:", GOTPAGEOFF: ":got_lo12:" };

/** Even for ELF, Clang spells the halves of an address as Apple's assembler does. */
const withElfAddresses = (assembly) =>
  assembly.replace(
    /([\w.$]+)@((?:GOT)?PAGE(?:OFF)?)(\+\d+)?/g,
    (_, name, half, offset = "") => ELF_ADDRESSES[half] + name + offset,
  );

for (const [target, triple, machine] of [
  ["x86_64-windows", "x86_64-pc-windows-msvc-elf"],
  ["x86_64-mingw", "x86_64-w64-windows-gnu-elf"],
  ["arm64-macos", "arm64-apple-macos11-elf", "aarch64"],
]) {
  test.serial(`the scalars that stand for records on ${target} are where Clang looks for the records`, async (t) => {
    const space = workspace(t);
    const probes = await bindRandomFunctions(t, space, { flags: ["-target", target], count: 150 });
    const bindings = space.read("r.lisp");
    const calls = probes.flatMap((probe) => {
      const text = callInC(probe, bindings);
      return text ? [{ ...probe, text }] : [];
    });
    t.is(
      calls.length,
      probes.filter(({ result, parameters }) => [result, ...parameters].some(({ name }) => name)).length,
    );
    const checks = calls.map(({ name }, i) => `passed[${i}] = call_${name}();`);
    space.write({
      "calls.c": `${PRELUDE}\n${calls.map(({ text }) => text).join("\n")}
        extern char passed[];\nvoid run(void) { ${checks.join(" ")} }\n`,
      "main.c": `#include <stdio.h>\nchar passed[${calls.length}];
        ${machine ? "" : "__attribute__((ms_abi))"} void run(void);
        int main(void) { run(); for (unsigned i = 0; i < sizeof passed; i++) putchar('0' + passed[i]); }\n`,
    });
    const freestanding = ["-ffreestanding", "-fno-stack-protector", "-mno-stack-arg-probe", "-fno-strict-aliasing"];
    await space.mustRun("clang", [`--target=${triple}`, ...freestanding, "-w", "-S", "calls.c"]);
    space.write({ "calls.s": withElfAddresses(space.read("calls.s")) });
    await space.mustRun("clang", [`--target=${machine ?? "x86_64"}-linux-gnu`, "-c", "calls.s"]);
    await space.mustRun((await machineNamed(machine)).gcc, ["-static", "main.c", "calls.o", "-o", "calls"]);
    const { stdout } = await (machine ? space.mustRun(`qemu-${machine}`, ["calls"]) : space.mustRun("./calls"));
    t.deepEqual(
      calls.filter((_, i) => stdout[i] !== "1").map(({ source }) => source[0]),
      [],
    );
  });
}
