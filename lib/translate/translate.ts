/** The verb `translate`. */

import { type CheckJob, type CheckOptions, runChecker } from "../check/job.ts";
import type { ProofFormat, Rejected, Shown, Verified } from "../check/verdict.ts";
import { LratWriter, requireCnf } from "../formats/lrat_writer.ts";
import { displayed } from "../io/display.ts";
import { UnsupportedError } from "../io/errors.ts";
import type { Input } from "../io/source.ts";
import { ByteWriter, type Output } from "../io/writer.ts";
import type { Formula } from "../logic/formula.ts";

/** The formats that `translate` writes. */
export const TRANSLATE_FORMATS = ["lrat", "pbip"] as const;

/** Options for `translate`. */
export interface TranslateOptions extends Omit<CheckOptions, "format" | "outputFormula" | "forward"> {
  /** The format of the given proof. Without it, the content tells, and the name where the content fits several. */
  from?: ProofFormat;
  /** The format to write. The default is `lrat`. Only VeriPB can be written as `pbip`. */
  format?: "lrat" | "pbip";
  /** Writes LRAT in its binary form. */
  binary?: boolean;
  /** Where the new proof goes. The stream is closed if the given proof holds, and otherwise aborted. */
  output?: Output;
}

/** The given proof holds, and has been translated. */
export interface Translated extends Verified {
  /** The new proof. It is empty if the option `output` was given. */
  proof: Uint8Array;
  /** The size of the new proof. In LRAT its steps are the clauses added. */
  written: { steps: number; bytes: number };
}

/** The answer of `translate`. */
export type TranslateResult = Translated | Rejected;

type Translator = (job: CheckJob, proof: LratWriter, partial: boolean) => Promise<Shown | Verified["conclusion"]>;

async function fromBddProof(job: CheckJob, proof: LratWriter): Promise<Verified["conclusion"]> {
  const { BddpToLrat } = await import("./bddp_to_lrat.ts");
  const check = job.format === "bddp"
    ? (await import("../check/bddp/proof.ts")).checkBddp
    : (await import("../check/bddp/trace.ts")).checkTrace;
  return await check(job, (steps) => new BddpToLrat(steps, job.formula, proof, job.source.name));
}

async function fromPbip(job: CheckJob, proof: LratWriter): Promise<Verified["conclusion"]> {
  const [{ checkPbip }, { PbipToLrat }] = await Promise.all([
    import("../check/pbip/proof.ts"),
    import("./pbip_to_lrat.ts"),
  ]);
  return await checkPbip(job, (semantics) => new PbipToLrat(semantics, job.formula, proof));
}

async function fromVeripb(job: CheckJob, proof: LratWriter, partial: boolean): Promise<Shown> {
  const { lratSink, translateVeripb } = await import("./veripb_translate.ts");
  return await translateVeripb(job, lratSink(job, proof), partial);
}

const TRANSLATORS: Partial<Record<ProofFormat, Translator>> = {
  bddp: fromBddProof,
  trace: fromBddProof,
  drat: async (job, proof) => (await import("./drat_to_lrat.ts")).dratToLrat(job, proof),
  pbip: fromPbip,
  veripb: fromVeripb,
};

/** The formats that a given proof may have. */
export const TRANSLATED_FORMATS = Object.keys(TRANSLATORS) as ProofFormat[];

/**
 * Checks a proof and writes it as LRAT, which formally verified checkers read. A wrong proof is a returned verdict.
 *
 * @example
 * ```ts
 * import { check, translate } from "satproof";
 * import { strictEqual } from "node:assert/strict";
 *
 * const formula = "p cnf 2 4\n1 2 0\n-1 -2 0\n1 -2 0\n-1 2 0\n";
 * const result = await translate(formula, "x 1 2 0\nx -1 2 0\n0\n");
 * strictEqual(result.status === "verified" && (await check(formula, result.proof)).format, "lrat");
 * ```
 */
export function translate(
  formula: Formula | Input,
  proof: Input,
  options: TranslateOptions = {},
): Promise<TranslateResult> {
  const { from, format = "lrat", binary = false, partial = false } = options;
  return ByteWriter.use(options.output, async (out) => {
    if (!TRANSLATE_FORMATS.includes(format)) {
      throw new UnsupportedError(`Cannot translate to "${format}": the choices are ${TRANSLATE_FORMATS.join(", ")}`);
    }
    if (binary && format !== "lrat") throw new UnsupportedError(`The option "binary" is for LRAT, not ${format}`);
    let steps = 0;
    const verdict = await runChecker(formula, proof, { ...options, format: from }, async (job) => {
      const translator = TRANSLATORS[job.format];
      if (!translator) {
        const choices = TRANSLATED_FORMATS.join(", ");
        throw new UnsupportedError(
          `${job.source.name}: Cannot translate from "${job.format}": the choices are ${choices}`,
        );
      }
      if (format === "pbip" && job.format !== "veripb") {
        throw new UnsupportedError(`${job.source.name}: Only VeriPB can be written as PBIP, and this is ${job.format}`);
      }
      requireCnf(job.formula);
      job.monitor.output = out;
      if (format === "pbip") {
        const { translateVeripb, pbipSink } = await import("./veripb_translate.ts");
        return await translateVeripb(job, pbipSink(out, (id) => steps = id), partial);
      }
      const lrat = new LratWriter(out, job.formula.count, binary);
      const conclusion = await translator(job, lrat, partial);
      steps = lrat.steps;
      return conclusion;
    });
    if (verdict.status === "verified") {
      return displayed({ ...verdict, proof: out.kept(), written: { steps, bytes: out.bytesWritten } });
    }
    out.abort(new Error(verdict.message));
    return verdict;
  }, options.signal);
}
