// The driver.
import { runDriver } from "../driver/command.ts";

runDriver("quaffi");
