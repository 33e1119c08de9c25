/** The option `--core FILE`, of the commands that check a proof. */

import { resolve } from "node:path";
import { readFormula, writeFormula } from "../lib/formats/formula_file.ts";
import { constraintAt, Formula, listOf } from "../lib/logic/formula.ts";
import type { Arguments } from "./arguments.ts";
import { UsageError } from "./failure.ts";
import type { InputFile } from "./input.ts";
import { CORE } from "./options.ts";
import { openOutput } from "./output.ts";

export interface CoreFile {
  /** The formula, which is read here because it is needed again and may come from a pipe. */
  formula: Formula;
  /** Writes the clauses with these ids. Without `commit`, what was there before stays. */
  write(ids: readonly number[]): Promise<void>;
  commit(): Promise<void>;
}

/** The first of `inputs` is the formula. `proofPath` is where the command writes a proof, if it does. */
export async function openCore(
  args: Arguments,
  inputs: readonly InputFile[],
  proofPath?: string,
): Promise<CoreFile | undefined> {
  const path = args.text(CORE.name);
  if (path === undefined) return undefined;
  if (proofPath !== undefined && path !== "/dev/null" && resolve(path) === resolve(proofPath)) {
    throw new UsageError("The options -o and --core name the same file");
  }
  const { stream, flush, commit } = openOutput(path, inputs);
  const formula = await readFormula(inputs[0], { relaxed: args.has("relaxed") });
  const write = async (ids: readonly number[]): Promise<void> => {
    const core = new Formula([], { variables: formula.variableCount });
    for (const id of ids) core.add(constraintAt(listOf(formula), id - 1));
    await writeFormula(core, { output: stream });
    flush();
  };
  return { formula, write, commit };
}
