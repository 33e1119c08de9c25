/** What a check answers. */

import type { Literal } from "../logic/literal.ts";

/** A kind of evidence that can be checked. A `model` is a solver's `v` lines. */
export type ProofFormat = "bddp" | "trace" | "lrat" | "drat" | "pbip" | "veripb" | "xlrup" | "model";

export const PROOF_FORMATS: readonly ProofFormat[] = [
  "bddp",
  "trace",
  "lrat",
  "drat",
  "pbip",
  "veripb",
  "xlrup",
  "model",
];

/** What every verdict tells about the check itself. */
export interface CheckSummary {
  /** The format that the proof was read in. */
  format: ProofFormat;
  /** Counts of the work done. */
  statistics: {
    /** The steps that held. */
    steps: number;
    /** The constraints deleted. */
    deletions: number;
    /** The bytes of the proof that were read. */
    bytes: number;
  };
  /** Oddities that do not change the verdict, each with its place. */
  warnings: string[];
}

/** What a VeriPB proof guarantees of its output formula. */
export type OutputGuarantee = "derivable" | "equisatisfiable" | "equioptimal" | "equienumerable";

/** The evidence holds. */
export interface Verified extends CheckSummary {
  /** What kind of answer this is. */
  status: "verified";
  /**
   * What it shows. A proof that concludes nothing of its input shows its guarantee, and without one it is a
   * `derivation`, which is accepted only with the option `partial`.
   */
  conclusion:
    | "unsat"
    | "sat"
    | "bounds"
    | "enumeration_complete"
    | "enumeration_partial"
    | OutputGuarantee
    | "derivation";
  /** For `bounds`: the least value of the objective lies between these. Each is in decimal digits, or is `INF`. */
  bounds?: { lower: string; upper: string };
  /** For an enumeration: the number of solutions, projected on the preserved variables. */
  solutions?: number;
  /** How the output formula relates to the input. */
  guarantee?: OutputGuarantee;
  /** With the option `core`: the formula's clauses that the refutation uses, by their numbers from 1, in order. */
  core?: number[];
}

/** What a checker has shown. For a derivation, `shortfall` may say why it is no more. */
export type Shown = Pick<Verified, "conclusion" | "bounds" | "solutions" | "guarantee" | "core"> & {
  shortfall?: string;
};

/** Why a proof does not hold. */
export interface Fault {
  /** The cause, in the proof's own terms. */
  reason: string;
  /** The line of the step that fails. It is absent when every step holds and nothing is concluded. */
  line?: number;
  /** That step's id. */
  step?: number;
  /** The rule that it claims. */
  rule?: string;
  /** Literals that satisfy its premises and falsify it, where such are at hand. */
  counterexample?: Literal[];
}

/** The evidence does not hold. */
export interface Rejected extends CheckSummary, Fault {
  /** What kind of answer this is. */
  status: "rejected";
  /** The file, line, step, rule and reason in one sentence. */
  message: string;
}

/** The verdict on a proof. */
export type CheckResult = Verified | Rejected;

/** One of several shares of some work. */
export interface Part {
  /** Which share, counted from 1. */
  index: number;
  /** The number of shares. */
  count: number;
}

/** One part's steps hold, if all the steps before them do. Alone, this shows nothing about the formula. */
export interface PartHolds extends CheckSummary {
  /** Never `verified`, not even for part 1 of 1. */
  status: "part";
  /** The part that was checked. */
  part: Part;
  /** The rule by which the steps were shared. Parts fit together only if they name the same. */
  sharing: number;
  /** The steps that this part checked. `statistics.steps` counts those of all parts. */
  checkedSteps: number;
  /** Whether the proof ends in the empty clause. It is false only with the option `partial`. */
  reachesEmptyClause: boolean;
}

/** The verdict on one part of a proof. A rejection holds for the whole proof. */
export type PartResult = PartHolds | Rejected;

/** Thrown inside a checker at the first fault. It never leaves the library: it becomes a {@link Rejected}. */
export class Rejection extends Error {
  constructor(readonly fault: Fault) {
    super(fault.reason);
  }
}

const MOST_WARNINGS = 10;

/** What a checker counts while it runs. */
export class Tally {
  steps = 0;
  deletions = 0;
  readonly #warnings: string[] = [];
  #unlisted = 0;

  constructor(readonly file: string) {}

  warn(line: number, warning: string): void {
    if (this.#warnings.length < MOST_WARNINGS) this.#warnings.push(`${this.file}:${line}: ${warning}`);
    else this.#unlisted++;
  }

  summary(format: ProofFormat, bytes: number): CheckSummary {
    const warnings = [
      ...this.#warnings,
      ...this.#unlisted > 0 ? [`${this.file}: ${this.#unlisted} more warnings`] : [],
    ];
    return { format, statistics: { steps: this.steps, deletions: this.deletions, bytes }, warnings };
  }
}

export function rejected(fault: Fault, file: string, summary: CheckSummary): Rejected {
  const place = fault.line === undefined ? file : `${file}:${fault.line}`;
  const { step, rule, reason } = fault;
  const subject = step !== undefined ? `Step ${step}${rule ? ` (${rule})` : ""}` : rule && `The rule "${rule}"`;
  const message = `${place}: ${subject ? `${subject} fails: ` : ""}${reason}`;
  return { status: "rejected", message, ...fault, ...summary };
}
