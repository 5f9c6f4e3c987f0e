// The time to generate real libraries, beside other tools.
import { ensurePackages, program } from "../../src/build/system-packages.js";
import { CXX_LIBRARIES, compilerFlags, cxxInput, C_LIBRARIES as LIBRARIES } from "./libraries.js";
import { compare, fixed, printTable, ratio } from "./measure.js";

const input = (name) => [
  "-cffi",
  "-module",
  name,
  ...LIBRARIES[name].bind,
  ...LIBRARIES[name].flags,
  LIBRARIES[name].header,
];

export function headers(space) {
  ensurePackages({ bindgen: program("bindgen"), castxml: program("castxml") });
  const rows = Object.entries(LIBRARIES).map(([name, { header: path, flags }]) => {
    space.write({ [`${name}-all.h`]: `#include <${path}>\n` });
    const [quaffi, bindgen, castxml] = compare(
      [
        [["quaffi", ...input(name)]],
        [["bindgen", "--no-rustfmt-bindings", `${name}-all.h`, "-o", "out.rs", "--", ...flags]],
        [["castxml", "--castxml-output=1", "-x", "c", ...flags, `${name}-all.h`, "-o", "out.xml"]],
      ],
      space.dir,
    );
    return [
      path,
      ...[quaffi, bindgen, castxml].map(({ seconds }) => fixed(seconds)),
      fixed(ratio(quaffi, bindgen)),
      fixed(quaffi.megabytes, 0),
    ];
  });
  printTable(["Header", "quaffi, s", "bindgen, s", "castxml, s", "quaffi / bindgen", "quaffi's peak, MB"], rows);
  const passes = ["rename", "ignore", "typemap", "feature", "overload"].map((pass, i) => [
    `quaffi-${pass}`,
    `${i}.ir`,
    "-o",
    `${i + 1}.ir`,
  ]);
  const chain = [["quaffi-parse", ...input("vulkan"), "-o", "0.ir"], ...passes, ["quaffi-cffi", "5.ir"]];
  const [driver, stages] = compare([[["quaffi", ...input("vulkan")]], chain], space.dir);
  printTable(
    ["Vulkan", "Driver, s", "Seven executables, s", "Ratio"],
    [["", fixed(driver.seconds), fixed(stages.seconds), fixed(ratio(stages, driver))]],
  );
}

export function check(space) {
  const rows = Object.keys(CXX_LIBRARIES).map((name) => {
    const [quaffi, compiler] = compare(
      [
        [["quaffi", "-cffi", "-o", "glue.cxx", ...cxxInput(name)]],
        [["g++", "-std=c++17", "-O0", "-w", "-fPIC", "-c", ...compilerFlags(name), "glue.cxx"]],
      ],
      space.dir,
      3,
    );
    return [name, fixed(quaffi.seconds), fixed(compiler.seconds), fixed(ratio(quaffi, compiler))];
  });
  printTable(["Library", "quaffi, s", "`g++ -O0 -c` of the glue, s", "Ratio"], rows);
}
