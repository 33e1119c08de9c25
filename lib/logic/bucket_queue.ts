/** A priority queue of small integers whose keys are small integers too. Changing a key takes constant time. */

import { withRoom } from "../io/lists.ts";

// Items are stored plus one, so that 0 ends a list and a fresh array is an empty queue.
const KEY = 0;
const PREVIOUS = 1;
const NEXT = 2;
const WORDS = 3;

export class BucketQueue {
  size = 0;
  readonly #words: Int32Array;
  #heads = new Int32Array(64);
  #least = 1;

  /** The items are below `bound`. */
  constructor(bound: number) {
    this.#words = new Int32Array(WORDS * (bound + 1));
  }

  /** The key of `item`, or 0 if it is not queued. */
  key(item: number): number {
    return this.#words[WORDS * (item + 1) + KEY];
  }

  /** Queues `item` under a positive key, ahead of others with that key, or takes it out if `key` is 0. */
  set(item: number, key: number): void {
    const words = this.#words;
    const at = WORDS * (item + 1);
    const old = words[at + KEY];
    if (old === key) return;
    if (old !== 0) {
      if (words[at + PREVIOUS] === 0) this.#heads[old] = words[at + NEXT];
      else words[WORDS * words[at + PREVIOUS] + NEXT] = words[at + NEXT];
      words[WORDS * words[at + NEXT] + PREVIOUS] = words[at + PREVIOUS];
      this.size--;
    }
    words[at + KEY] = key;
    if (key === 0) return;
    const heads = this.#heads = withRoom(this.#heads, key + 1);
    words[at + PREVIOUS] = 0;
    words[at + NEXT] = heads[key];
    words[WORDS * heads[key] + PREVIOUS] = item + 1;
    heads[key] = item + 1;
    this.#least = Math.min(this.#least, key);
    this.size++;
  }

  /** An item with the least key. The queue must not be empty. */
  first(): number {
    while (this.#heads[this.#least] === 0) this.#least++;
    return this.#heads[this.#least] - 1;
  }
}
