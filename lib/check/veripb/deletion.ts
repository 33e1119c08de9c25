/**
 * Deletion. A derived constraint just goes. One of the core is *checked* if the rest of the core gives it back by
 * redundance. After one that is not, the core may have solutions that the input lacks, which rules out some conclusions.
 */

import type { Selection, StatementOf, Witness } from "../../formats/veripb_statements.ts";
import type { Integer } from "../../logic/integer.ts";
import { type Linear, negation } from "../../logic/linear.ts";
import { fail } from "./database.ts";
import type { Derivation } from "./derivation.ts";
import type { Entry } from "./entry.ts";
import { unprovedAtOnce } from "./goals.ts";
import type { State } from "./state.ts";
import { redundance } from "./strengthening.ts";

export class Deletions {
  count = 0;
  /** How often `del spec` has named each of several copies. They all go when that covers every copy. */
  readonly #named = new WeakMap<Entry, number>();
  #anyNamed = false;

  constructor(readonly state: State, readonly derivation: Derivation, readonly warn: (warning: string) => void) {}

  /** The live constraints that `id` or `range` selects. A range skips dead ids. */
  select(selection: Exclude<Selection, { by: "spec" }>): Entry[] {
    const { database } = this.state;
    if (selection.by === "id") return selection.ids.map((reference) => database.get(reference));
    const [from, to] = [database.idOf(selection.from), database.idOf(selection.to)];
    if (to > database.lastId + 1) fail(`There is no constraint ${to - 1} yet`);
    return database.range(from, to);
  }

  delete({ rule, selection, witness, subproof }: StatementOf<"del">): void {
    const entries = selection.by === "spec"
      ? this.#selectCopies(selection.claim)
      : this.#withCoveredCopies(this.select(selection));
    const stray = rule === "del" ? undefined : entries.find(({ core }) => core !== (rule === "delc"));
    if (stray) fail(`Constraint ${stray.id} is ${stray.core ? "in the core" : "not in the core"}`);
    this.#remove(rule, entries, witness, subproof);
  }

  wipe(level: Integer): void {
    const { levels } = this.state;
    const wiped = [...levels.keys()].filter((other) => other >= level);
    const entries = wiped.flatMap((other) => levels.get(other)!.take());
    for (const other of wiped) levels.delete(other);
    this.#remove("wiplvl", this.#withCoveredCopies(entries), new Map(), false);
  }

  #copiesOf(c: Linear): Entry[] {
    const copies: Entry[] = [];
    this.state.database.findCopy(c, (entry) => copies.push(entry) < 0);
    return copies;
  }

  #timesNamed(copies: Entry[]): number {
    return copies.reduce((most, copy) => Math.max(most, this.#named.get(copy) ?? 0), 0);
  }

  #selectCopies(c: Linear): Entry[] {
    const copies = this.#copiesOf(c);
    if (copies.length === 0) fail(`No live constraint equals ${this.state.database.describe(c)}`);
    const times = this.#timesNamed(copies) + 1;
    if (times >= copies.length) return copies;
    for (const copy of copies) this.#named.set(copy, times);
    this.#anyNamed = true;
    return [];
  }

  #withCoveredCopies(entries: Entry[]): Entry[] {
    if (!this.#anyNamed) return entries;
    const all = new Set(entries);
    for (const entry of entries) {
      const copies = this.#copiesOf(entry.constraint);
      if (this.#timesNamed(copies) >= copies.filter((copy) => !all.has(copy)).length) {
        for (const copy of copies) all.add(copy);
      }
    }
    return [...all];
  }

  #remove(rule: string, entries: Entry[], witness: Witness, subproof: boolean): void {
    const { state } = this;
    // The newest go first, since they are the likeliest to follow from the older.
    const core = [...new Set(entries.filter(({ core }) => core))].sort((a, b) => b.id - a.id);
    if (subproof ? core.length !== 1 : core.length > 1 && witness.size > 0) {
      fail(
        `A deletion with a ${subproof ? "subproof" : "witness"} takes one constraint of the core, not ${core.length}`,
      );
    }
    if (core.length > 0 && witness.size > 0 && state.strengtheningToCore) {
      fail("A deletion takes no witness while strengthening to the core");
    }
    for (const entry of entries) if (entry.live && !entry.core) this.#drop(entry);
    for (const entry of core) {
      this.#drop(entry);
      const { constraint: claim } = entry;
      if (subproof) {
        this.derivation.begin({
          rule,
          claim,
          obligations: redundance(state, claim, witness, "core"),
          coreOnly: true,
          finish: () => {},
        }, true);
      } else if (state.uncheckedSince !== undefined || !this.#isRedundant(claim, witness)) this.#leaveUnchecked(entry);
    }
  }

  #drop(entry: Entry): void {
    this.state.database.remove(entry);
    this.count++;
  }

  #isRedundant(claim: Linear, witness: Witness): boolean {
    const { state, state: { database } } = this;
    database.coreOnly = true;
    const redundant = (witness.size === 0 && database.propagator.implies(claim)) ||
      unprovedAtOnce(database, redundance(state, claim, witness, "core"), negation(claim)) === undefined;
    database.coreOnly = false;
    return redundant;
  }

  /**
   * Dominance assumes that every solution of the core is matched by one as good that satisfies the derived set too, and
   * strengthening to the core assumes that the core implies that set. With the derived set moved into the core, both hold.
   */
  #leaveUnchecked({ id }: Entry): void {
    const { state } = this;
    if (state.uncheckedSince === undefined) {
      state.uncheckedSince = this.derivation.position.line;
      this.warn(
        `The deletion of constraint ${id} from the core cannot be checked, which rules out all but lower bounds and refutations`,
      );
    }
    if (state.order || state.strengtheningToCore) state.promoteAll();
    else state.derivedOutranksCore ||= state.database.derivedCount > 0;
  }
}
