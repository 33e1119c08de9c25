/** Writes clauses whose hints are known only roughly. It propagates through them, and keeps those that take part. */

import type { ClauseId } from "../formats/lrat_writer.ts";
import { IntList } from "../io/lists.ts";
import type { Literal } from "../logic/literal.ts";
import { Assignment } from "../logic/variable_table.ts";
import type { TrustedProver } from "./prover.ts";

/** A clause of the proof, with its literals as the proof writes them. */
export interface Lemma {
  id: ClauseId;
  literals: readonly Literal[];
}

export class LemmaWriter {
  /** Empty between steps. */
  readonly #values = new Assignment();
  readonly #assigned = new IntList();

  constructor(readonly prover: TrustedProver) {}

  /** Writes `literals`, of distinct variables. One pass over `candidates` must reach a conflict. */
  write(literals: readonly Literal[], candidates: readonly Lemma[]): Lemma {
    const { proof } = this.prover;
    for (let i = 0; i < literals.length; i++) {
      this.#assign(-literals[i]);
      proof.literals.push(literals[i]);
    }
    let conflict = false;
    for (let i = 0; i < candidates.length && !conflict; i++) conflict = this.#propagate(candidates[i]);
    while (this.#assigned.length > 0) this.#values.unassign(this.#assigned.pop());
    if (!conflict) throw new Error("Cannot write a clause that its hints do not imply");
    return { id: this.prover.finishStep(), literals };
  }

  /** Whether the clause is false. If it is that or a unit, it becomes a hint. */
  #propagate({ id, literals }: Lemma): boolean {
    let unit = 0;
    for (let i = 0; i < literals.length; i++) {
      const value = this.#values.value(literals[i]);
      if (value < 0) continue;
      if (value > 0 || unit !== 0) return false;
      unit = literals[i];
    }
    this.prover.proof.hints.push(id);
    if (unit !== 0) this.#assign(unit);
    return unit === 0;
  }

  #assign(literal: Literal): void {
    this.#values.assign(literal);
    this.#assigned.push(literal);
  }
}
