/** A list of pairs of integers for each literal, as watches and occurrences need. All lie in one arena. */

import { type IntList, withRoom } from "../io/lists.ts";
import { newTable } from "../io/tables.ts";
import { Arena } from "./arena.ts";

export class PairLists extends Arena {
  /** List `i` is `words[starts[i]..ends[i])`. Read all three again after `push` or `reserve`. */
  starts: Int32Array = newTable(Int32Array, 0);
  ends: Int32Array = newTable(Int32Array, 0);
  #limits: Int32Array = newTable(Int32Array, 0);

  /** Makes the lists below `count` exist. */
  reserve(count: number): void {
    this.starts = withRoom(this.starts, count);
    this.ends = withRoom(this.ends, count);
    this.#limits = withRoom(this.#limits, count);
  }

  /** No other list moves. */
  push(list: number, first: number, second: number): void {
    if (this.ends[list] === this.#limits[list]) this.#enlarge(list);
    const end = this.ends[list];
    this.words[end] = first;
    this.words[end + 1] = second;
    this.ends[list] = end + 2;
  }

  /** Takes out a pair that starts with `first`, which must be there. The newest are found soonest. */
  remove(list: number, first: number): void {
    const words = this.words;
    const last = this.ends[list] -= 2;
    let at = last;
    while (words[at] !== first) at -= 2;
    words[at] = words[last];
    words[at + 1] = words[last + 1];
  }

  /** Empties a list, if it exists, and gives its memory to the others. */
  release(list: number): void {
    if (list >= this.starts.length || this.starts[list] === this.#limits[list]) return;
    this.free(this.starts[list], this.#limits[list] - this.starts[list]);
    this.starts[list] = this.ends[list] = this.#limits[list] = 0;
  }

  /** Appends the first member of each pair to `found`. */
  collect(list: number, found: IntList): void {
    for (let at = this.starts[list]; at < this.ends[list]; at += 2) found.push(this.words[at]);
  }

  #enlarge(list: number): void {
    const old = this.starts[list];
    const size = this.ends[list] - old;
    const capacity = Math.max(2 * size, 4);
    const start = this.starts[list] = this.allocate(capacity);
    const words = this.words;
    for (let i = 0; i < size; i++) words[start + i] = words[old + i];
    if (size > 0) this.free(old, size);
    this.ends[list] = start + size;
    this.#limits[list] = start + capacity;
  }
}
