/** Families with large symmetry groups. Their variables and clauses are numbered as CNFgen numbers them. */

import type { Formula } from "../logic/formula.ts";
import type { Variable } from "../logic/literal.ts";
import { Builder, type FamilyOptions, requireSize } from "./builder.ts";

/** New variables, numbered by rows. */
class Matrix {
  readonly #first: Variable;

  constructor(builder: Builder, readonly rows: number, readonly columns: number) {
    this.#first = builder.fresh(rows * columns);
  }

  at(row: number, column: number): Variable {
    return this.#first + row * this.columns + column;
  }

  row(row: number): Int32Array {
    return new Int32Array(this.columns).map((_, column) => this.at(row, column));
  }

  column(column: number): Int32Array {
    return new Int32Array(this.rows).map((_, row) => this.at(row, column));
  }
}

function pairsOf(n: number): number {
  return n * (n - 1) / 2;
}

/** Visits each `a < b < n` in lexicographic order, with its place in that order. */
function forPairs(n: number, visit: (a: number, b: number, index: number) => void): void {
  for (let a = 0, index = 0; a < n; a++) for (let b = a + 1; b < n; b++) visit(a, b, index++);
}

/** Exact for every formula within the size limit. Far past it, the result is only some number past it. */
function binomial(n: number, k: number): number {
  let value = k > n ? 0 : 1;
  for (let i = 0; i < Math.min(k, n - k) && value < 2 ** 53; i++) value = value * (n - i) / (i + 1);
  return value;
}

/**
 * The relativized pigeonhole formula: pigeons fly to resting places, and from there to holes, and no two share either. It
 * is unsatisfiable if there are more pigeons than places or than holes.
 *
 * @example
 * ```ts
 * import { families } from "satproof";
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * equal(families.rphp(2, 3, 2).variableCount, 15);
 * ```
 */
export function rphp(
  pigeons: number,
  places: number = Math.min(2 * pigeons, Number.MAX_SAFE_INTEGER),
  holes: number = pigeons - 1,
  options: FamilyOptions = {},
): Formula {
  requireSize("The number of pigeons", pigeons, 1);
  requireSize("The number of resting places", places, 1);
  requireSize("The number of holes", holes, 0);
  const binary = places * (pairsOf(pigeons) + pigeons);
  const clashes = holes * pairsOf(places);
  const builder = new Builder({
    clauses: pigeons + places + binary + clashes,
    literals: places * (pigeons + holes + 1) + 2 * binary + 4 * clashes,
  }, options);
  const rests = new Matrix(builder, pigeons, places);
  const flies = new Matrix(builder, places, holes);
  const taken = builder.fresh(places);
  for (let pigeon = 0; pigeon < pigeons; pigeon++) builder.clause(rests.row(pigeon));
  for (let place = 0; place < places; place++) builder.atMostOne(rests.column(place));
  for (let place = 0; place < places; place++) {
    for (const variable of rests.column(place)) builder.clause([-variable, taken + place]);
  }
  for (let place = 0; place < places; place++) builder.clause([-(taken + place), ...flies.row(place)]);
  for (let hole = 0; hole < holes; hole++) {
    forPairs(places, (a, b) => builder.clause([-(taken + a), -(taken + b), -flies.at(a, hole), -flies.at(b, hole)]));
  }
  return builder.finish();
}

/**
 * The clique-colouring formula: some graph on `vertices` vertices has a clique of the size `clique`, and a colouring with
 * `colours` colours. It is unsatisfiable if the clique is larger than the graph or than the number of colours.
 *
 * @example
 * ```ts
 * import { families } from "satproof";
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * equal(families.cliquecoloring(3, 2, 2).constraintCount, 29);
 * ```
 */
export function cliquecoloring(
  vertices: number,
  clique: number = 6,
  colours: number = clique - 1,
  options: FamilyOptions = {},
): Formula {
  requireSize("The number of vertices", vertices, 1);
  requireSize("The size of the clique", clique, 2);
  requireSize("The number of colours", colours, 1);
  const binary = clique * pairsOf(vertices) + vertices * (pairsOf(clique) + pairsOf(colours));
  const ternary = pairsOf(vertices) * (2 * pairsOf(clique) + colours);
  const builder = new Builder({
    clauses: clique + vertices + binary + ternary,
    literals: vertices * (clique + colours) + 2 * binary + 3 * ternary,
  }, options);
  const firstEdge = builder.fresh(pairsOf(vertices));
  const member = new Matrix(builder, clique, vertices);
  const coloured = new Matrix(builder, vertices, colours);
  const oneInEachRow = (matrix: Matrix): void => {
    for (let row = 0; row < matrix.rows; row++) builder.clause(matrix.row(row));
    for (let row = 0; row < matrix.rows; row++) builder.atMostOne(matrix.row(row));
  };
  oneInEachRow(member);
  for (let vertex = 0; vertex < vertices; vertex++) builder.atMostOne(member.column(vertex));
  forPairs(vertices, (u, v, edge) =>
    forPairs(clique, (i, j) => {
      builder.clause([firstEdge + edge, -member.at(i, u), -member.at(j, v)]);
      builder.clause([firstEdge + edge, -member.at(i, v), -member.at(j, u)]);
    }));
  oneInEachRow(coloured);
  forPairs(vertices, (u, v, edge) => {
    for (let c = 0; c < colours; c++) builder.clause([-(firstEdge + edge), -coloured.at(u, c), -coloured.at(v, c)]);
  });
  return builder.finish();
}

/**
 * The counting formula: `n` elements are split into parts of the size `part`. Each possible part is a variable, and the
 * encoding is pairwise. It is unsatisfiable unless `part` divides `n`.
 *
 * @example
 * ```ts
 * import { families } from "satproof";
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * equal(families.count(10).variableCount, 120);
 * ```
 */
export function count(n: number, part: number = 3, options: FamilyOptions = {}): Formula {
  requireSize("The number of elements", n, 1);
  requireSize("The size of a part", part, 1);
  const degree = binomial(n - 1, part - 1);
  const builder = new Builder({ clauses: n * (1 + pairsOf(degree)), literals: n * degree * degree }, options);
  /** For each element, the `degree` parts that have it. */
  const parts = new Int32Array(n * degree);
  const filled = new Int32Array(n);
  const members = new Int32Array(Math.min(part, n)).map((_, i) => i);
  while (part <= n) {
    const variable = builder.fresh();
    for (const element of members) parts[element * degree + filled[element]++] = variable;
    const raised = members.findLastIndex((element, i) => element < n - part + i);
    if (raised < 0) break;
    for (let i = raised, next = members[i] + 1; i < part; i++) members[i] = next++;
  }
  for (let element = 0; element < n; element++) {
    const variables = parts.subarray(element * degree, (element + 1) * degree);
    builder.atMostOne(variables);
    builder.clause(variables);
  }
  return builder.finish();
}
