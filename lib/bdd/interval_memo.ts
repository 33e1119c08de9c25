/**
 * The memo of the weighted builder: for each suffix of a sum, disjoint intervals of degrees that give the same BDD.
 * Each suffix has a treap, whose links lie in one typed array.
 */

import { LimitError } from "../io/errors.ts";
import { IntList } from "../io/lists.ts";
import type { Integer } from "../logic/integer.ts";
import { scramble } from "../logic/literal.ts";
import type { Edge } from "./node_table.ts";

/** The bounds lie on the engine's heap, whose exhaustion cannot be caught, so their bytes are counted. */
const MAX_BYTES = 1 << 28;

/** An interval's number. 0 is none. */
export type Entry = number;

export class IntervalMemo {
  readonly lows: Integer[] = [0];
  readonly highs: Integer[] = [0];
  readonly edges = new IntList();
  /** First a root for each suffix, then two children for each entry. */
  readonly #links = new IntList();
  readonly #suffixes: number;
  readonly #maxEntries: number;

  /** No bound exceeds `largest`. */
  constructor(suffixes: number, largest: Integer) {
    const boundBytes = typeof largest === "number" ? 0 : 24 + largest.toString(16).length / 2;
    this.#maxEntries = Math.floor(MAX_BYTES / (48 + 2 * boundBytes));
    this.#requireRoom(suffixes);
    this.#suffixes = suffixes;
    this.#links.append(new Int32Array(suffixes + 2));
    this.edges.push(0);
  }

  /** The interval of `suffix` that holds `degree`. */
  find(suffix: number, degree: Integer): Entry {
    let entry = this.#links.items[suffix];
    while (entry !== 0) {
      const above = degree > this.highs[entry];
      if (!above && degree >= this.lows[entry]) break;
      entry = this.#links.items[this.#child(entry, above)];
    }
    return entry;
  }

  insert(suffix: number, low: Integer, high: Integer, edge: Edge): void {
    const entry = this.edges.length;
    this.#requireRoom(entry);
    this.lows.push(low);
    this.highs.push(high);
    this.edges.push(edge);
    this.#links.push(0);
    this.#links.push(0);

    // Descend to where the new priority belongs, and split what hangs there into the new entry's two children.
    const links = this.#links.items;
    const priority = scramble(entry);
    let link = suffix;
    while (links[link] !== 0 && scramble(links[link]) > priority) {
      link = this.#child(links[link], low > this.lows[links[link]]);
    }
    let rest = links[link];
    links[link] = entry;
    let below = this.#child(entry, false);
    let above = this.#child(entry, true);
    while (rest !== 0) {
      if (this.lows[rest] < low) {
        links[below] = rest;
        rest = links[below = this.#child(rest, true)];
      } else {
        links[above] = rest;
        rest = links[above = this.#child(rest, false)];
      }
    }
    links[below] = links[above] = 0;
  }

  #requireRoom(entries: number): void {
    if (entries > this.#maxEntries) {
      throw new LimitError(`The BDD of a weighted constraint outgrew the limit of ${this.#maxEntries} nodes`);
    }
  }

  #child(entry: Entry, above: boolean): number {
    return this.#suffixes + 2 * entry + (above ? 1 : 0);
  }
}
