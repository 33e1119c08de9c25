/** Questions about one BDD that build nothing. */

import type { IntList } from "../io/lists.ts";
import type { Literal } from "../logic/literal.ts";
import type { Kernel } from "./kernel.ts";
import { type Edge, FALSE, not, TRUE } from "./node_table.ts";

/** Puts the variables that `f` depends on into `variables`, in no particular order. */
export function support(kernel: Kernel, f: Edge, variables: IntList): void {
  const { items, length } = kernel.walk(f);
  variables.length = 0;
  for (let i = 0; i < length; i++) {
    const variable = kernel.variable(items[i]);
    if (kernel.marks.get(variable) !== 0) continue;
    kernel.marks.set(variable, 1);
    variables.push(variable);
  }
  for (let i = 0; i < variables.length; i++) kernel.marks.set(variables.items[i], 0);
}

/** The number of decision nodes in `f`. A function and its negation share one. */
export function size(kernel: Kernel, f: Edge): number {
  const { items, length } = kernel.walk(f);
  let count = 0;
  for (let i = 0; i < length; i++) if (kernel.position(not(items[i])) < i) count++;
  return count;
}

/** The number of paths from the root of `f` to false. Beyond 2^53 it is rounded, and at last infinite. */
export function pathsToFalse(kernel: Kernel, f: Edge): number {
  const { items, length } = kernel.walk(f);
  const counts = new Float64Array(length);
  const countOf = (edge: Edge): number => edge === FALSE ? 1 : edge === TRUE ? 0 : counts[kernel.position(edge)];
  for (let i = 0; i < length; i++) counts[i] = countOf(kernel.low(items[i])) + countOf(kernel.high(items[i]));
  return countOf(f);
}

/** The literals of `f` from the top down, if it is a conjunction of literals. */
export function cubeLiterals(kernel: Kernel, f: Edge): Literal[] | undefined {
  const literals: Literal[] = [];
  while (f > TRUE) {
    const positive = kernel.low(f) === FALSE;
    if (!positive && kernel.high(f) !== FALSE) return undefined;
    literals.push(positive ? kernel.variable(f) : -kernel.variable(f));
    f = positive ? kernel.high(f) : kernel.low(f);
  }
  return f === TRUE ? literals : undefined;
}
