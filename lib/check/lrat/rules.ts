/**
 * The rules of LRAT and LPR, as `docs/lrat-checking.md` states them. RAT is PR with the pivot alone as its witness, so
 * the two differ only in how they make sure that no candidate is left out.
 */

import * as layout from "../../formats/lrat_reader_batch.ts";
import { LratBatch } from "../../formats/lrat_reader_batch.ts";
import { IntList } from "../../io/lists.ts";
import * as arena from "../../logic/arena.ts";
import type { Ref } from "../../logic/arena.ts";
import type { ConstraintList } from "../../logic/constraint_list.ts";
import type { ConstraintId } from "../../logic/literal.ts";
import { Rejection } from "../verdict.ts";
import { Assumptions, type Code } from "./assumptions.ts";
import { Clauses, SIZE_OFFSET } from "./clauses.ts";
import { Diagnosis } from "./diagnosis.ts";
import * as idTable from "./id_table.ts";

// Local copies, which V8 folds: see "Speed" in `docs/architecture.md`.
const { BODY, ID, NEXT } = layout;
const { NO_REF } = arena;
const { findInPages } = idTable;
const SIZE = SIZE_OFFSET;

/** What `propagate` returns in place of a position. */
const CONFLICT = -1;

export class Rules {
  readonly clauses = new Clauses();
  /** The steps so far that did not follow by propagation alone. */
  redundancies = 0;
  readonly #assumptions = new Assumptions();
  readonly #diagnosis = new Diagnosis(this.clauses, this.#assumptions);
  /** The step at hand. Its clause is the start of the trail. */
  #batch = new LratBatch();
  #statement = 0;
  #rule: "rup" | "rat" | "pr" = "rup";
  readonly #witness = new IntList();
  /** Pairs of a candidate and the position of its hints, the last in the file first. */
  readonly #candidates = new IntList();

  constructor({ count, starts, literals }: ConstraintList) {
    const assumptions = this.#assumptions;
    for (let index = 0; index < count; index++) {
      assumptions.reserve(starts[index + 1] - starts[index]);
      for (let i = starts[index]; i < starts[index + 1]; i++) {
        assumptions.assumeFalse(assumptions.codeOf(literals.items[i]));
      }
      this.clauses.add(index + 1, assumptions.trail, assumptions.size);
      assumptions.backtrack(0);
    }
  }

  /** Checks an addition, stores its clause, and returns the clause's size. */
  add(batch: LratBatch, statement: number): number {
    const assumptions = this.#assumptions;
    const words = batch.words;
    this.#batch = batch;
    this.#statement = statement;
    this.#rule = "rup";
    assumptions.reserve(words[statement + NEXT] - statement);

    const witness = assumptions.assumeClause(words, statement + BODY);
    const size = assumptions.size;
    let at = witness;
    while (words[at] !== 0) at++;

    const candidates = this.#propagate(at + 1, NO_REF);
    if (candidates !== CONFLICT) this.#requireRedundant(size, witness, candidates);
    this.clauses.add(batch.idOf(words[statement + ID]), assumptions.trail, size);
    assumptions.backtrack(0);
    return size;
  }

  /** Stores an addition's clause exactly as `add` does, but unchecked: the step is another part's. */
  addUnchecked(batch: LratBatch, statement: number): number {
    const assumptions = this.#assumptions;
    const words = batch.words;
    assumptions.reserve(words[statement + NEXT] - statement);
    assumptions.assumeClause(words, statement + BODY);
    const size = assumptions.size;
    this.clauses.add(batch.idOf(words[statement + ID]), assumptions.trail, size);
    assumptions.backtrack(0);
    return size;
  }

  /**
   * Follows the hints from `at`. Each must have one literal that is not false, which becomes true, or none, which is a
   * conflict. Without a conflict, it returns where the hints end.
   */
  #propagate(at: number, candidate: Ref): number {
    const hints = this.#batch.words;
    const { pages, entries } = this.clauses.ids;
    const codes = this.clauses.store.words;
    const assumptions = this.#assumptions;
    const { isFalse, trail } = assumptions;
    // Each clause is fetched one hint ahead, so that the wait for memory overlaps the work on the one before.
    let next = findInPages(pages, entries, hints[at]);
    let nextSize = codes[next && next + SIZE | 0];
    for (; hints[at] > 0; at = at + 1 | 0) {
      const ref = next || this.#findFarHint(at, candidate);
      const end = ref + (next ? nextSize : codes[ref + SIZE]) | 0;
      next = findInPages(pages, entries, hints[at + 1 | 0]);
      nextSize = codes[next && next + SIZE | 0];

      // Which literal is open follows no pattern, so it is found with a mask, all ones or 0, and not with a branch.
      let open = 0;
      let unit: Code = 0;
      for (let i = ref; i < end; i = i + 1 | 0) {
        const code = codes[i];
        const isOpen = isFalse[code] - 1;
        open = open - isOpen | 0;
        unit |= code & isOpen;
      }
      if (open === 0) return CONFLICT;
      if (open > 1) this.#rejectHint(at, candidate);
      if (isFalse[unit ^ 1] !== 0) continue;
      isFalse[trail[assumptions.size++] = unit ^ 1] = 1;
    }
    return at;
  }

  #findFarHint(at: number, candidate: Ref): Ref {
    return this.clauses.ids.find(this.#batch.idOf(this.#batch.words[at])) || this.#rejectHint(at, candidate);
  }

  /** The clause has `size` literals, and its hints gave no conflict. The other two are positions in the batch. */
  #requireRedundant(size: number, witness: number, candidates: number): void {
    const words = this.#batch.words;
    this.redundancies++;
    if (size === 0) this.#reject(this.#diagnosis.noConflict(this.#hintBefore(candidates)));
    if (words[witness] !== 0) this.#rule = "pr";
    else if (words[candidates] !== 0) this.#rule = "rat";
    else if (this.clauses.countWith(this.#assumptions.trail[0] ^ 1) === 0) return;
    if (this.#isTautology(size)) return;

    this.#setWitness(witness);
    this.#findCandidates(candidates);
    if (this.#witness.length === 1) this.#requireAllRatCandidates(candidates);
    else this.#requireAllPrCandidates();
    const { items, length } = this.#candidates;
    for (let i = length - 2; i >= 0; i -= 2) this.#requireFollows(items[i], items[i + 1]);
    for (let i = 0; i < this.#witness.length; i++) this.#assumptions.inWitness[this.#witness.items[i]] = 0;
  }

  /** Whether a literal of the clause is true as well as false, which no hint can bring about. */
  #isTautology(size: number): boolean {
    const { isFalse, trail } = this.#assumptions;
    for (let i = 0; i < size; i++) if (isFalse[trail[i] ^ 1]) return true;
    return false;
  }

  /** The witness always holds the pivot, so it satisfies the clause. */
  #setWitness(at: number): void {
    const assumptions = this.#assumptions;
    const words = this.#batch.words;
    this.#witness.length = 0;
    this.#addToWitness(assumptions.trail[0]);
    for (; words[at] !== 0; at++) this.#addToWitness(assumptions.codeOf(words[at]));
  }

  #addToWitness(code: Code): void {
    const { inWitness } = this.#assumptions;
    if (inWitness[code ^ 1]) this.#reject(this.#diagnosis.clashingWitness(code));
    if (!inWitness[code]) this.#witness.push(code);
    inWitness[code] = 1;
  }

  /** Lists the named clauses that are live and lose a literal to the witness, each once, with its last hints. */
  #findCandidates(first: number): void {
    const batch = this.#batch;
    const { ids, store } = this.clauses;
    const found = this.#candidates;
    found.length = 0;
    // While this runs, a clause that is listed has a negative size. That hides its literals from `#meetsWitness`.
    for (let at = batch.words[this.#statement + NEXT] - 2; at >= first; at--) {
      if (batch.words[at] > 0) continue;
      const ref = ids.find(batch.idOf(-batch.words[at]));
      if (ref === NO_REF || !this.#meetsWitness(ref, 1)) continue;
      store.words[ref + SIZE] *= -1;
      found.push(ref);
      found.push(at + 1);
    }
    for (let i = 0; i < found.length; i += 2) store.words[found.items[i] + SIZE] *= -1;
  }

  /** Whether the witness holds a literal of the clause, or with `negated` = 1 the negation of one. */
  #meetsWitness(ref: Ref, negated: 0 | 1): boolean {
    const codes = this.clauses.store.words;
    const { inWitness } = this.#assumptions;
    for (let i = ref, end = this.clauses.endOf(ref); i < end; i++) if (inWitness[codes[i] ^ negated]) return true;
    return false;
  }

  /** The candidates are distinct and hold the negated pivot, so counting them is enough. */
  #requireAllRatCandidates(first: number): void {
    const negatedPivot = this.#witness.items[0] ^ 1;
    if (this.#candidates.length === 2 * this.clauses.countWith(negatedPivot)) return;
    if (this.#rule === "pr") return this.#requireAllPrCandidates();
    const listed = this.#listed();
    const { clauses } = this;
    const missing = clauses.search((ref) => !listed.has(ref) && clauses.codesOf(ref).includes(negatedPivot))!;
    const reason = this.#diagnosis.missingCandidate(clauses.ids.find(missing), negatedPivot);
    this.#reject(this.#rule === "rat" ? reason : `${this.#diagnosis.noConflict(this.#hintBefore(first))}. ${reason}`);
  }

  /** A clause that loses a literal to the witness is listed, or the witness satisfies it. */
  #requireAllPrCandidates(): void {
    const listed = this.#listed();
    for (const code of this.#witness.view()) {
      for (const ref of this.clauses.allWith(code ^ 1)) {
        if (this.#meetsWitness(ref, 0) || listed.has(ref)) continue;
        this.#reject(this.#diagnosis.missingCandidate(ref, code ^ 1));
      }
    }
  }

  #listed(): Set<Ref> {
    return new Set(this.#candidates.view().filter((_, i) => i % 2 === 0));
  }

  /** What the witness leaves of the candidate is satisfied, or leads to a conflict by the hints from `at`. */
  #requireFollows(candidate: Ref, at: number): void {
    const assumptions = this.#assumptions;
    const { isFalse, inWitness, size } = assumptions;
    const codes = this.clauses.store.words;
    const end = this.clauses.endOf(candidate);
    if (this.#batch.words[at] <= 0) {
      for (let i = candidate; i < end; i++) {
        if (inWitness[codes[i]] || (isFalse[codes[i] ^ 1] && !inWitness[codes[i] ^ 1])) return;
      }
      this.#reject(this.#diagnosis.openCandidate(candidate, undefined));
    }
    assumptions.reserve(end - candidate + this.#batch.words[this.#statement + NEXT] - at);
    for (let i = candidate; i < end; i++) if (!inWitness[codes[i] ^ 1]) assumptions.assumeFalse(codes[i]);
    const stop = this.#propagate(at, candidate);
    if (stop !== CONFLICT) this.#reject(this.#diagnosis.openCandidate(candidate, this.#hintBefore(stop)));
    assumptions.backtrack(size);
  }

  #hintBefore(at: number): ConstraintId | undefined {
    const word = this.#batch.words[at - 1];
    return word > 0 ? this.#batch.idOf(word) : undefined;
  }

  #rejectHint(at: number, candidate: Ref): never {
    this.#reject(this.#diagnosis.badHint(this.#batch.idOf(this.#batch.words[at]), candidate));
  }

  #reject(reason: string): never {
    const batch = this.#batch;
    const step = batch.idOf(batch.words[this.#statement + ID]);
    throw new Rejection({ reason, line: batch.lineOf(this.#statement), step, rule: this.#rule });
  }
}
