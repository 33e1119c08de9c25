/** Formulas with planted symmetries, and the judges of a broken formula. */

import { deepStrictEqual as deepEqual, match, strictEqual as equal } from "node:assert/strict";
import { type BreakOptions, type BreakResult, breakSymmetries } from "../../lib/break/break.ts";
import { check } from "../../lib/check/check.ts";
import { writeFormula } from "../../lib/formats/formula_file.ts";
import { Formula } from "../../lib/logic/formula.ts";
import { runPeer, withFiles } from "../support/peers.ts";
import type { Random } from "../support/random.ts";

export const ORDERS = ["aux", "bigint"] as const;

export function clausesOf(formula: Formula): number[][] {
  return [...formula].map(({ literals }) => literals);
}

export function dimacs(variables: number, clauses: number[][]): string {
  return `p cnf ${variables} ${clauses.length}\n${clauses.map((clause) => `${[...clause, 0].join(" ")}\n`).join("")}`;
}

export function imageOf(cycles: number[][], literal: number): number {
  for (const cycle of cycles) {
    for (const sign of [1, -1]) {
      const at = cycle.indexOf(sign * literal);
      if (at >= 0) return sign * cycle[(at + 1) % cycle.length];
    }
  }
  return literal;
}

/** Cycles of any length and signs. Some come back to their start negated, and some variables stay. */
export function randomSymmetry(random: Random, variables: number): number[][] {
  const left = random.distinctLiterals(random.between(2, variables), variables);
  const cycles: number[][] = [];
  while (left.length > 0) {
    const cycle = left.splice(0, random.chance() ? 2 : random.between(1, variables));
    cycles.push(random.chance(0.2) ? [...cycle, ...cycle.map((literal) => -literal)] : cycle);
  }
  return cycles;
}

/** Random clauses, closed under random symmetries. An untidy formula has duplicates, tautologies and repeated literals. */
export function planted(random: Random, variables: number, untidy = false) {
  const symmetries = Array.from({ length: random.between(1, 3) }, () => randomSymmetry(random, variables));
  const closed = new Map<string, number[]>();
  const add = (clause: number[]) => closed.set(clause.toSorted().join(), clause);
  for (let i = random.between(1, 4); i > 0; i--) add(random.distinctLiterals(random.between(2, 3), variables));
  for (const clause of closed.values()) {
    for (const cycles of symmetries) add(clause.map((literal) => imageOf(cycles, literal)));
  }
  const clauses = [...closed.values()];
  if (untidy) {
    const [repeated, literal] = [random.pick(clauses), random.signed(random.between(1, variables))];
    clauses.push([...random.pick(clauses)], [literal, -literal, ...random.literals(random.below(3), variables)]);
    repeated.push(repeated[0]);
  }
  const lexOrder = random.distinctLiterals(random.between(0, variables), variables);
  return { text: dimacs(variables, random.shuffled(clauses)), clauses, symmetries, lexOrder };
}

/** Breaks with no proof and in both orders. The formulas must be the same, and our checker must accept each proof. */
export async function breakChecked(formula: string | Formula, options: BreakOptions = {}): Promise<BreakResult> {
  const bare = await breakSymmetries(formula, { ...options, proof: null });
  equal(bare.proof.length, 0);
  const outputFormula = await writeFormula(bare.formula);
  for (const order of ORDERS) {
    const result = await breakSymmetries(formula, { ...options, order });
    deepEqual(await writeFormula(result.formula), outputFormula);
    const verdict = await check(formula, result.proof, { outputFormula });
    equal(verdict.status === "verified" ? verdict.conclusion : verdict.message, "equisatisfiable");
    deepEqual(verdict.warnings, []);
  }
  return bare;
}

/** VeriPB 3.0.2 reads an output formula only as OPB. */
export async function requireVeripbAccepts(formula: string | Formula, options: BreakOptions = {}): Promise<void> {
  for (const order of ORDERS) {
    const result = await breakSymmetries(formula, { ...options, order });
    const files = {
      "f.cnf": formula instanceof Formula ? await writeFormula(formula) : formula,
      "f.pbp": result.proof,
      "g.opb": await writeFormula(result.formula, { format: "opb" }),
    };
    const { code, stdout, stderr } = await withFiles(files, (path) => runPeer("veripb", Object.keys(files).map(path)));
    const story = `${order}: ${stdout}${stderr}${formula}${JSON.stringify(options)}`;
    match(stdout, /^s VERIFIED OUTPUT EQUISATISFIABLE/m, story);
    equal(code, 0, story);
  }
}
