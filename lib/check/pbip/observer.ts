/** Lets a translator follow a check. It is told what has been accepted, and has no say in the verdict. */

import type { Linear } from "../../logic/linear.ts";
import type { InputLog } from "./input.ts";
import type { Semantics, Statement } from "./statement.ts";
import type { Propagation } from "./trail.ts";

/** An inequality or equality that follows from the step `id`, such as a multiple of it. */
export interface Summand {
  id: number;
  linear: Linear;
}

/** Steps are named by their ids, and the negated target of a block by the negated id of the target. */
export interface PbipObserver {
  /** An input is about to be checked. */
  input(id: number, goal: Statement): InputLog<unknown, unknown>;
  implied(id: number, goal: Statement, hints: number[]): void;
  summed(id: number, goal: Statement, summands: Summand[]): void;
  /** The last propagation is the conflict. One that has the step's own id comes from its negation. */
  propagated(id: number, goal: Statement, trail: Propagation[]): void;
  opened(id: number, target: Statement): void;
  /** The last of the block's own steps has no solution, so they all end and the target holds. */
  closed(id: number, steps: number[]): void;
}

export type Observe = (semantics: Semantics) => PbipObserver;
