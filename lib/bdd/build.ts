/** BDDs of literals, clauses and XORs, built from the bottom up with one node for each variable. */

import { IntList } from "../io/lists.ts";
import { type Literal, normalizeClause, normalizeXor } from "../logic/literal.ts";
import type { Kernel } from "./kernel.ts";
import { type Edge, FALSE, not, TRUE } from "./node_table.ts";

const scratch = new IntList();

function load(literals: ArrayLike<Literal>): IntList {
  scratch.length = 0;
  scratch.append(literals);
  return scratch;
}

/** Replaces literals of distinct variables by their levels, sorted from the top down. */
function toSortedLevels(kernel: Kernel, list: IntList): void {
  const { items, length } = list;
  let sorted = true;
  for (let i = 0; i < length; i++) {
    items[i] = kernel.order.levelOf(Math.abs(items[i]));
    if (i > 0 && items[i - 1] > items[i]) sorted = false;
  }
  if (!sorted) list.view().sort();
}

/** The function that is `whenTrue` if `literal` is true and `whenFalse` if not. Both lie below its variable. */
export function branch(kernel: Kernel, literal: Literal, whenTrue: Edge, whenFalse: Edge): Edge {
  const level = kernel.order.levelOf(Math.abs(literal));
  return literal > 0 ? kernel.node(level, whenFalse, whenTrue) : kernel.node(level, whenTrue, whenFalse);
}

export function literalBdd(kernel: Kernel, literal: Literal): Edge {
  return branch(kernel, literal, TRUE, FALSE);
}

/** At least one of `literals` is true. */
export function clauseBdd(kernel: Kernel, literals: ArrayLike<Literal>): Edge {
  const list = load(literals);
  if (!normalizeClause(list)) return TRUE;
  for (let i = 0; i < list.length; i++) kernel.marks.set(Math.abs(list.items[i]), list.items[i]);
  toSortedLevels(kernel, list);
  // The marks are cleared before any node is made, since that may throw.
  for (let i = 0; i < list.length; i++) {
    const variable = kernel.order.variableAt(list.items[i]);
    list.items[i] = kernel.marks.get(variable);
    kernel.marks.set(variable, 0);
  }
  let f = FALSE;
  while (list.length > 0) f = branch(kernel, list.pop(), TRUE, f);
  return f;
}

/** All of `literals` are true. */
export function cubeBdd(kernel: Kernel, literals: readonly Literal[]): Edge {
  return not(clauseBdd(kernel, literals.map((literal) => -literal)));
}

/** An odd number of `literals` are true. */
export function xorBdd(kernel: Kernel, literals: ArrayLike<Literal>): Edge {
  const list = load(literals);
  let f = normalizeXor(list) === 1 ? FALSE : TRUE;
  toSortedLevels(kernel, list);
  while (list.length > 0) f = kernel.node(list.pop(), f, not(f));
  return f;
}
