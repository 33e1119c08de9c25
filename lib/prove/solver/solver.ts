/** What `prove` asks of a SAT solver. */

import type { Input } from "../../io/source.ts";
import type { Formula } from "../../logic/formula.ts";
import type { Literal } from "../../logic/literal.ts";

/** A solver's answer. None is repeated before its evidence has been checked. */
export type SolverAnswer =
  | {
    status: "unsat";
    /** The proof: DRAT, DPR, LRAT or LPR, as text or binary, or FRAT as text. */
    proof: Input;
  }
  | {
    status: "sat";
    /** The true literals. Variables that are left out are false. */
    model: Iterable<Literal>;
  }
  | {
    status: "unknown";
    /** Why the solver has no answer. */
    reason?: string;
  };

/** Decides a CNF formula, which is the user's with some clauses added. It should stop when `signal` is aborted. */
export type Solver = (formula: Formula, options: { signal?: AbortSignal }) => SolverAnswer | Promise<SolverAnswer>;

/**
 * A solver failed, or its evidence does not hold.
 *
 * @example
 * ```ts
 * import { prove, type Solver, SolverError } from "satproof";
 * import { rejects } from "node:assert/strict";
 *
 * const mistaken: Solver = () => ({ status: "sat", model: [-1, -2, -3] });
 * await rejects(prove("p cnf 3 2\n1 2 3 0\n-1 2 0\n", { solver: mistaken }), SolverError);
 * ```
 */
export class SolverError extends Error {
  /** The name of the class. */
  override readonly name: string = "SolverError";
}
