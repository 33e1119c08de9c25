/** The rule `i`: every assignment that satisfies the listed constraints of the formula satisfies the step. */

import { and } from "../../bdd/apply.ts";
import { constraintBdd } from "../../bdd/build_formula.ts";
import { commonModel } from "../../bdd/implication.ts";
import { type Edge, not, TRUE } from "../../bdd/node_table.ts";
import { CLAUSE, type ConstraintList, LINEAR } from "../../logic/constraint_list.ts";
import { isClause } from "../../logic/linear.ts";
import type { ConstraintId, Literal } from "../../logic/literal.ts";
import { ClausePropagator } from "./clause_propagator.ts";
import { type EliminationLog, InputElimination } from "./input_elimination.ts";
import { InputSearch, type SearchLog } from "./input_search.ts";
import { type Semantics, type Statement, statement } from "./statement.ts";

/** Hears how an input is shown. Exactly one of its own three methods ends each step that holds. */
export interface InputLog<Lemma, Item> extends SearchLog<Lemma>, EliminationLog<Item> {
  /** The step is a clause, and has just the literals of this one. */
  copied(id: ConstraintId): void;
  searched(lemma: Lemma): void;
  /** The step follows from this item, which has no literals. Without one, the step is true. */
  eliminated(item: Item | undefined): void;
}

const ignore = (): null => null;
const SILENT: InputLog<null, null> = {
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

/** The search may do this much work, and as much again for each clause, before elimination takes over. */
export interface SearchBudget {
  fixed: number;
  perClause: number;
}

const BUDGET: SearchBudget = { fixed: 1 << 24, perClause: 1 << 10 };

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

/** An assignment that satisfies the constraints `ids` and not `goal`, if there is one. */
export function inputCounterexample(
  semantics: Semantics,
  formula: ConstraintList,
  ids: readonly ConstraintId[],
  goal: Statement,
  log: InputLog<unknown, unknown> = SILENT,
  budget: SearchBudget = BUDGET,
): Literal[] | undefined {
  const { kernel } = semantics;
  const { literals } = goal.linear;
  if (ids.some((id) => formula.kinds[id - 1] !== CLAUSE)) return byConjunction(semantics, formula, ids, goal);
  const clausal = isClause(goal.linear);
  if (clausal && ids.length === 1 && isCopy(formula, ids[0], literals)) return void log.copied(ids[0]);

  const search = (by: SearchLog<unknown>): InputSearch<unknown> =>
    new InputSearch(kernel, new ClausePropagator(formula, ids, literals), by);
  const work = budget.fixed + budget.perClause * ids.length;
  const outcome = clausal
    ? search(log).run(TRUE, literals.map((literal) => -literal), work)
    : search(log).run(not(semantics.bdd(goal)), [], work);
  if (outcome !== "undecided") return "lemma" in outcome ? void log.searched(outcome.lemma) : outcome.counterexample;

  const rest = new InputElimination(kernel, log).run(formula, ids, new Set(literals.map(Math.abs)));
  const partial = commonModel(kernel, rest?.edge ?? TRUE, not(semantics.bdd(goal)));
  if (!partial) return void log.eliminated(rest?.proof);
  // The auxiliary variables have values that go with these. A search finds them, unless that is hard.
  const completed = search(SILENT).run(TRUE, partial, BUDGET.fixed);
  return completed !== "undecided" && "counterexample" in completed ? completed.counterexample : partial;
}
