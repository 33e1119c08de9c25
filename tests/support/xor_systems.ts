/** Random XOR systems, the ways in which a formula may spell them, and an oracle that shares nothing with `lib/`. */

import type { Constraint, ListedConstraint } from "../../mod.ts";
import { type Random, range } from "./random.ts";
import { holds } from "./truth_table.ts";

/** An odd number of these literals are true. */
export type Xor = number[];

export const clause = (literals: number[]): ListedConstraint => ({ kind: "clause", literals });
export const xLine = (literals: Xor): ListedConstraint => ({ kind: "xor", literals });

export function randomXors(random: Random, count: number, variables: number, least: number, most: number): Xor[] {
  return range(1, count).map(() => random.distinctLiterals(random.between(least, most), variables));
}

/** The rank of the XORs, with their right-hand sides, and whether they have a solution. */
export function analyse(xors: Xor[]): { rank: number; consistent: boolean } {
  const bits = new Map<number, bigint>();
  const bitOf = (variable: number): bigint =>
    bits.get(variable) ?? bits.set(variable, 2n << BigInt(bits.size)).get(variable)!;
  const basis: bigint[] = [];
  for (const xor of xors) {
    let row = xor.reduce((sum, literal) => sum ^ bitOf(Math.abs(literal)) ^ BigInt(literal < 0), 1n);
    for (const other of basis) if ((row ^ other) < row) row ^= other;
    if (row !== 0n) basis.push(row);
  }
  return { rank: basis.length, consistent: !basis.includes(1n) };
}

/** No solution, and one as soon as any XOR is left out: they are independent, and all of them add up to 0 = 1. */
export function isMinimalContradiction(xors: Xor[]): boolean {
  const odd = new Set<number>();
  for (const variable of xors.flat().map(Math.abs)) if (!odd.delete(variable)) odd.add(variable);
  const { rank, consistent } = analyse(xors);
  return !consistent && rank === xors.length && odd.size === 0;
}

export function directEncoding(xor: Xor): ListedConstraint[] {
  return range(0, 2 ** xor.length - 1)
    .filter((row) => xor.filter((_, i) => holds(row, i + 1)).length % 2 === 0)
    .map((row) => clause(xor.map((literal, i) => holds(row, i + 1) ? -literal : literal)));
}

/** A direct encoding in which up to `count` clauses, never the first, have lost a literal. It implies the XOR. */
export function coveredEncoding(random: Random, xor: Xor, count: number): ListedConstraint[] {
  return random.shuffled(directEncoding(xor)).map(({ literals }, i) =>
    clause(i > 0 && i <= count ? random.shuffled(literals).slice(1) : literals)
  );
}

export function exactlyOne(literals: number[]): ListedConstraint[] {
  return [clause(literals), ...literals.flatMap((a, i) => literals.slice(i + 1).map((b) => clause([-a, -b])))];
}

/** The same function, shuffled, with duplicates, tautologies and repeated literals. */
export function untidy(random: Random, constraints: ListedConstraint[]): ListedConstraint[] {
  return random.shuffled(constraints.flatMap(({ kind, literals }) => {
    const some = random.pick(literals) ?? 1;
    const repeats = literals.length > 0 && random.chance(0.1) ? (kind === "xor" ? [some, some] : [some]) : [];
    const copy = (): ListedConstraint => ({ kind, literals: random.shuffled([...literals, ...repeats]) });
    const tautology = random.pick([clause([...literals, some, -some]), xLine([some, -some])]);
    return [copy(), ...random.chance(0.1) ? [copy()] : [], ...random.chance(0.1) ? [tautology] : []];
  }));
}

/** Moves the variables, which are below 2^10, far apart. The first becomes the largest that there is. */
export function scattered(constraints: ListedConstraint[]): ListedConstraint[] {
  const moved = (literal: number): number => Math.sign(literal) * (2 ** 31 - 1 - (Math.abs(literal) - 1) * 2 ** 21);
  return constraints.map(({ kind, literals }) => ({ kind, literals: literals.map(moved) }));
}

export function satisfies(model: number[], constraints: Iterable<Constraint>): boolean {
  const chosen = new Set(model);
  return [...constraints].every(({ kind, literals }) => {
    const count = literals.filter((literal) => chosen.has(literal)).length;
    return literals.every((literal) => chosen.has(literal) !== chosen.has(-literal)) &&
      (kind === "xor" ? count % 2 === 1 : count > 0);
  });
}
