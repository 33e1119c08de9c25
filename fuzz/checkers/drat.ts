/** DRAT and DPR in both directions and encodings, against the definitions in the tests. */

import { splitWitness } from "../../tests/check/lrat_support.ts";
import { dratText, isRedundant, propagated, randomCase } from "../../tests/support/drat_cases.ts";
import { runPeer, withFiles } from "../../tests/support/peers.ts";
import { type Random, range } from "../../tests/support/random.ts";
import { linesIn } from "../changes.ts";
import { type Checker, isAccepted, type Sample, summaryOf } from "../checker.ts";
import { byTranslation } from "../judges.ts";
import { type Meaning, meaningOf, withHeader } from "../oracles/formula.ts";
import { UNREADABLE, whileReadable, wordsOf } from "../oracles/tables.ts";
import { Finding, remembered } from "../trial.ts";
import { bodyOf, pushVarints } from "./samples.ts";

const literalsIn = remembered((line: string): number[] | undefined => {
  if (!/^(d )?(-?[1-9]\d* )*0$/.test(line)) return undefined;
  const literals = wordsOf(line).slice(line[0] === "d" ? 1 : 0, -1).map(Number);
  return literals.every((literal) => Math.abs(literal) < 2 ** 31) ? literals : undefined;
});

/** The first line that fails, or what the proof shows. The first `known` lines hold, and refute nothing but at their end. */
function forwardVerdict({ constraints }: Meaning, lines: string[], known: number): number | "unsat" | "derivation" {
  const clauses = constraints.map(({ literals }) => literals);
  for (const [i, line] of lines.entries()) {
    const deletes = line[0] === "d";
    const root = i >= known - 1 || deletes ? propagated(clauses, []) : new Set();
    if (!root) return "unsat";
    const literals = literalsIn(line);
    if (!literals) throw UNREADABLE;
    if (deletes) {
      // Whether this clause is the reason of a unit, and so stays, depends on the order of propagation.
      if (new Set(literals.filter((literal) => !root.has(-literal))).size === 1) throw UNREADABLE;
      const at = clauses.findIndex((c) => c.every((l) => literals.includes(l)) && literals.every((l) => c.includes(l)));
      if (at >= 0) clauses.splice(at, 1);
      continue;
    }
    const [clause, witness] = splitWitness(literals);
    if (i >= known && !isRedundant(clauses, { clause, witness })) return i + 1;
    clauses.push(clause);
  }
  return propagated(clauses, []) ? "derivation" : "unsat";
}

function binary(proof: string): Uint8Array {
  const bytes: number[] = [];
  for (const words of linesIn(proof).map(wordsOf)) {
    bytes.push(words[0] === "d" ? 0x64 : 0x61);
    pushVarints(bytes, words);
  }
  return new Uint8Array(bytes);
}

/** With `wildness`, that share of the wrong lemmas is kept. */
function sample(random: Random, wildness = 0): Sample {
  const settings = { witnesses: random.chance(), deletesUnits: random.chance(0.1), variables: random.between(3, 5) };
  const { formula, steps } = randomCase(random, { ...settings, wildness, mostTries: 30 });
  return { formula: bodyOf(formula), proof: linesIn(dratText(steps)) };
}

const forward: Checker = {
  name: "drat-forward",
  cases: 1500,
  options: { format: "drat", partial: true },
  draw: (random) => [sample(random), sample(random, 0.1)],
  audit(formula, lines, outcome, known) {
    const expected = forwardVerdict(formula, lines, known);
    const verdict = outcome instanceof Error
      ? outcome
      : outcome.status === "verified"
      ? outcome.conclusion
      : outcome.line;
    if (verdict !== expected) {
      throw new Finding("The definitions disagree", `they say ${expected}, we say ${summaryOf(outcome)}`);
    }
  },
  judge: {
    program: "drat-trim",
    /** drat-trim checks backward and has no PR, so it is asked only to confirm refutations that need neither. */
    async ask(_, [formula, proof], outcome): Promise<boolean> {
      const [meaning, lines] = [meaningOf(formula), linesIn(proof)];
      const isPlain = (literals?: number[]): boolean => new Set(literals?.map(Math.abs)).size === literals?.length;
      if (!meaning || !isAccepted(outcome) || !lines.map(literalsIn).every(isPlain)) return false;
      if (whileReadable(() => forwardVerdict(meaning, lines, 0)) !== "unsat") return false;
      // It takes a short file for binary unless that opens with a comment.
      const files = { cnf: withHeader(formula), proof: `c a proof in text\n${proof}0\n` };
      const { stdout } = await withFiles(files, (path) => runPeer("drat-trim", [path("cnf"), path("proof")]));
      if (!stdout.includes("s VERIFIED")) throw new Finding("drat-trim disagrees", stdout);
      return true;
    },
  },
};

const backward: Checker = {
  name: "drat",
  cases: 1500,
  options: { format: "drat", core: true },
  whole: true,
  draw(random) {
    for (;;) {
      const { formula, proof } = sample(random);
      if (
        proof.length === 0 || whileReadable(() => forwardVerdict(meaningOf(formula)!, proof, proof.length)) !== "unsat"
      ) continue;
      return [{ formula, proof }, ...range(1, 4).map(() => sample(random, 0.3))];
    }
  },
  /** A wrong lemma that is not needed may pass, so an acceptance is left to the truth of the core. */
  audit(formula, lines, outcome, known) {
    if (isAccepted(outcome) || forwardVerdict(formula, lines, known) !== "unsat") return;
    throw new Finding("A refutation is not accepted", summaryOf(outcome));
  },
  judge: byTranslation("drat"),
};

export const DRAT_CHECKERS: Checker[] = [
  backward,
  forward,
  { ...backward, name: "drat-binary", cases: 800, encode: binary, judge: undefined },
  { ...forward, name: "drat-binary-forward", cases: 800, encode: binary, judge: undefined },
];
