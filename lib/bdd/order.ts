/** The variable order: some listed variables on top, and all others below them by number. */

import type { Variable } from "../logic/literal.ts";
import { VariableTable } from "../logic/variable_table.ts";
import type { Level } from "./node_table.ts";

/** Listed variables have negative levels, so that the others need no table. */
export class Order {
  readonly #listed: Int32Array;
  readonly #levels = new VariableTable();

  /** `listed` runs from the top down. */
  constructor(listed: ArrayLike<Variable> = []) {
    this.#listed = Int32Array.from(listed);
    for (let i = 0; i < listed.length; i++) {
      if (this.#levels.get(listed[i]) !== 0) throw new RangeError(`The order lists variable ${listed[i]} twice`);
      this.#levels.set(listed[i], i - listed.length);
    }
  }

  levelOf(variable: Variable): Level {
    return this.#levels.get(variable) || variable - 1;
  }

  variableAt(level: Level): Variable {
    return level < 0 ? this.#listed[level + this.#listed.length] : level + 1;
  }
}
