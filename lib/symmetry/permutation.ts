/** Permutations of literals that commute with negation. Only what moves is stored. */

import { type Literal, requireLiterals, type Variable } from "../logic/literal.ts";

/** `variables[i]` goes to the literal `images[i]`, which is not itself. Each variable is listed once, in any order. */
export interface Permutation {
  readonly variables: Int32Array;
  readonly images: Int32Array;
  /** Whether it belongs to a recognised structure, and so is worth breaking to its full depth. */
  readonly structured?: boolean;
}

/**
 * A permutation of literals, as its cycles: `[[1, 2], [3, -3]]` swaps variables 1 and 2 and flips 3. The negations of
 * the literals move along with them, and their cycles may be left out.
 */
export type Symmetry = Literal[][];

/** Guards an argument of the public interface. */
export function fromCycles(cycles: Iterable<Iterable<Literal>>): Permutation {
  const images = new Map<Variable, Literal>();
  for (const cycle of Array.from(cycles, requireLiterals)) {
    cycle.forEach((literal, i) => {
      const image = Math.sign(literal) * cycle[(i + 1) % cycle.length];
      if ((images.get(Math.abs(literal)) ?? image) !== image) {
        throw new RangeError(`The cycles are no permutation: they give ${literal} two images`);
      }
      images.set(Math.abs(literal), image);
    });
  }
  const moved = [...images].filter(([variable, image]) => variable !== image);
  return {
    variables: Int32Array.from(moved, ([variable]) => variable),
    images: Int32Array.from(moved, ([, image]) => image),
  };
}

/** Each cycle starts with its least variable, and its negation is left out. */
export function toCycles({ variables, images }: Permutation): Symmetry {
  const imageOf = new Map(Array.from(variables, (variable, i) => [variable, images[i]]));
  const seen = new Set<Variable>();
  const cycles: Symmetry = [];
  for (const start of variables.toSorted()) {
    if (seen.has(start)) continue;
    const cycle: Literal[] = [];
    for (
      let literal = start;
      cycle.length === 0 || literal !== start;
      literal = Math.sign(literal) * imageOf.get(Math.abs(literal))!
    ) {
      cycle.push(literal);
      seen.add(Math.abs(literal));
    }
    cycles.push(cycle);
  }
  return cycles;
}
