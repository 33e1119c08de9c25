/** Gathers weighted literals and brings them into coefficient-normalized form. It allocates only the result. */

import { add, type Integer, negate, subtract } from "./integer.ts";
import type { Linear } from "./linear.ts";
import type { Literal } from "./literal.ts";

const LONGEST_INSERTION_SORT = 48;

/** Clauses and cardinality constraints of the same length share their weights. */
const ONES: Integer[][] = [[]];
// Arrays that are made at their full length have another shape, which would slow every loop over weights.
while (ONES.length < 128) ONES.push([...ONES.at(-1)!, 1]);

/** Other short lists of weights, by hash. A proof has few different ones. */
const RECENT_BITS = 8;
const RECENT: Integer[][] = Array.from({ length: 1 << RECENT_BITS }, () => ONES[0]);
const LONGEST_SHARED = 8;

/** A result of `lend` that has fewer terms than this is used again. */
const LONGEST_LENT = 16;

/**
 * An object literal would not do. Once the results of one have lived long, as an order's do, V8 puts all later ones among
 * the old objects, where the dead keep their arrays alive. In Deno 2.9 that made each minor collection ten times slower.
 */
class Built implements Linear {
  constructor(
    public literals: Literal[],
    public weights: Integer[],
    public degree: Integer,
    public equality: boolean,
  ) {}
}

export class TermBuffer {
  #literals: Literal[] = [];
  #weights: Integer[] = [];
  #length = 0;
  /** These two describe the result of `#normalize`. */
  #degree: Integer = 0;
  #allOnes = true;
  /** By length. */
  readonly #lent: Built[] = [];

  /** The weight may have any sign, and the variable may be there already. */
  push(literal: Literal, weight: Integer): void {
    this.#literals[this.#length] = literal;
    this.#weights[this.#length++] = weight;
  }

  /** "The terms sum to `bound` or more", or to exactly that. The buffer is empty afterwards. */
  build(bound: Integer, equality = false): Linear {
    const length = this.#normalize(bound);
    const weights = this.#allOnes && length < ONES.length ? ONES[length] : this.#sharedWeights(length);
    return new Built(this.#literals.slice(0, length), weights, this.#degree, equality);
  }

  /** Like `build` for an inequality, but the result holds only until the next call, and a short one costs no memory. */
  lend(bound: Integer): Linear {
    if (this.#length >= LONGEST_LENT) return this.build(bound);
    const length = this.#normalize(bound);
    while (this.#lent.length <= length) {
      const ones = ONES[this.#lent.length];
      this.#lent.push(new Built(ones.slice() as Literal[], ones.slice(), 0, false));
    }
    const result = this.#lent[length];
    for (let i = 0; i < length; i++) {
      result.literals[i] = this.#literals[i];
      result.weights[i] = this.#weights[i];
    }
    result.degree = this.#degree;
    return result;
  }

  /** A copy of the first `length` weights, or an equal list that has been handed out lately. */
  #sharedWeights(length: number): Integer[] {
    const weights = this.#weights;
    let hash = 0;
    for (let i = 0; i < length; i++) {
      const weight = weights[i];
      if (i === LONGEST_SHARED || typeof weight !== "number") return weights.slice(0, length);
      hash = Math.imul(hash + weight | 0, 0x9e3779b1);
    }
    const slot = hash >>> 32 - RECENT_BITS;
    const recent = RECENT[slot];
    let same = recent.length === length;
    for (let i = 0; same && i < length; i++) same = recent[i] === weights[i];
    return same ? recent : RECENT[slot] = weights.slice(0, length);
  }

  /** Leaves the normalized terms at the start of the two lists, and returns their number. */
  #normalize(bound: Integer): number {
    this.#sort();
    const literals = this.#literals;
    const weights = this.#weights;
    const length = this.#length;
    this.#length = 0;
    let degree = bound;
    let kept = 0;
    let allOnes = true;
    for (let i = 0; i < length; i++) {
      const literal = literals[i];
      let weight = weights[i];
      for (; i + 1 < length && Math.abs(literals[i + 1]) === Math.abs(literal); i++) {
        // w * ~l is w - w * l.
        if (literals[i + 1] === literal) weight = add(weight, weights[i + 1]);
        else {
          weight = subtract(weight, weights[i + 1]);
          degree = subtract(degree, weights[i + 1]);
        }
      }
      if (weight === 0) continue;
      if (weight < 0) degree = subtract(degree, weight);
      literals[kept] = weight < 0 ? -literal : literal;
      if ((weights[kept++] = weight < 0 ? negate(weight) : weight) !== 1) allOnes = false;
    }
    this.#degree = degree;
    this.#allOnes = allOnes;
    return kept;
  }

  #sort(): void {
    const literals = this.#literals;
    const weights = this.#weights;
    for (let i = 1; i < this.#length; i++) {
      const literal = literals[i];
      if (Math.abs(literals[i - 1]) <= Math.abs(literal)) continue;
      if (this.#length > LONGEST_INSERTION_SORT) return this.#sortLong();
      const weight = weights[i];
      let j = i;
      for (; j > 0 && Math.abs(literals[j - 1]) > Math.abs(literal); j--) {
        literals[j] = literals[j - 1];
        weights[j] = weights[j - 1];
      }
      literals[j] = literal;
      weights[j] = weight;
    }
  }

  #sortLong(): void {
    const literals = this.#literals;
    const weights = this.#weights;
    const positions: number[] = [];
    for (let i = 0; i < this.#length; i++) positions.push(i);
    positions.sort((i, j) => Math.abs(literals[i]) - Math.abs(literals[j]));
    this.#literals = positions.map((i) => literals[i]);
    this.#weights = positions.map((i) => weights[i]);
  }
}
