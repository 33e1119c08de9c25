/**
 * The rules of DRAT and DPR, as `docs/drat.md` states them. RAT is PR with the pivot alone as its witness.
 *
 * A conflict counts only once `#resolve` has derived the clause from it, by resolution on live clauses. The clauses that
 * it takes are the step's hints, and join the core. A clause that implied a literal of the root stands for that unit from
 * then on, and `justifyUnit` derives the one from the other.
 */

import { IntList, withRoom } from "../../io/lists.ts";
import { newTable } from "../../io/tables.ts";
import { NO_REF, type Ref } from "../../logic/arena.ts";
import { describeClause } from "../../logic/describe.ts";
import { Rejection } from "../verdict.ts";
import { Clauses, type Code, CORE, FLAGS, LISTED, LIVE, SIZE } from "./clauses.ts";
import { type EveryClause, Occurrences } from "./occurrences.ts";
import { Propagator, TRUE } from "./propagator.ts";

/** The marks of a code: it is assumed to be false, it is in the resolvent, and it is in the witness. */
const ASSUMED = 1;
const IN_RESOLVENT = 2;
const IN_WITNESS = 4;

/** A fault of the search, and never of the proof. */
function ensure(condition: boolean): void {
  if (!condition) throw new Error("Propagation found a conflict that resolution does not confirm");
}

export class Rules {
  readonly clauses = new Clauses();
  readonly propagator = new Propagator(this.clauses);
  /** Of the step that was checked last: its hints as in LPR but with refs for ids, and the clauses that it made core. */
  readonly hints = new IntList();
  readonly promoted = new IntList();
  #marks: Uint8Array = newTable(Uint8Array, 0);
  /** The length of the root on the trail. */
  #root = 0;
  readonly #units = new IntList();
  readonly #candidates = new IntList();
  readonly #rest = new IntList();
  readonly #occurrences: Occurrences;
  #step = 0;
  #line = 0;

  constructor(everyClause: EveryClause) {
    this.#occurrences = new Occurrences(this.clauses, everyClause);
  }

  /** Stores the clause `literals[start..middle)` with the witness `literals[middle..end)`. It is not live yet. */
  store(literals: Int32Array, start: number, middle: number, end: number): Ref {
    const ref = this.clauses.store(literals, start, middle, end);
    this.propagator.reserve();
    this.#marks = withRoom(this.#marks, this.clauses.codeCount);
    return ref;
  }

  /** Makes a clause live. Returns a clause that the root then falsifies, or `NO_REF`. */
  attach(ref: Ref, core: boolean): Ref {
    if (core) {
      this.clauses.words[ref + FLAGS] |= CORE;
      this.#occurrences.add(ref);
    }
    return this.propagator.attach(ref);
  }

  isCore(ref: Ref): boolean {
    return (this.clauses.words[ref + FLAGS] & CORE) !== 0;
  }

  /** Derives the empty clause from one that the root falsifies. */
  justifyConflict(conflict: Ref): void {
    this.#begin(this.propagator.size);
    this.#resolve(conflict);
  }

  /** Derives the literal at `position` of the root from its reason and the literals before it. */
  justifyUnit(position: number): void {
    const { trail, reasons } = this.propagator;
    const code = trail[position];
    this.#begin(position);
    this.#marks[code] = ASSUMED;
    this.#resolve(reasons[code >> 1], position);
    this.#marks[code] = 0;
  }

  /** Checks a lemma that is not live. True if it is RUP, and false if it needs its witness. */
  check(lemma: Ref, step: number, line: number): boolean {
    this.#step = step;
    this.#line = line;
    this.#begin(this.propagator.size);
    const words = this.clauses.words;
    const end = lemma + words[lemma + SIZE];
    const rup = this.#refute(words, lemma, end);
    if (!rup) this.#requireRedundant(lemma);
    for (let i = lemma; i < end; i++) this.#marks[words[i]] = 0;
    this.propagator.backtrack(this.#root);
    return rup;
  }

  #begin(root: number): void {
    this.#root = root;
    this.hints.length = this.promoted.length = 0;
  }

  /** Assumes `codes[start..end)` to be false as well. True, with hints, if that leads to a conflict. */
  #refute(codes: Int32Array, start: number, end: number): boolean {
    const propagator = this.propagator;
    const { values, positions, reasons } = propagator;
    const marks = this.#marks;
    // Of the literals that are true already, the earliest is taken, since no other has a part in deriving it.
    let earliest: Code = 0;
    for (let i = start; i < end; i++) {
      const code = codes[i];
      if (marks[code ^ 1] & ASSUMED) return true;
      marks[code] |= ASSUMED;
      if (values[code] === 0) propagator.assign(code ^ 1, NO_REF);
      else if (values[code] === TRUE && (earliest === 0 || positions[code >> 1] < positions[earliest >> 1])) {
        earliest = code;
      }
    }
    if (earliest !== 0 && positions[earliest >> 1] < this.#root) this.#useUnit(earliest);
    else {
      const conflict = earliest !== 0 ? reasons[earliest >> 1] : propagator.propagate();
      if (conflict === NO_REF) return false;
      this.#resolve(conflict);
    }
    return true;
  }

  /** Resolves `conflict` with reasons from the top of the trail down, until only assumed literals are left. */
  #resolve(conflict: Ref, top = this.propagator.size): void {
    const { trail, reasons, positions } = this.propagator;
    const words = this.clauses.words;
    const marks = this.#marks;
    const root = this.#root;
    const hints = this.hints;
    const first = hints.length;
    const units = this.#units;
    units.length = 0;
    let open = 0;
    for (let ref = conflict, implied: Code = 0;;) {
      this.#use(ref);
      for (let i = ref, end = ref + words[ref + SIZE] | 0; i < end; i = i + 1 | 0) {
        const code = words[i];
        if ((marks[code] & (ASSUMED | IN_RESOLVENT)) !== 0 || code === implied) continue;
        marks[code] |= IN_RESOLVENT;
        if (positions[code >> 1] < root) units.push(code);
        else open++;
      }
      if (open === 0) break;
      do implied = trail[--top]; while (top >= root && (marks[implied ^ 1] & IN_RESOLVENT) === 0);
      ensure(top >= root && positions[implied >> 1] === top);
      marks[implied ^ 1] &= ~IN_RESOLVENT;
      open--;
      ref = reasons[implied >> 1];
    }
    for (let i = 0; i < units.length; i++) {
      marks[units.items[i]] &= ~IN_RESOLVENT;
      this.#useUnit(units.items[i] ^ 1);
    }
    const items = hints.items;
    for (let low = first, high = hints.length - 1; low < high; low++, high--) {
      const hint = items[low];
      items[low] = items[high];
      items[high] = hint;
    }
  }

  #useUnit(code: Code): void {
    const { trail, positions, reasons } = this.propagator;
    ensure(positions[code >> 1] < this.#root && trail[positions[code >> 1]] === code);
    this.#use(reasons[code >> 1]);
  }

  #use(ref: Ref): void {
    const flags = this.clauses.words[ref + FLAGS];
    ensure((flags & LIVE) !== 0);
    this.hints.push(ref);
    if (flags & CORE) return;
    this.propagator.promote(ref);
    this.promoted.push(ref);
    this.#occurrences.add(ref);
  }

  /** The lemma is assumed to be false, with no conflict. A clause that joins the core on the way is a candidate too. */
  #requireRedundant(lemma: Ref): void {
    const words = this.clauses.words;
    if (words[lemma + SIZE] === 0) this.#reject(lemma, "Propagation gives no conflict");
    const witness = this.clauses.witnessOf(lemma);
    this.#markWitness(lemma, witness);
    const candidates = this.#candidates;
    candidates.length = 0;
    for (const code of witness) this.#occurrences.collect(code ^ 1, candidates);
    for (let i = 0, promoted = 0; i < candidates.length; i++) {
      const candidate = candidates.items[i];
      if ((words[candidate + FLAGS] & LISTED) === 0) this.#requireFollows(lemma, candidate);
      words[candidate + FLAGS] |= LISTED;
      while (promoted < this.promoted.length) candidates.push(this.promoted.items[promoted++]);
    }
    for (let i = 0; i < candidates.length; i++) words[candidates.items[i] + FLAGS] &= ~LISTED;
    for (const code of witness) this.#marks[code] &= ~IN_WITNESS;
  }

  /** The witness is an assignment, and leaves the units of the root true. */
  #markWitness(lemma: Ref, witness: Int32Array): void {
    const { values, positions } = this.propagator;
    for (const code of witness) {
      const literal = this.clauses.literalOf(code);
      if (this.#marks[code ^ 1] & IN_WITNESS) this.#reject(lemma, `The witness holds both ${-literal} and ${literal}`);
      if (values[code ^ 1] === TRUE && positions[code >> 1] < this.#root) {
        this.#reject(lemma, `Propagation gives no conflict, and ${literal} contradicts the unit ${-literal}`);
      }
      this.#marks[code] |= IN_WITNESS;
    }
  }

  /** What the witness leaves of a clause that it shortens and does not satisfy must follow by propagation. */
  #requireFollows(lemma: Ref, candidate: Ref): void {
    const propagator = this.propagator;
    const marks = this.#marks;
    const words = this.clauses.words;
    const rest = this.#rest;
    let shortened = false;
    rest.length = 0;
    for (let i = candidate, end = candidate + words[candidate + SIZE]; i < end; i++) {
      const code = words[i];
      if (marks[code] & IN_WITNESS) return;
      if (marks[code ^ 1] & IN_WITNESS) shortened = true;
      else if ((marks[code] & ASSUMED) === 0) rest.push(code);
    }
    const standsForUnit = propagator.isReason(candidate) && propagator.positions[words[candidate] >> 1] < this.#root;
    if (!shortened || standsForUnit) return;
    const size = propagator.size;
    this.hints.push(-candidate);
    if (!this.#refute(rest.items, 0, rest.length)) {
      this.#reject(lemma, `Propagation gives no conflict, nor does it with the candidate ${this.#quote(candidate)}`);
    }
    for (let i = 0; i < rest.length; i++) marks[rest.items[i]] &= ~ASSUMED;
    propagator.backtrack(size);
  }

  #quote(ref: Ref): string {
    const literals = new IntList();
    this.clauses.copyLiterals(ref, literals);
    return describeClause(literals.view());
  }

  #reject(lemma: Ref, why: string): never {
    const isEmpty = this.clauses.words[lemma + SIZE] === 0;
    const rule = isEmpty ? "rup" : this.clauses.witnessOf(lemma).length > 1 ? "pr" : "rat";
    const reason = `The lemma ${this.#quote(lemma)} does not follow. ${why}`;
    throw new Rejection({ reason, line: this.#line, step: this.#step, rule });
  }
}
