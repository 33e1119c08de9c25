/** The checkers of `lib/check/check.ts`, named so that a check reads the files of its own format alone. */

import type { Checker } from "../lib/check/job.ts";
import type { ProofFormat } from "../lib/check/verdict.ts";
import { late } from "./late.ts";

const CHECKERS: Record<ProofFormat, () => Promise<Checker>> = {
  bddp: async () => (await late("../lib/check/bddp/proof.ts")).checkBddp,
  trace: async () => (await late("../lib/check/bddp/trace.ts")).checkTrace,
  lrat: async () => (await late("../lib/check/lrat/proof.ts")).checkLrat,
  drat: async () => (await late("../lib/check/drat/proof.ts")).checkDrat,
  pbip: async () => (await late("../lib/check/pbip/proof.ts")).checkPbip,
  veripb: async () => (await late("../lib/check/veripb/proof.ts")).checkVeripb,
  xlrup: async () => (await late("../lib/check/xlrup/proof.ts")).checkXlrup,
  model: async () => (await late("../lib/check/model.ts")).checkModel,
};

export const checkByFormat: Checker = async (job) => (await CHECKERS[job.format]())(job);
