/** Turns each accepted step of a PBIP proof into LRAT: Section 5 of Bryant's "Notes on Pseudo-Boolean Implication Proofs". */

import { linearBdd } from "../bdd/build_linear.ts";
import { cubeLiterals } from "../bdd/inspect.ts";
import { type Edge, FALSE, not, TRUE } from "../bdd/node_table.ts";
import type { PbipObserver, Summand } from "../check/pbip/observer.ts";
import type { Semantics, Statement } from "../check/pbip/statement.ts";
import type { Propagation } from "../check/pbip/trail.ts";
import type { LratWriter } from "../formats/lrat_writer.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";
import { isClause, type Linear, sum } from "../logic/linear.ts";
import type { Literal } from "../logic/literal.ts";
import { Assumption } from "../tbdd/assumption.ts";
import { Fact } from "../tbdd/fact.ts";
import { LemmaWriter } from "../tbdd/lemmas.ts";
import type { ProvedClause } from "../tbdd/paths.ts";
import { type Trusted, TRUSTED_TRUE, TrustedProver } from "../tbdd/prover.ts";
import { type FactInference, InferenceWriter } from "./inferences.ts";
import { LratInputLog } from "./pbip_inputs.ts";

export class PbipToLrat implements PbipObserver {
  readonly #semantics: Semantics;
  readonly #prover: TrustedProver;
  readonly #inputs: LratInputLog;
  readonly #inferences: InferenceWriter;
  readonly #lemmas: LemmaWriter;
  /** By id. */
  readonly #established: Fact[] = [];
  /** The open block, and what rests on it. */
  #assumption: Assumption | undefined;
  readonly #assumed = new Map<number, Fact>();

  constructor(semantics: Semantics, formula: ConstraintList, proof: LratWriter) {
    this.#semantics = semantics;
    this.#prover = new TrustedProver(semantics.kernel, formula, proof);
    this.#inputs = new LratInputLog(this.#prover, semantics);
    this.#inferences = new InferenceWriter(this.#prover);
    this.#lemmas = new LemmaWriter(this.#prover);
  }

  input(id: number, goal: Statement): LratInputLog {
    return this.#inputs.begin(goal, (proved) => this.#establish(id, proved));
  }

  implied(id: number, goal: Statement, hints: number[]): void {
    const prover = this.#prover;
    const facts = hints.map((hint) => this.#assumed.get(hint) ?? this.#established[hint]);
    const counterfactual = hints.some((hint) => this.#assumed.has(hint));
    if (!counterfactual && isClause(goal.linear)) {
      return this.#establish(id, this.#impliedClause(goal.linear.literals, facts));
    }
    const trusted = prover.imply(this.#semantics.bdd(goal), facts[0].trusted, facts[1]?.trusted);
    if (counterfactual) this.#assumed.set(id, new Fact(prover, trusted));
    else this.#establish(id, trusted);
  }

  /** It adds the two shortest sums until two are left, which imply the goal with no BDD of the total. */
  summed(id: number, goal: Statement, summands: Summand[]): void {
    const prover = this.#prover;
    const longestFirst = (a: { linear: Linear }, b: { linear: Linear }): number =>
      b.linear.literals.length - a.linear.literals.length;
    const open = summands.map(({ id, linear }) => ({ linear, trusted: this.#established[id].trusted, own: false }))
      .sort(longestFirst);
    const use = (h: Edge, terms: typeof open): Trusted => {
      const result = prover.imply(h, terms[0].trusted, terms[1]?.trusted);
      for (const { trusted, own } of terms) if (own) prover.release(trusted);
      return result;
    };
    while (open.length > 2) {
      const terms = open.splice(-2);
      const linear = sum(terms.map((term) => term.linear));
      const total = { linear, trusted: use(linearBdd(prover.kernel, linear), terms), own: true };
      open.splice(open.findLastIndex((other) => longestFirst(other, total) < 0) + 1, 0, total);
      prover.kernel.collectIfCrowded();
    }
    this.#establish(id, use(this.#semantics.bdd(goal), open));
  }

  propagated(id: number, goal: Statement, trail: Propagation[]): void {
    const prover = this.#prover;
    const g = isClause(goal.linear) ? undefined : this.#semantics.bdd(goal);
    if (g === TRUE) return this.#establish(id, TRUSTED_TRUE);
    const cube = g === undefined
      ? goal.linear.literals.map((literal) => -literal)
      : cubeLiterals(prover.kernel, not(g));
    const inferences = this.#inferencesOf(id, trail);
    if (cube) {
      const literals = cube.map((literal) => -literal);
      this.#establish(id, { id: prover.resolve(literals, this.#inferences.hintsUnder(cube, inferences)), literals });
    } else {
      const hints = inferences.map((inference) =>
        this.#inferences.clauseOf(inference, inference.facts.length === 0 ? g : FALSE)
      );
      this.#establish(id, prover.fromHints(g!, hints));
    }
    this.#inferences.endStep();
  }

  opened(id: number, target: Statement): void {
    this.#assumption = new Assumption(this.#prover, not(this.#semantics.bdd(target)));
    this.#assumed.set(-id, new Fact(this.#prover, this.#assumption.trusted));
  }

  closed(id: number, steps: number[]): void {
    this.#establish(id, this.#assumption!.discharge(this.#assumed.get(steps.at(-1)!)!.trusted));
    for (const fact of this.#assumed.values()) fact.delete();
    this.#assumed.clear();
  }

  #establish(id: number, proved: ProvedClause | Trusted): void {
    const fact = this.#established[id] = new Fact(this.#prover, proved);
    // The formula's own empty clause is no step of the proof, and a refutation needs one.
    if (fact.clause?.literals.length === 0 && !this.#prover.refuted) this.#prover.resolve([], [fact.clause.id]);
  }

  /** What two clauses imply, they imply by unit propagation. */
  #impliedClause(literals: readonly Literal[], facts: Fact[]): ProvedClause {
    const prover = this.#prover;
    if (facts.some(({ clause }) => !clause)) {
      return { id: prover.derive(FALSE, literals, facts[0].trusted, facts[1]?.trusted), literals };
    }
    const spelled = (clause: readonly Literal[]): Literal[] =>
      clause.map((literal) => prover.definitions.spell(literal));
    const clauses = facts.map(({ clause }) => ({ id: clause!.id, literals: spelled(clause!.literals) }));
    return { id: this.#lemmas.write(spelled(literals), clauses).id, literals };
  }

  /** Only what the conflict needs. An inequality rests on its false literals, and an equality on all that are assigned. */
  #inferencesOf(id: number, trail: Propagation[]): FactInference[] {
    const positions = new Map(trail.map(({ unit }, position) => [unit, position]));
    const needed = new Set<Literal>([0]);
    const inferences: FactInference[] = [];
    for (let position = trail.length - 1; position >= 0; position--) {
      const { id: source, premise: { linear }, unit } = trail[position];
      if (!needed.has(unit)) continue;
      const relevant = linear.literals.flatMap((literal) => linear.equality ? [literal, -literal] : -literal);
      const given = relevant.filter((literal) => (positions.get(literal) ?? Infinity) < position);
      for (const literal of given) needed.add(literal);
      inferences.push({ facts: source === id ? [] : [this.#established[source]], given, unit });
    }
    return inferences.reverse();
  }
}
