/**
 * Unit propagation over pseudo-Boolean constraints: the trail and the inner loops.
 *
 * A clause has two watched literals. Any other constraint counts its slack, which is a 32-bit integer if all its weights
 * together are, and otherwise an exact `Integer` kept beside the arena. The slack counts the literals before `head`.
 */

import { IntList, withRoom } from "../../io/lists.ts";
import { newTable } from "../../io/tables.ts";
import { Arena, type Ref } from "../../logic/arena.ts";
import { add, type Integer, negate, subtract } from "../../logic/integer.ts";
import type { Inequality } from "../../logic/linear.ts";
import type { Literal } from "../../logic/literal.ts";
import { PairLists } from "../../logic/pair_lists.ts";

/** Twice a variable, plus 1 for its negation. */
export type Code = number;

export function codeOf(literal: Literal): Code {
  return literal > 0 ? literal << 1 : -literal << 1 | 1;
}

// A clause is its size, the mark `IS_CLAUSE`, and its literals with the watched two first. Another constraint is its
// size, its slack, and pairs of a literal and its weight, heaviest first. A wide one has complemented indexes for weights.
const SIZE = 0;
const SLACK = 1;
const TERMS = 2;
const IS_CLAUSE = -0x80000000;
const LARGEST_NARROW = 0x3fffffff;

interface Wide {
  weights: Integer[];
  slack: Integer;
}

export class PropagationCore {
  readonly trail = new IntList();
  /** The constraints that have been found false. */
  readonly conflicts = new IntList();
  /** By code: 1 for true, -1 for false. */
  values: Int8Array = newTable(Int8Array, 0);
  /** By variable. */
  reasons: Int32Array = newTable(Int32Array, 0);
  positions: Int32Array = newTable(Int32Array, 0);
  #head = 0;
  readonly #arena = new Arena();
  /** Pairs of a clause and a literal of it that may well be true. */
  readonly #watches = new PairLists();
  /** Pairs of a constraint and the literal's weight in it. */
  readonly #occurrences = new PairLists();
  readonly #wide = new Map<Ref, Wide>();

  reserve(variables: number): void {
    if (variables <= this.reasons.length) return;
    this.reasons = withRoom(this.reasons, variables);
    this.positions = withRoom(this.positions, this.reasons.length);
    this.values = withRoom(this.values, 2 * this.reasons.length);
    this.#watches.reserve(this.values.length);
    this.#occurrences.reserve(this.values.length);
  }

  assign(code: Code, reason: Ref): void {
    this.values[code] = 1;
    this.values[code ^ 1] = -1;
    this.reasons[code >> 1] = reason;
    this.positions[code >> 1] = this.trail.length;
    this.trail.push(code);
  }

  /** Stores a constraint that is not trivial. It takes part once it has been examined. */
  attach(c: Inequality): Ref {
    const { literals, weights, degree } = c;
    let total: Integer = 0;
    let clausal = literals.length >= 2;
    for (let i = 0; i < weights.length; i++) {
      total = add(total, weights[i]);
      if (weights[i] < degree) clausal = false;
    }
    if (!clausal) return this.#attachCounted(c, total > LARGEST_NARROW || degree > LARGEST_NARROW);
    const ref = this.#arena.allocate(TERMS + literals.length);
    const words = this.#arena.words;
    words[ref + SIZE] = literals.length;
    words[ref + SLACK] = IS_CLAUSE;
    for (let i = 0; i < literals.length; i++) words[ref + TERMS + i] = codeOf(literals[i]);
    this.#watches.push(words[ref + TERMS], ref, words[ref + TERMS + 1]);
    this.#watches.push(words[ref + TERMS + 1], ref, words[ref + TERMS]);
    return ref;
  }

  /** `ref` is no reason. */
  detach(ref: Ref): void {
    const words = this.#arena.words;
    const size = words[ref + SIZE];
    if (words[ref + SLACK] === IS_CLAUSE) {
      this.#watches.remove(words[ref + TERMS], ref);
      this.#watches.remove(words[ref + TERMS + 1], ref);
      return this.#arena.free(ref, TERMS + size);
    }
    for (let i = 0; i < size; i++) this.#occurrences.remove(words[ref + TERMS + 2 * i], ref);
    if (this.#wide.size > 0) this.#wide.delete(ref);
    this.#arena.free(ref, TERMS + 2 * size);
  }

  /** The first place on the trail that has `ref` for its reason, or the trail's length. */
  firstImplied(ref: Ref): number {
    const words = this.#arena.words;
    const step = words[ref + SLACK] === IS_CLAUSE ? 1 : 2;
    let first = this.trail.length;
    for (let at = ref + TERMS, end = at + (step === 1 ? 2 : 2 * words[ref + SIZE]); at < end; at += step) {
      if (this.values[words[at]] > 0 && this.reasons[words[at] >> 1] === ref) {
        first = Math.min(first, this.positions[words[at] >> 1]);
      }
    }
    return first;
  }

  /** Appends the constraints that could force `code` as things stand, were it open. */
  collectSupporters(code: Code, found: IntList): void {
    this.#watches.collect(code, found);
    this.#occurrences.collect(code, found);
  }

  /** Looks at a constraint afresh: it may force literals, or be false. */
  examine(ref: Ref): void {
    const words = this.#arena.words;
    if (words[ref + SLACK] !== IS_CLAUSE) {
      return this.#wide.size > 0 && this.#wide.has(ref) ? this.#forceWide(ref) : this.#force(ref);
    }
    const values = this.values;
    const first = ref + TERMS;
    for (let watch = first, at = first + 2, end = first + words[ref + SIZE]; watch < first + 2; watch++) {
      if (values[words[watch]] >= 0) continue;
      while (at < end && values[words[at]] < 0) at++;
      if (at === end) break;
      const old = words[watch];
      this.#watches.remove(old, ref);
      this.#watches.push(words[watch] = words[at], ref, old);
      words[at] = old;
    }
    const best = values[words[first]] >= values[words[first + 1]] ? 0 : 1;
    if (values[words[first + best]] < 0) this.conflicts.push(ref);
    else if (values[words[first + best]] === 0 && values[words[first + 1 - best]] < 0) {
      this.assign(words[first + best], ref);
    }
  }

  /**
   * Propagates until there is a conflict or nothing changes, and says whether there is one. With `lasting`, the trail may
   * later lose any tail, so a false watch stays only beside a true one, and every false constraint that is met is noted.
   */
  propagate(lasting: boolean): boolean {
    while (this.conflicts.length === 0 && this.#head < this.trail.length) {
      const falsified = this.trail.items[this.#head++] ^ 1;
      if (this.#occurrences.starts[falsified] !== this.#occurrences.ends[falsified]) this.#lowerSlacks(falsified);
      this.#visitWatches(falsified, lasting);
    }
    return this.conflicts.length > 0;
  }

  /** Takes back all but the first `length` literals of the trail. */
  backtrack(length: number): void {
    const { values, trail } = this;
    const { words: lists, starts, ends } = this.#occurrences;
    const words = this.#arena.words;
    for (let i = trail.length - 1; i >= length; i--) {
      const falsified = trail.items[i] ^ 1;
      values[falsified] = values[falsified ^ 1] = 0;
      if (i >= this.#head) continue;
      for (let at = starts[falsified]; at < ends[falsified]; at += 2) {
        if (lists[at + 1] >= 0) words[lists[at] + SLACK] += lists[at + 1];
        else this.#changeWide(lists[at], ~lists[at + 1], add);
      }
    }
    trail.length = length;
    this.#head = Math.min(this.#head, length);
  }

  #attachCounted({ literals, weights, degree }: Inequality, isWide: boolean): Ref {
    const size = literals.length;
    const ref = this.#arena.allocate(TERMS + 2 * size);
    const words = this.#arena.words;
    const order = heaviestFirst(weights);
    let slack = negate(degree);
    for (let i = 0; i < size; i++) {
      const code = words[ref + TERMS + 2 * i] = codeOf(literals[order[i]]);
      const weight = words[ref + TERMS + 2 * i + 1] = isWide ? ~i : weights[order[i]] as number;
      if (this.values[code] >= 0 || this.positions[code >> 1] >= this.#head) slack = add(slack, weights[order[i]]);
      this.#occurrences.push(code, ref, weight);
    }
    words[ref + SIZE] = size;
    words[ref + SLACK] = isWide ? 0 : slack as number;
    if (isWide) this.#wide.set(ref, { weights: weights.map((_, i) => weights[order[i]]), slack });
    return ref;
  }

  #lowerSlacks(falsified: Code): void {
    const { words: lists, starts, ends } = this.#occurrences;
    const words = this.#arena.words;
    for (let at = starts[falsified], end = ends[falsified]; at < end; at += 2) {
      const ref = lists[at];
      if (lists[at + 1] < 0) {
        this.#changeWide(ref, ~lists[at + 1], subtract);
        this.#forceWide(ref);
      } else if ((words[ref + SLACK] -= lists[at + 1]) < words[ref + TERMS + 1]) this.#force(ref);
    }
  }

  #force(ref: Ref): void {
    const words = this.#arena.words;
    const slack = words[ref + SLACK];
    if (slack < 0) return this.conflicts.push(ref);
    for (let at = ref + TERMS, end = at + 2 * words[ref + SIZE]; at < end && words[at + 1] > slack; at += 2) {
      if (this.values[words[at]] === 0) this.assign(words[at], ref);
    }
  }

  #changeWide(ref: Ref, index: number, change: (a: Integer, b: Integer) => Integer): void {
    const wide = this.#wide.get(ref)!;
    wide.slack = change(wide.slack, wide.weights[index]);
  }

  #forceWide(ref: Ref): void {
    const { weights, slack } = this.#wide.get(ref)!;
    if (slack < 0) return this.conflicts.push(ref);
    for (let i = 0; i < weights.length; i++) {
      const code = this.#arena.words[ref + TERMS + 2 * i];
      if (this.values[code] !== 0) continue;
      if (weights[i] <= slack) break;
      this.assign(code, ref);
    }
  }

  #visitWatches(falsified: Code, lasting: boolean): void {
    const watches = this.#watches;
    const words = this.#arena.words;
    const values = this.values;
    const end = watches.ends[falsified];
    let lists = watches.words;
    let kept = watches.starts[falsified];
    let at = kept;
    while (at < end) {
      const ref = lists[kept++] = lists[at++];
      const blocker = lists[kept++] = lists[at++];
      if (values[blocker] > 0 && !lasting) continue;
      const first = ref + TERMS;
      const other = lists[kept - 1] = words[first] ^ words[first + 1] ^ falsified;
      if (values[other] > 0) continue;
      const stop = first + words[ref + SIZE];
      let next = first + 2;
      while (next < stop && values[words[next]] < 0) next++;
      if (next < stop) {
        words[first] = other;
        watches.push(words[first + 1] = words[next], ref, other);
        words[next] = falsified;
        lists = watches.words;
        kept -= 2;
      } else if (values[other] === 0) this.assign(other, ref);
      else {
        this.conflicts.push(ref);
        if (!lasting) break;
      }
    }
    while (at < end) lists[kept++] = lists[at++];
    watches.ends[falsified] = kept;
  }
}

const SHORT = 16;
const shortOrder = new Int32Array(SHORT);

/** The indexes of `weights` by falling weight. A short result holds until the next call. */
function heaviestFirst(weights: readonly Integer[]): ArrayLike<number> {
  if (weights.length > SHORT) {
    return weights.map((_, i) => i).sort((i, j) => weights[i] > weights[j] ? -1 : weights[i] < weights[j] ? 1 : 0);
  }
  for (let i = 0; i < weights.length; i++) {
    let j = i;
    for (; j > 0 && weights[shortOrder[j - 1]] < weights[i]; j--) shortOrder[j] = shortOrder[j - 1];
    shortOrder[j] = i;
  }
  return shortOrder;
}
