/** The clauses of a formula in canonical form, grouped by their set of variables. */

import { IntList } from "../io/lists.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";
import { normalizeClause, scramble } from "../logic/literal.ts";
import { VariableTable } from "../logic/variable_table.ts";

/** A constraint's index in the formula. A group goes by its first clause. */
export type Clause = number;
export const NONE = -1;

export class ClauseGroups {
  /** Clause `c` has the literals from `starts[c]` up to `starts[c + 1]`, sorted by variable. */
  readonly literals: Int32Array;
  readonly starts: Int32Array;
  /** The next clause of the same group. */
  readonly next: Int32Array;
  /** The groups. Tautologies belong to none. */
  readonly leaders = new IntList();
  /** Open addressing. An entry is a leader plus one. */
  readonly #table: Int32Array;
  /** A bit for each size below 31 that some group has. */
  #sizes = 0;
  readonly #subset = new IntList();
  #subsets: { heads: VariableTable; next: Int32Array } | undefined;

  constructor(formula: ConstraintList) {
    const literals = this.literals = new Int32Array(formula.literals.length);
    const starts = this.starts = new Int32Array(formula.count + 1);
    this.next = new Int32Array(formula.count).fill(NONE);
    this.#table = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * formula.count + 2)));
    const scratch = new IntList();
    let leader = NONE;
    for (let clause = 0; clause < formula.count; clause++) {
      const start = starts[clause + 1] = starts[clause];
      if (!formula.isClause(clause)) continue;
      formula.copyLiterals(clause, scratch);
      if (!normalizeClause(scratch)) continue;
      for (let i = 0; i < scratch.length; i++) literals[start + i] = scratch.items[i];
      starts[clause + 1] += scratch.length;
      // Most files keep a group together, which spares the look-up.
      if (leader === NONE || !this.#hasVariables(leader, scratch)) {
        const slot = this.#slot(scratch);
        if (this.#table[slot] === 0) {
          this.#table[slot] = clause + 1;
          this.leaders.push(clause);
          if (scratch.length < 31) this.#sizes |= 1 << scratch.length;
        }
        leader = this.#table[slot] - 1;
      }
      if (leader === clause) continue;
      this.next[clause] = this.next[leader];
      this.next[leader] = clause;
    }
  }

  size(clause: Clause): number {
    return this.starts[clause + 1] - this.starts[clause];
  }

  /** The group over the variables of `literals`, which are sorted, or `NONE`. */
  find(literals: IntList): Clause {
    return this.#table[this.#slot(literals)] - 1;
  }

  /** Puts into `found` the groups of at most `widest` variables that may lie within that of `leader`. */
  shorterNear(leader: Clause, widest: number, found: IntList): void {
    const size = this.size(leader);
    found.length = 0;
    if ((this.#sizes & (1 << size) - 2) === 0) return;
    const { heads, next } = this.#subsets ??= this.#fileByRarestVariable(widest);
    for (let i = this.starts[leader]; i < this.starts[leader + 1]; i++) {
      let group = heads.get(Math.abs(this.literals[i])) - 1;
      for (; group !== NONE && this.size(group) < size; group = next[group]) {
        if (found.length === 1 << size) return this.#lookUpSubsets(leader, found);
        found.push(group);
      }
    }
  }

  /** Where a set has more neighbours than subsets, it is quicker to ask for each subset. */
  #lookUpSubsets(leader: Clause, found: IntList): void {
    const subset = this.#subset;
    const size = this.size(leader);
    found.length = 0;
    for (let chosen = 1; chosen < (1 << size) - 1; chosen++) {
      subset.length = 0;
      for (let bit = 0; bit < size; bit++) if (chosen >> bit & 1) subset.push(this.literals[this.starts[leader] + bit]);
      const group = this.#sizes >> subset.length & 1 ? this.find(subset) : NONE;
      if (group !== NONE) found.push(group);
    }
  }

  /** A subset has all its variables in the superset, so it is enough to file it under one. Each list is shortest first. */
  #fileByRarestVariable(widest: number): { heads: VariableTable; next: Int32Array } {
    const { literals, starts } = this;
    const uses = new VariableTable();
    const bySize = Array.from({ length: widest + 1 }, () => new IntList());
    for (const group of this.leaders.view()) {
      if (this.size(group) === 0 || this.size(group) > widest) continue;
      bySize[this.size(group)].push(group);
      for (let i = starts[group]; i < starts[group + 1]; i++) {
        uses.set(Math.abs(literals[i]), uses.get(Math.abs(literals[i])) + 1);
      }
    }
    const heads = new VariableTable();
    const next = new Int32Array(this.next.length);
    for (const groups of bySize.reverse()) {
      for (const group of groups.view()) {
        let rarest = Math.abs(literals[starts[group]]);
        for (let i = starts[group] + 1; i < starts[group + 1]; i++) {
          if (uses.get(Math.abs(literals[i])) < uses.get(rarest)) rarest = Math.abs(literals[i]);
        }
        next[group] = heads.get(rarest) - 1;
        heads.set(rarest, group + 1);
      }
    }
    return { heads, next };
  }

  #hasVariables(clause: Clause, { items, length }: IntList): boolean {
    if (this.size(clause) !== length) return false;
    for (let i = 0, at = this.starts[clause]; i < length; i++) {
      if (Math.abs(this.literals[at + i]) !== Math.abs(items[i])) return false;
    }
    return true;
  }

  #slot(literals: IntList): number {
    let hash = 0;
    for (let i = 0; i < literals.length; i++) hash = scramble(hash + Math.abs(literals.items[i]) | 0);
    const mask = this.#table.length - 1;
    let slot = hash & mask;
    while (this.#table[slot] !== 0 && !this.#hasVariables(this.#table[slot] - 1, literals)) slot = slot + 1 & mask;
    return slot;
  }
}
