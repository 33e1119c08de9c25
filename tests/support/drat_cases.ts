/** DRAT and DPR proofs for tests, and the definitions of their rules in the plainest form. */

import { Formula } from "../../mod.ts";
import type { Random } from "./random.ts";

export interface Step {
  deletes?: boolean;
  clause: number[];
  witness?: number[];
}

export function dratText(steps: Step[]): string {
  return steps.map(({ deletes, clause, witness = [] }) =>
    [...deletes ? ["d"] : [], ...clause, ...witness, "0\n"].join(" ")
  )
    .join("");
}

export function dratBinary(steps: Step[]): Uint8Array {
  const bytes: number[] = [];
  for (const { deletes, clause, witness = [] } of steps) {
    bytes.push((deletes ? "d" : "a").charCodeAt(0));
    for (const literal of [...clause, ...witness, 0]) {
      let code = 2 * Math.abs(literal) + (literal < 0 ? 1 : 0);
      for (; code > 127; code = Math.floor(code / 128)) bytes.push(code % 128 + 128);
      bytes.push(code);
    }
  }
  return Uint8Array.from(bytes);
}

/** The literals that propagation makes true once `clause` is false, or nothing at a conflict. */
export function propagated(clauses: number[][], clause: number[]): Set<number> | undefined {
  const truths = new Set(clause.map((literal) => -literal));
  if (clause.some((literal) => truths.has(literal))) return undefined;
  for (let size = -1; size !== truths.size;) {
    size = truths.size;
    for (const literals of clauses) {
      const open = new Set(literals.filter((literal) => !truths.has(-literal)));
      if (open.size === 0) return undefined;
      if (open.size === 1) truths.add([...open][0]);
    }
  }
  return truths;
}

export function isRedundant(clauses: number[][], { clause, witness = clause.slice(0, 1) }: Step): boolean {
  if (!propagated(clauses, clause)) return true;
  if (clause.length === 0 || witness.some((literal) => witness.includes(-literal))) return false;
  return clauses.every((other) => {
    const rest = other.filter((literal) => !witness.includes(-literal));
    return rest.length === other.length || other.some((literal) => witness.includes(literal)) ||
      !propagated(clauses, [...clause, ...rest]);
  });
}

export interface Case {
  formula: Formula;
  steps: Step[];
  /** Whether the steps lead to a conflict. */
  refutes: boolean;
  /** The index of the first lemma that is not redundant, or -1. */
  firstWrong: number;
}

/**
 * Random lemmas, most of them redundant, and deletions, until propagation gives a conflict. With `wildness` a lemma is
 * kept though it is wrong. A clause that could be the reason of a unit is deleted only if `deletesUnits`.
 */
export function randomCase(
  random: Random,
  { wildness = 0, witnesses = true, deletesUnits = false, variables = random.between(4, 7), mostTries = 150 } = {},
): Case {
  const clauses = Array.from(
    { length: random.between(3 * variables, 6 * variables) },
    () => random.distinctLiterals(random.chance(0.02) ? 1 : random.chance(0.1) ? 2 : 3, variables),
  );
  const formula = new Formula(clauses, { variables });
  const steps: Step[] = [];
  let firstWrong = -1;
  for (let tries = 0, root; tries < mostTries && (root = propagated(clauses, [])); tries++) {
    if (random.chance(0.06) && clauses.length > 0) {
      const at = random.below(clauses.length);
      const truths = root;
      if (!deletesUnits && new Set(clauses[at].filter((literal) => !truths.has(-literal))).size === 1) continue;
      steps.push({ deletes: true, clause: random.shuffled(clauses.splice(at, 1)[0]) });
      continue;
    }
    const clause = random.distinctLiterals(random.between(1, 3), variables + 2);
    if (random.chance(0.05)) clause.push(clause.length > 1 && random.chance() ? clause[1] : -clause[0]);
    const step: Step = { clause };
    if (witnesses && random.chance(0.3)) {
      step.witness = [clause[0], ...random.literals(random.between(1, 3), variables)];
    }
    if (!isRedundant(clauses, step)) {
      if (!random.chance(wildness)) continue;
      if (firstWrong < 0) firstWrong = steps.length;
    }
    steps.push(step);
    clauses.push(clause);
  }
  return { formula, steps, refutes: !propagated(clauses, []), firstWrong };
}
