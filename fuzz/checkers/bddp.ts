/** BDD proofs and XOR traces. Their generator decides each step by the definitions, and so knows each verdict. */

import { linesOf, randomCase } from "../../tests/support/bddp_cases.ts";
import type { Random } from "../../tests/support/random.ts";
import { type Checker, type Sample, stepAudit } from "../checker.ts";
import { byTranslation } from "../judges.ts";
import { bddpSteps, traceSteps } from "../oracles/steps.ts";
import { bodyOf } from "./samples.ts";

/** The steps that hold, and then for each that does not, the proof up to it. */
function samples(random: Random, trace: boolean): Sample[] {
  // A few are long, so that nodes are collected and used again many times.
  const [length, variables] = random.chance(0.06) ? [48, 5] : [random.pick([4, 6, 8, 12]), random.pick([3, 4, 4, 5])];
  const drawn = randomCase(random.below(2 ** 31), trace, length, variables);
  const formula = bodyOf(drawn.formula);
  const proof = trace ? [] : ["p bddp 1", `order ${drawn.order.join(" ")} 0`];
  const wrong: Sample[] = [];
  for (const event of drawn.events) {
    if ("deleted" in event) proof.push(trace ? `d ${bodyOf([event.listed!]).trim()}` : `d ${event.deleted} 0`);
    else if (event.holds) proof.push(...linesOf(event));
    else wrong.push({ formula, proof: [...proof, ...linesOf(event)], fails: proof.length + linesOf(event).length });
  }
  return [{ formula, proof, fails: 0 }, ...wrong];
}

export const BDDP_CHECKERS: Checker[] = (["bddp", "trace"] as const).map((format) => ({
  name: format,
  cases: 1500,
  options: { format, partial: true },
  header: format === "bddp" ? 2 : 0,
  draw(random): Sample[] {
    for (;;) {
      const drawn = samples(random, format === "trace");
      if (drawn[0].proof.length > 2) return drawn;
    }
  },
  audit: stepAudit(format === "bddp" ? bddpSteps : traceSteps),
  judge: byTranslation(format),
}));
