/** Decides one step: by a shortcut if one applies, and otherwise by its rule. A step that fails gets its reason here. */

import { cofactor } from "../../bdd/eliminate.ts";
import { commonModel } from "../../bdd/implication.ts";
import { pathsToFalse } from "../../bdd/inspect.ts";
import type { Kernel } from "../../bdd/kernel.ts";
import { type Edge, not, TRUE } from "../../bdd/node_table.ts";
import { LimitError } from "../../io/errors.ts";
import type { IntList } from "../../io/lists.ts";
import { abridged, describeClause } from "../../logic/describe.ts";
import type { Literal } from "../../logic/literal.ts";
import { Assignment } from "../../logic/variable_table.ts";
import { refutedBy } from "../counterexample.ts";
import type { Fault } from "../verdict.ts";
import { type Claim, Shape } from "./claim.ts";
import { diagnose } from "./diagnosis.ts";
import type { LiveSet } from "./live_set.ts";
import { conflictsUnder, holdsByRup, pairCounterexample, unmetObligations, unrefutedPath } from "./rules.ts";
import { isCovered, isSum, MOST_TABULATED } from "./shortcuts.ts";

/** The premises of a step, as records of the database. Without hints, all live constraints are premises. */
export type Hints = IntList | undefined;

const NO_CONFLICT = "Unit propagation under the step's negation ends without a conflict";

/** Each method returns nothing if the step holds. No claim is the constant true, which holds under every rule. */
export class Steps {
  /** The edges that the current step is working with. */
  readonly #pinned: Edge[] = [];
  /** Empty between steps. A new one would cost as much as the largest variable. */
  readonly #omega = new Assignment();

  constructor(readonly kernel: Kernel, readonly live: LiveSet, readonly maxPaths: number) {
    kernel.holders.add({ markRoots: (keep) => this.#pinned.forEach((f) => keep(f)) });
  }

  rup(claim: Claim, hints: Hints): Fault | undefined {
    if (this.#isSum(claim, hints) || this.#holdsByRup(claim, hints)) return;
    return diagnose(this.kernel, this.live.database, hints, this.#pin(claim), NO_CONFLICT);
  }

  path(claim: Claim, hints: Hints): Fault | undefined {
    if (this.#isCovered(claim, hints)) return;
    const g = this.#pin(claim);
    this.#limitPaths(g);
    const path = this.live.ask(hints, (premises) => unrefutedPath(premises, g));
    return path && this.#pathFault(path, g, hints, "");
  }

  pair(claim: Claim, hints: Hints): Fault | undefined {
    const named = [...new Set(hints?.view())];
    if (named.length < 1 || named.length > 2) {
      return { reason: `The rule needs "by" with one or two constraints, not ${named.length}` };
    }
    if (this.#isSum(claim, hints)) return;
    const { database } = this.live;
    const [f1, f2 = TRUE] = named.map((ref) => database.bdd(ref));
    const counterexample = pairCounterexample(this.kernel, f1, f2, this.#pin(claim));
    if (!counterexample) return;
    const ids = named.map((ref) => database.idOf(ref));
    const subject = ids.length === 1 ? `Constraint ${ids[0]} does` : `Constraints ${ids[0]} and ${ids[1]} do`;
    return refutedBy(`${subject} not imply the step`, counterexample);
  }

  pr(claim: Claim, hints: Hints, witness: readonly Literal[]): Fault | undefined {
    for (const literal of witness) this.#omega.assign(literal);
    const fault = this.#prUnder(this.#omega, claim, hints, witness);
    for (const literal of witness) this.#omega.unassign(literal);
    return fault;
  }

  #prUnder(omega: Assignment, claim: Claim, hints: Hints, witness: readonly Literal[]): Fault | undefined {
    const { kernel, live } = this;
    const clash = witness.find((literal) => omega.value(literal) < 0);
    if (clash !== undefined) return { reason: `The witness has both ${clash} and ${-clash}` };
    const g = this.#pin(claim);
    if (cofactor(kernel, g, omega) !== TRUE) {
      return { reason: `The witness "${abridged(witness)}" does not make the step true` };
    }

    // A constraint that mentions a variable of the witness depends on it, so these are the ones that change.
    const obligations = [...new Set(live.mentioning(witness).view())].map((ref) => {
      const goal = cofactor(kernel, live.database.bdd(ref), omega);
      this.#pinned.push(goal);
      return { id: live.database.idOf(ref), goal };
    });
    const unmet = live.ask(hints, (premises) => unmetObligations(premises, g, obligations));
    if (unmet.length === 0) return;
    const first = unmet.reduce((least, { id }) => Math.min(least, id), Infinity);
    return {
      reason: `Constraint ${first} under the witness does not hold by rup from the premises and the step's negation`,
    };
  }

  /** An addition of a trace, which names neither its rule nor its premises. */
  rupOrPath(claim: Claim): Fault | undefined {
    const { live } = this;
    // These two look only at content, so a trace of plain Gaussian elimination never sets up the propagator.
    if (live.isSumWithLatest(claim) || (this.#fitsTable(claim) && live.hasEncoding(claim))) return;
    if (live.hasSummands(claim) || this.#isCovered(claim, undefined) || this.#holdsByRup(claim, undefined)) return;
    const g = this.#pin(claim);
    // One path that fails settles the matter, however many there are.
    const sample = commonModel(this.kernel, not(g))!;
    let path: Literal[] | undefined = sample;
    if (this.live.ask(undefined, (premises) => conflictsUnder(premises, sample))) {
      this.#limitPaths(g);
      path = this.live.ask(undefined, (premises) => unrefutedPath(premises, g));
    }
    if (!path) return;
    if (claim.shape === Shape.clause) return diagnose(this.kernel, this.live.database, undefined, g, NO_CONFLICT);
    return this.#pathFault(path, g, undefined, "The step does not hold by rup. ");
  }

  #holdsByRup(claim: Claim, hints: Hints): boolean {
    if (claim.shape === Shape.clause) {
      const cube = claim.literals.toArray().map((literal) => -literal);
      return this.live.ask(hints, (premises) => conflictsUnder(premises, cube));
    }
    const g = this.#pin(claim);
    return this.live.ask(hints, (premises) => holdsByRup(premises, g));
  }

  #isSum(claim: Claim, hints: Hints): boolean {
    if (!hints) return this.live.isSumWithLatest(claim) || this.live.hasSummands(claim);
    return hints.length === 2 && isSum(this.live.database, hints.items[0], hints.items[1], claim);
  }

  #fitsTable({ shape, literals: { length } }: Claim): boolean {
    return shape === Shape.xor && length <= MOST_TABULATED && 1 << length - 1 <= this.maxPaths;
  }

  #isCovered(claim: Claim, hints: Hints): boolean {
    const { items, length } = claim.literals;
    return this.#fitsTable(claim) && isCovered(this.live.database, hints ?? this.live.mentioning(items, length), claim);
  }

  #limitPaths(g: Edge): void {
    const paths = pathsToFalse(this.kernel, g);
    if (paths <= this.maxPaths) return;
    const count = Number.isSafeInteger(paths) ? paths : "over 2^53";
    throw new LimitError(`The step has ${count} paths to false, beyond the limit of ${this.maxPaths} paths`);
  }

  #pathFault(path: Literal[], g: Edge, hints: Hints, prelude: string): Fault {
    const clause = describeClause(path.map((literal) => -literal));
    const reason = `${prelude}The clause ${clause}, which forbids a path to false, does not hold by rup`;
    return diagnose(this.kernel, this.live.database, hints, g, reason);
  }

  /** The claim's BDD, which is then safe from collection until the next call. */
  #pin(claim: Claim): Edge {
    this.#pinned.length = 1;
    return this.#pinned[0] = claim.toBdd(this.kernel);
  }
}
