/**
 * The order in which a proof adds up the rows of a contradiction.
 *
 * Any binary tree over m rows takes m - 1 additions, so only the lengths of the sums are at stake. Every variable occurs
 * an even number of times, and pairing its occurrences makes the rows a graph. The plan joins the shortest sum with the
 * neighbour that leaves the least, and keeps the tree balanced, so that all sums together have O(S log S) variables
 * when the rows have S.
 */

import { IntList } from "../io/lists.ts";
import type { Task } from "../io/monitor.ts";
import { Arena } from "../logic/arena.ts";
import { BucketQueue } from "../logic/bucket_queue.ts";
import { VariableTable } from "../logic/variable_table.ts";
import type { XorSystem } from "./system.ts";

/** The first `rows.length` nodes are the rows. Each later node is the sum of two earlier ones, and the last is the root. */
export interface SumPlan {
  rows: Int32Array;
  /** The two summands of each later node, in turn. */
  summands: Int32Array;
}

/** A neighbour that would leave a sum this many times longer is passed over for the next shortest sum. */
const MOST_GROWTH = 4;

const JOINS_A_BATCH = 1 << 14;

class Planner {
  readonly summands = new IntList();
  /** For each sum, the nodes at the far ends of its variables. */
  readonly #lists = new Arena();
  readonly #refs: Int32Array;
  readonly #sizes: Int32Array;
  /** Union-find, from each node towards the sum that has absorbed it. A root has 0, which is no sum. */
  readonly #parents: Int32Array;
  readonly #shared: Int32Array;
  /** The open sums by size plus one, as the last has size 0. */
  readonly open: BucketQueue;
  #nodes: number;

  constructor({ starts: { items: starts }, variables }: XorSystem, rows: Int32Array) {
    const bound = 2 * rows.length;
    this.#nodes = rows.length;
    this.#refs = new Int32Array(bound);
    this.#sizes = new Int32Array(bound);
    this.#parents = new Int32Array(bound);
    this.#shared = new Int32Array(bound);
    this.open = new BucketQueue(bound);
    const waiting = new VariableTable();
    for (let node = 0; node < rows.length; node++) {
      const [start, end] = [starts[rows[node]], starts[rows[node] + 1]];
      this.#refs[node] = this.#lists.allocate(end - start + 1);
      for (let i = start; i < end; i++) {
        const other = waiting.get(variables.items[i]) - 1;
        waiting.set(variables.items[i], other < 0 ? node + 1 : 0);
        if (other < 0) continue;
        this.#lists.words[this.#refs[node] + this.#sizes[node]++] = other;
        this.#lists.words[this.#refs[other] + this.#sizes[other]++] = node;
      }
    }
    for (let node = rows.length - 1; node >= 0; node--) this.open.set(node, this.#sizes[node] + 1);
  }

  joinShortest(): void {
    const a = this.open.first();
    this.open.set(a, 0);
    const b = this.#partner(a);
    this.open.set(b, 0);
    const sum = this.#nodes++;
    this.#parents[a] = this.#parents[b] = sum;
    const size = this.#sizes[sum] = this.#sizes[a] + this.#sizes[b] - 2 * this.#shared[b];
    let next = this.#refs[sum] = this.#lists.allocate(size + 1);
    next = this.#moveNeighbours(a, sum, next);
    this.#moveNeighbours(b, sum, next);
    this.open.set(sum, size + 1);
    this.summands.push(a);
    this.summands.push(b);
  }

  /** It leaves in `#shared` how many variables the answer has in common with `a`. */
  #partner(a: number): number {
    const words = this.#lists.words;
    const shared = this.#shared;
    const start = this.#refs[a];
    const end = start + this.#sizes[a];
    let best = this.open.first();
    let bestGrowth = MOST_GROWTH * this.#sizes[a];
    shared[best] = 0;
    for (let i = start; i < end; i++) shared[words[i] = this.#find(words[i])] = 0;
    for (let i = start; i < end; i++) {
      const growth = this.#sizes[words[i]] - 2 * ++shared[words[i]];
      if (growth >= bestGrowth) continue;
      best = words[i];
      bestGrowth = growth;
    }
    return best;
  }

  #moveNeighbours(from: number, sum: number, next: number): number {
    const words = this.#lists.words;
    for (let i = this.#refs[from], end = i + this.#sizes[from]; i < end; i++) {
      const neighbour = this.#find(words[i]);
      if (neighbour !== sum) words[next++] = neighbour;
    }
    this.#lists.free(this.#refs[from], this.#sizes[from] + 1);
    return next;
  }

  #find(node: number): number {
    const parents = this.#parents;
    for (let parent; (parent = parents[node]) !== 0; node = parent) {
      if (parents[parent] !== 0) parent = parents[node] = parents[parent];
    }
    return node;
  }
}

export function* planSum(system: XorSystem, rows: Int32Array): Task<SumPlan> {
  const planner = new Planner(system, rows);
  for (let done = 1; planner.open.size > 1; done++) {
    planner.joinShortest();
    if (done % JOINS_A_BATCH === 0) yield { phase: "planning", done, total: rows.length };
  }
  return { rows, summands: planner.summands.view() };
}
