/** Graphs of bounded degree with a variable on each edge, and the formulas that speak of each vertex's edges. */

import type { Builder } from "./builder.ts";

export class Graph {
  readonly #builder: Builder;
  readonly #maxDegree: number;
  readonly #degrees: Uint8Array;
  /** `#maxDegree` places for each vertex. */
  readonly #edges: Int32Array;

  constructor(builder: Builder, vertices: number, maxDegree: number) {
    this.#builder = builder;
    this.#maxDegree = maxDegree;
    this.#degrees = new Uint8Array(vertices);
    this.#edges = new Int32Array(vertices * maxDegree);
  }

  /** A grid whose cells are numbered by rows. The cells in `holes` have no edges. */
  static grid(builder: Builder, rows: number, columns: number, holes: readonly number[] = []): Graph {
    const graph = new Graph(builder, rows * columns, 4);
    for (let cell = 0; cell < rows * columns; cell++) {
      if (holes.includes(cell)) continue;
      if ((cell + 1) % columns !== 0 && !holes.includes(cell + 1)) graph.join(cell, cell + 1);
      if (cell + columns < rows * columns && !holes.includes(cell + columns)) graph.join(cell, cell + columns);
    }
    return graph;
  }

  /** Adds an edge, with a new variable. */
  join(a: number, b: number): void {
    const variable = this.#builder.fresh();
    this.#edges[a * this.#maxDegree + this.#degrees[a]++] = variable;
    this.#edges[b * this.#maxDegree + this.#degrees[b]++] = variable;
  }

  /** The variables of the edges at `vertex`. */
  edgesAt(vertex: number): Int32Array {
    const start = vertex * this.#maxDegree;
    return this.#edges.subarray(start, start + this.#degrees[vertex]);
  }

  /**
   * Tseitin's formula: the edges at each vertex sum to its charge. The charges are random with an odd total, while every
   * edge is counted twice.
   */
  chargeOddly(): void {
    const last = this.#degrees.length - 1;
    for (let vertex = 0, missing = 1; vertex <= last; vertex++) {
      const charge = vertex === last ? missing : this.#builder.random.below(2);
      this.#builder.xor(this.edgesAt(vertex), charge);
      missing ^= charge;
    }
  }
}
