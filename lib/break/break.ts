/** The verb `breakSymmetries`. */

import { loadFormula } from "../formats/formula_file.ts";
import { VeripbWriter } from "../formats/veripb_writer.ts";
import { UnsupportedError } from "../io/errors.ts";
import { requireInteger } from "../io/limits.ts";
import { Monitor } from "../io/monitor.ts";
import type { Input } from "../io/source.ts";
import { ByteWriter, type Output } from "../io/writer.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";
import { describeConstraint } from "../logic/describe.ts";
import { type Formula, formulaOf } from "../logic/formula.ts";
import { type Literal, requireLiterals } from "../logic/literal.ts";
import { fromCycles, type Permutation, type Symmetry } from "../symmetry/permutation.ts";
import { SymmetryVerifier } from "../symmetry/verify.ts";
import { detect, type FindSymmetriesOptions, requireClauses } from "./find.ts";
import { addLexLeaders, ORDER_KINDS } from "./lex_leader.ts";
import { withoutTautologies } from "./tautologies.ts";

/** Options for `breakSymmetries`. */
export interface BreakOptions extends FindSymmetriesOptions {
  /** The symmetries to break. Without them, they are searched for. */
  symmetries?: Iterable<Symmetry>;
  /** Literals from the most significant down. Moved variables that it lacks follow by number. */
  lexOrder?: Iterable<Literal>;
  /** The most variables that one symmetry's clauses compare. The default is 512, and no limit within a structure. */
  depth?: number;
  /** How the proof states the order: with auxiliary variables, which is the default, or with big integers. */
  order?: "aux" | "bigint";
  /** Where the VeriPB proof goes. Without it the proof is returned, and with `null` none is written. */
  proof?: Output | null;
}

/** A formula with its symmetries broken. */
export interface BreakResult {
  /** The given clauses but for tautologies, and then the lex-leader clauses. It is satisfiable exactly if the given one is. */
  formula: Formula;
  /** The proof of that, which `check` verifies with the option `outputFormula`. It is empty if the option `proof` was given. */
  proof: Uint8Array;
  /** False if the search's budget ran out, so that only some symmetries are broken. */
  complete: boolean;
  /** The symmetries broken, the variables that they move, what was added to the formula, and the size of the proof. */
  statistics: {
    generators: number;
    moved: number;
    addedVariables: number;
    addedClauses: number;
    steps: number;
    bytes: number;
  };
}

/**
 * A permutation that was given as a symmetry is none.
 *
 * @example
 * ```ts
 * import { breakSymmetries, Formula } from "satproof";
 * import { rejects } from "node:assert/strict";
 *
 * const formula = new Formula([[1, 2], [1, 3]]);
 * const swap = [[1, 2]];
 * await rejects(breakSymmetries(formula, { symmetries: [swap] }), { name: "SymmetryError", clause: [1, 3] });
 * ```
 */
export class SymmetryError extends Error {
  /** The name of the class. */
  override readonly name: string = "SymmetryError";

  /** Blames one permutation, and names a clause that it fails on. */
  constructor(
    message: string,
    /** The permutation's place in the given list, from 0. */
    readonly index: number,
    /** A clause of the formula whose image is not in it. */
    readonly clause: Literal[],
  ) {
    super(message);
  }
}

function verified(formula: ConstraintList, symmetries: Iterable<Symmetry>): Permutation[] {
  const verifier = new SymmetryVerifier(formula);
  return Array.from(symmetries, (cycles, index) => {
    const permutation = fromCycles(cycles);
    const stranger = permutation.variables.find((variable) => variable > formula.variables);
    if (stranger !== undefined) {
      throw new RangeError(`Permutation ${index + 1} moves variable ${stranger}, which the formula lacks`);
    }
    const broken = verifier.brokenClause(permutation);
    if (broken < 0) return permutation;
    const reason = `the image of clause ${broken + 1}, ${describeConstraint(formula, broken)}, is not in the formula`;
    throw new SymmetryError(`Permutation ${index + 1} is no symmetry: ${reason}`, index, [
      ...formula.literalsOf(broken),
    ]);
  }).filter(({ variables }) => variables.length > 0);
}

/** The moved variables: first as `preferred` has them, and then by number. */
function orderOf(generators: readonly Permutation[], preferred: Iterable<Literal>): Literal[] {
  const moved = new Set<number>();
  for (const { variables } of generators) for (const variable of variables) moved.add(variable);
  const first = requireLiterals(preferred).filter((literal) => moved.delete(Math.abs(literal)));
  return [...first, ...Int32Array.from(moved).sort()];
}

/**
 * Adds clauses that break a CNF formula's symmetries, with a VeriPB proof that they keep it satisfiable or not.
 *
 * @example
 * ```ts
 * import { breakSymmetries, check, families } from "satproof";
 * import { strictEqual } from "node:assert/strict";
 *
 * const pigeons = families.php(6);
 * const { formula, proof } = await breakSymmetries(pigeons);
 * const verdict = await check(pigeons, proof, { outputFormula: formula });
 * strictEqual(verdict.status === "verified" && verdict.conclusion, "equisatisfiable");
 * ```
 */
export function breakSymmetries(formula: Formula | Input, options: BreakOptions = {}): Promise<BreakResult> {
  const { symmetries, lexOrder, depth, order: kind = "aux" } = options;
  return ByteWriter.use(options.proof ?? undefined, async (out) => {
    if (!ORDER_KINDS.includes(kind)) {
      throw new UnsupportedError(`Unknown order "${kind}": the choices are ${ORDER_KINDS.join(", ")}`);
    }
    if (depth !== undefined) requireInteger("depth", depth, 1, Number.MAX_SAFE_INTEGER);
    const monitor = new Monitor(options, out);
    const given = requireClauses(await loadFormula(formula, options, monitor));
    const found = symmetries ? undefined : await detect(given, monitor, options.budget);
    const generators = found?.generators ?? verified(given, symmetries!);
    const order = found && !lexOrder ? found.order : orderOf(generators, lexOrder ?? []);
    const proof = options.proof === null ? undefined : new VeripbWriter(out, given.count);
    const kept = withoutTautologies(given, proof);
    const broken = (await monitor.run(addLexLeaders(kept, { generators, order, depth, kind }, proof))).formula;
    proof?.footer("EQUISATISFIABLE FILE", "NONE");
    const statistics = {
      generators: generators.length,
      moved: order.length,
      addedVariables: broken.variables - given.variables,
      addedClauses: broken.count - kept.count,
      steps: proof?.steps ?? 0,
      bytes: out.bytesWritten,
    };
    return { formula: formulaOf(broken), proof: out.kept(), complete: found?.complete ?? true, statistics };
  }, options.signal);
}
