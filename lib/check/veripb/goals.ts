/** The obligations of a rule, and the ways in which one that has no explicit proof is proved automatically. */

import { TRUE_IMAGE, type Witness } from "../../formats/veripb_statements.ts";
import type { Linear } from "../../logic/linear.ts";
import type { Literal } from "../../logic/literal.ts";
import { type Database, fail } from "./database.ts";
import type { Entry } from "./entry.ts";
import { imagesOf, impliesSyntactically, substituted } from "./inequalities.ts";

export type Side = "leq" | "geq";

/** An obligation that has a number of its own. Its constraints are computed only if they are needed. */
export type Goal =
  & { about: string; side?: Side; waived?: boolean }
  & ({ conclusion(): Linear } | { refute(): Linear[] });

/** All that a rule must show, from the database and perhaps the negation of its claim. */
export interface Obligations {
  /** With none, the one obligation is a contradiction. */
  goals: Goal[];
  /** The constraints of this set must hold under the witness. */
  preserved?: { witness: Witness; set: "core" | "all" };
  /** The specification that a scope opens. */
  specification?(side: Side): { count: number; compute(index: number): Linear };
}

/** The literals that the witness can make false. A constraint that has none of them raises no goal. */
function endangered(witness: Witness): Literal[] {
  const literals: Literal[] = [];
  for (const [variable, image] of witness) {
    if (image !== variable && image !== TRUE_IMAGE) literals.push(variable);
    if (image !== variable && image !== -TRUE_IMAGE) literals.push(-variable);
  }
  return literals;
}

/** Whether some constraint implies `goal` syntactically once the propagated values are filled in on both sides. */
function isImpliedUnderUnits(database: Database, goal: Linear): boolean {
  return database.propagator.underAssignment([], (values) => {
    const rest = substituted(goal, values);
    const implies = (entry: Entry): boolean =>
      database.isUsable(entry) && impliesSyntactically(substituted(entry.constraint, values), rest);
    // Only a contradiction implies a constraint with which it shares no literal.
    return rest.degree <= 0 || database.locals.some(implies) ||
      rest.literals.some((literal) => database.occurrences.with(literal).some(implies));
  });
}

function isObvious(database: Database, negatedClaim: Linear | undefined, goal: Linear): boolean {
  return goal.degree <= 0 || (negatedClaim !== undefined && impliesSyntactically(negatedClaim, goal)) ||
    database.findCopy(goal) !== undefined;
}

/**
 * Why one of the obligations cannot be proved automatically, if so. `done` has those that have been proved explicitly:
 * numbered goals by their negated numbers, and constraints by their ids. The negated claim is in the database.
 */
export function unproved(
  database: Database,
  { goals, preserved }: Obligations,
  negatedClaim: Linear | undefined,
  done?: ReadonlySet<number>,
): string | undefined {
  if (goals.length === 0) {
    return database.propagator.conflictsWith([])
      ? undefined
      : "No contradiction has been derived, and unit propagation finds none";
  }
  const holds = (goal: Linear): boolean =>
    isObvious(database, negatedClaim, goal) || database.propagator.implies(goal) || isImpliedUnderUnits(database, goal);

  for (const [index, goal] of goals.entries()) {
    if (goal.waived || done?.has(-1 - index)) continue;
    if ("refute" in goal) {
      if (!database.propagator.conflictsWith(goal.refute())) {
        const [first, ...others] = goal.refute();
        return `Goal #${index + 1}, ${goal.about}, cannot be proved automatically: no conflict follows from ${
          first ? database.describe(first) : "an order with no constraints"
        }${others.length > 0 ? ` and ${others.length} more` : ""}`;
      }
    } else if (!holds(goal.conclusion())) {
      return `Goal #${index + 1}, ${goal.about}, cannot be proved automatically: ${
        database.describe(goal.conclusion())
      }`;
    }
  }
  if (!preserved) return undefined;
  const { witness, set } = preserved;
  const images = imagesOf(witness);
  for (const { id, constraint } of database.withoutLiveImage(endangered(witness), set, witness)) {
    if (done?.has(id) || holds(substituted(constraint, images))) continue;
    return `Goal ${id}, that constraint under the witness, cannot be proved automatically: ${
      database.describe(substituted(constraint, images))
    }`;
  }
}

/** Like `unproved`, for a rule that has no subproof, and so gives its negated claim no id. */
export function unprovedAtOnce(
  database: Database,
  obligations: Obligations,
  negatedClaim: Linear | undefined,
): string | undefined {
  const mark = database.mark();
  if (negatedClaim) database.addLocal(negatedClaim, 0);
  const reason = unproved(database, obligations, negatedClaim);
  database.dropLocals(mark);
  return reason;
}

export function requireProved(reason: string | undefined): void {
  if (reason !== undefined) fail(reason);
}
