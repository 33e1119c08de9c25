/**
 * Blocks of 32-bit words in one typed array. A freed block waits in a list of its size class and is the next to be
 * used, so blocks never move, memory follows what is live, and a new block is usually still in the processor's cache.
 */

import { withRoom } from "../io/lists.ts";
import { firstTable, newTable } from "../io/tables.ts";

/** The index of a block's first word. */
export type Ref = number;

/** No block. */
export const NO_REF: Ref = 0;

/** Up to here each size has a class of its own. Beyond it there are four classes for each power of two. */
const EXACT_SIZES = 32;

function sizeClass(size: number): number {
  if (size <= EXACT_SIZES) return size;
  const shift = 29 - Math.clz32(size - 1);
  return EXACT_SIZES + 4 * shift + (size - 1 >> shift);
}

function roundedUp(size: number): number {
  if (size <= EXACT_SIZES) return size;
  const shift = 29 - Math.clz32(size - 1);
  return ((size - 1 >> shift) + 1) * 2 ** shift;
}

export class Arena {
  /** Read it again after `allocate`. */
  words: Int32Array = firstTable(Int32Array, 1 << 8);
  #used = 1;
  readonly #free = newTable(Int32Array, EXACT_SIZES + 4 * 32);

  /** A block of `size` words, at least one, with any content. */
  allocate(size: number): Ref {
    const kind = sizeClass(size);
    let ref = this.#free[kind];
    if (ref !== NO_REF) {
      this.#free[kind] = this.words[ref];
      return ref;
    }
    ref = this.#used;
    const used = ref + roundedUp(size);
    if (used > this.words.length) this.words = withRoom(this.words, used);
    this.#used = used | 0;
    return ref;
  }

  free(ref: Ref, size: number): void {
    const kind = sizeClass(size);
    this.words[ref] = this.#free[kind];
    this.#free[kind] = ref;
  }
}
