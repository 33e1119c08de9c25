/**
 * Splits a group into symmetric groups that commute with each other, and a remainder. Interchangeable rows are one such
 * factor, a matrix is two, and the k-subsets of a set are one that acts on k points at a time. Working on the group,
 * and not on the clauses, carries each swap over to every variable that has to move along with it.
 */

import { Random } from "../families/random.ts";
import type { Task } from "../io/monitor.ts";
import type { Code } from "./clause_set.ts";
import { Factor } from "./factor.ts";
import { addTo, type Algebra, identity, load, type Mapping, moversOf, renamed, unload } from "./mapping.ts";

/** Any involution is a factor with two points, so that says nothing. */
const LEAST_POINTS = 3;
/** How many random symmetries a stalled factor tries, and how many swaps each may take right away from its points. */
const WANDERINGS = 32;
const MOST_MISSES = 3;

export interface Factorisation {
  readonly factors: Factor[];
  /** What is needed beside the factors to generate the group. */
  readonly rest: Mapping[];
}

/** What it takes to read off how a symmetry permutes a factor's points. */
interface Gauge {
  readonly factor: Factor;
  /** For each positive code, its place in the layout of its orbit. */
  readonly places: Map<Code, number>;
  /** For each swap, the pairs that it exchanges in one orbit, the earlier one first. */
  readonly pairs: [Code, Code][][];
}

export class Recogniser {
  readonly #algebra: Algebra;
  readonly #originals: readonly Mapping[];
  /** An entry is cleared once the factors generate it. */
  readonly #generators: (Mapping | undefined)[];
  readonly #movers: Map<Code, number[]>;
  readonly #gauges = new Map<Code, Gauge[]>();
  readonly #image: Int32Array;
  readonly #random = new Random(0);

  constructor(generators: readonly Mapping[], algebra: Algebra) {
    this.#algebra = algebra;
    this.#originals = generators;
    this.#generators = [...generators];
    this.#movers = moversOf(generators);
    this.#image = identity(algebra.variables);
  }

  *run(): Task<Factorisation> {
    const { budget } = this.#algebra;
    const generators = this.#generators;
    const factors: Factor[] = [];
    // A transposition moves less than a product of several.
    const seeds = [...generators.keys()].sort((a, b) => generators[a]!.from.length - generators[b]!.from.length);
    for (const index of seeds) {
      if (budget.due) yield budget.progress();
      const seed = this.#sift(index);
      if (!seed || budget.exhausted() || !this.#algebra.isInvolution(seed) || !this.#isIndependent(seed)) continue;
      const factor = new Factor(seed, this.#algebra);
      generators[index] = undefined;
      yield* this.#grow(factor);
      if (factor.points < LEAST_POINTS) generators[index] = seed;
      else {
        factors.push(factor);
        const gauge = gaugeOf(factor);
        for (const code of factor.moves.keys()) addTo(this.#gauges, code, gauge);
      }
    }
    return { factors, rest: seeds.flatMap((index) => this.#sift(index) ?? []) };
  }

  /** A generator that takes some of the points elsewhere turns one of the swaps into a swap with a new point. */
  *#grow(factor: Factor): Task<void> {
    const algebra = this.#algebra;
    const { budget } = algebra;
    const allowed = (swap: Mapping): boolean => this.#isIndependent(swap);
    const near = new Set<number>();
    const meetNewest = (): void => {
      const met = new Set<number>();
      for (const code of factor.swaps.at(-1)!.from) {
        if (factor.moves.get(code)!.length > 1) continue;
        const movers = this.#movers.get(code) ?? [];
        budget.steps += 1 + movers.length;
        for (const index of movers) met.add(index);
      }
      for (const index of [...met].sort((a, b) => a - b)) near.add(index);
    };
    meetNewest();
    const tryToExtend = (candidate: Mapping): boolean => {
      const extended = factor.extend(candidate, allowed);
      if (extended) meetNewest();
      return extended;
    };
    for (let before = 0; factor.points > before;) {
      before = factor.points;
      let escapes = false;
      for (const index of near) {
        const generator = this.#generators[index];
        if (!generator) continue;
        if (budget.due) yield budget.progress();
        if (budget.exhausted()) return;
        if (tryToExtend(generator)) {
          this.#generators[index] = undefined;
          continue;
        }
        for (const swap of factor.clashes(generator, Infinity)) {
          if (budget.exhausted()) return;
          const conjugate = algebra.conjugate(factor.swaps[swap], generator);
          if (!tryToExtend(conjugate)) escapes ||= factor.isApartFrom(conjugate);
        }
      }
      if (factor.points === before && factor.points >= LEAST_POINTS && escapes) this.#wander(factor, near, tryToExtend);
    }
  }

  /** Tries random products: one may take just some of the points away, though each generator takes all or none. */
  #wander(factor: Factor, near: Set<number>, tryToExtend: (candidate: Mapping) => boolean): void {
    const algebra = this.#algebra;
    const image = this.#image;
    const steps = [...near].map((index) => this.#originals[index]);
    const support = [...new Set(steps.flatMap(({ from }) => from))];
    for (let round = 0, before = factor.points; round < WANDERINGS && factor.points === before; round++) {
      if (algebra.budget.exhausted()) break;
      for (let i = 0; i < 2 * steps.length; i++) {
        const { from, to } = steps[this.#random.below(steps.length)];
        load(image, { from, to: to.map((code) => image[code]) });
        algebra.budget.steps += from.length;
      }
      for (let i = 0, misses = 0; i < before && i < factor.swaps.length && misses < MOST_MISSES; i++) {
        const conjugate = renamed(factor.swaps[i], image);
        if (!tryToExtend(conjugate) && factor.isApartFrom(conjugate)) misses++;
      }
    }
    unload(image, { from: support, to: support });
  }

  #gaugesOn({ from }: Mapping): Set<Gauge> {
    const found = new Set<Gauge>();
    for (const code of from) for (const gauge of this.#gauges.get(code) ?? []) found.add(gauge);
    this.#algebra.budget.steps += 2 * from.length;
    return found;
  }

  #isIndependent(mapping: Mapping): boolean {
    return [...this.#gaugesOn(mapping)].every(({ factor }) => factor.clashes(mapping, 1).length === 0);
  }

  /** Takes out of a generator what the factors can do, by sorting their points back with adjacent swaps. */
  #sift(index: number): Mapping | undefined {
    const generator = this.#generators[index];
    const { budget } = this.#algebra;
    if (!generator || budget.exhausted()) return generator;
    const image = this.#image;
    const touched = new Set(generator.from);
    load(image, generator);
    for (const { factor, places, pairs } of this.#gaugesOn(generator)) {
      const placeOfImage = (code: Code): number => places.get(image[code] & ~1) ?? Infinity;
      const used = new Set<Mapping>();
      const pending = new Set(factor.touching(generator));
      for (const i of pending) {
        if (budget.exhausted()) break;
        pending.delete(i);
        let early = Infinity;
        let late = Infinity;
        for (const [first, second] of pairs[i]) {
          early = Math.min(early, placeOfImage(first));
          late = Math.min(late, placeOfImage(second));
        }
        budget.steps += 4 + 4 * pairs[i].length;
        if (early <= late) continue;
        const swap = factor.swaps[i];
        load(image, { from: swap.from, to: swap.to.map((code) => image[code]) });
        budget.steps += swap.from.length;
        used.add(swap);
        if (i > 0) pending.add(i - 1);
        if (i + 1 < pairs.length) pending.add(i + 1);
      }
      for (const swap of used) for (const code of swap.from) touched.add(code);
    }
    const from = [...touched].filter((code) => image[code] !== code);
    const sifted = { from, to: from.map((code) => image[code]) };
    unload(image, sifted);
    if (from.length <= generator.from.length) this.#generators[index] = from.length > 0 ? sifted : undefined;
    return this.#generators[index];
  }
}

function gaugeOf(factor: Factor): Gauge {
  const places = new Map<Code, number>();
  let best: Code[] = [];
  for (const code of factor.moves.keys()) {
    if (places.has(code)) continue;
    const codes = factor.layout(factor.lowest(code)).codes.map((code) => code & ~1);
    codes.forEach((code, place) => places.set(code, place));
    // An orbit smaller than the number of points does not tell them all apart.
    if (best.length < factor.points || (codes.length >= factor.points && codes.length < best.length)) best = codes;
  }
  const pairs = factor.swaps.map((): [Code, Code][] => []);
  for (const code of best) {
    for (const { swap, to } of factor.moves.get(code)!) {
      if (places.get(code)! < places.get(to & ~1)!) pairs[swap].push([code, to]);
    }
  }
  return { factor, places, pairs };
}
