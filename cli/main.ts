/** The entry of the command line. It loads only the command that is asked for, since start-up time counts. */

import type { WorkOptions } from "../lib/io/monitor.ts";
import { type Arguments, parseArguments } from "./arguments.ts";
import { type Command, MEMORY, optionsOf, TIMEOUT } from "./command.ts";
// A late import has a price of its own, and the other commands need most of these modules too.
import * as check from "./commands/check.ts";
import { failureReport, UsageError } from "./failure.ts";
import { watchingHeap } from "./heap.ts";
import type { Call } from "./hints.ts";
import { late } from "./late.ts";
import { ProgressBar } from "./progress.ts";
import { EXIT, onTerminal, printReport, type Report, type ReportStyle } from "./report.ts";
import { isStandardOutput } from "./system.ts";

const COMMANDS = new Map<string, { summary: string; load(): Promise<{ command: Command }> }>([
  ["prove", { summary: "Decide a formula and write the evidence", load: () => late("./commands/prove.ts") }],
  ["check", { summary: "Verify a proof or a model", load: () => Promise.resolve(check) }],
  ["translate", { summary: "Check a proof and write it as LRAT", load: () => late("./commands/translate.ts") }],
  ["encode", { summary: "Turn XORs, OPB or unhinted PBIP into CNF", load: () => late("./commands/encode.ts") }],
  ["break", { summary: "Break symmetries, with a proof", load: () => late("./commands/break.ts") }],
  ["gen", { summary: "Write a benchmark formula", load: () => late("./commands/gen.ts") }],
  ["info", { summary: "Describe a formula or a proof", load: () => late("./commands/info.ts") }],
  ["draw", { summary: "Picture a constraint, a proof or a step", load: () => late("./commands/draw.ts") }],
  ["batch", { summary: "Run a file of jobs, or report on their results", load: loadBatch }],
]);

async function loadBatch(): Promise<{ command: Command }> {
  return { command: (await late("./commands/batch.ts")).batchCommand(COMMANDS) };
}

/** Erases the progress bar, if there is one. */
let eraseProgress = (): void => {};

async function helpReport(name?: string, command?: Command): Promise<Report> {
  const { commandHelp, overview } = await import("./help.ts");
  const help = command ? commandHelp(name!, command) : overview(COMMANDS);
  return { exit: EXIT.success, text: help, json: { help } };
}

async function versionReport(): Promise<Report> {
  const { version } = (await import("../deno.json", { with: { type: "json" } })).default;
  return { exit: EXIT.success, text: `satproof ${version}`, json: { version } };
}

function unknownCommand([name, ...words]: string[]): UsageError {
  const choices = [...COMMANDS.keys()];
  const fault = name === undefined ? "A command is missing" : `Unknown command ${JSON.stringify(name)}`;
  const later = words.find((word) => COMMANDS.has(word));
  return new UsageError(
    `${fault}: the commands are ${choices.join(", ")}`,
    later
      ? { hint: `The command comes first: satproof ${later} ...` }
      : { mistyped: { word: name ?? "", choices: [...choices, "--help", "--version"] } },
  );
}

/** A file that goes to the same terminal would be mixed up with the bar. */
function watchProgress({ quiet, toStderr }: ReportStyle): WorkOptions {
  if (quiet || !onTerminal() || (toStderr && Deno.stdout.isTerminal())) return {};
  const bar = new ProgressBar();
  eraseProgress = () => bar.erase();
  addEventListener("unload", eraseProgress);
  return { onProgress: (progress) => bar.update(progress) };
}

/** Runs a command that has been parsed, in this thread or elsewhere. */
type Runner = (command: Command, args: Arguments, line: string[]) => Promise<Report>;

/** Applies the common options. A command that has a `--timeout` or `--memory` of its own sees to it itself. */
async function runInStyle(command: Command, args: Arguments, line: string[], style: ReportStyle): Promise<Report> {
  style.toStderr = isStandardOutput(args.text("output")) || isStandardOutput(args.text("proof"));
  style.quiet = args.has("quiet");
  const options = optionsOf(command);
  const seconds = options.includes(TIMEOUT) ? args.seconds(TIMEOUT.name) : undefined;
  const megabytes = options.includes(MEMORY) ? args.integer(MEMORY.name, 1, 2 ** 30) : undefined;
  args.work = watchProgress(style);
  if (seconds === undefined && megabytes === undefined) {
    args.work = watchingHeap(args.work);
    return await command.run(args);
  }
  const { supervise } = await late("./supervisor.ts");
  return await supervise(line, { seconds, megabytes }, { ...args.work, needsScratch: args.has("solver") });
}

async function dispatch(line: string[], run: Runner): Promise<Report> {
  const [name, ...words] = line;
  if (name === "help" && words.length > 0) return await dispatch([words[0], "--help"], run);
  if (["help", "--help", "-h"].includes(name)) return await helpReport();
  if (["version", "--version", "-V"].includes(name)) return await versionReport();
  let call: Call | undefined;
  try {
    const entry = COMMANDS.get(name);
    if (!entry) throw unknownCommand(line);
    const { command } = await entry.load();
    const args = await parseArguments(words, command);
    if (args === "help") return await helpReport(name, command);
    if (args === "version") return await versionReport();
    call = { name, names: command.operands, operands: args.operands };
    return await run(command, args, line);
  } catch (error) {
    if (error instanceof UsageError && COMMANDS.has(name)) error.helpCommand = `satproof ${name} --help`;
    return failureReport(error, await late("./hints.ts").then(({ hintFor }) => hintFor(error, call), () => undefined));
  }
}

/** What the worker of `supervisor.ts` runs. The main thread has seen to the common options. */
export function runSupervised(line: string[], work: WorkOptions): Promise<Report> {
  return dispatch(line, (command, args) => {
    // A small --memory is reached before the heap is full. A large one does not enlarge the heap in Deno 2.6.
    args.work = Number(args.text(MEMORY.name)) <= 2048 ? work : watchingHeap(work);
    return command.run(args);
  });
}

/** Prints the report and exits. A report that cannot be printed is a failure of its own. */
function finish(report: Report, style: ReportStyle): never {
  eraseProgress();
  try {
    printReport(report, style);
  } catch (error) {
    report = failureReport(error);
    printReport(report, { ...style, toStderr: true });
  }
  Deno.exit(report.exit);
}

async function main(words: string[]): Promise<never> {
  const options = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
  const style: ReportStyle = { json: options.includes("--json"), toStderr: false };
  const fail = (error: unknown): never => finish(failureReport(error), style);
  // Deno's own exit code for an uncaught error is 1, which would read as "not verified".
  addEventListener("error", (event) => fail(event.error));
  addEventListener("unhandledrejection", (event) => fail(event.reason));
  return finish(await dispatch(words, (...call) => runInStyle(...call, style)).catch(failureReport), style);
}

if (import.meta.main) await main(Deno.args);
