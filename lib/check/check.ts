/** The verb `check`. */

import type { Input } from "../io/source.ts";
import type { Formula } from "../logic/formula.ts";
import { type Checker, type CheckOptions, runChecker } from "./job.ts";
import type { CheckResult, Part, PartResult, ProofFormat } from "./verdict.ts";

/** Each checker is loaded when its format turns up. */
const CHECKERS: Record<ProofFormat, () => Promise<Checker>> = {
  bddp: async () => (await import("./bddp/proof.ts")).checkBddp,
  trace: async () => (await import("./bddp/trace.ts")).checkTrace,
  lrat: async () => (await import("./lrat/proof.ts")).checkLrat,
  drat: async () => (await import("./drat/proof.ts")).checkDrat,
  pbip: async () => (await import("./pbip/proof.ts")).checkPbip,
  veripb: async () => (await import("./veripb/proof.ts")).checkVeripb,
  xlrup: async () => (await import("./xlrup/proof.ts")).checkXlrup,
  model: async () => (await import("./model.ts")).checkModel,
};

/** Importing a module again costs as much as a small check. */
const loaded: Partial<Record<ProofFormat, Checker>> = {};

/**
 * Checks a proof, or a solver's model, against a formula. A wrong proof is a returned verdict. Malformed input throws
 * `ParseError`, and a limit throws `LimitError`.
 *
 * @example
 * ```ts
 * import { check } from "satproof";
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * const formula = "p cnf 2 2\nx 1 2 0\nx -1 2 0\n";
 * equal((await check(formula, "p bddp 1\n3 rup 0 by 1 2 0\n")).status, "verified");
 * equal((await check(formula, "p bddp 1\n3 rup 0 by 1 0\n")).status, "rejected");
 * ```
 */
export function check(
  formula: Formula | Input,
  proof: Input,
  options?: CheckOptions & { part?: undefined },
): Promise<CheckResult>;
/**
 * Checks one part of an LRAT proof, so that several machines can share it. The result is never `verified`: the proof is
 * verified once every part holds for the same two files, and it reaches the empty clause.
 *
 * @example
 * ```ts
 * import { check } from "satproof";
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * const formula = "p cnf 2 3\n1 2 0\n-1 0\n-2 0\n";
 * const proof = "4 2 0 2 1 0\n5 0 4 3 0\n";
 * equal((await check(formula, proof, { format: "lrat", part: { index: 2, count: 2 } })).status, "part");
 * ```
 */
export function check(
  formula: Formula | Input,
  proof: Input,
  options: CheckOptions & { part: Part },
): Promise<PartResult>;
export async function check(
  formula: Formula | Input,
  proof: Input,
  { part, ...options }: CheckOptions & { part?: Part } = {},
): Promise<CheckResult | PartResult> {
  if (part !== undefined) return await (await import("./lrat/part.ts")).checkPart(formula, proof, part, options);
  return await runChecker(formula, proof, options, async (job) => {
    const checker = loaded[job.format] ??= await CHECKERS[job.format]();
    return checker(job);
  });
}
