/**
 * The constraints of a VeriPB proof: the core and derived sets, and above them the local constraints of open blocks.
 * There is one counter for ids, and it never goes back.
 */

import type { Names } from "../../formats/veripb_names.ts";
import type { Reference } from "../../formats/veripb_statements.ts";
import { LimitError } from "../../io/errors.ts";
import type { Inequality, Linear } from "../../logic/linear.ts";
import { Rejection } from "../verdict.ts";
import { Backlog, Entry } from "./entry.ts";
import { describe } from "./inequalities.ts";
import { ContentIndex, OccurrenceIndex } from "./indexes.ts";
import { Propagator } from "./propagator.ts";

/** Constraints lie on the engine's heap, whose exhaustion cannot be caught, so they and their terms are counted. */
const MAX_LIVE = 1 << 23;
const MAX_LIVE_TERMS = 1 << 26;

export function fail(reason: string): never {
  throw new Rejection({ reason });
}

/** Constraints that have their ids, and are computed only when they are used. */
interface Promised {
  firstId: number;
  count: number;
  compute(index: number): Linear;
  complete: boolean;
}

export class Database {
  lastId = 0;
  readonly labels = new Map<string, number>();
  readonly occurrences = new OccurrenceIndex();
  /** Whether only the core, and what a block derives from it, may be used. */
  coreOnly = false;
  /** The live constraints of the derived set. */
  derivedCount = 0;
  readonly #byId = new Map<number, Entry>();
  /** The core and derived sets by rising id, with some dead entries. */
  #entries: Entry[] = [];
  #deadEntries = 0;
  readonly #derived = new Backlog();
  readonly #locals: Entry[] = [];
  #promised: Promised | undefined;
  #terms = 0;
  readonly #content = new ContentIndex();
  readonly #all: Propagator;
  #core: Propagator | undefined;

  constructor(readonly names: Names) {
    this.#all = new Propagator("inAll", names);
  }

  describe(c: Inequality): string {
    return describe(this.names, c);
  }

  /** Adds to the core or the derived set. No block is open. */
  add(constraint: Linear, core: boolean): Entry {
    const entry = this.#enter(new Entry(++this.lastId, constraint, core, false));
    this.#entries.push(entry);
    this.occurrences.add(entry);
    if (!core) {
      this.#derived.push(entry);
      this.derivedCount++;
    }
    return entry;
  }

  addLocal(constraint: Linear, id = ++this.lastId): Entry {
    const entry = this.#enter(new Entry(id, constraint, this.coreOnly, true));
    this.#locals.push(entry);
    return entry;
  }

  /** Gives ids to `count` local constraints, until `dropLocals` goes back before them. Only one such run is open at a time. */
  promise(count: number, compute: (index: number) => Linear): void {
    this.#promised = { firstId: this.lastId + 1, count, compute, complete: false };
    this.lastId += count;
  }

  /** The state of the blocks, for `dropLocals`. */
  mark(): { locals: number; lastId: number } {
    return { locals: this.#locals.length, lastId: this.lastId };
  }

  /** Ends the local constraints that have come since `mark`. A promised one that is older stays, however late it was computed. */
  dropLocals(mark: { locals: number; lastId: number }): void {
    if (this.#promised && this.#promised.firstId > mark.lastId) this.#promised = undefined;
    for (const entry of this.#locals.splice(mark.locals)) {
      if (entry.id !== 0 && entry.id <= mark.lastId) this.#locals.push(entry);
      else this.#leave(entry);
    }
  }

  remove(entry: Entry): void {
    this.#leave(entry);
    this.occurrences.remove(entry);
    if (!entry.core) this.derivedCount--;
    if (2 * ++this.#deadEntries <= this.#entries.length) return;
    this.#entries = this.#entries.filter(({ live }) => live);
    this.#deadEntries = 0;
  }

  promote(entry: Entry): void {
    if (entry.core) return;
    entry.core = true;
    this.derivedCount--;
    this.#core?.add(entry);
  }

  promoteAll(): void {
    for (const entry of this.#derived.take()) this.promote(entry);
  }

  /** The id that `reference` stands for, live or not. */
  idOf(reference: Reference): number {
    if (typeof reference === "string") {
      return this.labels.get(reference) ?? fail(`The label ${reference} is not defined`);
    }
    if (reference > 0) return reference;
    return this.lastId + reference >= 0
      ? this.lastId + 1 + reference
      : fail(`The reference ${reference} goes back before the first id`);
  }

  /** The live constraint that `reference` stands for, if there is one. */
  find(reference: Reference): Entry | undefined {
    const id = this.idOf(reference);
    if (id > this.lastId) fail(`There is no constraint ${id} yet`);
    const entry = this.#byId.get(id);
    const promised = this.#promised;
    if (entry || !promised || id < promised.firstId || id >= promised.firstId + promised.count) return entry;
    return this.addLocal(promised.compute(id - promised.firstId), id);
  }

  /** A constraint that the step at hand may use. */
  get(reference: Reference): Entry {
    const entry = this.find(reference) ??
      fail(`Constraint ${this.idOf(reference)} has been deleted, or has ended with its block`);
    return this.isUsable(entry)
      ? entry
      : fail(`Constraint ${entry.id} is not in the core, and this subproof may use no other`);
  }

  readonly isUsable = (entry: Entry): boolean => entry.core || !this.coreOnly;

  /** The live constraints of the core and derived sets with ids from `from` up to `to`. */
  range(from = 1, to = Infinity): Entry[] {
    const entries = this.#entries;
    let low = 0;
    for (let high = entries.length; low < high;) {
      const middle = low + high >> 1;
      if (entries[middle].id < from) low = middle + 1;
      else high = middle;
    }
    const found: Entry[] = [];
    for (; low < entries.length && entries[low].id < to; low++) if (entries[low].live) found.push(entries[low]);
    return found;
  }

  /** The local constraints, oldest first. */
  get locals(): readonly Entry[] {
    this.#keepPromise();
    return this.#locals;
  }

  /** The newest usable constraint that passes `test`. It may look at all of them. */
  search(test: (c: Linear) => boolean): Entry | undefined {
    const passes = (entry: Entry): boolean => entry.live && this.isUsable(entry) && test(entry.constraint);
    return this.#locals.findLast(passes) ?? this.locals.findLast(passes) ?? this.#entries.findLast(passes);
  }

  findCopy(c: Inequality, test: (entry: Entry) => boolean = this.isUsable): Entry | undefined {
    this.#keepPromise();
    return this.#content.find(c, test);
  }

  /** Propagation over all usable constraints. */
  get propagator(): Propagator {
    this.#keepPromise();
    if (!this.coreOnly || this.derivedCount === 0) return this.#all;
    if (!this.#core) {
      this.#core = new Propagator("inCore", this.names);
      for (const entry of [...this.range(), ...this.#locals]) if (entry.core) this.#core.add(entry);
    }
    return this.#core;
  }

  #keepPromise(): void {
    const promised = this.#promised;
    if (!promised || promised.complete) return;
    promised.complete = true;
    for (let index = 0; index < promised.count; index++) this.find(promised.firstId + index);
  }

  #enter(entry: Entry): Entry {
    if (this.#byId.size === MAX_LIVE || (this.#terms += entry.constraint.literals.length) > MAX_LIVE_TERMS) {
      throw new LimitError(
        `The live constraints outgrew the limit of ${MAX_LIVE} constraints or ${MAX_LIVE_TERMS} terms`,
      );
    }
    if (entry.id !== 0) this.#byId.set(entry.id, entry);
    this.#content.add(entry);
    this.#all.add(entry);
    if (entry.core) this.#core?.add(entry);
    return entry;
  }

  #leave(entry: Entry): void {
    entry.live = false;
    this.#terms -= entry.constraint.literals.length;
    this.#byId.delete(entry.id);
    this.#content.remove(entry);
    this.#all.remove(entry);
    this.#core?.remove(entry);
  }
}
