/** A system of XORs, each with the constraints of the formula that it comes from. */

import { IntList } from "../io/lists.ts";

/** How a row follows from its sources. */
export const Origin = {
  /** It is its one source: an `x` line, a unit or the empty clause. */
  given: 0,
  /** Each assignment that falsifies it falsifies one of its sources, which are clauses. */
  covered: 1,
  /** Its first source is a clause, and the others forbid each pair of that clause's literals. */
  exactlyOne: 2,
  /** It is its one source, a linear equality, taken modulo 2. */
  equality: 3,
} as const;

/** A row's number, from 0. */
export type Row = number;

/** "`variables[start..end)`, which are sorted and distinct, sum to `parity`". */
export class XorView {
  variables: Int32Array = new Int32Array(0);
  start = 0;
  end = 0;
  parity = 0;
}

export class XorSystem {
  count = 0;
  /** Row `r` has the variables from `starts[r]` up to `starts[r + 1]`. */
  readonly variables = new IntList();
  readonly starts = new IntList();
  readonly parities = new IntList();
  readonly origins = new IntList();
  /** Constraint ids, laid out like the variables. */
  readonly sources = new IntList();
  readonly sourceStarts = new IntList();

  constructor() {
    this.starts.push(0);
    this.sourceStarts.push(0);
  }

  /** Adds a row over the variables of `literals[start..end)`. */
  add(literals: Int32Array, start: number, end: number, parity: number, origin: number, sources: IntList): void {
    for (let i = start; i < end; i++) this.variables.push(Math.abs(literals[i]));
    this.starts.push(this.variables.length);
    this.parities.push(parity);
    this.origins.push(origin);
    this.sources.append(sources.items, 0, sources.length);
    this.sourceStarts.push(this.sources.length);
    this.count++;
  }

  sourcesOf(row: Row): Int32Array {
    return this.sources.items.subarray(this.sourceStarts.items[row], this.sourceStarts.items[row + 1]);
  }
}
