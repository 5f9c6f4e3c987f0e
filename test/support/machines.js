// Other processors, under qemu-user: a Lisp from Debian for each, and its cross compilers.
// The packages of the other architecture are only unpacked into a cache folder, so dpkg never learns of them.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder, mustRun } from "./workspace.js";

/** The libraries that the tests load, with all that those need. */
const LIBRARIES = ["libc6", "libgcc-s1", "libstdc++6", "libffi8", "zlib1g", "libsqlite3-0"];

/** `start` gives qemu's arguments for the Lisp, from the folder of the unpacked packages. */
const MACHINES = {
  aarch64: {
    architecture: "arm64",
    triple: "aarch64-linux-gnu",
    lisp: "sbcl",
    needs: ["libzstd1"],
    start: (home) => ["-E", `SBCL_HOME=${home}/usr/lib/sbcl`, join(home, "usr/bin/sbcl")],
  },
  // SBCL and ECL both start a second thread, and crash under qemu-i386 7.2.
  i386: {
    architecture: "i386",
    triple: "i686-linux-gnu",
    lisp: "clisp",
    needs: ["libffcall1b", "libreadline8", "libsigsegv2", "libtinfo6", "libunistring2", "libcrypt1"],
    start(home) {
      const own = join(
        home,
        "usr/lib",
        readdirSync(join(home, "usr/lib")).find((name) => name.startsWith("clisp-")),
      );
      return [join(own, "base/lisp.run"), "-B", own, "-M", join(own, "base/lispinit.mem")];
    },
  },
};

async function download({ architecture, lisp, needs }, folder) {
  for (const each of ["lists", "archives"]) mkdirSync(join(folder, each, "partial"), { recursive: true });
  writeFileSync(join(folder, "status"), "");
  const settings = Object.entries({
    "APT::Architecture": architecture,
    "APT::Architectures": architecture,
    "Dir::State::Lists": join(folder, "lists"),
    "Dir::State::Status": join(folder, "status"),
    "Dir::Cache": folder,
    "Debug::NoLocking": "true",
    "Acquire::Retries": "3",
  }).flatMap(([name, value]) => ["-o", `${name}=${value}`]);
  for (const action of [["update"], ["download", lisp, ...needs, ...LIBRARIES]])
    await mustRun("apt-get", ["-qq", ...settings, ...action], { cwd: folder });
  return readdirSync(folder).flatMap((name) => (name.endsWith(".deb") ? [join(folder, name)] : []));
}

async function unpack(machine, home) {
  const work = mkdtempSync(`${home}-`);
  try {
    for (const file of await download(machine, work)) await mustRun("dpkg-deb", ["-x", file, join(work, "root")]);
    // Another test file may have got there first.
    if (!existsSync(home)) renameSync(join(work, "root"), home);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

async function setUp(name) {
  const { architecture, triple, lisp, start } = MACHINES[name];
  const home = join(cacheFolder(), `debian-${architecture}`);
  if (!existsSync(home)) await unpack(MACHINES[name], home);
  return {
    triple,
    gcc: `${triple}-gcc`,
    gxx: `${triple}-g++`,
    lisp,
    /** The words that come before the Lisp's own arguments. */
    command: [`qemu-${name}`, "-L", home, ...start(home)],
  };
}

const machines = new Map();

/** The commands for "aarch64" or "i386", whose Lisp is unpacked at the first use. With no name, those of this machine. */
export async function machineNamed(name) {
  if (!name) return { gcc: "gcc", gxx: "g++" };
  if (!machines.has(name)) machines.set(name, setUp(name));
  return machines.get(name);
}
