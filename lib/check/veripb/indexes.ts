/**
 * Entries by content and by literal. Each index catches up when it is asked, so a proof pays only for those it needs.
 *
 * The goals of a symmetry visit much of the database in no order, and their cost is that of missing the processor's cache.
 * So both indexes work on a compact copy of each entry, its record, and seldom look at the entry itself. A dead record
 * stays until half of all words are dead. Then the live ones close ranks, and the indexes start afresh.
 */

import { TRUE_IMAGE } from "../../formats/veripb_statements.ts";
import { IntList, withRoom } from "../../io/lists.ts";
import { firstTable, newTable, tuned } from "../../io/tables.ts";
import { NO_REF, type Ref } from "../../logic/arena.ts";
import type { Integer } from "../../logic/integer.ts";
import type { Inequality } from "../../logic/linear.ts";
import { type Literal, scramble } from "../../logic/literal.ts";
import { PairLists } from "../../logic/pair_lists.ts";
import { Backlog, type Entry } from "./entry.ts";
import { isSame } from "./inequalities.ts";
import { codeOf } from "./propagation_core.ts";

// A record is these words, and then pairs of a literal and its weight. Of a number it has only the low 32 bits.
const FLAGS = 0;
/** The last search that met it. */
const STAMP = 1;
const HASH = 2;
const NEXT_IN_BUCKET = 3;
const SLOT = 4;
const DEGREE = 5;
const SIZE = 6;
const TERMS = 7;
const FIRST_RECORD: Ref = 1;

const LIVE = 1;
const CORE = 2;
const LOCAL = 4;
/** No number has lost a bit. */
const EXACT = 8;

/** The matched terms of a renamed constraint are the bits of one integer. */
const LONGEST_RENAMED = 31;
const LEAST_SWEPT_WORDS = 1 << 12;

/** Which constraints count: those of the core, or all. */
export type Among = "core" | "all";

/** A witness as a table by variable, with 0 for one that stays. */
export interface Renaming {
  images: Int32Array;
  isInvolution: boolean;
}

function flagsOf(among: Among): number {
  return among === "core" ? LIVE | CORE : LIVE;
}

function lowBits(value: Integer): number {
  return typeof value === "number" ? value | 0 : Number(BigInt.asIntN(32, value));
}

/** A constraint's hash is its degree plus the hashes of its terms, so their order does not matter. */
function termHash(literal: Literal, weight: number): number {
  return scramble(literal + (weight << 20) | 0);
}

function hashOf({ literals, weights, degree }: Inequality): number {
  let hash = lowBits(degree);
  for (let i = 0; i < literals.length; i++) hash = hash + termHash(literals[i], lowBits(weights[i])) | 0;
  return hash;
}

function endOf(words: Int32Array, ref: Ref): Ref {
  return ref + TERMS + 2 * words[ref + SIZE];
}

export class Indexes {
  readonly #added = new Backlog();
  #words = firstTable(Int32Array, 1 << 8);
  #end = FIRST_RECORD;
  #deadWords = 0;
  /** By slot, in the order of the records. */
  readonly #entries: (Entry | undefined)[] = [];
  #buckets = firstTable(Int32Array, 64);
  /** By code, pairs of a record that is not local and the literal's weight in it. */
  readonly #lists = new PairLists();
  /** The first records that the buckets and the lists do not have yet. */
  #unhashed = FIRST_RECORD;
  #unlisted = FIRST_RECORD;
  #lastStamp = 0;
  readonly #renamed = newTable(Int32Array, LONGEST_RENAMED);
  readonly #found = new IntList();

  add(entry: Entry): void {
    this.#added.push(entry);
  }

  promote({ inIndexes: ref }: Entry): void {
    if (ref !== NO_REF) this.#words[ref + FLAGS] |= CORE;
  }

  remove(entry: Entry): void {
    const ref = entry.inIndexes;
    if (ref === NO_REF) return;
    entry.inIndexes = NO_REF;
    this.#words[ref + FLAGS] = 0;
    this.#entries[this.#words[ref + SLOT]] = undefined;
    this.#deadWords += endOf(this.#words, ref) - ref;
    if (this.#deadWords > tuned(this.#end + LEAST_SWEPT_WORDS, 0) / 2) this.#sweep();
  }

  /** The newest live copy of `c` that passes `test`. */
  find(c: Inequality, test: (entry: Entry) => boolean): Entry | undefined {
    this.#record();
    const hash = hashOf(c);
    const words = this.#words;
    for (let ref = this.#firstInBucket(hash); ref !== NO_REF; ref = this.#nextInBucket(ref)) {
      if (words[ref + HASH] === hash && isSame(this.#entryOf(ref), c) && test(this.#entryOf(ref))) {
        return this.#entryOf(ref);
      }
    }
  }

  /** The entries of the core and derived sets that have `literal`. */
  with(literal: Literal): Entry[] {
    return this.#recordsWith(literal).toArray().map((ref) => this.#entryOf(ref));
  }

  /**
   * The entries of `set` that have one of `literals`, but for those whose image is at once seen to be among the `usable`.
   * It builds no image, and a renaming that is its own inverse settles two entries at a time.
   */
  withoutImage(literals: readonly Literal[], set: Among, renaming: Renaming, usable: Among): Entry[] {
    const [wanted, allowed] = [flagsOf(set), flagsOf(usable)];
    if (this.#lastStamp === 0x7fffffff) this.#sweep();
    const stamp = ++this.#lastStamp;
    const open: Entry[] = [];
    for (const literal of literals) {
      const { items, length } = this.#recordsWith(literal);
      const words = this.#words;
      for (let i = 0; i < length; i++) {
        const ref = items[i];
        if (words[ref + STAMP] === stamp || (words[ref + FLAGS] & wanted) !== wanted) continue;
        words[ref + STAMP] = stamp;
        const image = this.#findRenamed(ref, renaming.images, allowed);
        if (image === NO_REF) open.push(this.#entryOf(ref));
        else if (renaming.isInvolution && (words[ref + FLAGS] & allowed) === allowed) words[image + STAMP] = stamp;
      }
    }
    return open;
  }

  #entryOf(ref: Ref): Entry {
    return this.#entries[this.#words[ref + SLOT]]!;
  }

  /** The live ones, oldest first. The list holds until the next call. */
  #recordsWith(literal: Literal): IntList {
    this.#record();
    if (this.#unlisted < this.#end) this.#list();
    const code = codeOf(literal);
    const found = this.#found;
    const { words: lists, starts, ends } = this.#lists;
    found.length = 0;
    if (code >= starts.length) return found;
    let kept = starts[code];
    for (let at = kept; at < ends[code]; at += 2) {
      if (this.#words[lists[at] + FLAGS] === 0) continue;
      found.push(lists[kept++] = lists[at]);
      lists[kept++] = lists[at + 1];
    }
    ends[code] = kept;
    return found;
  }

  /** The image of a record, among those with `flags`. It misses a long or inexact one, and one that loses a term. */
  #findRenamed(ref: Ref, images: Int32Array, flags: number): Ref {
    const words = this.#words;
    const size = words[ref + SIZE];
    if (size > LONGEST_RENAMED || (words[ref + FLAGS] & EXACT) === 0) return NO_REF;
    let hash = words[ref + DEGREE];
    for (let i = 0, at = ref + TERMS; i < size; i++, at += 2) {
      const literal = words[at];
      const image = this.#renamed[i] = (literal > 0 ? images[literal] : 0 - images[-literal]) || literal;
      if (Math.abs(image) === TRUE_IMAGE) return NO_REF;
      hash = hash + termHash(image, words[at + 1]) | 0;
    }
    flags |= EXACT;
    for (let other = this.#firstInBucket(hash); other !== NO_REF; other = this.#nextInBucket(other)) {
      if (words[other + HASH] === hash && (words[other + FLAGS] & flags) === flags && this.#isRenamed(other, ref)) {
        return other;
      }
    }
    return NO_REF;
  }

  /** Whether `other` has just the literals in `#renamed`, with the weights and degree of `ref`. */
  #isRenamed(other: Ref, ref: Ref): boolean {
    const words = this.#words;
    const size = words[ref + SIZE];
    if (words[other + SIZE] !== size || words[other + DEGREE] !== words[ref + DEGREE]) return false;
    for (let i = 0, matched = 0; i < size; i++) {
      let j = 0;
      while (j < size && words[other + TERMS + 2 * j] !== this.#renamed[i]) j++;
      if (j === size || words[other + TERMS + 2 * j + 1] !== words[ref + TERMS + 2 * i + 1] || matched >> j & 1) {
        return false;
      }
      matched |= 1 << j;
    }
    return true;
  }

  // These two give live records only, and unlink the dead that they pass.

  #firstInBucket(hash: number): Ref {
    if (this.#unhashed < this.#end) this.#hash();
    const bucket = hash & this.#buckets.length - 1;
    return this.#buckets[bucket] = this.#liveFrom(this.#buckets[bucket]);
  }

  #nextInBucket(ref: Ref): Ref {
    return this.#words[ref + NEXT_IN_BUCKET] = this.#liveFrom(this.#words[ref + NEXT_IN_BUCKET]);
  }

  #liveFrom(ref: Ref): Ref {
    while (ref !== NO_REF && this.#words[ref + FLAGS] === 0) ref = this.#words[ref + NEXT_IN_BUCKET];
    return ref;
  }

  /** Gives a record to each entry that has come since the last time. */
  #record(): void {
    for (let entry; (entry = this.#added.shift());) {
      const { literals, weights, degree } = entry;
      const ref = entry.inIndexes = this.#end;
      this.#end += TERMS + 2 * literals.length;
      if (this.#end > this.#words.length) this.#words = withRoom(this.#words, this.#end);
      const words = this.#words;
      let exact = (words[ref + DEGREE] = lowBits(degree)) === degree;
      for (let i = 0, at = ref + TERMS; i < literals.length; i++, at += 2) {
        words[at] = literals[i];
        if ((words[at + 1] = lowBits(weights[i])) !== weights[i]) exact = false;
      }
      words[ref + FLAGS] = LIVE | (entry.core ? CORE : 0) | (entry.local ? LOCAL : 0) | (exact ? EXACT : 0);
      words[ref + STAMP] = 0;
      words[ref + HASH] = hashOf(entry);
      words[ref + SLOT] = this.#entries.push(entry) - 1;
      words[ref + SIZE] = literals.length;
    }
  }

  #hash(): void {
    const words = this.#words;
    if (this.#entries.length > this.#buckets.length) this.#emptyBuckets();
    const buckets = this.#buckets;
    for (let ref = this.#unhashed; ref < this.#end; ref = endOf(words, ref)) {
      if (words[ref + FLAGS] === 0) continue;
      const bucket = words[ref + HASH] & buckets.length - 1;
      words[ref + NEXT_IN_BUCKET] = buckets[bucket];
      buckets[bucket] = ref;
    }
    this.#unhashed = this.#end;
  }

  #emptyBuckets(): void {
    this.#buckets = new Int32Array(2 << 32 - Math.clz32(this.#entries.length));
    this.#unhashed = FIRST_RECORD;
  }

  #list(): void {
    const words = this.#words;
    const lists = this.#lists;
    for (let ref = this.#unlisted; ref < this.#end; ref = endOf(words, ref)) {
      if ((words[ref + FLAGS] & (LIVE | LOCAL)) !== LIVE) continue;
      for (let at = ref + TERMS, end = endOf(words, ref); at < end; at += 2) {
        const code = codeOf(words[at]);
        if (code >= lists.starts.length) lists.reserve(code + 1);
        lists.push(code, ref, words[at + 1]);
      }
    }
    this.#unlisted = this.#end;
  }

  #sweep(): void {
    const words = this.#words;
    const entries = this.#entries;
    let kept = FIRST_RECORD;
    let slots = 0;
    for (let ref = FIRST_RECORD, end; ref < this.#end; ref = end) {
      end = endOf(words, ref);
      if (ref < this.#unlisted) {
        for (let at = ref + TERMS; at < end; at += 2) this.#lists.release(codeOf(words[at]));
      }
      if (words[ref + FLAGS] === 0) continue;
      (entries[slots] = this.#entryOf(ref)).inIndexes = kept;
      words[ref + SLOT] = slots++;
      words[ref + STAMP] = 0;
      for (let at = ref; at < end; at++) words[kept++] = words[at];
    }
    entries.length = slots;
    this.#end = kept;
    this.#deadWords = this.#lastStamp = 0;
    this.#unlisted = FIRST_RECORD;
    this.#emptyBuckets();
  }
}
