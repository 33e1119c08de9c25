/** Times whole processes, start-up included, as a user would see them. */

import { fileURLToPath } from "node:url";
import { findPeer } from "../tests/support/peers.ts";

/** A program to time. */
export interface Job {
  command: string[];
  /** What its output must hold. A run without it counts for nothing, whatever its exit code. */
  expect: RegExp;
  env?: Record<string, string>;
  /** The seconds after which it is stopped. */
  cap?: number;
}

export interface Measurement {
  /** The median wall time. For a capped job it is a lower bound. */
  seconds: number;
  /** The largest peak of resident memory, where GNU time is there to tell it. */
  peakBytes?: number;
  capped: boolean;
  /** Standard output and standard error of the last run. */
  output: string;
}

/** A job is repeated only while its runs together have taken less. */
const REPEAT_WITHIN_SECONDS = 10;

const PEAK = /^peak-kilobytes (\d+)\n/m;

/** The command that runs a script of this project, named from the folder `bench/`. */
export function script(path: string, ...args: (string | number)[]): string[] {
  return [Deno.execPath(), "run", "-A", fileURLToPath(new URL(path, import.meta.url)), ...args.map(String)];
}

export function satproof(...args: (string | number)[]): string[] {
  return script("../cli/main.ts", ...args);
}

/** The lines that the program `name` prints for `--version`, or nothing if it is absent. */
export function versionText(name: string): string {
  if (!findPeer(name)) return "";
  const { stdout, stderr } = new Deno.Command(name, { args: ["--version"], stdin: "null" }).outputSync();
  return new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
}

export const HAS_GNU_TIME: boolean = versionText("time").includes("GNU");

export async function runOnce({ command, expect, env, cap }: Job, cwd: string): Promise<Measurement> {
  // Stopping GNU time would leave its child running, so the cap must come between the two, or time must go.
  const limiter = cap !== undefined && findPeer("timeout") ? ["timeout", "--foreground", "-s", "KILL", `${cap}`] : [];
  const ownCap = cap !== undefined && limiter.length === 0;
  const meter = HAS_GNU_TIME && !ownCap ? ["time", "-f", "\npeak-kilobytes %M"] : [];
  const [program, ...args] = [...meter, ...limiter, ...command];
  const start = performance.now();
  const { stdout, stderr } = await new Deno.Command(program, {
    args,
    cwd,
    env: { NO_COLOR: "1", ...env },
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
    signal: ownCap ? AbortSignal.timeout(1000 * cap) : undefined,
  }).spawn().output();
  const seconds = (performance.now() - start) / 1000;
  const text = new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
  const peak = PEAK.exec(text)?.[1];
  const output = text.replace(PEAK, "");
  const capped = !expect.test(output);
  if (capped && seconds < (cap ?? Infinity)) {
    throw new Error(`"${command.join(" ")}" did not print ${expect}:\n${output.slice(-2000).trim()}`);
  }
  return { seconds: capped ? cap! : seconds, peakBytes: peak ? 1024 * Number(peak) : undefined, capped, output };
}

function summarize(runs: Measurement[]): Measurement {
  const median = runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
  const peakBytes = median.peakBytes && Math.max(...runs.map((run) => run.peakBytes ?? 0));
  return { ...median, peakBytes, output: runs.at(-1)!.output };
}

/** Runs the jobs in turns, in the order given, so that a change in the machine's load falls on all of them. */
export async function runInTurns(jobs: Job[], rounds: number, cwd: string): Promise<Measurement[]> {
  const runs = jobs.map((): Measurement[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, job] of jobs.entries()) {
      const spent = runs[i].reduce((sum, run) => sum + run.seconds, 0);
      if (spent < REPEAT_WITHIN_SECONDS && !runs[i].at(-1)?.capped) runs[i].push(await runOnce(job, cwd));
    }
  }
  return runs.map(summarize);
}
