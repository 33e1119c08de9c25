/** `satproof batch`: runs a file of jobs, or reports on their results. */

import { printable } from "../../lib/io/errors.ts";
import type { Arguments } from "../arguments.ts";
import { Hashes } from "../batch/hashes.ts";
import { type Commands, type Job, readJobs, shareOf } from "../batch/jobs.ts";
import { findMeter } from "../batch/memory.ts";
import { Results } from "../batch/results.ts";
import { type JobEnd, runJobs, type RunOptions } from "../batch/run.ts";
import { countStates, summarize } from "../batch/summary.ts";
import type { Command } from "../command.ts";
import { UsageError } from "../failure.ts";
import { openInputs } from "../input.ts";
import { partOf } from "../part.ts";
import { EXIT, printReport, type Report, stopwatch } from "../report.ts";
import { isStandardOutput } from "../system.ts";

const MOST_AT_ONCE = 4096;

type Settings = Omit<RunOptions, "results" | "onEnd">;

/** Slurm may grant fewer cores than the machine shows. */
function cores(): number {
  const granted = Number(Deno.env.get("SLURM_CPUS_PER_TASK") ?? Deno.env.get("SLURM_CPUS_ON_NODE"));
  return granted >= 1 ? Math.min(granted, navigator.hardwareConcurrency) : navigator.hardwareConcurrency;
}

function settingsOf(args: Arguments): Settings {
  const megabytes = args.integer("memory", 1, 2 ** 30) ?? null;
  const meter = findMeter(megabytes !== null);
  if (megabytes !== null && !meter) throw new UsageError("The option --memory needs /proc or ps, and neither is here");
  const width = args.integer("jobs", 1, MOST_AT_ONCE) ?? cores();
  const limits = { seconds: args.seconds("timeout") ?? null, megabytes };
  return { limits, meter, width, retry: args.has("retry") };
}

function tell(messages: string[], quiet: boolean): void {
  printReport({ exit: EXIT.success, messages: messages.map(printable) }, { json: false, toStderr: false, quiet });
}

function describeEnd({ row: { line, job, state, answer, seconds, message }, action, cause }: JobEnd): string {
  const outcome = state === "done" ? answer ?? state : state;
  const time = action === "skipped" ? " in an earlier run" : seconds === null ? "" : ` in ${seconds.toFixed(2)} s`;
  const again = cause ? ` (run again: ${cause})` : "";
  return `line ${line}, ${job}: ${outcome}${time}${again}${message ? `: ${message}` : ""}`;
}

async function runShare(jobs: Job[], results: Results, settings: Settings, quiet: boolean): Promise<Report> {
  const elapsed = stopwatch();
  let ended = 0;
  const onEnd = (end: JobEnd): void => {
    ended++;
    if (end.row.state !== "done" || (end.action === "ran" && !quiet)) {
      tell([`[${ended}/${jobs.length}] ${describeEnd(end)}`], quiet);
    }
  };
  const ends = await runJobs(jobs, { ...settings, results, onEnd });
  const rows = ends.map(({ row }) => row);
  const count = (action: JobEnd["action"]): number => ends.filter((end) => end.action === action).length;
  const facts = { ran: count("ran"), skipped: count("skipped"), ...countStates(rows), seconds: elapsed() };
  const complete = facts.done === jobs.length;
  const json = { status: complete ? "complete" : "incomplete", ...facts, jobs: rows };
  return { exit: complete ? EXIT.success : EXIT.notVerified, facts: { jobs: jobs.length, ...facts }, json };
}

function checkUsage(args: Arguments): void {
  const stray = ["csv", "plot"].find((name) => args.has(name) && !args.has("report"));
  if (stray) throw new UsageError(`The option --${stray} needs --report`);
  if (args.has("report") && args.has("part")) throw new UsageError("A report covers all jobs, so it takes no --part");
  if (args.has("csv") && args.has("json")) throw new UsageError("Choose one of --csv and --json");
  if (isStandardOutput(args.text("plot"))) throw new UsageError("The table takes standard output: give --plot a file");
}

async function run(args: Arguments, commands: Commands): Promise<Report> {
  const folder = args.text("results");
  if (folder === undefined) throw new UsageError("The option --results DIR is missing");
  checkUsage(args);
  const [part, settings] = [partOf(args), settingsOf(args)];
  const [jobFile] = openInputs(args.operands);
  const { jobs, warnings } = await readJobs(jobFile, commands);
  const quiet = args.has("quiet");
  tell(warnings, quiet);
  const results = new Results(folder, new Hashes());
  if (args.has("report")) return summarize(jobs, { results, csv: args.has("csv"), plot: args.text("plot"), jobFile });
  const share = part ? shareOf(jobs, part) : jobs;
  if (share.length === 0) {
    const why = jobs.some((job) => job.needs.length > 0)
      ? ": jobs that pass files to each other stay in one share"
      : "";
    tell([`Warning: This share has no jobs${why}`], quiet);
  }
  return runShare(share, results, settings, quiet);
}

/** It is given the commands, whose options tell which files a job reads and writes. */
export function batchCommand(commands: Commands): Command {
  return {
    operands: ["JOBS"],
    description: `Runs a file of satproof command lines, one a line and without the program's name.
Each result is one JSON file, and a rerun skips what is done and unchanged.
Exits with 0 if every job is done, 1 while any is missing or failed, and 2 on bad input.`,
    options: [
      { name: "results", value: "DIR", help: "Keep the results in this folder (required)" },
      { name: "jobs", short: "j", value: "N", help: "Run this many jobs at once (default: one for each core)" },
      { name: "timeout", value: "SECONDS", help: "Stop each job after this long" },
      { name: "memory", value: "MB", help: "Stop each job that needs more, with its solver" },
      { name: "part", value: "K/N", help: "Run only the K-th of N shares of the jobs, counted from 1" },
      { name: "retry", help: "Run failed jobs again, even where nothing has changed" },
      { name: "report", help: "Run nothing: print the table of results, and draw a cactus plot" },
      { name: "csv", help: "Print the report as CSV" },
      { name: "plot", value: "OUT.svg", help: "Draw the report's plot here (default DIR/cactus.svg)" },
    ],
    examples: [
      ["satproof batch jobs.txt --results out --timeout 600", "run, or resume"],
      ["satproof batch jobs.txt --results out --part $SLURM_ARRAY_TASK_ID/8", "one task of a job array"],
      ["satproof batch jobs.txt --results out --report", "the table and the plot"],
    ],
    run: (args) => run(args, commands),
  };
}
