/** Tells from how a job's process ended what became of the job. */

import type { PartHolds, Verified } from "../../lib/check/verdict.ts";
import { EXIT } from "../report.ts";
import { holdingStatus } from "../verdict.ts";
import type { Ending } from "./child.ts";
import type { Job } from "./jobs.ts";
import { type JobLimits, type Outcome, parseRecord, type Result } from "./results.ts";

const OUTCOME_BY_EXIT: Record<number, Outcome> = {
  [EXIT.success]: "done",
  [EXIT.satisfiable]: "done",
  [EXIT.unsatisfiable]: "done",
  [EXIT.notVerified]: "rejected",
  [EXIT.limit]: "limit",
};

const ANSWER_BY_STATUS = new Map<unknown, string>([
  ["sat", "SATISFIABLE"],
  ["unsat", "UNSATISFIABLE"],
  ["unknown", "UNKNOWN"],
  ["rejected", "NOT VERIFIED"],
]);

const MOST_CHARACTERS_QUOTED = 500;

/** The `s` line that the job would have printed in place of this JSON. */
function answerOf(report: { status?: unknown }): string | null {
  const holds = report.status === "verified" || report.status === "part";
  return holds ? holdingStatus(report as Verified | PartHolds) : ANSWER_BY_STATUS.get(report.status) ?? null;
}

/** Whether somebody else asked it to stop, which says nothing about the job. */
export function wasInterrupted({ code, exceeded }: Ending): boolean {
  return !exceeded && [EXIT.SIGHUP, EXIT.SIGINT, EXIT.SIGTERM].some((exit) => exit === code);
}

export function judge(
  job: Job,
  { exceeded, code, signal, stdout, stderr }: Ending,
  limits: JobLimits,
): Pick<Result, "outcome" | "answer" | "message" | "report"> {
  if (exceeded) {
    const limit = exceeded === "timeout" ? `${limits.seconds} s` : `${limits.megabytes} MB`;
    return { outcome: exceeded, answer: "UNKNOWN", message: `Stopped at the limit of ${limit}`, report: null };
  }
  const report = parseRecord((job.takesStdout ? stderr : stdout).trimEnd().split("\n").at(-1)!);
  if (!report) {
    // Deno itself exits with 1 when it cannot load the program, so a code without a report is never a verdict.
    const said = stderr.trim().slice(0, MOST_CHARACTERS_QUOTED);
    const message = `Ended with ${signal ? `the signal ${signal}` : `the exit code ${code}`} and no answer`;
    return { outcome: "error", answer: null, message: said ? `${message}: ${said}` : message, report: null };
  }
  const message = [report.message, report.reason].find((text) => typeof text === "string") ?? null;
  return { outcome: OUTCOME_BY_EXIT[code] ?? "error", answer: answerOf(report), message, report };
}

/** Whether another run on the same files would only end the same way. An error may be the machine's. */
export function isSettled({ outcome, limits: before }: Result, now: JobLimits): boolean {
  if (outcome === "timeout") return (now.seconds ?? Infinity) <= (before.seconds ?? Infinity);
  if (outcome === "memout") return (now.megabytes ?? Infinity) <= (before.megabytes ?? Infinity);
  return outcome !== "error";
}
