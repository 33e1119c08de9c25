/** What `prove` takes and answers. */

import type { ReadOptions } from "../formats/formula_file.ts";
import type { Limits } from "../io/limits.ts";
import type { Output } from "../io/writer.ts";
import type { Literal } from "../logic/literal.ts";

/** The formats that `prove` writes. */
export const PROVE_FORMATS = ["bddp", "trace"] as const;

/** The ways in which `prove` decides a formula. */
export const PROVE_METHODS = ["auto", "gauss"] as const;

/** Options for `prove`. */
export interface ProveOptions extends ReadOptions, Limits {
  /** The proof's format. The default is `bddp`. */
  format?: typeof PROVE_FORMATS[number];
  /** The reasoning to use. The default is `auto`. */
  method?: typeof PROVE_METHODS[number];
  /**
   * Where the proof goes. The stream is closed at the end, with nothing in it unless the formula is unsatisfiable, and
   * aborted on an error. Without one the proof is returned, and with `null` none is written.
   */
  output?: Output | null;
}

/** What every answer tells about the work. */
export interface ProveSummary {
  /** The reasoning that gave the answer, or that was tried last. */
  method: Exclude<typeof PROVE_METHODS[number], "auto">;
  /** Counts of the work done. */
  statistics: {
    /** The XORs that were found in the formula. */
    xors: number;
    /** The steps in the proof. */
    steps: number;
    /** The size of the proof. */
    bytes: number;
  };
}

/** The formula is unsatisfiable. */
export interface Unsatisfiable extends ProveSummary {
  status: "unsat";
  /** The proof. It is empty if the option `output` was given. */
  proof: Uint8Array;
}

/** The formula is satisfiable. */
export interface Satisfiable extends ProveSummary {
  status: "sat";
  /** One true literal for each variable, in ascending order, checked against the whole formula. */
  model: Literal[];
}

/** The method does not settle the formula. */
export interface Unknown extends ProveSummary {
  status: "unknown";
  /** Why not, and what to try. */
  reason: string;
}

/** The answer of `prove`. */
export type ProveResult = Unsatisfiable | Satisfiable | Unknown;
