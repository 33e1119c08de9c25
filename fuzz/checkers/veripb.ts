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
import { rowsOf, termsText, textOf } from "../../tests/check/veripb/oracle.ts";
import { formulaOf, proofOf, verdictOn } from "../../tests/check/veripb/support.ts";
import { projection } from "../../tests/encode/support.ts";
import { type Random, range } from "../../tests/support/random.ts";
import { pigeonhole, randomRefutation } from "../../tests/translate/veripb_cases.ts";
import { linesIn } from "../changes.ts";
import { type Checker, formulaIn, isAccepted, type Sample, summaryOf } from "../checker.ts";
import { hasLargeNumber, veripbObjection } from "../judges.ts";
import { isOpb, meaningOf } from "../oracles/formula.ts";
import { FALSE } from "../oracles/tables.ts";
import { fileOf, Finding } from "../trial.ts";
import { bodyOf } from "./samples.ts";

const WRITTEN = Object.values(CASES).flat();

const BY_CASES = range(0, VARIABLES - 1).reverse()
  .flatMap((size) => rowsOf(size).map((row) => `rup ${textOf(excluding(row, size))}`)).join(" / ");

const fileFor = (statements: string): string => formulaOf(statements).content.replace(/^p cnf.*\n/, "");

/** VeriPB 3.0.2 fails `e` on an order's auxiliary variables, and would not come to the rest. */
const linesOf = (proof: string): string[] => linesIn(proof).filter((line) => !/^e 1 ~\$/.test(line));

/** One of the proofs that the tests have for each rule. */
function written(random: Random): Sample[] {
  const [formula, steps, , output] = random.pick(WRITTEN);
  return [{
    formula: fileFor(formula),
    proof: linesOf(proofOf(steps, random.pick([2, 3, 3]))),
    output: output && fileFor(output),
  }];
}

/**
 * Steps that we accept, and then footers, most of them false. The first proof tries to show by cases that no solution,
 * or no best one, is left. A `greedy` run loads its order at once, and then only strengthens.
 */
async function derivation(random: Random, greedy: boolean): Promise<Sample[]> {
  const input = randomProblem(random);
  const [order, cutting, current] = [random.pick(Object.keys(ORDERS)), random.chance(0.3), { ...input }];
  const steps: string[] = [];
  const proofWith = (...more: string[]): string => {
    const text = [...steps, ...more].join(" / ");
    return proofOf(text.includes("load_order ") ? `${ORDERS[order][0]} / ${text}` : text);
  };
  for (let attempt = greedy && random.chance(0.7) ? 0 : 1; attempt < 16;) {
    const [step, change] = randomStep(random, current, order, cutting);
    if (greedy && !(attempt === 0 ? /^load_order / : /^(red|dom|del)/).test(step)) continue;
    // Short claims cut the most.
    if (greedy && /^\w+ (\S+ x\d ){2}/.test(step) && random.chance(0.7)) continue;
    attempt++;
    if (await verdictOn(input.text, proofWith(step)) !== "derivation") continue;
    steps.push(step);
    Object.assign(current, change);
  }
  const truth = truthOf(input);
  const above = truth.optimum + 1;
  const probe = current.objective && above < Infinity
    ? [`pbc ${termsText(current.objective)}>= ${above} : subproof`, BY_CASES, "qed", `conclusion BOUNDS ${above} INF`]
    : [BY_CASES, input.objective ? "conclusion BOUNDS INF INF" : "conclusion UNSAT"];
  const claims = greedy ? [] : random.shuffled(footers(truth).map(([footer]) => footer));
  const proofs = [proofWith(...probe), ...claims.map((claim) => proofWith(claim))];
  if (!greedy && random.chance()) proofs.unshift(proofWith(random.pick([claims[0], "conclusion NONE"])));
  return proofs.map((proof) => ({ formula: fileFor(input.text), proof: linesOf(proof) }));
}

async function derivations(random: Random): Promise<Sample[]> {
  const samples = await derivation(random, random.chance(0.3));
  for (let i = 0; i < 4; i++) samples.push(...await derivation(random, true));
  return samples;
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

/** Where `docs/veripb.md` explains why only VeriPB 3.0.2 accepts: what we say, and what the proof must hold. */
const WE_REFUSE: [said: RegExp, proof?: RegExp][] = [
  [/is assumed and not proved/],
  [/cannot rest on|EQUIOPTIMAL/, /^(sol[ix]|obji|o|v) /m],
  [/An output formula is given/],
  [/is in the list .* already|The list .* variables, and needs/, /fresh/],
  [/^(Parse|Unsupported)Error|can come here/, /version 2/],
  [/takes no label|The witness maps .* twice/],
  [/exists only inside an order/],
  [/"pbc" on line \d+ has no goal/],
  [/"rup" fails: .*(has been deleted|no constraint \d+ yet|goes back before)/],
  [/"dom" fails/, /^del [^]*^dom /m],
];

/** The same where only we accept, by what it says. */
const IT_REFUSES: [said: RegExp, proof?: RegExp][] = [
  [/Syntax error|Parsing error|panicked|has not been implemented|has already been given/],
  [/claimed upper bound/],
  [/Expected constraint is not equal/, /^e >= 0/m],
  [/should be able to show contradiction/, /strengthening_to_core on[^]*^(del|wiplvl|w )/m],
];

export const VERIPB_CHECKER: Checker = {
  name: "veripb",
  cases: 800,
  options: { format: "veripb", partial: true },
  whole: true,
  header: 1,
  draw(random) {
    const share = random.next();
    return (share < 0.5 ? written : share < 0.88 ? derivations : share < 0.96 ? refutation : symmetryBreaking)(random);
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
      const reason = objection ??
        ("message" in outcome && !(outcome instanceof Error) ? outcome.message : summaryOf(outcome));
      if (
        (accepted ? IT_REFUSES : WE_REFUSE).some(([said, holds]) => said.test(reason) && holds?.test(proof) !== false)
      ) return false;
      const missesConflict = /not implied by reverse unit/.test(reason) && /^(del|wiplvl)/m.test(proof);
      if (missesConflict && meaningOf(formula)?.models === FALSE) return false;
      throw new Finding(accepted ? "Only we accept" : "Only VeriPB accepts", reason);
    },
  },
};
