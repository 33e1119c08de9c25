/** `satproof check`: verifies a proof or a model. */

import { check } from "../../lib/check/check.ts";
import { PROOF_FORMATS } from "../../lib/check/verdict.ts";
import type { Arguments } from "../arguments.ts";
import type { Command } from "../command.ts";
import { openInputs } from "../input.ts";
import { limitsOf, MAX_NODES, MAX_PATHS, PARTIAL, RELAXED } from "../options.ts";
import { type Report, stopwatch } from "../report.ts";
import { verdictReport } from "../verdict.ts";

async function run(args: Arguments): Promise<Report> {
  const format = args.choice("format", PROOF_FORMATS);
  const options = { format, partial: args.has("partial"), relaxed: args.has("relaxed"), ...limitsOf(args) };
  const [formula, proof, outputFormula] = openInputs(args.operands);
  const elapsed = stopwatch();
  const result = await check(formula, proof, { ...options, outputFormula });
  return verdictReport(result, elapsed());
}

export const command: Command = {
  operands: ["FORMULA", "PROOF", "[OUTPUT]"],
  description: `Verifies a proof, or a solver's v lines, against a formula. Either file may be "-", the standard input.
OUTPUT is the formula that a VeriPB proof claims to end in.
Exits with 0 if the evidence holds, 1 if it does not, 2 on bad input, and 3 at a limit.`,
  options: [
    { name: "format", value: "F", help: `The proof's format: ${PROOF_FORMATS.join(", ")} (default: by its content)` },
    PARTIAL,
    RELAXED,
    MAX_NODES,
    MAX_PATHS,
  ],
  examples: [
    ["satproof check f.cnf f.bddp", "s VERIFIED UNSAT"],
    ["satproof check f.cnf lemmas.bddp --partial", "s VERIFIED DERIVATION"],
    ["cadical f.cnf | satproof check f.cnf -", "s VERIFIED SAT"],
  ],
  run,
};
