/**
 * satproof writes, checks and translates proofs of unsatisfiability.
 *
 * @example
 * ```ts
 * import { check, families, prove } from "satproof";
 *
 * const formula = families.parity(200);
 * const result = await prove(formula, { format: "lrat" });
 * if (result.status === "unsat") console.log(await check(formula, result.proof));
 * ```
 *
 * @module
 */

export { type Bdd, BddManager, type BddOptions } from "./lib/bdd/handles.ts";
export { check } from "./lib/check/check.ts";
export type { CheckOptions } from "./lib/check/job.ts";
export type {
  CheckResult,
  CheckSummary,
  Fault,
  OutputGuarantee,
  Part,
  PartHolds,
  PartResult,
  ProofFormat,
  Rejected,
  Verified,
} from "./lib/check/verdict.ts";
export * as families from "./lib/families/families.ts";
export type { FamilyOptions } from "./lib/families/builder.ts";
export { type BddpConstraint, BddpParseStream, type BddpRecord } from "./lib/formats/bddp_stream.ts";
export { DratParseStream, type DratRecord } from "./lib/formats/drat_stream.ts";
export { XlrupParseStream, type XlrupRecord } from "./lib/formats/xlrup_stream.ts";
export { DimacsParseStream, type DimacsRecord } from "./lib/formats/dimacs_stream.ts";
export {
  readFormula,
  type ReadOptions,
  writeFormula,
  type WriteFormulaOptions,
  type WriteOptions,
} from "./lib/formats/formula_file.ts";
export type { LratRecord } from "./lib/formats/lrat_reader.ts";
export { LratParseStream } from "./lib/formats/lrat_stream.ts";
export { OpbParseStream, type OpbRecord } from "./lib/formats/opb_stream.ts";
export { TraceParseStream, type TraceRecord } from "./lib/formats/trace_stream.ts";
export { type Excerpt, LimitError, ParseError, type Place, UnsupportedError } from "./lib/io/errors.ts";
export type { Limits } from "./lib/io/limits.ts";
export type { Progress, WorkOptions } from "./lib/io/monitor.ts";
export type { ParseStreamOptions } from "./lib/io/parse_stream.ts";
export type { Content, Input } from "./lib/io/source.ts";
export type { Output } from "./lib/io/writer.ts";
export { type Constraint, Formula, type ListedConstraint } from "./lib/logic/formula.ts";
export type { Integer } from "./lib/logic/integer.ts";
export type { Literal, Variable } from "./lib/logic/literal.ts";
export type { Relation } from "./lib/logic/linear.ts";
export { LinearConstraint } from "./lib/logic/linear_constraint.ts";
export { prove } from "./lib/prove/prove.ts";
export type {
  ProveFormat,
  ProveMethod,
  ProveOptions,
  ProveResult,
  ProveSummary,
  Satisfiable,
  Unknown,
  Unsatisfiable,
} from "./lib/prove/result.ts";
export { ImplicationError, type TrustedBdd, TrustedBddManager, type TrustedBddOptions } from "./lib/tbdd/handles.ts";
export { translate, type Translated, type TranslateOptions, type TranslateResult } from "./lib/translate/translate.ts";
export { PbipParseStream, type PbipRecord } from "./lib/formats/pbip_stream.ts";
export { PbipBuilder, type PbipFact } from "./lib/encode/builder.ts";
export { encode, type Encoded, type EncodeOptions, type EncodeResult, type Unencoded } from "./lib/encode/encode.ts";
export type { EncodeFormat } from "./lib/encode/problem.ts";
export { type BreakOptions, type BreakResult, breakSymmetries, SymmetryError } from "./lib/break/break.ts";
export { findSymmetries, type FindSymmetriesOptions, type Symmetries } from "./lib/break/find.ts";
export type { Structure } from "./lib/symmetry/arrange.ts";
export type { Symmetry } from "./lib/symmetry/permutation.ts";
export { type Solver, type SolverAnswer, SolverError } from "./lib/prove/solver/solver.ts";
export { draw } from "./lib/draw/draw.ts";
export type { DrawOptions, Picture } from "./lib/draw/picture.ts";
