/** BDDs of cardinality constraints and weighted constraints. */

import { add, divideUp, type Integer, subtract } from "../logic/integer.ts";
import { type Inequality, type Linear, reversed } from "../logic/linear.ts";
import type { Literal } from "../logic/literal.ts";
import { and } from "./apply.ts";
import { branch } from "./build.ts";
import { IntervalMemo } from "./interval_memo.ts";
import type { Kernel } from "./kernel.ts";
import { type Edge, FALSE, NO_EDGE, TRUE } from "./node_table.ts";

export function inequalityBdd(kernel: Kernel, { literals, weights, degree }: Inequality): Edge {
  if (degree <= 0) return TRUE;
  const levels = literals.map((literal) => kernel.order.levelOf(Math.abs(literal)));
  const positions = literals.map((_, i) => i).sort((i, j) => levels[i] - levels[j]);
  const topDown = positions.map((i) => literals[i]);
  const saturated = positions.map((i) => weights[i] < degree ? weights[i] : degree);
  if (saturated.reduce(add, 0) < degree) return FALSE;
  return saturated.every((weight) => weight === saturated[0])
    ? atLeast(kernel, topDown, Number(divideUp(degree, saturated[0])))
    : weighted(kernel, topDown, saturated, degree);
}

/** `bound` is from 1 to the number of literals. */
function atLeast(kernel: Kernel, literals: Literal[], bound: number): Edge {
  const count = literals.length;
  const nodes = bound * (count - bound + 1);
  if (nodes > 2 * kernel.maxNodes) kernel.requireRoom(nodes);
  // `needing[k]` says that k of the literals from `i` on are true. Only the k that the root can reach are built.
  const needing = new Int32Array(bound + 1).fill(FALSE);
  needing[0] = TRUE;
  for (let i = count - 1; i >= 0; i--) {
    for (let k = Math.min(bound, count - i); k >= Math.max(1, bound - i); k--) {
      needing[k] = branch(kernel, literals[i], needing[k - 1], needing[k]);
    }
  }
  return needing[bound];
}

/**
 * The construction of Abío, Nieuwenhuis, Oliveras, Rodríguez-Carbonell and Mayer-Eichberger. Each result comes with the
 * whole interval of degrees that give it, so the work follows the size of the BDD and not that of the weights.
 */
function weighted(kernel: Kernel, literals: Literal[], weights: Integer[], degree: Integer): Edge {
  const count = literals.length;
  const total = weights.reduce(add, 0);
  // No degree that is asked for lies outside these, so they stand in for the infinite ends of the constants' intervals.
  const least = subtract(0, total);
  const most = add(total, total);
  // The memo comes first: it refuses a sum whose suffixes alone would fill the heap.
  const memo = new IntervalMemo(count, most, kernel.maxNodes);
  const remaining = new Array<Integer>(count + 1).fill(0);
  for (let i = count - 1; i >= 0; i--) remaining[i] = add(remaining[i + 1], weights[i]);

  let low: Integer = 0;
  let high: Integer = 0;
  /** The BDD of "the terms from `suffix` on reach `needed`" if it is known, with its interval in `low` and `high`. */
  const known = (suffix: number, needed: Integer): Edge => {
    if (needed <= 0 || needed > remaining[suffix]) {
      low = needed <= 0 ? least : add(remaining[suffix], 1);
      high = needed <= 0 ? 0 : most;
      return needed <= 0 ? TRUE : FALSE;
    }
    const entry = memo.find(suffix, needed);
    low = memo.lows[entry];
    high = memo.highs[entry];
    return entry === 0 ? NO_EDGE : memo.edges.items[entry];
  };

  // `asked[i]` is the degree wanted of suffix i. A suffix is looked at again after each child that it had to wait for.
  for (const asked = [degree]; asked.length > 0;) {
    const i = asked.length - 1;
    const whenFalse = known(i + 1, asked[i]);
    if (whenFalse === NO_EDGE) {
      asked.push(asked[i]);
      continue;
    }
    const falseLow: Integer = low;
    const falseHigh: Integer = high;
    const rest = subtract(asked[i], weights[i]);
    const whenTrue = known(i + 1, rest);
    if (whenTrue === NO_EDGE) {
      asked.push(rest);
      continue;
    }
    const trueLow = add(low, weights[i]);
    const trueHigh = add(high, weights[i]);
    const edge = branch(kernel, literals[i], whenTrue, whenFalse);
    memo.insert(i, falseLow > trueLow ? falseLow : trueLow, falseHigh < trueHigh ? falseHigh : trueHigh, edge);
    asked.pop();
  }
  return known(0, degree);
}

export function linearBdd(kernel: Kernel, c: Linear): Edge {
  const lower = inequalityBdd(kernel, c);
  return c.equality ? and(kernel, lower, inequalityBdd(kernel, reversed(c))) : lower;
}
