/** Work, counted in steps and never in time, so that a run gives the same result on every machine. */

import type { Progress } from "../io/monitor.ts";

const REPORT_INTERVAL = 1 << 20;

export class Budget {
  /** The steps taken. Whoever works adds to it. */
  steps = 0;
  /** Whether any work was left undone. */
  cutShort = false;
  #limit = 0;
  #hardLimit = 0;
  #patience = 0;
  #nextReport = 0;

  /** Starts a stage of `steps`, or of `patience` steps since its last reward. No stage can starve the next. */
  grant(steps: number, patience = steps): void {
    this.#hardLimit = this.steps + steps;
    this.#patience = patience;
    this.reward();
  }

  /** Notes that the stage has found something, which earns it a `share` of its patience. */
  reward(share = 1): void {
    this.#limit = Math.min(this.#hardLimit, this.steps + share * this.#patience);
  }

  /** Whether the stage must stop. Ask only when there is work left, as a yes counts as giving that up. */
  exhausted(): boolean {
    if (this.steps < this.#limit) return false;
    return this.cutShort = true;
  }

  /** Whether it is time to yield `progress()`. */
  get due(): boolean {
    return this.steps >= this.#nextReport;
  }

  progress(): Progress {
    this.#nextReport = this.steps + REPORT_INTERVAL;
    return { phase: "detecting", done: this.steps };
  }
}
