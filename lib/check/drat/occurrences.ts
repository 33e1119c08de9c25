/**
 * Finds the live core clauses that hold a literal, for RAT and PR. Most proofs ask seldom or never, so the index is built
 * at the first question, forgets a dead clause only when it meets it, and is dropped once it has grown much.
 */

import { type IntList, withRoom } from "../../io/lists.ts";
import { newTable } from "../../io/tables.ts";
import type { Ref } from "../../logic/arena.ts";
import { type Clauses, type Code, CORE, FLAGS, LISTED, LIVE, SIZE } from "./clauses.ts";

/** Visits each clause that may be live. */
export type EveryClause = (visit: (ref: Ref) => void) => void;

const END = 0;

export class Occurrences {
  #built = false;
  /** For each code, the first entry of its chain. An entry is a clause and the next entry. */
  #first: Int32Array = newTable(Int32Array, 0);
  #entries: Int32Array = newTable(Int32Array, 0);
  #used = 2;
  /** It is in proportion to the work of building the index, so building it again costs no more than keeping it. */
  #mostUsed = 0;

  constructor(readonly clauses: Clauses, readonly everyClause: EveryClause) {}

  /** Hears that a clause has become live and core. */
  add(ref: Ref): void {
    if (!this.#built) return;
    this.#enter(ref);
    if (this.#used > this.#mostUsed) this.#built = false;
  }

  #enter(ref: Ref): void {
    const words = this.clauses.words;
    const size = words[ref + SIZE];
    const first = this.#first = withRoom(this.#first, this.clauses.codeCount);
    const entries = this.#entries = withRoom(this.#entries, this.#used + 2 * size);
    let used = this.#used;
    for (let i = ref; i < ref + size; i++, used += 2) {
      entries[used] = ref;
      entries[used + 1] = first[words[i]];
      first[words[i]] = used;
    }
    this.#used = used;
  }

  /** Appends the clauses that hold `code` to `found`. None may be `LISTED`. */
  collect(code: Code, found: IntList): void {
    if (!this.#built) this.#build();
    const first = this.#first = withRoom(this.#first, this.clauses.codeCount);
    const entries = this.#entries;
    const words = this.clauses.words;
    const start = found.length;
    for (let entry = first[code], before = END; entry !== END; entry = entries[entry + 1]) {
      // A dead clause's block may have gone to another clause, which then starts at the same word.
      const ref = entries[entry];
      if (this.#counts(ref) && (words[ref + FLAGS] & LISTED) === 0 && this.#holds(ref, code)) {
        words[ref + FLAGS] |= LISTED;
        found.push(ref);
        before = entry;
      } else if (before === END) first[code] = entries[entry + 1];
      else entries[before + 1] = entries[entry + 1];
    }
    for (let i = start; i < found.length; i++) words[found.items[i] + FLAGS] &= ~LISTED;
  }

  #counts(ref: Ref): boolean {
    return (this.clauses.words[ref + FLAGS] & (LIVE | CORE)) === (LIVE | CORE);
  }

  #holds(ref: Ref, code: Code): boolean {
    const words = this.clauses.words;
    for (let i = ref, end = ref + words[ref + SIZE]; i < end; i++) if (words[i] === code) return true;
    return false;
  }

  #build(): void {
    let work = this.clauses.codeCount;
    this.#first.fill(END);
    this.#used = 2;
    this.everyClause((ref) => {
      work++;
      if (this.#counts(ref)) this.#enter(ref);
    });
    this.#mostUsed = Math.max(this.#mostUsed, 4 * (this.#used + work));
    this.#built = true;
  }
}
