/** Runs the jobs that are not done, a few at a time, each after those that write its inputs. */

import { hostname } from "node:os";
import manifest from "../../deno.json" with { type: "json" };
import { runChild } from "./child.ts";
import { stampOf } from "./hashes.ts";
import type { Job } from "./jobs.ts";
import type { Meter } from "./memory.ts";
import { isSettled, judge, wasInterrupted } from "./outcome.ts";
import type { JobLimits, Result, Results } from "./results.ts";
import { type Row, rowOf } from "./table.ts";

export interface RunOptions {
  results: Results;
  limits: JobLimits;
  meter: Meter | undefined;
  /** The most jobs at once. */
  width: number;
  /** Runs failed jobs again, even where nothing has changed. */
  retry: boolean;
  onEnd(end: JobEnd): void;
}

export interface JobEnd {
  row: Row;
  /** A job is `skipped` for the result that it has, and `blocked` by the failure of one that it needs. */
  action: "ran" | "skipped" | "blocked";
  /** Why an earlier result did not count. */
  cause?: string;
}

/** Lets a bounded number of tasks run. Urgent ones go first, which finishes the chains that have begun. */
class Slots {
  readonly #waiting: (() => void)[] = [];
  readonly #urgent: (() => void)[] = [];
  #next = 0;

  constructor(private free: number) {}

  async use<T>(urgent: boolean, task: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resume) => (urgent ? this.#urgent : this.#waiting).push(resume));
    // A task that throws ends the batch, so its slot is not handed on.
    const value = await task();
    const resume = this.#urgent.shift() ??
      (this.#next < this.#waiting.length ? this.#waiting[this.#next++] : undefined);
    if (resume) resume();
    else this.free++;
    return value;
  }
}

async function execute(job: Job, { results, limits, meter }: RunOptions): Promise<Row> {
  const stamps = job.inputs.map(stampOf);
  const inputs = await results.hashes.of(job.inputs);
  const ending = await runChild(job, limits, meter);
  if (wasInterrupted(ending)) return rowOf(job, { state: "missing", reason: "It was interrupted" });
  // The hashes must be those of the bytes that the job read.
  const changed = job.inputs.find((path, i) => stampOf(path) !== stamps[i]);
  if (changed) return rowOf(job, { state: "missing", reason: `${JSON.stringify(changed)} changed while it ran` });
  const { report, ...verdict } = judge(job, ending, limits);
  const result: Result = {
    words: job.words,
    ...verdict,
    exit: ending.code,
    seconds: ending.seconds,
    peakMegabytes: ending.peakMegabytes,
    limits,
    inputs,
    outputs: await results.hashes.of(job.outputs),
    satproof: manifest.version,
    host: hostname(),
    finished: new Date().toISOString(),
    report,
  };
  results.write(job, result);
  return rowOf(job, { state: "current", result });
}

async function settle(job: Job, needs: JobEnd[], options: RunOptions): Promise<JobEnd> {
  const found = await options.results.find(job);
  if (found.state === "current" && isSettled(found.result, options.limits)) {
    if (found.result.outcome === "done" || !options.retry) return { row: rowOf(job, found), action: "skipped" };
  }
  // What a failed job has left in place of its output is an older file, or none.
  const failed = needs.find(({ row }) => row.state !== "done");
  if (failed) {
    const reason = `It needs line ${failed.row.line}, which is not done`;
    return { row: rowOf(job, { state: "missing", reason }), action: "blocked" };
  }
  return { row: await execute(job, options), action: "ran", cause: "reason" in found ? found.reason : undefined };
}

/** `jobs` must hold all that they need. A result that cannot be written ends the batch, since the next would fail too. */
export function runJobs(jobs: Job[], options: RunOptions): Promise<JobEnd[]> {
  options.results.prepare();
  // A result of a newer version is refused before any work.
  for (const job of jobs) options.results.read(job);
  const slots = new Slots(options.width);
  const ends = new Map<Job, Promise<JobEnd>>();
  const run = async (job: Job): Promise<JobEnd> => {
    const needs = await Promise.all(job.needs.map((need) => ends.get(need)!));
    const end = await slots.use(needs.length > 0, () => settle(job, needs, options));
    options.onEnd(end);
    return end;
  };
  for (const job of jobs) ends.set(job, run(job));
  return Promise.all(ends.values());
}
