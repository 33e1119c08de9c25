/** Trusted BDDs as ordinary JavaScript values. Unlike the engine, they test each implication before they write a word. */

import { and, or } from "../bdd/apply.ts";
import { clauseBdd } from "../bdd/build.ts";
import { exists } from "../bdd/eliminate.ts";
import { type Bdd, BddManager, type BddOptions, type HandleSpace, spaceOf } from "../bdd/handles.ts";
import { commonModel } from "../bdd/implication.ts";
import type { Kernel } from "../bdd/kernel.ts";
import { type Edge, FALSE, not, TRUE } from "../bdd/node_table.ts";
import { LratWriter, requireCnf } from "../formats/lrat_writer.ts";
import { requireInteger } from "../io/limits.ts";
import { IntList } from "../io/lists.ts";
import { ByteWriter, type Output } from "../io/writer.ts";
import { abridged } from "../logic/describe.ts";
import { Formula, listOf } from "../logic/formula.ts";
import { type Literal, normalizeClause, requireLiterals, requireVariables, type Variable } from "../logic/literal.ts";
import { type Trusted, TRUSTED_TRUE, TrustedProver } from "./prover.ts";

/**
 * An implication between BDDs does not hold. Nothing has been written for it, so the proof can go on.
 *
 * @example
 * ```ts
 * import { Formula, TrustedBddManager } from "satproof";
 * import { throws } from "node:assert/strict";
 *
 * const proof = new TrustedBddManager(new Formula([[1, 2]]));
 * throws(() => proof.input([1]).toClause([1]), { name: "ImplicationError", counterexample: [-1, 2] });
 * ```
 */
export class ImplicationError extends Error {
  /** The name of the class. */
  override readonly name: string = "ImplicationError";
  /** Literals that make the premises true and the conclusion false, whatever the other variables are. */
  readonly counterexample: Literal[];

  /** Takes over `counterexample`, and sorts it by variable. */
  constructor(counterexample: Literal[]) {
    counterexample.sort((a, b) => Math.abs(a) - Math.abs(b));
    super(`The implication does not hold: it fails under ${abridged(counterexample) || "every assignment"}`);
    this.counterexample = counterexample;
  }
}

/** Options for a new {@link TrustedBddManager}. */
export interface TrustedBddOptions extends BddOptions {
  /** Where the proof goes. Without it, `finish` returns the proof. */
  output?: Output;
  /** Writes LRAT in its binary form. */
  binary?: boolean;
}

/** A proof in the making, and what its handles stand for. */
class TrustSpace {
  finished = false;
  readonly #trusted = new WeakMap<TrustedBdd, Trusted | "disposed">();
  readonly #finalizer = new FinalizationRegistry<Trusted>((trusted) => this.prover.release(trusted));

  constructor(readonly bdds: HandleSpace, readonly prover: TrustedProver) {}

  wrap(trusted: Trusted): TrustedBdd {
    const handle = newHandle(this);
    this.#trusted.set(handle, trusted);
    this.#finalizer.register(handle, trusted);
    return handle;
  }

  unwrap(handle: TrustedBdd): Trusted {
    const trusted = this.#trusted.get(handle);
    if (!trusted) throw new TypeError("Expected a trusted BDD of the same manager");
    if (trusted === "disposed") throw new TypeError("The trusted BDD has been disposed");
    return trusted;
  }

  release(handle: TrustedBdd): void {
    const trusted = this.#trusted.get(handle);
    if (typeof trusted === "object") this.prover.release(trusted);
    this.#trusted.set(handle, "disposed");
  }

  /** The prover, with room made for one more operation. */
  ready(): TrustedProver {
    if (this.finished) throw new TypeError("The proof has been finished");
    this.prover.kernel.collectIfCrowded();
    return this.prover;
  }

  /** Proves the result of `operation` from `f` and `g`. */
  derive(operation: (kernel: Kernel) => Edge, f: Trusted, g: Trusted = TRUSTED_TRUE): TrustedBdd {
    const prover = this.ready();
    using result = this.bdds.make(operation);
    const h = this.bdds.edgeOf(result);
    this.requireImplication(f.edge, g.edge, h);
    return this.wrap(prover.imply(h, f, g));
  }

  requireImplication(f: Edge, g: Edge, h: Edge): void {
    const counterexample = commonModel(this.prover.kernel, f, g, not(h));
    if (counterexample) throw new ImplicationError(counterexample);
  }
}

let newHandle: (space: TrustSpace) => TrustedBdd;

/**
 * A Boolean function that the proof has derived from the formula. It is made by a {@link TrustedBddManager}.
 *
 * @example
 * ```ts
 * import { Formula, TrustedBddManager } from "satproof";
 * import { ok } from "node:assert/strict";
 *
 * // Resolution is a conjunction, and then a quantification.
 * const proof = new TrustedBddManager(new Formula([[1, 2], [-1, 3]]));
 * const resolvent = proof.input([1]).and(proof.input([2])).exists([1]);
 * ok(resolvent.bdd.equals(proof.clause([2, 3])));
 * ```
 */
export class TrustedBdd {
  readonly #space: TrustSpace;

  static {
    newHandle = (space) => new TrustedBdd(space);
  }

  private constructor(space: TrustSpace) {
    this.#space = space;
  }

  /** The function itself. */
  get bdd(): Bdd {
    const { edge } = this.#space.unwrap(this);
    return this.#space.bdds.make(() => edge);
  }

  /** The conjunction. */
  and(other: TrustedBdd): TrustedBdd {
    const [f, g] = [this.#space.unwrap(this), this.#space.unwrap(other)];
    return this.#space.derive((kernel) => and(kernel, f.edge, g.edge), f, g);
  }

  /** The disjunction with any function, trusted or not. */
  or(other: Bdd | TrustedBdd): TrustedBdd {
    const f = this.#space.unwrap(this);
    const g = other instanceof TrustedBdd ? this.#space.unwrap(other).edge : this.#space.bdds.edgeOf(other);
    return this.#space.derive((kernel) => or(kernel, f.edge, g), f);
  }

  /** True where some values of `variables` make this function true. */
  exists(variables: Iterable<Variable>): TrustedBdd {
    const f = this.#space.unwrap(this);
    const list = requireVariables(variables);
    return this.#space.derive((kernel) => exists(kernel, f.edge, list), f);
  }

  /**
   * Derives `conclusion` from this function, together with `other` if that is given. Their conjunction is not built.
   * Throws {@link ImplicationError} if it does not follow.
   */
  derive(conclusion: Bdd, other?: TrustedBdd): TrustedBdd {
    const space = this.#space;
    return space.derive(() => space.bdds.edgeOf(conclusion), space.unwrap(this), other && space.unwrap(other));
  }

  /**
   * Adds a clause that this function implies to the proof, and returns its id. Throws {@link ImplicationError} if it
   * does not follow.
   */
  toClause(literals: Iterable<Literal>): number {
    const f = this.#space.unwrap(this);
    const clause = new IntList();
    clause.append(requireLiterals(literals));
    if (!normalizeClause(clause)) throw new RangeError("A tautology needs no proof");
    const prover = this.#space.ready();
    using goal = this.#space.bdds.make((kernel) => clauseBdd(kernel, clause.view()));
    this.#space.requireImplication(f.edge, TRUE, this.#space.bdds.edgeOf(goal));
    return prover.derive(FALSE, clause.toArray(), f);
  }

  /** Lets the proof delete its clauses now, without waiting for the engine. Any later use of this handle throws. */
  [Symbol.dispose](): void {
    this.#space.release(this);
  }
}

/**
 * Turns reasoning with BDDs into an LRAT proof about a CNF formula. It builds plain BDDs like any {@link BddManager}.
 * Trusted ones come from the formula's clauses, and from other trusted ones. Deriving false refutes the formula.
 *
 * @example
 * ```ts
 * import { check, Formula, TrustedBddManager } from "satproof";
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * const formula = new Formula([[1, 2], [1, 3], [2, 3], [-1, -2], [-1, -3], [-2, -3]]);
 * const proof = new TrustedBddManager(formula);
 * const mostTrue = proof.input([1, 2, 3]).derive(proof.atLeast(2, [1, 2, 3]));
 * const mostFalse = proof.input([4, 5, 6]).derive(proof.atLeast(2, [-1, -2, -3]));
 * mostTrue.derive(proof.constant(false), mostFalse);
 * equal((await check(formula, await proof.finish())).status, "verified");
 * ```
 */
export class TrustedBddManager extends BddManager {
  readonly #space: TrustSpace;
  readonly #clauseCount: number;

  /** Starts an empty proof about `formula`, which must be CNF. */
  constructor(formula: Formula, options: TrustedBddOptions = {}) {
    super(options);
    if (!(formula instanceof Formula)) throw new TypeError("Expected a Formula: readFormula makes one from a file");
    const list = listOf(formula);
    requireCnf(list);
    this.#clauseCount = list.count;
    const proof = new LratWriter(new ByteWriter(options.output), list.count, options.binary ?? false);
    this.#space = new TrustSpace(spaceOf(this), new TrustedProver(spaceOf(this).kernel, list, proof));
  }

  /** Whether the proof has the empty clause. */
  get refuted(): boolean {
    return this.#space.prover.refuted;
  }

  /** The conjunction of the formula's clauses with these ids, which count from 1. */
  input(ids: Iterable<number>): TrustedBdd {
    const list = [...ids];
    for (const id of list) requireInteger("A clause's id", id, 1, this.#clauseCount);
    let all = this.#space.wrap(TRUSTED_TRUE);
    for (const id of list) {
      const prover = this.#space.ready();
      const given = prover.inputClause(id);
      // Built through a handle first, so that garbage is collected if it stands in the way.
      using _nodes = this.#space.bdds.make((kernel) => given ? clauseBdd(kernel, given.literals) : TRUE);
      if (list.length === 1) return this.#space.wrap(prover.fromClause(given));
      using before = all;
      using clause = this.#space.wrap(prover.fromClause(given));
      all = before.and(clause);
    }
    return all;
  }

  /** Hands what has gathered to the option `output`. Await it now and then, or a long proof waits in memory. */
  flush(): Promise<void> {
    return this.#space.prover.proof.out.drain();
  }

  /** Ends the proof and closes its stream. The result is the proof, or is empty if the option `output` was given. */
  async finish(): Promise<Uint8Array> {
    const { out } = this.#space.ready().proof;
    this.#space.finished = true;
    await out.close();
    return out.kept();
  }
}
