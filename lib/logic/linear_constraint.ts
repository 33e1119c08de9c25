/** The public face of a linear constraint. */

import { requireExact } from "./integer.ts";
import {
  type Linear,
  linear,
  linearText,
  negation,
  propagated,
  type Relation,
  RELATIONS,
  restricted,
  scaled,
  sides,
  slack,
  sum,
  variableForm,
} from "./linear.ts";
import { type Literal, requireLiterals, type Variable } from "./literal.ts";
import { Assignment } from "./variable_table.ts";

const linears = new WeakMap<LinearConstraint, Linear>();

export function linearOf(constraint: LinearConstraint): Linear {
  return linears.get(constraint)!;
}

export function constraintOf({ literals, weights, equality, degree }: Linear): LinearConstraint {
  return new LinearConstraint(literals.map((literal, i) => [weights[i], literal]), equality ? "=" : ">=", degree);
}

/**
 * A weighted sum of literals that is compared with a bound, on exact integers of any size. It is immutable, and kept in
 * coefficient-normalized form.
 *
 * @example
 * ```ts
 * import { LinearConstraint } from "satproof";
 * import { deepStrictEqual as deepEqual } from "node:assert/strict";
 *
 * const c = new LinearConstraint([[4, 1], [-3, 2], [1, 3]], ">", 2);
 * deepEqual(`${c}`, "4 x1 3 ~x2 1 x3 >= 6");
 * deepEqual(c.units(), [1, -2]);
 * ```
 */
export class LinearConstraint {
  /** Tells it from a clause or an XOR among the constraints of a formula. */
  readonly kind = "linear";
  /** Positive weights with their literals, sorted by variable, one for each. */
  readonly terms: readonly (readonly [weight: bigint, literal: Literal])[];
  /** The other three relations are rewritten as `>=`. */
  readonly relation: ">=" | "=";
  /** What the sum of `terms` is compared with. */
  readonly bound: bigint;

  /** Weights may have either sign, and repeated variables are summed. A `number` must be a safe integer. */
  constructor(
    terms: Iterable<readonly [weight: number | bigint, literal: Literal]>,
    relation: Relation,
    bound: number | bigint,
  ) {
    if (!RELATIONS.includes(relation)) {
      throw new TypeError(`Unknown relation "${relation}": the choices are ${RELATIONS.join(", ")}`);
    }
    const given = [...terms];
    const literals = requireLiterals(given.map((term) => term[1]));
    const c = linear(literals, given.map((term) => requireExact(term[0])), relation, requireExact(bound));
    linears.set(this, c);
    this.terms = Object.freeze(c.literals.map((literal, i) => Object.freeze([BigInt(c.weights[i]), literal] as const)));
    this.relation = c.equality ? "=" : ">=";
    this.bound = BigInt(c.degree);
    Object.freeze(this);
  }

  /** The literals of `terms`, as a new array. */
  get literals(): Literal[] {
    return [...linearOf(this).literals];
  }

  /** The variable-normalized form: no negated literals, and weights of either sign. */
  variableForm(): { terms: [weight: bigint, variable: Variable][]; relation: ">=" | "="; bound: bigint } {
    const { variables, weights, bound } = variableForm(linearOf(this));
    const terms = variables.map((variable, i): [bigint, Variable] => [BigInt(weights[i]), variable]);
    return { terms, relation: this.relation, bound: BigInt(bound) };
  }

  /** The constraint that holds just where this one fails. An equality has none, and throws. */
  negate(): LinearConstraint {
    if (this.relation === "=") throw new RangeError("The negation of an equality is no linear constraint");
    return constraintOf(negation(linearOf(this)));
  }

  /** What is left when `literals` are true. */
  restrict(literals: Iterable<Literal>): LinearConstraint {
    const given = requireLiterals([...literals]);
    const assignment = Assignment.of(given);
    const clash = given.find((literal) => assignment.value(literal) < 0);
    if (clash !== undefined) throw new RangeError(`The assignment has both ${clash} and ${-clash}`);
    return constraintOf(restricted(linearOf(this), assignment));
  }

  /** The literals that it unit propagates, by variable. An equality propagates what its two inequalities do. */
  units(): Literal[] {
    return sides(linearOf(this)).flatMap((side) => propagated(side)).sort((a, b) => Math.abs(a) - Math.abs(b));
  }

  /** Whether every assignment satisfies it. */
  isTrivial(): boolean {
    return sides(linearOf(this)).every((side) => side.degree <= 0);
  }

  /** Whether the bound is out of the sum's range. An equality may lack models for other reasons: that is subset sum. */
  isInfeasible(): boolean {
    return sides(linearOf(this)).some((side) => slack(side) < 0);
  }

  /** The sum of the two. It is an equality if both are, and otherwise an equality counts as `>=`. */
  plus(other: LinearConstraint): LinearConstraint {
    return constraintOf(sum([linearOf(this), linearOf(other)]));
  }

  /** Both sides multiplied by `factor`, which is positive. */
  times(factor: number | bigint): LinearConstraint {
    const exact = requireExact(factor);
    if (exact <= 0) throw new RangeError(`The factor must be positive, not ${factor}`);
    return constraintOf(scaled(linearOf(this), exact));
  }

  /** As OPB writes it, without the semicolon. */
  toString(): string {
    return linearText(linearOf(this));
  }
}
