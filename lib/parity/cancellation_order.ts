/**
 * A BDD order for the sums of a plan: the earlier a variable cancels, the higher it stands. Proving a sum walks down its
 * summands only until one of them ends, and what lies below is shared with the other, so late variables belong there.
 */

import { IntList } from "../io/lists.ts";
import type { Variable } from "../logic/literal.ts";
import { VariableTable } from "../logic/variable_table.ts";
import type { SumPlan } from "./sum_plan.ts";
import { writeSum } from "./summation.ts";
import type { XorSystem, XorView } from "./system.ts";

export function cancellationOrder(system: XorSystem, plan: SumPlan): Int32Array {
  const order = new IntList();
  const listed = new VariableTable();
  const noteShared = (a: XorView, b: XorView): number => {
    for (let i = a.start, j = b.start; i < a.end && j < b.end;) {
      const x: Variable = a.variables[i];
      const y: Variable = b.variables[j];
      if (x <= y) i++;
      if (y <= x) j++;
      if (x !== y || listed.get(x) !== 0) continue;
      listed.set(x, 1);
      order.push(x);
    }
    return 0;
  };
  writeSum(system, plan, { backedUp: false, row: () => 0, sum: noteShared }).next();
  return order.view();
}
