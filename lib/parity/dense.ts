/** Linear equations over GF(2) in bit-packed rows, solved by the method of the Four Russians. */

import type { Task } from "../io/monitor.ts";

/** Columns are eliminated in blocks of this many, with one table of all sums of the block's pivots. */
const BLOCK = 8;

export class DenseSystem {
  readonly #equations: number;
  readonly #unknowns: number;
  /** The words of a row. Its last is the right-hand side. */
  readonly #stride: number;
  readonly #words: Int32Array;

  constructor(equations: number, unknowns: number) {
    this.#equations = equations;
    this.#unknowns = unknowns;
    this.#stride = (unknowns + 31 >> 5) + 1;
    this.#words = new Int32Array(equations * this.#stride);
  }

  /** The bytes that a system of this size takes. */
  static bytes(equations: number, unknowns: number): number {
    return 4 * equations * (Math.ceil(unknowns / 32) + 1);
  }

  set(equation: number, unknown: number): void {
    this.#words[equation * this.#stride + (unknown >> 5)] |= 1 << unknown;
  }

  setRightSide(equation: number, value: number): void {
    this.#words[(equation + 1) * this.#stride - 1] = value;
  }

  /** The unknowns that are 1 in a solution, if there is one. Their columns are linearly independent. */
  *solve(): Task<number[] | undefined> {
    const stride = this.#stride;
    const pivots: number[] = [];
    const sums = new Int32Array(stride << BLOCK);
    for (let column = 0; column < this.#unknowns && pivots.length < this.#equations; column += BLOCK) {
      const first = pivots.length;
      this.#findPivots(column, pivots);
      if (pivots.length === first) continue;
      this.#tabulate(column, first, pivots.length, sums);
      this.#clearBlock(column, pivots.length, sums);
      yield { phase: "eliminating dense rows", done: column, total: this.#unknowns };
    }
    for (let row = pivots.length; row < this.#equations; row++) {
      if (this.#words[(row + 1) * stride - 1] !== 0) return undefined;
    }
    return this.#substituteBack(pivots);
  }

  #block(row: number, column: number): number {
    return this.#words[row * this.#stride + (column >> 5)] >>> column & (1 << BLOCK) - 1;
  }

  /** Moves up rows that span the block, each with zeros under the pivots before it. */
  #findPivots(column: number, pivots: number[]): void {
    const words = this.#words;
    const stride = this.#stride;
    const first = pivots.length;
    for (let row = first; row < this.#equations && pivots.length < first + BLOCK; row++) {
      let bits = this.#block(row, column);
      let used = 0;
      for (let p = first; bits !== 0 && p < pivots.length; p++) {
        if ((bits >> pivots[p] - column & 1) === 0) continue;
        bits ^= this.#block(p, column);
        used |= 1 << p - first;
      }
      if (bits === 0) continue;
      const place = pivots.length;
      for (let i = column >> 5; i < stride; i++) {
        let word = words[row * stride + i];
        for (let p = first; p < place; p++) if (used >> p - first & 1) word ^= words[p * stride + i];
        words[row * stride + i] = words[place * stride + i];
        words[place * stride + i] = word;
      }
      pivots.push(column + 31 - Math.clz32(bits & -bits));
    }
  }

  /** Stores each sum of the rows `first..last` under the bits that it has in the block. */
  #tabulate(column: number, first: number, last: number, sums: Int32Array): void {
    const words = this.#words;
    const stride = this.#stride;
    const known = [0];
    for (let row = first; row < last; row++) {
      for (const bits of known.slice()) {
        const sum = bits ^ this.#block(row, column);
        for (let i = column >> 5; i < stride; i++) {
          sums[sum * stride + i] = sums[bits * stride + i] ^ words[row * stride + i];
        }
        known.push(sum);
      }
    }
  }

  #clearBlock(column: number, firstRow: number, sums: Int32Array): void {
    const words = this.#words;
    const stride = this.#stride;
    for (let row = firstRow; row < this.#equations; row++) {
      const bits = this.#block(row, column);
      if (bits === 0) continue;
      const end = (row + 1) * stride;
      for (let at = row * stride + (column >> 5), from = bits * stride + (column >> 5); at < end; at++, from++) {
        words[at] ^= sums[from];
      }
    }
  }

  #substituteBack(pivots: number[]): number[] {
    const words = this.#words;
    const stride = this.#stride;
    const values = new Int32Array(stride);
    values[stride - 1] = 1;
    const ones: number[] = [];
    for (let row = pivots.length - 1; row >= 0; row--) {
      let sum = 0;
      for (let i = pivots[row] >> 5; i < stride; i++) sum ^= words[row * stride + i] & values[i];
      for (let shift = 16; shift > 0; shift >>= 1) sum ^= sum >>> shift;
      if ((sum & 1) === 0) continue;
      values[pivots[row] >> 5] |= 1 << pivots[row];
      ones.push(pivots[row]);
    }
    return ones;
  }
}
