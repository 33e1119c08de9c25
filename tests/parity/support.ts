/** Between plain lists and the stores of `lib/parity/`. */

import type { Task } from "../../lib/io/monitor.ts";
import { type Constraint, Formula, listOf } from "../../lib/logic/formula.ts";
import { extractXors } from "../../lib/parity/extract.ts";
import type { XorSystem, XorView } from "../../lib/parity/system.ts";
import type { Xor } from "../support/xor_systems.ts";

export function systemOf(constraints: Iterable<Constraint>, widestGroup?: number): XorSystem {
  return extractXors(listOf(new Formula(constraints)), widestGroup);
}

export function xorOf({ variables, start, end, parity }: XorView): Xor {
  return [...variables.subarray(start, end)].map((variable, i) => i === 0 && parity === 0 ? -variable : variable);
}

export function rowsOf({ count, variables, starts: { items: starts }, parities }: XorSystem): Xor[] {
  return Array.from(
    { length: count },
    (_, row) =>
      xorOf({ variables: variables.items, start: starts[row], end: starts[row + 1], parity: parities.items[row] }),
  );
}

export function finish<T>(task: Task<T>): T {
  for (;;) {
    const state = task.next();
    if (state.done) return state.value;
  }
}
