/**
 * satproof writes, checks and translates proofs of unsatisfiability.
 *
 * @module
 */

export { type Bdd, BddManager, type BddOptions } from "./lib/bdd/handles.ts";
export type { CheckResult, ProofFormat, Rejected, Verified } from "./lib/check/verdict.ts";
export { DimacsParseStream, type DimacsRecord } from "./lib/formats/dimacs_reader.ts";
export { readFormula, type ReadOptions, writeFormula, type WriteOptions } from "./lib/formats/formula_file.ts";
export { LimitError, ParseError, UnsupportedError } from "./lib/io/errors.ts";
export type { Progress } from "./lib/io/monitor.ts";
export type { Input } from "./lib/io/source.ts";
export { type Constraint, Formula } from "./lib/logic/formula.ts";
export type { ProveOptions, ProveResult } from "./lib/prove/result.ts";
