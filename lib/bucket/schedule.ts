/** The steps that a bucket elimination took, kept so that the needed ones can be taken again with a proof. */

import { and, or } from "../bdd/apply.ts";
import { constraintBdd } from "../bdd/build_formula.ts";
import type { Kernel } from "../bdd/kernel.ts";
import { type Edge, FALSE, TRUE } from "../bdd/node_table.ts";
import { IntList } from "../io/lists.ts";
import type { Task } from "../io/monitor.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";

/** The formula's constraints are the first items, and each step makes one more. */
export type Item = number;
export const NO_ITEM: Item = -1;

/** The conjunction of `f` and `g`. With `quantify`, their top variable is taken out without the conjunction being built. */
export function combine(kernel: Kernel, f: Edge, g: Edge, quantify: boolean): Edge {
  if (!quantify) return and(kernel, f, g);
  const level = Math.min(kernel.level(f), kernel.level(g));
  const low = and(kernel, kernel.lowAt(f, level), kernel.lowAt(g, level));
  return or(kernel, low, and(kernel, kernel.highAt(f, level), kernel.highAt(g, level)));
}

export class Schedule {
  /** The item that is false. */
  last: Item = NO_ITEM;
  readonly #steps = new IntList();

  constructor(readonly inputs: number) {}

  /** `second` may be `NO_ITEM`. */
  add(first: Item, second: Item, quantify: boolean): Item {
    this.#steps.append([first, second, +quantify]);
    return this.inputs + this.#steps.length / 3 - 1;
  }

  step(item: Item): { first: Item; second: Item; quantify: boolean } {
    const at = 3 * (item - this.inputs);
    return {
      first: this.#steps.items[at],
      second: this.#steps.items[at + 1],
      quantify: this.#steps.items[at + 2] === 1,
    };
  }

  /** The steps that `last` rests on, in the order in which they were taken. */
  needed(): Item[] {
    const items: Item[] = [];
    for (const open = [this.last]; open.length > 0;) {
      const item = open.pop()!;
      if (item < this.inputs) continue;
      items.push(item);
      open.push(this.step(item).first, this.step(item).second);
    }
    return items.sort((a, b) => a - b);
  }
}

export interface StepWriter {
  /** Writes that one or two `premises` imply `h`, which is `item`. No premise is used again. */
  derive(item: Item, h: Edge, premises: Item[]): void;
}

/** Takes the needed steps again, in a kernel with the same order. */
export function* replay(
  kernel: Kernel,
  formula: ConstraintList,
  schedule: Schedule,
  writer: StepWriter,
  output: { readonly backedUp: boolean },
): Task<void> {
  // A formula that holds false itself still needs a step that says so.
  if (schedule.last < schedule.inputs) return writer.derive(schedule.last, FALSE, [schedule.last]);
  const live = new Map<Item, Edge>();
  kernel.holders.add({ markRoots: (keep) => live.forEach((f) => keep(f)) });
  const needed = schedule.needed();
  for (const [done, item] of needed.entries()) {
    const { first, second, quantify } = schedule.step(item);
    const premises = second === NO_ITEM ? [first] : [first, second];
    const [f, g = TRUE] = premises.map((premise) => live.get(premise) ?? constraintBdd(kernel, formula, premise));
    const h = combine(kernel, f, g, quantify);
    writer.derive(item, h, premises);
    live.set(item, h);
    for (const premise of premises) live.delete(premise);
    kernel.collectIfCrowded();
    if (output.backedUp) yield { phase: "writing", done, total: needed.length };
  }
}
