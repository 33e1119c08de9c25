/** `satproof break`: breaks a formula's symmetries, with a proof. */

import { breakSymmetries } from "../../lib/break/break.ts";
import { ORDER_KINDS } from "../../lib/break/lex_leader.ts";
import { writeFormula } from "../../lib/formats/formula_file.ts";
import type { Arguments } from "../arguments.ts";
import type { Command } from "../command.ts";
import { openInputs } from "../input.ts";
import { BUDGET, BUDGET_WARNING, budgetOf, RELAXED } from "../options.ts";
import { formatByExtension } from "../output.ts";
import { openFormulaAndProof } from "../output_pair.ts";
import { EXIT, type Report, stopwatch } from "../report.ts";

async function run(args: Arguments): Promise<Report> {
  const options = {
    order: args.choice("order", ORDER_KINDS),
    depth: args.integer("depth", 1, Number.MAX_SAFE_INTEGER),
    budget: budgetOf(args),
    relaxed: args.has("relaxed"),
    ...args.work,
  };
  const inputs = openInputs(args.operands);
  const { cnf, proof, commit } = openFormulaAndProof(args, inputs);
  const elapsed = stopwatch();
  const { formula, complete, statistics } = await breakSymmetries(inputs[0], {
    ...options,
    proof: proof?.stream ?? null,
  });
  await writeFormula(formula, {
    ...args.work,
    output: cnf.stream,
    format: formatByExtension(args.text("output"), ["opb"]),
  });
  await commit();
  const { generators, moved, addedVariables, addedClauses, steps, bytes } = statistics;
  const seconds = elapsed();
  const facts = {
    generators,
    "variables moved": moved,
    "variables added": addedVariables,
    "clauses added": addedClauses,
    ...proof && { steps, bytes },
    seconds,
  };
  return {
    exit: EXIT.success,
    facts,
    messages: complete ? [] : [BUDGET_WARNING],
    json: { status: "written", complete, statistics, seconds },
  };
}

export const command: Command = {
  operands: ["FORMULA"],
  description: `Finds a CNF formula's symmetries, and adds clauses that break them. The proof shows that the new formula
is satisfiable exactly if the old one is.`,
  options: [
    {
      name: "output",
      short: "o",
      value: "OUT.cnf",
      help: "Write the new formula here, as OPB if the name ends in .opb (required)",
    },
    { name: "proof", value: "OUT.pbp", help: "Write a VeriPB proof here" },
    { name: "order", value: "O", help: `How the proof states the order: ${ORDER_KINDS.join(", ")} (default aux)` },
    {
      name: "depth",
      value: "N",
      help: "Compare at most N variables for each symmetry (default 512, and all within a structure)",
    },
    BUDGET,
    RELAXED,
  ],
  examples: [
    ["satproof break f.cnf -o g.cnf --proof f.pbp", "a formula for the solver, and its proof"],
    ["satproof check f.cnf f.pbp g.cnf", "s VERIFIED EQUISATISFIABLE"],
    ["satproof break f.cnf -o - | cadical", "no proof"],
  ],
  run,
};
