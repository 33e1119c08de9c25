/**
 * Finds the constraints that an unhinted `rup` step rests on.
 *
 * A `TrailFinder` never forgets a premise. To use a deleted constraint does no harm, so it is only made anew now and
 * then. A subproof's constraints must end with it, so each holds under a selector, which only its own steps assume.
 */

import type { Entry } from "../check/veripb/entry.ts";
import { TrailFinder } from "../encode/trail_finder.ts";
import { MAX_VARIABLE } from "../io/limits.ts";
import { tuned } from "../io/tables.ts";
import type { Linear } from "../logic/linear.ts";

/** The id of the step at hand in a trail. No constraint has it. */
export const OWN_ID = 0;

const FIRST_RENEWAL = 1 << 12;

/** "All of `selectors` imply `c`". They rise, and lie beyond every variable. */
function selected(c: Linear, selectors: readonly number[]): Linear {
  if (selectors.length === 0) return c;
  return {
    literals: [...c.literals, ...selectors.map((selector) => -selector)],
    weights: [...c.weights, ...selectors.map(() => c.degree)],
    degree: c.degree,
    equality: false,
  };
}

export class PremiseSearch {
  #finder = new TrailFinder();
  #premises: { entry: Entry; selectors: number[] }[] = [];
  /** How many of them the finder has. */
  #given = 0;
  #renewAt = tuned(FIRST_RENEWAL, 2);
  readonly #selectors: number[] = [];
  #lastSelector = MAX_VARIABLE;

  open(): void {
    this.#selectors.push(++this.#lastSelector);
  }

  close(): void {
    this.#selectors.pop();
  }

  add(entry: Entry): void {
    if (entry.constraint.degree > 0) this.#premises.push({ entry, selectors: this.#selectors.slice(-1) });
  }

  /** The checker has accepted `claim` by unit propagation. */
  premisesOf(claim: Linear): number[] {
    if (claim.degree <= 0) return [];
    for (const { entry, selectors } of this.#premises.slice(this.#given)) {
      this.#finder.establish(entry.id, selected(entry.constraint, selectors));
    }
    this.#given = this.#premises.length;
    const trail = this.#finder.find(OWN_ID, selected(claim, this.#selectors));
    if (!trail) throw new Error("Unit propagation does not repeat a conflict that the checker found");
    // Only now, since the step may have ended the subproof whose constraints it needed.
    if (this.#premises.length >= this.#renewAt) this.#renew();
    return [...new Set(trail.map(({ id }) => id))].filter((id) => id !== OWN_ID);
  }

  #renew(): void {
    this.#finder = new TrailFinder();
    this.#premises = this.#premises.filter(({ entry }) => entry.live);
    this.#given = 0;
    this.#renewAt = Math.max(tuned(FIRST_RENEWAL, 2), Math.ceil(1.5 * this.#premises.length));
  }
}
