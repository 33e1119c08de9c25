/** The constraints of a formula, exactly as written, in flat arrays. Constraint `i`, from 0, has the id `i + 1`. */

import { IntList, withRoom } from "../io/lists.ts";
import type { Literal } from "./literal.ts";

export const CLAUSE = 0;
export const XOR = 1;
export type ConstraintKind = typeof CLAUSE | typeof XOR;

export class ConstraintList {
  /** The number of variables, some of which may be unused. */
  variables = 0;
  count = 0;
  xorCount = 0;
  kinds: Uint8Array = new Uint8Array(16);
  /** Constraint `i` has the literals from `starts[i]` up to `starts[i + 1]`. */
  starts: Int32Array = new Int32Array(17);
  readonly literals = new IntList();

  add(kind: ConstraintKind, literals: ArrayLike<Literal>): void {
    for (let i = 0; i < literals.length; i++) this.variables = Math.max(this.variables, Math.abs(literals[i]));
    this.literals.append(literals);
    this.close(kind);
  }

  /** Makes a constraint of the literals that were pushed since the last one. */
  close(kind: ConstraintKind): void {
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
    this.count = this.xorCount = 0;
  }
}
