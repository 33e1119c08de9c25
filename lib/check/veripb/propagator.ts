/**
 * Unit propagation over a set of constraints that changes. What they propagate by themselves is kept from one question
 * to the next, and taken back as far as it rests on a constraint that goes. Changes wait until a question is asked, so a
 * constraint that comes and goes between two questions costs nothing.
 */

import { TRUE_IMAGE } from "../../formats/veripb_statements.ts";
import { IntList } from "../../io/lists.ts";
import { NO_REF, type Ref } from "../../logic/arena.ts";
import { type Inequality, isClause, type Linear, negation } from "../../logic/linear.ts";
import type { Literal } from "../../logic/literal.ts";
import { Backlog, type Entry } from "./entry.ts";
import type { Images } from "./inequalities.ts";
import { codeOf, PropagationCore } from "./propagation_core.ts";

function noConflict(): boolean {
  return false;
}

export class Propagator {
  readonly #core = new PropagationCore();
  readonly #slot: "inAll" | "inCore";
  readonly #variables: { readonly bound: number };
  readonly #added = new Backlog();
  readonly #removed = new IntList();
  readonly #run = new IntList();
  #unexamined = false;
  readonly #suspects = new IntList();
  readonly #lost = new IntList();

  /** `slot` is the field of each entry that says where this propagator keeps it. */
  constructor(slot: "inAll" | "inCore", variables: { readonly bound: number }) {
    this.#slot = slot;
    this.#variables = variables;
  }

  add(entry: Entry): void {
    if (entry.degree > 0) this.#added.push(entry);
  }

  remove(entry: Entry): void {
    const ref = this.#slot === "inAll" ? entry.inAll : entry.inCore;
    if (ref !== NO_REF) this.#removed.push(ref);
  }

  /** Adds constraints that need no entries, until `dropRun`. Only one such run is there at a time. */
  addRun(count: number, compute: (index: number) => Inequality): void {
    this.#settle();
    for (let index = 0; index < count; index++) {
      const c = compute(index);
      if (c.degree > 0) this.#run.push(this.#core.attach(c));
    }
    this.#unexamined = true;
  }

  dropRun(): void {
    this.#removed.append(this.#run.items, 0, this.#run.length);
    this.#run.length = 0;
  }

  /** Reverse unit propagation: whether the negation of `claim` leads to a conflict. */
  implies(claim: Linear): boolean {
    if (claim.degree <= 0) return true;
    return isClause(claim) ? this.#assuming(claim.literals, -1, noConflict) : this.conflictsWith([negation(claim)]);
  }

  /** Whether there is a conflict once `extra` is added. */
  conflictsWith(extra: readonly Inequality[]): boolean {
    const core = this.#core;
    if (this.#settle()) return true;
    const length = core.trail.length;
    const refs = extra.filter(({ degree }) => degree > 0).map((c) => core.attach(c));
    for (const ref of refs) core.examine(ref);
    const conflict = core.propagate(false);
    core.conflicts.length = 0;
    core.backtrack(length);
    for (const ref of refs) core.detach(ref);
    return conflict;
  }

  /** The answer to `question` about what `literals` propagate to, or true if that is a conflict. */
  underAssignment<T>(literals: readonly Literal[], question: (values: Images) => T): T | true {
    return this.#assuming(
      literals,
      1,
      () =>
        question((variable) =>
          this.#core.values[variable << 1] === 0 ? variable : this.#core.values[variable << 1] * TRUE_IMAGE
        ),
    );
  }

  #assuming<T>(literals: readonly Literal[], sign: number, otherwise: () => T): T | true {
    const core = this.#core;
    if (this.#settle()) return true;
    const length = core.trail.length;
    let conflict = false;
    for (let i = 0; i < literals.length && !conflict; i++) {
      const code = codeOf(sign * literals[i]);
      if (core.values[code] === 0) core.assign(code, NO_REF);
      else conflict = core.values[code] < 0;
    }
    const answer = conflict || core.propagate(false) || otherwise();
    core.conflicts.length = 0;
    core.backtrack(length);
    return answer;
  }

  /** Catches up with the changes, and says whether the constraints conflict by themselves. */
  #settle(): boolean {
    const core = this.#core;
    core.reserve(this.#variables.bound);
    if (this.#unexamined) this.#suspects.append(this.#run.items, 0, this.#run.length);
    this.#unexamined = false;
    for (let entry; (entry = this.#added.shift());) {
      const ref = core.attach(entry);
      if (this.#slot === "inAll") entry.inAll = ref;
      else entry.inCore = ref;
      this.#suspects.push(ref);
      // Solvers state a unit before they delete the clauses behind it, and then nothing has to be taken back.
      const { literals, weights, degree } = entry;
      if (literals.length === 1 && weights[0] >= degree && !entry.local && core.values[codeOf(literals[0])] > 0) {
        core.reasons[Math.abs(literals[0])] = ref;
      }
    }
    if (this.#removed.length > 0) this.#applyRemovals();
    for (let i = 0; i < this.#suspects.length; i++) core.examine(this.#suspects.items[i]);
    this.#suspects.length = 0;
    return core.propagate(true);
  }

  #applyRemovals(): void {
    const core = this.#core;
    const { items: removed, length: count } = this.#removed;
    let length = core.trail.length;
    for (let i = 0; i < count; i++) length = Math.min(length, core.firstImplied(removed[i]));
    const lost = this.#lost;
    lost.length = 0;
    lost.append(core.trail.items, length, core.trail.length);
    core.backtrack(length);
    for (let i = count - 1; i >= 0; i--) core.detach(removed[i]);
    for (let i = 0; i < lost.length; i++) core.collectSupporters(lost.items[i], this.#suspects);
    if (core.conflicts.length > 0) {
      // A conflict stops propagation early, so a constraint may have wanted the opposite of a lost literal, unnoticed.
      for (let i = 0; i < lost.length; i++) core.collectSupporters(lost.items[i] ^ 1, this.#suspects);
      const remaining = new Set<Ref>(core.conflicts.view());
      for (let i = 0; i < count; i++) remaining.delete(removed[i]);
      for (const ref of remaining) this.#suspects.push(ref);
    }
    core.conflicts.length = this.#removed.length = 0;
  }
}
