/** What every method of `prove` is given. */

import type { Monitor } from "../io/monitor.ts";
import type { ByteWriter } from "../io/writer.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";
import type { Variable } from "../logic/literal.ts";
import type { ProveOptions, ProveSummary, Unsatisfiable } from "./result.ts";

export interface ProveJob {
  formula: ConstraintList;
  /** For VeriPB, steps are made as for LRAT, and respelled by the code that joins a solver's proof. */
  format: Exclude<ProveOptions["format"], "veripb" | undefined>;
  binary: boolean;
  order: Variable[] | undefined;
  maxNodes: number;
  monitor: Monitor;
  /** Without it, no proof is written. A method writes nothing until it knows that the formula is unsatisfiable. */
  out: ByteWriter | undefined;
}

/** The summary of a method that has written no proof. */
export function summary(method: ProveSummary["method"], xors = 0): ProveSummary {
  return { method, statistics: { xors, steps: 0, bytes: 0 } };
}

export function unsatisfiable(
  { out, format }: ProveJob,
  { method, statistics }: ProveSummary,
  steps: number,
): Unsatisfiable {
  const proof = out?.kept() ?? new Uint8Array(0);
  return {
    status: "unsat",
    proof,
    format,
    method,
    statistics: { ...statistics, steps, bytes: out?.bytesWritten ?? 0 },
  };
}
