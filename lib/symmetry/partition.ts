/**
 * An ordered partition of a graph's vertices, with colour refinement and undo.
 *
 * When a cell splits, its largest part keeps its number and the others get the next free ones. So the cells that still
 * have to act as splitters are just the newest, undoing is merging them back, and both cost only the smaller parts. No
 * step looks at a vertex's name, so an isomorphism between two partitions keeps the numbers of their cells.
 */

import { scramble } from "../logic/literal.ts";
import type { Budget } from "./budget.ts";
import { CLAUSE, type Graph, LITERAL, PINNED, VARIABLE, type Vertex } from "./graph.ts";

export type Cell = number;

const LONGEST_INSERTION_SORT = 16;

export class Partition {
  cells = 0;
  /** Cell `c` is `vertices[starts[c]..starts[c] + sizes[c])`. */
  readonly vertices: Int32Array;
  readonly starts: Int32Array;
  readonly sizes: Int32Array;
  readonly positions: Int32Array;
  readonly cellOf: Int32Array;
  readonly graph: Graph;
  readonly #budget: Budget;
  readonly #parents: Int32Array;
  /** For each cell, a hash of the splits that it caused. */
  readonly #traces: Int32Array;
  /** For each vertex, its neighbours in the splitter, and for each cell, how many of its vertices have any. */
  readonly #degrees: Int32Array;
  readonly #hits: Int32Array;
  readonly #touchedVertices: Int32Array;
  readonly #touchedCells: Int32Array;
  #nextSplitter = 0;

  /** The partition by kinds, not yet refined. */
  constructor(graph: Graph, budget: Budget) {
    const { kinds } = graph;
    const table = (): Int32Array => new Int32Array(kinds.length);
    this.graph = graph;
    this.#budget = budget;
    this.vertices = table();
    this.starts = table();
    this.sizes = table();
    this.positions = table();
    this.cellOf = table();
    this.#parents = table();
    this.#traces = table();
    this.#degrees = table();
    this.#hits = table();
    this.#touchedVertices = table();
    this.#touchedCells = table();
    let position = 0;
    for (const kind of [LITERAL, VARIABLE, CLAUSE, PINNED]) {
      for (let vertex = 0, first = position; vertex < kinds.length; vertex++) {
        if (kinds[vertex] !== kind) continue;
        if (position === first || kind === PINNED) this.starts[this.cells++] = position;
        this.sizes[this.cellOf[vertex] = this.cells - 1]++;
        this.vertices[this.positions[vertex] = position++] = vertex;
      }
    }
  }

  /** A partition of its own in the same state, which must be refined. */
  clone(): Partition {
    const copy = new Partition(this.graph, this.#budget);
    for (const name of ["vertices", "starts", "sizes", "positions", "cellOf"] as const) copy[name].set(this[name]);
    copy.#parents.set(this.#parents);
    copy.cells = copy.#nextSplitter = this.cells;
    return copy;
  }

  members(cell: Cell): Int32Array {
    return this.vertices.subarray(this.starts[cell], this.starts[cell] + this.sizes[cell]);
  }

  isAlone(vertex: Vertex): boolean {
    return this.sizes[this.cellOf[vertex]] === 1;
  }

  /** Gives `vertex`, which is not alone, a cell of its own, and refines. See `refine` for the result. */
  individualise(vertex: Vertex, model?: Partition): boolean {
    const cell = this.cellOf[vertex];
    const last = this.starts[cell] + --this.sizes[cell];
    this.#move(vertex, last);
    this.#addCell(cell, last, last + 1);
    return this.refine(model);
  }

  /** Refines until the partition is equitable. False as soon as it splits otherwise than `model` did. */
  refine(model?: Partition): boolean {
    while (this.#nextSplitter < this.cells) {
      const splitter = this.#nextSplitter++;
      const trace = this.#traces[splitter] = this.#splitBy(splitter);
      if (model && (this.cells > model.cells || trace !== model.#traces[splitter])) return false;
    }
    return !model || this.cells === model.cells;
  }

  /** Splits the cells by a small count for each of the first vertices, which automorphisms keep, and refines. */
  refineBy(counts: Int32Array): void {
    let touched = 0;
    for (let vertex = 0; vertex < counts.length; vertex++) {
      if ((this.#degrees[vertex] = counts[vertex]) > 0) this.#touchedVertices[touched++] = vertex;
    }
    this.#splitTouched(touched);
    this.refine();
  }

  /** Goes back to when it was refined and had `cells` cells. */
  undo(cells: number): void {
    const { vertices, starts, sizes, cellOf } = this;
    while (this.cells > cells) {
      const cell = --this.cells;
      const parent = this.#parents[cell];
      for (let i = starts[cell], end = i + sizes[cell]; i < end; i++) cellOf[vertices[i]] = parent;
      starts[parent] = Math.min(starts[parent], starts[cell]);
      sizes[parent] += sizes[cell];
    }
    this.#nextSplitter = cells;
  }

  #splitBy(splitter: Cell): number {
    const { vertices, starts, sizes } = this;
    const { starts: edgeStarts, items: edges } = this.graph.neighbours;
    const degrees = this.#degrees;
    const touched = this.#touchedVertices;
    let count = 0;
    let steps = 4;
    for (let i = starts[splitter], end = i + sizes[splitter]; i < end; i++) {
      const first = edgeStarts[vertices[i]];
      const last = edgeStarts[vertices[i] + 1];
      steps += last - first;
      for (let edge = first; edge < last; edge++) if (degrees[edges[edge]]++ === 0) touched[count++] = edges[edge];
    }
    this.#budget.steps += steps + count;
    return this.#splitTouched(count);
  }

  /** Splits by degree the cells of the first `count` touched vertices, and returns a hash of what it did. */
  #splitTouched(count: number): number {
    const { starts, sizes, cellOf } = this;
    const degrees = this.#degrees;
    const hits = this.#hits;
    const touched = this.#touchedVertices;
    const touchedCells = this.#touchedCells;
    let trace = count;
    let cellCount = 0;
    for (let i = 0; i < count; i++) {
      const vertex = touched[i];
      const cell = cellOf[vertex];
      trace = trace + scramble(Math.imul(cell, 0x9e3779b1) + degrees[vertex] | 0) | 0;
      if (sizes[cell] === 1) continue;
      if (hits[cell]++ === 0) touchedCells[cellCount++] = cell;
      this.#move(vertex, starts[cell] + sizes[cell] - hits[cell]);
    }
    sortStart(touchedCells, cellCount);
    for (let i = 0; i < cellCount; i++) this.#split(touchedCells[i]);
    for (let i = 0; i < count; i++) degrees[touched[i]] = 0;
    return trace;
  }

  /** Splits by degree a cell whose touched vertices are at its end. */
  #split(cell: Cell): void {
    const { vertices, starts, sizes } = this;
    const degrees = this.#degrees;
    const start = starts[cell];
    const end = start + sizes[cell];
    const firstTouched = end - this.#hits[cell];
    this.#hits[cell] = 0;
    let same = firstTouched + 1;
    while (same < end && degrees[vertices[same]] === degrees[vertices[firstTouched]]) same++;
    if (same < end) this.#sortByDegree(firstTouched, end);
    else if (firstTouched === start) return;
    sizes[cell] = 0;
    for (let from = start, to; from < end; from = to) {
      to = from < firstTouched ? firstTouched : this.#endOfPart(from, end);
      if (to - from <= sizes[cell]) continue;
      starts[cell] = from;
      sizes[cell] = to - from;
    }
    for (let from = start, to; from < end; from = to) {
      to = from < firstTouched ? firstTouched : this.#endOfPart(from, end);
      if (from !== starts[cell]) this.#addCell(cell, from, to);
    }
  }

  #endOfPart(from: number, end: number): number {
    const degree = this.#degrees[this.vertices[from]];
    while (from < end && this.#degrees[this.vertices[from]] === degree) from++;
    return from;
  }

  /** A counting sort. Its range is at most the number of edges that gave the degrees. */
  #sortByDegree(start: number, end: number): void {
    const { vertices, positions } = this;
    const degrees = this.#degrees;
    if (end - start <= LONGEST_INSERTION_SORT) {
      for (let i = start + 1; i < end; i++) {
        const vertex = vertices[i];
        for (let j = i; j > start && degrees[vertices[j - 1]] > degrees[vertex]; j--) this.#move(vertex, j - 1);
      }
      return;
    }
    const unsorted = vertices.slice(start, end);
    let most = 0;
    for (let i = 0; i < unsorted.length; i++) most = Math.max(most, degrees[unsorted[i]]);
    const next = new Int32Array(most + 2);
    for (let i = 0; i < unsorted.length; i++) next[degrees[unsorted[i]] + 1]++;
    for (let degree = 1; degree <= most; degree++) next[degree] += next[degree - 1];
    for (let i = 0; i < unsorted.length; i++) {
      const vertex = unsorted[i];
      vertices[positions[vertex] = start + next[degrees[vertex]]++] = vertex;
    }
  }

  #addCell(parent: Cell, start: number, end: number): void {
    const cell = this.cells++;
    this.#parents[cell] = parent;
    this.starts[cell] = start;
    this.sizes[cell] = end - start;
    for (let i = start; i < end; i++) this.cellOf[this.vertices[i]] = cell;
  }

  #move(vertex: Vertex, position: number): void {
    const { vertices, positions } = this;
    const other = vertices[position];
    vertices[positions[other] = positions[vertex]] = other;
    vertices[positions[vertex] = position] = vertex;
  }
}

function sortStart(items: Int32Array, length: number): void {
  if (length > LONGEST_INSERTION_SORT) return void items.subarray(0, length).sort();
  for (let i = 1; i < length; i++) {
    const item = items[i];
    let j = i;
    for (; j > 0 && items[j - 1] > item; j--) items[j] = items[j - 1];
    items[j] = item;
  }
}
