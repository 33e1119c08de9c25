/** `satproof info`: describes a formula or a proof. */

import type { FormulaDescription, Lengths } from "../../lib/info/formula.ts";
import { describe, INFO_FORMATS } from "../../lib/info/info.ts";
import type { ProofDescription } from "../../lib/info/proof.ts";
import type { Arguments } from "../arguments.ts";
import type { Command } from "../command.ts";
import { openInputs } from "../input.ts";
import { BUDGET, RELAXED } from "../options.ts";
import { EXIT, type Report } from "../report.ts";

function lengthFacts(plural: string, singular: string, lengths: Lengths): Report["facts"] {
  const { count, literals, shortest, longest } = lengths;
  if (count === 0) return { [plural]: 0 };
  const range = shortest === longest ? shortest : `${shortest} to ${longest}, mean ${(literals / count).toFixed(2)}`;
  return { [plural]: count, [`${singular} length`]: range };
}

function constraintFacts({ clauses, xLines, opb }: FormulaDescription): Report["facts"] {
  if (!opb) return { ...lengthFacts("clauses", "clause", clauses), ...lengthFacts("x lines", "x line", xLines) };
  return {
    "variables named": opb.namedVariables,
    ...lengthFacts("constraints", "constraint", opb.constraints),
    equalities: opb.equalities,
    clauses: opb.clauses,
    objective: opb.objective,
  };
}

function formulaFacts(description: FormulaDescription): Report["facts"] {
  const { format, bytes, variables, xorsFound } = description;
  return {
    format,
    bytes,
    "variables declared": variables.declared,
    "variables used": variables.used,
    ...constraintFacts(description),
    ...lengthFacts("XORs found", "XOR", xorsFound),
  };
}

function proofFacts({ format, bytes, lines, counts }: ProofDescription): Report["facts"] {
  return { format, bytes, lines, ...counts };
}

async function run(args: Arguments): Promise<Report> {
  const options = { format: args.choice("format", INFO_FORMATS), relaxed: args.has("relaxed"), ...args.work };
  const [file] = openInputs(args.operands);
  if (args.has("symmetry")) return await (await import("../symmetry_report.ts")).symmetryReport(file, args);
  const json = await describe(file, options);
  return { exit: EXIT.success, facts: json.kind === "formula" ? formulaFacts(json) : proofFacts(json), json };
}

export const command: Command = {
  operands: ["FILE"],
  description: `Describes a formula, with the XORs that can be found in it, or counts the statements of a proof.
It checks only the syntax. "-" is the standard input.`,
  options: [
    { name: "format", value: "F", help: `The file's format: ${INFO_FORMATS.join(", ")} (default: by its content)` },
    { name: "symmetry", help: "List a CNF formula's symmetries: generators, orbits and structures" },
    BUDGET,
    RELAXED,
  ],
  examples: [
    ["satproof info f.cnf", "variables, clauses and XORs"],
    ["satproof info f.bddp --json", "the steps of each rule"],
  ],
  run,
};
