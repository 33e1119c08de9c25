/** Checks a DRAT or DPR proof, in the direction that the options ask for. */

import { UnsupportedError } from "../../io/errors.ts";
import type { CheckJob } from "../job.ts";
import type { Shown } from "../verdict.ts";
import { BackwardCheck } from "./backward.ts";
import { checkForward } from "./forward.ts";

export async function checkDrat(job: CheckJob): Promise<Shown> {
  if (job.forward) {
    if (!job.core) return { conclusion: await checkForward(job) };
    throw new UnsupportedError(
      'Only a backward check finds a core: leave out the option "forward" or the option "partial"',
    );
  }
  const check = new BackwardCheck(job);
  await check.run();
  return { conclusion: "unsat", ...job.core && { core: check.core() } };
}
