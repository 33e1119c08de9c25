/** PBIP. Its generator decides each step on a truth table. */

import { randomProof } from "../../tests/check/pbip/cases.ts";
import { type Checker, stepAudit } from "../checker.ts";
import { byTranslation } from "../judges.ts";
import { pbipSteps } from "../oracles/steps.ts";

export const PBIP_CHECKER: Checker = {
  name: "pbip",
  cases: 1000,
  options: { format: "pbip", partial: true },
  draw(random) {
    const { cnf, lines, closedLength, faults } = randomProof(random.below(2 ** 31), random.pick([6, 8, 12, 20]));
    const formula = cnf.slice(cnf.indexOf("\n") + 1);
    const wrong = faults.map(({ after, text }) => ({
      formula,
      proof: [...lines.slice(0, after), text],
      fails: after + 1,
    }));
    return [{ formula, proof: lines, fails: closedLength === lines.length ? 0 : undefined }, ...wrong];
  },
  audit: stepAudit(pbipSteps),
  judge: byTranslation("pbip"),
};
