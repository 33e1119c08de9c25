/** The units that a propagator has found, each with the premise that implied it and the time when it did. */

import { IntList, withRoom } from "../../io/lists.ts";
import { NO_REF } from "../../logic/arena.ts";
import type { Literal, Variable } from "../../logic/literal.ts";
import { Assignment, VariableSlots } from "../../logic/variable_table.ts";
import { IMPLIED, type Premise, type PremiseTable, SIZE } from "./premise_table.ts";

export class Units {
  readonly values = new Assignment();
  readonly #table: PremiseTable;
  readonly #slots = new VariableSlots();
  #reasons = new Int32Array(this.#slots.size);
  #times = new Float64Array(this.#slots.size);
  #now = 0;
  readonly #pending = new IntList();

  constructor(table: PremiseTable) {
    this.#table = table;
  }

  /** An assumption has the reason `NO_REF`. */
  assign(literal: Literal, reason: Premise): void {
    const slot = this.#slots.claim(Math.abs(literal));
    if (slot >= this.#reasons.length) {
      this.#reasons = withRoom(this.#reasons, this.#slots.size);
      this.#times = withRoom(this.#times, this.#slots.size);
    }
    this.values.assign(literal);
    this.#reasons[slot] = reason;
    this.#times[slot] = this.#now++;
    if (reason !== NO_REF) this.#table.words[reason + IMPLIED]++;
  }

  unassign(variable: Variable): void {
    const slot = this.#slots.find(variable);
    if (this.#reasons[slot] !== NO_REF) this.#table.words[this.#reasons[slot] + IMPLIED]--;
    this.#reasons[slot] = NO_REF;
    this.values.unassign(variable);
  }

  reason(variable: Variable): Premise {
    return this.values.value(variable) === 0 ? NO_REF : this.#reasons[this.#slots.find(variable)];
  }

  /** When an assigned variable got its value. */
  time(variable: Variable): number {
    return this.#times[this.#slots.find(variable)];
  }

  /** Whether more than `bound` units would go if `premises` went. It costs no more than that many would. */
  moreRestOn(premises: Iterable<Premise>, bound: number): boolean {
    const seen = new Set(premises);
    const pending = this.#pending;
    let count = 0;
    for (const premise of seen) {
      if ((count += this.#table.words[premise + IMPLIED]) > bound) return true;
      pending.length = 0;
      for (const variable of this.#impliedBy(premise)) this.#table.collectOn(variable, pending);
      for (let i = 0; i < pending.length; i++) seen.add(pending.items[i]);
    }
    return false;
  }

  /** The units on `variables` that are older than every unit that `premises` imply, and so rest on none of them. */
  independentOf(premises: Iterable<Premise>, variables: Iterable<Variable>): Literal[] {
    let oldest = Infinity;
    for (const premise of premises) {
      for (const variable of this.#impliedBy(premise)) oldest = Math.min(oldest, this.time(variable));
    }
    return [...variables].filter((variable) => this.values.value(variable) !== 0 && this.time(variable) < oldest)
      .map((variable) => variable * this.values.value(variable));
  }

  #impliedBy(premise: Premise): Variable[] {
    const words = this.#table.words;
    const implied: Variable[] = [];
    for (let i = 0; implied.length < words[premise + IMPLIED] && i < words[premise + SIZE]; i++) {
      const variable = Math.abs(this.#table.literal(premise, i));
      if (this.reason(variable) === premise) implied.push(variable);
    }
    return implied;
  }
}
