/** The seeded generator behind every family. It uses only exact arithmetic, so a seed means the same everywhere. */

import { requireInteger } from "../io/limits.ts";

const WARM_UP_ROUNDS = 15;

/** Doty-Humphrey's sfc32. Both halves of the seed go into the state, so no two seeds share one. */
export class Random {
  readonly #state: Int32Array;

  constructor(seed: number) {
    requireInteger("The seed", seed, 0, Number.MAX_SAFE_INTEGER);
    this.#state = Int32Array.of(0, seed % 2 ** 32, Math.floor(seed / 2 ** 32), 1);
    for (let round = 0; round < WARM_UP_ROUNDS; round++) this.#next();
  }

  /** A whole number from 0 to `bound - 1`. */
  below(bound: number): number {
    return Math.floor((this.#next() >>> 0) / 2 ** 32 * bound);
  }

  /** Puts `items[start..end)` in a random order. */
  shuffle(items: Int32Array, start = 0, end = items.length): void {
    for (let i = end - 1; i > start; i--) {
      const j = start + this.below(i - start + 1);
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
  }

  /** The `count` numbers from `first` on, in a random order. */
  permutation(count: number, first: number): Int32Array {
    const items = new Int32Array(count);
    for (let i = 0; i < count; i++) items[i] = first + i;
    this.shuffle(items);
    return items;
  }

  #next(): number {
    const state = this.#state;
    const b = state[1];
    const c = state[2];
    const result = state[0] + b + state[3]++ | 0;
    state[0] = b ^ b >>> 9;
    state[1] = c + (c << 3);
    state[2] = (c << 21 | c >>> 11) + result;
    return result;
  }
}
