// Whole processes, timed from outside. The commands of one comparison take turns, so a slow minute hits them alike.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { manifest, root } from "../support/workspace.js";

// Node reads those certificates at every start, which no user of a binding generator should pay for.
const { NODE_EXTRA_CA_CERTS: _certificates, ...env } = process.env;

const RUNS = Number(process.env.BENCH_RUNS ?? 15);

export const fixed = (value, digits = 2) => value.toFixed(digits);

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Runs a command, or one of quaffi's by name, and gives its seconds and its peak memory in megabytes. */
export function timed([program, ...args], cwd, expectedStatus = 0) {
  const command = manifest.bin[program] ? [process.execPath, join(root, manifest.bin[program])] : [program];
  const start = performance.now();
  const { status, stderr, stdout } = spawnSync("time", ["-f", "%M", ...command, ...args], {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== expectedStatus) throw new Error(`${program} ${args.join(" ")} failed:\n${stderr?.slice(-2000)}`);
  return { seconds, megabytes: Number(stderr.trim().split("\n").at(-1)) / 1024, stdout };
}

/** For each job, which is a list of commands, the medians over the runs. The first round only warms the disk's cache. */
export function compare(jobs, cwd, runs = RUNS) {
  const samples = jobs.map(() => []);
  for (let round = 0; round <= runs; round++) {
    jobs.forEach((commands, index) => {
      const steps = commands.map((command) => timed(command, cwd));
      const seconds = steps.reduce((sum, step) => sum + step.seconds, 0);
      if (round > 0) samples[index].push({ seconds, megabytes: Math.max(...steps.map((step) => step.megabytes)) });
    });
  }
  return samples.map((all) => ({
    seconds: median(all.map((each) => each.seconds)),
    megabytes: median(all.map((each) => each.megabytes)),
    times: all.map((each) => each.seconds),
  }));
}

/** The median of the ratios within each round, which a change in the machine's speed between rounds cannot move. */
export const ratio = (job, base) => median(job.times.map((time, round) => time / base.times[round]));

export function printTable(head, rows) {
  console.log([head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n"), "\n");
}
