/**
 * A few rounds of colour refinement by hashing, straight on the clauses. A symmetry keeps these colours, so a literal
 * whose colour is unique cannot move. Most formulas with no symmetry end here, before any graph is built.
 */

import type { Task } from "../io/monitor.ts";
import { scramble } from "../logic/literal.ts";
import type { Budget } from "./budget.ts";
import { buildLists, type ClauseSet } from "./clause_set.ts";

const LEAST_ROUNDS = 2;
const MOST_ROUNDS = 8;
/** Pairs of variables are counted in clauses up to this length, as longer ones have too many. */
const LONGEST_PAIRED = 5;

export interface Invariants {
  /** For each variable, 1 unless it is known to stay put. */
  movable: Uint8Array;
  /** For each code, how often its variable shares a short clause with one that it has met in another. */
  meetings: Int32Array;
}

export function* findInvariants(clauses: ClauseSet, budget: Budget): Task<Invariants> {
  const movable = new Uint8Array(clauses.variables).fill(1);
  const colours = yield* refined(clauses, new Int32Array(2 * clauses.variables).fill(1), movable, budget);
  if (!movable.includes(1)) return { movable, meetings: new Int32Array(0) };
  // In a regular formula all literals look alike, but a few variables meet twice, and colours spread from those.
  const meetings = repeatedMeetings(clauses);
  if (meetings.some((count) => count !== meetings[0])) {
    yield* refined(clauses, colours.map((colour, code) => colour + scramble(meetings[code])), movable, budget);
  }
  return { movable, meetings };
}

function* refined(clauses: ClauseSet, colours: Int32Array, movable: Uint8Array, budget: Budget): Task<Int32Array> {
  for (let round = 1, before = 0; round <= MOST_ROUNDS; round++) {
    colours = recoloured(clauses, colours);
    budget.steps += clauses.size;
    yield budget.progress();
    const distinct = pinUnique(colours, movable);
    if (!movable.includes(1) || (round >= LEAST_ROUNDS && distinct <= before)) break;
    before = distinct;
  }
  return colours;
}

function repeatedMeetings({ starts, codes, count, variables }: ClauseSet): Int32Array {
  const later = buildLists(variables, (add) => {
    for (let clause = 0; clause < count; clause++) {
      const end = starts[clause + 1];
      if (end - starts[clause] > LONGEST_PAIRED) continue;
      // Clauses are sorted alike, so a pair always comes in the same order.
      for (let i = starts[clause]; i < end; i++) for (let j = i + 1; j < end; j++) add(codes[i] >> 1, codes[j] >> 1);
    }
  });
  const meetings = new Int32Array(variables);
  const lastMet = new Int32Array(variables).fill(-1);
  for (let variable = 0; variable < variables; variable++) {
    for (let i = later.starts[variable]; i < later.starts[variable + 1]; i++) {
      const other = later.items[i];
      if (lastMet[other] === variable) {
        meetings[variable]++;
        meetings[other]++;
      }
      lastMet[other] = variable;
    }
  }
  return new Int32Array(2 * variables).map((_, code) => meetings[code >> 1]);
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
