/** Reads a DRAT proof up to its conflict, and then undoes it step by step, checking only the lemmas in the core. */

import { IntList, withRoom } from "../../io/lists.ts";
import type { Task } from "../../io/monitor.ts";
import { NO_REF, type Ref } from "../../logic/arena.ts";
import type { CheckJob } from "../job.ts";
import { Rejection } from "../verdict.ts";
import { SIZE } from "./clauses.ts";
import { type Direction, readToConflict } from "./reading.ts";
import { Rules } from "./rules.ts";

/** The clock is read once for this many steps. */
const STEPS_A_RUN = 64;

/** The most words that are set aside before they are needed. */
const MOST_RESERVED = 1 << 28;

/** What was derived: a lemma by RUP or by its witness, the unit that a reason stands for, or the empty clause. */
export type Derived = "rup" | "witness" | "unit" | "empty";

/** Hears of each derivation, the last first, while `rules` holds its hints. */
export type Listener = (derived: Derived, ref: Ref) => void;

export class BackwardCheck implements Direction {
  readonly rules: Rules = new Rules((visit) => {
    this.inputs.view().forEach(visit);
    for (const step of this.#steps.view()) if (step > 0) visit(step);
  });
  /** The formula's clauses in order, as far as they were needed for a conflict. */
  readonly inputs = new IntList();
  /** A lemma's ref, or the negated ref of a clause that is deleted. */
  readonly #steps = new IntList();
  /** The line of each lemma. */
  readonly #lines = new IntList();

  constructor(readonly job: CheckJob, readonly listener?: Listener) {}

  /** Returns if the proof refutes the formula. */
  async run(): Promise<void> {
    const { job, rules } = this;
    // Pages that are never written cost nothing, and an arena that does not grow is never held twice.
    const expected = job.formula.literals.length + 4 * job.formula.count + (job.source.progress("").total ?? 0);
    rules.clauses.words = withRoom(rules.clauses.words, Math.min(expected, MOST_RESERVED));
    const conflict = await readToConflict(job, this, "reading");
    if (conflict === NO_REF) {
      const reason = this.#lines.length === 0
        ? "The proof has no lemmas, and propagation gives no conflict"
        : 'The proof ends, and propagation gives no conflict: the option "partial" checks its lemmas';
      throw new Rejection({ reason });
    }
    rules.justifyConflict(conflict);
    this.listener?.("empty", conflict);
    await job.monitor.run(this.#undoAll());
  }

  /** The numbers of the formula's clauses that the refutation uses. */
  core(): number[] {
    const numbers: number[] = [];
    this.inputs.view().forEach((ref, index) => this.rules.isCore(ref) && numbers.push(index + 1));
    return numbers;
  }

  input(ref: Ref): Ref {
    this.inputs.push(ref);
    return this.rules.attach(ref, false);
  }

  lemma(ref: Ref, line: number): Ref {
    this.#steps.push(ref);
    this.#lines.push(line);
    return this.rules.attach(ref, false);
  }

  deleted(ref: Ref): void {
    this.#steps.push(-ref);
  }

  *#undoAll(): Task<void> {
    const total = this.#steps.length;
    while (this.#steps.length > 0) {
      if (this.#steps.length === total || this.job.monitor.due) {
        yield { phase: "checking", done: total - this.#steps.length, total };
      }
      this.#undoRun();
    }
    this.#retract(0);
  }

  #undoRun(): void {
    const { rules } = this;
    const { propagator } = rules;
    for (let i = 0; i < STEPS_A_RUN && this.#steps.length > 0; i++) {
      const ref = this.#steps.pop();
      if (ref < 0) {
        rules.attach(-ref, false);
        continue;
      }
      if (propagator.isReason(ref)) this.#retract(propagator.positions[rules.clauses.words[ref] >> 1]);
      propagator.detach(ref);
      const step = this.#lines.length;
      const line = this.#lines.pop();
      if (!rules.isCore(ref)) continue;
      const rup = rules.check(ref, step, line);
      this.job.tally.steps++;
      this.listener?.(rup ? "rup" : "witness", ref);
    }
  }

  /** Shortens the root to `size` literals. Those that were used are derived as they go. */
  #retract(size: number): void {
    const { rules } = this;
    const { propagator } = rules;
    for (let position = propagator.size - 1; position >= size; position--) {
      const reason = propagator.reasons[propagator.trail[position] >> 1];
      if (!rules.isCore(reason)) continue;
      rules.justifyUnit(position);
      if (rules.clauses.words[reason + SIZE] > 1) this.listener?.("unit", reason);
    }
    propagator.backtrack(size);
  }
}
