/**
 * Whether each assignment that falsifies an XOR falsifies one of some clauses.
 *
 * The search assigns the XOR's variables in order, and turns back as soon as a clause is false. Each clause waits at its
 * first open literal and moves on when that turns false, so a direct encoding costs its size, and an exactly-one group
 * its pairs.
 */

import { LimitError } from "../../io/errors.ts";
import { IntList } from "../../io/lists.ts";
import { type Literal, normalizeClause, sortByVariable } from "../../logic/literal.ts";
import { VariableTable } from "../../logic/variable_table.ts";

const NONE = -1;

export class Cover {
  /** The variables of the XOR, and for each whether it is written an odd number of times. */
  readonly #variables = new IntList();
  readonly #odd = new IntList();
  #parity = 1;
  /** One more than the place of each variable in `#variables`. */
  readonly #places = new VariableTable();
  /** The clauses, each closed by `NONE`. A literal is twice its variable's place, plus the value that falsifies it. */
  readonly #codes = new IntList();
  /** A stack of pairs: a place in `#codes` at which a clause waits, and the pair before it with the same code. */
  readonly #waiting = new IntList();
  /** By code, the newest such pair. */
  readonly #newest = new IntList();
  #hasEmptyClause = false;
  readonly #values = new IntList();
  readonly #marks = new IntList();
  readonly #scratch = new IntList();

  constructor(readonly maxPaths: number) {}

  /** Starts on the XOR of `literals`, with no clauses. */
  begin(literals: IntList): void {
    const variables = this.#variables;
    while (variables.length > 0) this.#places.set(variables.pop(), 0);
    for (const list of [this.#odd, this.#codes, this.#waiting, this.#newest, this.#scratch]) list.length = 0;
    this.#hasEmptyClause = false;
    this.#parity = 1;
    this.#scratch.append(literals.items, 0, literals.length);
    sortByVariable(this.#scratch);
    for (let i = 0; i < literals.length; i++) {
      const literal = this.#scratch.items[i];
      if (this.#places.get(Math.abs(literal)) === 0) {
        variables.push(Math.abs(literal));
        this.#places.set(Math.abs(literal), variables.length);
        this.#odd.push(0);
        this.#newest.push(NONE);
        this.#newest.push(NONE);
      }
      this.#odd.items[variables.length - 1] ^= 1;
      this.#parity ^= literal >>> 31;
    }
  }

  /** Adds the clause `words[start..end)`. One with a variable that the XOR lacks is never false, and is passed over. */
  add(words: Int32Array, start: number, end: number): void {
    const clause = this.#scratch;
    const codes = this.#codes;
    clause.length = 0;
    clause.append(words, start, end);
    if (!normalizeClause(clause)) return;
    if (clause.length === 0) return void (this.#hasEmptyClause = true);
    const first = codes.length;
    for (let i = 0; i < clause.length; i++) {
      const place = this.#places.get(Math.abs(clause.items[i])) - 1;
      if (place < 0) return void (codes.length = first);
      codes.push(2 * place + (clause.items[i] >>> 31));
    }
    codes.push(NONE);
    this.#wait(first);
  }

  /** An assignment to the XOR's variables that falsifies it and none of the clauses, if there is one. */
  uncovered(): Literal[] | undefined {
    if (this.#hasEmptyClause) return undefined;
    const values = this.#values;
    values.length = this.#marks.length = 0;
    // Half of the paths of a direct encoding end in true.
    for (let paths = 0; paths < 2 * this.maxPaths; paths++) {
      let open = values.length === 0 || this.#assign(this.#unassign() + 1);
      while (open && values.length < this.#variables.length) open = this.#assign(0);
      if (open && this.#parity === 1) {
        return this.#variables.toArray().map((variable, i) => values.items[i] === 1 ? variable : -variable);
      }
      while (values.length > 0 && values.items[values.length - 1] === 1) this.#unassign();
      if (values.length === 0) return undefined;
    }
    throw new LimitError(`The step has more paths than the limit of ${this.maxPaths}`);
  }

  #wait(at: number): void {
    const code = this.#codes.items[at];
    this.#waiting.push(at);
    this.#waiting.push(this.#newest.items[code]);
    this.#newest.items[code] = this.#waiting.length - 2;
  }

  /** Assigns the next variable. False if that falsifies a clause. `#parity` is what the open variables must sum to. */
  #assign(value: number): boolean {
    const place = this.#values.length;
    const waiting = this.#waiting;
    this.#values.push(value);
    this.#marks.push(waiting.length);
    this.#parity ^= value & this.#odd.items[place];
    for (let pair = this.#newest.items[2 * place + value]; pair !== NONE; pair = waiting.items[pair + 1]) {
      const next = waiting.items[pair] + 1;
      if (this.#codes.items[next] === NONE) return false;
      this.#wait(next);
    }
    return true;
  }

  /** Withdraws the last value, and returns it. */
  #unassign(): number {
    const waiting = this.#waiting;
    for (const mark = this.#marks.pop(); waiting.length > mark;) {
      const before = waiting.pop();
      this.#newest.items[this.#codes.items[waiting.pop()]] = before;
    }
    const value = this.#values.pop();
    this.#parity ^= value & this.#odd.items[this.#values.length];
    return value;
  }
}
