/** XLRUP: single steps of every rule, and the refutations that `prove` writes. */

import { Formula, prove } from "../../mod.ts";
import { randomStep } from "../../tests/support/xlrup_cases.ts";
import { askCakeXlrup } from "../../tests/support/xlrup_judge.ts";
import { directEncoding, randomXors, xLine } from "../../tests/support/xor_systems.ts";
import { linesIn } from "../changes.ts";
import { type Checker, isAccepted, stepAudit, summaryOf } from "../checker.ts";
import { cakeAccepts, hasLargeNumber } from "../judges.ts";
import { xlrupSteps } from "../oracles/steps.ts";
import { fileOf, Finding } from "../trial.ts";
import { bodyOf } from "./samples.ts";

/** Whether `docs/xlrup.md` says why cake_xlrup refuses a line that we accept. */
function isKnownDifference(formula: string, lines: string[], failed: number): boolean {
  const literalsIn = (line: string): string[] =>
    /^[a-z ]*\d+((?: -?[1-9]\d*)*) 0/.exec(line)?.[1].split(" ").slice(1) ?? [];
  const hasRepeat = (literals: string[]): boolean =>
    new Set(literals.map((l) => l.replace("-", ""))).size < literals.length;
  const line = lines[failed - 1] ?? "";
  if (line.startsWith("c")) return true;
  if (line.startsWith("o x")) return !linesIn(formula).includes(["x", ...literalsIn(line), 0].join(" "));
  const isEmptyClause = (line: string): boolean => /^(i cx )?\d+ 0 /.test(line);
  return lines.slice(0, failed).map(literalsIn).some(hasRepeat) || lines.slice(0, -1).some(isEmptyClause);
}

export const XLRUP_CHECKER: Checker = {
  name: "xlrup",
  cases: 2500,
  options: { format: "xlrup", partial: true },
  async draw(random) {
    while (random.chance(0.7)) {
      const xors = randomXors(random, random.between(3, 6), 4, 1, 3);
      const formula = new Formula(xors.flatMap((xor) => random.chance() ? [xLine(xor)] : directEncoding(xor)));
      const result = await prove(formula, { format: "xlrup", method: "gauss" });
      if (result.status === "unsat") {
        return [{ formula: bodyOf(formula), proof: linesIn(fileOf(result.proof)), fails: 0 }];
      }
    }
    const { formula, proof } = randomStep(random);
    return [{ formula: bodyOf(formula), proof: linesIn(proof) }];
  },
  audit: stepAudit(xlrupSteps),
  judge: {
    program: "cake_xlrup",
    async ask(formula, [body, proof], outcome): Promise<boolean> {
      if (outcome instanceof Error || hasLargeNumber(proof)) return false;
      const said = await askCakeXlrup(formula, proof);
      if (cakeAccepts(said) === isAccepted(outcome)) return true;
      if (isAccepted(outcome) && isKnownDifference(body, linesIn(proof), Number(/line: (\d+)/.exec(said)?.[1]))) {
        return false;
      }
      throw new Finding("cake_xlrup disagrees", `${said} ${summaryOf(outcome)}`);
    },
  },
};
