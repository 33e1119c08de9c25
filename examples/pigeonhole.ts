/**
 * Refutes the pigeonhole principle by counting, and checks the LRAT that this becomes. It needs no permissions:
 * `deno run examples/pigeonhole.ts HOLES`.
 */

import { check, LinearConstraint, PbipBuilder, type PbipFact, translate } from "../mod.ts";

const holes = Number(Deno.args[0] ?? 10);
if (!Number.isInteger(holes) || holes < 1) {
  console.error(`The number of holes must be a whole number from 1, not "${Deno.args[0]}"`);
  Deno.exit(2);
}
const pigeons = holes + 1;

/** BDDs follow this numbering. Row by row, the two halves of a sum of pigeons lie one above the other. */
const sits = (pigeon: number, hole: number): number => pigeon * holes + hole + 1;

const list = <T>(length: number, item: (index: number) => T): T[] => Array.from({ length }, (_, index) => item(index));

const builder = new PbipBuilder();

function count(literals: number[], relation: ">=" | "<=", bound: number): PbipFact {
  return builder.input(new LinearConstraint(literals.map((literal) => [1, literal]), relation, bound));
}

/** Each sum has a BDD that grows with the square of its number of facts, so halving leaves few large ones. */
function total(facts: PbipFact[]): PbipFact {
  if (facts.length === 1) return facts[0];
  const half = facts.length >> 1;
  return builder.add(total(facts.slice(0, half)), total(facts.slice(half)));
}

const housed = list(pigeons, (pigeon) => count(list(holes, (hole) => sits(pigeon, hole)), ">=", 1));
const unshared = list(holes, (hole) => count(list(pigeons, (pigeon) => sits(pigeon, hole)), "<=", 1));
// At least `pigeons` variables are true, and at most `holes`: the sum is 0 >= 1.
builder.add(total(housed), total(unshared));

const { formula, proof } = await builder.build();
console.log(
  `c ${pigeons} pigeons, ${holes} holes: ${formula.variableCount} variables, ${formula.constraintCount} clauses`,
);

const lrat = await translate(formula, proof);
if (lrat.status !== "verified") throw new Error(lrat.message);
console.log(`c ${lrat.statistics.steps} PBIP steps became ${lrat.written.steps} LRAT clauses`);

const verdict = await check(formula, lrat.proof);
if (verdict.status !== "verified") throw new Error(verdict.message);
console.log(`s VERIFIED ${verdict.conclusion.toUpperCase()}`);
