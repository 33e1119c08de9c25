/**
 * Finds generators of a formula's symmetries up to pure sign flips, which linear algebra finds far faster.
 *
 * A first path individualises variables until each is alone: the base. Then, from the deepest level up, each base
 * variable is sent to every variable of its cell that is not yet in its orbit. As in saucy, two partitions descend
 * side by side and only where they differ, so that a small symmetry costs little and stays small.
 */

import type { Task } from "../io/monitor.ts";
import type { Budget } from "./budget.ts";
import type { Code } from "./clause_set.ts";
import { type Graph, VARIABLE, type Vertex } from "./graph.ts";
import type { Mapping } from "./mapping.ts";
import { Orbits } from "./orbits.ts";
import type { Cell, Partition } from "./partition.ts";
import type { SymmetryVerifier } from "./verify.ts";

/** How many of the newest cells compete to be individualised next. */
const TARGET_WINDOW = 32;
/** After this many dead ends, one image of one base variable is given up. */
const MOST_DEAD_ENDS = 1000;
/** Down to this depth every node tries a guess, and below it only those at powers of two. */
const EAGER_DEPTH = 8;
/** The share of its patience that the search has for wrong images before its first find: most formulas have none. */
const FIRST_PATIENCE = 1 / 8;

export interface SearchResult {
  /** The deepest first, so each one's predecessors generate a stabiliser. */
  readonly generators: Mapping[];
  /** The positive codes of the base. */
  readonly base: Code[];
}

type Pair = readonly [left: Vertex, right: Vertex];

/** A vertex that is individualised on the left, and its possible images on the right. */
interface Choice {
  readonly cellsBefore: number;
  readonly cell: Cell;
  /** The guess that it came from, and its place there. */
  readonly pairs: readonly Pair[];
  readonly index: number;
  readonly firstImage: Vertex;
  otherImages?: Vertex[];
}

export class AutomorphismSearch {
  readonly #graph: Graph;
  readonly #verifier: SymmetryVerifier;
  readonly #budget: Budget;
  /** The positive codes whose signs pure flips can choose freely. */
  readonly #free: ReadonlySet<Code>;
  readonly #left: Partition;
  #right: Partition;
  /** The positions at the end of the first path. Parallel cells, such as two rows, come out in matching orders. */
  #ranks: Int32Array = new Int32Array(0);
  /** The number of cells once the whole base is individualised. */
  #cellsAtBase = 0;
  readonly #image: Int32Array;

  /** `root` is refined, and becomes the search's own. */
  constructor(root: Partition, free: ReadonlySet<Code>, verifier: SymmetryVerifier, budget: Budget) {
    const graph = this.#graph = root.graph;
    this.#free = free;
    this.#verifier = verifier;
    this.#budget = budget;
    this.#left = this.#right = root;
    this.#image = new Int32Array(2 * graph.variables).fill(-1);
  }

  *run(): Task<SearchResult> {
    const budget = this.#budget;
    const offset = 2 * this.#graph.variables;
    const levels = yield* this.#firstPath();
    const result: SearchResult = { generators: [], base: levels.map(({ vertex }) => 2 * (vertex - offset)) };
    if (levels.length === 0) return result;
    const left = this.#left;
    this.#ranks = left.positions.slice();
    const right = this.#right = left.clone();
    const orbits = new Orbits(3 * this.#graph.variables);
    let doubting = false;
    for (let level = levels.length - 1; level >= 0; level--) {
      const { vertex, cellsBefore } = levels[level];
      right.undo(cellsBefore);
      // The left side stays as the first path left it, so a wrong image costs only the steps until it shows.
      const cellsAfter = levels[level + 1]?.cellsBefore ?? this.#cellsAtBase;
      left.undo(cellsAfter);
      const cell = right.cellOf[vertex];
      const refuted = new Set<Vertex>();
      for (const image of this.#candidates(cell, levels[level + 1]?.vertex)) {
        if (orbits.size(vertex) === right.sizes[cell]) break;
        if (orbits.root(image) === orbits.root(vertex) || refuted.has(orbits.root(image))) continue;
        if (budget.exhausted()) return result;
        const found = yield* this.#extend(image);
        left.undo(cellsAfter);
        right.undo(cellsBefore);
        if (!found) {
          refuted.add(orbits.root(image));
          if (!doubting && result.generators.length === 0) budget.reward(FIRST_PATIENCE);
          doubting = true;
        } else {
          budget.reward();
          result.generators.push(found);
          found.from.forEach((code, i) => orbits.join(offset + (code >> 1), offset + (found.to[i] >> 1)));
          if (orbits.size(vertex) === right.sizes[cell]) break;
        }
      }
    }
    return result;
  }

  /** The next base variable comes first, which makes the swaps of interchangeable things adjacent ones. */
  *#candidates(cell: Cell, nextInBase: Vertex | undefined): Generator<Vertex> {
    if (nextInBase !== undefined && this.#right.cellOf[nextInBase] === cell) yield nextInBase;
    this.#budget.steps += this.#right.sizes[cell];
    yield* this.#right.members(cell).slice();
  }

  /** Small cells go first: a row of a matrix before the rest of it, so that a level moves one kind of thing. */
  *#firstPath(): Task<{ vertex: Vertex; cellsBefore: number }[]> {
    const left = this.#left;
    const budget = this.#budget;
    const levels = [];
    const open: Cell[] = [];
    for (let known = 0;;) {
      if (budget.due) yield budget.progress();
      for (; known < left.cells; known++) {
        if (left.sizes[known] > 1 && this.#graph.kinds[left.vertices[left.starts[known]]] === VARIABLE) {
          open.push(known);
        }
      }
      const window: Cell[] = [];
      while (open.length > 0 && window.length < TARGET_WINDOW) {
        const cell = open.pop()!;
        if (left.sizes[cell] > 1) window.push(cell);
      }
      if (window.length === 0) break;
      if (budget.exhausted()) return [];
      const target = window.reduce((best, cell) => left.sizes[cell] < left.sizes[best] ? cell : best);
      open.push(...window.reverse());
      const vertex = left.vertices[left.starts[target]];
      levels.push({ vertex, cellsBefore: left.cells });
      left.individualise(vertex);
    }
    this.#cellsAtBase = left.cells;
    // Fixing the signs as well gives the literals ranks that match.
    if (levels.length > 0) { for (const code of this.#free) if (!left.isAlone(code)) left.individualise(code); }
    return levels;
  }

  /** A symmetry that keeps the present cells and sends the base variable to `image`. Both sides need undoing after. */
  *#extend(image: Vertex): Task<Mapping | undefined> {
    const left = this.#left;
    const right = this.#right;
    const budget = this.#budget;
    const firstNewCell = right.cells;
    let alike = right.individualise(image, left);
    const path: Choice[] = [];
    for (let deadEnds = 0;;) {
      if (budget.due) yield budget.progress();
      if (alike) {
        const depth = path.length;
        let pairs = path.at(-1)?.pairs ?? [];
        let index = this.#nextOpen(pairs, path.at(-1)?.index ?? 0);
        if (index < 0 || depth < EAGER_DEPTH || (depth & depth - 1) === 0) {
          pairs = this.#guess(firstNewCell);
          const mapping = this.#asSymmetry(pairs);
          if (mapping) return mapping;
          index = this.#nextOpen(pairs, 0);
        }
        if (index >= 0) {
          if (budget.exhausted()) return;
          const [from, to] = pairs[index];
          const cell = left.cellOf[from];
          const firstImage = right.cellOf[to] === cell ? to : right.vertices[right.starts[cell]];
          path.push({ cellsBefore: left.cells, cell, pairs, index, firstImage });
          left.individualise(from);
          alike = right.individualise(firstImage, left);
          continue;
        }
      }
      const choice = this.#backtrack(path);
      if (!choice || budget.exhausted()) return;
      if (++deadEnds > MOST_DEAD_ENDS) return void (budget.cutShort = true);
      left.individualise(choice.pairs[choice.index][0]);
      alike = right.individualise(choice.otherImages!.pop()!, left);
    }
  }

  /** Undoes choices up to and with the last one that has an image left. */
  #backtrack(path: Choice[]): Choice | undefined {
    for (; path.length > 0; path.pop()) {
      const choice = path[path.length - 1];
      this.#left.undo(choice.cellsBefore);
      this.#right.undo(choice.cellsBefore);
      if (!choice.otherImages) {
        choice.otherImages = [...this.#right.members(choice.cell)].filter((vertex) => vertex !== choice.firstImage);
        this.#budget.steps += choice.otherImages.length;
      }
      if (choice.otherImages.length > 0) return choice;
    }
  }

  #nextOpen(pairs: readonly Pair[], index: number): number {
    while (index < pairs.length && this.#left.isAlone(pairs[index][0])) index++;
    return index < pairs.length ? index : -1;
  }

  /**
   * Fixes each vertex that is in the same cell on both sides, and pairs the others of each cell by rank. The pairs come
   * in the order in which to branch: variables, then signs that cannot be chosen wrongly, then the rest.
   */
  #guess(firstNewCell: Cell): Pair[] {
    const left = this.#left;
    const right = this.#right;
    const ranks = this.#ranks;
    const literals = 2 * this.#graph.variables;
    const moved: Vertex[] = [];
    const clauses: Vertex[] = [];
    const collect = (side: Partition, other: Partition, cell: Cell): void => {
      for (let i = side.starts[cell], end = i + side.sizes[cell]; i < end; i++) {
        const vertex = side.vertices[i];
        if (other.cellOf[vertex] === cell || (side === right && left.cellOf[vertex] >= firstNewCell)) continue;
        if (vertex < 1.5 * literals) moved.push(vertex);
        else if (clauses.length === 0 && !left.isAlone(vertex)) clauses.push(vertex);
      }
    };
    for (let cell = firstNewCell; cell < left.cells; cell++) {
      this.#budget.steps += left.sizes[cell];
      collect(left, right, cell);
      collect(right, left, cell);
    }
    this.#budget.steps += 32 * moved.length;
    const sorted = ({ cellOf }: Partition): Vertex[] =>
      moved.toSorted((a, b) => cellOf[a] - cellOf[b] || ranks[a] - ranks[b]);
    const images = sorted(right);
    const classes: Pair[][] = [[], [], []];
    sorted(left).forEach((vertex, i) => {
      classes[vertex >= literals ? 0 : this.#free.has(vertex) ? 1 : 2].push([vertex, images[i]]);
    });
    // A wrong image shows soonest in a small cell.
    classes[0].sort(([a], [b]) => left.sizes[left.cellOf[a]] - left.sizes[left.cellOf[b]]);
    return classes[0].concat(classes[1], classes[2], clauses.map((vertex): Pair => [vertex, vertex]));
  }

  #asSymmetry(pairs: readonly Pair[]): Mapping | undefined {
    const image = this.#image;
    const literals = pairs.filter(([vertex]) => vertex < image.length);
    for (const [code, to] of literals) image[code] = to;
    const consistent = literals.every(([code, to]) => image[code ^ 1] === (to ^ 1));
    for (const [code] of literals) image[code] = -1;
    if (!consistent || literals.length === 0) return;
    const positive = literals.filter(([code]) => (code & 1) === 0);
    const mapping = { from: positive.map(([code]) => code), to: positive.map(([, to]) => to) };
    const before = this.#verifier.steps;
    const accepted = this.#verifier.accepts(mapping);
    this.#budget.steps += this.#verifier.steps - before;
    return accepted ? mapping : undefined;
  }
}
