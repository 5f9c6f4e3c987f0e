// The real libraries of the benchmark.
import { ensurePackages, header } from "../../src/build/system-packages.js";
import { timed } from "./measure.js";

ensurePackages({
  "libsqlite3-dev": header("sqlite3.h"),
  "libvulkan-dev": header("vulkan/vulkan.h"),
  "libsdl2-dev": header("SDL2/SDL.h"),
  "libgtk-3-dev": header("gtk-3.0/gtk/gtk.h"),
  "libtinyxml2-dev": header("tinyxml2.h"),
  "libimgui-dev": header("imgui/imgui.h"),
  "libz3-dev": header("z3++.h"),
});

export const compilerFlags = (name) => timed(["pkg-config", "--cflags", name]).stdout.split(/\s+/).filter(Boolean);

export const C_LIBRARIES = {
  sqlite: { header: "sqlite3.h", bind: [], flags: [] },
  vulkan: { header: "vulkan/vulkan.h", bind: ["-bind", "*/vulkan/*"], flags: [] },
  sdl: { header: "SDL2/SDL.h", bind: ["-bind", "*/SDL2/*"], flags: [] },
  gtk: {
    header: "gtk/gtk.h",
    bind: ["-bind", "*/gtk-3.0/*"],
    flags: compilerFlags("gtk+-3.0").filter((flag) => flag.startsWith("-I")),
  },
};

/** By the name of the pkg-config package, the rest of the command line. */
export const CXX_LIBRARIES = {
  tinyxml2: ["tinyxml2.h"],
  imgui: ["-bind", "*/imgui/*", "imgui.h"],
  z3: ["-bind", "*/z3*", "z3++.h"],
};

export const cxxInput = (name) => ["-c++", "-std", "c++17", "-pkg-config", name, ...CXX_LIBRARIES[name]];
