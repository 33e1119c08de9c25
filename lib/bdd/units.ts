/** The units that a BDD implies, `U(f)` of Definition 4 in "Non-Clausal Redundancy Properties". */

import { IntList } from "../io/lists.ts";
import type { Kernel } from "./kernel.ts";
import { type Edge, FALSE, TRUE } from "./node_table.ts";

/** For each edge of the walk: the furthest that a path to true gets before it next tests a candidate. */
const reaches = new IntList();
/** For each candidate: the furthest candidate that a path jumps to from there. */
const jumps = new IntList();

/**
 * Puts the literals that `f` implies into `units`, in time linear in `f`, which must not be false.
 *
 * An implied literal lies on every path to true, so the literals of one such path are the only candidates. A candidate
 * drops out if any path to true takes its other branch, or jumps over its variable.
 */
export function impliedUnits(kernel: Kernel, f: Edge, units: IntList): void {
  const marks = kernel.marks;
  units.length = jumps.length = reaches.length = 0;
  for (let edge = f; edge !== TRUE;) {
    const variable = kernel.variable(edge);
    const takeLow = kernel.low(edge) !== FALSE;
    units.push(takeLow ? -variable : variable);
    jumps.push(0);
    marks.set(variable, units.length);
    edge = takeLow ? kernel.low(edge) : kernel.high(edge);
  }
  const count = units.length;
  const reachOf = (edge: Edge): number =>
    edge === FALSE ? 0 : edge === TRUE ? count : reaches.items[kernel.position(edge)];

  const { items, length } = kernel.walk(f);
  const contested = new Uint8Array(count);
  for (let i = 0; i < length; i++) {
    const low = kernel.low(items[i]);
    const high = kernel.high(items[i]);
    const reach = Math.max(reachOf(low), reachOf(high));
    const candidate = marks.get(kernel.variable(items[i])) - 1;
    reaches.push(candidate < 0 ? reach : candidate);
    if (candidate < 0) continue;
    jumps.items[candidate] = Math.max(jumps.items[candidate], reach);
    if ((units.items[candidate] > 0 ? low : high) !== FALSE) contested[candidate] = 1;
  }

  units.length = 0;
  for (let candidate = 0, jumpedTo = 0; candidate < count; candidate++) {
    const literal = units.items[candidate];
    marks.set(Math.abs(literal), 0);
    if (candidate >= jumpedTo && contested[candidate] === 0) units.push(literal);
    jumpedTo = Math.max(jumpedTo, jumps.items[candidate]);
  }
}
