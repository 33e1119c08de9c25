/**
 * Finds clauses and XORs by their content. The hash is the XOR of a code for each variable, so the hash of a sum of two
 * XORs is the XOR of their hashes.
 */

import { NO_REF, type Ref } from "../../logic/arena.ts";
import { IdStore } from "../../logic/id_store.ts";
import { scramble } from "../../logic/literal.ts";
import { type Claim, Shape } from "./claim.ts";
import { type Database, DETAIL, LITERALS, SAME_HASH, SHAPE } from "./database.ts";

/** Signs count only in a clause of two or more literals: a unit clause is also an XOR. */
function hashOf(literals: Int32Array, start: number, end: number): number {
  if (end - start === 1) return scramble(Math.abs(literals[start]));
  let hash = 0;
  for (let i = start; i < end; i++) hash ^= scramble(literals[i]);
  return hash;
}

export function claimHash({ literals }: Claim): number {
  return hashOf(literals.items, 0, literals.length);
}

export class ContentIndex {
  readonly #database: Database;
  /** For each hash, the latest record that has it. */
  readonly #chains = new IdStore();

  constructor(database: Database) {
    this.#database = database;
  }

  hash(ref: Ref): number {
    return hashOf(this.#database.words, ref + LITERALS, this.#database.end(ref));
  }

  /** The first record with `hash`. The others follow through their word `SAME_HASH`. */
  first(hash: number): Ref {
    const chain = this.#chains.find(hash >>> 0);
    return chain === NO_REF ? NO_REF : this.#chains.words[chain];
  }

  /** The latest live copy of a clause or XOR. */
  find(claim: Claim): Ref {
    let ref = this.first(claimHash(claim));
    while (ref !== NO_REF && !this.#equals(ref, claim)) ref = this.#database.words[ref + SAME_HASH];
    return ref;
  }

  add(ref: Ref): void {
    if (this.#database.words[ref + SHAPE] === Shape.bdd) return;
    const key = this.hash(ref) >>> 0;
    let chain = this.#chains.find(key);
    if (chain === NO_REF) chain = this.#chains.insert(key, 1);
    else this.#database.words[ref + SAME_HASH] = this.#chains.words[chain];
    this.#chains.words[chain] = ref;
  }

  remove(ref: Ref): void {
    const words = this.#database.words;
    if (words[ref + SHAPE] === Shape.bdd) return;
    const chain = this.#chains.find(this.hash(ref) >>> 0);
    let before = this.#chains.words[chain];
    if (before !== ref) {
      while (words[before + SAME_HASH] !== ref) before = words[before + SAME_HASH];
      words[before + SAME_HASH] = words[ref + SAME_HASH];
    } else if (words[ref + SAME_HASH] === NO_REF) this.#chains.remove(chain);
    else this.#chains.words[chain] = words[ref + SAME_HASH];
  }

  #equals(ref: Ref, { shape, detail, literals: { items, length } }: Claim): boolean {
    const words = this.#database.words;
    if (words[ref + SHAPE] !== shape || words[ref + DETAIL] !== detail) return false;
    if (this.#database.end(ref) !== ref + LITERALS + length) return false;
    for (let i = 0; i < length; i++) if (words[ref + LITERALS + i] !== items[i]) return false;
    return true;
  }
}
