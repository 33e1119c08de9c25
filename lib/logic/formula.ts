/** The public face of a formula. */

import { MAX_VARIABLE, requireInteger } from "../io/limits.ts";
import { plainArray } from "../io/lists.ts";
import { CLAUSE, ConstraintList, LINEAR, XOR } from "./constraint_list.ts";
import { constraintOf, LinearConstraint, linearOf } from "./linear_constraint.ts";
import { type Literal, requireLiterals } from "./literal.ts";

/** A clause wants one of its literals true, and an XOR an odd number of them. */
export interface ListedConstraint {
  /** Which of the two it is. */
  kind: "clause" | "xor";
  /** The literals, as they were given. */
  literals: Literal[];
}

/** One constraint of a formula. Its `kind` tells which. */
export type Constraint = ListedConstraint | LinearConstraint;

export function constraintAt(list: ConstraintList, index: number): Constraint {
  return list.kinds[index] === LINEAR ? constraintOf(list.linearAt(index)) : listedAt(list, index);
}

/** Constraint `index`, which is a clause or an XOR. */
export function listedAt(list: ConstraintList, index: number): ListedConstraint {
  const literals = plainArray(list.literals.items, list.starts[index], list.starts[index + 1]);
  return { kind: list.kinds[index] === XOR ? "xor" : "clause", literals };
}

const lists = new WeakMap<Formula, ConstraintList>();

/** The store behind a formula. */
export function listOf(formula: Formula): ConstraintList {
  return lists.get(formula)!;
}

/** A formula that owns `list`. */
export function formulaOf(list: ConstraintList): Formula {
  const formula = new Formula();
  lists.set(formula, list);
  return formula;
}

/**
 * A conjunction of constraints, which have the ids 1, 2, ... in the order in which they were added.
 *
 * @example
 * ```ts
 * import { Formula } from "satproof";
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * const formula = new Formula([[1, 2], [-1], { kind: "xor", literals: [2, 3] }]);
 * equal(formula.add([-3]), 4);
 * equal(formula.variableCount, 3);
 * ```
 */
export class Formula implements Iterable<Constraint> {
  /** A formula of `constraints`, where a bare list of literals is a clause, over at least `variables` variables. */
  constructor(
    constraints: Iterable<Constraint | readonly Literal[]> = [],
    { variables = 0 }: { variables?: number } = {},
  ) {
    requireInteger("variables", variables, 0, MAX_VARIABLE);
    lists.set(this, new ConstraintList());
    listOf(this).variables = variables;
    for (const constraint of constraints) this.add(constraint);
  }

  /** The largest variable, used or only declared. */
  get variableCount(): number {
    return listOf(this).variables;
  }

  /** The number of constraints of all kinds. */
  get constraintCount(): number {
    return listOf(this).count;
  }

  /** Adds a constraint, or a clause as a bare list of literals, and returns its id. */
  add(constraint: Constraint | readonly Literal[]): number {
    if (constraint instanceof LinearConstraint) {
      listOf(this).addLinear(linearOf(constraint));
      return this.constraintCount;
    }
    const { kind, literals } = "kind" in constraint ? constraint : { kind: "clause", literals: constraint };
    if (kind !== "clause" && kind !== "xor") throw new TypeError(`Unknown kind of constraint: "${kind}"`);
    listOf(this).add(kind === "xor" ? XOR : CLAUSE, requireLiterals(literals));
    return this.constraintCount;
  }

  /** Copies of the constraints, in order. */
  *[Symbol.iterator](): Iterator<Constraint> {
    const list = listOf(this);
    for (let index = 0; index < list.count; index++) yield constraintAt(list, index);
  }
}
