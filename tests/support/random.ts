/** Seeded random choices for tests. */

export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed | 0;
  }

  /** A number from 0 up to 1, by Mulberry32. */
  next(): number {
    let mixed = this.#state = this.#state + 0x6d2b79f5 | 0;
    mixed = Math.imul(mixed ^ mixed >>> 15, mixed | 1);
    mixed ^= mixed + Math.imul(mixed ^ mixed >>> 7, mixed | 61);
    return ((mixed ^ mixed >>> 14) >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 to `bound - 1`. */
  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }

  /** A whole number from `least` to `most`. */
  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  chance(probability = 0.5): boolean {
    return this.next() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  shuffled<T>(items: Iterable<T>): T[] {
    const list = [...items];
    for (let i = list.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      [list[i], list[j]] = [list[j], list[i]];
    }
    return list;
  }

  /** The variables from 1 to `variables`, in a random order. */
  order(variables: number): number[] {
    return this.shuffled(range(1, variables));
  }

  /** `count` literals over the variables from 1 to `variables`, which may repeat and clash. */
  literals(count: number, variables: number): number[] {
    return Array.from({ length: count }, () => this.signed(this.between(1, variables)));
  }

  /** `count` literals of different variables. */
  distinctLiterals(count: number, variables: number): number[] {
    return this.order(variables).slice(0, count).map((variable) => this.signed(variable));
  }

  signed(variable: number): number {
    return this.chance() ? variable : -variable;
  }

  /** A whole number from 0 to `2^bits - 1`. */
  bigint(bits: number): bigint {
    let value = 0n;
    for (let drawn = 0; drawn < bits; drawn += 32) value = value << 32n | BigInt(this.below(2 ** 32));
    return BigInt.asUintN(bits, value);
  }
}

/** The whole numbers from `first` to `last`. */
export function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}
