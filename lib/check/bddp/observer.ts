/** Lets a translator follow a check. It is told what has been accepted, and has no say in the verdict. */

import type { Rule } from "../../formats/bddp_reader.ts";
import type { ConstraintId } from "../../logic/literal.ts";
import type { Claim } from "./claim.ts";
import type { Hints, Steps } from "./steps.ts";

export interface StepObserver {
  /** A step of this rule is about to be checked. */
  announce(rule: Rule, line: number): void;
  /** The step holds, and is not live yet. A trace names no rule. */
  accept(id: ConstraintId, rule: Rule | undefined, claim: Claim, hints: Hints): void;
  remove(id: ConstraintId): void;
}

/** Makes an observer that works in the checker's own kernel, and may ask it about the live constraints. */
export type Observe = (steps: Steps) => StepObserver;
