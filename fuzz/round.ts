/** One round: some cases of one target, which the seed and the round's number decide. */

import { findPeer } from "../tests/support/peers.ts";
import { Random } from "../tests/support/random.ts";
import { shrunk } from "./shrink.ts";
import { Finding, type Kind, KINDS, type Target, type Trial } from "./trial.ts";

export interface Round {
  seed: number;
  index: number;
  cases: number;
  /** The further cases that go to the outside judge, if that is present. */
  judged: number;
}

export type Counts = Record<Kind | "cases" | "parsed" | "accepted" | "milliseconds", number>;

export interface Fault {
  /** What went wrong with the shrunk files. */
  message: string;
  kind?: Kind;
  settings?: string;
  files: string[];
  /** The size of the files before they were shrunk. */
  foundBytes: number;
}

export interface RoundResult {
  counts: Counts;
  /** A round ends at its first fault. */
  fault?: Fault;
}

const STACK_FRAMES = Error.stackTraceLimit;

export function noCounts(): Counts {
  return Object.fromEntries([...KINDS, "cases", "parsed", "accepted", "milliseconds"].map((key) => [key, 0])) as Counts;
}

function claimOf(error: unknown): string {
  return error instanceof Finding ? error.claim : String(error).replace(/-?\d+/g, "").slice(0, 30);
}

function messageOf(error: unknown): string {
  return error instanceof Finding || !(error instanceof Error) ? String(Object(error).message ?? error) : error.stack!;
}

async function faultOf({ kind, settings, files, test }: Trial, error: unknown): Promise<Fault> {
  Error.stackTraceLimit = STACK_FRAMES;
  error = await test(files).then(() => error, (again) => again);
  const claim = claimOf(error);
  const stillFails = (candidate: string[]): Promise<boolean> =>
    test(candidate).then(() => false, (other) => {
      if (claimOf(other) === claim) error = other;
      return claimOf(other) === claim;
    });
  // A judge is a process, and a long shrink would look like a hang.
  const smallest = await shrunk(files, stillFails, kind === "judged" ? 400 : 5000);
  return { message: messageOf(error), kind, settings, files: smallest, foundBytes: files.join("").length };
}

async function runTrials(
  trials: ReturnType<Target["trials"]>,
  cases: number,
  counts: Counts,
): Promise<Fault | undefined> {
  for await (const trial of trials) {
    try {
      const reach = await trial.test(trial.files);
      if (reach === "skipped") continue;
      counts.cases++;
      counts[trial.kind]++;
      if (reach !== "refused") counts.parsed++;
      if (reach === "accepted") counts.accepted++;
    } catch (error) {
      return await faultOf(trial, error);
    }
    if (--cases <= 0) return undefined;
  }
}

export async function runRound(target: Target, { seed, index, cases, judged }: Round): Promise<RoundResult> {
  const mixed = (value: number): number => new Random(value).below(2 ** 32);
  const random = (stream: number): Random => new Random(mixed(mixed(seed) + 2 * index + stream));
  const [counts, start] = [noCounts(), performance.now()];
  let fault: Fault | undefined;
  // Most cases end in an error, whose stack would cost as much as the check. A fault is run again for its own.
  Error.stackTraceLimit = 0;
  try {
    fault = await runTrials(target.trials(random(0)), cases, counts);
    if (judged > 0 && target.judge && findPeer(target.judge)) {
      fault ??= await runTrials(target.judged!(random(1)), judged, counts);
    }
  } catch (error) {
    // Some generators call the library.
    fault = { message: messageOf(error), files: [], foundBytes: 0 };
  }
  Error.stackTraceLimit = STACK_FRAMES;
  counts.milliseconds = performance.now() - start;
  return { counts, fault };
}
