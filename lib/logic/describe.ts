/** Constraints as messages show them. */

import { type ConstraintList, LINEAR, XOR } from "./constraint_list.ts";
import { linearText } from "./linear.ts";

const MOST_SHOWN = 12;

/** The items with spaces between them, cut short if they are many. */
export function abridged(items: ArrayLike<number | string>): string {
  const shown = Array.from({ length: Math.min(items.length, MOST_SHOWN) }, (_, i) => items[i]).join(" ");
  return items.length > MOST_SHOWN ? `${shown} ... (${items.length} in all)` : shown;
}

/** A clause as DIMACS writes it, in quotes. */
export function describeClause(literals: ArrayLike<number>, prefix = ""): string {
  return `"${prefix}${abridged(literals)}${literals.length > 0 ? " " : ""}0"`;
}

export function describeConstraint(formula: ConstraintList, index: number): string {
  if (formula.kinds[index] === LINEAR) {
    const text = linearText(formula.linearAt(index), MOST_SHOWN);
    return `"${text.replace(/x(\d+)/g, (name, number) => formula.opb?.nameOf(Number(number)) ?? name)}"`;
  }
  return describeClause(formula.literalsOf(index), formula.kinds[index] === XOR ? "x " : "");
}
