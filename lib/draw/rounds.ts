/**
 * UnitProp, Figure 2 of "Non-Clausal Redundancy Properties", with a record of each round. The checker's version keeps no
 * history and treats clauses apart, so it has no such rounds to show.
 */

import { cofactor } from "../bdd/eliminate.ts";
import { support } from "../bdd/inspect.ts";
import type { Kernel } from "../bdd/kernel.ts";
import { type Edge, FALSE, not, TRUE } from "../bdd/node_table.ts";
import { impliedUnits } from "../bdd/units.ts";
import { IntList } from "../io/lists.ts";
import type { Literal, Variable } from "../logic/literal.ts";
import { Assignment } from "../logic/variable_table.ts";

/** The BDD at the index `source` implies `units`, and the cofactor by them makes `changes`, by index. */
export interface Round {
  source: number;
  units: Literal[];
  changes: Map<number, Edge>;
}

export interface Propagation {
  rounds: Round[];
  /** The BDD that ends as false, or the two that end as each other's negation. It is empty if there is no conflict. */
  conflict: number[];
}

export function propagate(kernel: Kernel, start: readonly Edge[]): Propagation {
  const current = [...start];
  const scratch = new IntList();
  const mentions = new Map<Variable, number[]>();
  current.forEach((f, index) => {
    support(kernel, f, scratch);
    for (const variable of scratch.view()) mentions.get(variable)?.push(index) ?? mentions.set(variable, [index]);
  });
  // Equal BDDs change together, so one index for each function is enough.
  const holders = new Map<Edge, number>();
  const conflictAmong = (changed: number[]): number[] => {
    const falsified = changed.find((index) => current[index] === FALSE);
    if (falsified !== undefined) return [falsified];
    for (const index of changed) {
      const other = holders.get(not(current[index]));
      if (other !== undefined && current[other] === not(current[index])) return [other, index];
      holders.set(current[index], index);
    }
    return [];
  };

  const rounds: Round[] = [];
  const assignment = new Assignment();
  const waiting = new Set(current.keys());
  let conflict = conflictAmong([...waiting]);
  for (const source of waiting) {
    if (conflict.length > 0) break;
    waiting.delete(source);
    if (current[source] === TRUE) continue;
    impliedUnits(kernel, current[source], scratch);
    const units = scratch.toArray();
    if (units.length === 0) continue;
    for (const unit of units) assignment.assign(unit);
    const changes = new Map<number, Edge>();
    for (const index of new Set(units.flatMap((unit) => mentions.get(Math.abs(unit))!))) {
      const after = cofactor(kernel, current[index], assignment);
      if (after === current[index]) continue;
      changes.set(index, current[index] = after);
      waiting.add(index);
    }
    rounds.push({ source, units, changes });
    conflict = conflictAmong([...changes.keys()]);
  }
  return { rounds, conflict };
}

/** The indexes of the BDDs that lead to the conflict, in order. */
export function involved({ rounds, conflict }: Propagation): number[] {
  const needed = new Set(conflict);
  for (const { source, changes } of rounds.toReversed()) {
    if (changes.keys().some((index) => needed.has(index))) needed.add(source);
  }
  return [...needed].sort((a, b) => a - b);
}
