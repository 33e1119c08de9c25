/** The rule `i`: every assignment that satisfies the listed constraints of the formula satisfies the step. */

import { and } from "../../bdd/apply.ts";
import { constraintBdd } from "../../bdd/build_formula.ts";
import { commonModel } from "../../bdd/implication.ts";
import { type Edge, not, TRUE } from "../../bdd/node_table.ts";
import { LimitError } from "../../io/errors.ts";
import { CLAUSE, type ConstraintList, LINEAR } from "../../logic/constraint_list.ts";
import { isClause } from "../../logic/linear.ts";
import type { ConstraintId, Literal } from "../../logic/literal.ts";
import { ClausePropagator } from "./clause_propagator.ts";
import { type EliminationLog, InputElimination } from "./input_elimination.ts";
import { InputSearch, type SearchLog } from "./input_search.ts";
import { type Semantics, type Statement, statement } from "./statement.ts";

/** Hears how an input is shown. A step that holds ends in `copied`, `searched` or `eliminated`. */
export interface InputLog<Lemma, Item> extends SearchLog<Lemma>, EliminationLog<Item> {
  /** A search down `g` is about to start. */
  prepare(g: Edge): void;
  /** The step is a clause, and has just the literals of this one. */
  copied(id: ConstraintId): void;
  searched(lemma: Lemma): void;
  /** The step follows from this item, which has no literals. Without one, the step is true. */
  eliminated(item: Item | undefined): void;
}

type Log = InputLog<unknown, unknown>;
type Outcome = Literal[] | undefined | "undecided";
type Method = (log: Log, budget: number) => Outcome;

const ignore = (): null => null;
export const SILENT: InputLog<null, null> = {
  prepare: ignore,
  clause: ignore,
  descent: ignore,
  lemma: ignore,
  split: ignore,
  conjoin: ignore,
  resolve: ignore,
  release: ignore,
  copied: ignore,
  searched: ignore,
  eliminated: ignore,
};

/** The search's first try may do this much work, and as much again for each clause. */
const FIRST_BUDGET = 1 << 16;
const BUDGET_A_CLAUSE = 1 << 10;
const BUDGET_GROWTH = 4;

/** The turns end once the search has failed with this budget. */
const LAST_BUDGET = 1 << 27;

function isCopy(formula: ConstraintList, id: ConstraintId, clause: readonly Literal[]): boolean {
  const literals = formula.literalsOf(id - 1).toSorted((a, b) => Math.abs(a) - Math.abs(b));
  return literals.length === clause.length && literals.every((literal, i) => literal === clause[i]);
}

/** For XORs and linear constraints, which have no auxiliary variables to speak of. */
function byConjunction(
  semantics: Semantics,
  formula: ConstraintList,
  ids: readonly ConstraintId[],
  goal: Statement,
): Literal[] | undefined {
  const { kernel } = semantics;
  if (ids.length <= 2 && ids.every((id) => formula.kinds[id - 1] === LINEAR)) {
    return semantics.counterexample(ids.map((id) => statement(formula.linearAt(id - 1))), goal);
  }
  const violation = ids.reduce(
    (f: Edge, id) => and(kernel, f, constraintBdd(kernel, formula, id - 1)),
    not(semantics.bdd(goal)),
  );
  return commonModel(kernel, violation);
}

/** Whether the clauses `ids` imply `goal`. Each method answers with a counterexample, or with nothing if they do. */
export class ClausalInput {
  constructor(
    readonly semantics: Semantics,
    readonly formula: ConstraintList,
    readonly ids: readonly ConstraintId[],
    readonly goal: Statement,
  ) {}

  /** Each method is exponential on encodings that are easy for the other, so after a first search they take turns. */
  decide(log: Log, lastBudget = LAST_BUDGET): Literal[] | undefined {
    let budget = Math.min(FIRST_BUDGET + BUDGET_A_CLAUSE * this.ids.length, lastBudget);
    const first = this.bySearch(log, budget);
    if (first !== "undecided") return first;
    // What an input of this size needs when it is easy is never refused.
    const last = Math.max(lastBudget, Math.floor(lastBudget / LAST_BUDGET * BUDGET_A_CLAUSE * this.ids.length));
    // The turns are silent, so that only the one that succeeds is written.
    const again = (method: Method, outcome: Literal[] | undefined): Literal[] | undefined =>
      outcome || log === SILENT ? outcome : method.call(this, log, Infinity) as undefined;
    for (let limit: LimitError | undefined;;) {
      try {
        const outcome = limit ? "undecided" : this.byElimination(SILENT, budget);
        if (outcome !== "undecided") return again(this.byElimination, outcome);
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
        limit = error;
        this.semantics.kernel.collect();
      }
      if (budget === last) {
        const tried = limit ? `. ${limit.message}` : "";
        throw new LimitError(
          `Deciding whether the clauses imply the input outgrew the limit of ${last} units of work${tried}`,
        );
      }
      const outcome = this.bySearch(SILENT, budget = Math.min(budget * BUDGET_GROWTH, last));
      if (outcome !== "undecided") return again(this.bySearch, outcome);
    }
  }

  bySearch(log: Log, budget: number): Outcome {
    const { linear } = this.goal;
    const g = isClause(linear) ? undefined : this.semantics.bdd(this.goal);
    if (g !== undefined) log.prepare(g);
    const outcome = g === undefined
      ? this.#search(log).run(TRUE, linear.literals.map((literal) => -literal), budget)
      : this.#search(log).run(not(g), [], budget);
    if (outcome === "undecided") return outcome;
    return "lemma" in outcome ? void log.searched(outcome.lemma) : outcome.counterexample;
  }

  byElimination(log: Log, budget: number): Outcome {
    const { semantics, goal } = this;
    const kept = new Set(goal.linear.literals.map(Math.abs));
    const rest = new InputElimination(semantics.kernel, log).run(this.formula, this.ids, kept, budget);
    if (rest === "undecided") return rest;
    const partial = commonModel(semantics.kernel, rest?.edge ?? TRUE, not(semantics.bdd(goal)));
    if (!partial) return void log.eliminated(rest?.proof);
    // The auxiliary variables have values that go with these. A search finds them, unless that is hard.
    const completed = this.#search(SILENT).run(TRUE, partial, budget);
    return completed !== "undecided" && "counterexample" in completed ? completed.counterexample : partial;
  }

  #search(log: Log): InputSearch<unknown> {
    return new InputSearch(
      this.semantics.kernel,
      new ClausePropagator(this.formula, this.ids, this.goal.linear.literals, this.semantics.kernel.marks),
      log,
    );
  }
}

/** An assignment that satisfies the constraints `ids` and not `goal`, if there is one. */
export function inputCounterexample(
  semantics: Semantics,
  formula: ConstraintList,
  ids: readonly ConstraintId[],
  goal: Statement,
  log: Log = SILENT,
): Literal[] | undefined {
  if (ids.some((id) => formula.kinds[id - 1] !== CLAUSE)) return byConjunction(semantics, formula, ids, goal);
  if (ids.length === 1 && isClause(goal.linear) && isCopy(formula, ids[0], goal.linear.literals)) {
    return void log.copied(ids[0]);
  }
  return new ClausalInput(semantics, formula, ids, goal).decide(log);
}
