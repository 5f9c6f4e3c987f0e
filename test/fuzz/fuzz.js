// npm run fuzz -- [COUNT [FIRST-SEED [FOLDER]]]. With a folder, each input is written there.
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";

const HANG_MS = 60_000;

/** The failures among `count` inputs. One that makes no progress for a minute ends the run. */
export function fuzz({ count, first = 0, folder }) {
  return new Promise((resolve) => {
    const worker = new Worker(new URL("worker.js", import.meta.url), {
      workerData: { count, first, folder },
      resourceLimits: { maxOldGenerationSizeMb: 2000 },
    });
    const failures = [];
    let [current, started] = ["", 0];
    const watchdog = setTimeout(() => {
      failures.push(`${current} hangs`);
      worker.terminate();
    }, HANG_MS);
    worker.on("message", (message) => {
      watchdog.refresh();
      if (message.failure) failures.push(message.failure);
      else [current, started] = [message.started, started + Number(message.started.endsWith(".i"))];
    });
    worker.on("error", (error) => failures.push(`${current}: ${error.stack}`));
    worker.on("exit", () => {
      clearTimeout(watchdog);
      resolve({ failures, started });
    });
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [count = 100_000, first = 0, folder] = process.argv.slice(2);
  const { failures, started } = await fuzz({ count: Number(count), first: Number(first), folder });
  console.log([...failures, `${started} inputs, ${failures.length} failures`].join("\n"));
  process.exitCode = failures.length ? 1 : 0;
}
