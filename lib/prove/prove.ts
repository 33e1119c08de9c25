/** The verb `prove`. */

import { loadFormula } from "../formats/formula_file.ts";
import { UnsupportedError } from "../io/errors.ts";
import { Monitor } from "../io/monitor.ts";
import type { Input } from "../io/source.ts";
import { ByteWriter } from "../io/writer.ts";
import type { Formula } from "../logic/formula.ts";
import { proveByGauss } from "./gauss.ts";
import { PROVE_FORMATS, PROVE_METHODS, type ProveOptions, type ProveResult } from "./result.ts";

function requireChoice(what: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) {
    throw new UnsupportedError(`Unknown ${what} "${value}": the choices are ${choices.join(", ")}`);
  }
}

/**
 * Decides a formula and gives the evidence: a proof if it is unsatisfiable, and a model if it is not.
 *
 * @example
 * ```ts
 * import { check, families, prove } from "../../mod.ts";
 * import { equal } from "node:assert/strict";
 *
 * const formula = families.parity(200);
 * const result = await prove(formula);
 * equal(result.status === "unsat" && (await check(formula, result.proof)).status, "verified");
 * ```
 */
export function prove(formula: Formula | Input, options: ProveOptions = {}): Promise<ProveResult> {
  const { format = "bddp", method = "auto", output } = options;
  return ByteWriter.use(output ?? undefined, async (out) => {
    requireChoice("format", format, PROVE_FORMATS);
    requireChoice("method", method, PROVE_METHODS);
    const monitor = new Monitor(options);
    const constraints = await loadFormula(formula, options, monitor);
    return await monitor.run(proveByGauss(constraints, format, output === null ? undefined : out), out);
  });
}
