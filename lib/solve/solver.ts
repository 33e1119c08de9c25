/** What `prove` asks of a SAT solver. */

import type { Input } from "../io/source.ts";
import type { Formula } from "../logic/formula.ts";
import type { Literal } from "../logic/literal.ts";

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

/** A solver failed, or its evidence does not hold. */
export class SolverError extends Error {
  override readonly name: string = "SolverError";
}
