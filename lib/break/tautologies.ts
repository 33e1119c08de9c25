/**
 * Leaves tautologies out of the output. VeriPB 3.0.2 keeps one from a CNF file with both of its opposite literals, and
 * cancels them in an OPB file, so it would match no output formula that has one.
 */

import type { VeripbWriter } from "../formats/veripb_writer.ts";
import { CLAUSE, ConstraintList } from "../logic/constraint_list.ts";
import { VariableTable } from "../logic/variable_table.ts";

/** The indices of the clauses that have opposite literals. */
function tautologiesOf({ count, starts, literals: { items } }: ConstraintList): number[] {
  const found: number[] = [];
  /** The id of the last clause with each variable, with the sign that it has there. */
  const last = new VariableTable();
  for (let index = 0; index < count; index++) {
    // Most clauses of symmetric formulas are binary, and need no table.
    if (starts[index + 1] - starts[index] === 2 && items[starts[index]] !== -items[starts[index] + 1]) continue;
    for (let i = starts[index]; i < starts[index + 1]; i++) {
      const mark = items[i] > 0 ? index + 1 : -index - 1;
      if (last.get(Math.abs(items[i])) === -mark) {
        found.push(index);
        break;
      }
      last.set(Math.abs(items[i]), mark);
    }
  }
  return found;
}

/** The other clauses, which is `formula` itself if it has no tautology. The proof deletes each from its core. */
export function withoutTautologies(formula: ConstraintList, proof?: VeripbWriter): ConstraintList {
  const dropped = tautologiesOf(formula);
  if (dropped.length === 0) return formula;
  for (const index of dropped) proof?.word("delc").number(index + 1).end();
  const rest = new ConstraintList();
  rest.variables = formula.variables;
  for (let index = 0, next = 0; index < formula.count; index++) {
    if (index === dropped[next]) next++;
    else rest.add(CLAUSE, formula.literalsOf(index));
  }
  return rest;
}
