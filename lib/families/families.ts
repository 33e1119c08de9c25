/**
 * Generators of benchmark formulas. The same arguments always give the same formula. A size that makes no sense throws
 * `RangeError`, and a formula of more than 2^27 literals throws `LimitError` before anything is built.
 *
 * @module
 */

import type { Formula } from "../logic/formula.ts";
import { Builder, type FamilyOptions, requireSize } from "./builder.ts";
import { Graph } from "./graph.ts";

export { cliquecoloring, count, rphp } from "./symmetric.ts";

/**
 * Chew and Heule's parity formula. Two chains of ternary XORs sum the same `n` variables, the second in a random order,
 * and two units say that the sums differ. It is unsatisfiable, with `3n - 2` variables and `8n - 6` clauses.
 *
 * @example
 * ```ts
 * import { families } from "satproof";
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * equal(families.parity(50, { seed: 7 }).constraintCount, 394);
 * ```
 */
export function parity(n: number, options: FamilyOptions = {}): Formula {
  requireSize("The size", n, 2);
  const builder = new Builder({ clauses: 8 * n - 6, literals: 24 * n - 22 }, options);
  const first = builder.fresh(n);
  const chain = (input: (position: number) => number): number => {
    let sum = input(0);
    for (let position = 1; position < n; position++) {
      const next = builder.fresh();
      builder.xor([sum, input(position), next], 0);
      sum = next;
    }
    return sum;
  };
  const order = builder.random.permutation(n, first);
  const sums = [chain((position) => first + position), chain((position) => order[position])];
  builder.clause([sums[0]]);
  builder.clause([-sums[1]]);
  return builder.finish();
}

/**
 * Urquhart's formula: Tseitin's, with random charges of odd total, on an expander of degree at most 7. The graph is the
 * bipartite one of Gabber and Galil, with `m * m` vertices a side and a path through each side. It is unsatisfiable.
 *
 * @example
 * ```ts
 * import { families } from "satproof";
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * equal(families.urquhart(3).variableCount, 49);
 * ```
 */
export function urquhart(m: number, options: FamilyOptions = {}): Formula {
  requireSize("The size", m, 2);
  const side = m * m;
  const builder = new Builder({ clauses: 2 * side * 64, literals: 2 * side * 64 * 7 }, options);
  const graph = new Graph(builder, 2 * side, 7);
  const opposite = (x: number, y: number): number => side + x % m * m + y % m;
  for (let x = 0; x < m; x++) {
    for (let y = 0; y < m; y++) {
      const ends = [
        opposite(x, y),
        opposite(x, x + y),
        opposite(x, x + y + 1),
        opposite(x + y, y),
        opposite(x + y + 1, y),
      ];
      for (const end of new Set(ends)) graph.join(x * m + y, end);
    }
  }
  for (let vertex = 1; vertex < 2 * side; vertex++) if (vertex !== side) graph.join(vertex - 1, vertex);
  graph.chargeOddly();
  return builder.finish();
}

/**
 * Tseitin's formula on a grid, which is square unless `columns` is given. Each edge is a variable, and the edges at each
 * vertex sum to its charge. The charges are random with an odd total, so it is unsatisfiable.
 *
 * @example
 * ```ts
 * import { families } from "satproof";
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * equal(families.tseitin(3, 4).variableCount, 17);
 * ```
 */
export function tseitin(rows: number, columns: number = rows, options: FamilyOptions = {}): Formula {
  requireSize("The number of rows", rows, 1);
  requireSize("The number of columns", columns, 1);
  const builder = new Builder({ clauses: 8 * rows * columns, literals: 32 * rows * columns }, options);
  Graph.grid(builder, rows, columns).chargeOddly();
  return builder.finish();
}

/**
 * The mutilated chessboard: dominoes cover each cell of an `n` by `n` board exactly once, except for two opposite
 * corners. Each place for a domino is a variable, and the encoding is pairwise. It is unsatisfiable.
 *
 * @example
 * ```ts
 * import { families } from "satproof";
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * equal(families.mchess(19).variableCount, 680);
 * ```
 */
export function mchess(n: number, options: FamilyOptions = {}): Formula {
  requireSize("The size", n, 2);
  const builder = new Builder({ clauses: 7 * n * n, literals: 16 * n * n }, options);
  const last = n * n - 1;
  const board = Graph.grid(builder, n, n, [0, last]);
  for (let cell = 1; cell < last; cell++) {
    builder.clause(board.edgesAt(cell));
    builder.atMostOne(board.edgesAt(cell));
  }
  return builder.finish();
}

/**
 * The pigeonhole formula: each pigeon is in a hole, and no two share one, in the pairwise encoding. Pigeon `p` is in hole
 * `h`, both from 1, if variable `(p - 1) * holes + h` is true. It is unsatisfiable if there are more pigeons than holes.
 *
 * @example
 * ```ts
 * import { families } from "satproof";
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * equal(families.php(5).variableCount, 20);
 * ```
 */
export function php(pigeons: number, holes: number = pigeons - 1, options: FamilyOptions = {}): Formula {
  requireSize("The number of pigeons", pigeons, 1);
  requireSize("The number of holes", holes, 0);
  const pairs = holes * pigeons * (pigeons - 1) / 2;
  const builder = new Builder({ clauses: pigeons + pairs, literals: pigeons * holes + 2 * pairs }, options);
  const first = builder.fresh(pigeons * holes);
  const row = new Int32Array(holes);
  for (let pigeon = 0; pigeon < pigeons; pigeon++) builder.clause(row.map((_, hole) => first + pigeon * holes + hole));
  const column = new Int32Array(pigeons);
  for (let hole = 0; hole < holes; hole++) builder.atMostOne(column.map((_, pigeon) => first + pigeon * holes + hole));
  return builder.finish();
}
