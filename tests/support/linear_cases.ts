/** Random linear constraints as they are written, and their meaning on plain `bigint`s. */

import { type Random, range } from "./random.ts";
import { holds } from "./truth_table.ts";

export type Term = [weight: bigint, literal: number];

export interface Written {
  terms: Term[];
  relation: ">=" | "<=" | "=" | ">" | "<";
  bound: bigint;
}

const COMPARE: Record<Written["relation"], (a: bigint, b: bigint) => boolean> = {
  ">=": (a, b) => a >= b,
  "<=": (a, b) => a <= b,
  "=": (a, b) => a === b,
  ">": (a, b) => a > b,
  "<": (a, b) => a < b,
};

export function sumAt(terms: Term[], row: number): bigint {
  return terms.reduce((sum, [weight, literal]) => holds(row, literal) ? sum + weight : sum, 0n);
}

export function meets({ terms, relation, bound }: Written, row: number): boolean {
  return COMPARE[relation](sumAt(terms, row), bound);
}

export function rows(variables: number): number[] {
  return range(0, 2 ** variables - 1);
}

/** Weights are small, or near 2^52, 2^53 or 2^60. The bound is within 1 of a sum that occurs, so rounding shows. */
export function randomLinear(
  random: Random,
  variables: number,
  base = random.pick([0n, 0n, 1n << 52n, 1n << 53n, 1n << 60n]),
): Written {
  const weight = () => (base * BigInt(random.below(2)) + BigInt(random.between(-2, 3))) * random.pick([1n, -1n]);
  const terms = random.literals(random.below(7), variables).map((literal): Term => [weight(), literal]);
  const bound = sumAt(terms, random.below(2 ** variables)) + random.pick([-1n, 0n, 0n, 1n]);
  return { terms, relation: random.pick(Object.keys(COMPARE) as Written["relation"][]), bound };
}
