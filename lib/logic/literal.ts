/** Literals as DIMACS writes them, and the canonical forms of clauses and XORs. */

import { MAX_VARIABLE } from "../io/limits.ts";
import type { IntList } from "../io/lists.ts";

/** A whole number from 1. */
export type Variable = number;

/** A variable, or its negation as a negative number. */
export type Literal = number;

/** The number of a constraint in a formula or proof, from 1 to 2^53 - 1. */
export type ConstraintId = number;

/** Guards an argument of the public interface. */
export function requireLiterals(literals: Iterable<Literal>): Literal[] {
  const list = [...literals];
  for (const literal of list) {
    if (!Number.isInteger(literal) || literal === 0 || Math.abs(literal) > MAX_VARIABLE) {
      throw new RangeError(`A literal is a non-zero whole number of at most 31 bits, not ${literal}`);
    }
  }
  return list;
}

/** Guards an argument of the public interface. */
export function requireVariables(variables: Iterable<Variable>): Variable[] {
  const list = requireLiterals(variables);
  const negative = list.find((variable) => variable < 0);
  if (negative !== undefined) throw new RangeError(`A variable is a positive whole number, not ${negative}`);
  return list;
}

const LONGEST_INSERTION_SORT = 24;

/** Sorts a list of literals by variable. A list that is in order already costs one pass. */
export function sortByVariable({ items, length }: IntList): void {
  for (let i = 1; i < length; i++) {
    const literal = items[i];
    const variable = Math.abs(literal);
    if (Math.abs(items[i - 1]) <= variable) continue;
    if (length > LONGEST_INSERTION_SORT) return sortAsCodes(items, length);
    let j = i;
    for (; j > 0 && Math.abs(items[j - 1]) > variable; j--) items[j] = items[j - 1];
    items[j] = literal;
  }
}

function sortAsCodes(items: Int32Array, length: number): void {
  const codes = new Uint32Array(items.buffer, items.byteOffset, length);
  for (let i = 0; i < length; i++) codes[i] = Math.abs(items[i]) * 2 + (items[i] >>> 31);
  codes.sort();
  for (let i = 0; i < length; i++) items[i] = codes[i] & 1 ? -(codes[i] >>> 1) : codes[i] >>> 1;
}

/** Sorts a clause by variable and drops repeats. False for a tautology, whose list is then of no use. */
export function normalizeClause(list: IntList): boolean {
  sortByVariable(list);
  const items = list.items;
  let kept = 0;
  for (let i = 0; i < list.length; i++) {
    if (kept === 0 || Math.abs(items[kept - 1]) !== Math.abs(items[i])) items[kept++] = items[i];
    else if (items[kept - 1] !== items[i]) return false;
  }
  list.length = kept;
  return true;
}

/**
 * Turns "an odd number of these literals are true" into sorted, distinct variables, and returns the parity that they
 * must sum to. An empty list is true with parity 0 and false with parity 1.
 */
export function normalizeXor(list: IntList): number {
  sortByVariable(list);
  const items = list.items;
  let parity = 1;
  let kept = 0;
  for (let i = 0; i < list.length; i++) {
    const variable = Math.abs(items[i]);
    parity ^= items[i] >>> 31;
    if (kept > 0 && items[kept - 1] === variable) kept--;
    else items[kept++] = variable;
  }
  list.length = kept;
  return parity;
}

/** Spreads the bits of a 32-bit integer, for hash tables. */
export function scramble(value: number): number {
  value = Math.imul(value ^ value >>> 16, 0x7feb352d);
  value = Math.imul(value ^ value >>> 15, 0x846ca68b);
  return value ^ value >>> 16;
}
