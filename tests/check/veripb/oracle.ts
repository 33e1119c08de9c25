/** Pseudo-Boolean constraints in plain `bigint`, with none of the library's reasoning. Bit `v - 1` of a row is `xv`. */

import { type Random, range } from "../../support/random.ts";

/** "The sum of `weights[v - 1] * xv` is at least `bound`". Weights have either sign. */
export interface Plain {
  weights: bigint[];
  bound: bigint;
}

export const total = (values: bigint[]): bigint => values.reduce((a, b) => a + b, 0n);
export const magnitude = (value: bigint): bigint => value < 0n ? -value : value;
export const literalText = (literal: number): string => `${literal < 0 ? "~" : ""}x${Math.abs(literal)}`;
export const rowsOf = (variables: number): number[] => range(0, 2 ** variables - 1);
export const sumAt = (weights: bigint[], row: number): bigint => total(weights.filter((_, i) => row >> i & 1));
export const holds = ({ weights, bound }: Plain, row: number): boolean => sumAt(weights, row) >= bound;
export const termsText = (weights: bigint[]): string => weights.map((w, i) => w ? `${w} x${i + 1} ` : "").join("");
export const textOf = ({ weights, bound }: Plain): string => `${termsText(weights)}>= ${bound}`;
export const negated = ({ weights, bound }: Plain): Plain => ({ weights: weights.map((w) => -w), bound: 1n - bound });

/** The degree of the form with positive weights. */
export const degreeOf = ({ weights, bound }: Plain): bigint => bound - total(weights.filter((w) => w < 0n));

export function withDegree(weights: bigint[], degree: bigint): Plain {
  return { weights, bound: degree + total(weights.filter((w) => w < 0n)) };
}

export function clause(literals: number[], variables: number): Plain {
  return withDegree(range(1, variables).map((v) => literals.includes(v) ? 1n : literals.includes(-v) ? -1n : 0n), 1n);
}

/** A positive number that is small, or near an edge of machine arithmetic. */
export function edgy(random: Random): bigint {
  if (random.chance()) return BigInt(random.between(1, 5));
  return 2n ** random.pick([26n, 29n, 30n, 31n, 32n, 52n, 53n, 63n, 64n]) + BigInt(random.between(-2, 2));
}

/** A constraint whose degree is near the sum of some of its weights. */
export function randomPlain(random: Random, variables: number, size: number, weight: () => bigint): Plain {
  const { weights: signs } = clause(random.distinctLiterals(size, variables), variables);
  const weights = signs.map((sign) => sign * weight());
  const some = total(weights.filter(() => random.chance(0.4)).map(magnitude));
  return withDegree(weights, some + BigInt(random.between(-1, 1)));
}

/** The value that unit propagation gives each variable, or nothing at a conflict. It starts afresh each time. */
export function propagate(constraints: Plain[], variables: number): (boolean | undefined)[] | undefined {
  const values = new Array<boolean | undefined>(variables).fill(undefined);
  for (let changed = true; changed;) {
    changed = false;
    for (const { weights, bound } of constraints) {
      const slack = total(weights.filter((w, i) => values[i] ?? w > 0n)) - bound;
      if (slack < 0n) return undefined;
      weights.forEach((w, i) => {
        if (values[i] === undefined && magnitude(w) > slack) [values[i], changed] = [w > 0n, true];
      });
    }
  }
  return values;
}
