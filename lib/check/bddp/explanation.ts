/** Why UnitProp has found a conflict, for those who translate a proof. No verdict depends on it. */

import type { Kernel } from "../../bdd/kernel.ts";
import { IntList } from "../../io/lists.ts";
import { NO_REF } from "../../logic/arena.ts";
import type { Literal, Variable } from "../../logic/literal.ts";
import type { Conflicts } from "./conflicts.ts";
import { CURRENT, type Premise, type PremiseTable, SIZE, SOURCE } from "./premise_table.ts";
import type { Units } from "./units.ts";

/** One or two premises, together with some literals, imply a unit or are in conflict. */
export interface Inference {
  /** The names that the premises were added under. */
  sources: number[];
  given: Literal[];
  /** 0 for the conflict. */
  unit: Literal;
}

function conflictingPremises(kernel: Kernel, table: PremiseTable, conflicts: Conflicts): Premise[] {
  for (const premise of conflicts.falsified) return [premise];
  const [edge] = conflicts.opposed;
  const near = new IntList();
  table.collectOn(kernel.variable(edge), near);
  return [edge, edge + 1].map((f) => near.view().find((premise) => table.words[premise + CURRENT] === f)!);
}

/**
 * The inferences that the conflict rests on, in the order in which they were made. If there is no conflict among the
 * premises, it is that they imply the opposite of `refused`, and the last inference is that one.
 */
export function explainConflict(
  kernel: Kernel,
  table: PremiseTable,
  conflicts: Conflicts,
  units: Units,
  refused: Literal,
): Inference[] {
  const found: { time: number; inference: Inference }[] = [];
  const open = new Set<Variable>(conflicts.any ? [] : [Math.abs(refused)]);
  const infer = (premises: Premise[], unit: Literal, time: number): void => {
    const given = new Set<Literal>();
    for (const premise of premises) {
      for (let i = 0; i < table.words[premise + SIZE]; i++) {
        const variable = Math.abs(table.literal(premise, i));
        // What a premise has implied itself, it can imply again.
        if (units.values.value(variable) === 0 || units.time(variable) >= time) continue;
        if (premises.length === 1 && units.reason(variable) === premise) continue;
        given.add(variable * units.values.value(variable));
        open.add(variable);
      }
    }
    found.push({
      time,
      inference: { sources: premises.map((premise) => table.words[premise + SOURCE]), given: [...given], unit },
    });
  };
  if (conflicts.any) infer(conflictingPremises(kernel, table, conflicts), 0, Infinity);
  for (const variable of open) {
    const reason = units.reason(variable);
    if (reason !== NO_REF) infer([reason], variable * units.values.value(variable), units.time(variable));
  }
  return found.sort((a, b) => a.time - b.time).map(({ inference }) => inference);
}
