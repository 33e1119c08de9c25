/**
 * satproof writes, checks and translates proofs of unsatisfiability.
 *
 * @module
 */

export { type Bdd, BddManager, type BddOptions } from "./lib/bdd/handles.ts";
export { check } from "./lib/check/check.ts";
export type { CheckOptions } from "./lib/check/job.ts";
export type { CheckResult, Part, PartHolds, PartResult, ProofFormat, Rejected, Verified } from "./lib/check/verdict.ts";
export * as families from "./lib/families/families.ts";
export { type BddpConstraint, BddpParseStream, type BddpRecord } from "./lib/formats/bddp_reader.ts";
export { DimacsParseStream, type DimacsRecord } from "./lib/formats/dimacs_reader.ts";
export {
  readFormula,
  type ReadOptions,
  writeFormula,
  type WriteFormulaOptions,
  type WriteOptions,
} from "./lib/formats/formula_file.ts";
export { LratParseStream, type LratRecord } from "./lib/formats/lrat_reader.ts";
export { OpbParseStream, type OpbRecord } from "./lib/formats/opb_stream.ts";
export { TraceParseStream, type TraceRecord } from "./lib/formats/trace_reader.ts";
export { LimitError, ParseError, UnsupportedError } from "./lib/io/errors.ts";
export type { Progress } from "./lib/io/monitor.ts";
export type { Input } from "./lib/io/source.ts";
export { type Constraint, Formula, type ListedConstraint } from "./lib/logic/formula.ts";
export type { Relation } from "./lib/logic/linear.ts";
export { LinearConstraint } from "./lib/logic/linear_constraint.ts";
export { prove } from "./lib/prove/prove.ts";
export type { ProveOptions, ProveResult } from "./lib/prove/result.ts";
export { ImplicationError, type TrustedBdd, TrustedBddManager, type TrustedBddOptions } from "./lib/tbdd/handles.ts";
export { translate, type Translated, type TranslateOptions, type TranslateResult } from "./lib/translate/translate.ts";
export { PbipParseStream, type PbipRecord } from "./lib/formats/pbip_reader.ts";
export { PbipBuilder, type PbipFact } from "./lib/encode/builder.ts";
export { encode, type Encoded, type EncodeOptions, type EncodeResult, type Unencoded } from "./lib/encode/encode.ts";
export { type BreakOptions, type BreakResult, breakSymmetries, SymmetryError } from "./lib/break/break.ts";
export { findSymmetries, type FindSymmetriesOptions, type Symmetries } from "./lib/break/find.ts";
export type { Symmetry } from "./lib/symmetry/permutation.ts";
export { type Solver, type SolverAnswer, SolverError } from "./lib/solve/solver.ts";
