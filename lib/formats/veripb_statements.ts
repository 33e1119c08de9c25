/** The statements of a VeriPB proof, as the reader hands them over. Variables are numbers from its `Names`. */

import type { Integer } from "../logic/integer.ts";
import type { Linear } from "../logic/linear.ts";
import type { Literal, Variable } from "../logic/literal.ts";

/** An id, a negative count back from the newest id, or a label with its `@`. */
export type Reference = number | string;

/** Among the hints of `rup`, the negated claim. */
export const NEGATED_CLAIM: Reference = 0;

/** The image "true" in a witness. Its negation is "false". */
export const TRUE_IMAGE: Literal = 0x7fffffff;

/** A substitution: the image of each variable that it names. */
export type Witness = Map<Variable, Literal>;

/** An affine function, which is the weighted sum less the degree. */
export type Affine = Linear;

export const Operation = {
  /** Push the constraint that the argument refers to. */
  constraint: 0,
  /** Push "the argument, a literal, is at least 0". */
  axiom: 1,
  add: 2,
  multiply: 3,
  divide: 4,
  divideVariables: 5,
  roundLiterals: 6,
  roundVariables: 7,
  lower: 8,
  saturate: 9,
  weaken: 10,
} as const;

/** The parts of an order's definition. */
export type Section = "vars" | "spec" | "def" | "transitivity" | "reflexivity" | "proof";

export type VariableRole = "left" | "right" | "aux" | "fresh_right" | "fresh_aux_1" | "fresh_aux_2";

export type Selection =
  | { by: "id"; ids: Reference[] }
  | { by: "range"; from: Reference; to: Reference }
  | { by: "spec"; claim: Linear };

/** `undefined` is infinity. */
export type Bound = Integer | undefined;

export type Conclusion =
  | { type: "NONE" }
  | { type: "SAT"; solution: Literal[] | undefined }
  | { type: "UNSAT"; hint: Reference | undefined }
  | { type: "BOUNDS"; lower: Bound; hint: Reference | undefined; upper: Bound; solution: Literal[] | undefined }
  | { type: "ENUMERATION_COMPLETE" | "ENUMERATION_PARTIAL"; count: Integer; hint: Reference | undefined };

export const GUARANTEES = ["NONE", "DERIVABLE", "EQUISATISFIABLE", "EQUIOPTIMAL", "EQUIENUMERABLE"] as const;
export type Guarantee = typeof GUARANTEES[number];

export type Statement =
  /** Pairs of an `Operation` and its argument, in postfix order, which leave one constraint. */
  | { rule: "pol"; program: (Integer | Reference)[] }
  | { rule: "rup"; claim: Linear; hints: Reference[] | undefined }
  | { rule: "pbc" | "red" | "dom"; claim: Linear; witness: Witness; subproof: boolean }
  | { rule: "e" | "ea" | "i" | "ia"; claim: Linear; hint: Reference | undefined }
  | { rule: "a" | "is_deleted" | "constraint"; claim: Linear }
  | { rule: "proofgoal"; name: string; goal: { internal: number } | { constraint: Reference } }
  | { rule: "scope"; side: "leq" | "geq" }
  | { rule: "qed" | "end"; name: string | undefined; hint: Reference | undefined }
  | { rule: "del" | "delc" | "deld"; selection: Selection; witness: Witness; subproof: boolean }
  | { rule: "core"; selection: Selection }
  | { rule: "setlvl" | "wiplvl" | "obji"; value: Integer }
  | { rule: "f"; count: Integer | undefined }
  | { rule: "strengthening_to_core"; on: boolean }
  | { rule: "def_order" | "eord_def"; name: string }
  | { rule: "section"; section: Section }
  | { rule: "variables"; role: VariableRole; variables: Variable[] }
  | { rule: "load_order" | "eord_loaded"; name: string | undefined; literals: Literal[] }
  | { rule: "sol" | "soli" | "solx"; solution: Literal[]; value: Integer | undefined }
  | { rule: "obju"; relative: boolean; objective: Affine; subproof: boolean }
  | { rule: "eobj"; objective: Affine }
  | { rule: "preserved_add" | "preserved_rm"; variable: Variable; claim: Linear; subproof: boolean }
  | { rule: "epreserved"; variables: Variable[] }
  | { rule: "output"; guarantee: Guarantee; file: boolean }
  | { rule: "conclusion"; conclusion: Conclusion }
  | { rule: "start_time" | "end_time" | "fail" | "end of proof" };

/** The statements that can have one of `Rules`. */
export type StatementOf<Rules extends Statement["rule"], S = Statement> = S extends { rule: infer R }
  ? (Rules extends R ? S : never)
  : never;
