/**
 * Finds a live clause by its id. Every hint comes through here, so the usual id costs two loads and no comparison of
 * keys: ids are split into pages, and a page has memory only while one of its ids is live. An id far beyond the number
 * of clauses so far would make the list of pages long, and goes to a hash table.
 */

import { withRoom } from "../../io/lists.ts";
import { firstTable } from "../../io/tables.ts";
import * as arena from "../../logic/arena.ts";
import type { Ref } from "../../logic/arena.ts";
import { IdStore } from "../../logic/id_store.ts";
import type { ConstraintId } from "../../logic/literal.ts";

// Local copies, which V8 folds: see "Speed" in `docs/architecture.md`.
const { NO_REF } = arena;

const PAGE_BITS = 5;
const PAGE_SIZE = 1 << PAGE_BITS;
const MOST_PAGES = 1 << 30 - PAGE_BITS;
const EMPTY_PAGE = 0;

/** Misses the ids in the hash table. `word` may be any 32-bit integer: the pages hold none below 1 or from 2^30 on. */
function inPages(pages: Int32Array, entries: Int32Array, word: number): Ref {
  return word >>> PAGE_BITS < pages.length ? entries[pages[word >>> PAGE_BITS] | word & PAGE_SIZE - 1] : NO_REF;
}

export const findInPages = inPages;

export class IdTable {
  /** Where each page starts in `entries`. Those with no live id share `EMPTY_PAGE`. */
  pages: Int32Array = firstTable(Int32Array, 1 << 6);
  #liveInPage: Uint8Array = firstTable(Uint8Array, 1 << 6);
  entries: Int32Array = firstTable(Int32Array, 4 * PAGE_SIZE, PAGE_SIZE);
  /** The pages from here on have never been used. */
  #unused = PAGE_SIZE;
  /** The first of the pages that were given back. Each holds the next in its first entry. */
  #free = EMPTY_PAGE;
  #insertions = 0;
  readonly #far = new IdStore();

  /** The clause that has `id`, or `NO_REF`. */
  find(id: ConstraintId): Ref {
    const ref = this.#findNear(id);
    return ref !== NO_REF || this.#far.count === 0 ? ref : this.#findFar(id);
  }

  /** The id must not be live. */
  insert(id: ConstraintId, ref: Ref): void {
    this.#insertions++;
    if (id >= this.pages.length * PAGE_SIZE && !this.#reach(id)) {
      const record = this.#far.insert(id, 1);
      this.#far.words[record] = ref;
      return;
    }
    const page = id >> PAGE_BITS;
    if (this.#liveInPage[page]++ === 0) this.pages[page] = this.#newPage();
    this.entries[this.pages[page] | id & PAGE_SIZE - 1] = ref;
  }

  /** The id must be live. */
  remove(id: ConstraintId): void {
    if (this.#findNear(id) === NO_REF) return this.#far.remove(this.#far.find(id));
    const page = id >> PAGE_BITS;
    const start = this.pages[page];
    this.entries[start | id & PAGE_SIZE - 1] = NO_REF;
    if (--this.#liveInPage[page] > 0) return;
    this.pages[page] = EMPTY_PAGE;
    this.entries[start] = this.#free;
    this.#free = start;
  }

  forEach(visit: (ref: Ref, id: ConstraintId) => void): void {
    for (let page = 0; page < this.pages.length; page++) {
      const start = this.pages[page];
      for (let i = 0; start !== EMPTY_PAGE && i < PAGE_SIZE; i++) {
        if (this.entries[start + i] !== NO_REF) visit(this.entries[start + i], page << PAGE_BITS | i);
      }
    }
    for (const record of this.#far.records()) visit(this.#far.words[record], this.#far.idOf(record));
  }

  #findNear(id: ConstraintId): Ref {
    return id < MOST_PAGES * PAGE_SIZE ? inPages(this.pages, this.entries, id) : NO_REF;
  }

  #findFar(id: ConstraintId): Ref {
    const record = this.#far.find(id);
    return record === NO_REF ? NO_REF : this.#far.words[record];
  }

  /** Lengthens the list of pages up to `id`, unless that gives it more pages than there have been clauses. */
  #reach(id: ConstraintId): boolean {
    if (id >= Math.min(this.#insertions, MOST_PAGES / 2) * PAGE_SIZE) return false;
    this.pages = withRoom(this.pages, (id >> PAGE_BITS) + 1);
    this.#liveInPage = withRoom(this.#liveInPage, this.pages.length);
    return true;
  }

  #newPage(): number {
    let start = this.#free;
    if (start !== EMPTY_PAGE) {
      this.#free = this.entries[start];
      this.entries[start] = NO_REF;
    } else {
      start = this.#unused;
      this.#unused += PAGE_SIZE;
      this.entries = withRoom(this.entries, this.#unused);
    }
    return start;
  }
}
