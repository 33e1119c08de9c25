/**
 * Proof by contradiction with trusted BDDs. What is derived from an assumption holds "unless the assumption is false",
 * so its clause has one more literal, the guard. That is the notes' clause `[¬v ∨ u]`, and carrying the guard along
 * covers their three cases of hints alike. The guard is a new variable, so that it never meets itself in a BDD.
 */

import { type Edge, FALSE, not, TRUE } from "../bdd/node_table.ts";
import type { ClauseId } from "../formats/lrat_writer.ts";
import { NO_CLAUSE } from "./definitions.ts";
import { type Trusted, TRUSTED_TRUE, type TrustedProver } from "./prover.ts";

export class Assumption {
  /** The assumption itself, under its guard. */
  readonly trusted: Trusted = TRUSTED_TRUE;
  readonly #prover: TrustedProver;
  /** "The guard implies that the assumption is false". */
  readonly #converse: ClauseId = NO_CLAUSE;

  constructor(prover: TrustedProver, f: Edge) {
    this.#prover = prover;
    if (f === TRUE) return;
    const { proof, definitions } = prover;
    definitions.define(f);
    const guard = definitions.freshVariable();
    proof.literals.append(f === FALSE ? [guard] : [guard, definitions.literal(f)]);
    this.trusted = prover.trust(f, proof.add(), [guard]);
    if (f === FALSE) return;
    proof.literals.append([-guard, -definitions.literal(f)]);
    proof.hints.push(-this.trusted.unit);
    this.#converse = proof.add();
  }

  /** The negation of the assumption, from a trusted false. */
  discharge(contradiction: Trusted): Trusted {
    if (this.trusted.edge === FALSE) return TRUSTED_TRUE;
    const hints = contradiction.guard.length === 0 ? [contradiction.unit] : [this.#converse, contradiction.unit];
    const conclusion = this.#prover.fromHints(not(this.trusted.edge), hints);
    if (this.#converse !== NO_CLAUSE) this.#prover.proof.delete(this.#converse);
    return conclusion;
  }
}
