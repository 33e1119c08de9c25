/** The statements `output` and `conclusion`: what the state, with its history, shows about the input. */

import {
  type Bound,
  type Conclusion,
  type Guarantee,
  type Reference,
  TRUE_IMAGE,
} from "../../formats/veripb_statements.ts";
import type { Integer } from "../../logic/integer.ts";
import type { Literal, Variable } from "../../logic/literal.ts";
import type { Shown } from "../verdict.ts";
import { fail } from "./database.ts";
import type { Entry } from "./entry.ts";
import { type Images, impliesSyntactically, isContradiction, isSame } from "./inequalities.ts";
import type { Instance } from "./instance.ts";
import { atLeast, isSatisfied, objectiveOf, valueOf } from "./solutions.ts";
import type { State } from "./state.ts";

export function isSameSet(a: ReadonlySet<Variable> | undefined, b: readonly Variable[] | undefined): boolean {
  return a !== undefined && b !== undefined && a.symmetricDifference(new Set(b)).size === 0;
}

function requireChecked({ uncheckedSince }: State, what: string): void {
  if (uncheckedSince !== undefined) {
    fail(`${what} needs every deletion from the core to be checked, and that on line ${uncheckedSince} was not`);
  }
}

function requireNothingCutOff({ cutoff, excluded }: State, what: string): void {
  if (cutoff !== undefined || excluded > 0) {
    fail(`${what} cannot rest on "soli", "solx" or "obji", which remove solutions`);
  }
}

/** The output formula and the core must be the same set of constraints, under the same objective. */
function requireCore(state: State, output: Instance): void {
  const { database, objective } = state;
  if (objective && output.objective ? !isSame(objective, output.objective) : objective !== output.objective) {
    fail("The output formula's objective is not the proof's");
  }
  const matched = new Set<Entry>();
  output.forEach((c, index) => {
    let found = false;
    database.findCopy(c, (entry) => {
      found ||= entry.core;
      return entry.core && matched.size === matched.add(entry).size;
    });
    if (!found) fail(`Constraint ${index + 1} of the output formula, ${database.describe(c)}, is not in the core`);
  });
  const missing = database.range().find((entry) => entry.core && !matched.has(entry));
  if (missing) {
    fail(
      `Constraint ${missing.id} of the core, ${database.describe(missing.constraint)}, is not in the output formula`,
    );
  }
}

/** Without `output`, the guarantee is about the core itself. */
export function checkOutput(state: State, guarantee: Exclude<Guarantee, "NONE">, output: Instance | undefined): void {
  if (guarantee !== "DERIVABLE") requireChecked(state, guarantee);
  if (guarantee === "EQUISATISFIABLE" && state.objective) fail("With an objective the guarantee is EQUIOPTIMAL");
  if (guarantee === "EQUIOPTIMAL") objectiveOf(state);
  // The core matches the input only below the cutoff, so the optimum must be known to lie there.
  const { bestCertified, cutoff } = state;
  const below = bestCertified !== undefined && cutoff !== undefined && bestCertified < cutoff;
  if (guarantee !== "EQUIOPTIMAL" || !below || state.excluded > 0) requireNothingCutOff(state, guarantee);
  if (guarantee === "EQUIENUMERABLE") {
    if (!state.preserved) fail("EQUIENUMERABLE needs a preserved set");
    if (output && !isSameSet(state.preserved, output.preserved)) {
      fail("The output formula's preserved set is not the proof's");
    }
  }
  if (output) requireCore(state, output);
}

function requireContradiction({ database }: State, hint: Reference | undefined): void {
  if (hint === undefined) return void (database.search(isContradiction) ?? fail("No contradiction has been derived"));
  const { id, constraint } = database.get(hint);
  if (!isContradiction(constraint)) fail(`Constraint ${id}, ${database.describe(constraint)}, is no contradiction`);
}

function requireInfeasible(state: State, hint: Reference | undefined): void {
  requireNothingCutOff(state, "Unsatisfiability");
  if (state.bestLogged !== undefined) fail("The proof has logged a solution");
  requireContradiction(state, hint);
}

/** The objective's value at a solution of the input: the one given, or the best that has been logged. */
function solutionValue(state: State, solution: Literal[] | undefined): Integer {
  const { database, input } = state;
  if (!solution) {
    if (state.bestCertified === undefined && state.bestLogged !== undefined) requireChecked(state, "A logged solution");
    return state.bestCertified ?? fail("No solution is given, and none has been logged");
  }
  const literals = new Set(solution);
  const clash = solution.find((literal) => literals.has(-literal));
  if (clash !== undefined) {
    fail(`The solution has both ${database.names.text(clash)} and ${database.names.text(-clash)}`);
  }
  const values: Images = (variable) =>
    literals.has(variable) ? TRUE_IMAGE : literals.has(-variable) ? -TRUE_IMAGE : variable;
  input.forEach((c, index) => {
    if (!isSatisfied(c, values)) {
      fail(`The solution does not satisfy constraint ${index + 1} of the formula, ${database.describe(c)}`);
    }
  });
  return input.objective ? valueOf(state, input.objective, values) : 0;
}

/** A solution of the input is cut off by a logged value, or is matched by one of the database that is as good. */
function requireLowerBound(state: State, lower: Bound, hint: Reference | undefined): void {
  const { database } = state;
  if (lower === undefined) return requireInfeasible(state, hint);
  if (state.excluded > 0 && state.preserved) {
    fail('A lower bound cannot rest on "solx", which may remove better solutions');
  }
  for (const logged of [state.cutoff, state.bestLogged]) {
    if (logged !== undefined && lower > logged) fail(`The lower bound ${lower} is above the logged value ${logged}`);
  }
  const wanted = atLeast(objectiveOf(state), lower);
  const named = hint === undefined ? undefined : database.get(hint).constraint;
  const implied = named
    ? impliesSyntactically(named, wanted) || database.search(isContradiction)
    : wanted.degree <= 0 ||
      database.search((c) => impliesSyntactically(c, wanted));
  if (!implied) {
    fail(
      `${named ? "The hint does not imply" : "No live constraint implies"} the lower bound, ${
        database.describe(wanted)
      }`,
    );
  }
}

/** What the conclusion shows, unless it is `NONE`. */
export function checkConclusion(state: State, conclusion: Conclusion): Shown | undefined {
  if ((conclusion.type === "SAT" || conclusion.type === "UNSAT") && state.objective) {
    fail("With an objective the conclusion is BOUNDS");
  }
  switch (conclusion.type) {
    case "NONE":
      return undefined;
    case "UNSAT":
      requireInfeasible(state, conclusion.hint);
      return { conclusion: "unsat" };
    case "SAT":
      solutionValue(state, conclusion.solution);
      return { conclusion: "sat" };
    case "BOUNDS": {
      const { lower, upper } = conclusion;
      objectiveOf(state);
      if (upper !== undefined && (lower === undefined || lower > upper)) {
        fail("The lower bound is above the upper bound");
      }
      requireLowerBound(state, lower, conclusion.hint);
      const value = upper === undefined ? undefined : solutionValue(state, conclusion.solution);
      if (value !== undefined && value > upper!) {
        fail(`The best solution has the value ${value}, above the upper bound ${upper}`);
      }
      return { conclusion: "bounds", bounds: { lower: `${lower ?? "INF"}`, upper: `${upper ?? "INF"}` } };
    }
    default: {
      const complete = conclusion.type === "ENUMERATION_COMPLETE";
      if (!state.preserved) fail("An enumeration needs a preserved set");
      if (!state.allExcludedCertified) requireChecked(state, "An enumeration");
      if (complete ? conclusion.count !== state.excluded : conclusion.count > state.excluded) {
        fail(`The proof has excluded ${state.excluded} solutions, not ${conclusion.count}`);
      }
      if (complete && state.cutoff !== undefined) {
        fail('A complete enumeration cannot rest on "soli" or "obji", which remove solutions');
      }
      if (complete) requireContradiction(state, conclusion.hint);
      return {
        conclusion: complete ? "enumeration_complete" : "enumeration_partial",
        solutions: Number(conclusion.count),
      };
    }
  }
}
