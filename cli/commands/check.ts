/** `satproof check`: verifies a proof or a model. */

import { runChecker } from "../../lib/check/job.ts";
import { PROOF_FORMATS } from "../../lib/check/verdict.ts";
import type { Arguments } from "../arguments.ts";
import { checkByFormat } from "../checkers.ts";
import type { Command } from "../command.ts";
import { openInputs } from "../input.ts";
import { late } from "../late.ts";
import { CORE, limitsOf, MAX_NODES, MAX_PATHS, PARTIAL, RELAXED } from "../options.ts";
import { type Report, stopwatch } from "../report.ts";
import { verdictReport } from "../verdict.ts";

async function run(args: Arguments): Promise<Report> {
  const format = args.choice("format", PROOF_FORMATS);
  const options = {
    format,
    partial: args.has("partial"),
    relaxed: args.has("relaxed"),
    ...limitsOf(args),
    ...args.work,
  };
  const part = args.has("part") ? (await import("../part.ts")).partOf(args) : undefined;
  const inputs = openInputs(args.operands);
  const [formula, proof, outputFormula] = inputs;
  const elapsed = stopwatch();
  const core = args.has(CORE.name) ? await (await late("./core_file.ts")).openCore(args, inputs) : undefined;
  const mode = { forward: args.has("forward"), core: core !== undefined };
  const given = core?.formula ?? formula;
  const settings = { ...options, ...mode, outputFormula };
  const result = part
    ? await (await late("../lib/check/check.ts")).check(given, proof, { ...settings, part })
    : await runChecker(given, proof, settings, checkByFormat);
  if (result.status === "verified") {
    await core?.write(result.core!);
    await core?.commit();
  }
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
    { name: "part", value: "K/N", help: "Check only the K-th of N shares of an LRAT proof's steps, counted from 1" },
    { name: "forward", help: "Check every lemma of a DRAT proof, as it streams by" },
    CORE,
    RELAXED,
    MAX_NODES,
    MAX_PATHS,
  ],
  examples: [
    ["satproof check f.cnf f.bddp", "s VERIFIED UNSAT"],
    ["satproof check f.cnf lemmas.bddp --partial", "s VERIFIED DERIVATION"],
    ["satproof check f.cnf f.lrat --part 2/8", "s PART 2/8 HOLDS"],
    ["cadical f.cnf | satproof check f.cnf -", "s VERIFIED SAT, if the solver finds a model"],
  ],
  run,
};
