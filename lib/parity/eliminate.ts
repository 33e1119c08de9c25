/**
 * Gaussian elimination. It answers with a solution, or with a minimal set of rows whose sum is 0 = 1. How it found that
 * set is no part of the proof, which adds the rows up afresh in a better order (see `sum_plan.ts`).
 *
 * It works sparsely, with Markowitz's pivots, until dense rows would be faster for what remains.
 */

import { IntList } from "../io/lists.ts";
import type { Task } from "../io/monitor.ts";
import { BucketQueue } from "../logic/bucket_queue.ts";
import { Assignment, VariableSlots } from "../logic/variable_table.ts";
import { DenseSystem } from "./dense.ts";
import { Echelon } from "./echelon.ts";
import { type Column, SparseMatrix } from "./sparse_matrix.ts";
import type { Row, XorSystem } from "./system.ts";

/** In a solution, the variables that are not assigned are false. */
export type Outcome = { contradiction: Int32Array } | { solution: Assignment };

/** The cells of a dense matrix that one more pivot gets through in the time that a sparse one takes to flip one entry. */
const CELLS_A_FLIP = 12_000;

const MAX_DENSE_BYTES = 1 << 30;

/** The flips between two pauses. */
const FLIPS_A_BATCH = 1 << 18;

const NO_ROW: Row = -1;

class Elimination {
  readonly #slots = new VariableSlots();
  readonly #matrix: SparseMatrix;
  readonly #parities: Int32Array;
  /** The rows and columns that are left, by size. */
  readonly #rows: BucketQueue;
  readonly #columns: BucketQueue;
  readonly #echelon: Echelon;
  readonly #pivotColumns = new IntList();
  readonly #targets = new IntList();
  #row: Row = NO_ROW;
  #column: Column = 0;
  /** A row that has become 0 = 1. */
  #absurd: Row = NO_ROW;

  constructor(readonly system: XorSystem, readonly cellsAFlip: number) {
    const { count, starts: { items: starts }, variables } = system;
    for (let i = 0; i < variables.length; i++) this.#slots.claim(variables.items[i]);
    const matrix = this.#matrix = new SparseMatrix(count, this.#slots.size, variables.length);
    this.#echelon = new Echelon(this.#slots, count);
    this.#parities = system.parities.view().slice();
    this.#rows = new BucketQueue(count);
    this.#columns = new BucketQueue(this.#slots.size);
    for (let row = 0; row < count; row++) {
      for (let i = starts[row]; i < starts[row + 1]; i++) matrix.insert(row, this.#slots.find(variables.items[i]));
      this.#noteRow(row);
    }
    for (let column = 0; column < this.#slots.size; column++) this.#columns.set(column, matrix.columnSizes[column]);
  }

  *run(): Task<Outcome> {
    while (this.#eliminateBatch()) {
      yield { phase: "eliminating", done: this.system.count - this.#rows.size, total: this.system.count };
    }
    if (this.#absurd !== NO_ROW) return { contradiction: this.#echelon.originalRows([this.#absurd]) };
    const rows = queued(this.#rows, this.system.count);
    const columns = queued(this.#columns, this.#slots.size);
    const refuting = yield* this.#denseRemainder(rows, columns, true).solve();
    if (refuting) return { contradiction: this.#echelon.originalRows(refuting.map((i) => rows[i])) };
    const ones = yield* this.#denseRemainder(rows, columns, false).solve();
    return { solution: this.#substituteBack(ones!.map((i) => columns[i])) };
  }

  /** The sparse phase alone, for about `flips` at most. */
  *triangulate(flips: number): Task<Echelon> {
    for (; flips > 0 && this.#eliminateBatch(); flips -= FLIPS_A_BATCH) {
      yield { phase: "eliminating", done: this.system.count - this.#rows.size, total: this.system.count };
    }
    return this.#echelon;
  }

  /** False once the sparse phase is over. */
  #eliminateBatch(): boolean {
    for (let work = 0; work < FLIPS_A_BATCH;) {
      if (this.#absurd !== NO_ROW || this.#rows.size === 0) return false;
      const flips = this.#choosePivot();
      const rows = this.#rows.size;
      const columns = this.#columns.size;
      if (flips * this.cellsAFlip > rows * columns && DenseSystem.bytes(rows + 32, columns + 32) <= MAX_DENSE_BYTES) {
        return false;
      }
      this.#pivot();
      work += flips + 1;
    }
    return true;
  }

  /** Takes the better of two candidates, from the shortest column and the shortest row, and returns its cost. */
  #choosePivot(): number {
    const { rowSizes, columnSizes } = this.#matrix;
    const list = this.#targets;
    this.#column = this.#columns.first();
    this.#matrix.rowsOf(this.#column, list);
    this.#row = smallest(list, rowSizes);
    const flips = rowSizes[this.#row] * (columnSizes[this.#column] - 1);

    const row = this.#rows.first();
    if (rowSizes[row] * (columnSizes[this.#column] - 1) >= flips) return flips;
    this.#matrix.columnsOf(row, list);
    const column = smallest(list, columnSizes);
    if (rowSizes[row] * (columnSizes[column] - 1) >= flips) return flips;
    this.#row = row;
    this.#column = column;
    return rowSizes[row] * (columnSizes[column] - 1);
  }

  #pivot(): void {
    const matrix = this.#matrix;
    const pivot = this.#row;
    const columns = this.#pivotColumns;
    matrix.columnsOf(pivot, columns);
    matrix.clearRow(pivot);
    this.#rows.set(pivot, 0);
    matrix.rowsOf(this.#column, this.#targets);
    for (let i = 0; i < this.#targets.length; i++) {
      const target = this.#targets.items[i];
      matrix.toggle(target, columns);
      this.#parities[target] ^= this.#parities[pivot];
      this.#echelon.noteAddition(target, pivot);
      this.#noteRow(target);
    }
    for (let i = 0; i < columns.length; i++) this.#columns.set(columns.items[i], matrix.columnSizes[columns.items[i]]);
    this.#echelon.notePivot(pivot, this.#column, columns, this.#parities[pivot]);
  }

  #noteRow(row: Row): void {
    this.#rows.set(row, this.#matrix.rowSizes[row]);
    if (this.#matrix.rowSizes[row] === 0 && this.#parities[row] === 1) this.#absurd = row;
  }

  /** What is left. Transposed, its unknowns say which rows to add so that every column cancels and the parity is 1. */
  #denseRemainder(rows: Row[], columns: Column[], transposed: boolean): DenseSystem {
    const dense = transposed
      ? new DenseSystem(columns.length + 1, rows.length)
      : new DenseSystem(rows.length, columns.length);
    const positions = new Int32Array(this.#slots.size);
    columns.forEach((column, position) => positions[column] = position);
    const list = this.#targets;
    rows.forEach((row, i) => {
      this.#matrix.columnsOf(row, list);
      for (const column of list.view()) {
        if (transposed) dense.set(positions[column], i);
        else dense.set(i, positions[column]);
      }
      if (!transposed) dense.setRightSide(i, this.#parities[row]);
      else if (this.#parities[row] === 1) dense.set(columns.length, i);
    });
    if (transposed) dense.setRightSide(columns.length, 1);
    return dense;
  }

  #substituteBack(ones: Column[]): Assignment {
    const values = new Int32Array(this.#slots.size);
    for (const column of ones) values[column] = 1;
    this.#echelon.substituteBack(values, 1);
    const solution = new Assignment();
    for (let column = 0; column < values.length; column++) {
      if (values[column] === 1) solution.assign(this.#slots.variableAt(column));
    }
    return solution;
  }
}

function smallest({ items, length }: IntList, sizes: Int32Array): number {
  let best = items[0];
  for (let i = 1; i < length; i++) if (sizes[items[i]] < sizes[best]) best = items[i];
  return best;
}

function queued(queue: BucketQueue, bound: number): number[] {
  const items: number[] = [];
  for (let item = 0; item < bound; item++) if (queue.key(item) > 0) items.push(item);
  return items;
}

/** Tests set `cellsAFlip` to move the point where dense rows take over. */
export function eliminate(system: XorSystem, cellsAFlip = CELLS_A_FLIP): Task<Outcome> {
  return new Elimination(system, cellsAFlip).run();
}

/** Eliminates without dense rows. The rows that are left after about `flips` changes of an entry are dropped. */
export function triangulate(system: XorSystem, flips: number): Task<Echelon> {
  return new Elimination(system, 0).triangulate(flips);
}
