/** From the variables that a method has set to the model that a user gets. */

import type { ConstraintList } from "../logic/constraint_list.ts";
import type { Literal } from "../logic/literal.ts";
import type { Assignment } from "../logic/variable_table.ts";

/** A model lists this many variables beyond the size of the formula, and no more: a header may declare billions. */
const MOST_UNUSED = 1 << 20;

/** Sets the open variables of `assignment` false, and returns its literals in ascending order. */
export function completeModel(formula: ConstraintList, assignment: Assignment): Literal[] {
  const model: Literal[] = [];
  const add = (variable: number): void => {
    if (assignment.value(variable) === 0) assignment.assign(-variable);
    model.push(assignment.value(variable) * variable);
  };
  if (formula.variables <= formula.literals.length + MOST_UNUSED) {
    for (let variable = 1; variable <= formula.variables; variable++) add(variable);
  } else {
    formula.literals.view().map(Math.abs).sort().forEach((variable, i, all) =>
      variable !== all[i - 1] && add(variable)
    );
  }
  return model;
}
