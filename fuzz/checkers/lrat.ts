/** LRAT and LPR, as text, as binary and in parts. The naive checker of the tests gives the exact verdict. */

import { check, type CheckResult, type PartResult } from "../../mod.ts";
import { asText, naiveVerdict, randomProof, splitWitness, type Statement } from "../../tests/check/lrat_support.ts";
import { askCakeLpr } from "../../tests/support/lrat_judges.ts";
import { range } from "../../tests/support/random.ts";
import { linesIn } from "../changes.ts";
import { type Checker, isAccepted, type Outcome, summaryOf } from "../checker.ts";
import { cakeAccepts, hasLargeNumber } from "../judges.ts";
import { wordsOf } from "../oracles/tables.ts";
import { Finding, orRefusal, remembered } from "../trial.ts";
import { bodyOf, minimalClauses, pushVarints } from "./samples.ts";

const TIDY = /^[1-9]\d* (d( [1-9]\d*)*|(-?[1-9]\d* )*0( -?[1-9]\d*)*) 0$/;

const statementOf = remembered((line: string): Statement | "untidy" | "too large" => {
  if (!TIDY.test(line)) return "untidy";
  const [id, ...rest] = wordsOf(line).slice(0, -1).map(Number);
  const zero = rest.indexOf(0);
  const [literals, hints] = [rest.slice(0, Math.max(zero, 0)), rest.slice(zero < 0 ? 1 : zero + 1)];
  if (!hints.every(Number.isSafeInteger) || literals.some((literal) => Math.abs(literal) >= 2 ** 31)) {
    return "too large";
  }
  if (!Number.isSafeInteger(id)) return zero < 0 ? "untidy" : "too large";
  return zero < 0 ? { deleted: hints } : { id, literals, hints };
});

/** The statements before the first that is not well formed, and what is wrong with that. */
function readable(lines: string[]): [Statement[], stop?: string] {
  const statements: Statement[] = [];
  for (const line of lines) {
    const statement = statementOf(line);
    if (typeof statement === "string") return [statements, statement];
    statements.push(statement);
  }
  return [statements];
}

function verdictOf(outcome: Outcome): string | number | undefined {
  return outcome instanceof Error ? outcome.name : outcome.status === "verified" ? outcome.conclusion : outcome.line;
}

function binary(proof: string): Uint8Array {
  const bytes: number[] = [];
  for (const words of linesIn(proof).map(wordsOf)) {
    bytes.push(words[1] === "d" ? 0x64 : 0x61);
    pushVarints(bytes, words[1] === "d" ? words.slice(2) : words);
  }
  return new Uint8Array(bytes);
}

const hasRepeat = (literals: number[]): boolean => new Set(literals.map(Math.abs)).size < literals.length;

function judgeOf(encode: (proof: string) => Uint8Array): Checker["judge"] {
  return {
    program: "cake_lpr",
    async ask(formula, [, proof], outcome): Promise<boolean> {
      // The known differences are repeated literals, tautologies, and what follows the empty clause.
      const [statements, stop] = readable(linesIn(proof));
      const steps = statements.filter((statement) => "id" in statement);
      const clauses = [
        ...[...formula].map(({ literals }) => literals),
        ...steps.map(({ literals }) => splitWitness(literals)[0]),
      ];
      const goesOn = statements.slice(0, -1).some((statement) => "id" in statement && statement.literals.length === 0);
      if (stop || goesOn || proof === "" || clauses.some(hasRepeat) || hasLargeNumber(proof)) return false;
      const said = await askCakeLpr(formula, encode(proof));
      if (cakeAccepts(said) !== isAccepted(outcome)) {
        throw new Finding("cake_lpr disagrees", `${said} ${summaryOf(outcome)}`);
      }
      return true;
    },
  };
}

const lrat: Checker = {
  name: "lrat",
  cases: 4000,
  options: { format: "lrat", partial: true },
  draw(random) {
    const variables = random.between(3, 5);
    const clauses = minimalClauses(random, variables).slice(random.pick([0, 0, 1, 2]));
    const stride = random.pick([1, 1, 1, 1, 1, 33, 2 ** 29, 2 ** 32, 2 ** 48]);
    const proof = randomProof(random, clauses, variables, stride, random.pick([6, 12, 24]));
    return [{ formula: bodyOf(clauses), proof: linesIn(asText(proof)), fails: 0 }];
  },
  audit(formula, lines, outcome) {
    const [statements, stop] = readable(lines);
    const expected = naiveVerdict(formula.constraints.map(({ literals }) => literals), statements);
    const verdict = verdictOf(outcome);
    const agrees = expected !== "derivation"
      ? verdict === expected
      : stop === "too large"
      ? verdict === "LimitError"
      : stop
      ? typeof verdict !== "number" || verdict > statements.length
      : isAccepted(outcome);
    if (!agrees) {
      throw new Finding(
        "The naive checker disagrees",
        `it says ${stop ?? ""} ${expected}, we say ${summaryOf(outcome)}`,
      );
    }
  },
  judge: judgeOf((proof) => new TextEncoder().encode(proof)),
};

/** The verdict that the parts give together: the earliest rejection, or else an error, or else what all agree on. */
function together(parts: (PartResult | Error)[]): CheckResult {
  const results = parts.filter((part): part is PartResult => !(part instanceof Error));
  const rejections = results.filter((part) => part.status === "rejected").sort((a, b) => a.line! - b.line!);
  if (rejections.length > 0) return rejections[0];
  if (results.length < parts.length) throw parts.find((part) => part instanceof Error);
  const held = results.filter((part) => part.status === "part");
  const { format, statistics, warnings } = held[0];
  if (held.reduce((sum, part) => sum + part.checkedSteps, 0) !== statistics.steps) {
    throw new Finding("The parts do not check each step once", held);
  }
  const conclusion = held.some((part) => part.reachesEmptyClause) ? "unsat" : "derivation";
  return { status: "verified", conclusion, format, statistics, warnings };
}

export const LRAT_CHECKERS: Checker[] = [
  lrat,
  { ...lrat, name: "lrat-binary", encode: binary, judge: judgeOf(binary) },
  {
    ...lrat,
    name: "lrat-parts",
    cases: 400,
    judge: undefined,
    async run(formula, proof, options) {
      const count = 2 + formula.constraintCount % 2;
      const parts = [];
      for (const index of range(1, count)) {
        parts.push(await orRefusal(check(formula, proof(), { ...options, part: { index, count } })));
      }
      return together(parts);
    },
  },
];
