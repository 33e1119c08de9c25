/**
 * A formula as a symmetry sees it: a set of sets of literals. Repeats and tautologies are gone, and the variables that
 * remain are numbered densely from 0.
 */

import { IntList } from "../io/lists.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";
import { type Literal, normalizeClause, scramble } from "../logic/literal.ts";
import { VariableTable } from "../logic/variable_table.ts";

/** Twice the dense number of a variable, plus 1 for its negation. */
export type Code = number;

/** List `i` is `items[starts[i]..starts[i + 1])`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** Builds `count` lists from the pairs that `each` gives, which it must do twice in the same way. */
export function buildLists(count: number, each: (add: (list: number, item: number) => void) => void): Lists {
  const starts = new Int32Array(count + 2);
  each((list) => starts[list + 2]++);
  for (let i = 2; i < starts.length; i++) starts[i] += starts[i - 1];
  const items = new Int32Array(starts[count + 1]);
  each((list, item) => items[starts[list + 1]++] = item);
  return { starts, items };
}

export class ClauseSet {
  count = 0;
  /** Clause `i` is `codes[starts[i]..starts[i + 1])`, sorted by the formula's variables. */
  readonly starts: Int32Array;
  readonly codes: Int32Array;
  /** For each clause, the index of its first copy in the formula. */
  readonly origins: Int32Array;
  readonly #names = new IntList();
  readonly #numbers = new VariableTable();
  /** Open addressing. A slot is a hash, and a clause plus 1. */
  readonly #table: Int32Array;
  #marks: Uint8Array | undefined;

  constructor(formula: ConstraintList) {
    this.starts = new Int32Array(formula.count + 1);
    this.codes = new Int32Array(formula.starts[formula.count]);
    this.origins = new Int32Array(formula.count);
    this.#table = new Int32Array(2 * 2 ** Math.ceil(Math.log2(1.5 * formula.count + 2)));
    const clause = new IntList();
    for (let index = 0; index < formula.count; index++) {
      formula.copyLiterals(index, clause);
      if (normalizeClause(clause)) this.#add(clause, index);
    }
  }

  get variables(): number {
    return this.#names.length;
  }

  /** The number of literals in all clauses. */
  get size(): number {
    return this.starts[this.count];
  }

  /** Negative if the variable is in no clause. */
  codeOf(literal: Literal): Code {
    return 2 * this.#numbers.get(Math.abs(literal)) - 2 + (literal >>> 31);
  }

  literalOf(code: Code): Literal {
    return code & 1 ? -this.#names.items[code >> 1] : this.#names.items[code >> 1];
  }

  /** The clause that is the image of `clause`, or -1. `image` maps codes one to one. */
  imageOf(clause: number, image: Int32Array): number {
    const { codes, starts } = this;
    const marks = this.#marks ??= new Uint8Array(2 * this.variables);
    const table = this.#table;
    const start = starts[clause];
    const end = starts[clause + 1];
    let hash = 0;
    for (let i = start; i < end; i++) {
      marks[image[codes[i]]] = 1;
      hash = hash + scramble(image[codes[i]] + 1) | 0;
    }
    let found = -1;
    const mask = table.length - 1;
    for (let slot = hash << 1 & mask; found < 0 && table[slot + 1] !== 0; slot = slot + 2 & mask) {
      if (table[slot] !== hash) continue;
      const last = starts[table[slot + 1]];
      let i = starts[table[slot + 1] - 1];
      if (last - i !== end - start) continue;
      while (i < last && marks[codes[i]] === 1) i++;
      if (i === last) found = table[slot + 1] - 1;
    }
    for (let i = start; i < end; i++) marks[image[codes[i]]] = 0;
    return found;
  }

  #add({ items, length }: IntList, origin: number): void {
    const { codes, starts } = this;
    const table = this.#table;
    const start = starts[this.count];
    let hash = 0;
    for (let i = 0; i < length; i++) {
      let code = this.codeOf(items[i]);
      if (code < 0) {
        this.#names.push(Math.abs(items[i]));
        this.#numbers.set(Math.abs(items[i]), this.#names.length);
        code = this.codeOf(items[i]);
      }
      codes[start + i] = code;
      hash = hash + scramble(code + 1) | 0;
    }
    const mask = table.length - 1;
    let slot = hash << 1 & mask;
    for (; table[slot + 1] !== 0; slot = slot + 2 & mask) {
      if (table[slot] !== hash) continue;
      const other = starts[table[slot + 1] - 1];
      if (starts[table[slot + 1]] - other !== length) continue;
      let i = 0;
      while (i < length && codes[other + i] === codes[start + i]) i++;
      if (i === length) return;
    }
    this.origins[this.count] = origin;
    starts[++this.count] = start + length;
    table[slot] = hash;
    table[slot + 1] = this.count;
  }
}
