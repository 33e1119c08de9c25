/** `satproof prove`: decides a formula and writes the evidence. */

import { readOrder } from "../../lib/formats/order_reader.ts";
import { prove } from "../../lib/prove/prove.ts";
import { PROVE_FORMATS, PROVE_METHODS, type ProveResult } from "../../lib/prove/result.ts";
import type { Arguments } from "../arguments.ts";
import type { Command } from "../command.ts";
import { withFlags } from "../failure.ts";
import { openInputs } from "../input.ts";
import { BINARY, limitsOf, MAX_NODES, RELAXED } from "../options.ts";
import { openOutput, proofFormatOf } from "../output.ts";
import { EXIT, type Report, stopwatch } from "../report.ts";

function report(result: ProveResult, written: boolean, seconds: number): Report {
  const { status, method, statistics } = result;
  const { xors, generators = 0, addedClauses = 0, steps, bytes } = statistics;
  const format = status === "unsat" && written ? result.format : undefined;
  const handed = method === "solver" && { generators, "clauses added": addedClauses };
  const facts = { method, xors, ...handed, ...format && { format, steps, bytes }, seconds };
  const json = { status, method, statistics, seconds };
  switch (result.status) {
    case "unsat":
      return { exit: EXIT.unsatisfiable, status: "UNSATISFIABLE", facts, json: { ...json, format } };
    case "sat": {
      const { model, namedModel } = result;
      return {
        exit: EXIT.satisfiable,
        status: "SATISFIABLE",
        model,
        namedModel,
        facts,
        json: { ...json, model, namedModel },
      };
    }
    case "unknown": {
      const reason = withFlags(result.reason);
      return { exit: EXIT.success, status: "UNKNOWN", facts, messages: [reason], json: { ...json, reason } };
    }
  }
}

async function run(args: Arguments): Promise<Report> {
  const path = args.text("output");
  const format = proofFormatOf(args, PROVE_FORMATS);
  const method = args.choice("method", PROVE_METHODS);
  const options = { format, method, binary: args.has("binary"), relaxed: args.has("relaxed"), ...limitsOf(args) };
  const solverCommand = args.text("solver");
  const solver = solverCommand === undefined ? undefined : (await import("../solver.ts")).commandSolver(solverCommand);
  const orderPath = args.text("variable-order");
  const inputs = openInputs(orderPath === undefined ? args.operands : [...args.operands, orderPath]);
  const [formula, orderFile] = inputs;
  const output = path === undefined ? undefined : openOutput(path, inputs);
  const elapsed = stopwatch();
  const variableOrder = orderFile && await readOrder(orderFile);
  const result = await prove(formula, {
    ...options,
    ...args.work,
    variableOrder,
    solver,
    output: output?.stream ?? null,
  });
  if (result.status === "unsat") await output?.commit();
  return report(result, output !== undefined, elapsed());
}

export const command: Command = {
  operands: ["FORMULA"],
  description: `Decides a DIMACS, XOR-DIMACS or OPB formula. "-" is standard input or output.
Exits with 20 if it is unsatisfiable, with 10 and a model if it is satisfiable, and with 0 if no method settles it.`,
  options: [
    { name: "output", short: "o", value: "PROOF", help: "Write the proof here, if the formula is unsatisfiable" },
    {
      name: "format",
      value: "F",
      help: `The proof's format: ${PROVE_FORMATS.join(", ")} (default: by its extension, or bddp)`,
    },
    { name: "method", value: "M", help: `The reasoning to use: ${PROVE_METHODS.join(", ")} (default auto)` },
    { name: "solver", value: "COMMAND", help: "Leave the search to this SAT solver, and join its proof to ours" },
    { name: "variable-order", value: "FILE", help: "Order the BDDs and buckets as this file does, topmost first" },
    BINARY,
    RELAXED,
    MAX_NODES,
  ],
  examples: [
    ["satproof prove f.cnf", "only the answer"],
    ["satproof prove f.cnf -o f.bddp", "the answer and a proof"],
    ["satproof prove f.cnf -o f.lrat", "a proof for any LRAT checker"],
    ["satproof prove f.cnf --solver cadical -o f.pbp", "symmetry breaking, then search"],
    ["satproof prove f.cnf -o - | satproof check f.cnf -", "check a proof that is never stored"],
  ],
  run,
};
