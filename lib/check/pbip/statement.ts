/** What the steps of a PBIP proof say, and implication between such statements. */

import { linearBdd } from "../../bdd/build_linear.ts";
import { commonModel } from "../../bdd/implication.ts";
import type { Kernel } from "../../bdd/kernel.ts";
import { type Edge, type EdgeHolder, FALSE, not, TRUE } from "../../bdd/node_table.ts";
import { type Linear, linearText, negation, sides, slack, sum, weakensTo } from "../../logic/linear.ts";
import type { Literal } from "../../logic/literal.ts";
import { smallCommonModel } from "../counterexample.ts";

const MOST_TERMS_SHOWN = 8;

/** A linear constraint, or the negation of an equality, which is none. */
export interface Statement {
  readonly linear: Linear;
  readonly negated: boolean;
}

export function statement(linear: Linear): Statement {
  return { linear, negated: false };
}

export function opposite({ linear }: Statement): Statement {
  return linear.equality ? { linear, negated: true } : statement(negation(linear));
}

/** Inequalities that the statement implies. Unless it is negated, they say all that it does. */
export function bounds({ linear, negated }: Statement): Linear[] {
  return negated ? [] : sides(linear);
}

export function describe({ linear, negated }: Statement): string {
  return `${negated ? "not " : ""}"${linearText(linear, MOST_TERMS_SHOWN)}"`;
}

/** Decides questions about statements: by arithmetic where that is enough, and otherwise by their BDDs. */
export class Semantics implements EdgeHolder {
  readonly #bdds = new Map<Linear, Edge>();

  constructor(readonly kernel: Kernel) {
    kernel.holders.add(this);
  }

  /** It is remembered until a collection finds that nobody else holds it. */
  bdd({ linear, negated }: Statement): Edge {
    let f = this.#bdds.get(linear);
    if (f === undefined) this.#bdds.set(linear, f = linearBdd(this.kernel, linear));
    return negated ? not(f) : f;
  }

  sweep(isLive: (f: Edge) => boolean): void {
    for (const [linear, f] of this.#bdds) if (!isLive(f)) this.#bdds.delete(linear);
  }

  isInfeasible(s: Statement): boolean {
    if (bounds(s).some((side) => slack(side) < 0)) return true;
    // Within its bounds an equality can miss only by the sizes of its weights.
    return s.linear.weights.some((weight) => s.linear.equality && weight !== 1) && this.bdd(s) === FALSE;
  }

  /** Whether each side of `goal` is a weakening of a side of one premise, or of the sum of a side of each. */
  followsByArithmetic(premises: readonly Statement[], goal: Statement): boolean {
    const [first, second = []] = premises.map(bounds);
    const given = [...first, ...second];
    const follows = (wanted: Linear): boolean =>
      given.some((c) => weakensTo(c, wanted)) || first.some((c) => second.some((d) => weakensTo(sum([c, d]), wanted)));
    return sides(goal.linear).every(follows);
  }

  /** For a step that has failed already: a counterexample to any number of premises, if one is easy to find. */
  modelAgainst(premises: readonly Statement[], goal: Statement): Literal[] | undefined {
    const all = [opposite(goal), ...premises];
    const model = smallCommonModel(this.kernel, all.length, (i) => this.bdd(all[i]));
    return typeof model === "string" ? undefined : model;
  }

  /** Equation 4 of the notes: an assignment that satisfies the one or two premises and not the goal, if there is any. */
  counterexample(premises: readonly Statement[], goal: Statement): Literal[] | undefined {
    if (this.followsByArithmetic(premises, goal)) return undefined;
    const [f, g = TRUE] = premises.map((premise) => this.bdd(premise));
    return commonModel(this.kernel, f, g, not(this.bdd(goal)));
  }
}
