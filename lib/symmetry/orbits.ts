/** Orbits, as disjoint sets that grow with each generator. */

export class Orbits {
  /** An item's parent, or minus the size of the set at its root. */
  readonly #parents: Int32Array;

  constructor(items: number) {
    this.#parents = new Int32Array(items).fill(-1);
  }

  root(item: number): number {
    const parents = this.#parents;
    while (parents[item] >= 0) item = parents[item];
    return item;
  }

  size(item: number): number {
    return -this.#parents[this.root(item)];
  }

  join(a: number, b: number): void {
    const parents = this.#parents;
    a = this.root(a);
    b = this.root(b);
    if (a === b) return;
    if (parents[a] > parents[b]) [a, b] = [b, a];
    parents[a] += parents[b];
    parents[b] = a;
  }
}
