/** Entries by content and by literal. Each index catches up when it is asked, so a proof pays only for those it needs. */

import type { Integer } from "../../logic/integer.ts";
import type { Inequality } from "../../logic/linear.ts";
import { type Literal, scramble } from "../../logic/literal.ts";
import { Backlog, type Entry, NO_HASH } from "./entry.ts";
import { isSame } from "./inequalities.ts";
import { codeOf } from "./propagation_core.ts";

/** The matched terms of a renamed constraint are the bits of one integer. */
const LONGEST_RENAMED = 31;

function lowBits(value: Integer): number {
  return typeof value === "number" ? value | 0 : Number(BigInt.asIntN(32, value));
}

/** A constraint's hash is that of its degree plus those of its terms, so their order does not matter. */
function termHash(literal: Literal, weight: Integer): number {
  return scramble(literal + (lowBits(weight) << 20) | 0);
}

function hashOf({ literals, weights, degree }: Inequality): number {
  let hash = lowBits(degree);
  for (let i = 0; i < literals.length; i++) hash = hash + termHash(literals[i], weights[i]) | 0;
  return hash >>> 2;
}

/** Whether `entry` has just the literals `renamed`, with the weights and degree of `c`. */
function isRenaming(entry: Entry, renamed: Int32Array, { weights, degree }: Inequality): boolean {
  const { literals } = entry;
  if (entry.degree !== degree || literals.length !== weights.length) return false;
  for (let i = 0, matched = 0; i < weights.length; i++) {
    let j = 0;
    while (j < literals.length && literals[j] !== renamed[i]) j++;
    if (j === literals.length || entry.weights[j] !== weights[i] || matched >> j & 1) return false;
    matched |= 1 << j;
  }
  return true;
}

export class ContentIndex {
  readonly #added = new Backlog();
  #buckets: (Entry | undefined)[] = new Array(64);
  #size = 0;
  readonly #renamed = new Int32Array(LONGEST_RENAMED);

  add(entry: Entry): void {
    this.#added.push(entry);
  }

  remove(entry: Entry): void {
    if (entry.hash === NO_HASH) return;
    const bucket = entry.hash & this.#buckets.length - 1;
    let before = this.#buckets[bucket]!;
    if (before === entry) this.#buckets[bucket] = entry.nextInBucket;
    else {
      while (before.nextInBucket !== entry) before = before.nextInBucket!;
      before.nextInBucket = entry.nextInBucket;
    }
    entry.nextInBucket = undefined;
    this.#size--;
  }

  /** The first live copy of `c` that passes `test`. */
  find(c: Inequality, test: (entry: Entry) => boolean): Entry | undefined {
    const hash = hashOf(c);
    let entry = this.#first(hash);
    while (entry && !(entry.hash === hash && isSame(entry, c) && test(entry))) entry = entry.nextInBucket;
    return entry;
  }

  /**
   * Like `find` for `c` with each variable replaced by its entry in `images`, unless that is 0. It builds nothing, and
   * misses a long constraint and one whose literals merge or become constants.
   */
  findRenamed(c: Inequality, images: Int32Array, test: (entry: Entry) => boolean): Entry | undefined {
    const { literals, weights } = c;
    const renamed = this.#renamed;
    if (literals.length > LONGEST_RENAMED) return undefined;
    let hash = lowBits(c.degree);
    for (let i = 0; i < literals.length; i++) {
      const literal = literals[i];
      hash =
        hash + termHash(renamed[i] = (literal > 0 ? images[literal] : 0 - images[-literal]) || literal, weights[i]) | 0;
    }
    let entry = this.#first(hash >>>= 2);
    while (entry && !(entry.hash === hash && isRenaming(entry, renamed, c) && test(entry))) entry = entry.nextInBucket;
    return entry;
  }

  #first(hash: number): Entry | undefined {
    if (!this.#added.isEmpty) this.#catchUp();
    return this.#buckets[hash & this.#buckets.length - 1];
  }

  #catchUp(): void {
    const added = this.#added.take();
    const old = this.#buckets;
    if ((this.#size += added.length) > old.length / 2) {
      this.#buckets = new Array(2 ** Math.ceil(Math.log2(this.#size) + 1));
      for (const first of old) {
        for (let entry = first, next; entry; entry = next) {
          next = entry.nextInBucket;
          this.#link(entry);
        }
      }
    }
    for (const entry of added) {
      entry.hash = hashOf(entry);
      this.#link(entry);
    }
  }

  #link(entry: Entry): void {
    const bucket = entry.hash & this.#buckets.length - 1;
    entry.nextInBucket = this.#buckets[bucket];
    this.#buckets[bucket] = entry;
  }
}

const NONE: readonly Entry[] = [];

export class OccurrenceIndex {
  readonly #added = new Backlog();
  /** By code. A list may hold dead entries. */
  readonly #lists: (Entry[] | undefined)[] = [];
  #filled: number[] = [];
  /** The literals that have been listed, and how many of them belong to entries that have died. */
  #listed = 0;
  #dead = 0;

  add(entry: Entry): void {
    this.#added.push(entry);
  }

  remove(entry: Entry): void {
    if (this.#listed === 0 || (this.#dead += entry.literals.length) < this.#listed / 2 + 1024) return;
    this.#listed = this.#dead = 0;
    this.#filled = this.#filled.filter((code) => {
      const live = this.#lists[code]!.filter(({ live }) => live);
      this.#listed += live.length;
      return (this.#lists[code] = live.length > 0 ? live : undefined) !== undefined;
    });
  }

  /** The live entries that have `literal`. The list holds until the next change. */
  with(literal: Literal): readonly Entry[] {
    if (!this.#added.isEmpty) this.#catchUp();
    const list = codeOf(literal) < this.#lists.length ? this.#lists[codeOf(literal)] ?? NONE : NONE;
    return list.every(({ live }) => live) ? list : this.#lists[codeOf(literal)] = list.filter(({ live }) => live);
  }

  #catchUp(): void {
    const lists = this.#lists;
    for (const entry of this.#added.take()) {
      for (const literal of entry.literals) {
        const code = codeOf(literal);
        while (lists.length <= code) lists.push(undefined);
        if (lists[code]) lists[code].push(entry);
        else {
          lists[code] = [entry];
          this.#filled.push(code);
        }
      }
      this.#listed += entry.literals.length;
    }
  }
}
