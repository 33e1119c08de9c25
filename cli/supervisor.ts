/**
 * `--timeout` and `--memory`. The command runs in a worker, and the main thread only watches the clock and the resident
 * set. So a limit holds in a long computation and in a blocked read alike, and a full heap ends the worker where it
 * would abort the process. This file is also the worker's entry, so that `deno compile` needs no word about it.
 */

import {
  MessageChannel,
  type MessagePort,
  parentPort,
  receiveMessageOnPort,
  Worker,
  workerData,
} from "node:worker_threads";
import type { Progress, WorkOptions } from "../lib/io/monitor.ts";
import { failureReport, limitReport } from "./failure.ts";
import { cleanUp, SIGNALS, submitTo } from "./lifetime.ts";
import { EXIT, type Report } from "./report.ts";

export interface Allowance {
  /** Counted from the start of the process. */
  seconds: number | undefined;
  megabytes: number | undefined;
}

interface Assignment {
  words: string[];
  /** One word, which holds a `State`. */
  state: Int32Array;
  /** Where temporary files go, which are no results. */
  scratch: string | undefined;
  /** For the names of unfinished files. Unlike other messages, they can be fetched without waiting. */
  files: MessagePort;
}

type Message = { progress: Progress } | { report: Report } | "chores" | "clean";

/** Whichever thread moves the state away from `running` decides what happens to the output files. */
const State = { running: 0, creating: 1, settled: 2, stopped: 3 } as const;

const POLL_MS = 10;
const SOLVER_PHASE = "running the solver";

/** How long the worker gets for its chores. While a solver runs it is idle, and certain to answer. */
const GRACE_MS = { busy: 200, idle: 5000 };

function sleepForEver(): never {
  for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
}

async function work({ words, state, scratch, files }: Assignment): Promise<void> {
  const post = (message: Message): void => parentPort!.postMessage(message);
  const enter = (next: number): void => {
    if (Atomics.compareExchange(state, 0, State.running, next) === State.stopped) end("clean");
  };
  const end = (message: Message): never => {
    cleanUp();
    post(message);
    return sleepForEver();
  };
  submitTo({
    expectChores: () => post("chores"),
    adopt<T>(path: string, create: () => T): T {
      enter(State.creating);
      try {
        files.postMessage(path);
        return create();
      } finally {
        Atomics.compareExchange(state, 0, State.creating, State.running);
      }
    },
    settle(path): void {
      if (scratch === undefined || !path.startsWith(scratch)) enter(State.settled);
    },
  });
  parentPort!.on("message", () => end("clean"));
  const { runSupervised } = await import("./main.ts");
  end({ report: await runSupervised(words, { onProgress: (progress) => post({ progress }) }) });
}

function timeReport(seconds: number, phase: string): Report {
  const limit = `limit of ${seconds} ${seconds === 1 ? "second" : "seconds"}`;
  const fault = phase === SOLVER_PHASE
    ? `The solver ran out of time at the ${limit}`
    : `Reached the time ${limit} while ${phase}`;
  return limitReport(`${fault}: --timeout raises it`, { limit: "time", phase });
}

function memoryReport(megabytes: number | undefined, phase: string): Report {
  const reason = megabytes === undefined
    ? `Out of memory while ${phase}: the engine's heap is full, and --memory sets its size`
    : `Reached the memory limit of ${megabytes} MB while ${phase}: --memory raises it`;
  return limitReport(reason, { limit: "memory", phase });
}

function remove(path: string): void {
  try {
    Deno.removeSync(path, { recursive: true });
  } catch {
    // It has been renamed, or was never made.
  }
}

/** A folder that takes every temporary file from now on, a solver's own too. */
function makeScratch(): string | undefined {
  try {
    const folder = Deno.makeTempDirSync({ prefix: "satproof-" });
    Deno.env.set(Deno.build.os === "windows" ? "TMP" : "TMPDIR", folder);
    return folder;
  } catch {
    return undefined; // The command meets the same fault, and reports it.
  }
}

function startWorker(assignment: Assignment, megabytes: number | undefined): Worker {
  // A worker of this kind cannot start from a server's URL, but it can import one.
  const { url } = import.meta;
  const entry = url.startsWith("file:")
    ? url
    : `data:text/javascript,${encodeURIComponent(`import ${JSON.stringify(url)}`)}`;
  return new Worker(new URL(entry), {
    workerData: { assignment },
    transferList: [assignment.files],
    ...megabytes !== undefined && { resourceLimits: { maxOldGenerationSizeMb: Math.max(megabytes, 64) } },
  });
}

/** Runs the command line `words` within the allowance. The worker is left as it is, so the process must exit next. */
export async function supervise(
  words: string[],
  { seconds, megabytes }: Allowance,
  { onProgress, needsScratch }: WorkOptions & { needsScratch: boolean },
): Promise<Report> {
  const outcome = Promise.withResolvers<Report>();
  const clean = Promise.withResolvers<void>();
  const state = new Int32Array(new SharedArrayBuffer(4));
  const stop = (): number => Atomics.compareExchange(state, 0, State.running, State.stopped);
  let phase = "reading";
  let hasChores = false;
  let signalled: Report | undefined;

  for (const signal of SIGNALS) Deno.addSignalListener(signal, () => signalled = { exit: EXIT[signal] });
  const scratch = needsScratch ? makeScratch() : undefined;
  const { port1: files, port2 } = new MessageChannel();
  const worker = startWorker({ words, state, scratch, files: port2 }, megabytes);
  worker.on("message", (message: Message) => {
    if (message === "chores") hasChores = true;
    else if (message === "clean") clean.resolve();
    else if ("report" in message) {
      clean.resolve();
      outcome.resolve(message.report);
    } else {
      phase = message.progress.phase;
      onProgress?.(message.progress);
    }
  });
  worker.on("error", (error: Error & { code?: string }) => {
    clean.resolve();
    outcome.resolve(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? memoryReport(megabytes, phase) : failureReport(error));
  });

  const reasonToStop = (): Report | undefined => {
    if (signalled) return signalled;
    if (seconds !== undefined && performance.now() >= 1000 * seconds) return timeReport(seconds, phase);
    if (megabytes !== undefined && Deno.memoryUsage().rss > megabytes * 2 ** 20) return memoryReport(megabytes, phase);
  };
  const watch = setInterval(() => {
    const report = reasonToStop();
    if (report && (stop() === State.running || (signalled && stop() === State.settled))) outcome.resolve(report);
  }, POLL_MS);
  const report = await outcome.promise;
  clearInterval(watch);

  if (hasChores || needsScratch) {
    worker.postMessage("stop");
    setTimeout(clean.resolve, phase === SOLVER_PHASE ? GRACE_MS.idle : GRACE_MS.busy);
    await clean.promise;
  }
  for (let entry; (entry = receiveMessageOnPort(files));) remove(entry.message);
  if (scratch !== undefined) remove(scratch);
  return report;
}

if (workerData?.assignment) work(workerData.assignment);
