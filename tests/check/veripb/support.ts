/** Short ways to write VeriPB proofs, and to compare verdicts whole. */

import { check } from "../../../lib/check/check.ts";
import { ParseError, UnsupportedError } from "../../../lib/io/errors.ts";

/** A proof from statements of version 3.0 with " / " between them and no semicolons. The footer is added if none is begun. */
export function proofOf(steps: string, version = 3): string {
  const lines = steps.split(" / ").filter(Boolean);
  if (!lines.some((line) => line.startsWith("conclusion"))) {
    lines.push(...lines.some((line) => line.startsWith("output")) ? [] : ["output NONE"], "conclusion NONE");
  } else if (!lines.some((line) => line.startsWith("output"))) lines.splice(-1, 0, "output NONE");
  lines.push("end pseudo-Boolean proof");
  const opens = /subproof$|^(proofgoal|scope|e?(def_order|ord_def)|vars|spec|def|transitivity|reflexivity|proof)\b/;
  const written = lines.map((line) => version === 2 ? inVersion2(line) : opens.test(line) ? line : `${line};`);
  return `pseudo-Boolean proof version ${version}.0\n${written.join("\n")}\n`;
}

function inVersion2(line: string): string {
  if (/^(conclusion|end pseudo)/.test(line)) return line;
  if (/^(qed|end)\b/.test(line)) return `end${line.split(":")[1] ?? ""}`;
  return line.replace(/^(pbc) (.*) : subproof/, "$1 $2 ; begin").replace(/subproof$/, "begin").replaceAll(":", ";")
    .replace(/^setlvl/, "#").replace(/^wiplvl/, "w").replace(/^pol/, "p").replace(/^rup/, "u")
    .replace(/^[^;]*[<>]=[^;]*$/, "$& ;");
}

/** An OPB file from statements with " / " between them, or DIMACS as it is. */
export function formulaOf(statements: string): { name: string; content: string } {
  return statements.startsWith("p cnf")
    ? { name: "f.cnf", content: statements }
    : { name: "f.opb", content: statements.split(" / ").map((line) => `${line} ;\n`).join("") };
}

/** What is shown, in lower case, or the reason why nothing is. */
export async function verdictOn(formula: string, proof: string, output?: string): Promise<string> {
  try {
    const outputFormula = output === undefined ? undefined : formulaOf(output);
    const result = await check(formulaOf(formula), proof, { format: "veripb", partial: true, outputFormula });
    if (result.status === "rejected") return result.reason;
    const { conclusion, bounds, solutions } = result;
    return [conclusion, bounds?.lower, bounds?.upper, solutions].filter((word) => word !== undefined).join(" ");
  } catch (error) {
    if (error instanceof ParseError) return error.reason;
    if (error instanceof UnsupportedError) return error.message.replace(/^\S+: /, "");
    throw error;
  }
}

/** The order "left is at most right" on one bit, by way of an auxiliary variable. */
export const BIT_ORDER = [
  "def_order bit / vars / left u1 / right v1 / aux $a1 / end vars",
  "spec / red 1 ~$a1 1 ~u1 1 v1 >= 1 : $a1 -> 0 / red 2 $a1 1 u1 1 ~v1 >= 2 : $a1 -> 1 / end spec",
  "def / 1 $a1 >= 1 / end def",
  "transitivity / vars / fresh_right w1 / fresh_aux_1 $b1 / fresh_aux_2 $c1 / end vars",
  "proof / proofgoal #1 / e 1 ~$c1 >= 1 : 9 / rup >= 1 / qed #1 : 10 / qed proof / end transitivity",
  "reflexivity / proof / proofgoal #1 / e 1 ~$a1 >= 1 : 13 / rup >= 1 / qed #1 : -1 / qed proof / end reflexivity",
  "end def_order",
].join(" / ");

/** The order by a weighted sum, the lighter side first. */
export function weightedOrder(name: string, weights: (number | bigint)[]): string {
  const list = (letter: string): string => weights.map((_, i) => `${letter}${i + 1}`).join(" ");
  return [
    `def_order ${name} / vars / left ${list("u")} / right ${list("v")} / aux / end vars`,
    `def / ${weights.map((w, i) => `${-w} u${i + 1} ${w} v${i + 1}`).join(" ")} >= 0 / end def`,
    `transitivity / vars / fresh_right ${list("w")} / end vars`,
    "proof / proofgoal #1 / pol 1 2 + 3 + / qed #1 : -1 / qed proof / end transitivity / end def_order",
  ].join(" / ");
}
