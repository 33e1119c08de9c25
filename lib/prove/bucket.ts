/**
 * The method `bucket`. It first eliminates with no proof, under each candidate order in turn and with a growing budget.
 * Then it takes the steps that the contradiction needs once more, and writes them.
 */

import { Kernel } from "../bdd/kernel.ts";
import { BucketElimination, BudgetSpent } from "../bucket/eliminate.ts";
import { minimumDegreeOrder } from "../bucket/order.ts";
import { replay, type Schedule } from "../bucket/schedule.ts";
import { LimitError } from "../io/errors.ts";
import type { Task } from "../io/monitor.ts";
import { firstUnsatisfied } from "../logic/evaluate.ts";
import type { Variable } from "../logic/literal.ts";
import { BddpStepWriter, LratStepWriter } from "./bucket_writers.ts";
import { type ProveJob, summary, unsatisfiable } from "./job.ts";
import { completeModel } from "./model.ts";
import type { ProveResult } from "./result.ts";

/** Budgets count the nodes built. */
const FIRST_BUDGET = 1 << 17;
const BUDGET_GROWTH = 4;
const SMALL_BUDGET = 1 << 21;

interface Run {
  order: Variable[];
  satisfiable: boolean;
  schedule: Schedule;
  work: number;
}

/** The cheapest run within `budget`, if any is. It throws if every order meets the limit on nodes. */
function* bestRun(job: ProveJob, budget: number): Task<Run | undefined> {
  const { formula } = job;
  if (formula.literals.length > budget) return undefined;
  const orders = job.order ? [job.order] : [minimumDegreeOrder(formula, BUDGET_GROWTH * budget), []];
  let best: Run | undefined;
  let hopeless = 0;
  for (const order of orders) {
    const elimination = new BucketElimination(new Kernel(job, order), formula, best?.work ?? budget);
    try {
      const satisfiable = yield* elimination.run();
      best = { order, satisfiable, schedule: elimination.schedule, work: elimination.work };
    } catch (error) {
      if (error instanceof LimitError ? ++hopeless === orders.length : !(error instanceof BudgetSpent)) throw error;
    }
  }
  return best;
}

function* search(job: ProveJob, lastBudget: number): Task<Run | undefined> {
  for (let budget = FIRST_BUDGET; budget <= lastBudget; budget *= BUDGET_GROWTH) {
    const run = yield* bestRun(job, budget);
    if (run) return run;
  }
}

function* conclude(job: ProveJob, { order, satisfiable, schedule }: Run): Task<ProveResult> {
  const { formula, out } = job;
  const kernel = new Kernel(job, order);
  if (satisfiable) {
    const elimination = new BucketElimination(kernel, formula, Infinity, true);
    yield* elimination.run();
    const assignment = elimination.model();
    const model = completeModel(formula, assignment);
    if (firstUnsatisfied(formula, assignment) >= 0) throw new Error("Bucket elimination gave a model that fails");
    return { status: "sat", model, ...summary("bucket") };
  }
  if (!out) return unsatisfiable(job, summary("bucket"), 0);
  if (job.format === "trace" || job.format === "xlrup") {
    const holder = job.format === "trace" ? "a trace" : "XLRUP";
    const reason = `Bucket elimination refutes it, but ${holder} cannot hold those steps: write bddp or lrat`;
    return { status: "unknown", reason, ...summary("bucket") };
  }
  const writer = job.format === "lrat"
    ? new LratStepWriter(kernel, job, out)
    : new BddpStepWriter(kernel, job, out, order);
  yield* replay(kernel, formula, schedule, writer, out);
  return unsatisfiable(job, summary("bucket"), writer.steps);
}

export async function proveByBuckets(job: ProveJob): Promise<ProveResult> {
  const run = await job.monitor.run(search(job, Infinity));
  return await job.monitor.run(conclude(job, run!));
}

/** Gives up after a second or so. */
export async function tryBuckets(job: ProveJob): Promise<ProveResult> {
  const run = await job.monitor.run(search(job, SMALL_BUDGET));
  if (run) return await job.monitor.run(conclude(job, run));
  const reason = 'Bucket elimination does not finish within a small budget: try the method "bucket", or a SAT solver';
  return { status: "unknown", reason, ...summary("bucket") };
}
