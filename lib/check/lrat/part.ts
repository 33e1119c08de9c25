/** Checks one part of an LRAT proof: it follows every addition and deletion, and checks only its own steps. */

import { UnsupportedError } from "../../io/errors.ts";
import type { Input } from "../../io/source.ts";
import type { Formula } from "../../logic/formula.ts";
import { type CheckOptions, runChecker } from "../job.ts";
import type { Part, PartResult } from "../verdict.ts";
import { checkLrat } from "./proof.ts";
import { Share, SHARING_RULE } from "./share.ts";

export async function checkPart(
  formula: Formula | Input,
  proof: Input,
  { index, count }: Part,
  options: CheckOptions,
): Promise<PartResult> {
  const share = new Share({ index, count });
  const result = await runChecker(formula, proof, options, async (job) => {
    if (job.format !== "lrat") {
      throw new UnsupportedError(
        `${job.source.name}: Only an LRAT proof can be checked in parts, and this is ${job.format}`,
      );
    }
    const conclusion = await checkLrat(job, undefined, share);
    return { conclusion, shortfall: "No step derives a contradiction" };
  });
  if (result.status === "rejected") return result;
  // The verdict rests on the steps of the other parts, so neither its status nor its conclusion may leave here.
  const { format, statistics, warnings } = result;
  return {
    status: "part",
    part: { index, count },
    sharing: SHARING_RULE,
    checkedSteps: statistics.steps - share.othersSteps,
    reachesEmptyClause: result.conclusion === "unsat",
    format,
    statistics,
    warnings,
  };
}
