/** The syntactic relations between constraints, and substitution. */

import type { Names } from "../../formats/veripb_names.ts";
import { TRUE_IMAGE, type Witness } from "../../formats/veripb_statements.ts";
import { heapWords, type Integer, subtract } from "../../logic/integer.ts";
import { type Inequality, type Linear, slack } from "../../logic/linear.ts";
import type { Literal, Variable } from "../../logic/literal.ts";
import { TermBuffer } from "../../logic/term_buffer.ts";

const MOST_TERMS_SHOWN = 10;

export function isContradiction(c: Inequality): boolean {
  return slack(c) < 0;
}

export function isSame(a: Inequality, b: Inequality): boolean {
  if (a.degree !== b.degree || a.literals.length !== b.literals.length) return false;
  for (let i = 0; i < a.literals.length; i++) {
    if (a.literals[i] !== b.literals[i] || a.weights[i] !== b.weights[i]) return false;
  }
  return true;
}

/** Whether `goal` comes from `premise` by adding literal axioms, saturating once, and adding literal axioms again. */
export function impliesSyntactically(premise: Inequality, goal: Inequality): boolean {
  if (goal.degree <= 0) return true;
  let degree = premise.degree;
  for (let i = 0, j = 0; i < premise.literals.length && degree >= goal.degree; i++) {
    while (j < goal.literals.length && Math.abs(goal.literals[j]) < Math.abs(premise.literals[i])) j++;
    const kept = j < goal.literals.length && goal.literals[j] === premise.literals[i] ? goal.weights[j] : 0;
    if (kept < goal.degree && premise.weights[i] > kept) degree = subtract(degree, subtract(premise.weights[i], kept));
  }
  return degree >= goal.degree || isContradiction(premise);
}

/** The image of each variable: a literal, or `TRUE_IMAGE` with either sign. */
export type Images = (variable: Variable) => Literal;

export function imagesOf(witness: Witness): Images {
  return (variable) => witness.get(variable) ?? variable;
}

export function imageOfLiteral(images: Images, literal: Literal): Literal {
  return literal > 0 ? images(literal) : -images(-literal);
}

const terms = new TermBuffer();

/** `C↾ω`. All variables are replaced at once. */
export function substituted(c: Inequality, images: Images): Linear {
  return terms.build(gatherImages(c, images));
}

/** Like `substituted`, but the result holds only until the next call. */
export function substitutedBriefly(c: Inequality, images: Images): Linear {
  return terms.lend(gatherImages(c, images));
}

/** Puts the terms of the image into `terms`, and returns its degree. */
function gatherImages({ literals, weights, degree }: Inequality, images: Images): Integer {
  for (let i = 0; i < literals.length; i++) {
    const image = imageOfLiteral(images, literals[i]);
    if (image === TRUE_IMAGE) degree = subtract(degree, weights[i]);
    else if (image !== -TRUE_IMAGE) terms.push(image, weights[i]);
  }
  return degree;
}

/** The constraint in quotes, with the proof's own names, and cut short if it is long. */
export function describe(names: Names, { literals, weights, degree }: Inequality): string {
  const number = (value: Integer): string => `${value}`.replace(/^(.{20}).{10,}(.{6})$/, "$1...$2");
  const shown = literals.slice(0, MOST_TERMS_SHOWN).map((literal, i) =>
    `${number(weights[i])} ${names.text(literal)} `
  );
  return `"${shown.join("")}${literals.length > MOST_TERMS_SHOWN ? `... (${literals.length} terms) ` : ""}>= ${
    number(degree)
  }"`;
}

/** The words that its numbers beyond 2^53 take. A short proof can make many of them, and long ones. */
export function longWords({ weights, degree }: Inequality): number {
  let words = heapWords(degree);
  for (let i = 0; i < weights.length; i++) words += heapWords(weights[i]);
  return words;
}
