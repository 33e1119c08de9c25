/** What every checker is given, and the frame that turns its run into a verdict. */

import { detectProofFormat, looksLikeFormula } from "../formats/detect.ts";
import { loadFormula, type ReadOptions } from "../formats/formula_file.ts";
import { displayed } from "../io/display.ts";
import { ParseError, UnsupportedError } from "../io/errors.ts";
import { type Limits, resolveLimits } from "../io/limits.ts";
import { Monitor } from "../io/monitor.ts";
import { type Input, Source } from "../io/source.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";
import type { Formula } from "../logic/formula.ts";
import {
  type CheckResult,
  PROOF_FORMATS,
  type ProofFormat,
  rejected,
  Rejection,
  type Shown,
  Tally,
  type Verified,
} from "./verdict.ts";

/** Options for `check`. */
export interface CheckOptions extends ReadOptions, Limits {
  /** The proof's format. Without it, the content tells, and the name where the content fits several. */
  format?: ProofFormat;
  /** Accepts a proof in which every step holds and nothing is concluded. */
  partial?: boolean;
  /** Checks every lemma of a DRAT proof as it streams by, as `partial` does. Other formats are always checked so. */
  forward?: boolean;
  /** Lists the formula's clauses that a DRAT refutation uses. */
  core?: boolean;
  /** The formula that a VeriPB proof claims to end in. */
  outputFormula?: Formula | Input;
}

export interface CheckJob {
  formula: ConstraintList;
  outputFormula: ConstraintList | undefined;
  /** The proof. */
  source: Source;
  format: ProofFormat;
  limits: Required<Limits>;
  monitor: Monitor;
  tally: Tally;
  /** Whether every step must be checked, and not only those that the conclusion needs. */
  forward?: boolean;
  /** Whether the caller wants the core. */
  core?: boolean;
}

/** A checker returns what it has shown, and throws a `Rejection` at the first fault. */
export type Checker = (job: CheckJob) => Promise<Shown | Verified["conclusion"]>;

function formatOf(source: Source, given: string | undefined, formula: ConstraintList): ProofFormat {
  const format = given ?? detectProofFormat(source.head, source.name, formula.xorCount + formula.linearCount === 0);
  if (given === undefined && looksLikeFormula(source.head)) {
    throw new ParseError("Expected a proof, found a formula", { file: source.name, line: 1, column: 1, offset: 0 });
  }
  // What fits no format is read as the one with the least syntax, whose reader then says where the fault is.
  const known = PROOF_FORMATS.find((name) => name === (format ?? "trace"));
  if (known) return known;
  throw new UnsupportedError(
    `${source.name}: Cannot check the format "${format}": the formats are ${PROOF_FORMATS.join(", ")}`,
  );
}

export async function runChecker(
  formula: Formula | Input,
  proof: Input,
  options: CheckOptions,
  checker: Checker,
): Promise<CheckResult> {
  const limits = resolveLimits(options);
  const monitor = new Monitor(options);
  const constraints = await loadFormula(formula, options, monitor);
  const outputFormula = options.outputFormula === undefined
    ? undefined
    : await loadFormula(options.outputFormula, options, monitor);
  return await Source.use(proof, "proof", monitor, async (source) => {
    const format = formatOf(source, options.format, constraints);
    if (outputFormula && format !== "veripb") {
      throw new UnsupportedError(`${source.name}: Only a VeriPB proof has an output formula, and this is ${format}`);
    }
    if (options.core && format !== "drat") {
      throw new UnsupportedError(`${source.name}: Only a DRAT proof gives a core, and this is ${format}`);
    }
    const mode = { forward: options.forward || options.partial, core: options.core };
    const tally = new Tally(source.name);
    try {
      const outcome = await checker({
        formula: constraints,
        outputFormula,
        source,
        format,
        limits,
        monitor,
        tally,
        ...mode,
      });
      const { shortfall, ...shown }: Shown = typeof outcome === "string" ? { conclusion: outcome } : outcome;
      if (shown.conclusion === "derivation" && !options.partial) {
        const held = tally.steps === 0
          ? "The proof has no steps"
          : shortfall ?? "Every step holds, but none derives a contradiction";
        throw new Rejection({ reason: `${held}: the option "partial" accepts that` });
      }
      return displayed({ status: "verified", ...shown, ...tally.summary(format, source.bytesRead) });
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      return displayed(rejected(error.fault, source.name, tally.summary(format, source.bytesRead)));
    }
  });
}
