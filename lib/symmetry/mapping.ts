/** Sparse permutations of dense literal codes, and their products, each at the cost of what moves. */

import { scramble } from "../logic/literal.ts";
import type { Budget } from "./budget.ts";
import type { Code } from "./clause_set.ts";

/** The positive code `from[i]` goes to `to[i]`, which is another code, and its negation goes along. */
export interface Mapping {
  readonly from: readonly Code[];
  readonly to: readonly Code[];
}

/** The table of images in which no code moves. */
export function identity(variables: number): Int32Array {
  const table = new Int32Array(2 * variables);
  for (let code = 0; code < table.length; code++) table[code] = code;
  return table;
}

/** Writes `mapping` into an identity table. */
export function load(table: Int32Array, { from, to }: Mapping): void {
  for (let i = 0; i < from.length; i++) {
    table[from[i]] = to[i];
    table[from[i] ^ 1] = to[i] ^ 1;
  }
}

/** Undoes `load`. */
export function unload(table: Int32Array, { from }: Mapping): void {
  for (let i = 0; i < from.length; i++) {
    table[from[i]] = from[i];
    table[from[i] ^ 1] = from[i] ^ 1;
  }
}

export function inverse({ from, to }: Mapping): Mapping {
  return { from: to.map((code) => code & ~1), to: from.map((code, i) => code ^ to[i] & 1) };
}

/** The conjugate of a mapping by the permutation whose table is `names`. */
export function renamed({ from, to }: Mapping, names: Int32Array): Mapping {
  return { from: from.map((code) => names[code] & ~1), to: to.map((code, i) => names[code] ^ names[from[i]] & 1) };
}

/** A hash that does not depend on the order of the pairs. */
export function fingerprint({ from, to }: Mapping): number {
  let hash = 0;
  for (let i = 0; i < from.length; i++) hash = hash + scramble(scramble(from[i] + 1) + to[i]) | 0;
  return hash;
}

/** Appends `item` to the list that `index` holds for `key`. */
export function addTo<K, T>(index: Map<K, T[]>, key: K, item: T): void {
  const list = index.get(key);
  if (list) list.push(item);
  else index.set(key, [item]);
}

/** For each positive code, the indices of the mappings that move it. */
export function moversOf(mappings: readonly Mapping[]): Map<Code, number[]> {
  const movers = new Map<Code, number[]>();
  mappings.forEach(({ from }, index) => from.forEach((code) => addTo(movers, code, index)));
  return movers;
}

/** The operations that need scratch tables. Both tables are the identity between calls. */
export class Algebra {
  readonly #first: Int32Array;
  readonly #second: Int32Array;

  constructor(readonly variables: number, readonly budget: Budget) {
    this.#first = identity(variables);
    this.#second = identity(variables);
  }

  /** `b`, and then `a`. */
  product(a: Mapping, b: Mapping): Mapping {
    const first = this.#load(this.#first, a);
    const second = this.#load(this.#second, b);
    const from = [...b.from.filter((code) => first[second[code]] !== code), ...a.from.filter((c) => second[c] === c)];
    const to = from.map((code) => first[second[code]]);
    unload(first, a);
    unload(second, b);
    return { from, to };
  }

  /** `a` with its literals renamed by `by`. */
  conjugate(a: Mapping, by: Mapping): Mapping {
    const table = this.#load(this.#first, by);
    const result = renamed(a, table);
    this.budget.steps += 2 * a.from.length;
    unload(table, by);
    return result;
  }

  equal(a: Mapping, b: Mapping): boolean {
    if (a.from.length !== b.from.length) return false;
    const table = this.#load(this.#first, a);
    const equal = b.from.every((code, i) => table[code] === b.to[i]);
    unload(table, a);
    return equal;
  }

  commute(a: Mapping, b: Mapping): boolean {
    const first = this.#load(this.#first, a);
    const second = this.#load(this.#second, b);
    let i = 0;
    while (i < a.from.length && second[a.to[i]] === first[second[a.from[i]]]) i++;
    unload(first, a);
    unload(second, b);
    return i === a.from.length;
  }

  isInvolution(a: Mapping): boolean {
    const table = this.#load(this.#first, a);
    const result = a.to.every((code, i) => table[code] === a.from[i]);
    unload(table, a);
    return result;
  }

  #load(table: Int32Array, mapping: Mapping): Int32Array {
    this.budget.steps += 1 + (mapping.from.length >> 1);
    load(table, mapping);
    return table;
  }
}
