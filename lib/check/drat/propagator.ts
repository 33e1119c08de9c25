/**
 * Unit propagation with two watched literals and blocking literals, core first: a clause outside the core is looked at
 * only when the core has nothing more to give. It only searches. `rules.ts` derives each conflict again by resolution.
 *
 * The trail opens with the root, which holds what the live clauses imply with no assumption. Going backward, the root
 * shrinks in the order in which it grew, so the watches stay right as they do when a solver leaves a decision level.
 */

import { withRoom } from "../../io/lists.ts";
import { newTable } from "../../io/tables.ts";
import { NO_REF, type Ref } from "../../logic/arena.ts";
import { type Clauses, type Code, CORE, FLAGS, LIVE, SIZE } from "./clauses.ts";
import { type List, listOf, Watches } from "./watches.ts";

export const TRUE = 1;
export const FALSE = -1;

/** The rank of a literal that is not false, which is above every position. */
const NOT_FALSE = 0x7fffffff;

export class Propagator {
  /** `TRUE`, `FALSE` or 0 for each code. */
  values: Int8Array = newTable(Int8Array, 0);
  /** For each variable that has a value, the clause that implied it or `NO_REF`, and where it stands on the trail. */
  reasons: Int32Array = newTable(Int32Array, 0);
  positions: Int32Array = newTable(Int32Array, 0);
  trail: Int32Array = newTable(Int32Array, 0);
  size = 0;
  /** The core has been propagated up to this literal of the trail, and this far into its list. */
  #head = 0;
  #offset = 0;
  /** The same for the other clauses, which lag behind. */
  #lateHead = 0;
  #lateOffset = 0;
  readonly #watches = new Watches();

  constructor(readonly clauses: Clauses) {}

  /** Makes room for every variable that the clauses have. */
  reserve(): void {
    if (this.clauses.codeCount <= this.values.length) return;
    const codes = (this.values = withRoom(this.values, this.clauses.codeCount)).length;
    this.reasons = withRoom(this.reasons, codes >> 1);
    this.positions = withRoom(this.positions, codes >> 1);
    this.trail = withRoom(this.trail, codes >> 1);
    this.#watches.reserve(codes);
  }

  assign(code: Code, reason: Ref): void {
    this.values[code] = TRUE;
    this.values[code ^ 1] = FALSE;
    this.reasons[code >> 1] = reason;
    this.positions[code >> 1] = this.size;
    this.trail[this.size++] = code;
  }

  /** Keeps the first `size` literals, which must have been propagated. */
  backtrack(size: number): void {
    const { values, trail } = this;
    for (let i = this.size - 1; i >= size; i--) {
      const code = trail[i];
      values[code] = values[code ^ 1] = 0;
    }
    this.size = this.#head = size;
  }

  /** Whether the clause implied a literal of the trail. That literal is then its first. */
  isReason(ref: Ref): boolean {
    const words = this.clauses.words;
    return words[ref + SIZE] > 0 && this.values[words[ref]] === TRUE && this.reasons[words[ref] >> 1] === ref;
  }

  /** Makes a clause live at the root, and propagates. Returns a clause that is false, or `NO_REF`. */
  attach(ref: Ref): Ref {
    const words = this.clauses.words;
    const size = words[ref + SIZE];
    words[ref + FLAGS] |= LIVE;
    if (size === 0) return ref;
    if (size > 1) {
      this.#bringBest(ref, ref + size);
      this.#bringBest(ref + 1, ref + size);
      this.#watches.push(this.#listOf(ref, words[ref]), ref, words[ref + 1]);
      this.#watches.push(this.#listOf(ref, words[ref + 1]), ref, words[ref]);
      if (this.values[words[ref + 1]] !== FALSE) return NO_REF;
    }
    if (this.values[words[ref]] !== 0) return this.values[words[ref]] === FALSE ? ref : NO_REF;
    this.assign(words[ref], ref);
    return this.propagate();
  }

  detach(ref: Ref): void {
    const words = this.clauses.words;
    words[ref + FLAGS] &= ~LIVE;
    if (words[ref + SIZE] < 2) return;
    this.#watches.remove(this.#listOf(ref, words[ref]), ref);
    this.#watches.remove(this.#listOf(ref, words[ref + 1]), ref);
  }

  /** Moves a live clause into the core. */
  promote(ref: Ref): void {
    const words = this.clauses.words;
    words[ref + FLAGS] |= CORE;
    if (words[ref + SIZE] < 2) return;
    for (let i = ref; i < ref + 2; i++) {
      this.#watches.push(listOf(words[i], 0), ref, this.#watches.remove(listOf(words[i], 1), ref));
    }
  }

  /** Returns a clause that is false, or `NO_REF` when nothing more follows. */
  propagate(): Ref {
    this.#lateHead = this.#head;
    this.#offset = this.#lateOffset = 0;
    for (;;) {
      const outcome = this.#search();
      if (outcome >= 0) return outcome;
      this.#watches.enlarge(-outcome);
    }
  }

  /**
   * Returns what `propagate` does, or the negation of a list that needs more room, and can then be called again. It
   * calls nothing and spells out `TRUE`, `FALSE`, `SIZE` and `listOf`, since an exported name costs a load at each use.
   */
  #search(): number {
    const { values, trail, reasons, positions } = this;
    const words = this.clauses.words;
    const { words: pairs, bounds } = this.#watches;
    let size = this.size | 0;
    let head = this.#head | 0;
    let lateHead = this.#lateHead | 0;
    let offset = this.#offset | 0;
    let lateOffset = this.#lateOffset | 0;
    let outcome = 0;
    search: while (lateHead < size) {
      const late = head === size ? 4 : 0;
      const falsified = trail[late === 0 ? head : lateHead] ^ 1;
      const list = falsified << 3 | late;
      const start = bounds[list];
      let end = bounds[list | 1];
      let at = start + (late === 0 ? offset : lateOffset) | 0;
      while (at < end) {
        if (values[pairs[at + 1 | 0]] === 1) {
          at = at + 2 | 0;
          continue;
        }
        const ref = pairs[at];
        const other = words[ref] ^ words[ref + 1 | 0] ^ falsified;
        const value = values[other];
        if (value === 1) {
          pairs[at + 1 | 0] = other;
          at = at + 2 | 0;
          continue;
        }
        const stop = ref + words[ref - 1 | 0] | 0;
        let i = ref + 2 | 0;
        let code = 0;
        while (i < stop && values[code = words[i]] === -1) i = i + 1 | 0;
        if (i < stop) {
          const target = code << 3 | late;
          const slot = bounds[target | 1];
          if (slot === bounds[target | 2]) {
            if (late === 0) offset = at - start | 0;
            else lateOffset = at - start | 0;
            outcome = 0 - target | 0;
            break search;
          }
          pairs[slot] = ref;
          pairs[slot + 1 | 0] = other;
          bounds[target | 1] = slot + 2 | 0;
          words[ref] = other;
          words[ref + 1 | 0] = code;
          words[i] = falsified;
          bounds[list | 1] = end = end - 2 | 0;
          pairs[at] = pairs[end];
          pairs[at + 1 | 0] = pairs[end + 1 | 0];
        } else if (value === 0) {
          words[ref] = other;
          words[ref + 1 | 0] = falsified;
          values[other] = 1;
          values[other ^ 1] = -1;
          reasons[other >> 1] = ref;
          positions[other >> 1] = size;
          trail[size] = other;
          size = size + 1 | 0;
          at = at + 2 | 0;
          if (late === 0) continue;
          lateOffset = at - start | 0;
          continue search;
        } else {
          outcome = ref;
          break search;
        }
      }
      if (late === 0) {
        head = head + 1 | 0;
        offset = 0;
      } else {
        lateHead = lateHead + 1 | 0;
        lateOffset = 0;
      }
    }
    this.size = size;
    this.#head = head;
    this.#lateHead = lateHead;
    this.#offset = offset;
    this.#lateOffset = lateOffset;
    return outcome;
  }

  #listOf(ref: Ref, code: Code): List {
    return listOf(code, this.clauses.words[ref + FLAGS] & CORE ? 0 : 1);
  }

  /** Swaps a literal that is not false to `words[start]`, or else the one that became false last. */
  #bringBest(start: number, end: number): void {
    const words = this.clauses.words;
    let best = start;
    for (let i = start, bestRank = -1; i < end && bestRank !== NOT_FALSE; i++) {
      const rank = this.values[words[i]] === FALSE ? this.positions[words[i] >> 1] : NOT_FALSE;
      if (rank <= bestRank) continue;
      best = i;
      bestRank = rank;
    }
    const code = words[best];
    words[best] = words[start];
    words[start] = code;
  }
}
