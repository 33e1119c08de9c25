/**
 * Puts the variables of the factors in the order that suits their adjacent swaps, and names what they form. The choices
 * rest on the clauses alone, never on the numbers or signs of the variables.
 */

import type { ClauseSet, Code } from "./clause_set.ts";
import type { Factor } from "./factor.ts";
import { addTo } from "./mapping.ts";

/** A recognised part of a formula's symmetries. */
export type Structure =
  /** Interchangeable rows, with `columns` variables for each. */
  | { kind: "rows"; rows: number; columns: number }
  /** Interchangeable rows and interchangeable columns. There are at least as many rows. */
  | { kind: "matrix"; rows: number; columns: number }
  /** A variable for each set of `subset` out of `points` interchangeable things: for 2, a complete graph's edges. */
  | { kind: "johnson"; points: number; subset: number };

/** One orbit of all factors together. */
export interface Block {
  readonly codes: Code[];
  readonly actions: { factor: Factor; arity: number; size: number }[];
  /** For each variable, the binary clauses that it shares with the block's others. */
  conflicts: number;
}

/**
 * For each variable, the literal that the order should make false where it can: the one in more short clauses. That
 * makes its negation true, which propagates most. In a pigeonhole formula the first pigeon then takes the first hole.
 */
export function preferredLiterals({ starts, codes, count, variables }: ClauseSet): Int32Array {
  const weights = new Float64Array(2 * variables);
  for (let clause = 0; clause < count; clause++) {
    // Powers of two in a narrow range sum exactly, so the order of the clauses has no say.
    const weight = 1 << Math.max(0, 20 - (starts[clause + 1] - starts[clause]));
    for (let i = starts[clause]; i < starts[clause + 1]; i++) weights[codes[i]] += weight;
  }
  return new Int32Array(variables).map((_, v) => weights[2 * v + 1] > weights[2 * v] ? 2 * v + 1 : 2 * v);
}

/** The most constrained blocks come first: sorting those leaves few cases, and the later ones get what is left. */
export function arrangeBlocks(factors: readonly Factor[], clauses: ClauseSet, preferred: Int32Array): Block[] {
  const acting = new Map<Code, Factor[]>();
  for (const factor of factors) for (const code of factor.moves.keys()) addTo(acting, code, factor);
  const blockOf = new Int32Array(clauses.variables).fill(-1);
  const blocks: Block[] = [];
  for (const [start, own] of acting) {
    if (blockOf[start >> 1] >= 0) continue;
    const lowest = own.reduce((code, factor) => factor.lowest(code), preferred[start >> 1]);
    const actions = own.map((factor) => {
      const { codes, arity } = factor.layout(lowest);
      return { factor, arity, size: codes.length };
    });
    // Factors commute, so moving along one keeps a literal the lowest for the others.
    let codes = [lowest];
    for (const factor of own) codes = codes.flatMap((code) => factor.layout(code).codes);
    codes = codes.filter((code) => blockOf[code >> 1] < 0 && (blockOf[code >> 1] = blocks.length) >= 0);
    blocks.push({ codes, actions, conflicts: 0 });
  }
  const { starts, codes, count } = clauses;
  for (let clause = 0; clause < count; clause++) {
    if (starts[clause + 1] - starts[clause] !== 2) continue;
    const block = blockOf[codes[starts[clause]] >> 1];
    if (block >= 0 && block === blockOf[codes[starts[clause] + 1] >> 1]) blocks[block].conflicts += 2;
  }
  for (const block of blocks) block.conflicts /= block.codes.length;
  return blocks.sort((a, b) => b.conflicts - a.conflicts || b.codes.length - a.codes.length);
}

export function structuresOf(factors: readonly Factor[], blocks: readonly Block[]): Structure[] {
  const numbers = new Map(factors.map((factor, i) => [factor, i]));
  const found = new Map<string, Structure>();
  const named = new Set<Factor>();
  for (const { actions, codes } of blocks) {
    const lines = actions.filter(({ arity }) => arity === 1).map(({ factor }) => factor);
    if (lines.length === 2 && codes.length % (lines[0].points * lines[1].points) === 0) {
      const [rows, columns] = lines.map(({ points }) => points).sort((a, b) => b - a);
      found.set(lines.map((factor) => numbers.get(factor)).join(), { kind: "matrix", rows, columns });
      for (const factor of lines) named.add(factor);
    }
    for (const { factor, arity, size } of actions) {
      if (arity === 1 || size !== binomial(factor.points, arity)) continue;
      found.set(`${numbers.get(factor)} by ${arity}`, { kind: "johnson", points: factor.points, subset: arity });
      named.add(factor);
    }
  }
  const rows = factors.filter((factor) => !named.has(factor)).map(({ points, moves }): Structure => (
    { kind: "rows", rows: points, columns: Math.ceil(moves.size / points) }
  ));
  return [...found.values(), ...rows];
}

function binomial(n: number, k: number): number {
  let result = 1;
  for (let i = 1; i <= k; i++) result = result * (n - k + i) / i;
  return result;
}
