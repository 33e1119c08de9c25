/**
 * A few rounds of colour refinement by hashing, straight on the clauses. A symmetry keeps these colours, so a literal
 * whose colour is unique cannot move. Most formulas with no symmetry end here, before any graph is built.
 */

import type { Task } from "../io/monitor.ts";
import { scramble } from "../logic/literal.ts";
import type { Budget } from "./budget.ts";
import type { ClauseSet } from "./clause_set.ts";

const LEAST_ROUNDS = 2;
const MOST_ROUNDS = 6;

/** For each variable, 1 unless it is known to stay put. */
export function* findMovable(clauses: ClauseSet, budget: Budget): Task<Uint8Array> {
  let colours: Int32Array = new Int32Array(2 * clauses.variables).fill(1);
  const movable = new Uint8Array(clauses.variables).fill(1);
  for (let round = 1, before = 0; round <= MOST_ROUNDS; round++) {
    colours = recoloured(clauses, colours);
    budget.steps += clauses.size;
    yield budget.progress();
    const distinct = pinUnique(colours, movable);
    if (!movable.includes(1) || (round >= LEAST_ROUNDS && distinct <= before)) break;
    before = distinct;
  }
  return movable;
}

function recoloured({ starts, codes, count }: ClauseSet, colours: Int32Array): Int32Array {
  const sums = colours.slice();
  for (let clause = 0; clause < count; clause++) {
    const end = starts[clause + 1];
    let hash = 0;
    for (let i = starts[clause]; i < end; i++) hash = hash + colours[codes[i]] | 0;
    hash = scramble(hash);
    for (let i = starts[clause]; i < end; i++) sums[codes[i]] += hash;
  }
  return sums.map((sum, code) => scramble(sum + scramble(sums[code ^ 1] + 1) | 0));
}

/** Clears `movable` for each literal whose colour is unique, and counts the colours. */
function pinUnique(colours: Int32Array, movable: Uint8Array): number {
  const mask = 2 ** Math.ceil(Math.log2(2 * colours.length + 2)) - 1;
  const owners = new Int32Array(mask + 1);
  const shared = new Uint8Array(colours.length);
  let distinct = 0;
  for (let code = 0; code < colours.length; code++) {
    let slot = colours[code] & mask;
    while (owners[slot] !== 0 && colours[owners[slot] - 1] !== colours[code]) slot = slot + 1 & mask;
    if (owners[slot] !== 0) shared[code] = shared[owners[slot] - 1] = 1;
    else {
      owners[slot] = code + 1;
      distinct++;
    }
  }
  for (let code = 0; code < colours.length; code++) movable[code >> 1] &= shared[code];
  return distinct;
}
