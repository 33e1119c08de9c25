/** What a command answers, and how that is printed: as `s`, `v` and `c` lines, or as one JSON object. */

import { printable } from "../lib/io/errors.ts";
import { FileError, onFile, writeAll } from "./system.ts";

export const EXIT = {
  success: 0,
  notVerified: 1,
  badInput: 2,
  limit: 3,
  satisfiable: 10,
  unsatisfiable: 20,
  /** `EX_SOFTWARE` of sysexits.h. */
  internal: 70,
  /** The rest are what a shell shows for a process that the signal has ended. */
  SIGHUP: 129,
  SIGINT: 130,
  SIGPIPE: 141,
  SIGTERM: 143,
} as const;

export interface Report {
  exit: number;
  /** The `s` line, without its letter. */
  status?: string;
  model?: readonly number[];
  /** Printed in place of `model`, with no closing 0. */
  namedModel?: readonly string[];
  /** The `c` lines, as names with their values. */
  facts?: Record<string, string | number>;
  /** Text that is printed as it is. */
  text?: string;
  /** Errors and warnings, for standard error. */
  messages?: string[];
  /** What `--json` prints. It tells all that the other fields do. */
  json?: object;
}

export interface ReportStyle {
  json: boolean;
  /** Whether standard output is taken by a file. */
  toStderr: boolean;
  /** Leaves out the `c` lines and the warnings. */
  quiet?: boolean;
}

const LINE_WIDTH = 78;
const BATCH_CHARACTERS = 1 << 16;

/** Starts a clock that tells the seconds since, to the millisecond. */
export function stopwatch(): () => number {
  const start = performance.now();
  return () => Math.round(performance.now() - start) / 1000;
}

function* modelLines(words: readonly (number | string)[]): Generator<string> {
  let line = "v";
  for (const item of words) {
    const word = ` ${item}`;
    if (line !== "v" && line.length + word.length > LINE_WIDTH) {
      yield line;
      line = "v";
    }
    line += word;
  }
  yield line;
}

function* plainLines({ text, facts = {}, status, model, namedModel }: Report): Generator<string> {
  if (text !== undefined) yield text;
  for (const [name, value] of Object.entries(facts)) yield `c ${name}: ${value}`;
  if (status !== undefined) yield `s ${status}`;
  if (model) yield* modelLines(namedModel ?? [...model, 0]);
}

function print(stream: "stdout" | "stderr", lines: Iterable<string>): void {
  let batch = "";
  const flush = (): void => {
    const bytes = new TextEncoder().encode(batch);
    batch = "";
    onFile("write", "standard output", () => writeAll(Deno[stream], bytes));
  };
  try {
    for (const line of lines) {
      batch += line + "\n";
      if (batch.length >= BATCH_CHARACTERS) flush();
    }
    flush();
  } catch (error) {
    // The exit code still tells the answer when the reader has left, or when there is nowhere to complain.
    if (!(error instanceof FileError && (error.closedPipe || stream === "stderr"))) throw error;
  }
}

/** Whether standard error is a terminal that understands escape sequences. */
export function onTerminal(): boolean {
  if (!Deno.stderr.isTerminal()) return false;
  const mayAsk = Deno.permissions.querySync({ name: "env", variable: "TERM" }).state === "granted";
  return !mayAsk || Deno.env.get("TERM") !== "dumb";
}

/** Writes to standard error, if it can. */
export function writeError(text: string): void {
  try {
    writeAll(Deno.stderr, new TextEncoder().encode(text));
  } catch {
    // There is nowhere to complain.
  }
}

/** A message may quote a file or its name, which must not command the terminal. */
function displayed(message: string): string {
  const text = message.split("\n").map(printable).join("\n");
  if (Deno.noColor || !onTerminal()) return text;
  return text.replace(/^Error:|(?<=^ +\| +)\^$/, "\x1b[1;31m$&\x1b[0m").replace(/^Warning:/, "\x1b[1;33m$&\x1b[0m");
}

export function printReport(report: Report, { json, toStderr, quiet }: ReportStyle): void {
  const messages = (report.messages ?? []).filter((message) => !(quiet && message.startsWith("Warning:")));
  if (quiet) report = { ...report, facts: {} };
  // Where the JSON object goes to standard error it stands alone, so that it can be parsed.
  if (!(json && toStderr)) print("stderr", messages.map(displayed));
  const lines = json ? report.json ? [JSON.stringify(report.json)] : [] : plainLines(report);
  print(toStderr ? "stderr" : "stdout", lines);
}
