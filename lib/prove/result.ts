/** What `prove` takes and answers. */

import type { ReadOptions } from "../formats/formula_file.ts";
import type { Limits } from "../io/limits.ts";
import type { Output } from "../io/writer.ts";
import type { Literal, Variable } from "../logic/literal.ts";
import type { Solver } from "./solver/solver.ts";

/** A format that `prove` writes. */
export type ProveFormat = "bddp" | "trace" | "lrat" | "xlrup" | "veripb";

export const PROVE_FORMATS: readonly ProveFormat[] = ["bddp", "trace", "lrat", "xlrup", "veripb"];

/** A way in which `prove` decides a formula. */
export type ProveMethod = "auto" | "gauss" | "bucket";

export const PROVE_METHODS: readonly ProveMethod[] = ["auto", "gauss", "bucket"];

/** Options for `prove`. */
export interface ProveOptions extends ReadOptions, Pick<Limits, "maxNodes"> {
  /** The proof's format. The default is `bddp`, and with a solver `lrat` or `veripb`, whichever suits the formula. */
  format?: ProveFormat;
  /** Writes LRAT in its binary form. */
  binary?: boolean;
  /** The reasoning to use. The default, `auto`, tries `gauss` and then `bucket` under a small budget. */
  method?: ProveMethod;
  /** Does the search that our reasoning leaves over. Its proof is checked and joined to ours. */
  solver?: Solver;
  /** The order of the BDDs and buckets: variables from the top down, and then all others by number. */
  variableOrder?: Iterable<Variable>;
  /**
   * Where the proof goes. The stream is closed at the end, with nothing in it unless the formula is unsatisfiable, and
   * aborted on an error. Without one the proof is returned, and with `null` none is written.
   */
  output?: Output | null;
}

/** What every answer tells about the work. */
export interface ProveSummary {
  /** The reasoning that gave the answer, or that was tried last. */
  method: Exclude<ProveMethod, "auto"> | "solver";
  /** Counts of the work done. */
  statistics: {
    /** The XORs that were found in the formula. */
    xors: number;
    /** The steps in the proof. In LRAT they are the clauses added. */
    steps: number;
    /** The size of the proof. */
    bytes: number;
    /** With a solver: the symmetries that were broken. */
    generators?: number;
    /** With a solver: the clauses that it was given beyond the formula's. */
    addedClauses?: number;
  };
}

/** The formula is unsatisfiable. */
export interface Unsatisfiable extends ProveSummary {
  /** What kind of answer this is. */
  status: "unsat";
  /** The proof. It is empty if the option `output` was given. */
  proof: Uint8Array;
  /** The proof's format. */
  format: ProveFormat;
}

/** The formula is satisfiable. */
export interface Satisfiable extends ProveSummary {
  /** What kind of answer this is. */
  status: "sat";
  /**
   * One true literal for each variable, in ascending order, checked against the whole formula. If the header declares
   * over a million variables more than the formula has literals, those that it never uses are left out.
   */
  model: Literal[];
  /** For an OPB formula, the same literals by name, such as `x1` and `-rain`. */
  namedModel?: string[];
}

/** The method does not settle the formula. */
export interface Unknown extends ProveSummary {
  /** What kind of answer this is. */
  status: "unknown";
  /** Why not, and what to try. */
  reason: string;
}

/** The answer of `prove`. */
export type ProveResult = Unsatisfiable | Satisfiable | Unknown;
