/** `satproof check`: verifies a proof or a model. */

import { check } from "../../lib/check/check.ts";
import { type CheckResult, PROOF_FORMATS } from "../../lib/check/verdict.ts";
import type { Arguments } from "../arguments.ts";
import type { Command } from "../command.ts";
import { withFlags } from "../failure.ts";
import { openInputs } from "../input.ts";
import { limitsOf, MAX_NODES, MAX_PATHS, RELAXED } from "../options.ts";
import { EXIT, type Report, stopwatch } from "../report.ts";

const MOST_LITERALS_SHOWN = 100;

function describeCounterexample(literals: readonly number[]): string {
  const hidden = literals.length - MOST_LITERALS_SHOWN;
  const shown = literals.slice(0, MOST_LITERALS_SHOWN).join(" ") || "every assignment";
  return `Counterexample: ${shown}${hidden > 0 ? ` and ${hidden} more literals, which --json lists` : ""}`;
}

function report(result: CheckResult, seconds: number): Report {
  const facts = { format: result.format, ...result.statistics, seconds };
  const messages = result.warnings.map((warning) => `Warning: ${warning}`);
  if (result.status === "verified") {
    const status = `VERIFIED ${result.conclusion.toUpperCase()}`;
    return { exit: EXIT.success, status, facts, messages, json: { ...result, seconds } };
  }
  const json = { ...result, message: withFlags(result.message), reason: withFlags(result.reason), seconds };
  messages.push(json.message);
  if (result.counterexample) messages.push(describeCounterexample(result.counterexample));
  return { exit: EXIT.notVerified, status: "NOT VERIFIED", facts, messages, json };
}

async function run(args: Arguments): Promise<Report> {
  const format = args.choice("format", PROOF_FORMATS);
  const options = { format, partial: args.has("partial"), relaxed: args.has("relaxed"), ...limitsOf(args) };
  const [formula, proof] = openInputs(args.operands);
  const elapsed = stopwatch();
  const result = await check(formula, proof, options);
  return report(result, elapsed());
}

export const command: Command = {
  operands: ["FORMULA", "PROOF"],
  description: `Verifies a proof, or a solver's v lines, against a formula. Either file may be "-", the standard input.
Exits with 0 if the evidence holds, 1 if it does not, 2 on bad input, and 3 at a limit.`,
  options: [
    { name: "format", value: "F", help: `The proof's format: ${PROOF_FORMATS.join(", ")} (default: by its content)` },
    { name: "partial", help: "Accept a proof whose steps all hold, though it concludes nothing" },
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
