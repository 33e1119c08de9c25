/** The method `gauss`. */

import { LratWriter } from "../formats/lrat_writer.ts";
import type { ByteWriter } from "../io/writer.ts";
import { describeConstraint } from "../logic/describe.ts";
import { firstUnsatisfied } from "../logic/evaluate.ts";
import { eliminate } from "../parity/eliminate.ts";
import { extractXors, WIDEST_ENCODING, WIDEST_GROUP } from "../parity/extract.ts";
import { planSum, type SumPlan } from "../parity/sum_plan.ts";
import { type SumWriter, writeSum } from "../parity/summation.ts";
import type { XorSystem } from "../parity/system.ts";
import { type ProveJob, summary, unsatisfiable } from "./job.ts";
import { completeModel } from "./model.ts";
import type { ProveResult } from "./result.ts";

async function writerFor(
  job: ProveJob,
  out: ByteWriter,
  system: XorSystem,
  plan: SumPlan,
): Promise<SumWriter & { steps: number }> {
  switch (job.format) {
    case "bddp":
      return new (await import("./gauss_bddp.ts")).BddpSumWriter(out, job.formula, system);
    case "trace":
      return new (await import("./gauss_trace.ts")).TraceSumWriter(out, system);
    case "lrat": {
      const proof = new LratWriter(out, job.formula.count, job.binary);
      return new (await import("./gauss_lrat.ts")).LratSumWriter(proof, job, system, plan);
    }
    case "xlrup":
      return new (await import("./gauss_xlrup.ts")).XlrupSumWriter(out, job.formula, system);
  }
}

export async function proveByGauss(job: ProveJob): Promise<ProveResult> {
  const { formula, monitor, out } = job;
  await monitor.pause({ phase: "finding XORs", done: 0 });
  // A trace has no cardinality constraints, so it must derive a group's XOR path by path. Nor has it `pair`,
  // which takes an equality to its XOR.
  const system = extractXors(formula, job.format === "trace" ? WIDEST_ENCODING : WIDEST_GROUP, job.format !== "trace");
  const work = summary("gauss", system.count);
  const outcome = await monitor.run(eliminate(system));
  if ("solution" in outcome) {
    const model = completeModel(formula, outcome.solution);
    const index = firstUnsatisfied(formula, outcome.solution);
    if (index < 0) return { status: "sat", model, ...work };
    const reason = system.count === 0
      ? "The formula has no XORs to eliminate"
      : `The formula's XORs are consistent, but the solution found for them falsifies constraint ${index + 1}, ` +
        describeConstraint(formula, index);
    return { status: "unknown", reason, ...work };
  }
  if (!out) return unsatisfiable(job, work, 0);
  const plan = await monitor.run(planSum(system, outcome.contradiction));
  const writer = await writerFor(job, out, system, plan);
  await monitor.run(writeSum(system, plan, writer));
  return unsatisfiable(job, work, writer.steps);
}
