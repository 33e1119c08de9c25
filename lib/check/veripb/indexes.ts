/** Entries by content and by literal. Each index catches up when it is asked, so a proof pays only for those it needs. */

import type { Inequality } from "../../logic/linear.ts";
import type { Literal } from "../../logic/literal.ts";
import { Backlog, type Entry } from "./entry.ts";
import { hashOf, isSame } from "./inequalities.ts";
import { codeOf } from "./propagation_core.ts";

export class ContentIndex {
  readonly #added = new Backlog();
  readonly #chains = new Map<number, Entry>();

  add(entry: Entry): void {
    this.#added.push(entry);
  }

  remove(entry: Entry): void {
    if (!entry.hashed) return;
    const hash = hashOf(entry.constraint);
    let before = this.#chains.get(hash)!;
    if (before !== entry) {
      while (before.sameHash !== entry) before = before.sameHash!;
      before.sameHash = entry.sameHash;
    } else if (entry.sameHash) this.#chains.set(hash, entry.sameHash);
    else this.#chains.delete(hash);
  }

  /** The first live copy of `c` that passes `test`. */
  find(c: Inequality, test: (entry: Entry) => boolean): Entry | undefined {
    for (const entry of this.#added.take()) {
      const hash = hashOf(entry.constraint);
      entry.hashed = true;
      entry.sameHash = this.#chains.get(hash);
      this.#chains.set(hash, entry);
    }
    let entry = this.#chains.get(hashOf(c));
    while (entry && !(isSame(entry.constraint, c) && test(entry))) entry = entry.sameHash;
    return entry;
  }
}

const NONE: readonly Entry[] = [];

export class OccurrenceIndex {
  readonly #added = new Backlog();
  #lists = new Map<number, Entry[]>();
  /** The literals that have been listed, and how many of them belong to entries that have died. */
  #listed = 0;
  #dead = 0;

  add(entry: Entry): void {
    this.#added.push(entry);
  }

  remove(entry: Entry): void {
    if (this.#listed === 0 || (this.#dead += entry.constraint.literals.length) < this.#listed / 2 + 1024) return;
    this.#listed = this.#dead = 0;
    const lists = this.#lists;
    this.#lists = new Map();
    for (const [code, list] of lists) {
      const live = list.filter(({ live }) => live);
      if (live.length > 0) this.#lists.set(code, live);
      this.#listed += live.length;
    }
  }

  /** The live entries that have `literal`. The list holds until the next change. */
  with(literal: Literal): readonly Entry[] {
    for (const entry of this.#added.take()) {
      for (const own of entry.constraint.literals) {
        const list = this.#lists.get(codeOf(own));
        if (list) list.push(entry);
        else this.#lists.set(codeOf(own), [entry]);
      }
      this.#listed += entry.constraint.literals.length;
    }
    const list = this.#lists.get(codeOf(literal));
    if (!list) return NONE;
    let kept = 0;
    for (let i = 0; i < list.length; i++) if (list[i].live) list[kept++] = list[i];
    if (kept < list.length) list.length = kept;
    return list;
  }
}
