/** Something that an LRAT proof has derived: a clause, which gets a trusted BDD when one is first wanted, or a trusted BDD. */

import type { ProvedClause } from "./paths.ts";
import type { Trusted, TrustedProver } from "./prover.ts";

export class Fact {
  readonly clause: ProvedClause | undefined;
  readonly #prover: TrustedProver;
  #trusted: Trusted | undefined;

  constructor(prover: TrustedProver, proved: ProvedClause | Trusted) {
    this.#prover = prover;
    if ("edge" in proved) this.#trusted = proved;
    else this.clause = proved;
  }

  get trusted(): Trusted {
    return this.#trusted ??= this.#prover.fromClause(this.clause);
  }

  /** Deletes its clauses from the proof. */
  delete(): void {
    if (this.clause) this.#prover.proof.delete(this.clause.id);
    if (this.#trusted) this.#prover.release(this.#trusted);
  }
}
