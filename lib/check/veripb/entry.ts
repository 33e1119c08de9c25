/** A constraint in the database. */

import { NO_REF, type Ref } from "../../logic/arena.ts";
import type { Integer } from "../../logic/integer.ts";
import type { Inequality, Linear } from "../../logic/linear.ts";
import type { Literal } from "../../logic/literal.ts";

/** It holds its constraint's fields itself, which spares an object and a step through memory. */
export class Entry implements Linear {
  readonly literals: readonly Literal[];
  readonly weights: readonly Integer[];
  readonly degree: Integer;
  live = true;
  /** Where each of the two propagators keeps it. */
  inAll: Ref = NO_REF;
  inCore: Ref = NO_REF;
  /** Where the indexes keep it. */
  inIndexes: Ref = NO_REF;

  /** An entry is `local` if it dies with a block. One that no statement can name has the id 0. */
  constructor(readonly id: number, c: Inequality, public core: boolean, readonly local: boolean) {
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

/** A queue of entries that sheds the dead ones as it grows, so its memory follows what is live. */
export class Backlog {
  /** The queue is the part from `#head` to `#length`. The array stays, since most queues are short and soon emptied. */
  readonly #entries: (Entry | undefined)[] = [];
  #head = 0;
  #length = 0;
  #sweepAt = 16;

  push(entry: Entry): void {
    this.#entries[this.#length++] = entry;
    if (this.#length >= this.#sweepAt) this.#sweep();
  }

  /** Takes out the oldest live entry, if there is one. */
  shift(): Entry | undefined {
    while (this.#head < this.#length) {
      const entry = this.#entries[this.#head]!;
      this.#entries[this.#head++] = undefined;
      if (entry.live) return entry;
    }
    this.#head = this.#length = 0;
    this.#sweepAt = 16;
  }

  /** The live entries. The backlog is then empty. */
  take(): readonly Entry[] {
    const entries: Entry[] = [];
    for (let entry; (entry = this.shift());) entries.push(entry);
    return entries;
  }

  #sweep(): void {
    const entries = this.#entries;
    let kept = 0;
    for (let i = this.#head; i < this.#length; i++) {
      const entry = entries[i]!;
      entries[i] = undefined;
      if (entry.live) entries[kept++] = entry;
    }
    this.#head = 0;
    this.#length = kept;
    this.#sweepAt = 2 * kept + 16;
  }
}
