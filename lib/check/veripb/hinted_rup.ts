/** Reverse unit propagation over a few named constraints, from the empty assignment. */

import { IntList, withRoom } from "../../io/lists.ts";
import { newTable } from "../../io/tables.ts";
import { add, type Integer, negate, subtract } from "../../logic/integer.ts";
import type { Inequality } from "../../logic/linear.ts";
import { type Code, codeOf } from "./propagation_core.ts";

export class HintedPropagation {
  /** By code. All are 0 between calls. */
  #isTrue = newTable(Uint8Array, 0);
  readonly #assigned = new IntList();

  /**
   * Whether `constraints` and the negation of any `claim`, over variables below `variables`, propagate to a conflict. It
   * repeats until nothing changes.
   */
  conflict(constraints: readonly Inequality[], variables: number, claim?: Inequality): boolean {
    if (2 * variables > this.#isTrue.length) this.#isTrue = withRoom(this.#isTrue, 2 * variables);
    let conflict = false;
    for (let before = -1; !conflict && before < this.#assigned.length;) {
      before = this.#assigned.length;
      conflict = claim !== undefined && this.#propagateNegation(claim);
      for (let i = 0; !conflict && i < constraints.length; i++) conflict = this.#propagate(constraints[i]);
    }
    while (this.#assigned.length > 0) this.#isTrue[this.#assigned.pop()] = 0;
    return conflict;
  }

  #propagate(c: Inequality): boolean {
    const { literals, weights } = c;
    let slack = negate(c.degree);
    for (let i = 0; i < literals.length; i++) {
      if (this.#isTrue[codeOf(literals[i]) ^ 1] === 0) slack = add(slack, weights[i]);
    }
    return this.#force(c, slack, 0);
  }

  /** The negation says that the weights of the true literals stay below the degree. */
  #propagateNegation(c: Inequality): boolean {
    const { literals, weights } = c;
    let slack = subtract(c.degree, 1);
    for (let i = 0; i < literals.length; i++) {
      if (this.#isTrue[codeOf(literals[i])] === 1) slack = subtract(slack, weights[i]);
    }
    return this.#force(c, slack, 1);
  }

  /** Makes each open literal that outweighs the slack true, or with `flip` false. It says whether there is a conflict. */
  #force({ literals, weights }: Inequality, slack: Integer, flip: 0 | 1): boolean {
    if (slack < 0) return true;
    const isTrue = this.#isTrue;
    for (let i = 0; i < literals.length; i++) {
      const code: Code = codeOf(literals[i]) ^ flip;
      if (isTrue[code] === 1 || isTrue[code ^ 1] === 1 || weights[i] <= slack) continue;
      isTrue[code] = 1;
      this.#assigned.push(code);
    }
    return false;
  }
}
