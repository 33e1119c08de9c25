/** `satproof encode`: turns XOR-DIMACS, OPB or unhinted PBIP into CNF. */

import { encode } from "../../lib/encode/encode.ts";
import { ENCODE_FORMATS } from "../../lib/encode/problem.ts";
import type { Arguments } from "../arguments.ts";
import type { Command } from "../command.ts";
import { openInputs } from "../input.ts";
import { limitsOf, MAX_NODES, RELAXED } from "../options.ts";
import { openFormulaAndProof } from "../output_pair.ts";
import { EXIT, type Report, stopwatch } from "../report.ts";

async function run(args: Arguments): Promise<Report> {
  const options = { from: args.choice("from", ENCODE_FORMATS), relaxed: args.has("relaxed"), ...limitsOf(args) };
  const inputs = openInputs(args.operands);
  const { cnf, proof, commit } = openFormulaAndProof(args, inputs);
  const elapsed = stopwatch();
  const result = await encode(inputs[0], {
    ...options,
    ...args.work,
    output: cnf.stream,
    proof: proof?.stream ?? null,
  });
  const messages = result.warnings.map((warning) => `Warning: ${warning}`);
  if (result.status === "rejected") {
    const json = { ...result, seconds: elapsed() };
    return { exit: EXIT.notVerified, status: "NOT VERIFIED", messages: [...messages, result.message], json };
  }
  await commit();
  const { status, format, statistics, warnings } = result;
  const seconds = elapsed();
  const json = { status, format, statistics, warnings, seconds };
  return { exit: EXIT.success, facts: { format, ...statistics, seconds }, messages, json };
}

export const command: Command = {
  operands: ["INPUT"],
  description: `Turns XOR-DIMACS, OPB or an unhinted PBIP proof into CNF. It finds the trails that u steps lack,
and checks no other step. Exits with 0 if the files are written, 1 if a u step has no trail,
2 on bad or unsupported input, and 3 at a limit.`,
  options: [
    { name: "output", short: "o", value: "OUT.cnf", help: "Write the CNF here (required)" },
    { name: "proof", value: "OUT.pbip", help: "Write the hinted proof here, or for OPB its input lines" },
    { name: "from", value: "F", help: `The input's format: ${ENCODE_FORMATS.join(", ")} (default: by its content)` },
    RELAXED,
    MAX_NODES,
  ],
  examples: [
    ["satproof encode f.ipbip -o f.cnf --proof f.pbip", "a pair for check and translate"],
    ["satproof encode f.opb -o f.cnf", "linear constraints as clauses"],
    ["satproof encode f.xnf -o - | satproof prove -", "XORs as clauses, and found again"],
  ],
  run,
};
