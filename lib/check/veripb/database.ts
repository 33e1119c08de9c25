/**
 * The constraints of a VeriPB proof: the core and derived sets, and above them the local constraints of open blocks.
 * There is one counter for ids, and it never goes back.
 */

import type { Names } from "../../formats/veripb_names.ts";
import type { Reference, Witness } from "../../formats/veripb_statements.ts";
import { LimitError } from "../../io/errors.ts";
import { IdList, withRoom } from "../../io/lists.ts";
import { newTable } from "../../io/tables.ts";
import type { Inequality, Linear } from "../../logic/linear.ts";
import type { Literal } from "../../logic/literal.ts";
import { Rejection } from "../verdict.ts";
import { EntriesById, Entry } from "./entry.ts";
import { describe, isSame, longWords } from "./inequalities.ts";
import { type Among, Indexes } from "./indexes.ts";
import { Propagator } from "./propagator.ts";

/** Constraints lie on the engine's heap, whose exhaustion cannot be caught, so they and their terms are counted. */
const MAX_LIVE = 1 << 23;
const MAX_LIVE_TERMS = 1 << 26;
const MAX_LONG_WORDS = 1 << 26;

const NO_ENTRIES: readonly Entry[] = [];

export function fail(reason: string): never {
  throw new Rejection({ reason });
}

/** Constraints that have their ids, and are computed only when they are used. */
interface Promised {
  firstId: number;
  count: number;
  /** Its result holds only until the next call. */
  compute(index: number): Linear;
  /** Those that a statement has named. */
  entries: Map<number, Entry>;
  /** The propagator that has been given them all. */
  holder?: Propagator;
}

export class Database {
  lastId = 0;
  readonly labels = new Map<string, number>();
  readonly #indexes = new Indexes();
  readonly occurrences: Pick<Indexes, "with"> = this.#indexes;
  /** Whether only the core, and what a block derives from it, may be used. */
  coreOnly = false;
  /** The live constraints of the derived set. */
  derivedCount = 0;
  readonly #byId = new EntriesById();
  /** The rising ids of the core and derived sets, and some dead ones. A list of entries would keep the dead in memory. */
  readonly #ids = new IdList();
  #deadIds = 0;
  /** No derived constraint has a smaller id. */
  #firstDerived = 1;
  readonly #locals: Entry[] = [];
  #promised: Promised | undefined;
  #terms = 0;
  #longWords = 0;
  /** By variable, and all 0 between uses. */
  #images = newTable(Int32Array, 0);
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
    this.#ids.push(entry.id);
    if (!core) this.derivedCount++;
    return entry;
  }

  addLocal(constraint: Linear, id = ++this.lastId): Entry {
    const entry = this.#enter(new Entry(id, constraint, this.coreOnly, true));
    this.#locals.push(entry);
    return entry;
  }

  /** Gives ids to `count` local constraints, until `dropLocals` goes back before them. Only one such run is open at a time. */
  promise(count: number, compute: (index: number) => Linear): void {
    this.#promised = { firstId: this.lastId + 1, count, compute, entries: new Map() };
    this.lastId += count;
  }

  /** The state of the blocks, for `dropLocals`. */
  mark(): { locals: number; lastId: number } {
    return { locals: this.#locals.length, lastId: this.lastId };
  }

  /** Ends the local constraints that have come since `mark`. */
  dropLocals(mark: { locals: number; lastId: number }): void {
    if (this.#promised && this.#promised.firstId > mark.lastId) {
      this.#promised.holder?.dropRun();
      this.#promised = undefined;
    }
    while (this.#locals.length > mark.locals) this.#leave(this.#locals.pop()!);
  }

  remove(entry: Entry): void {
    this.#leave(entry);
    if (!entry.core) this.derivedCount--;
    const { items, length } = this.#ids;
    if (2 * ++this.#deadIds <= length) return;
    this.#ids.length = this.#deadIds = 0;
    for (let i = 0; i < length; i++) if (this.#byId.get(items[i])) this.#ids.push(items[i]);
  }

  promote(entry: Entry): void {
    if (entry.core) return;
    entry.core = true;
    this.derivedCount--;
    this.#indexes.promote(entry);
    this.#core?.add(entry);
  }

  promoteAll(): void {
    for (const entry of this.range(this.#firstDerived)) this.promote(entry);
    this.#firstDerived = this.lastId + 1;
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
    const promised = this.#promised;
    if (!promised || id < promised.firstId || id >= promised.firstId + promised.count) return this.#byId.get(id);
    return promised.entries.get(id) ?? this.#fulfil(promised, id);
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
    const { items: ids, length } = this.#ids;
    let low = 0;
    for (let high = length; low < high;) {
      const middle = low + high >> 1;
      if (ids[middle] < from) low = middle + 1;
      else high = middle;
    }
    const found: Entry[] = [];
    for (; low < length && ids[low] < to; low++) {
      const entry = this.#byId.get(ids[low]);
      if (entry) found.push(entry);
    }
    return found;
  }

  /** The local constraints, oldest first. */
  get locals(): readonly Entry[] {
    return this.#promised ? [...this.#promisedEntries(), ...this.#locals] : this.#locals;
  }

  /** The newest usable constraint that passes `test`. It may look at all of them. */
  search(test: (c: Linear) => boolean): Entry | undefined {
    const passes = (entry: Entry): boolean => this.isUsable(entry) && test(entry.constraint);
    const local = this.#locals.findLast(passes) ?? this.#promisedEntries().findLast(passes);
    if (local) return local;
    for (let i = this.#ids.length - 1; i >= 0; i--) {
      const entry = this.#byId.get(this.#ids.items[i]);
      if (entry && passes(entry)) return entry;
    }
  }

  findCopy(c: Inequality, test: (entry: Entry) => boolean = this.isUsable): Entry | undefined {
    return this.#indexes.find(c, test) ?? this.#promisedEntries().find((entry) => isSame(entry, c) && test(entry));
  }

  /** The constraints of `set` that have one of `literals`, and whose image is not at once seen to be usable itself. */
  withoutLiveImage(literals: readonly Literal[], set: Among, witness: Witness): Entry[] {
    const images = this.#images = withRoom(this.#images, this.names.bound);
    let isInvolution = true;
    for (const [variable, image] of witness) {
      images[variable] = image;
      isInvolution &&= witness.get(Math.abs(image)) === Math.sign(image) * variable;
    }
    const open = this.#indexes.withoutImage(literals, set, { images, isInvolution }, this.coreOnly ? "core" : "all");
    for (const variable of witness.keys()) images[variable] = 0;
    return open;
  }

  /** Propagation over all usable constraints. */
  get propagator(): Propagator {
    const propagator = !this.coreOnly || this.derivedCount === 0 ? this.#all : this.#corePropagator();
    const promised = this.#promised;
    if (promised && !promised.holder) (promised.holder = propagator).addRun(promised.count, promised.compute);
    return propagator;
  }

  #corePropagator(): Propagator {
    if (this.#core) return this.#core;
    this.#core = new Propagator("inCore", this.names);
    for (const entry of [...this.range(), ...this.#locals]) if (entry.core) this.#core.add(entry);
    return this.#core;
  }

  #fulfil(promised: Promised, id: number): Entry {
    const { literals, weights, degree } = promised.compute(id - promised.firstId);
    const entry = new Entry(id, { literals: literals.slice(), weights: weights.slice(), degree }, true, true);
    promised.entries.set(id, entry);
    return entry;
  }

  #promisedEntries(): readonly Entry[] {
    const promised = this.#promised;
    return promised
      ? Array.from({ length: promised.count }, (_, index) => this.find(promised.firstId + index)!)
      : NO_ENTRIES;
  }

  #enter(entry: Entry): Entry {
    if (this.#byId.size === MAX_LIVE || (this.#terms += entry.literals.length) > MAX_LIVE_TERMS) {
      throw new LimitError(
        `The live constraints outgrew the limit of ${MAX_LIVE} constraints or ${MAX_LIVE_TERMS} terms`,
      );
    }
    if ((this.#longWords += longWords(entry)) > MAX_LONG_WORDS) {
      throw new LimitError(`The live coefficients outgrew the limit of ${8 * MAX_LONG_WORDS} bytes`);
    }
    if (entry.id !== 0) this.#byId.add(entry);
    this.#indexes.add(entry);
    this.#all.add(entry);
    if (entry.core) this.#core?.add(entry);
    return entry;
  }

  #leave(entry: Entry): void {
    entry.live = false;
    this.#terms -= entry.literals.length;
    if (this.#longWords > 0) this.#longWords -= longWords(entry);
    if (entry.id !== 0) this.#byId.remove(entry, this.lastId);
    this.#indexes.remove(entry);
    this.#all.remove(entry);
    this.#core?.remove(entry);
  }
}
