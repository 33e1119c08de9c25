/** Turns each accepted step of a BDD proof or trace into LRAT. A clause stays a clause, and all else is a trusted BDD. */

import { cubeLiterals, support } from "../bdd/inspect.ts";
import type { Kernel } from "../bdd/kernel.ts";
import { type Edge, FALSE, not, TRUE } from "../bdd/node_table.ts";
import { type Claim, Shape } from "../check/bddp/claim.ts";
import type { Inference } from "../check/bddp/explanation.ts";
import type { LiveSet } from "../check/bddp/live_set.ts";
import type { StepObserver } from "../check/bddp/observer.ts";
import { isCovered } from "../check/bddp/shortcuts.ts";
import type { Hints, Steps } from "../check/bddp/steps.ts";
import type { UnitProp } from "../check/bddp/unit_prop.ts";
import type { Rule } from "../formats/bddp_reader.ts";
import type { ClauseId, LratWriter } from "../formats/lrat_writer.ts";
import { UnsupportedError } from "../io/errors.ts";
import { IntList } from "../io/lists.ts";
import type { Ref } from "../logic/arena.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";
import type { ConstraintId, Literal } from "../logic/literal.ts";
import { Fact } from "../tbdd/fact.ts";
import type { PathOracle, ProvedClause } from "../tbdd/paths.ts";
import { type Trusted, TRUSTED_TRUE, TrustedProver } from "../tbdd/prover.ts";
import { type FactInference, InferenceWriter } from "./inferences.ts";

export class BddpToLrat implements StepObserver {
  readonly #kernel: Kernel;
  readonly #live: LiveSet;
  readonly #prover: TrustedProver;
  /** The steps, and those clauses of the formula that have been used. */
  readonly #facts = new Map<ConstraintId, Fact>();
  /** The BDD of the step at hand. */
  #goal: Edge = FALSE;
  readonly #inferences: InferenceWriter;

  constructor(steps: Steps, readonly formula: ConstraintList, proof: LratWriter, readonly file: string) {
    this.#kernel = steps.kernel;
    this.#live = steps.live;
    this.#prover = new TrustedProver(steps.kernel, formula, proof);
    this.#inferences = new InferenceWriter(this.#prover);
    steps.kernel.holders.add({ markRoots: (keep) => keep(this.#goal) });
  }

  announce(rule: Rule, line: number): void {
    if (rule === "pr") throw new UnsupportedError(`${this.file}:${line}: A "pr" step cannot be translated to LRAT`);
  }

  accept(id: ConstraintId, rule: Rule | undefined, claim: Claim, hints: Hints): void {
    // A reader stops at the first empty clause, which an empty clause of the formula may bring early.
    if (this.#prover.refuted) return;
    const g = this.#goal = claim.shape === Shape.clause ? FALSE : claim.toBdd(this.#kernel);
    const clause = claim.shape === Shape.clause
      ? claim.literals.toArray()
      : cubeLiterals(this.#kernel, not(g))?.map((literal) => -literal);
    const premises = rule === "pair" ? hints?.toArray() : this.#live.summandsOf(claim, hints);
    let proved: ProvedClause | Trusted;
    if (g === TRUE) proved = TRUSTED_TRUE;
    else if (clause) proved = { id: this.#proveClause(clause, premises, hints), literals: clause };
    else if (premises) proved = this.#prover.imply(g, ...this.#trusted(premises));
    else {proved = this.#byCover(claim, hints) ?? (rule === "path" ? undefined : this.#byRup(hints)) ??
        this.#byPaths(hints);}
    this.#facts.set(id, new Fact(this.#prover, proved));
    this.#inferences.endStep();
  }

  remove(id: ConstraintId): void {
    const fact = this.#facts.get(id);
    this.#facts.delete(id);
    if (fact) fact.delete();
    else if (id <= this.formula.count) this.#prover.proof.delete(id);
  }

  #fact(ref: Ref): Fact {
    const id = this.#live.database.idOf(ref);
    if (!this.#facts.has(id)) this.#facts.set(id, new Fact(this.#prover, this.#prover.inputClause(id) ?? TRUSTED_TRUE));
    return this.#facts.get(id)!;
  }

  #trusted(refs: Ref[]): [Trusted, Trusted?] {
    const [first, second] = [...new Set(refs)].map((ref) => this.#fact(ref).trusted);
    return [first, second];
  }

  /** A clause has one path to false, so `rup` and `path` say the same of it. */
  #proveClause(clause: Literal[], premises: Ref[] | undefined, hints: Hints): ClauseId {
    if (premises) return this.#prover.derive(FALSE, clause, ...this.#trusted(premises));
    const cube = clause.map((literal) => -literal);
    return this.#live.ask(hints, (unitProp) => {
      unitProp.assume(cube);
      const inferences = unitProp.explain();
      unitProp.retract();
      return this.#prover.resolve(clause, this.#hintsUnder(cube, inferences));
    });
  }

  #withFacts({ sources, given, unit }: Inference): FactInference {
    return { facts: [...new Set(sources)].map((ref) => this.#fact(ref)), given, unit };
  }

  #hintsUnder(cube: Literal[], inferences: Inference[]): ClauseId[] {
    return this.#inferences.hintsUnder(cube, inferences.map((inference) => this.#withFacts(inference)));
  }

  /** Where `¬g` holds, `f|¬g` is `f`. So what propagation finds from the one follows from `f` and `¬g`. */
  #byRup(hints: Hints): Trusted | undefined {
    const g = this.#goal;
    const inferences = this.#live.ask(
      hints,
      (premises) => premises.constrainedBy(not(g), () => premises.conflict() && premises.explain()),
    );
    if (!inferences) return undefined;
    const touching = new Set(this.#supportOf(g));
    const touches = (ref: Ref): boolean => {
      const fact = this.#fact(ref);
      return (fact.clause?.literals ?? this.#supportOf(fact.trusted.edge)).some((literal) =>
        touching.has(Math.abs(literal))
      );
    };
    return this.#prover.fromHints(
      g,
      inferences.map((inference) =>
        this.#inferences.clauseOf(this.#withFacts(inference), inference.sources.some(touches) ? g : FALSE)
      ),
    );
  }

  #supportOf(f: Edge): number[] {
    const variables = new IntList();
    support(this.#kernel, f, variables);
    return variables.toArray();
  }

  #byCover(claim: Claim, hints: Hints): Trusted | undefined {
    if (claim.shape !== Shape.xor) return undefined;
    const { database } = this.#live;
    const near = hints ?? this.#live.mentioning(claim.literals.view());
    if (!isCovered(database, near, claim)) return undefined;
    const clauses = [...new Set(near.view())].flatMap((ref) => this.#fact(ref).clause ?? []);
    return clauses.some(({ literals }) => literals.length === 0)
      ? undefined
      : this.#prover.fromClauses(this.#goal, clauses);
  }

  #byPaths(hints: Hints): Trusted {
    return this.#live.ask(
      hints,
      (premises) =>
        premises.conflict()
          ? this.#prover.fromHints(this.#goal, this.#hintsUnder([], premises.explain()))
          : this.#prover.fromPaths(this.#goal, this.#oracle(premises)),
    );
  }

  /** Where a path leads to a conflict, it writes the clause that forbids those of its literals that took part. */
  #oracle(premises: UnitProp): PathOracle {
    const path = new Set<Literal>();
    const order: Literal[] = [];
    return {
      assume: (literal) => {
        path.add(literal);
        order.push(literal);
        if (!premises.assume([literal])) return undefined;
        const inferences = premises.explain();
        const cube = [
          ...new Set([literal, ...inferences.flatMap(({ given }) => given.filter((unit) => path.has(unit)))]),
        ];
        const literals = cube.map((unit) => -unit);
        const id = this.#prover.resolve(literals, this.#hintsUnder(cube, inferences));
        return { id: this.#inferences.temporary(id), literals };
      },
      retract: () => {
        path.delete(order.pop()!);
        premises.retract();
      },
    };
  }
}
