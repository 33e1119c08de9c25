/** A tiny solver that writes DRAT, and formulas that need both reasoning and search. */

import { strictEqual as equal } from "node:assert/strict";
import { check } from "../../../lib/check/check.ts";
import { writeFormula } from "../../../lib/formats/formula_file.ts";
import { Formula } from "../../../lib/logic/formula.ts";
import type { SolverAnswer } from "../../../lib/prove/solver/solver.ts";
import { propagated } from "../../support/drat_cases.ts";
import { requireVerified } from "../../support/lrat_judges.ts";
import { findPeer, runPeer, withFiles } from "../../support/peers.ts";
import { type Random, range } from "../../support/random.ts";

export function xorClauses(variables: number[], parity: number): number[][] {
  return range(0, 2 ** variables.length - 1).map((ones) => variables.map((x, i) => ones >> i & 1 ? -x : x))
    .filter((clause) => clause.filter((literal) => literal < 0).length % 2 !== parity);
}

/** Two chains over `size` variables in different orders fix `on`, which switches on a random core. */
export function switchedCore(random: Random, size: number, core: number, ratio: number) {
  const clauses: number[][] = [];
  let last = size;
  const chain = (order: number[]) => order.reduce((sum, x) => (clauses.push(...xorClauses([sum, x, ++last], 0)), last));
  const ends = [chain(range(1, size)), chain(random.order(size))];
  const on = ++last;
  clauses.push(...xorClauses([...ends, on], 1));
  for (let i = 0; i < core * ratio; i++) {
    clauses.push([-on, ...random.distinctLiterals(3, core).map((literal) => literal + Math.sign(literal) * on)]);
  }
  return { formula: new Formula(clauses), on };
}

/**
 * DPLL. Its lemmas speak of the first variable through a new one, the very next to the formula's, so that every long
 * refutation needs RAT steps on the variable that our own steps used first.
 */
export function dpll(formula: Formula): SolverAnswer {
  const clauses = [...formula].map(({ literals }) => literals);
  const twin = formula.variableCount + 1;
  const lemmas = [[twin, -1], [-twin, 1]];
  const search = (decisions: number[]): number[] | undefined => {
    const values = propagated(clauses, decisions.map((literal) => -literal));
    if (values) {
      const next = range(1, formula.variableCount).find((x) => !values.has(x) && !values.has(-x));
      if (next === undefined) return [...values];
      const model = search([...decisions, next]) ?? search([...decisions, -next]);
      if (model) return model;
    }
    lemmas.push(decisions.map((literal) => Math.abs(literal) === 1 ? -literal * twin : -literal));
  };
  const model = search([]);
  if (model) return { status: "sat", model };
  return { status: "unsat", proof: lemmas.map((lemma) => `${[...lemma, 0].join(" ")}\n`).join("") };
}

const HAS_VERIPB = findPeer("veripb") !== undefined;

/** The name of a test that calls `judge`, with a word if a judge is absent. */
export function judged(name: string): string {
  const absent = ["cake_lpr", "veripb"].filter((peer) => !findPeer(peer));
  return absent.length === 0 ? name : `${name} (in part: ${absent.join(" and ")} not on PATH)`;
}

export async function judge(formula: Formula, proof: Uint8Array, format: string, outside = true): Promise<void> {
  if (format === "lrat") return await requireVerified(formula, proof, { cake: outside });
  const verdict = await check(formula, proof);
  equal(verdict.status === "verified" ? `${verdict.format} ${verdict.conclusion}` : verdict.message, "veripb unsat");
  if (!outside || !HAS_VERIPB) return;
  await withFiles({ "f.cnf": await writeFormula(formula), "f.pbp": proof }, async (path) => {
    const { stdout, stderr } = await runPeer("veripb", [path("f.cnf"), path("f.pbp")]);
    equal(stdout.match(/^s .*/m)?.[0], "s VERIFIED UNSATISFIABLE", stdout + stderr);
  });
}
