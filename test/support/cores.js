// ava starts every test of a file at once. Those that come here wait, so that one runs on each core.
import { availableParallelism } from "node:os";

let freeCores = availableParallelism();
const waiting = [];

export async function onFreeCore(work) {
  if (freeCores > 0) freeCores--;
  else await new Promise((resolve) => waiting.push(resolve));
  try {
    return await work();
  } finally {
    if (waiting.length > 0) waiting.shift()();
    else freeCores++;
  }
}
