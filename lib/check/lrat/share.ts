/** Deals the steps of a proof out to its parts, as they stream by. */

import { requireInteger } from "../../io/limits.ts";
import type { Part } from "../verdict.ts";

export const MAX_PARTS = 1 << 16;

/** Names the rule below. Parts cover a proof only if they were dealt by one rule, so any change must raise this. */
export const SHARING_RULE = 1;

/** The work in a full turn. Steps near each other use the same clauses, so a part takes a run of them. */
const LONGEST_TURN = 1 << 14;

/**
 * The parts take turns, and each keeps its turn until its work so far reaches a quota that rises with every round. So a
 * part that met a huge step sits out until the others have caught up. Turns start short, to spread a small proof too.
 *
 * The owner of a step depends only on the number of parts and on the sizes of the steps before it. Every part therefore
 * finds the same owner, and each step is checked exactly once.
 */
export class Share {
  /** The steps so far that fell to other parts. */
  othersSteps = 0;
  readonly #own: number;
  readonly #work: Float64Array;
  #turn = 0;
  #quota = 1;

  constructor({ index, count }: Part) {
    requireInteger("part.count", count, 1, MAX_PARTS);
    requireInteger("part.index", index, 1, count);
    this.#own = index - 1;
    this.#work = new Float64Array(count);
  }

  /** Whether the next step is this part's. `size` grows with its literals and hints. */
  takes(size: number): boolean {
    const work = this.#work;
    while (work[this.#turn] >= this.#quota) {
      if (++this.#turn < work.length) continue;
      this.#turn = 0;
      this.#quota += Math.min(Math.ceil(this.#quota / 32), LONGEST_TURN);
    }
    work[this.#turn] += size;
    if (this.#turn === this.#own) return true;
    this.othersSteps++;
    return false;
  }
}
