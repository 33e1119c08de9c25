/** The verb `findSymmetries`. */

import { loadFormula, type ReadOptions } from "../formats/formula_file.ts";
import { UnsupportedError } from "../io/errors.ts";
import { Monitor } from "../io/monitor.ts";
import type { Input } from "../io/source.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";
import type { Formula } from "../logic/formula.ts";
import type { Literal } from "../logic/literal.ts";
import type { Structure } from "../symmetry/arrange.ts";
import { type Detection, detectSymmetries } from "../symmetry/detect.ts";
import { type Symmetry, toCycles } from "../symmetry/permutation.ts";

/** Options for `findSymmetries`. */
export interface FindSymmetriesOptions extends ReadOptions {
  /** The work that the search may do, as a multiple of the default. It counts steps, so results repeat. */
  budget?: number;
}

/** The symmetries that were found in a formula. */
export interface Symmetries {
  /** Each maps the set of clauses to itself. Some may be products of others, which help to break the group. */
  generators: Symmetry[];
  /** The sets of literals that the generators move among each other. */
  orbits: Literal[][];
  /** The structures that were recognised, with their sizes. */
  structures: Structure[];
  /** The moved variables, as literals, in the order that suits breaking. */
  lexOrder: Literal[];
  /** False if the budget ran out, so that there may be more. */
  complete: boolean;
}

export function requireClauses(formula: ConstraintList): ConstraintList {
  if (formula.xorCount + formula.linearCount === 0) return formula;
  throw new UnsupportedError(
    `Symmetries are found only in CNF: "encode" turns ${formula.xorCount > 0 ? '"x" lines' : "OPB"} into it`,
  );
}

export function detect(formula: ConstraintList, monitor: Monitor, budget = 1): Promise<Detection> {
  if (!(budget >= 0)) throw new RangeError(`budget must be a number from 0, not ${budget}`);
  return monitor.run(detectSymmetries(formula, budget));
}

/**
 * Finds permutations of literals that map a CNF formula to itself.
 *
 * @example
 * ```ts
 * import { findSymmetries, Formula } from "satproof";
 * import { deepStrictEqual } from "node:assert/strict";
 *
 * const { generators } = await findSymmetries(new Formula([[1, 2], [1, 2, 3]]));
 * deepStrictEqual(generators, [[[1, 2]]]);
 * ```
 */
export async function findSymmetries(
  formula: Formula | Input,
  options: FindSymmetriesOptions = {},
): Promise<Symmetries> {
  const monitor = new Monitor(options);
  const clauses = requireClauses(await loadFormula(formula, options, monitor));
  const { generators, orbits, structures, order, complete } = await detect(clauses, monitor, options.budget);
  return { generators: generators.map(toCycles), orbits, structures, lexOrder: order, complete };
}
