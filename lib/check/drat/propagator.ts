/**
 * Unit propagation with two watched literals and blocking literals, core first: a clause outside the core is looked at
 * only when the core has nothing more to give. It only searches. `rules.ts` derives each conflict again by resolution.
 *
 * The trail opens with the root, which holds what the live clauses imply with no assumption. Going backward, the root
 * shrinks in the order in which it grew, so the watches stay right as they do when a solver leaves a decision level.
 */

import { withRoom } from "../../io/lists.ts";
import { NO_REF, type Ref } from "../../logic/arena.ts";
import { PairLists } from "../../logic/pair_lists.ts";
import { type Clauses, type Code, CORE, FLAGS, LIVE, SIZE } from "./clauses.ts";

export const TRUE = 1;
export const FALSE = -1;

/** The rank of a literal that is not false, which is above every position. */
const NOT_FALSE = 0x7fffffff;

export class Propagator {
  /** `TRUE`, `FALSE` or 0 for each code. */
  values: Int8Array = new Int8Array(0);
  /** For each variable that has a value, the clause that implied it or `NO_REF`, and where it stands on the trail. */
  reasons: Int32Array = new Int32Array(0);
  positions: Int32Array = new Int32Array(0);
  trail: Int32Array = new Int32Array(0);
  size = 0;
  /** The trail has been propagated up to here. */
  #head = 0;
  /** Pairs of a clause and its blocking literal. List `2 * code` is the core's, and the next is for the others. */
  readonly #watches = new PairLists();

  constructor(readonly clauses: Clauses) {}

  /** Makes room for every variable that the clauses have. */
  reserve(): void {
    if (this.clauses.codeCount <= this.values.length) return;
    const codes = (this.values = withRoom(this.values, this.clauses.codeCount)).length;
    this.reasons = withRoom(this.reasons, codes >> 1);
    this.positions = withRoom(this.positions, codes >> 1);
    this.trail = withRoom(this.trail, codes >> 1);
    this.#watches.reserve(2 * codes);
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
    this.#unwatch(this.#listOf(ref, words[ref]), ref);
    this.#unwatch(this.#listOf(ref, words[ref + 1]), ref);
  }

  /** Moves a live clause into the core. */
  promote(ref: Ref): void {
    const words = this.clauses.words;
    words[ref + FLAGS] |= CORE;
    if (words[ref + SIZE] < 2) return;
    for (let i = ref; i < ref + 2; i++) this.#watches.push(words[i] << 1, ref, this.#unwatch(words[i] << 1 | 1, ref));
  }

  /** Returns a clause that is false, or `NO_REF` when nothing more follows. */
  propagate(): Ref {
    const { values, trail, reasons, positions } = this;
    const words = this.clauses.words;
    const watches = this.#watches;
    const { starts, ends } = watches;
    let pairs = watches.words;
    let size = this.size;
    let head = this.#head;
    // The clauses outside the core lag behind: they are at this literal, and this far into its list.
    let lateHead = head;
    let lateOffset = 0;
    search: while (lateHead < size) {
      const late = head === size ? 1 : 0;
      const falsified = trail[late === 1 ? lateHead : head++] ^ 1;
      const list = falsified << 1 | late;
      let end = ends[list];
      for (let at = starts[list] + (late === 1 ? lateOffset : 0) | 0; at < end; at = at + 2 | 0) {
        if (values[pairs[at + 1 | 0]] === TRUE) continue;
        const ref = pairs[at];
        const other = words[ref] ^ words[ref + 1 | 0] ^ falsified;
        const value = values[other];
        if (value === TRUE) {
          pairs[at + 1 | 0] = other;
          continue;
        }
        const stop = ref + words[ref - 1 | 0] | 0;
        let i = ref + 2 | 0;
        while (i < stop && values[words[i]] === -1) i = i + 1 | 0;
        if (i < stop) {
          const code = words[i];
          if (values[code] === TRUE) {
            pairs[at + 1 | 0] = code;
            continue;
          }
          words[ref] = other;
          words[ref + 1 | 0] = code;
          words[i] = falsified;
          ends[list] = end = end - 2 | 0;
          pairs[at] = pairs[end];
          pairs[at + 1 | 0] = pairs[end + 1 | 0];
          at = at - 2 | 0;
          watches.push(code << 1 | late, ref, other);
          pairs = watches.words;
        } else if (value === 0) {
          words[ref] = other;
          words[ref + 1 | 0] = falsified;
          values[other] = 1;
          values[other ^ 1] = -1;
          reasons[other >> 1] = ref;
          positions[other >> 1] = size;
          trail[size] = other;
          size = size + 1 | 0;
          if (late === 0) continue;
          lateOffset = at + 2 - starts[list] | 0;
          continue search;
        } else {
          this.size = size;
          return ref;
        }
      }
      if (late === 0) continue;
      lateHead = lateHead + 1 | 0;
      lateOffset = 0;
    }
    this.size = this.#head = size;
    return NO_REF;
  }

  #listOf(ref: Ref, code: Code): number {
    return code << 1 | (this.clauses.words[ref + FLAGS] & CORE ? 0 : 1);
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

  /** Returns the blocking literal. Old and new clauses are both common, so the search closes in from both ends. */
  #unwatch(list: number, ref: Ref): Code {
    const { words: pairs, starts, ends } = this.#watches;
    const last = ends[list] -= 2;
    let low = starts[list];
    let high = last;
    for (; pairs[low] !== ref && pairs[high] !== ref; low = low + 2 | 0, high = high - 2 | 0) {
      if (low >= high) throw new Error("A live clause is not watched");
    }
    const at = pairs[low] === ref ? low : high;
    const blocker = pairs[at + 1];
    pairs[at] = pairs[last];
    pairs[at + 1] = pairs[last + 1];
    return blocker;
  }
}
