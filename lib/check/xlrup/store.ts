/** The live clauses and XORs of an XLRUP proof, and the XORs of its formula. */

import { IntList } from "../../io/lists.ts";
import { NO_REF, type Ref } from "../../logic/arena.ts";
import { IdStore, PAYLOAD_SIZE } from "../../logic/id_store.ts";
import { normalizeXor, scramble } from "../../logic/literal.ts";
import { Rejection } from "../verdict.ts";

/** Lists of literals by id, as they were written. */
export class LiteralStore extends IdStore {
  constructor(readonly noun: string) {
    super();
  }

  /** It takes the place of whatever has that id. */
  put(id: number, { items, length }: IntList): void {
    this.delete(id);
    const ref = this.insert(id, length);
    const words = this.words;
    for (let i = 0; i < length; i++) words[ref + i] = items[i];
  }

  /** False if nothing has that id. */
  delete(id: number): boolean {
    const ref = this.find(id);
    if (ref !== NO_REF) this.remove(ref);
    return ref !== NO_REF;
  }

  /** The record that a hint names. */
  hinted(id: number): Ref {
    const ref = this.find(id);
    if (ref === NO_REF) throw new Rejection({ reason: `The hint ${id} names no live ${this.noun}` });
    return ref;
  }

  endOf(ref: Ref): number {
    return ref + this.words[ref + PAYLOAD_SIZE];
  }

  literalsAt(ref: Ref): Int32Array {
    return this.words.subarray(ref, this.endOf(ref));
  }
}

/** A set of XORs, in which two spellings of one function are the same. */
export class XorSet {
  /** An XOR is its sorted variables and its parity, under the first free id from its hash on. */
  readonly #store = new LiteralStore("XOR");
  readonly #key = new IntList();

  add(literals: IntList): void {
    this.#store.put(this.#idOf(literals), this.#key);
  }

  has(literals: IntList): boolean {
    return this.#store.find(this.#idOf(literals)) !== NO_REF;
  }

  #idOf(literals: IntList): number {
    const key = this.#key;
    key.length = 0;
    key.append(literals.items, 0, literals.length);
    key.push(normalizeXor(key));
    let hash = 0;
    for (let i = 0; i < key.length; i++) hash = scramble(hash + key.items[i] | 0);
    for (let id = (hash >>> 0) + 1;; id++) {
      const ref = this.#store.find(id);
      if (ref === NO_REF) return id;
      const other = this.#store.literalsAt(ref);
      if (other.length === key.length && other.every((word, i) => word === key.items[i])) return id;
    }
  }
}
