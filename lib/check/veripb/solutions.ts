/** The rules for solutions, objectives and the preserved set. */

import { type Affine, type StatementOf, TRUE_IMAGE } from "../../formats/veripb_statements.ts";
import { add, type Integer, negate } from "../../logic/integer.ts";
import { cardinality, type Linear, negation, reified, sum } from "../../logic/linear.ts";
import type { Literal } from "../../logic/literal.ts";
import { fail } from "./database.ts";
import type { Task } from "./derivation.ts";
import type { Entry } from "./entry.ts";
import { type Images, substituted } from "./inequalities.ts";
import type { State } from "./state.ts";
import { exceeds } from "./strengthening.ts";

export function objectiveOf({ objective }: State): Affine {
  return objective ?? fail("The formula has no objective");
}

/** "`f` is at least `value`". */
export function atLeast(f: Affine, value: Integer): Linear {
  return { ...f, degree: add(f.degree, value) };
}

/** Whether `c` holds however the open variables are set. */
export function isSatisfied(c: Linear, values: Images): boolean {
  return substituted(c, values).degree <= 0;
}

export function valueOf({ database }: State, f: Affine, values: Images): Integer {
  const { literals, degree } = substituted(f, values);
  return literals.length === 0
    ? negate(degree)
    : fail(`The solution gives no value to ${database.names.text(Math.abs(literals[0]))} of the objective`);
}

function least(a: Integer | undefined, b: Integer): Integer {
  return a !== undefined && a < b ? a : b;
}

/** The rule `obji`, and the second half of `soli`. */
export function improveOn(state: State, value: Integer): Entry {
  const bound = negation(atLeast(objectiveOf(state), value));
  state.cutoff = least(state.cutoff, value);
  return state.add(bound, true);
}

/** The clause that excludes a solution: over the preserved variables, or without those over all that have a value. */
function blockingClause({ preserved, database: { names } }: State, values: Images): Linear {
  const literals: Literal[] = [];
  for (const variable of preserved ?? Array.from({ length: names.bound - 1 }, (_, i) => i + 1)) {
    if (values(variable) !== variable) literals.push(values(variable) === TRUE_IMAGE ? -variable : variable);
    else if (preserved) fail(`The solution gives no value to the preserved variable ${names.text(variable)}`);
  }
  return cardinality(literals, 1);
}

/** After unit propagation the literals must satisfy every live constraint. */
export function logSolution(state: State, { rule, solution, value: claimed }: StatementOf<"sol">): Entry | void {
  const { database } = state;
  const objective = rule === "soli" || claimed !== undefined ? objectiveOf(state) : state.objective;
  const outcome = database.propagator.underAssignment(solution, (values) => {
    const open = database.search((c) => !isSatisfied(c, values));
    if (open) {
      fail(
        `After unit propagation the solution does not satisfy constraint ${open.id}, ${
          database.describe(open.constraint)
        }`,
      );
    }
    return {
      value: objective ? valueOf(state, objective, values) : 0,
      clause: rule === "solx" && blockingClause(state, values),
    };
  });
  if (outcome === true) fail("Unit propagation from the solution ends in a conflict");
  const { value, clause } = outcome;
  if (claimed !== undefined && claimed !== value) fail(`The solution has the value ${value}, not ${claimed}`);
  const certified = state.uncheckedSince === undefined;
  state.bestLogged = least(state.bestLogged, value);
  if (certified) state.bestCertified = least(state.bestCertified, value);
  if (rule === "soli") return improveOn(state, value);
  if (!clause) return;
  state.excluded++;
  state.allExcludedCertified &&= certified;
  return state.add(clause, true);
}

/** The rule `obju`: the core must imply that the two objectives are equal. */
export function objectiveUpdate(state: State, { relative, objective }: StatementOf<"obju">): Task {
  const old = objectiveOf(state);
  const updated = relative ? sum([old, objective]) : objective;
  const goals = [
    { about: "that the new objective is at least the old", conclusion: () => exceeds(updated, old) },
    { about: "that the old objective is at least the new", conclusion: () => exceeds(old, updated) },
  ];
  return { rule: "obju", obligations: { goals }, coreOnly: true, finish: () => void (state.objective = updated) };
}

/** A variable joins or leaves the preserved set if the core implies that the other preserved variables define it. */
export function preservedUpdate(state: State, { rule, variable, claim }: StatementOf<"preserved_add">): Task {
  const { names } = state.database;
  const preserved = state.preserved ?? fail("The formula has no preserved set");
  const adding = rule === "preserved_add";
  if (preserved.has(variable) === adding) {
    fail(`${names.text(variable)} is ${adding ? "preserved already" : "not preserved"}`);
  }
  const stranger = claim.literals.map(Math.abs).find((other) => other === variable || !preserved.has(other));
  if (stranger !== undefined) {
    fail(`The definition may use only other preserved variables, not ${names.text(stranger)}`);
  }
  const goals = [
    { about: "that the variable implies its definition", conclusion: () => reified([variable], "==>", claim) },
    { about: "that the definition implies the variable", conclusion: () => reified([variable], "<==", claim) },
  ];
  const finish = (): void => void (adding ? preserved.add(variable) : preserved.delete(variable));
  return { rule, obligations: { goals }, coreOnly: true, finish };
}
