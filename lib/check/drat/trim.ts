/** Checks a DRAT or DPR proof backward, and then plays what its refutation needs forward, with hints. */

import { IntList } from "../../io/lists.ts";
import type { Task } from "../../io/monitor.ts";
import { tuned } from "../../io/tables.ts";
import type { Ref } from "../../logic/arena.ts";
import type { CheckJob } from "../job.ts";
import type { Verified } from "../verdict.ts";
import { BackwardCheck, type Derived } from "./backward.ts";
import { LINK, SIZE } from "./clauses.ts";

export interface DratObserver {
  /**
   * A needed lemma, in proof order. Input clauses have ids 1..formula.count, and lemmas get the ids above that, with no
   * gaps. `hints` are LRAT/LPR hints (a negative id opens a RAT/PR candidate's group). `witness` is empty for RUP,
   * [pivot] for RAT (pivot = literals[0]), and the witness for PR, which starts with the pivot. The arrays are reused.
   */
  add(id: number, literals: Int32Array, witness: Int32Array, hints: Int32Array): void;
  /**
   * Clauses that no later lemma needs. Before a RAT or PR lemma, every clause that is not among its candidates but would
   * have to be has been deleted.
   */
  delete(ids: Int32Array): void;
}

const KINDS: Derived[] = ["rup", "witness", "unit", "empty"];

/** The word of a clause that holds its id during the replay. */
const ID = LINK;

/** The log is kept in pages of about this many words, so that it is never copied and may outgrow one table. */
const PAGE_WORDS = 1 << 20;

/** The clock is read once for this many lemmas. */
const LEMMAS_A_RUN = 256;

class Trimmer {
  readonly check: BackwardCheck;
  /** The derivations, the last first. Each is: hints, clauses last used here, the two counts, the clause, the kind. */
  readonly #pages = [new IntList()];
  /** The literal of each derivation of a unit, in the same order. */
  readonly #units = new IntList();
  #count = 0;
  #lastId: number;
  readonly #literals = new IntList();
  readonly #witness = new IntList();
  readonly #doomed = new IntList();

  constructor(readonly job: CheckJob, readonly observer: DratObserver) {
    this.check = new BackwardCheck(job, (derived, ref) => this.#record(derived, ref));
    this.#lastId = job.formula.count;
  }

  *replay(): Task<void> {
    const { inputs, rules } = this.check;
    for (let index = 0; index < this.job.formula.count; index++) {
      if (index < inputs.length && rules.isCore(inputs.items[index])) this.#playInput(inputs.items[index], index + 1);
      else this.#doomed.push(index + 1);
    }
    for (let page, done = 0; (page = this.#pages.pop());) {
      for (; page.length > 0; done++) {
        if (done === 0 || done % LEMMAS_A_RUN === 0 && this.job.monitor.due) {
          yield { phase: "writing", done, total: this.#count };
        }
        this.#play(page);
      }
    }
  }

  #record(derived: Derived, ref: Ref): void {
    const { hints, promoted, clauses } = this.check.rules;
    if (derived === "unit") this.#units.push(clauses.literalOf(clauses.words[ref]));
    let page = this.#pages[this.#pages.length - 1];
    if (page.length + hints.length + promoted.length + 4 > tuned(PAGE_WORDS, 16)) {
      this.#pages.push(page = new IntList());
      page.reserve(tuned(PAGE_WORDS, 16));
    }
    page.append(hints.items, 0, hints.length);
    page.append(promoted.items, 0, promoted.length);
    page.push(hints.length);
    page.push(promoted.length);
    page.push(ref);
    page.push(KINDS.indexOf(derived));
    this.#count++;
  }

  /** cake_lpr takes no clause for a unit whose open literal is written twice, so a copy without repeats replaces it. */
  #playInput(ref: Ref, id: number): void {
    const { clauses } = this.check.rules;
    const { starts } = this.job.formula;
    clauses.words[ref + ID] = id;
    if (clauses.words[ref + SIZE] === starts[id] - starts[id - 1]) return;
    clauses.copyLiterals(ref, this.#literals);
    this.observer.add(++this.#lastId, this.#literals.view(), new Int32Array(0), Int32Array.of(id));
    this.#doomed.push(id);
    clauses.words[ref + ID] = this.#lastId;
  }

  #play(page: IntList): void {
    const { clauses } = this.check.rules;
    const { words } = clauses;
    const [literals, witness, doomed] = [this.#literals, this.#witness, this.#doomed];
    const derived = KINDS[page.pop()];
    const ref = page.pop();
    const lastUses = page.pop();
    const hintCount = page.pop();
    page.length -= hintCount + lastUses;
    const hints = page.items.subarray(page.length, page.length + hintCount);
    for (let i = 0; i < hintCount; i++) hints[i] = hints[i] > 0 ? words[hints[i] + ID] : -words[ID - hints[i]];

    literals.length = witness.length = 0;
    if (derived === "unit") literals.push(this.#units.pop());
    else if (derived !== "empty") clauses.copyLiterals(ref, literals);
    if (derived === "witness") {
      for (const code of new Set(clauses.witnessOf(ref))) witness.push(clauses.literalOf(code));
    }
    if (doomed.length > 0) this.observer.delete(doomed.view());
    this.observer.add(++this.#lastId, literals.view(), witness.view(), hints);

    doomed.length = 0;
    for (let i = 0; i < lastUses; i++) doomed.push(words[page.items[page.length + hintCount + i] + ID]);
    // The unit takes the place of its reason.
    if (derived === "unit") doomed.push(words[ref + ID]);
    words[ref + ID] = this.#lastId;
  }
}

/** Does what `trimDrat` does, and returns the numbers of the formula's clauses that were used. */
export async function trimDratToCore(job: CheckJob, observer: DratObserver): Promise<number[]> {
  const trimmer = new Trimmer(job, observer);
  await trimmer.check.run();
  await job.monitor.run(trimmer.replay());
  return trimmer.check.core();
}

/** Checks backward, and then replays the trimmed proof, which ends in the empty clause. Anything less is a `Rejection`. */
export async function trimDrat(job: CheckJob, observer: DratObserver): Promise<Verified["conclusion"]> {
  await trimDratToCore(job, observer);
  return "unsat";
}
