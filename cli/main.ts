/** The entry of the command line. It loads only the command that is asked for, since start-up time counts. */

import { parseArguments } from "./arguments.ts";
import type { Command } from "./command.ts";
import { failureReport, UsageError } from "./failure.ts";
import { commandHelp, overview } from "./help.ts";
import { EXIT, printReport, type Report, type ReportStyle } from "./report.ts";
import { isStandardOutput } from "./system.ts";

const COMMANDS = new Map<string, { summary: string; load(): Promise<{ command: Command }> }>([
  ["prove", { summary: "Decide a formula and write the evidence", load: () => import("./commands/prove.ts") }],
  ["check", { summary: "Verify a proof or a model", load: () => import("./commands/check.ts") }],
  ["translate", { summary: "Check a proof and write it as LRAT", load: () => import("./commands/translate.ts") }],
  ["encode", { summary: "Turn XORs, OPB or unhinted PBIP into CNF", load: () => import("./commands/encode.ts") }],
  ["break", { summary: "Break symmetries, with a proof", load: () => import("./commands/break.ts") }],
  ["gen", { summary: "Write a benchmark formula", load: () => import("./commands/gen.ts") }],
  ["info", { summary: "Describe a formula or a proof", load: () => import("./commands/info.ts") }],
]);

async function dispatch([name, ...words]: string[], style: ReportStyle): Promise<Report> {
  if (name === "help" && words.length > 0) return await dispatch([words[0], "--help"], style);
  if (["help", "--help", "-h"].includes(name)) return helpReport(overview(COMMANDS));
  const entry = COMMANDS.get(name);
  if (!entry) {
    const fault = name === undefined ? "A command is missing" : `Unknown command ${JSON.stringify(name)}`;
    throw new UsageError(`${fault}: the commands are ${[...COMMANDS.keys()].join(", ")}`);
  }
  const { command } = await entry.load();
  try {
    const args = await parseArguments(words, command);
    if (args === "help") return helpReport(commandHelp(name, command));
    style.toStderr = isStandardOutput(args.text("output")) || isStandardOutput(args.text("proof"));
    return await command.run(args);
  } catch (error) {
    if (error instanceof UsageError) error.helpCommand = `satproof ${name} --help`;
    throw error;
  }
}

function helpReport(help: string): Report {
  return { exit: EXIT.success, text: help, json: { help } };
}

/** Prints the report and exits. A report that cannot be printed is a failure of its own. */
function finish(report: Report, style: ReportStyle): never {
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
  return finish(await dispatch(words, style).catch(failureReport), style);
}

if (import.meta.main) await main(Deno.args);
