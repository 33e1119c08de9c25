/** Random linear constraints as they are written, and plain oracles for them that share nothing with lib/encode. */

import type { Formula } from "../../mod.ts";
import type { Random } from "../support/random.ts";

export interface Written {
  terms: [weight: bigint, literal: number][];
  relation: ">=" | "<=" | "=" | ">" | "<";
  bound: bigint;
}

export const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

export const isTrue = (row: number, literal: number) => (row >> Math.abs(literal) - 1 & 1) === (literal > 0 ? 1 : 0);

export function holds({ terms, relation, bound }: Written, row: number): boolean {
  const sum = terms.reduce((sum, [weight, literal]) => isTrue(row, literal) ? sum + weight : sum, 0n);
  return { ">=": sum >= bound, "<=": sum <= bound, "=": sum === bound, ">": sum > bound, "<": sum < bound }[relation];
}

export function spelled({ terms, relation, bound }: Written): string {
  const sum = terms.map(([weight, literal]) => `${weight} ${literal < 0 ? "~" : ""}x${Math.abs(literal)} `);
  return `${sum.join("")}${relation} ${bound} ;`;
}

/** Its bound is at or next to the sum under `row`. */
export function randomWritten(random: Random, variables: number, row = random.below(1 << variables)): Written {
  const bits = random.pick([0, 0, 2, 3, 60, 100]);
  const terms = random.literals(random.below(variables + 1), variables).map((literal): [bigint, number] => [
    (random.bigint(bits) + 1n) * BigInt(random.signed(1)),
    literal,
  ]);
  const sum = terms.reduce((sum, [weight, literal]) => isTrue(row, literal) ? sum + weight : sum, 0n);
  const relation = random.pick([">=", "<=", "=", ">", "<"] as const);
  return { terms, relation, bound: sum + BigInt(random.pick([0, 0, 0, 1, -1])) };
}

function satisfiable(clauses: number[][]): boolean {
  if (clauses.length === 0) return true;
  const shortest = clauses.reduce((a, b) => b.length < a.length ? b : a);
  return shortest.some((literal) => satisfiable(given(clauses, literal)));
}

function given(clauses: number[][], literal: number): number[][] {
  return clauses.filter((clause) => !clause.includes(literal)).map((clause) => clause.filter((l) => l !== -literal));
}

/** For each row over the first `variables`, whether it extends to a model of the CNF. */
export function projection(cnf: Formula, variables: number): boolean[] {
  const clauses = [...cnf].map(({ literals }) => literals);
  return Array.from({ length: 1 << variables }, (_, row) => {
    let rest = clauses;
    for (let v = 1; v <= variables; v++) rest = given(rest, isTrue(row, v) ? v : -v);
    return satisfiable(rest);
  });
}

/** Unit propagation by its definition: a literal is forced if every row that is left to one constraint has it. */
export function propagatesToConflict(constraints: ((row: number) => boolean)[], variables: number): boolean {
  let rows = Array.from({ length: 1 << variables }, (_, row) => row);
  for (let before = 0; before !== rows.length;) {
    before = rows.length;
    for (const constraint of constraints) {
      const left = rows.filter(constraint);
      if (left.length === 0) return true;
      const fixed = ~left.reduce((differing, row) => differing | row ^ left[0], 0);
      rows = rows.filter((row) => ((row ^ left[0]) & fixed) === 0);
    }
  }
  return false;
}
