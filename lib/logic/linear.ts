/** Linear constraints over literals. */

import { add, type Integer, negate, subtract } from "./integer.ts";
import type { Literal } from "./literal.ts";

/**
 * "The weights of the true literals sum to `degree` or more", in coefficient-normalized form: the weights are positive,
 * and the literals are sorted by variable, one for each.
 */
export interface Inequality {
  readonly literals: readonly Literal[];
  readonly weights: readonly Integer[];
  readonly degree: Integer;
}

/** Normalizes any weighted sum that is at least `bound`. Repeated variables are summed. */
export function inequality(literals: ArrayLike<Literal>, weights: ArrayLike<Integer>, bound: Integer): Inequality {
  const positions: number[] = [];
  let sorted = true;
  for (let i = 0; i < literals.length; i++) {
    positions.push(i);
    if (i > 0 && Math.abs(literals[i - 1]) > Math.abs(literals[i])) sorted = false;
  }
  if (!sorted) positions.sort((i, j) => Math.abs(literals[i]) - Math.abs(literals[j]));

  const result = { literals: [] as Literal[], weights: [] as Integer[], degree: bound };
  for (let next = 0; next < positions.length;) {
    const variable = Math.abs(literals[positions[next]]);
    let weight: Integer = 0;
    for (; next < positions.length && Math.abs(literals[positions[next]]) === variable; next++) {
      const i = positions[next];
      if (literals[i] > 0) weight = add(weight, weights[i]);
      else {
        // w * ~x is w - w * x.
        weight = subtract(weight, weights[i]);
        result.degree = subtract(result.degree, weights[i]);
      }
    }
    if (weight === 0) continue;
    if (weight < 0) result.degree = subtract(result.degree, weight);
    result.literals.push(weight < 0 ? -variable : variable);
    result.weights.push(weight < 0 ? negate(weight) : weight);
  }
  return result;
}

/** "At least `bound` of these literals are true". A repeated literal counts each time. */
export function cardinality(literals: ArrayLike<Literal>, bound: Integer): Inequality {
  return inequality(literals, new Array<Integer>(literals.length).fill(1), bound);
}
