/** The verb `prove`. */

import { Order } from "../bdd/order.ts";
import { loadFormula } from "../formats/formula_file.ts";
import { requireCnf } from "../formats/lrat_writer.ts";
import { requireClausesAndXors } from "../formats/xlrup_reader.ts";
import { displayed } from "../io/display.ts";
import { UnsupportedError } from "../io/errors.ts";
import { resolveLimits } from "../io/limits.ts";
import { Monitor } from "../io/monitor.ts";
import type { Input } from "../io/source.ts";
import { ByteWriter } from "../io/writer.ts";
import type { Formula } from "../logic/formula.ts";
import { requireVariables } from "../logic/literal.ts";
import type { JointFormat } from "./solver/solve.ts";
import { proveByGauss } from "./gauss.ts";
import type { ProveJob } from "./job.ts";
import { PROVE_FORMATS, PROVE_METHODS, type ProveOptions, type ProveResult } from "./result.ts";

function requireChoice(what: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) {
    throw new UnsupportedError(`Unknown ${what} "${value}": the choices are ${choices.join(", ")}`);
  }
}

async function decide(job: ProveJob, method: ProveOptions["method"]): Promise<ProveResult> {
  if (method === "bucket") return await (await import("./bucket.ts")).proveByBuckets(job);
  const gauss = await proveByGauss(job);
  if (gauss.status !== "unknown") return gauss;
  if (method === "gauss") return { ...gauss, reason: `${gauss.reason}: try the method "bucket", or a SAT solver` };
  const result = await (await import("./bucket.ts")).tryBuckets(job);
  result.statistics.xors = gauss.statistics.xors;
  return result.status === "unknown" ? { ...result, reason: `${gauss.reason}. ${result.reason}` } : result;
}

/** Left the choice of format, a formula that is no CNF still gets the reasoning that needs no solver. */
async function decideWithSolver(job: ProveJob, { format, binary, solver, signal }: ProveOptions): Promise<ProveResult> {
  if (binary) format = "lrat";
  const { xorCount, linearCount } = job.formula;
  if (xorCount + linearCount > 0) {
    const result = format === undefined ? await decide(job, "auto") : undefined;
    if (result && result.status !== "unknown") return result;
    const given = xorCount > 0 ? '"x" lines' : "OPB";
    throw new UnsupportedError(`A solver's proof speaks only of CNF: "encode" turns ${given} into it`);
  }
  const { proveWithSolver } = await import("./solver/solve.ts");
  return await proveWithSolver(job, format as JointFormat | undefined, solver!, signal);
}

function requireSolverFits({ format, method, solver }: ProveOptions): void {
  if (solver === undefined) {
    if (format === "veripb") throw new UnsupportedError('A VeriPB refutation needs the option "solver"');
  } else if (typeof solver !== "function") throw new TypeError("The solver must be a function");
  else if (method === "bucket") throw new UnsupportedError('The method "bucket" leaves nothing to a solver');
  else if (format !== undefined && format !== "lrat" && format !== "veripb") {
    throw new UnsupportedError(`A solver's proof cannot be written as ${format}: the choices are lrat, veripb`);
  }
}

/**
 * Decides a formula and gives the evidence: a proof if it is unsatisfiable, and a model if it is not.
 *
 * @example
 * ```ts
 * import { check, families, prove } from "satproof";
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * const formula = families.parity(200);
 * const result = await prove(formula);
 * equal(result.status === "unsat" && (await check(formula, result.proof)).status, "verified");
 * ```
 */
export function prove(formula: Formula | Input, options: ProveOptions = {}): Promise<ProveResult> {
  const { method = "auto", binary = false, output, solver } = options;
  const { format = solver && binary ? "lrat" : "bddp" } = options;
  return ByteWriter.use(output ?? undefined, async (out) => {
    requireChoice("format", format, PROVE_FORMATS);
    requireChoice("method", method, PROVE_METHODS);
    requireSolverFits(options);
    if (binary && format !== "lrat") throw new UnsupportedError(`The option "binary" is for LRAT, not ${format}`);
    if (method === "bucket" && format === "trace") {
      throw new UnsupportedError("A trace cannot hold the steps of bucket elimination: write bddp or lrat");
    }
    if (method === "bucket" && format === "xlrup") {
      throw new UnsupportedError("XLRUP cannot hold the steps of bucket elimination: write bddp or lrat");
    }
    const order = options.variableOrder && requireVariables(options.variableOrder);
    // Not every method builds BDDs, and a bad order should not depend on that.
    if (order) new Order(order);
    const { maxNodes } = resolveLimits(options);
    const monitor = new Monitor(options, out);
    const constraints = await loadFormula(formula, options, monitor);
    if (format === "lrat") requireCnf(constraints);
    if (format === "xlrup") requireClausesAndXors(constraints);
    const job = {
      formula: constraints,
      format: format === "veripb" ? "lrat" : format,
      binary,
      order,
      maxNodes,
      monitor,
      out: output === null ? undefined : out,
    };

    const result = await (solver ? decideWithSolver(job, options) : decide(job, method));
    const { naming } = constraints;
    if (result.status === "sat" && naming) result.namedModel = result.model.map((literal) => naming.modelWord(literal));
    return displayed(result, constraints);
  }, options.signal);
}
