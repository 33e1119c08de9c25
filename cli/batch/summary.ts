/** What `batch --report` answers: the table, the verdicts on proofs that were checked in parts, and the plot. */

import { join } from "node:path";
import type { InputFile } from "../input.ts";
import { openOutput } from "../output.ts";
import { EXIT, type Report } from "../report.ts";
import { FileError, inspect } from "../system.ts";
import { cactusPlot } from "./cactus.ts";
import type { Job } from "./jobs.ts";
import { type PartJob, proofVerdicts } from "./proofs.ts";
import type { Results } from "./results.ts";
import { asCsv, asText, type Row, rowOf } from "./table.ts";

export interface SummaryOptions {
  results: Results;
  csv: boolean;
  /** Where the plot goes, if not into the folder of results. */
  plot: string | undefined;
  jobFile: InputFile;
}

export function countStates(rows: Row[]): { done: number; failed: number; missing: number } {
  const done = rows.filter(({ state }) => state === "done").length;
  const missing = rows.filter(({ state }) => state === "missing" || state === "stale").length;
  return { done, failed: rows.length - done - missing, missing };
}

async function writePlot(path: string, rows: Row[], inputs: InputFile[]): Promise<void> {
  const output = openOutput(path, inputs);
  await new Blob([cactusPlot(rows)]).stream().pipeTo(output.stream);
  await output.commit();
}

export async function summarize(jobs: Job[], { results, csv, plot, jobFile }: SummaryOptions): Promise<Report> {
  const rows: Row[] = [];
  const partJobs: PartJob[] = [];
  for (const job of jobs) {
    const found = await results.find(job);
    rows.push(rowOf(job, found));
    // A current result's own hashes are those that `find` has just compared with the files.
    if (job.part) {
      partJobs.push({
        job,
        found,
        files: found.state === "current" ? found.result.inputs : await results.hashes.of(job.inputs),
      });
    }
  }
  const proofs = proofVerdicts(partJobs);
  const counts = countStates(rows);
  const complete = counts.done === rows.length && proofs.every(({ status }) => status === "verified");

  const messages: string[] = [];
  const named = jobs.flatMap((job) => [...job.inputs, ...job.outputs]);
  const inputs = [jobFile, ...[...new Set(named)].map((name) => ({ ...jobFile, name, info: inspect(name) }))];
  let drawn: string | undefined = plot ?? join(results.folder, "cactus.svg");
  try {
    await writePlot(drawn, rows, inputs);
  } catch (error) {
    // Somebody else's results can still be read.
    if (plot !== undefined || !(error instanceof FileError)) throw error;
    messages.push(`Warning: There is no plot: ${error.message}`);
    drawn = undefined;
  }
  return {
    exit: complete ? EXIT.success : EXIT.notVerified,
    text: csv ? asCsv(rows, proofs) : asText(rows, proofs),
    facts: csv ? {} : { ...counts, ...drawn && { plot: drawn } },
    messages,
    json: { status: complete ? "complete" : "incomplete", ...counts, plot: drawn ?? null, jobs: rows, proofs },
  };
}
