/** What sparse elimination leaves behind: a triangular system, and how each of its rows came from the original ones. */

import { IntList } from "../io/lists.ts";
import type { Variable } from "../logic/literal.ts";
import type { VariableSlots } from "../logic/variable_table.ts";
import type { Column } from "./sparse_matrix.ts";
import type { Row } from "./system.ts";

/** A hash that is not linear over GF(2), so that short sums of its values are seldom 0. */
function scramble(value: number): number {
  value = Math.imul(value + 1 ^ value >>> 15, 0x85ebca6b);
  value = Math.imul(value ^ value >>> 13, 0xc2b2ae35);
  return value ^ value >>> 16;
}

export class Echelon {
  /** For each pivot, in the order of elimination: its row, its column, and the row's parity at that time. */
  readonly #rows = new IntList();
  readonly #pivots = new IntList();
  readonly #parities = new IntList();
  /** Pivot `p` had the columns from `#starts[p]` up to `#starts[p + 1]`, and no later pivot has its column. */
  readonly #columns = new IntList();
  readonly #starts = new IntList();
  /** Pairs of a row and the pivot row that was added to it. */
  readonly #additions = new IntList();

  constructor(readonly slots: VariableSlots, readonly rowCount: number) {
    this.#starts.push(0);
  }

  /** The work of one `rowsFor`. */
  get size(): number {
    return this.slots.size + this.rowCount + this.#columns.length + this.#additions.length;
  }

  noteAddition(target: Row, pivot: Row): void {
    this.#additions.push(target);
    this.#additions.push(pivot);
  }

  notePivot(row: Row, pivot: Column, columns: IntList, parity: number): void {
    this.#rows.push(row);
    this.#pivots.push(pivot);
    this.#parities.push(parity);
    this.#columns.append(columns.items, 0, columns.length);
    this.#starts.push(this.#columns.length);
  }

  /** The original rows that have the same sum as `rows` have now. */
  originalRows(rows: Iterable<Row>): Int32Array {
    const used = new Uint8Array(this.rowCount);
    for (const row of rows) used[row] = 1;
    const { items, length } = this.#additions;
    for (let i = length - 2; i >= 0; i -= 2) used[items[i + 1]] ^= used[items[i]];
    const original = new IntList();
    for (let row = 0; row < used.length; row++) if (used[row] === 1) original.push(row);
    return original.view();
  }

  /** The original rows whose sum has just these variables, if the pivots' rows can give it. */
  rowsFor(variables: readonly Variable[]): Int32Array | undefined {
    const left = new Uint8Array(this.slots.size);
    for (const variable of variables) left[this.slots.find(variable)] = 1;
    const [starts, columns] = [this.#starts.items, this.#columns.items];
    const rows: Row[] = [];
    for (let p = 0; p < this.#pivots.length; p++) {
      if (left[this.#pivots.items[p]] === 0) continue;
      rows.push(this.#rows.items[p]);
      for (let i = starts[p]; i < starts[p + 1]; i++) left[columns[i]] ^= 1;
    }
    return left.includes(1) ? undefined : this.originalRows(rows);
  }

  /**
   * Given `values` for the other columns, sets the pivots so that their rows hold. Each bit of the values is an
   * assignment of its own. The lowest answers the rows' parities if `parityMask` is 1, and all others answer 0.
   */
  substituteBack(values: Int32Array, parityMask: number): Int32Array {
    const [starts, columns] = [this.#starts.items, this.#columns.items];
    for (let p = this.#pivots.length - 1; p >= 0; p--) {
      let value = this.#parities.items[p] & parityMask;
      values[this.#pivots.items[p]] = 0;
      for (let i = starts[p]; i < starts[p + 1]; i++) value ^= values[columns[i]];
      values[this.#pivots.items[p]] = value;
    }
    return values;
  }

  /**
   * For each column, its values in 32 scattered solutions with all parities 0. Where some variables have a sum that the
   * rows fix, their signatures sum to 0, and elsewhere almost never.
   */
  signatures(): Int32Array {
    return this.substituteBack(new Int32Array(this.slots.size).map((_, column) => scramble(column)), 0);
  }
}
