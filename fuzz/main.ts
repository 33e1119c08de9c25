/** `deno task fuzz`. `docs/soundness.md` describes the campaign. */

import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";
import { findPeer } from "../tests/support/peers.ts";
import { add, describeFault, table } from "./report.ts";
import { noCounts, type Round, type RoundResult } from "./round.ts";
import { GROUPS, TARGETS } from "./targets.ts";
import type { Target } from "./trial.ts";

const USAGE =
  `Usage: deno task fuzz [TARGET...] [--seed N] [--count N | --time SECONDS | --round N] [--jobs N] [--judged N]
${
    Object.entries(GROUPS).map(([group, targets]) => `  ${group}: ${targets.map(({ name }) => name).join(" ")}`).join(
      "\n",
    )
  }`;

/** A round takes well under a second, but for its judge. */
const HANG_MS = 60_000;
const JUDGE_MS = 1000;

const MOST_FAULTS = 10;

function refuse(reason: string): never {
  console.error(`Error: ${reason}\n${USAGE}`);
  Deno.exit(2);
}

function readArguments(): { names: string[]; numbers: Record<string, number | undefined> } {
  const options = Object.fromEntries(
    ["seed", "count", "time", "round", "jobs", "judged"].map((name) => [name, { type: "string" } as const]),
  );
  try {
    const { values, positionals } = parseArgs({ args: Deno.args, options, allowPositionals: true });
    const numbers = Object.entries(values).map(([name, value]) => {
      if (/^\d{1,15}$/.test(String(value))) return [name, Number(value)];
      throw new Error(`--${name} must be a whole number, not "${value}"`);
    });
    return { names: positionals, numbers: Object.fromEntries(numbers) };
  } catch (error) {
    refuse((error as Error).message);
  }
}

function chosen(names: string[]): Target[] {
  const named = names.flatMap((name) =>
    Object.hasOwn(GROUPS, name)
      ? GROUPS[name]
      : TARGETS.find((target) => target.name === name) ?? refuse(`Unknown target "${name}"`)
  );
  const targets = names.length > 0 ? [...new Set(named)] : TARGETS;
  for (const program of new Set(targets.flatMap(({ needs = [], judge }) => judge ? [...needs, judge] : needs))) {
    if (!findPeer(program)) console.error(`Warning: ${program} is not on PATH, so its cases are left out`);
  }
  return targets.filter(({ needs = [] }) => needs.every(findPeer));
}

/** The result of a round. One that hangs or kills its thread is a fault, and `alive` is then false. */
function runIn(worker: Worker, name: string, round: Round): Promise<RoundResult & { alive: boolean }> {
  return new Promise((resolve) => {
    const settle = (result: RoundResult, alive: boolean): void => {
      clearTimeout(timer);
      worker.off("message", succeed).off("error", fail);
      resolve({ ...result, alive });
    };
    const succeed = (result: RoundResult): void => settle(result, true);
    const fail = (error: unknown): void =>
      settle({ counts: noCounts(), fault: { message: String(error), files: [], foundBytes: 0 } }, false);
    const timer = setTimeout(() => fail("The round hangs"), HANG_MS + JUDGE_MS * round.judged);
    worker.on("message", succeed).on("error", fail).postMessage({ name, round });
  });
}

if (Deno.args.includes("--help")) {
  console.log(USAGE);
  Deno.exit(0);
}
const { names, numbers } = readArguments();
const { seed = 1, round: only, time, jobs = 1, judged = 1 } = numbers;
const { count = time === undefined ? 100_000 : Infinity } = numbers;
const targets = chosen(names);
if (targets.length === 0 || jobs === 0) refuse("There is nothing to run");
if (only !== undefined && targets.length > 1) refuse("--round needs one target");

const counts = new Map(targets.map(({ name }) => [name, noCounts()]));
const start = performance.now();
let [next, planned, faults, stopped] = [only ?? 0, 0, 0, false];
Deno.addSignalListener("SIGINT", () => stopped = true);

async function work(): Promise<void> {
  const worker = new Worker(new URL("./worker.ts", import.meta.url));
  while (!stopped && planned < count && performance.now() - start < 1000 * (time ?? Infinity)) {
    const { name, cases } = targets[next % targets.length];
    const round = { seed, index: next++, cases, judged };
    planned += cases;
    stopped = only !== undefined;
    const result = await runIn(worker, name, round);
    add(counts.get(name)!, result.counts);
    if (result.fault) console.log(describeFault(name, round, result.fault));
    if (result.fault && ++faults >= MOST_FAULTS || !result.alive) stopped = true;
  }
}

await Promise.all(Array.from({ length: only === undefined ? jobs : 1 }, work));
const seconds = ((performance.now() - start) / 1000).toFixed(1);
console.log(`${table(counts)}\n\nSeed ${seed}, ${seconds} s, ${faults} ${faults === 1 ? "fault" : "faults"}`);
Deno.exit(faults > 0 ? 1 : 0);
