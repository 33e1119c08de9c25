/** A node table with its variable order and the scratch space that the operations share. */

import { IntList, withRoom } from "../io/lists.ts";
import { firstTable } from "../io/tables.ts";
import type { Variable } from "../logic/literal.ts";
import { OperationCache } from "./cache.ts";
import { BOTTOM, type Edge, type Level, NodeTable, type NodeTableOptions } from "./node_table.ts";
import { Order } from "./order.ts";
import { type Assignment, VariableTable } from "../logic/variable_table.ts";

export class Kernel extends NodeTable {
  /** It may be replaced only while the table is empty. */
  order: Order;
  readonly cache = new OperationCache();
  /** Results of the implication test, whose three operands would clash with those of if-then-else. */
  readonly implications = new OperationCache();
  /** The operations keep their frames here and not on the call stack, since a BDD may be a million levels deep. */
  readonly stack = new IntList();
  /** A mark for each variable. Whoever sets one clears it before returning. */
  readonly marks = new VariableTable();
  readonly #walked = new IntList();
  /** With `#walked` this is a sparse set: an entry counts only if the list agrees, so none is ever cleared. */
  #positions = firstTable(Int32Array, 64);

  /** `order` lists variables from the top down. */
  constructor(options: NodeTableOptions, order: ArrayLike<Variable> = []) {
    super(options);
    this.order = new Order(order);
    this.holders.add(this.cache).add(this.implications);
  }

  /** The top variable of `f`, which is not constant. */
  variable(f: Edge): Variable {
    return this.order.variableAt(this.level(f));
  }

  /**
   * The edges that `f` reaches above the level `floor`, each after its children, along the branches that `assignment`
   * leaves open. The list holds until the next walk.
   */
  walk(f: Edge, floor: Level = BOTTOM, assignment?: Assignment): IntList {
    const walked = this.#walked;
    const stack = this.stack;
    walked.length = stack.length = 0;
    this.#positions = withRoom(this.#positions, this.edgeBound);
    if (this.level(f) < floor) stack.push(f);
    while (stack.length > 0) {
      const top = stack.items[stack.length - 1];
      const value = assignment ? assignment.value(this.variable(top)) : 0;
      const low = this.low(top);
      const high = this.high(top);
      if (value <= 0 && this.level(low) < floor && this.position(low) < 0) stack.push(low);
      else if (value >= 0 && this.level(high) < floor && this.position(high) < 0) stack.push(high);
      else {
        this.#positions[top] = walked.length;
        walked.push(stack.pop());
      }
    }
    return walked;
  }

  /** The index of `f`, an edge that existed at the latest walk, in that walk's list, or -1. */
  position(f: Edge): number {
    const position = this.#positions[f];
    return position < this.#walked.length && this.#walked.items[position] === f ? position : -1;
  }
}
