/** Unit propagation over clauses and BDDs, as hints for LRAT. Each inference from a BDD needs a clause of its own. */

import { type Edge, FALSE } from "../bdd/node_table.ts";
import type { ClauseId } from "../formats/lrat_writer.ts";
import type { Literal } from "../logic/literal.ts";
import type { Fact } from "../tbdd/fact.ts";
import { TRUSTED_TRUE, type TrustedProver } from "../tbdd/prover.ts";

/** Up to two facts, with the literals `given`, imply `unit`. For 0 they are in conflict. */
export interface FactInference {
  facts: Fact[];
  given: Literal[];
  unit: Literal;
}

export class InferenceWriter {
  /** The clauses that only the step at hand needs. */
  readonly #lemmas: ClauseId[] = [];

  constructor(readonly prover: TrustedProver) {}

  /** The clause of an inference that holds where `g` does not. */
  clauseOf({ facts, given, unit }: FactInference, g: Edge = FALSE): ClauseId {
    if (facts.length === 1 && facts[0].clause && g === FALSE) return facts[0].clause.id;
    const literals = [...given.map((literal) => -literal), ...unit === 0 ? [] : [unit]];
    return this.temporary(this.prover.derive(g, literals, facts[0]?.trusted ?? TRUSTED_TRUE, facts[1]?.trusted));
  }

  /** Hints that reach the conflict from `cube`. The inferences may derive some of its literals, or their opposites. */
  hintsUnder(cube: readonly Literal[], inferences: readonly FactInference[]): ClauseId[] {
    const assumed = new Set(cube);
    const hints: ClauseId[] = [];
    for (const inference of inferences) {
      if (assumed.has(inference.unit)) continue;
      hints.push(this.clauseOf(inference));
      if (assumed.has(-inference.unit)) break;
    }
    return hints;
  }

  temporary(id: ClauseId): ClauseId {
    this.#lemmas.push(id);
    return id;
  }

  /** Deletes the clauses of the step that has ended. The empty clause must stay, so after that nothing goes. */
  endStep(): void {
    for (const lemma of this.#lemmas.splice(0)) if (!this.prover.refuted) this.prover.proof.delete(lemma);
  }
}
