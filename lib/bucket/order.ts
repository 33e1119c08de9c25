/**
 * A variable order for bucket elimination, by the minimum-degree rule on a quotient graph: a constraint is a set of
 * variables, eliminating a variable unites the sets that have it, and the next variable is the one whose sets are
 * smallest together.
 */

import { IntList } from "../io/lists.ts";
import { BucketQueue } from "../logic/bucket_queue.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";
import type { Variable } from "../logic/literal.ts";
import { VariableSlots } from "../logic/variable_table.ts";

/** Sums of sizes beyond this count as equal. */
const LARGEST_KEY = 1 << 20;

/** The variables from the top down. After `budget` steps of work it stops, and leaves the others to follow by number. */
export function minimumDegreeOrder(formula: ConstraintList, budget: number): Variable[] {
  const slots = new VariableSlots();
  const sets: (number[] | undefined)[] = [];
  const known = new Set<string>();
  for (let index = 0; index < formula.count; index++) {
    const members = [...new Set(formula.literalsOf(index).map((literal) => slots.claim(Math.abs(literal))).sort())];
    if (known.size < known.add(members.join()).size) sets.push(members);
  }
  const setsOf = Array.from({ length: slots.size }, (): number[] => []);
  const degrees = new Float64Array(slots.size);
  const queue = new BucketQueue(slots.size);
  const enter = (set: number): void => {
    for (const slot of sets[set]!) {
      setsOf[slot].push(set);
      queue.set(slot, Math.min(degrees[slot] += sets[set]!.length, LARGEST_KEY));
    }
  };
  for (let set = sets.length - 1; set >= 0; set--) enter(set);

  const order: Variable[] = [];
  const united = new IntList();
  const seenIn = new Int32Array(slots.size);
  const retire = (slot: number): void => {
    queue.set(slot, 0);
    order.push(slots.variableAt(slot));
  };
  for (let work = 0; queue.size > 0 && work < budget; work += united.length) {
    const pivot = queue.first();
    const stamp = seenIn[pivot] = sets.length;
    retire(pivot);
    united.length = 0;
    for (const set of setsOf[pivot]) {
      for (const slot of sets[set] ?? []) {
        degrees[slot] -= sets[set]!.length;
        if (seenIn[slot] !== stamp) united.push(slot);
        seenIn[slot] = stamp;
      }
      sets[set] = undefined;
    }
    // A variable that no other set has can go at once.
    const remaining: number[] = [];
    for (const slot of united.view()) {
      if (degrees[slot] === 0) retire(slot);
      else remaining.push(slot);
    }
    enter(sets.push(remaining) - 1);
  }
  return order;
}
