/** A constraint in the database. */

import { NO_REF, type Ref } from "../../logic/arena.ts";
import type { Integer } from "../../logic/integer.ts";
import type { Linear } from "../../logic/linear.ts";
import type { Literal } from "../../logic/literal.ts";

export const NO_HASH = -1;

/** It holds its constraint's fields itself, which spares an object and a step through memory. */
export class Entry implements Linear {
  readonly literals: readonly Literal[];
  readonly weights: readonly Integer[];
  readonly degree: Integer;
  live = true;
  /** Where each of the two propagators keeps it. */
  inAll: Ref = NO_REF;
  inCore: Ref = NO_REF;
  /** Its hash once the index by content has it, and the next entry in its bucket there. */
  hash = NO_HASH;
  nextInBucket: Entry | undefined = undefined;
  /** The last search that met it. */
  stamp = 0;

  /** An entry is `local` if it dies with a block. One that no statement can name has the id 0. */
  constructor(readonly id: number, c: Linear, public core: boolean, readonly local: boolean) {
    this.literals = c.literals;
    this.weights = c.weights;
    this.degree = c.degree;
  }

  get equality(): boolean {
    return false;
  }

  get constraint(): Linear {
    return this;
  }
}

const PAGE_SIZE = 256;

/** The live entries by id. Ids come in runs with long gaps between, so they lie in pages, which go when they empty. */
export class EntriesById {
  size = 0;
  readonly #pages: ({ entries: (Entry | undefined)[]; count: number } | undefined)[] = [];

  get(id: number): Entry | undefined {
    return this.#pages[Math.floor(id / PAGE_SIZE)]?.entries[id & PAGE_SIZE - 1];
  }

  add(entry: Entry): void {
    const page = this.#pages[Math.floor(entry.id / PAGE_SIZE)] ??= { entries: new Array(PAGE_SIZE), count: 0 };
    page.entries[entry.id & PAGE_SIZE - 1] = entry;
    page.count++;
    this.size++;
  }

  /** The page of `lastId` stays, since the next id is likely to need it. */
  remove({ id }: Entry, lastId: number): void {
    const index = Math.floor(id / PAGE_SIZE);
    const page = this.#pages[index]!;
    page.entries[id & PAGE_SIZE - 1] = undefined;
    if (--page.count === 0 && index < Math.floor(lastId / PAGE_SIZE)) this.#pages[index] = undefined;
    this.size--;
  }
}

const NONE: readonly Entry[] = [];

/** A list of entries that sheds the dead ones as it grows, so its memory follows what is live. */
export class Backlog {
  #entries: Entry[] = [];
  #sweepAt = 16;

  get isEmpty(): boolean {
    return this.#entries.length === 0;
  }

  push(entry: Entry): void {
    if (this.#entries.push(entry) >= this.#sweepAt) this.#sweepAt = 2 * this.live().length + 16;
  }

  /** The list holds until the next change. */
  live(): readonly Entry[] {
    const entries = this.#entries;
    let kept = 0;
    for (let i = 0; i < entries.length; i++) if (entries[i].live) entries[kept++] = entries[i];
    if (kept < entries.length) entries.length = kept;
    return entries;
  }

  /** The live entries. The backlog is then empty. */
  take(): readonly Entry[] {
    if (this.#entries.length === 0) return NONE;
    const entries = this.live();
    this.#entries = [];
    this.#sweepAt = 16;
    return entries;
  }
}
