/** The method `gauss`. */

import type { Task } from "../io/monitor.ts";
import type { ByteWriter } from "../io/writer.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";
import { describeConstraint } from "../logic/describe.ts";
import { firstUnsatisfied } from "../logic/evaluate.ts";
import { eliminate } from "../parity/eliminate.ts";
import { extractXors, WIDEST_ENCODING, WIDEST_GROUP } from "../parity/extract.ts";
import { planSum } from "../parity/sum_plan.ts";
import { writeSum } from "../parity/summation.ts";
import { BddpSumWriter } from "./gauss_bddp.ts";
import { TraceSumWriter } from "./gauss_trace.ts";
import { completeModel } from "./model.ts";
import type { ProveOptions, ProveResult } from "./result.ts";

/** Without `out`, no proof is written. */
export function* proveByGauss(
  formula: ConstraintList,
  format: NonNullable<ProveOptions["format"]>,
  out: ByteWriter | undefined,
): Task<ProveResult> {
  yield { phase: "finding XORs", done: 0 };
  // A trace has no cardinality constraints, so it must derive a group's XOR path by path.
  const system = extractXors(formula, format === "trace" ? WIDEST_ENCODING : WIDEST_GROUP);
  const summary = { method: "gauss", statistics: { xors: system.count, steps: 0, bytes: 0 } } as const;
  const outcome = yield* eliminate(system);
  if ("solution" in outcome) {
    const model = completeModel(formula, outcome.solution);
    const index = firstUnsatisfied(formula, outcome.solution);
    if (index < 0) return { status: "sat", model, ...summary };
    const found = system.count === 0
      ? "The formula has no XORs to eliminate"
      : `The formula's XORs are consistent, but the solution found for them falsifies constraint ${index + 1}, ` +
        describeConstraint(formula, index);
    return { status: "unknown", reason: `${found}: try a SAT solver`, ...summary };
  }
  if (!out) return { status: "unsat", proof: new Uint8Array(0), ...summary };
  const plan = yield* planSum(system, outcome.contradiction);
  const writer = format === "trace" ? new TraceSumWriter(out, system) : new BddpSumWriter(out, formula, system);
  yield* writeSum(system, plan, writer);
  const statistics = { xors: system.count, steps: writer.steps, bytes: out.bytesWritten };
  return { status: "unsat", proof: out.kept(), method: "gauss", statistics };
}
