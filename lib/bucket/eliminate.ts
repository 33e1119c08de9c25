/**
 * Bucket elimination: each BDD is filed under its top variable, and from the top of the order down each bucket is
 * conjoined, its variable quantified, and the result filed again. The formula is unsatisfiable exactly if false appears.
 */

import { constraintBdd } from "../bdd/build_formula.ts";
import type { Kernel } from "../bdd/kernel.ts";
import { type Edge, FALSE, type Level, TRUE } from "../bdd/node_table.ts";
import { LimitError } from "../io/errors.ts";
import { IntList } from "../io/lists.ts";
import type { Task } from "../io/monitor.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";
import { Assignment } from "../logic/variable_table.ts";
import { combine, type Item, NO_ITEM, Schedule } from "./schedule.ts";

/** The work between two pauses. */
const WORK_A_BATCH = 1 << 15;

/** The elimination has done as much work as it was allowed. */
export class BudgetSpent extends Error {}

export class BucketElimination {
  readonly schedule: Schedule;
  /** The nodes built so far, and one for each step. */
  work = 0;
  readonly #maxNodes: number;
  /** The BDD of each item, until it is used. */
  readonly #edges = new IntList();
  readonly #buckets = new Map<Level, Item[]>();
  /** For each bucket of a run that wants a model: its variable, and what must hold below for that to be true. */
  readonly #choices = new IntList();

  /** With `keepChoices`, it holds on to enough for `model`. */
  constructor(
    readonly kernel: Kernel,
    readonly formula: ConstraintList,
    readonly budget: number,
    readonly keepChoices = false,
  ) {
    this.schedule = new Schedule(formula.count);
    this.#maxNodes = kernel.maxNodes;
    kernel.holders.add({
      markRoots: (keep) => {
        this.#edges.view().forEach((f) => keep(f));
        this.#choices.view().forEach((f, i) => i % 3 > 0 && keep(f));
      },
    });
  }

  /** Whether the formula is satisfiable. */
  *run(): Task<boolean> {
    const { kernel, formula } = this;
    for (let index = 0; index < formula.count; index++) {
      this.#edges.push(this.#metered(() => constraintBdd(kernel, formula, index)));
      if (!this.#file(index)) return false;
    }
    const levels = formula.literals.view().map((literal) => kernel.order.levelOf(Math.abs(literal))).sort()
      .filter((level, i, all) => level !== all[i - 1]);
    for (let done = 0, pauseAt = 0; done < levels.length; done++) {
      const bucket = this.#buckets.get(levels[done]);
      if (!bucket) continue;
      this.#buckets.delete(levels[done]);
      // The formula's own constraints come first in a bucket, and are conjoined while the result is still small.
      let item = bucket[0];
      for (let i = 1; i < bucket.length - 1 && this.#edges.items[item] !== FALSE; i++) {
        item = this.#step(item, bucket[i], levels[done], false);
      }
      if (this.#edges.items[item] !== FALSE) {
        item = this.#step(item, bucket.length > 1 ? bucket.at(-1)! : NO_ITEM, levels[done], true);
      }
      if (!this.#file(item)) return false;
      if (this.work < pauseAt) continue;
      pauseAt = this.work + WORK_A_BATCH;
      yield { phase: "eliminating buckets", done, total: levels.length };
    }
    return true;
  }

  /** After a run that kept its choices and ended satisfiable. The variables left open may be false. */
  model(): Assignment {
    const { kernel } = this;
    const model = new Assignment();
    const holds = (f: Edge): boolean => {
      while (f > TRUE) f = model.value(kernel.variable(f)) > 0 ? kernel.high(f) : kernel.low(f);
      return f === TRUE;
    };
    const choices = this.#choices.items;
    for (let at = this.#choices.length - 3; at >= 0; at -= 3) {
      if (holds(choices[at + 1]) && holds(choices[at + 2])) model.assign(choices[at]);
    }
    return model;
  }

  /** False if the item is. */
  #file(item: Item): boolean {
    const f = this.#edges.items[item];
    if (f === FALSE) this.schedule.last = item;
    if (f <= TRUE) return f === TRUE;
    const bucket = this.#buckets.get(this.kernel.level(f));
    if (bucket) bucket.push(item);
    else this.#buckets.set(this.kernel.level(f), [item]);
    return true;
  }

  #step(first: Item, second: Item, level: Level, quantify: boolean): Item {
    const { kernel } = this;
    const f = this.#edges.items[first];
    const g = second === NO_ITEM ? TRUE : this.#edges.items[second];
    if (quantify && this.keepChoices) {
      this.#choices.append([kernel.order.variableAt(level), kernel.highAt(f, level), kernel.highAt(g, level)]);
    }
    this.#edges.push(this.#metered(() => combine(kernel, f, g, quantify)));
    this.#edges.items[first] = TRUE;
    if (second !== NO_ITEM) this.#edges.items[second] = TRUE;
    kernel.collectIfCrowded();
    return this.schedule.add(first, second, quantify);
  }

  /** One operation can outgrow any budget, so what is left of it is the kernel's limit for that time. */
  #metered(operation: () => Edge): Edge {
    const { kernel } = this;
    if (++this.work > this.budget) throw new BudgetSpent();
    const before = kernel.nodeCount;
    kernel.maxNodes = Math.min(this.#maxNodes, before + this.budget - this.work);
    try {
      return operation();
    } catch (error) {
      throw error instanceof LimitError && kernel.maxNodes < this.#maxNodes ? new BudgetSpent() : error;
    } finally {
      this.work += kernel.nodeCount - before;
      kernel.maxNodes = this.#maxNodes;
    }
  }
}
