/**
 * The live clauses, each a set of codes. What RAT and PR steps need to know about occurrences is gathered when the first
 * of them asks, and kept up from then on, so a proof without them pays nothing and no step scans the clauses.
 */

import { withRoom } from "../../io/lists.ts";
import { NO_REF, type Ref } from "../../logic/arena.ts";
import { IdStore, PAYLOAD_SIZE } from "../../logic/id_store.ts";
import type { ConstraintId } from "../../logic/literal.ts";
import type { Code } from "./assumptions.ts";

export class Clauses {
  readonly store = new IdStore();
  #counts: Int32Array | undefined;
  /** The clauses that hold each literal. */
  #lists: Map<Code, Set<Ref>> | undefined;

  /** Stores `codes[0..size)`, which are distinct, in place of any clause that has this id. */
  add(id: ConstraintId, codes: Int32Array, size: number): void {
    this.delete(id);
    const ref = this.store.insert(id, size);
    const words = this.store.words;
    for (let i = 0; i < size; i++) words[ref + i] = codes[i];
    if (this.#counts !== undefined) this.#count(ref, 1);
    if (this.#lists !== undefined) this.#list(ref);
  }

  /** False if no live clause has this id. */
  delete(id: ConstraintId): boolean {
    const ref = this.store.find(id);
    if (ref === NO_REF) return false;
    if (this.#counts !== undefined) this.#count(ref, -1);
    if (this.#lists !== undefined) this.#unlist(ref);
    this.store.remove(ref);
    return true;
  }

  /** Where the clause's codes end in the store's words. They start at `ref`. */
  endOf(ref: Ref): number {
    return ref + this.store.words[ref + PAYLOAD_SIZE];
  }

  codesOf(ref: Ref): Int32Array {
    return this.store.words.subarray(ref, this.endOf(ref));
  }

  /** The number of clauses that hold `code`. */
  countWith(code: Code): number {
    if (this.#counts === undefined) {
      this.#counts = new Int32Array(0);
      for (const ref of this.store.records()) this.#count(ref, 1);
    }
    return code < this.#counts.length ? this.#counts[code] : 0;
  }

  /** The clauses that hold `code`. */
  allWith(code: Code): Iterable<Ref> {
    if (this.#lists === undefined) {
      this.#lists = new Map();
      for (const ref of this.store.records()) this.#list(ref);
    }
    return this.#lists.get(code) ?? [];
  }

  #count(ref: Ref, change: number): void {
    const words = this.store.words;
    let counts = this.#counts!;
    for (let i = ref, end = this.endOf(ref); i < end; i++) {
      const code = words[i];
      if (code >= counts.length) counts = this.#counts = withRoom(counts, code + 1);
      counts[code] += change;
    }
  }

  #list(ref: Ref): void {
    const lists = this.#lists!;
    for (const code of this.codesOf(ref)) lists.set(code, (lists.get(code) ?? new Set<Ref>()).add(ref));
  }

  #unlist(ref: Ref): void {
    for (const code of this.codesOf(ref)) this.#lists!.get(code)!.delete(ref);
  }
}
