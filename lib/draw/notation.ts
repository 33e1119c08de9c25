/** Constraints in the papers' notation, cut short to fit a label. */

import { type ConstraintList, LINEAR, XOR } from "../logic/constraint_list.ts";
import type { Integer } from "../logic/integer.ts";
import type { Literal } from "../logic/literal.ts";

export function shortened(text: string, most: number): string {
  if (text.length <= most) return text;
  const characters = [...text.slice(0, 2 * most + 2)];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

const MOST_CHARACTERS = 24;

export class Notation {
  /** Variables have the names that `formula` gives them. A constraint shows at most `most` of its terms. */
  constructor(readonly formula?: ConstraintList, readonly most = 4) {}

  literal(literal: Literal): string {
    const name = this.formula?.opb?.nameOf(Math.abs(literal)) ?? `x${Math.abs(literal)}`;
    return (literal < 0 ? "¬" : "") + shortened(name, MOST_CHARACTERS);
  }

  literals(literals: ArrayLike<Literal>, separator = ", "): string {
    return this.#joined(literals.length, separator, (i) => this.literal(literals[i]));
  }

  listed(isXor: boolean, literals: ArrayLike<Literal>): string {
    return this.literals(literals, isXor ? " ⊕ " : " ∨ ") || "false";
  }

  /** Without `weights`, each is 1. */
  linear(literals: ArrayLike<Literal>, weights: readonly Integer[], relation: string, bound: Integer): string {
    const number = (value: Integer): string => shortened(`${value}`, MOST_CHARACTERS);
    const term = (i: number): string =>
      `${Number(weights[i] ?? 1) === 1 ? "" : `${number(weights[i])} `}${this.literal(literals[i])}`;
    const sign = relation.replace(">=", "≥").replace("<=", "≤");
    const sum = this.#joined(literals.length, " + ", term).replaceAll(" + -", " - ");
    return `${sum || 0} ${sign} ${number(bound)}`;
  }

  /** The formula's constraint `index`, from 0. */
  constraint(index: number): string {
    const formula = this.formula!;
    if (formula.kinds[index] !== LINEAR) return this.listed(formula.kinds[index] === XOR, formula.literalsOf(index));
    const { literals, weights, equality, degree } = formula.linearAt(index);
    return this.linear(literals, weights, equality ? "=" : ">=", degree);
  }

  #joined(count: number, separator: string, term: (index: number) => string): string {
    const shown = Array.from({ length: count > this.most ? this.most - 1 : count }, (_, i) => term(i));
    if (shown.length < count) shown.push(`… ${count - shown.length} more`);
    return shown.join(separator);
  }
}
