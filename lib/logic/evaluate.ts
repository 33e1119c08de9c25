/** Tests an assignment against a formula. Both the model checker and the provers end here. */

import { IntList } from "../io/lists.ts";
import { type ConstraintList, LINEAR, XOR } from "./constraint_list.ts";
import { type Linear, restricted, sides } from "./linear.ts";
import { normalizeClause, normalizeXor } from "./literal.ts";
import type { Assignment } from "./variable_table.ts";

/** The index of the first constraint that some way of completing `assignment` makes false, or -1. */
export function firstUnsatisfied(formula: ConstraintList, assignment: Assignment): number {
  const scratch = new IntList();
  for (let index = 0; index < formula.count; index++) {
    if (formula.kinds[index] === LINEAR) {
      if (!linearHolds(formula.linearAt(index), assignment)) return index;
      continue;
    }
    formula.copyLiterals(index, scratch);
    if (!(formula.kinds[index] === XOR ? xorHolds : clauseHolds)(scratch, assignment)) return index;
  }
  return -1;
}

function linearHolds(c: Linear, assignment: Assignment): boolean {
  return sides(restricted(c, assignment)).every((side) => side.degree <= 0);
}

function clauseHolds(literals: IntList, assignment: Assignment): boolean {
  for (let i = 0; i < literals.length; i++) if (assignment.value(literals.items[i]) > 0) return true;
  return !normalizeClause(literals);
}

function xorHolds(literals: IntList, assignment: Assignment): boolean {
  let parity = normalizeXor(literals);
  for (let i = 0; i < literals.length; i++) {
    const value = assignment.value(literals.items[i]);
    if (value === 0) return false;
    if (value > 0) parity ^= 1;
  }
  return parity === 0;
}
