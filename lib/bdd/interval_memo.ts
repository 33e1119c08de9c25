/**
 * The memo of the weighted builder: for each suffix of a sum, disjoint intervals of degrees that give the same BDD.
 *
 * The intervals are sorted by suffix and lower bound in a B-tree of two levels. Its keys are the bounds rounded to doubles,
 * so a search stays within two typed arrays, and reads an exact bound only to break a tie.
 */

import { LimitError } from "../io/errors.ts";
import { IntList, withRoom } from "../io/lists.ts";
import type { Integer } from "../logic/integer.ts";
import type { Edge } from "./node_table.ts";

/** The bounds lie on the engine's heap, whose exhaustion cannot be caught, so their bytes are counted. */
const MAX_BYTES = 1 << 28;

/**
 * An interval costs several times the work of a plain node. So that a refusal stays quick, one constraint gets one for
 * each term and this many more, or `maxNodes / 32` more if that is larger.
 */
const USUAL_ENTRIES = 1 << 19;

/** An interval's number. 0 is none. */
export type Entry = number;

// An item is a suffix, a rounded lower bound and an entry.
const ITEM = 3;
const KEY = 1;
const ENTRY = 2;
const LEAF_ITEMS = 128;

/** Sorted items. */
class Run {
  items = new Float64Array(ITEM * LEAF_ITEMS);
  length = 0;

  /** The index of the last item that is not beyond `degree` of `suffix`. The first item never is. */
  search(suffix: number, key: number, degree: Integer, lows: Integer[]): number {
    const items = this.items;
    let first = 0;
    for (let beyond = this.length; beyond - first > 1;) {
      const middle = first + beyond >> 1;
      const at = ITEM * middle;
      const within = items[at] !== suffix
        ? items[at] < suffix
        : items[at + KEY] !== key
        ? items[at + KEY] < key
        : lows[items[at + ENTRY]] <= degree;
      if (within) first = middle;
      else beyond = middle;
    }
    return first;
  }

  insert(index: number, suffix: number, key: number, entry: Entry): void {
    const items = this.items = withRoom(this.items, ITEM * (this.length + 1));
    const at = ITEM * index;
    items.copyWithin(at + ITEM, at, ITEM * this.length++);
    items[at] = suffix;
    items[at + KEY] = key;
    items[at + ENTRY] = entry;
  }

  /** Moves the upper half to a new run. */
  split(): Run {
    const upper = new Run();
    const kept = this.length >> 1;
    upper.items.set(this.items.subarray(ITEM * kept, ITEM * this.length));
    upper.length = this.length - kept;
    this.length = kept;
    return upper;
  }
}

export class IntervalMemo {
  readonly lows: Integer[] = [0];
  readonly highs: Integer[] = [0];
  readonly edges = new IntList();
  readonly #leaves = [new Run()];
  /** The first item of each leaf. */
  readonly #index = new Run();
  readonly #maxEntries: number;
  #latestSuffix = -1;

  /** No bound exceeds `largest`. */
  constructor(suffixes: number, largest: Integer, maxNodes: number) {
    const boundBytes = typeof largest === "number" ? 0 : 24 + largest.toString(16).length / 2;
    const fitting = Math.floor(MAX_BYTES / (48 + 2 * boundBytes));
    this.#maxEntries = Math.min(fitting, suffixes + Math.max(USUAL_ENTRIES, maxNodes >> 5));
    this.#requireRoom(suffixes);
    // Entry 0 comes before every suffix.
    this.edges.push(0);
    this.#index.insert(0, -1, 0, 0);
    this.#leaves[0].insert(0, -1, 0, 0);
  }

  /** The interval of `suffix` that holds `degree`. */
  find(suffix: number, degree: Integer): Entry {
    // The builder asks for each interval again as soon as it has been made.
    const latest = this.edges.length - 1;
    if (suffix === this.#latestSuffix && degree >= this.lows[latest] && degree <= this.highs[latest]) return latest;
    const key = Number(degree);
    const leaf = this.#leaves[this.#index.search(suffix, key, degree, this.lows)];
    const at = ITEM * leaf.search(suffix, key, degree, this.lows);
    const entry = leaf.items[at + ENTRY] | 0;
    return leaf.items[at] === suffix && degree <= this.highs[entry] ? entry : 0;
  }

  insert(suffix: number, low: Integer, high: Integer, edge: Edge): void {
    const entry = this.edges.length;
    this.#requireRoom(entry);
    this.lows.push(low);
    this.highs.push(high);
    this.edges.push(edge);
    this.#latestSuffix = suffix;

    const key = Number(low);
    const position = this.#index.search(suffix, key, low, this.lows);
    const leaf = this.#leaves[position];
    leaf.insert(leaf.search(suffix, key, low, this.lows) + 1, suffix, key, entry);
    if (leaf.length < LEAF_ITEMS) return;
    const upper = leaf.split();
    this.#leaves.splice(position + 1, 0, upper);
    this.#index.insert(position + 1, upper.items[0], upper.items[KEY], upper.items[ENTRY]);
  }

  #requireRoom(entries: number): void {
    if (entries > this.#maxEntries) {
      throw new LimitError(`The BDD of a weighted constraint outgrew the limit of ${this.#maxEntries} nodes`);
    }
  }
}
