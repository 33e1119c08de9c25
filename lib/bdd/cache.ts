/**
 * The operation cache: direct-mapped, so a look-up is one probe and a new entry replaces the old. It grows with the
 * largest single operation, because only a miss within one operation can make that operation exponential.
 */

import { firstTable } from "../io/tables.ts";
import { type Edge, type EdgeHolder, NO_EDGE } from "./node_table.ts";

const FIRST_ENTRIES = 1 << 6;
const MOST_ENTRIES = 1 << 23;

/** The third key of an operation with two operands. No edge is negative. */
export const AND = -1;
export const CONSTRAIN = -2;

export class OperationCache implements EdgeHolder {
  /** Three keys and a result each. The first key is never `FALSE`, so a zeroed entry matches nothing. */
  #words = firstTable(Int32Array, 4 * FIRST_ENTRIES, 4 * 16);
  #mask = (this.#words.length >> 2) - 1;
  #stored = 0;

  /** Marks the start of an operation. */
  begin(): void {
    this.#stored = 0;
  }

  find(f: Edge, g: Edge, h: Edge): Edge {
    const words = this.#words;
    const at = this.#slot(f, g, h);
    return words[at] === f && words[at + 1] === g && words[at + 2] === h ? words[at + 3] : NO_EDGE;
  }

  store(f: Edge, g: Edge, h: Edge, result: Edge): void {
    if (++this.#stored > this.#mask >> 2 && this.#mask < MOST_ENTRIES - 1) this.#grow();
    this.#put(f, g, h, result);
  }

  sweep(): void {
    this.#words.fill(0);
  }

  #slot(f: Edge, g: Edge, h: Edge): number {
    const mixed = Math.imul(f, 0x9e3779b1) + Math.imul(g, 0x85ebca6b) + Math.imul(h, 0xc2b2ae35) | 0;
    return ((mixed ^ mixed >>> 15) & this.#mask) << 2;
  }

  #put(f: Edge, g: Edge, h: Edge, result: Edge): void {
    const words = this.#words;
    const at = this.#slot(f, g, h);
    words[at] = f;
    words[at + 1] = g;
    words[at + 2] = h;
    words[at + 3] = result;
  }

  #grow(): void {
    const old = this.#words;
    this.#words = new Int32Array(2 * old.length);
    this.#mask = 2 * this.#mask + 1;
    for (let at = 0; at < old.length; at += 4) {
      if (old[at] !== 0) this.#put(old[at], old[at + 1], old[at + 2], old[at + 3]);
    }
  }
}
