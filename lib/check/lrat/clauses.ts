/**
 * The live clauses, each a set of codes. What RAT and PR steps need to know about occurrences is gathered when the first
 * of them asks, and kept up from then on, so a proof without them pays nothing and no step scans the clauses.
 */

import { withRoom } from "../../io/lists.ts";
import * as arena from "../../logic/arena.ts";
import { Arena, type Ref } from "../../logic/arena.ts";
import type { ConstraintId } from "../../logic/literal.ts";
import type { Code } from "./assumptions.ts";
import { IdTable } from "./id_table.ts";

/** A clause's `Ref` points at its first code, and this is the offset of its size. */
export const SIZE_OFFSET = -1;

// Local copies, which V8 folds: see "Speed" in `docs/architecture.md`.
const SIZE = SIZE_OFFSET;
const { NO_REF } = arena;

export class Clauses {
  readonly store = new Arena();
  readonly ids = new IdTable();
  /** It only keeps the compiler from dropping the loads of `prefetch`. */
  #fetched = 0;
  /** Ids mostly rise, and a higher one than this needs no look-up. */
  #highestId = 0;
  #counts: Int32Array | undefined;
  /** The clauses that hold each literal. */
  #lists: (Set<Ref> | undefined)[] | undefined;

  /** Stores `codes[0..size)`, which are distinct, in place of any clause that has this id. */
  add(id: ConstraintId, codes: Int32Array, size: number): void {
    if (id > this.#highestId) this.#highestId = id;
    else this.delete(id);
    const ref = this.store.allocate(size + 1) + 1;
    const words = this.store.words;
    words[ref + SIZE] = size;
    for (let i = 0; i < size; i++) words[ref + i | 0] = codes[i];
    this.ids.insert(id, ref);
    if (this.#counts !== undefined) this.#count(ref, 1);
    if (this.#lists !== undefined) this.#list(ref);
  }

  /** False if no live clause has this id. */
  delete(id: ConstraintId): boolean {
    const ref = this.ids.find(id);
    if (ref === NO_REF) return false;
    if (this.#counts !== undefined) this.#count(ref, -1);
    if (this.#lists !== undefined) this.#unlist(ref);
    this.ids.remove(id);
    this.store.free(ref - 1, this.store.words[ref + SIZE] + 1);
    return true;
  }

  /** Brings a clause into the processor's cache. Many such loads overlap, which those of a run of deletions cannot. */
  prefetch(id: ConstraintId): void {
    const ref = this.ids.find(id);
    if (ref !== NO_REF) this.#fetched ^= this.store.words[ref + SIZE];
  }

  /** The id of some clause that passes `test`. It scans them all, so it serves only the last word on a proof. */
  search(test: (ref: Ref) => boolean): ConstraintId | undefined {
    let found: ConstraintId | undefined;
    this.ids.forEach((ref, id) => found ??= test(ref) ? id : undefined);
    return found;
  }

  /** Where the clause's codes end in the store's words. They start at `ref`. */
  endOf(ref: Ref): number {
    return ref + this.store.words[ref + SIZE];
  }

  codesOf(ref: Ref): Int32Array {
    return this.store.words.subarray(ref, this.endOf(ref));
  }

  /** The number of clauses that hold `code`. */
  countWith(code: Code): number {
    if (this.#counts === undefined) {
      this.#counts = new Int32Array(0);
      this.ids.forEach((ref) => this.#count(ref, 1));
    }
    return code < this.#counts.length ? this.#counts[code] : 0;
  }

  /** The clauses that hold `code`. */
  allWith(code: Code): Iterable<Ref> {
    if (this.#lists === undefined) {
      this.#lists = [];
      this.ids.forEach((ref) => this.#list(ref));
    }
    return this.#lists[code] ?? [];
  }

  #count(ref: Ref, change: number): void {
    const words = this.store.words;
    let counts = this.#counts!;
    for (let i = ref, end = ref + words[ref + SIZE | 0] | 0; i < end; i = i + 1 | 0) {
      const code = words[i];
      if (code >= counts.length) counts = this.#counts = withRoom(counts, code + 1);
      counts[code] = counts[code] + change | 0;
    }
  }

  #list(ref: Ref): void {
    const lists = this.#lists!;
    for (const code of this.codesOf(ref)) (lists[code] ??= new Set()).add(ref);
  }

  #unlist(ref: Ref): void {
    for (const code of this.codesOf(ref)) this.#lists![code]!.delete(ref);
  }
}
