/** Small pieces of samples. */

import type { Constraint } from "../../mod.ts";
import { varint } from "../../tests/check/lrat_support.ts";
import type { Random } from "../../tests/support/random.ts";
import { joined } from "../changes.ts";
import { meaningOf } from "../oracles/formula.ts";
import { FALSE } from "../oracles/tables.ts";

/** Clauses and XORs as the lines of a DIMACS file. */
export function bodyOf(constraints: Iterable<Pick<Constraint, "kind" | "literals"> | number[]>): string {
  return joined(
    Array.from(
      constraints,
      (c) => (Array.isArray(c) ? [...c, 0] : [...c.kind === "xor" ? ["x"] : [], ...c.literals, 0]).join(" "),
    ),
  );
}

/** An unsatisfiable formula that needs each of its clauses, so that its twins are satisfiable. */
export function minimalClauses(random: Random, variables: number): number[][] {
  const isUnsatisfiable = (clauses: number[][]): boolean => meaningOf(bodyOf(clauses))!.models === FALSE;
  let clauses: number[][] = [];
  while (!isUnsatisfiable(clauses)) {
    for (let i = 0; i < 8; i++) clauses.push(random.distinctLiterals(random.between(2, 3), variables));
  }
  for (let i = clauses.length - 1; i >= 0; i--) {
    if (isUnsatisfiable(clauses.toSpliced(i, 1))) clauses = clauses.toSpliced(i, 1);
  }
  return clauses;
}

/** The numbers of a line as binary LRAT and DRAT write them. Other tokens are left out. */
export function pushVarints(bytes: number[], tokens: string[]): void {
  for (const token of tokens) {
    const value = Number(token);
    if (Math.abs(value) < 64 && Number.isInteger(value)) bytes.push(2 * Math.abs(value) + (token[0] === "-" ? 1 : 0));
    else if (/^-?\d+$/.test(token)) bytes.push(...varint(BigInt(token)));
  }
}
