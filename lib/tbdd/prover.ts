/**
 * Trusted BDDs, after Section 5 of Bryant's "Notes on Pseudo-Boolean Implication Proofs": a BDD whose extension variable
 * the proof has derived as a unit clause. This is the engine, for callers that know their implications to hold.
 */

import { clauseBdd } from "../bdd/build.ts";
import type { Kernel } from "../bdd/kernel.ts";
import { type Edge, FALSE, not, TRUE } from "../bdd/node_table.ts";
import { type ClauseId, type ClauseWriter, requireCnf } from "../formats/lrat_writer.ts";
import { IntList } from "../io/lists.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";
import { type Literal, normalizeClause } from "../logic/literal.ts";
import { ClauseOracle } from "./clause_oracle.ts";
import { Definitions, NO_CLAUSE } from "./definitions.ts";
import { type PathOracle, PathProver, type ProvedClause } from "./paths.ts";
import { Refuter } from "./refuter.ts";

/** It keeps its nodes alive until it is released. */
export interface Trusted {
  readonly edge: Edge;
  /** The unit clause of `edge`. That is the empty clause for false, and there is none for true. */
  readonly unit: ClauseId;
  /** Further literals of that clause, as the proof writes them: `edge` holds unless one of them does. No BDD has them. */
  readonly guard: readonly Literal[];
}

const UNGUARDED: readonly Literal[] = [];

export const TRUSTED_TRUE: Trusted = { edge: TRUE, unit: NO_CLAUSE, guard: UNGUARDED };

function jointGuard(f: Trusted, g: Trusted): readonly Literal[] {
  if (g.guard.length === 0) return f.guard;
  return f.guard.length === 0 ? g.guard : [...new Set([...f.guard, ...g.guard])];
}

export class TrustedProver {
  readonly definitions: Definitions;
  /** Whether the proof has the empty clause. */
  refuted = false;
  readonly #refuter: Refuter;
  readonly #paths: PathProver;
  readonly #live = new Set<Trusted>();
  readonly #scratch = new IntList();

  constructor(readonly kernel: Kernel, readonly formula: ConstraintList, readonly proof: ClauseWriter) {
    requireCnf(formula);
    this.definitions = new Definitions(kernel, proof, formula.variables);
    this.#refuter = new Refuter(kernel, this.definitions, proof);
    this.#paths = new PathProver(kernel, this.definitions, proof);
    kernel.holders.add({ markRoots: (keep) => this.#live.forEach(({ edge }) => keep(edge)) });
  }

  /** A clause of the formula, unless it is a tautology. */
  inputClause(id: ClauseId): ProvedClause | undefined {
    this.formula.copyLiterals(id - 1, this.#scratch);
    return normalizeClause(this.#scratch) ? { id, literals: this.#scratch.toArray() } : undefined;
  }

  /** Clause to trusted BDD. The clause in the proof has `guard` as well as the literals that are listed. */
  fromClause(clause: ProvedClause | undefined, guard = UNGUARDED): Trusted {
    if (!clause) return TRUSTED_TRUE;
    const { kernel, definitions } = this;
    const g = clauseBdd(kernel, clause.literals);
    definitions.define(g);
    // Each node of the negation makes one literal false and passes on to the next. The last node is a literal itself.
    const hints: ClauseId[] = [];
    for (let cube = not(g); cube !== TRUE && definitions.plainLiteral(cube) === 0;) {
      const value = kernel.low(cube) === FALSE ? 1 : 0;
      hints.push(definitions.descent(cube, 1 - value), definitions.descent(cube, value));
      cube = value === 1 ? kernel.high(cube) : kernel.low(cube);
    }
    hints.push(clause.id);
    return this.fromHints(g, hints, guard);
  }

  /** `g`, which is not constant, from clauses of which each path to false falsifies one. */
  fromClauses(g: Edge, clauses: readonly ProvedClause[]): Trusted {
    return this.fromPaths(g, new ClauseOracle(clauses, this.kernel.order));
  }

  /** `g`, which is not constant, from an oracle that knows a falsified clause on each path to false. */
  fromPaths(g: Edge, oracle: PathOracle): Trusted {
    return this.trust(g, this.#paths.prove(g, oracle));
  }

  /** `h`, which `f` and `g` imply. Their conjunction is never built. */
  imply(h: Edge, f: Trusted, g: Trusted = TRUSTED_TRUE): Trusted {
    return h === TRUE ? TRUSTED_TRUE : this.trust(h, this.derive(h, [], f, g), jointGuard(f, g));
  }

  /** `h`, which is not true, from clauses that unit propagation takes from `¬h` to a conflict. */
  fromHints(h: Edge, hints: readonly ClauseId[], guard = UNGUARDED): Trusted {
    this.definitions.define(h);
    if (h !== FALSE) this.proof.literals.push(this.definitions.literal(h));
    this.proof.literals.append(guard);
    return this.trust(h, this.resolve([], hints), guard);
  }

  /**
   * Writes the clause "`h` or one of `literals`", which `f` and `g` imply. With a false `h` this is trusted BDD to
   * clause. `h` is not true, and no variable occurs twice, also where `h` is a plain literal.
   */
  derive(h: Edge, literals: readonly Literal[], f: Trusted, g: Trusted = TRUSTED_TRUE): ClauseId {
    const refuter = this.#refuter;
    this.definitions.define(h);
    refuter.assume(literals.map((literal) => -literal));
    const [a, b, c] = [refuter.settle(f.edge), refuter.settle(g.edge), not(h)];
    const hints: ClauseId[] = [];
    if (a === FALSE || a === h) hints.push(f.unit);
    else if (b === FALSE || b === h) hints.push(g.unit);
    else {
      if (a !== TRUE && a !== c) hints.push(f.unit);
      if (b !== TRUE && b !== c && b !== a) hints.push(g.unit);
    }
    const immediate = a === FALSE || b === FALSE || a === h || b === h || a === not(b);
    if (!immediate) refuter.refute(a, b, c);
    if (h !== FALSE) this.proof.literals.push(this.definitions.literal(h));
    this.proof.literals.append(jointGuard(f, g));
    this.proof.hints.append(hints);
    if (!immediate) refuter.addHints();
    return this.resolve(literals, []);
  }

  /** Writes a clause that follows from `hints` by unit propagation. */
  resolve(literals: readonly Literal[], hints: readonly ClauseId[]): ClauseId {
    const { proof } = this;
    for (const literal of literals) proof.literals.push(this.definitions.spell(literal));
    proof.hints.append(hints);
    return this.finishStep();
  }

  /** Writes the step whose literals and hints are in the proof's lists. */
  finishStep(): ClauseId {
    this.refuted ||= this.proof.literals.length === 0;
    return this.proof.add();
  }

  /** Deletes the unit clause, and lets the nodes be collected. */
  release(trusted: Trusted): void {
    if (this.#live.delete(trusted) && (trusted.edge !== FALSE || trusted.guard.length > 0)) {
      this.proof.delete(trusted.unit);
    }
  }

  /** Takes the caller's word that `unit` is the clause of `edge`. */
  trust(edge: Edge, unit: ClauseId, guard = UNGUARDED): Trusted {
    const trusted = { edge, unit, guard };
    this.#live.add(trusted);
    return trusted;
  }
}
