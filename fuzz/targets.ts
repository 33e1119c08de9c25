/** All that a campaign can aim at. */

import { targetOf } from "./checker.ts";
import { BDDP_CHECKERS } from "./checkers/bddp.ts";
import { DRAT_CHECKERS } from "./checkers/drat.ts";
import { LRAT_CHECKERS } from "./checkers/lrat.ts";
import { MODEL_CHECKER } from "./checkers/model.ts";
import { PBIP_CHECKER } from "./checkers/pbip.ts";
import { VERIPB_CHECKER } from "./checkers/veripb.ts";
import { XLRUP_CHECKER } from "./checkers/xlrup.ts";
import { parserTargets } from "./parsers.ts";
import type { Target } from "./trial.ts";
import { writerTargets } from "./writers.ts";

const CHECKERS = [
  ...BDDP_CHECKERS,
  MODEL_CHECKER,
  ...LRAT_CHECKERS,
  ...DRAT_CHECKERS,
  XLRUP_CHECKER,
  PBIP_CHECKER,
  VERIPB_CHECKER,
];

export const GROUPS: Record<string, Target[]> = {
  checkers: CHECKERS.map(targetOf),
  parsers: parserTargets(CHECKERS),
  writers: writerTargets(CHECKERS),
};

export const TARGETS: Target[] = Object.values(GROUPS).flat();
