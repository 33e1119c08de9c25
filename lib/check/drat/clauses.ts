/**
 * The clauses of a formula and its DRAT proof, each a set of codes in one arena, and the table that finds a live one by
 * its literals. Variables are numbered as they turn up, so memory does not depend on how large their names are.
 *
 *     link  pivot  flags  size  code...  [length  witness...]
 *                               ^ ref
 */

import { IntList, withRoom } from "../../io/lists.ts";
import { firstTable } from "../../io/tables.ts";
import { Arena, NO_REF, type Ref } from "../../logic/arena.ts";
import { type Literal, scramble } from "../../logic/literal.ts";
import { VariableTable } from "../../logic/variable_table.ts";

/** A literal as an index: twice its variable's number here, plus 1 if it is negative. `code ^ 1` is its negation. */
export type Code = number;

export const SIZE = -1;
export const FLAGS = -2;
/** The first literal as written. Propagation reorders the codes. */
const PIVOT = -3;
/** The next clause in its bucket of the table. Once the proof has been read, the word is free for other use. */
export const LINK = -4;
const HEADER = 4;

/** The clause is part of the formula at this point of the proof. */
export const LIVE = 1;
/** The refutation needs the clause. In a forward check every clause counts as needed. */
export const CORE = 2;
/** The clause is among the candidates of the step at hand. */
export const LISTED = 4;
const HAS_WITNESS = 8;

export class Clauses extends Arena {
  /** One more than the largest code. */
  codeCount = 2;
  readonly #numbers = new VariableTable();
  #variables: Int32Array = firstTable(Int32Array, 64);
  /** The clause that `#load` read last, and a 1 for each of its codes. */
  readonly #loaded = new IntList();
  #isLoaded: Uint8Array = firstTable(Uint8Array, 128);
  #buckets = firstTable(Int32Array, 1 << 8);
  #entries = 0;

  literalOf(code: Code): Literal {
    return code & 1 ? -this.#variables[code >> 1] : this.#variables[code >> 1];
  }

  codesOf(ref: Ref): Int32Array {
    return this.words.subarray(ref, ref + this.words[ref + SIZE]);
  }

  /** The clause's literals, its pivot first. */
  copyLiterals(ref: Ref, list: IntList): void {
    const words = this.words;
    const pivot = words[ref + PIVOT];
    list.length = 0;
    if (words[ref + SIZE] > 0) list.push(this.literalOf(pivot));
    for (let i = ref, end = ref + words[ref + SIZE]; i < end; i++) {
      if (words[i] !== pivot) list.push(this.literalOf(words[i]));
    }
  }

  /** The witness as written, or the pivot alone. It always starts with the pivot. */
  witnessOf(ref: Ref): Int32Array {
    const words = this.words;
    if ((words[ref + FLAGS] & HAS_WITNESS) === 0) return words.subarray(ref + PIVOT, ref + PIVOT + 1);
    const at = ref + words[ref + SIZE];
    return words.subarray(at + 1, at + 1 + words[at]);
  }

  /** Stores the clause `literals[start..middle)` with the witness `literals[middle..end)`, and enters it in the table. */
  store(literals: Int32Array, start: number, middle: number, end: number): Ref {
    const hash = this.#load(literals, start, middle);
    const { items, length } = this.#loaded;
    const ref = this.allocate(HEADER + length + (end > middle ? 1 + end - middle : 0)) + HEADER;
    const words = this.words;
    words[ref + SIZE] = length;
    words[ref + FLAGS] = end > middle ? HAS_WITNESS : 0;
    words[ref + PIVOT] = items[0];
    for (let i = 0; i < length; i++) words[ref + i] = items[i];
    if (end > middle) words[ref + length] = end - middle;
    for (let i = middle; i < end; i++) words[ref + length + 1 + i - middle] = this.#codeOf(literals[i]);
    if (++this.#entries > this.#buckets.length) this.#rehash();
    this.#link(ref, hash);
    return ref;
  }

  /** Takes a clause with these literals out of the table, unless it `stays`. Returns it, or `NO_REF` if there is none. */
  take({ items, length }: IntList, stays: (ref: Ref) => boolean): Ref {
    const bucket = this.#load(items, 0, length) & this.#buckets.length - 1;
    const words = this.words;
    let before = NO_REF;
    let ref = this.#buckets[bucket];
    for (; ref !== NO_REF && !this.#equalsLoaded(ref); ref = words[ref + LINK]) before = ref;
    if (ref === NO_REF || stays(ref)) return ref;
    if (before === NO_REF) this.#buckets[bucket] = words[ref + LINK];
    else words[before + LINK] = words[ref + LINK];
    this.#entries--;
    return ref;
  }

  /** Visits the clauses in the table. */
  forEach(visit: (ref: Ref) => void): void {
    for (const first of this.#buckets) for (let ref = first; ref !== NO_REF; ref = this.words[ref + LINK]) visit(ref);
  }

  /** Gives back the memory of a clause that has been taken. */
  discard(ref: Ref): void {
    const witness = this.words[ref + FLAGS] & HAS_WITNESS ? 1 + this.witnessOf(ref).length : 0;
    this.free(ref - HEADER, HEADER + this.words[ref + SIZE] + witness);
  }

  #codeOf(literal: Literal): Code {
    const sign = literal >> 31;
    const variable = (literal ^ sign) - sign | 0;
    return (this.#numbers.get(variable) || this.#addVariable(variable)) << 1 | sign & 1;
  }

  #addVariable(variable: number): number {
    const number = this.codeCount >> 1;
    this.codeCount += 2;
    this.#isLoaded = withRoom(this.#isLoaded, this.codeCount);
    this.#variables = withRoom(this.#variables, number + 1);
    this.#variables[number] = variable;
    this.#numbers.set(variable, number);
    return number;
  }

  /** Reads a clause without its repeats, and returns a hash that does not depend on their order. */
  #load(literals: Int32Array, start: number, end: number): number {
    const loaded = this.#loaded;
    for (let i = 0; i < loaded.length; i++) this.#isLoaded[loaded.items[i]] = 0;
    loaded.length = 0;
    loaded.reserve(end - start);
    const items = loaded.items;
    let length = 0;
    let hash = 0;
    for (let i = start; i < end; i++) {
      const code = this.#codeOf(literals[i]);
      if (this.#isLoaded[code] !== 0) continue;
      this.#isLoaded[code] = 1;
      items[length++] = code;
      hash = hash + scramble(code) | 0;
    }
    loaded.length = length;
    return hash;
  }

  #equalsLoaded(ref: Ref): boolean {
    const words = this.words;
    const size = words[ref + SIZE];
    if (size !== this.#loaded.length) return false;
    for (let i = ref; i < ref + size; i++) if (this.#isLoaded[words[i]] === 0) return false;
    return true;
  }

  #link(ref: Ref, hash: number): void {
    const bucket = hash & this.#buckets.length - 1;
    this.words[ref + LINK] = this.#buckets[bucket];
    this.#buckets[bucket] = ref;
  }

  #rehash(): void {
    const words = this.words;
    const old = this.#buckets;
    this.#buckets = new Int32Array(4 * old.length);
    for (let bucket = 0; bucket < old.length; bucket++) {
      for (let ref = old[bucket], next; ref !== NO_REF; ref = next) {
        next = words[ref + LINK];
        let hash = 0;
        for (let i = ref, end = ref + words[ref + SIZE]; i < end; i++) hash = hash + scramble(words[i]) | 0;
        this.#link(ref, hash);
      }
    }
  }
}
