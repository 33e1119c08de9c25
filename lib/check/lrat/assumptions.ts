/**
 * The literals that a step assumes to be false, and its witness. Both are plain sets: a literal and its negation may be
 * false together, and then whatever is derived holds for want of such an assignment.
 */

import { withRoom } from "../../io/lists.ts";
import { newTable } from "../../io/tables.ts";
import type { Literal } from "../../logic/literal.ts";
import { VariableSlots } from "../../logic/variable_table.ts";

/** A literal as an index: twice its variable's slot, plus 1 if it is negative. `code ^ 1` is its negation. */
export type Code = number;

export class Assumptions {
  /** 1 or 0 for each code. Read it again after `codeOf`. */
  isFalse: Uint8Array = newTable(Uint8Array, 0);
  inWitness: Uint8Array = newTable(Uint8Array, 0);
  /** The false literals in the order of their assumption, each once. */
  trail: Int32Array = newTable(Int32Array, 64);
  size = 0;
  readonly #slots = new VariableSlots();

  codeOf(literal: Literal): Code {
    const sign = literal >> 31;
    const slot = this.#slots.claim((literal ^ sign) - sign | 0);
    if (slot >= this.isFalse.length >>> 1) this.#grow();
    return slot << 1 | sign & 1;
  }

  literalOf(code: Code): Literal {
    return this.#slots.variableAt(code >> 1) * (code & 1 ? -1 : 1);
  }

  /** Makes room for `extra` calls of `assumeFalse`. */
  reserve(extra: number): void {
    if (this.size + extra > this.trail.length) this.trail = withRoom(this.trail, this.size + extra);
  }

  assumeFalse(code: Code): void {
    const isFalse = this.isFalse;
    if (isFalse[code] !== 0) return;
    isFalse[code] = 1;
    this.trail[this.size] = code;
    this.size = this.size + 1 | 0;
  }

  /** Assumes the literals from `words[at]` on to be false, up to a 0 or a repeat of the first. Returns that position. */
  assumeClause(words: Int32Array, at: number): number {
    const pivot = words[at];
    if (pivot === 0) return at;
    let literal = pivot;
    do {
      this.assumeFalse(this.codeOf(literal));
      literal = words[at = at + 1 | 0];
    } while (literal !== 0 && literal !== pivot);
    return at;
  }

  /** Keeps the first `size` assumptions. */
  backtrack(size: number): void {
    const { isFalse, trail } = this;
    for (let i = this.size - 1; i >= size; i--) isFalse[trail[i]] = 0;
    this.size = size;
  }

  /** The limit on a table's length keeps every code below 2^31. */
  #grow(): void {
    this.isFalse = withRoom(this.isFalse, 2 * this.#slots.size);
    this.inWitness = withRoom(this.inWitness, this.isFalse.length);
  }
}
