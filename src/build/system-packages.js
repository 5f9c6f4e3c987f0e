// Installs the Debian packages that the tests run, or says which are missing where it cannot.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** @param {string} name */
export const program = (name) => () =>
  (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, name)));

/** @param {string} name */
export const header = (name) => () =>
  spawnSync("c++", ["-x", "c++", "-E", "-"], { input: `#if !__has_include(<${name}>)\n#error\n#endif\n` }).status === 0;

/** @param {string} name */
const lispSystem = (name) => () =>
  spawnSync("sbcl", ["--script"], {
    input: `(require :asdf) (sb-ext:exit :code (if (asdf:system-source-file (asdf:find-system "${name}" nil)) 0 1))`,
  }).status === 0;

/**
 * Debian's Python packages are for its own interpreter, which need not be the first on the path.
 * @param {string} name
 */
const pythonModule = (name) => () =>
  ["python3", "/usr/bin/python3"].some((python) => spawnSync(python, ["-c", `import ${name}`]).status === 0);

/** Each package, with a test for what it provides, however that was installed. */
const TEST_PACKAGES = {
  gcc: program("gcc"),
  "g++": program("g++"),
  clang: program("clang"),
  "gcc-mingw-w64-x86-64": program("x86_64-w64-mingw32-gcc"),
  "g++-aarch64-linux-gnu": program("aarch64-linux-gnu-g++"),
  git: program("git"),
  make: program("make"),
  "pkg-config": program("pkg-config"),
  sbcl: program("sbcl"),
  "cl-cffi": lispSystem("cffi"),
  "cl-uffi": lispSystem("uffi"),
  ecl: program("ecl"),
  clisp: program("clisp"),
  jq: program("jq"),
  "protobuf-compiler": program("protoc"),
  "python3-protobuf": pythonModule("google.protobuf"),
  "libffi-dev": header("ffi.h"),
  "zlib1g-dev": header("zlib.h"),
  "libsqlite3-dev": header("sqlite3.h"),
  "libboost-dev": header("boost/shared_ptr.hpp"),
  "libtinyxml2-dev": header("tinyxml2.h"),
  "libbox2d-dev": header("box2d/box2d.h"),
  "libleveldb-dev": header("leveldb/db.h"),
  "libconfig++-dev": header("libconfig.h++"),
  "libmuparser-dev": header("muParser.h"),
  "libpugixml-dev": header("pugixml.hpp"),
};

/** @param {string} name */
const pkgConfig = (name) => () => spawnSync("pkg-config", ["--exists", name]).status === 0;

/** CFFI calls C from ABCL through this. */
export const JNA = "/usr/share/java/jna.jar";

/** What only the wide suite needs. */
const WIDE_PACKAGES = {
  "liblua5.4-dev": pkgConfig("lua5.4"),
  "libsdl2-dev": pkgConfig("sdl2"),
  "libgit2-dev": pkgConfig("libgit2"),
  "libgtk-3-dev": pkgConfig("gtk+-3.0"),
  xvfb: program("xvfb-run"),
  xauth: program("xauth"),
  "qemu-user": program("qemu-aarch64"),
  "g++-i686-linux-gnu": program("i686-linux-gnu-g++"),
  abcl: program("abcl"),
  "libjna-java": () => existsSync(JNA),
};

/** @param {Record<string, () => boolean>} packages */
export function ensurePackages(packages) {
  const missingNow = () => Object.entries(packages).flatMap(([name, isPresent]) => (isPresent() ? [] : [name]));
  const missing = missingNow();
  if (missing.length === 0) return;
  if (program("apt-get")()) {
    console.error(`Installing ${missing.join(", ")}`);
    const asRoot = process.getuid?.() === 0 ? [] : ["sudo", ...(process.stdin.isTTY ? [] : ["-n"])];
    for (const action of [["update"], ["install", "-y", "--no-install-recommends", ...missing]]) {
      const [command = "", ...args] = [
        ...asRoot,
        "env",
        "DEBIAN_FRONTEND=noninteractive",
        "apt-get",
        "-qq",
        "-o",
        "Acquire::Retries=3",
        ...action,
      ];
      spawnSync(command, args, { stdio: ["inherit", "ignore", "inherit"] });
    }
  }
  const left = missingNow();
  if (left.length === 0) return;
  console.error(
    `These Debian packages, or their equivalents, are needed and could not be installed:\n  ${left.join(" ")}`,
  );
  process.exit(1);
}

if (process.argv[1]?.endsWith("system-packages.js"))
  ensurePackages(process.argv[2] === "wide" ? WIDE_PACKAGES : TEST_PACKAGES);
