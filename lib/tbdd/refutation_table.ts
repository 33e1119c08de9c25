/**
 * The memo of one `Refuter` run. An entry says how unit propagation refutes three edges that are all true: by its own
 * few hints, and then those of the entry that it continues with. It must be exact, as entries point at each other.
 */

import type { Edge } from "../bdd/node_table.ts";
import { LimitError } from "../io/errors.ts";
import { withRoom } from "../io/lists.ts";

/** The index of an entry's first word. The three edges lie there, in ascending order. */
export type Entry = number;
export const NO_ENTRY: Entry = 0;

export const CONTINUATION = 3;
export const HINT_COUNT = 4;
/** Room for four hints. */
export const HINTS = 5;
const SLOT = 9;
const WORDS = 10;

const FIRST_SLOTS = 1 << 10;

export class RefutationTable {
  /** Read it again after `insert`. */
  words: Int32Array = new Int32Array(WORDS * FIRST_SLOTS);
  #slots = new Int32Array(FIRST_SLOTS);
  /** Only this part of `#slots` is in use, so that a small run after a large one stays in the processor's cache. */
  #mask = FIRST_SLOTS - 1;
  #end: Entry = WORDS;

  constructor(readonly maxEntries: number) {}

  clear(): void {
    for (let entry = WORDS; entry < this.#end; entry += WORDS) this.#slots[this.words[entry + SLOT]] = NO_ENTRY;
    this.#end = WORDS;
    this.#mask = FIRST_SLOTS - 1;
  }

  find(a: Edge, b: Edge, c: Edge): Entry {
    return this.#slots[this.#slot(a, b, c)];
  }

  /** A new entry with no hints, for edges that have none. */
  insert(a: Edge, b: Edge, c: Edge): Entry {
    if (2 * this.#end > WORDS * this.#mask) this.#grow();
    const entry = this.#end;
    const words = this.words;
    this.#end += WORDS;
    words[entry] = a;
    words[entry + 1] = b;
    words[entry + 2] = c;
    words[entry + CONTINUATION] = NO_ENTRY;
    words[entry + HINT_COUNT] = 0;
    this.#slots[words[entry + SLOT] = this.#slot(a, b, c)] = entry;
    return entry;
  }

  #slot(a: Edge, b: Edge, c: Edge): number {
    const words = this.words;
    const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35) | 0;
    for (let slot = mixed ^ mixed >>> 15;; slot++) {
      const entry = this.#slots[slot &= this.#mask];
      if (entry === NO_ENTRY || (words[entry] === a && words[entry + 1] === b && words[entry + 2] === c)) return slot;
    }
  }

  #grow(): void {
    if (this.#end / WORDS > this.maxEntries) {
      throw new LimitError(`The proof of one implication outgrew the limit of ${this.maxEntries} nodes`);
    }
    this.#slots.fill(NO_ENTRY, 0, this.#mask + 1);
    this.#mask = 2 * this.#mask + 1;
    this.#slots = withRoom(this.#slots, this.#mask + 1);
    const words = this.words = withRoom(this.words, WORDS * (this.#mask + 3 >> 1));
    for (let entry = WORDS; entry < this.#end; entry += WORDS) {
      this.#slots[words[entry + SLOT] = this.#slot(words[entry], words[entry + 1], words[entry + 2])] = entry;
    }
  }
}
