/** The names in a VeriPB proof, each with a small number. Looking one up reads its bytes and makes no string. */

import { IntList, withRoom } from "../io/lists.ts";
import type { Literal } from "../logic/literal.ts";
import { numberInName } from "../logic/opb_details.ts";
import { VariableTable } from "../logic/variable_table.ts";
import { MAX_VARIABLE } from "../io/limits.ts";
import { firstTable } from "../io/tables.ts";

/** A name's number, from 1. For a variable it is also the variable. */
export type Name = number;

const DOLLAR = 36;
const MOST_TEXTS_KEPT = 256;

/** One step of the hash of a name's bytes, which starts from 0. */
export function hashStep(hash: number, byte: number): number {
  return Math.imul(hash ^ byte, 0x01000193);
}

export class Names {
  /** For `xN` the negated N, and for any other name the start of its bytes. */
  readonly #origins = new IntList();
  readonly #numbered = new VariableTable();
  /** Each name ends in a zero byte. */
  #bytes = firstTable(Uint8Array, 1 << 8);
  #used = 0;
  /** Open addressing, over pairs of a name and its hash. */
  #slots = firstTable(Int32Array, 1 << 7, 4);
  #spelled = 0;
  /** By origin. The reader asks for the same few keywords all the time. */
  readonly #texts = new Map<number, string>();

  constructor() {
    this.#origins.push(0);
  }

  /** One more than the largest name. */
  get bound(): number {
    return this.#origins.length;
  }

  /** The name `xN`. */
  numbered(n: number): Name {
    let name = this.#numbered.get(n);
    if (name === 0) {
      this.#numbered.set(n, name = this.bound);
      this.#origins.push(-n);
    }
    return name;
  }

  /** Any other name, as `source[start..end)` with its hash. */
  spelled(source: Uint8Array, start: number, end: number, hash: number): Name {
    const slots = this.#slots;
    const bytes = this.#bytes;
    let slot = this.#firstSlot(hash);
    for (; slots[slot] !== 0; slot = slot + 2 & slots.length - 1) {
      if (slots[slot + 1] !== hash) continue;
      let at = this.#origins.items[slots[slot]];
      let i = start;
      for (; i < end && bytes[at] === source[i]; i++) at++;
      if (i === end && bytes[at] === 0) return slots[slot];
    }
    const name = slots[slot] = this.bound;
    slots[slot + 1] = hash;
    this.#origins.push(this.#used);
    this.#bytes = withRoom(bytes, this.#used + end - start + 1);
    for (let i = start; i < end; i++) this.#bytes[this.#used++] = source[i];
    this.#used++;
    if (4 * ++this.#spelled > slots.length) this.#spread();
    return name;
  }

  of(text: string): Name {
    const n = numberInName(text);
    if (n > 0 && n <= MAX_VARIABLE) return this.numbered(n);
    const bytes = new TextEncoder().encode(text);
    return this.spelled(bytes, 0, bytes.length, bytes.reduce(hashStep, 0));
  }

  /** The N of `xN`, or 0. */
  number(name: Name): number {
    return Math.max(0, -this.#origins.items[name]);
  }

  /** Whether the name starts with `$`, as an order's auxiliary variables do. */
  isAuxiliary(name: Name): boolean {
    const origin = this.#origins.items[name];
    return origin >= 0 && this.#bytes[origin] === DOLLAR;
  }

  /** Whether the name has one character, as the operators of `pol` do and no variable does. */
  isLetter(name: Name): boolean {
    const origin = this.#origins.items[name];
    return origin >= 0 && this.#bytes[origin + 1] === 0;
  }

  text(literal: Literal): string {
    const origin = this.#origins.items[Math.abs(literal)];
    const name = origin < 0 ? `x${-origin}` : this.#texts.get(origin) ?? this.#decode(origin);
    return literal < 0 ? `~${name}` : name;
  }

  #decode(origin: number): string {
    const text = new TextDecoder().decode(this.#bytes.subarray(origin, this.#bytes.indexOf(0, origin)));
    if (this.#texts.size === MOST_TEXTS_KEPT) this.#texts.clear();
    this.#texts.set(origin, text);
    return text;
  }

  #firstSlot(hash: number): number {
    return (hash ^ hash >>> 15) << 1 & this.#slots.length - 1;
  }

  #spread(): void {
    const old = this.#slots;
    const slots = this.#slots = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let slot = this.#firstSlot(old[from + 1]);
      while (slots[slot] !== 0) slot = slot + 2 & slots.length - 1;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
