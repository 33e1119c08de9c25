/**
 * The constraints of a formula, in flat arrays. Constraint `i`, from 0, has the id `i + 1`. Clauses and XORs are exactly
 * as written, and linear constraints are normalized.
 */

import { IntList, plainArray, withRoom } from "../io/lists.ts";
import { firstTable, newTable } from "../io/tables.ts";
import type { Integer } from "./integer.ts";
import { isClause, type Linear } from "./linear.ts";
import type { Literal } from "./literal.ts";
import { OpbDetails } from "./opb_details.ts";

export const CLAUSE = 0;
export const XOR = 1;
export const LINEAR = 2;
export type ConstraintKind = typeof CLAUSE | typeof XOR | typeof LINEAR;

/** The kinds that their literals alone define. */
export type ListedKind = typeof CLAUSE | typeof XOR;

export class ConstraintList {
  /** The number of variables, some of which may be unused. */
  variables = 0;
  count = 0;
  xorCount = 0;
  linearCount = 0;
  /** What the file said beside its constraints, if it was OPB. */
  opb: OpbDetails | undefined;
  kinds: Uint8Array = firstTable(Uint8Array, 16);
  /** Constraint `i` has the literals from `starts[i]` up to `starts[i + 1]`. */
  starts: Int32Array = firstTable(Int32Array, 17);
  readonly literals = new IntList();
  /** For each linear constraint: 1 if it is an equality, its degree, and its weights. */
  readonly #numbers: Integer[] = [];
  #numberStarts: Int32Array = newTable(Int32Array, 0);

  add(kind: ListedKind, literals: ArrayLike<Literal>): void {
    for (let i = 0; i < literals.length; i++) this.variables = Math.max(this.variables, Math.abs(literals[i]));
    this.literals.append(literals);
    this.close(kind);
  }

  /** An equality takes one id, like any other constraint. */
  addLinear({ literals, weights, degree, equality }: Linear): void {
    const index = this.count;
    this.add(CLAUSE, literals);
    this.kinds[index] = LINEAR;
    this.linearCount++;
    this.#numberStarts = withRoom(this.#numberStarts, index + 1);
    this.#numberStarts[index] = this.#numbers.length;
    this.#numbers.push(equality ? 1 : 0, degree);
    for (let i = 0; i < weights.length; i++) this.#numbers.push(weights[i]);
  }

  /** Constraint `index`, whose kind is `LINEAR`. */
  linearAt(index: number): Linear {
    const literals = plainArray(this.literals.items, this.starts[index], this.starts[index + 1]);
    const start = this.#numberStarts[index];
    const weights = this.#numbers.slice(start + 2, start + 2 + literals.length);
    return { literals, weights, degree: this.#numbers[start + 1], equality: this.#numbers[start] === 1 };
  }

  /** Whether constraint `index` says just that one of its literals is true, whatever its kind. */
  isClause(index: number): boolean {
    return this.kinds[index] === CLAUSE || (this.kinds[index] === LINEAR && isClause(this.linearAt(index)));
  }

  /** The names that a model of this formula uses, unless it uses numbers. */
  get naming(): OpbDetails | undefined {
    return this.opb ?? (this.linearCount > 0 ? new OpbDetails() : undefined);
  }

  /** Makes a constraint of the literals that were pushed since the last one. */
  close(kind: ListedKind): void {
    this.reserve(1);
    this.kinds[this.count] = kind;
    this.starts[++this.count] = this.literals.length;
    if (kind === XOR) this.xorCount++;
  }

  /** Makes room for `extra` more constraints. */
  reserve(extra: number): void {
    this.kinds = withRoom(this.kinds, this.count + extra);
    this.starts = withRoom(this.starts, this.count + extra + 1);
  }

  /** The literals of constraint `index`, sharing this list's memory. */
  literalsOf(index: number): Int32Array {
    return this.literals.items.subarray(this.starts[index], this.starts[index + 1]);
  }

  /** Replaces the content of `target` by the literals of constraint `index`. */
  copyLiterals(index: number, target: IntList): void {
    target.length = 0;
    target.append(this.literals.items, this.starts[index], this.starts[index + 1]);
  }

  /** Forgets the finished constraints, and keeps the literals of an unfinished one. */
  dropFinished(): void {
    const start = this.starts[this.count];
    if (start > 0) this.literals.items.copyWithin(0, start, this.literals.length);
    this.literals.length -= start;
    this.kinds.fill(CLAUSE, 0, this.count);
    this.count =
      this.xorCount =
      this.linearCount =
      this.#numbers.length =
        0;
  }
}
