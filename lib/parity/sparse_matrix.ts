/**
 * A sparse matrix over GF(2). Each entry is linked into its row and its column, so adding a short row to a long one costs
 * the short one's length. With sorted rows, one long XOR among many short ones would take quadratic time.
 */

import { type IntList, withRoom } from "../io/lists.ts";
import type { Row } from "./system.ts";

export type Column = number;

/** The index of an entry's first word. 0 is none, and its words take the writes that a list's end would get. */
type Entry = number;

const ROW = 0;
const COLUMN = 1;
const ROW_PREVIOUS = 2;
const ROW_NEXT = 3;
const COLUMN_PREVIOUS = 4;
const COLUMN_NEXT = 5;
const WORDS = 6;

/** A row gets an index once a search would pass this many entries for each one that it flips. */
const SEARCH_A_FLIP = 256;

/** Half of what a `Map` holds. */
const MOST_INDEXED = 1 << 23;

export class SparseMatrix {
  readonly rowSizes: Int32Array;
  readonly columnSizes: Int32Array;
  readonly #rowHeads: Int32Array;
  readonly #columnHeads: Int32Array;
  /** For each column, the entry that the row being changed has there, if that entry says so too. */
  readonly #found: Int32Array;
  /** The entries, by column, of long rows that meet long columns. */
  readonly #indexes = new Map<Row, Map<Column, Entry>>();
  #words: Int32Array;
  #used: Entry = WORDS;
  #free: Entry = 0;

  constructor(rows: number, columns: number, entries: number) {
    this.rowSizes = new Int32Array(rows);
    this.#rowHeads = new Int32Array(rows);
    this.columnSizes = new Int32Array(columns);
    this.#columnHeads = new Int32Array(columns);
    this.#found = new Int32Array(columns);
    this.#words = withRoom(new Int32Array(0), WORDS * (entries + 1));
    this.#words[ROW] = -1;
  }

  /** Sets an entry that is not set. */
  insert(row: Row, column: Column): void {
    let entry = this.#free;
    if (entry !== 0) this.#free = this.#words[entry + ROW_NEXT];
    else {
      entry = this.#used;
      this.#words = withRoom(this.#words, this.#used += WORDS);
    }
    const words = this.#words;
    words[entry + ROW] = row;
    words[entry + COLUMN] = column;
    words[entry + ROW_PREVIOUS] = words[entry + COLUMN_PREVIOUS] = 0;
    words[(words[entry + ROW_NEXT] = this.#rowHeads[row]) + ROW_PREVIOUS] = entry;
    words[(words[entry + COLUMN_NEXT] = this.#columnHeads[column]) + COLUMN_PREVIOUS] = entry;
    this.#rowHeads[row] = this.#columnHeads[column] = entry;
    this.rowSizes[row]++;
    this.columnSizes[column]++;
  }

  columnsOf(row: Row, columns: IntList): void {
    const words = this.#words;
    columns.length = 0;
    for (let entry = this.#rowHeads[row]; entry !== 0; entry = words[entry + ROW_NEXT]) {
      columns.push(words[entry + COLUMN]);
    }
  }

  rowsOf(column: Column, rows: IntList): void {
    const words = this.#words;
    rows.length = 0;
    for (let entry = this.#columnHeads[column]; entry !== 0; entry = words[entry + COLUMN_NEXT]) {
      rows.push(words[entry + ROW]);
    }
  }

  clearRow(row: Row): void {
    if (this.#indexes.size > 0) this.#indexes.delete(row);
    while (this.#rowHeads[row] !== 0) this.#remove(this.#rowHeads[row]);
  }

  /** Flips the entries of `row` in `columns`. */
  toggle(row: Row, columns: IntList): void {
    const { items, length } = columns;
    // Existing entries are found by going through the row or through those columns, whichever is shorter.
    let inColumns = 0;
    for (let i = 0; i < length; i++) inColumns += this.columnSizes[items[i]];
    const index = this.#indexOf(row, Math.min(this.rowSizes[row], inColumns), length);
    if (index) return this.#toggleIndexed(row, columns, index);
    const byRow = this.rowSizes[row] < inColumns;
    if (byRow) {
      const words = this.#words;
      for (let entry = this.#rowHeads[row]; entry !== 0; entry = words[entry + ROW_NEXT]) {
        this.#found[words[entry + COLUMN]] = entry;
      }
    }
    for (let i = 0; i < length; i++) {
      const words = this.#words;
      const column = items[i];
      let entry = byRow ? this.#found[column] : this.#columnHeads[column];
      if (!byRow) { while (entry !== 0 && words[entry + ROW] !== row) entry = words[entry + COLUMN_NEXT]; }
      if (words[entry + ROW] === row && words[entry + COLUMN] === column) this.#remove(entry);
      else this.insert(row, column);
    }
  }

  /** The index of `row`, if it has one, or if a search through `search` entries is too long for so few flips. */
  #indexOf(row: Row, search: number, flips: number): Map<Column, Entry> | undefined {
    if (this.#indexes.size === 0 && search <= SEARCH_A_FLIP * flips) return undefined;
    if (this.rowSizes[row] + flips > MOST_INDEXED) return void this.#indexes.delete(row);
    let index = this.#indexes.get(row);
    if (index || search <= SEARCH_A_FLIP * flips) return index;
    this.#indexes.set(row, index = new Map());
    for (let entry = this.#rowHeads[row]; entry !== 0; entry = this.#words[entry + ROW_NEXT]) {
      index.set(this.#words[entry + COLUMN], entry);
    }
    return index;
  }

  #toggleIndexed(row: Row, { items, length }: IntList, index: Map<Column, Entry>): void {
    // A cleared entry stays as 0: a `Map` is slow to delete and add one key again and again.
    for (let i = 0; i < length; i++) {
      const entry = index.get(items[i]) ?? 0;
      if (entry !== 0) this.#remove(entry);
      else this.insert(row, items[i]);
      index.set(items[i], entry !== 0 ? 0 : this.#rowHeads[row]);
    }
    if (index.size > MOST_INDEXED) this.#indexes.delete(row);
  }

  #remove(entry: Entry): void {
    const words = this.#words;
    const row = words[entry + ROW];
    const column = words[entry + COLUMN];
    if (words[entry + ROW_PREVIOUS] === 0) this.#rowHeads[row] = words[entry + ROW_NEXT];
    else words[words[entry + ROW_PREVIOUS] + ROW_NEXT] = words[entry + ROW_NEXT];
    words[words[entry + ROW_NEXT] + ROW_PREVIOUS] = words[entry + ROW_PREVIOUS];
    if (words[entry + COLUMN_PREVIOUS] === 0) this.#columnHeads[column] = words[entry + COLUMN_NEXT];
    else words[words[entry + COLUMN_PREVIOUS] + COLUMN_NEXT] = words[entry + COLUMN_NEXT];
    words[words[entry + COLUMN_NEXT] + COLUMN_PREVIOUS] = words[entry + COLUMN_PREVIOUS];
    this.rowSizes[row]--;
    this.columnSizes[column]--;
    words[entry + ROW] = -1;
    words[entry + ROW_NEXT] = this.#free;
    this.#free = entry;
  }
}
