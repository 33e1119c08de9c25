/** The `PathOracle` of a fixed set of clauses. They lie in a trie, so a step costs the prefixes that the path matches. */

import type { Order } from "../bdd/order.ts";
import { IntList } from "../io/lists.ts";
import type { Literal } from "../logic/literal.ts";
import type { PathOracle, ProvedClause } from "./paths.ts";

const LITERAL = 0;
const FIRST_CHILD = 1;
const SIBLING = 2;
/** The index of a clause that ends here, or -1. */
const CLAUSE = 3;

const ROOT = 0;

export class ClauseOracle implements PathOracle {
  readonly #clauses: readonly ProvedClause[];
  readonly #trie = new IntList();
  /** The nodes whose literals the path falsifies, and how many there were before each of its steps. */
  readonly #matched: number[] = [ROOT];
  readonly #marks: number[] = [];

  /** The clauses are not empty, and have each variable once. */
  constructor(clauses: readonly ProvedClause[], order: Order) {
    this.#clauses = clauses;
    this.#addNode(0, ROOT);
    const topDown = (a: Literal, b: Literal): number => order.levelOf(Math.abs(a)) - order.levelOf(Math.abs(b));
    clauses.forEach(({ literals }, index) => {
      let node = ROOT;
      for (const literal of literals.toSorted(topDown)) {
        const child = this.#child(node, literal) || this.#addNode(literal, node);
        node = child;
      }
      this.#trie.items[node + CLAUSE] = index;
    });
  }

  assume(literal: Literal): ProvedClause | undefined {
    const count = this.#matched.length;
    this.#marks.push(count);
    for (let i = 0; i < count; i++) {
      const child = this.#child(this.#matched[i], -literal);
      if (child === ROOT) continue;
      if (this.#trie.items[child + CLAUSE] >= 0) return this.#clauses[this.#trie.items[child + CLAUSE]];
      this.#matched.push(child);
    }
  }

  retract(): void {
    this.#matched.length = this.#marks.pop()!;
  }

  #child(node: number, literal: Literal): number {
    const trie = this.#trie.items;
    let child = trie[node + FIRST_CHILD];
    while (child !== ROOT && trie[child + LITERAL] !== literal) child = trie[child + SIBLING];
    return child;
  }

  #addNode(literal: Literal, parent: number): number {
    const trie = this.#trie;
    const node = trie.length;
    trie.append([literal, ROOT, node === ROOT ? ROOT : trie.items[parent + FIRST_CHILD], -1]);
    trie.items[parent + FIRST_CHILD] = node;
    return node;
  }
}
