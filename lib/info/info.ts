/** Describes a file, whether it is a formula or a proof. */

import { PROOF_FORMATS } from "../check/verdict.ts";
import { detectFormulaFormat, detectProofFormat, formatOfName, looksLikeFormula } from "../formats/detect.ts";
import type { ReadOptions } from "../formats/formula_file.ts";
import { withoutCompression } from "../io/compression.ts";
import { UnsupportedError } from "../io/errors.ts";
import { Monitor } from "../io/monitor.ts";
import { type Input, Source } from "../io/source.ts";
import { describeFormula, type FormulaDescription } from "./formula.ts";
import { describeProof, type ProofDescription } from "./proof.ts";

/** The formats that can be described. */
export const INFO_FORMATS = ["dimacs", "opb", ...PROOF_FORMATS] as const;

type InfoFormat = typeof INFO_FORMATS[number];

export interface InfoOptions extends ReadOptions {
  /** The file's format. Without it, the content tells. */
  format?: InfoFormat;
}

export type Description = FormulaDescription | ProofDescription;

function formatOf({ head, name }: Source, relaxed: boolean): InfoFormat {
  if (looksLikeFormula(head)) return detectFormulaFormat(head, name);
  const detected = detectProofFormat(head, name) ?? detectFormulaFormat(head, name);
  // A formula with no header has the very lines of a trace, or of text DRAT.
  const mayBeFormula = ["trace", "drat"].includes(detected) && !formatOfName(name) && !head.includes(0);
  if (mayBeFormula && (relaxed || /\.(cnf|xnf|dimacs)$/i.test(withoutCompression(name)))) return "dimacs";
  const format = INFO_FORMATS.find((format) => format === detected);
  if (format) return format;
  throw new UnsupportedError(`${name}: The file looks like a proof in ${detected}, which this release does not read`);
}

export async function describe(input: Input, options: InfoOptions = {}): Promise<Description> {
  const relaxed = options.relaxed ?? false;
  return await Source.use<Description>(input, "file", new Monitor(options), (source) => {
    const format = options.format ?? formatOf(source, relaxed);
    return format === "dimacs" || format === "opb"
      ? describeFormula(source, relaxed, format)
      : describeProof(source, format);
  });
}
