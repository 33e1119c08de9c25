/** `satproof encode`: turns XOR-DIMACS, OPB or unhinted PBIP into CNF. */

import { basename, dirname, resolve } from "node:path";
import { encode } from "../../lib/encode/encode.ts";
import { ENCODE_FORMATS } from "../../lib/encode/problem.ts";
import type { Arguments } from "../arguments.ts";
import type { Command } from "../command.ts";
import { UsageError } from "../failure.ts";
import { openInputs } from "../input.ts";
import { limitsOf, MAX_NODES, RELAXED } from "../options.ts";
import { openOutput } from "../output.ts";
import { EXIT, type Report, stopwatch } from "../report.ts";
import { isStandardOutput } from "../system.ts";

/** One spelling for each file, whether or not it exists yet. */
function canonical(path: string): string {
  if (isStandardOutput(path)) return "-";
  try {
    return Deno.realPathSync(path);
  } catch {
    return dirname(path) === path ? path : resolve(canonical(dirname(path)), basename(path));
  }
}

async function run(args: Arguments): Promise<Report> {
  const [cnfPath, proofPath] = [args.text("output"), args.text("proof")];
  if (cnfPath === undefined) throw new UsageError("The option -o OUT.cnf is missing");
  if (proofPath !== undefined && cnfPath !== "/dev/null" && canonical(cnfPath) === canonical(proofPath)) {
    throw new UsageError("The options -o and --proof name the same file");
  }
  const options = { from: args.choice("from", ENCODE_FORMATS), relaxed: args.has("relaxed"), ...limitsOf(args) };
  const inputs = openInputs(args.operands);
  const cnf = openOutput(cnfPath, inputs);
  const proof = proofPath === undefined ? undefined : openOutput(proofPath, inputs);
  const elapsed = stopwatch();
  const result = await encode(inputs[0], { ...options, output: cnf.stream, proof: proof?.stream ?? false });
  const messages = result.warnings.map((warning) => `Warning: ${warning}`);
  if (result.status === "rejected") {
    const json = { ...result, seconds: elapsed() };
    return { exit: EXIT.notVerified, status: "NOT VERIFIED", messages: [...messages, result.message], json };
  }
  // Both files are whole by now, and neither has replaced anything.
  await Promise.all([cnf.commit(), proof?.commit()]);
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
    { name: "output", short: "o", value: "OUT.cnf", help: "Write the CNF here" },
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
