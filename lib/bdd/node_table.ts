/**
 * The nodes of reduced, ordered BDDs with complement edges, and their garbage collection.
 *
 * A node is four adjacent words: level, low edge, high edge, and the next node in its hash chain. Its low edge is never
 * complemented, which makes the form canonical: two edges are equal exactly when their functions are.
 *
 * Nodes are collected only when a caller asks, between operations, so no operation protects its intermediate results.
 */

import { LimitError } from "../io/errors.ts";
import { IntList, withRoom } from "../io/lists.ts";
import { firstTable, newTable, tuned } from "../io/tables.ts";

/** Twice a node's number, plus 1 for the node's negation. */
export type Edge = number;

/** A position in the variable order. Smaller is nearer the root. */
export type Level = number;

export const FALSE: Edge = 0;
export const TRUE: Edge = 1;
/** Where an edge is expected and there is none. */
export const NO_EDGE: Edge = -1;

/** The level of the two constants, below every variable. */
export const BOTTOM: Level = 0x7fffffff;

export function not(f: Edge): Edge {
  return f ^ 1;
}

/** Something that holds edges across a collection. */
export interface EdgeHolder {
  /** Names every edge that must survive. */
  markRoots?(keep: (f: Edge) => void): void;
  /** Forgets what it knew about the nodes that did not. Their numbers are about to be used again. */
  sweep?(isLive: (f: Edge) => boolean): void;
}

export interface NodeTableOptions {
  maxNodes: number;
  /** Fewer nodes than this are never worth collecting. Tests make it tiny. */
  collectFrom?: number;
}

const LOW = 1;
const HIGH = 2;
const NEXT = 3;
const FIRST_CAPACITY = 16;

function hash(level: Level, low: Edge, high: Edge): number {
  const mixed = Math.imul(level, 0x9e3779b1) + Math.imul(low, 0x85ebca6b) + Math.imul(high, 0xc2b2ae35) | 0;
  return mixed ^ mixed >>> 15;
}

export class NodeTable {
  /** The nodes in the table, garbage included. */
  nodeCount = 0;
  maxNodes: number;
  readonly holders = new Set<EdgeHolder>();
  #words = firstTable(Int32Array, 4 * FIRST_CAPACITY, 4);
  #buckets = firstTable(Int32Array, FIRST_CAPACITY);
  /** One more than the largest node ever used. Node 0 is the constant. */
  #top = 1;
  #free = 0;
  readonly #collectFrom: number;
  #collectAt = 0;

  constructor({ maxNodes, collectFrom = 1 << 16 }: NodeTableOptions) {
    this.maxNodes = maxNodes;
    this.#collectFrom = collectFrom;
    this.#words[0] = BOTTOM;
    this.#planCollection(0);
  }

  /** One more than the largest edge, for tables indexed by edge. */
  get edgeBound(): number {
    return 2 * this.#top;
  }

  level(f: Edge): Level {
    return this.#words[f >> 1 << 2];
  }

  /** `f` with its top variable false. */
  low(f: Edge): Edge {
    return this.#words[(f >> 1 << 2) + LOW] ^ f & 1;
  }

  /** `f` with its top variable true. */
  high(f: Edge): Edge {
    return this.#words[(f >> 1 << 2) + HIGH] ^ f & 1;
  }

  /** `f` with the variable at `level` false. That level is not below the top of `f`. */
  lowAt(f: Edge, level: Level): Edge {
    return this.level(f) === level ? this.low(f) : f;
  }

  /** `f` with the variable at `level` true. That level is not below the top of `f`. */
  highAt(f: Edge, level: Level): Edge {
    return this.level(f) === level ? this.high(f) : f;
  }

  /** The function that is `high` if the variable at `level` is true and `low` if not. Both lie below `level`. */
  node(level: Level, low: Edge, high: Edge): Edge {
    if (low === high) return low;
    const sign = low & 1;
    low ^= sign;
    high ^= sign;
    const words = this.#words;
    const code = hash(level, low, high);
    for (let node = this.#buckets[code & this.#buckets.length - 1]; node !== 0; node = words[(node << 2) + NEXT]) {
      const at = node << 2;
      if (words[at + LOW] === low && words[at + HIGH] === high && words[at] === level) return node << 1 | sign;
    }
    return this.#add(level, low, high, code) << 1 | sign;
  }

  /** Refuses at once if `extra` more nodes cannot fit. */
  requireRoom(extra: number): void {
    if (this.nodeCount + extra > this.maxNodes) {
      throw new LimitError(`The BDDs outgrew the limit of ${this.maxNodes} nodes`);
    }
  }

  /** Collects if enough has been built since the last time. Every edge still needed must be known to a holder. */
  collectIfCrowded(): void {
    if (this.nodeCount >= this.#collectAt) this.collect();
  }

  collect(): void {
    const words = this.#words;
    const live = new Uint8Array(this.#top);
    live[0] = 1;
    const pending = new IntList();
    let roots = 0;
    const keep = (f: Edge): void => {
      roots++;
      for (pending.push(f >> 1); pending.length > 0;) {
        for (let node = pending.pop(); live[node] === 0; node = words[(node << 2) + LOW] >> 1) {
          live[node] = 1;
          pending.push(words[(node << 2) + HIGH] >> 1);
        }
      }
    };
    for (const holder of this.holders) holder.markRoots?.(keep);
    const isLive = (f: Edge): boolean => live[f >> 1] === 1;
    for (const holder of this.holders) holder.sweep?.(isLive);

    this.#buckets.fill(0);
    this.#free = this.nodeCount = 0;
    for (let node = this.#top - 1; node > 0; node--) {
      if (live[node] === 1) {
        this.#link(node);
        this.nodeCount++;
      } else {
        words[(node << 2) + NEXT] = this.#free;
        this.#free = node;
      }
    }
    this.#planCollection(roots);
  }

  /** Waits for as many new nodes as a collection costs, but keeps garbage from taking the room under the limit. */
  #planCollection(roots: number): void {
    const worthwhile = Math.max(this.#collectFrom, this.nodeCount, roots >> 2, this.#top >> 2);
    const room = this.maxNodes - this.nodeCount;
    this.#collectAt = this.nodeCount + tuned(Math.min(worthwhile, Math.ceil(room / 4)), 0);
  }

  #add(level: Level, low: Edge, high: Edge, code: number): number {
    if (this.nodeCount >= this.maxNodes) this.requireRoom(1);
    let node = this.#free;
    if (node !== 0) this.#free = this.#words[(node << 2) + NEXT];
    else {
      if (this.#top === this.#buckets.length) this.#grow();
      node = this.#top++;
    }
    const words = this.#words;
    const at = node << 2;
    const bucket = code & this.#buckets.length - 1;
    words[at] = level;
    words[at + LOW] = low;
    words[at + HIGH] = high;
    words[at + NEXT] = this.#buckets[bucket];
    this.#buckets[bucket] = node;
    this.nodeCount++;
    return node;
  }

  /** The free list is empty whenever the table grows, so every node is in use. */
  #grow(): void {
    this.#buckets = newTable(Int32Array, 2 * this.#top);
    this.#words = withRoom(this.#words, 8 * this.#top);
    for (let node = 1; node < this.#top; node++) this.#link(node);
  }

  #link(node: number): void {
    const words = this.#words;
    const at = node << 2;
    const bucket = hash(words[at], words[at + LOW], words[at + HIGH]) & this.#buckets.length - 1;
    words[at + NEXT] = this.#buckets[bucket];
    this.#buckets[bucket] = node;
  }
}
