/** Reverse unit propagation over a few named constraints, from the empty assignment. */

import { IntList, withRoom } from "../../io/lists.ts";
import { add, type Integer, negate } from "../../logic/integer.ts";
import type { Inequality } from "../../logic/linear.ts";

export class HintedPropagation {
  /** By variable. All are 0 between calls. */
  #values = new Int8Array(0);
  readonly #assigned = new IntList();

  /** Whether `constraints`, over variables below `variables`, propagate to a conflict. It repeats until nothing changes. */
  conflict(constraints: readonly Inequality[], variables: number): boolean {
    this.#values = withRoom(this.#values, variables);
    let conflict = false;
    for (let before = -1; !conflict && before < this.#assigned.length;) {
      before = this.#assigned.length;
      for (let i = 0; !conflict && i < constraints.length; i++) conflict = this.#propagate(constraints[i]);
    }
    while (this.#assigned.length > 0) this.#values[this.#assigned.pop()] = 0;
    return conflict;
  }

  #propagate({ literals, weights, degree }: Inequality): boolean {
    const values = this.#values;
    let slack: Integer = negate(degree);
    for (let i = 0; i < literals.length; i++) {
      if (values[Math.abs(literals[i])] * literals[i] >= 0) slack = add(slack, weights[i]);
    }
    if (slack < 0) return true;
    for (let i = 0; i < literals.length; i++) {
      const variable = Math.abs(literals[i]);
      if (values[variable] !== 0 || weights[i] <= slack) continue;
      values[variable] = literals[i] > 0 ? 1 : -1;
      this.#assigned.push(variable);
    }
    return false;
  }
}
