/** Moves functions between truth tables and a kernel, with nothing but its node table. */

import { Kernel } from "../../lib/bdd/kernel.ts";
import { type Edge, FALSE, TRUE } from "../../lib/bdd/node_table.ts";
import { Order } from "../../lib/bdd/order.ts";
import { type Random, range } from "./random.ts";
import { holds, TruthTable } from "./truth_table.ts";

/** A kernel that collects as often as it may. */
export function kernelWith(order: number[] = [], maxNodes = 1 << 24): Kernel {
  const kernel = new Kernel({ maxNodes, collectFrom: 1 });
  kernel.order = new Order(order);
  return kernel;
}

export function tableOf(kernel: Kernel, f: Edge, variables: number): TruthTable {
  return new TruthTable(variables, (row) => {
    let edge = f;
    while (edge > TRUE) edge = holds(row, kernel.variable(edge)) ? kernel.high(edge) : kernel.low(edge);
    return edge === TRUE;
  });
}

/** The one edge of `table`, by Shannon expansion. */
export function edgeOf(kernel: Kernel, table: TruthTable): Edge {
  const order = range(1, table.variables).sort((a, b) => kernel.order.levelOf(a) - kernel.order.levelOf(b));
  const expand = (depth: number, row: number): Edge => {
    if (depth === order.length) return table.values[row] ? TRUE : FALSE;
    const high = expand(depth + 1, row | 1 << order[depth] - 1);
    return kernel.node(kernel.order.levelOf(order[depth]), expand(depth + 1, row), high);
  };
  return expand(0, 0);
}

/** A function that is often sparse, has implied units, or ignores some variables. */
export function randomTable(random: Random, variables: number): TruthTable {
  const density = random.pick([0.05, 0.3, 0.5, 0.7, 0.95]);
  const some = (): number[] => random.distinctLiterals(random.below(3), variables);
  const table = new TruthTable(variables, () => random.chance(density)).cofactor(some())
    .and(TruthTable.cube(variables, some()));
  return random.chance(0.25) ? table.not() : table;
}
