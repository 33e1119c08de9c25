/** The reasoning behind a PBIP input step, as LRAT. */

import { type Edge, FALSE, not, TRUE } from "../bdd/node_table.ts";
import type { InputLog } from "../check/pbip/input.ts";
import type { Semantics, Statement } from "../check/pbip/statement.ts";
import { IntList } from "../io/lists.ts";
import { isClause } from "../logic/linear.ts";
import type { ConstraintId, Literal } from "../logic/literal.ts";
import { type Lemma, LemmaWriter } from "../tbdd/lemmas.ts";
import type { ProvedClause } from "../tbdd/paths.ts";
import { type Trusted, TRUSTED_TRUE, type TrustedProver } from "../tbdd/prover.ts";

/** What a plain literal's node has in place of a definition: it holds already, so it is never a hint. */
const NOTHING: Lemma = { id: 0, literals: [1, -1] };

/** One serves all inputs of a proof, each after a call of `begin`. */
export class LratInputLog implements InputLog<Lemma, Trusted> {
  readonly #writer: LemmaWriter;
  /** The clauses that only the input at hand needs. The empty clause is never among them. */
  readonly #lemmas = new IntList();
  #goal!: Statement;
  #finish!: (proved: ProvedClause | Trusted) => void;

  constructor(readonly prover: TrustedProver, readonly semantics: Semantics) {
    this.#writer = new LemmaWriter(prover);
  }

  begin(goal: Statement, finish: (proved: ProvedClause | Trusted) => void): this {
    this.#goal = goal;
    this.#finish = finish;
    return this;
  }

  prepare(g: Edge): void {
    this.prover.definitions.define(g);
  }

  clause(id: ConstraintId): Lemma {
    return this.prover.inputClause(id)!;
  }

  descent(f: Edge, value: number): Lemma {
    const { kernel, definitions } = this.prover;
    const child = value === 0 ? kernel.low(f) : kernel.high(f);
    if (child === TRUE || definitions.plainLiteral(f) !== 0) return NOTHING;
    const x = definitions.spell(kernel.variable(f));
    const side = value === 0 ? x : -x;
    const literals = child === FALSE
      ? [-definitions.literal(f), side]
      : [-definitions.literal(f), side, definitions.literal(child)];
    return { id: definitions.descent(f, value), literals };
  }

  lemma(f: Edge, given: Literal[], hints: Lemma[]): Lemma {
    if (f === FALSE) return NOTHING;
    const { definitions } = this.prover;
    // Of its exact size, since the search keeps most lemmas.
    const literals = new Array<Literal>(given.length + (f === TRUE ? 0 : 1));
    for (let i = 0; i < given.length; i++) literals[i] = -definitions.spell(given[i]);
    if (f !== TRUE) literals[given.length] = definitions.literal(not(f));
    const lemma = this.#writer.write(literals, hints);
    if (literals.length > 0) this.#lemmas.push(lemma.id);
    return lemma;
  }

  split(id: ConstraintId, auxiliary: Literal[], rest: Literal[]): Trusted {
    return this.prover.fromClause({ id, literals: rest }, auxiliary);
  }

  conjoin(h: Edge, a: Trusted, b: Trusted): Trusted {
    return this.prover.imply(h, a, b);
  }

  resolve(literals: Literal[], h: Edge, a: Trusted, b: Trusted): Trusted {
    const weakened = [a, b].map((item) => item.edge === h || item.edge === FALSE ? item : this.prover.imply(h, item));
    const resolvent = this.prover.fromHints(h, weakened.map(({ unit }) => unit), literals);
    for (const item of weakened) if (item !== a && item !== b) this.prover.release(item);
    return resolvent;
  }

  release(item: Trusted): void {
    this.prover.release(item);
  }

  copied(id: ConstraintId): void {
    this.#end({ id, literals: this.#goal.linear.literals });
  }

  searched(lemma: Lemma): void {
    const { linear } = this.#goal;
    if (lemma === NOTHING) return this.#end(TRUSTED_TRUE);
    if (lemma.literals.length > 0) this.#lemmas.pop();
    this.#end(
      isClause(linear)
        ? { id: lemma.id, literals: linear.literals }
        : this.prover.trust(this.semantics.bdd(this.#goal), lemma.id),
    );
  }

  eliminated(item: Trusted = TRUSTED_TRUE): void {
    this.#end(this.prover.imply(this.semantics.bdd(this.#goal), item));
    this.prover.release(item);
  }

  #end(proved: ProvedClause | Trusted): void {
    while (this.#lemmas.length > 0) this.prover.proof.delete(this.#lemmas.pop());
    this.#finish(proved);
  }
}
