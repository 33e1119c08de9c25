/** Reverse unit propagation along a given trail: Section 3 of the notes. */

import { literalBdd } from "../../bdd/build.ts";
import { cofactor } from "../../bdd/eliminate.ts";
import { implies } from "../../bdd/implication.ts";
import { FALSE, TRUE } from "../../bdd/node_table.ts";
import { abridged } from "../../logic/describe.ts";
import type { Integer } from "../../logic/integer.ts";
import { type Linear, slack } from "../../logic/linear.ts";
import type { Literal } from "../../logic/literal.ts";
import { Assignment } from "../../logic/variable_table.ts";
import { bounds, describe, type Semantics, type Statement } from "./statement.ts";

/** A step of the proof, or the negated target, which forces `unit` or for 0 is in conflict. */
export interface Propagation {
  id: number;
  premise: Statement;
  unit: Literal;
}

function weightOf({ literals, weights }: Linear, literal: Literal): Integer {
  let low = 0;
  for (let high = literals.length; low < high;) {
    const middle = low + high >> 1;
    if (Math.abs(literals[middle]) < Math.abs(literal)) low = middle + 1;
    else high = middle;
  }
  return literals[low] === literal ? weights[low] : 0;
}

export class TrailChecker {
  readonly #semantics: Semantics;
  /** The literals gathered so far, ρ in the notes. Both are empty between steps. */
  readonly #rho = new Assignment();
  readonly #gathered: Literal[] = [];
  /** A literal that an inequality forces leaves its slack as it is, so a run of groups of one step needs it once. */
  #known: { premise: Statement; slack: Integer } | undefined;

  constructor(semantics: Semantics) {
    this.#semantics = semantics;
  }

  /** Why the trail, which ends in its conflict, does not hold. Or else the propagations up to the first conflict. */
  check(trail: readonly Propagation[], name: (step: Propagation) => string): string | Propagation[] {
    const outcome = this.#follow(trail, name);
    for (const literal of this.#gathered.splice(0)) this.#rho.unassign(literal);
    this.#known = undefined;
    return outcome;
  }

  #follow(trail: readonly Propagation[], name: (step: Propagation) => string): string | Propagation[] {
    const needed: Propagation[] = [];
    for (const step of trail) {
      const { premise, unit } = step;
      const value = unit === 0 ? -1 : this.#rho.value(unit);
      if (value > 0) continue;
      const conflict = this.#isInfeasible(premise);
      if (!conflict && (value < 0 || !this.#forces(premise, unit))) {
        const claim = unit === 0 ? "can still be satisfied" : `does not force ${unit}`;
        const context = this.#gathered.length === 0 ? "at the start of the trail" : `under ${abridged(this.#gathered)}`;
        return `${name(step)}, ${describe(premise)}, ${claim} ${context}`;
      }
      if (needed.at(-1)?.unit !== 0) needed.push(conflict ? { ...step, unit: 0 } : step);
      // Once the gathered literals contradict each other, all that follows holds.
      if (value < 0) break;
      if (conflict || premise.linear.equality) this.#known = undefined;
      this.#rho.assign(unit);
      this.#gathered.push(unit);
    }
    return needed;
  }

  #slack(premise: Statement): Integer {
    if (this.#known?.premise !== premise) this.#known = { premise, slack: slack(premise.linear, this.#rho) };
    return this.#known.slack;
  }

  #isInfeasible(premise: Statement): boolean {
    if (!premise.linear.equality) return this.#slack(premise) < 0;
    this.#known = undefined;
    return bounds(premise).some((side) => slack(side, this.#rho) < 0) ||
      cofactor(this.#semantics.kernel, this.#semantics.bdd(premise), this.#rho) === FALSE;
  }

  /** An equality can force more than its two sides do. */
  #forces(premise: Statement, unit: Literal): boolean {
    if (!premise.linear.equality) return weightOf(premise.linear, unit) > this.#slack(premise);
    const { kernel } = this.#semantics;
    return implies(kernel, cofactor(kernel, this.#semantics.bdd(premise), this.#rho), TRUE, literalBdd(kernel, unit));
  }
}
