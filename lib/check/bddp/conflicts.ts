/** Line 2 of UnitProp, kept up to date as premises change: is one of them false, or the negation of another? */

import { type Edge, FALSE, not, TRUE } from "../../bdd/node_table.ts";
import { withRoom } from "../../io/lists.ts";
import { firstTable } from "../../io/tables.ts";
import type { Premise } from "./premise_table.ts";

export class Conflicts {
  /** The premises that are false. */
  readonly falsified = new Set<Premise>();
  /** For each pair of premises that are each other's negation, the even one of their two edges. */
  readonly opposed = new Set<Edge>();
  /** How many premises each edge stands for. */
  #counts = firstTable(Int32Array, 64);

  get any(): boolean {
    return this.falsified.size > 0 || this.opposed.size > 0;
  }

  /** Notes that `premise` was `before` and is now `after`. Either may be `NO_EDGE`. */
  change(premise: Premise, before: Edge, after: Edge): void {
    if (before === FALSE) this.falsified.delete(premise);
    else if (before > TRUE && --this.#counts[before] === 0 && this.#counts[not(before)] > 0) {
      this.opposed.delete(before & ~1);
    }
    if (after === FALSE) this.falsified.add(premise);
    else if (after > TRUE) {
      this.#counts = withRoom(this.#counts, (after | 1) + 1);
      if (this.#counts[after]++ === 0 && this.#counts[not(after)] > 0) this.opposed.add(after & ~1);
    }
  }
}
