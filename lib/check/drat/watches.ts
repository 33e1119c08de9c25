/**
 * Lists of pairs of a clause and its blocking literal. Unlike `PairLists`, this shows how much room a list has, so that
 * the loop of propagation can add a pair with no call: a call would make it load every array's length and address again.
 */

import { withRoom } from "../../io/lists.ts";
import { newTable } from "../../io/tables.ts";
import { Arena, type Ref } from "../../logic/arena.ts";
import type { Code } from "./clauses.ts";

/** Where the three bounds of a list stand in `bounds`. */
export type List = number;

/** The list of the core clauses that watch `code`, or with `late` = 1 that of the others. */
export function listOf(code: Code, late: number): List {
  return code << 3 | late << 2;
}

export class Watches extends Arena {
  /** For each list its start in `words`, its end, and the end of its room. */
  bounds: Int32Array = newTable(Int32Array, 0);

  reserve(codes: number): void {
    this.bounds = withRoom(this.bounds, 8 * codes);
  }

  push(list: List, ref: Ref, blocker: Code): void {
    const bounds = this.bounds;
    if (bounds[list + 1] === bounds[list + 2]) this.enlarge(list);
    const end = bounds[list + 1];
    this.words[end] = ref;
    this.words[end + 1] = blocker;
    bounds[list + 1] = end + 2;
  }

  /** Returns the blocking literal. Old and new clauses are both common, so the search closes in from both ends. */
  remove(list: List, ref: Ref): Code {
    const { words, bounds } = this;
    const last = bounds[list + 1] -= 2;
    let low = bounds[list];
    let high = last;
    for (; words[low] !== ref && words[high] !== ref; low = low + 2 | 0, high = high - 2 | 0) {
      if (low >= high) throw new Error("A live clause is not watched");
    }
    const at = words[low] === ref ? low : high;
    const blocker = words[at + 1];
    words[at] = words[last];
    words[at + 1] = words[last + 1];
    return blocker;
  }

  /** Doubles the room of a list that is full. No other list moves. */
  enlarge(list: List): void {
    const bounds = this.bounds;
    const old = bounds[list];
    const size = bounds[list + 1] - old;
    const room = Math.max(2 * size, 4);
    const start = bounds[list] = this.allocate(room);
    const words = this.words;
    for (let i = 0; i < size; i++) words[start + i] = words[old + i];
    if (size > 0) this.free(old, size);
    bounds[list + 1] = start + size;
    bounds[list + 2] = start + room;
  }
}
