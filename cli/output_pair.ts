/** The two outputs of a command that writes a formula with `-o`, and perhaps its proof with `--proof`. */

import { basename, dirname, resolve } from "node:path";
import type { Arguments } from "./arguments.ts";
import { UsageError } from "./failure.ts";
import type { InputFile } from "./input.ts";
import { openOutput, type OutputFile } from "./output.ts";
import { isStandardOutput } from "./system.ts";

/** One spelling for each file, whether or not it exists yet. */
function canonical(path: string): string {
  if (isStandardOutput(path)) return "-";
  try {
    return Deno.realPathSync(path);
  } catch {
    return dirname(path) === path ? path : resolve(canonical(dirname(path)), basename(path));
  }
}

/** Call `commit` when both files are whole, so that neither replaces anything before. */
export function openFormulaAndProof(
  args: Arguments,
  inputs: readonly InputFile[],
): { cnf: OutputFile; proof: OutputFile | undefined; commit(): Promise<unknown> } {
  const [cnfPath, proofPath] = [args.text("output"), args.text("proof")];
  if (cnfPath === undefined) throw new UsageError("The option -o OUT.cnf is missing");
  if (proofPath !== undefined && cnfPath !== "/dev/null" && canonical(cnfPath) === canonical(proofPath)) {
    throw new UsageError("The options -o and --proof name the same file");
  }
  const cnf = openOutput(cnfPath, inputs);
  const proof = proofPath === undefined ? undefined : openOutput(proofPath, inputs);
  const commit = (): Promise<unknown> => {
    if (proof) [cnf, proof].forEach((file) => file.flush());
    return Promise.all([cnf.commit(), proof?.commit()]);
  };
  return { cnf, proof, commit };
}
