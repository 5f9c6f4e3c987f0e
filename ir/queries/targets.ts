// Questions about the machine that a module is for.
import { RecordRules, type Target } from "../generated/index.ts";

/** Whether it is Windows with the types of GCC, and not those of MSVC. The two call functions alike. */
export const isMinGW = ({ name, recordRules }: Target) =>
  name.endsWith("windows") && recordRules !== RecordRules.MICROSOFT;

/** Whether it calls functions by the System V rules for x86-64, as Linux, macOS and FreeBSD do. */
export const hasSystemV64Calls = ({ name }: Target) => /^x86_64-(?!windows)/.test(name);

/** What messages and -target call it. That is its name, except that MinGW shares its name with MSVC. */
export const targetLabel = (target: Target) =>
  isMinGW(target) ? target.name.replace("windows", "mingw") : target.name;
