/** A constraint in the database. */

import { NO_REF, type Ref } from "../../logic/arena.ts";
import type { Linear } from "../../logic/linear.ts";

export class Entry {
  live = true;
  /** Where each of the two propagators keeps it. */
  inAll: Ref = NO_REF;
  inCore: Ref = NO_REF;
  /** Whether the index by content has it, and the next entry there with the same hash. */
  hashed = false;
  sameHash: Entry | undefined = undefined;
  /** The last search that met it. */
  stamp = 0;

  /** An entry is `local` if it dies with a block. One that no statement can name has the id 0. */
  constructor(readonly id: number, readonly constraint: Linear, public core: boolean, readonly local: boolean) {}
}

const NONE: readonly Entry[] = [];

/** A list of entries that sheds the dead ones as it grows, so its memory follows what is live. */
export class Backlog {
  #entries: Entry[] = [];
  #sweepAt = 16;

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
