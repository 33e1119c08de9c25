/** The configuration of a VeriPB proof at the top level, and what its history still allows it to conclude. */

import type { Affine } from "../../formats/veripb_statements.ts";
import type { Integer } from "../../logic/integer.ts";
import type { Linear } from "../../logic/linear.ts";
import type { Variable } from "../../logic/literal.ts";
import { Backlog, type Entry } from "./entry.ts";
import { Database } from "./database.ts";
import type { Instance } from "./instance.ts";
import type { LoadedOrder } from "./order.ts";

export class State {
  readonly database: Database;
  /** The number of inequalities in the formula. */
  readonly inputCount: number;
  order: LoadedOrder | undefined;
  objective: Affine | undefined;
  preserved: Set<Variable> | undefined;
  strengtheningToCore = false;
  /** The line of the first deletion from the core that could not be checked. From there on the core may be too weak. */
  uncheckedSince: number | undefined;
  /** Whether such a deletion has left derived constraints that a solution of the core may be unable to match. */
  derivedOutranksCore = false;
  /** The proof goes on only for solutions with a smaller objective, after `soli` or `obji`. */
  cutoff: Integer | undefined;
  /** The least value of a logged solution, and of one that is known to stand for a solution of the input. */
  bestLogged: Integer | undefined;
  bestCertified: Integer | undefined;
  /** The solutions that `solx` has excluded, and whether each is known to be one of the input. */
  excluded = 0;
  allExcludedCertified = true;
  level: Integer | undefined;
  readonly levels = new Map<Integer, Backlog>();

  constructor(readonly input: Instance) {
    const database = this.database = new Database(input.names);
    const firstIds = new Float64Array(input.formula.opb?.labels.size ? input.formula.count : 0);
    input.forEach((c, index) => {
      const { id } = database.add(c, true);
      if (firstIds[index] === 0) firstIds[index] = id;
    });
    for (const [label, index] of input.formula.opb?.labels ?? []) database.labels.set(`@${label}`, firstIds[index]);
    this.inputCount = database.lastId;
    this.objective = input.objective;
    this.preserved = input.preserved && new Set(input.preserved);
  }

  /** Adds a constraint at the current level. */
  add(c: Linear, core: boolean): Entry {
    const entry = this.database.add(c, core);
    if (this.level === undefined) return entry;
    if (!this.levels.has(this.level)) this.levels.set(this.level, new Backlog());
    this.levels.get(this.level)!.push(entry);
    return entry;
  }

  promoteAll(): void {
    this.database.promoteAll();
    this.derivedOutranksCore = false;
  }
}
