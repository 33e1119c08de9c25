/** The four rules of "Non-Clausal Redundancy Properties" (Barnett and Biere), as `docs/formats.md` states them. */

import { commonModel } from "../../bdd/implication.ts";
import { cubeLiterals } from "../../bdd/inspect.ts";
import type { Kernel } from "../../bdd/kernel.ts";
import { type Edge, FALSE, not, TRUE } from "../../bdd/node_table.ts";
import type { Literal } from "../../logic/literal.ts";
import type { UnitProp } from "./unit_prop.ts";

/** RUP_BDD, Definition 5: UnitProp on `f|¬g`, for all premises `f`, finds a conflict. */
export function holdsByRup(premises: UnitProp, g: Edge): boolean {
  if (g === TRUE) return true;
  const cube = cubeLiterals(premises.kernel, not(g));
  return cube ? conflictsUnder(premises, cube) : premises.conflictsConstrainedBy(not(g));
}

/** RUP_BDD for the clause that forbids `cube`. Constraining by a cube is the plain cofactor. */
export function conflictsUnder(premises: UnitProp, cube: readonly Literal[]): boolean {
  const conflict = premises.assume(cube);
  premises.retract();
  return conflict;
}

/**
 * RUP_path, Definition 7: a path from the root of `g` to false whose clause does not hold by RUP_BDD, if there is one.
 *
 * Paths are walked depth first and share the propagation of their common start. A conflict on the way is one for every
 * path that goes on from there, and `onConflict` hears of it, with the literals so far, while they are still assumed.
 */
export function unrefutedPath(
  premises: UnitProp,
  g: Edge,
  onConflict?: (path: readonly Literal[]) => void,
): Literal[] | undefined {
  const kernel = premises.kernel;
  const path: Literal[] = [];
  const nodes: Edge[] = [];
  const descend = (from: Edge, literal: Literal): Edge => {
    const to = literal > 0 ? kernel.high(from) : kernel.low(from);
    nodes.push(from);
    path.push(literal);
    if (!premises.assume(to === TRUE ? [] : [literal])) return to;
    if (to !== TRUE) onConflict?.(path);
    return TRUE;
  };

  if (g === TRUE) return undefined;
  if (premises.conflict()) return void onConflict?.(path);
  for (let edge = g;;) {
    while (edge > TRUE) edge = descend(edge, -kernel.variable(edge));
    if (edge === FALSE) {
      path.forEach(() => premises.retract());
      return path;
    }
    for (let literal = 1; literal > 0; edge = nodes.pop()!) {
      if (path.length === 0) return undefined;
      literal = path.pop()!;
      premises.retract();
    }
    edge = descend(edge, kernel.variable(edge));
  }
}

/** IMP_pair, end of Section 4: an assignment that satisfies `f1` and `f2` but not `g`, if there is one. */
export function pairCounterexample(kernel: Kernel, f1: Edge, f2: Edge, g: Edge): Literal[] | undefined {
  return commonModel(kernel, f1, f2, not(g));
}

/**
 * PR_BDD, Definition 6: those `obligations`, each a live constraint under the witness, that hold by RUP_BDD neither
 * from the premises and `¬g` nor from the premises `f|¬g`.
 */
export function unmetObligations<T extends { goal: Edge }>(premises: UnitProp, g: Edge, obligations: T[]): T[] {
  const unmet = (open: T[]) => (): T[] => open.filter(({ goal }) => !holdsByRup(premises, goal));
  const rest = premises.including(not(g), unmet(obligations));
  return rest.length === 0 ? rest : premises.constrainedBy(not(g), unmet(rest));
}
