/**
 * VeriPB. The oracle sees only conclusions, so many samples end in a refutation by cases. That goes through as soon as a
 * step before it has lost the last solution.
 */

import { breakSymmetries, check } from "../../mod.ts";
import { planted } from "../../tests/break/support.ts";
import { CASES } from "../../tests/check/veripb/cases.ts";
import {
  excluding,
  footers,
  ORDERS,
  randomProblem,
  randomStep,
  summaryOf as truthOf,
  VARIABLES,
} from "../../tests/check/veripb/derivations.ts";
import { rowsOf, textOf } from "../../tests/check/veripb/oracle.ts";
import { formulaOf, proofOf, verdictOn } from "../../tests/check/veripb/support.ts";
import { projection } from "../../tests/encode/support.ts";
import { type Random, range } from "../../tests/support/random.ts";
import { pigeonhole, randomRefutation } from "../../tests/translate/veripb_cases.ts";
import { linesIn } from "../changes.ts";
import { type Checker, formulaIn, isAccepted, type Sample, summaryOf } from "../checker.ts";
import { hasLargeNumber, veripbObjection } from "../judges.ts";
import { isOpb } from "../oracles/formula.ts";
import { fileOf, Finding } from "../trial.ts";
import { bodyOf } from "./samples.ts";

const WRITTEN = Object.values(CASES).flat();

const BY_CASES = range(0, VARIABLES - 1).reverse()
  .flatMap((size) => rowsOf(size).map((row) => `rup ${textOf(excluding(row, size))}`)).join(" / ");

const fileFor = (statements: string): string => formulaOf(statements).content.replace(/^p cnf.*\n/, "");

/** One of the proofs that the tests have for each rule. */
function written(random: Random): Sample[] {
  const [formula, steps, , output] = random.pick(WRITTEN);
  return [{
    formula: fileFor(formula),
    proof: linesIn(proofOf(steps, random.pick([2, 3, 3]))),
    output: output && fileFor(output),
  }];
}

/** Strengthening steps that we accept, and then footers, most of them false. */
async function derivation(random: Random): Promise<Sample[]> {
  const input = randomProblem(random);
  const [order, cutting, current] = [random.pick(Object.keys(ORDERS)), random.chance(0.3), { ...input }];
  const steps: string[] = [];
  const proofWith = (...more: string[]): string => {
    const text = [...steps, ...more].join(" / ");
    return proofOf(text.includes("load_order ") ? `${ORDERS[order][0]} / ${text}` : text);
  };
  for (let attempt = 0; attempt < 16; attempt++) {
    const [step, change] = randomStep(random, current, order, cutting);
    if (await verdictOn(input.text, proofWith(step)) !== "derivation") continue;
    steps.push(step);
    Object.assign(current, change);
  }
  const claims = random.shuffled(footers(truthOf(input)).map(([footer]) => footer));
  const refutation = input.objective ? "conclusion BOUNDS INF INF" : "conclusion UNSAT";
  const proofs = [proofWith(BY_CASES, refutation), ...claims.map((claim) => proofWith(claim))];
  if (random.chance()) proofs.unshift(proofWith(random.pick([claims[0], "conclusion NONE"])));
  return proofs.map((proof) => ({ formula: fileFor(input.text), proof: linesIn(proof) }));
}

async function refutation(random: Random): Promise<Sample[]> {
  const { formula, proof } = random.chance(0.7) ? pigeonhole(3) : await randomRefutation(random);
  return [{ formula: bodyOf(formula), proof: linesIn(proof), fails: 0 }];
}

async function symmetryBreaking(random: Random): Promise<Sample[]> {
  const { text, clauses, symmetries } = planted(random, random.between(3, 4));
  const result = await breakSymmetries(text, {
    symmetries: symmetries.slice(0, 1),
    order: random.pick(["aux", "bigint"]),
  });
  return [{ formula: bodyOf(clauses), proof: linesIn(fileOf(result.proof)), output: bodyOf(result.formula), fails: 0 }];
}

/** Why we refuse proofs that VeriPB 3.0.2 accepts, as `docs/veripb.md` lists them. */
const WE_REFUSE = [/is assumed and not proved/];

/** What it says of those that only we accept. */
const IT_REFUSES = [/NEVER/];

export const VERIPB_CHECKER: Checker = {
  name: "veripb",
  cases: 800,
  options: { format: "veripb", partial: true },
  whole: true,
  header: 1,
  draw(random) {
    const share = random.next();
    return (share < 0.6 ? written : share < 0.88 ? derivation : share < 0.96 ? refutation : symmetryBreaking)(random);
  },
  async run(formula, proof, options) {
    const verdict = await check(formula, proof(), options);
    const { outputFormula } = options;
    if (verdict.status !== "verified" || verdict.guarantee !== "equisatisfiable" || typeof outputFormula !== "string") {
      return verdict;
    }
    const output = await formulaIn(outputFormula.replace(/^p cnf.*\n/, ""));
    if (output instanceof Error || [...formula, ...output].some(({ kind }) => kind !== "clause")) return verdict;
    if (projection(formula, 0)[0] !== projection(output, 0)[0]) throw new Finding("A false guarantee is verified");
    return verdict;
  },
  judge: {
    program: "veripb",
    async ask(_, [formula, proof, output], outcome): Promise<boolean> {
      const lacking = /preserved|ENUMERA|eord_def|_time\b/.test(formula + proof) || /==>|<==/.test(formula);
      if (
        lacking || output !== undefined && !isOpb(output) ||
        hasLargeNumber(proof.match(/^(\w+lvl|#|w) .*/gm)?.join() ?? "")
      ) return false;
      const objection = await veripbObjection(formula, proof, output);
      // With `partial` we take a proof that has no end.
      const accepted = isAccepted(outcome) && /^end pseudo-Boolean proof;?$/m.test(proof);
      if (accepted === (objection === undefined)) return true;
      const reason = objection ?? summaryOf(outcome);
      if ((accepted ? IT_REFUSES : WE_REFUSE).some((known) => known.test(reason))) return false;
      throw new Finding(accepted ? "Only we accept" : "Only VeriPB accepts", reason);
    },
  },
};
