// The driver for build scripts that were written for SWIG.
import { runDriver } from "../driver/command.ts";

runDriver("quaffi-swig", ["-swig-compat"]);
