/** `deno task bench [SUITE...]`: runs the suites and prints a report in Markdown. */

import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { Bench, type Settings, type Suite } from "./bench.ts";
import { HAS_GNU_TIME } from "./process.ts";
import { breaking } from "./suites/break.ts";
import { cryptominisat } from "./suites/cryptominisat.ts";
import { figure } from "./suites/figure.ts";
import { drat } from "./suites/drat.ts";
import { lratCheck } from "./suites/lrat_check.ts";
import { lratWrite } from "./suites/lrat_write.ts";
import { paper } from "./suites/paper.ts";
import { parts } from "./suites/parts.ts";
import { pbip } from "./suites/pbip.ts";
import { quality } from "./suites/quality.ts";
import { reader } from "./suites/reader.ts";
import { scaling } from "./suites/scaling.ts";
import { solver } from "./suites/solver.ts";
import { startup } from "./suites/startup.ts";
import { veripb } from "./suites/veripb.ts";

const SUITES: Record<string, Suite> = {
  paper,
  cryptominisat,
  scaling,
  reader,
  lrat_write: lratWrite,
  lrat_check: lratCheck,
  parts,
  drat,
  pbip,
  veripb,
  break: breaking,
  quality,
  figure,
  solver,
  startup,
};

const USAGE = `Usage: deno task bench [SUITE...] [--runs N] [--cap SECONDS] [--quick]

  --runs N       Take the median of up to N runs of a short job (5)
  --cap SECONDS  Stop a peer after this long (60)
  --quick        Leave out the slow rows

Peers are found on PATH, and public files in the folder that SATPROOF_CORPUS names. Suites, by default all:

${Object.entries(SUITES).map(([name, { title }]) => `  ${name.padEnd(15)}${title}`).join("\n")}`;

function positive(flag: string, text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`The option --${flag} takes a positive whole number, not "${text}"`);
  return Number(text);
}

function readArguments(): { names: string[]; settings: Settings; help: boolean } {
  const { values, positionals } = parseArgs({
    args: Deno.args,
    allowPositionals: true,
    options: {
      runs: { type: "string", default: "5" },
      cap: { type: "string", default: "60" },
      quick: { type: "boolean", default: false },
      help: { type: "boolean", default: false },
    },
  });
  const unknown = positionals.find((name) => !Object.hasOwn(SUITES, name));
  if (unknown !== undefined) throw new Error(`Unknown suite "${unknown}"`);
  return {
    names: positionals.length > 0 ? positionals : Object.keys(SUITES),
    settings: { runs: positive("runs", values.runs), cap: positive("cap", values.cap), quick: values.quick },
    help: values.help,
  };
}

function describeMachine({ runs }: Settings): string {
  return [
    `- Machine: ${cpus()[0]?.model}, ${navigator.hardwareConcurrency} cores, ${(totalmem() / 1e9).toFixed(1)} GB, ` +
    `${Deno.build.os} ${Deno.build.arch}, load ${Deno.loadavg()[0].toFixed(1)} at the start.`,
    `- Deno ${Deno.version.deno}, V8 ${Deno.version.v8}.`,
    `- Times are wall seconds of whole processes, the median of up to ${runs} runs.`,
    HAS_GNU_TIME ? "- Memory is the peak resident set." : "- Memory is not measured: GNU `time` is not on PATH.",
  ].join("\n");
}

/** False if one of the suite's jobs did not give its answer. */
async function runSuite({ title, run }: Suite, settings: Settings): Promise<boolean> {
  using bench = new Bench(settings);
  const interrupt = (): void => {
    bench[Symbol.dispose]();
    Deno.exit(130);
  };
  Deno.addSignalListener("SIGINT", interrupt);
  bench.note(`## ${title}`);
  try {
    await run(bench);
    return true;
  } catch (error) {
    bench.note(`**Failed:** ${(error as Error).message}`);
    return false;
  } finally {
    Deno.removeSignalListener("SIGINT", interrupt);
  }
}

try {
  const { names, settings, help } = readArguments();
  console.log(help ? USAGE : `# Benchmarks\n\n${describeMachine(settings)}\n`);
  for (const name of help ? [] : names) if (!await runSuite(SUITES[name], settings)) Deno.exitCode = 1;
} catch (error) {
  console.error(`${(error as Error).message}\n\n${USAGE}`);
  Deno.exitCode = 2;
}
