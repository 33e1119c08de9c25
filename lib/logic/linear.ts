/** Linear constraints over literals, as Sections 1 and 3 of Bryant's "Notes on Pseudo-Boolean Implication Proofs" have them. */

import { add, type Integer, multiply, negate, subtract } from "./integer.ts";
import type { Literal } from "./literal.ts";
import { TermBuffer } from "./term_buffer.ts";
import type { Assignment } from "./variable_table.ts";

/**
 * "The weights of the true literals sum to `degree` or more", in coefficient-normalized form: the weights are positive,
 * and the literals are sorted by variable, one for each.
 */
export interface Inequality {
  readonly literals: readonly Literal[];
  readonly weights: readonly Integer[];
  readonly degree: Integer;
}

/** An inequality, or with `equality` the constraint that the same sum is exactly `degree`. */
export interface Linear extends Inequality {
  readonly equality: boolean;
}

/** How a sum compares with its bound. */
export type Relation = ">=" | "<=" | "=" | ">" | "<";

export const RELATIONS: readonly Relation[] = [">=", "<=", "=", ">", "<"];

const terms = new TermBuffer();

function normalize(
  literals: ArrayLike<Literal>,
  weights: ArrayLike<Integer>,
  bound: Integer,
  equality: boolean,
): Linear {
  for (let i = 0; i < literals.length; i++) terms.push(literals[i], weights[i]);
  return terms.build(bound, equality);
}

/** Normalizes any weighted sum that is at least `bound`. Repeated variables are summed. */
export function inequality(literals: ArrayLike<Literal>, weights: ArrayLike<Integer>, bound: Integer): Linear {
  return normalize(literals, weights, bound, false);
}

/** Normalizes a constraint with any of the five relations. */
export function linear(
  literals: ArrayLike<Literal>,
  weights: ArrayLike<Integer>,
  relation: Relation,
  bound: Integer,
): Linear {
  const strict = relation === ">" ? 1 : relation === "<" ? -1 : 0;
  const written = normalize(literals, weights, add(bound, strict), relation === "=");
  return relation[0] === "<" ? reversed(written) : written;
}

/** "At least `bound` of these literals are true". A repeated literal counts each time. */
export function cardinality(literals: ArrayLike<Literal>, bound: Integer): Linear {
  return inequality(literals, new Array<Integer>(literals.length).fill(1), bound);
}

function totalWeight({ weights }: Inequality): Integer {
  let total: Integer = 0;
  for (let i = 0; i < weights.length; i++) total = add(total, weights[i]);
  return total;
}

/** "The same sum is at most the degree". */
export function reversed(c: Inequality): Linear {
  const literals = c.literals.map((literal) => -literal);
  return { literals, weights: c.weights, degree: subtract(totalWeight(c), c.degree), equality: false };
}

/** The negation of an inequality. That of an equality is no linear constraint. */
export function negation(c: Inequality): Linear {
  const atMost = reversed(c);
  return { ...atMost, degree: add(atMost.degree, 1) };
}

/** The one or two inequalities that `c` stands for. */
export function sides(c: Linear): Linear[] {
  return c.equality ? [{ ...c, equality: false }, reversed(c)] : [c];
}

/** The variable-normalized form: positive literals only, with weights of either sign. */
export function variableForm(
  { literals, weights, degree }: Inequality,
): { variables: number[]; weights: Integer[]; bound: Integer } {
  return {
    variables: literals.map(Math.abs),
    weights: weights.map((weight, i) => literals[i] > 0 ? weight : negate(weight)),
    bound: weights.reduce((bound, weight, i) => literals[i] > 0 ? bound : subtract(bound, weight), degree),
  };
}

/** It is an equality if all of `summands` are. Otherwise an equality counts as the inequality that it is written with. */
export function sum(summands: readonly Linear[]): Linear {
  for (const { literals, weights } of summands) literals.forEach((literal, i) => terms.push(literal, weights[i]));
  return terms.build(
    summands.reduce<Integer>((total, c) => add(total, c.degree), 0),
    summands.every((c) => c.equality),
  );
}

/** `factor` is positive. */
export function scaled(c: Linear, factor: Integer): Linear {
  return { ...c, weights: c.weights.map((weight) => multiply(weight, factor)), degree: multiply(c.degree, factor) };
}

/** `C|ρ`: what is left of `c` under `assignment`. */
export function restricted(c: Linear, assignment: Assignment): Linear {
  const result = { literals: [] as Literal[], weights: [] as Integer[], degree: c.degree, equality: c.equality };
  c.literals.forEach((literal, i) => {
    if (assignment.value(literal) > 0) result.degree = subtract(result.degree, c.weights[i]);
    if (assignment.value(literal) !== 0) return;
    result.literals.push(literal);
    result.weights.push(c.weights[i]);
  });
  return result;
}

/** By how much the literals that are not false exceed the degree. The inequality is infeasible if that is negative. */
export function slack({ literals, weights, degree }: Inequality, assignment?: Assignment): Integer {
  let total = negate(degree);
  for (let i = 0; i < literals.length; i++) {
    if (!assignment || assignment.value(literals[i]) >= 0) total = add(total, weights[i]);
  }
  return total;
}

/** `Unit(C|ρ)`: the open literals without which the inequality would be infeasible. */
export function propagated(c: Inequality, assignment?: Assignment): Literal[] {
  const room = slack(c, assignment);
  return c.literals.filter((literal, i) => c.weights[i] > room && (!assignment || assignment.value(literal) === 0));
}

/** Whether `c` says just that one of its literals is true. */
export function isClause({ weights, degree, equality }: Linear): boolean {
  return !equality && degree > 0 && weights.every((weight) => weight >= degree);
}

/** Whether `goal` comes from `premise` by adding bounds `0 <= x <= 1` alone. If so it is implied, but not only if so. */
export function weakensTo(premise: Inequality, goal: Inequality): boolean {
  let degree = premise.degree;
  for (let i = 0, j = 0; i < premise.literals.length; i++) {
    while (j < goal.literals.length && Math.abs(goal.literals[j]) < Math.abs(premise.literals[i])) j++;
    const kept = j < goal.literals.length && goal.literals[j] === premise.literals[i] ? goal.weights[j] : 0;
    if (premise.weights[i] > kept) degree = subtract(degree, subtract(premise.weights[i], kept));
  }
  return goal.degree <= 0 || goal.degree <= degree;
}

/** `c` as OPB and PBIP write it, without the semicolon: `2 x1 1 ~x3 >= 2`. Only the first `most` terms are shown. */
export function linearText({ literals, weights, degree, equality }: Linear, most = Infinity): string {
  const shown = literals.slice(0, most).map((literal, i) =>
    `${weights[i]} ${literal < 0 ? "~" : ""}x${Math.abs(literal)} `
  );
  const rest = literals.length > most ? `... (${literals.length} terms) ` : "";
  return `${shown.join("")}${rest}${equality ? "=" : ">="} ${degree}`;
}

/** "All of `literals` imply `c`", or "`c` implies the one literal". */
export function reified(literals: readonly Literal[], direction: "==>" | "<==", c: Inequality): Linear {
  if (direction === "<==") return reified([-literals[0]], "==>", negation(c));
  c.literals.forEach((literal, i) => terms.push(literal, c.weights[i]));
  if (c.degree > 0) { for (const literal of literals) terms.push(-literal, c.degree); }
  return terms.build(c.degree);
}
