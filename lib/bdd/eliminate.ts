/** Operations that take variables out of a BDD: cofactors and quantifiers. Each is one pass from the bottom up. */

import { IntList } from "../io/lists.ts";
import type { Variable } from "../logic/literal.ts";
import type { Assignment } from "../logic/variable_table.ts";
import { or } from "./apply.ts";
import type { Kernel } from "./kernel.ts";
import { BOTTOM, type Edge, not } from "./node_table.ts";

/** What each edge of the current walk has become. */
const images = new IntList();

function imageOf(kernel: Kernel, f: Edge): Edge {
  const position = kernel.position(f);
  return position < 0 ? f : images.items[position];
}

/** `f` with the values of `assignment` filled in. */
export function cofactor(kernel: Kernel, f: Edge, assignment: Assignment): Edge {
  const { items, length } = kernel.walk(f, BOTTOM, assignment);
  images.length = 0;
  for (let i = 0; i < length; i++) {
    const edge = items[i];
    const value = assignment.value(kernel.variable(edge));
    const low = imageOf(kernel, kernel.low(edge));
    const high = imageOf(kernel, kernel.high(edge));
    if (value !== 0) images.push(value > 0 ? high : low);
    else if (low === kernel.low(edge) && high === kernel.high(edge)) images.push(edge);
    else images.push(kernel.node(kernel.level(edge), low, high));
  }
  return imageOf(kernel, f);
}

/** The function that is true where some values of `variables` make `f` true. */
export function exists(kernel: Kernel, f: Edge, variables: Iterable<Variable>): Edge {
  const levels = new Set<number>();
  let floor = -BOTTOM;
  for (const variable of variables) {
    const level = kernel.order.levelOf(variable);
    levels.add(level);
    floor = Math.max(floor, level + 1);
  }
  const { items, length } = kernel.walk(f, floor);
  images.length = 0;
  for (let i = 0; i < length; i++) {
    const level = kernel.level(items[i]);
    const low = imageOf(kernel, kernel.low(items[i]));
    const high = imageOf(kernel, kernel.high(items[i]));
    images.push(levels.has(level) ? or(kernel, low, high) : kernel.node(level, low, high));
  }
  return imageOf(kernel, f);
}

/** The function that is true where all values of `variables` make `f` true. */
export function forall(kernel: Kernel, f: Edge, variables: Iterable<Variable>): Edge {
  return not(exists(kernel, not(f), variables));
}
