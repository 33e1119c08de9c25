/**
 * The live constraints of a proof, found by id.
 *
 * Ids are sparse and reach 2^53, but mostly come in runs. The hash keeps a run in neighbouring buckets, and the chains go
 * through the records themselves, so a look-up touches no more memory than a plain array of ids would.
 */

import { newTable, tuned } from "../io/tables.ts";
import { Arena, NO_REF, type Ref } from "./arena.ts";
import type { ConstraintId } from "./literal.ts";

// A record's `Ref` points at its payload, and these words lie before it.
const NEXT = -4;
const ID_LOW = -3;
const ID_HIGH = -2;
/** The offset of the word that holds the payload's length. */
export const PAYLOAD_SIZE = -1;
const HEADER = 4;

function highWord(id: ConstraintId): number {
  return id < 0x100000000 ? 0 : id / 0x100000000 | 0;
}

export class IdStore extends Arena {
  /** The number of live records. */
  count = 0;
  #bits = tuned(6, 1);
  #buckets = newTable(Int32Array, 1 << this.#bits);

  /** The record of `id`, or `NO_REF`. */
  find(id: ConstraintId): Ref {
    const words = this.words;
    const low = id | 0;
    const high = highWord(id);
    let ref = this.#buckets[this.#bucket(low, high)];
    while (ref !== NO_REF && (words[ref + ID_LOW] !== low || words[ref + ID_HIGH] !== high)) ref = words[ref + NEXT];
    return ref;
  }

  /** A new record of `size` words, with any content, for an id that is not live. */
  insert(id: ConstraintId, size: number): Ref {
    if (++this.count * 2 > this.#buckets.length) this.#spread();
    const ref = this.allocate(HEADER + size) + HEADER;
    const words = this.words;
    words[ref + ID_LOW] = id | 0;
    words[ref + ID_HIGH] = highWord(id);
    words[ref + PAYLOAD_SIZE] = size;
    this.#link(ref);
    return ref;
  }

  remove(ref: Ref): void {
    const words = this.words;
    const bucket = this.#bucket(words[ref + ID_LOW], words[ref + ID_HIGH]);
    let before = this.#buckets[bucket];
    if (before === ref) this.#buckets[bucket] = words[ref + NEXT];
    else {
      while (words[before + NEXT] !== ref) before = words[before + NEXT];
      words[before + NEXT] = words[ref + NEXT];
    }
    this.count--;
    this.free(ref - HEADER, HEADER + words[ref + PAYLOAD_SIZE]);
  }

  idOf(ref: Ref): ConstraintId {
    return this.words[ref + ID_HIGH] * 0x100000000 + (this.words[ref + ID_LOW] >>> 0);
  }

  /** All live records, in no particular order. */
  records(): Int32Array {
    const records = newTable(Int32Array, this.#buckets.length / 2 + 1);
    let length = 0;
    for (let bucket = 0; bucket < this.#buckets.length; bucket++) {
      for (let ref = this.#buckets[bucket]; ref !== NO_REF; ref = this.words[ref + NEXT]) records[length++] = ref;
    }
    return records.subarray(0, length);
  }

  #bucket(low: number, high: number): number {
    const lap = Math.imul((low >>> this.#bits) + Math.imul(high, 0x85ebca6b), 0x9e3779b1);
    return low + (lap >>> 32 - this.#bits) & (1 << this.#bits) - 1;
  }

  #link(ref: Ref): void {
    const bucket = this.#bucket(this.words[ref + ID_LOW], this.words[ref + ID_HIGH]);
    this.words[ref + NEXT] = this.#buckets[bucket];
    this.#buckets[bucket] = ref;
  }

  #spread(): void {
    const records = this.records();
    this.#buckets = new Int32Array(1 << ++this.#bits);
    for (let i = 0; i < records.length; i++) this.#link(records[i]);
  }
}
