/** The obligations of redundance and dominance: Definitions 5 and 4 of the paper on orders with auxiliary variables. */

import type { Affine, Witness } from "../../formats/veripb_statements.ts";
import { add } from "../../logic/integer.ts";
import { inequality, type Linear, reversed, sum } from "../../logic/linear.ts";
import { fail } from "./database.ts";
import type { Goal, Obligations } from "./goals.ts";
import { imagesOf, substituted } from "./inequalities.ts";
import type { LoadedOrder } from "./order.ts";

/** What a witness must respect. */
export interface Preferences {
  order?: LoadedOrder;
  objective?: Affine;
}

/** "`f` less `g` is at least `margin`". */
export function exceeds(f: Affine, g: Affine, margin = 0): Linear {
  const difference = sum([f, reversed(g)]);
  return { ...difference, degree: add(difference.degree, margin) };
}

/** The terms of `f` on the witness's variables. It costs the size of the witness, as `f` may be far larger. */
function movedPart({ literals, weights }: Affine, witness: Witness): Affine {
  const positions = [...witness.keys()].flatMap((variable) => {
    let low = 0;
    for (let high = literals.length; low < high;) {
      const middle = low + high >> 1;
      if (Math.abs(literals[middle]) < variable) low = middle + 1;
      else high = middle;
    }
    return Math.abs(literals[low]) === variable ? [low] : [];
  });
  return inequality(positions.map((i) => literals[i]), positions.map((i) => weights[i]), 0);
}

function objectiveGoal(objective: Affine, witness: Witness, margin: 0 | 1): Goal {
  const conclusion = (): Linear => {
    const part = movedPart(objective, witness);
    return exceeds(part, substituted(part, imagesOf(witness)), margin);
  };
  return { about: `that the objective ${margin === 0 ? "does not rise" : "falls"}`, side: "leq", conclusion };
}

function withOrder(goals: Goal[], order: LoadedOrder | undefined, witness: Witness, set: "core" | "all"): Obligations {
  return { goals, preserved: { witness, set }, specification: order && ((side) => order.specification(witness, side)) };
}

/** Equation 17: the witness repairs the claim, keeps `set`, and makes nothing worse. */
export function redundance(
  { order, objective }: Preferences,
  claim: Linear,
  witness: Witness,
  set: "core" | "all",
): Obligations {
  const goals: Goal[] = [{
    about: "the claim under the witness",
    side: "leq",
    conclusion: () => substituted(claim, imagesOf(witness)),
  }];
  if (order) goals.push(...order.notAbove(witness));
  if (objective) goals.push(objectiveGoal(objective, witness, 0));
  return withOrder(goals, order, witness, set);
}

/** Equations 15 and 16: the witness keeps the core, and leads strictly down. With no order, the objective must fall. */
export function dominance({ order, objective }: Preferences, witness: Witness): Obligations {
  if (!order && !objective) fail("Dominance needs a loaded order or an objective");
  const goals = order ? [...order.notAbove(witness), order.strictlyBelow(witness)] : [];
  if (objective) goals.push(objectiveGoal(objective, witness, order ? 0 : 1));
  return withOrder(goals, order, witness, "core");
}
