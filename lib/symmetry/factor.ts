/**
 * A full symmetric group inside a formula's symmetries, held as its adjacent swaps. Its points may be rows, columns or
 * the vertices of a graph: they are never named, as swaps that obey Coxeter's relations can be nothing else.
 */

import type { Code } from "./clause_set.ts";
import { addTo, type Algebra, type Mapping } from "./mapping.ts";

/** The literals of one orbit, in lexicographic order of the points that each belongs to, and how many those are. */
export interface Layout {
  readonly codes: Code[];
  readonly arity: number;
}

export class Factor {
  /** Swap `i` exchanges points `i` and `i + 1`. */
  readonly swaps: Mapping[] = [];
  /** For each positive code, the swaps that move it, in order, and where to. */
  readonly moves = new Map<Code, { swap: number; to: Code }[]>();
  readonly #algebra: Algebra;

  /** `seed` is an involution. */
  constructor(seed: Mapping, algebra: Algebra) {
    this.#algebra = algebra;
    this.#append(seed);
  }

  get points(): number {
    return this.swaps.length + 1;
  }

  /** The swaps that share a variable with `mapping`, in order. */
  touching({ from }: Mapping): number[] {
    const found = new Set<number>();
    for (const code of from) for (const { swap } of this.moves.get(code) ?? []) found.add(swap);
    this.#algebra.budget.steps += 4 * from.length;
    return [...found].sort((a, b) => a - b);
  }

  /** The first `most` swaps that do not commute with `mapping`. */
  clashes(mapping: Mapping, most: number): number[] {
    const found: number[] = [];
    for (const swap of this.touching(mapping)) {
      if (!this.#algebra.commute(this.swaps[swap], mapping) && found.push(swap) === most) break;
    }
    return found;
  }

  /** Whether a conjugate of the swaps exchanges none of these points. */
  isApartFrom(conjugate: Mapping): boolean {
    return this.clashes(conjugate, 1).length === 0;
  }

  /** Adds a point, if `candidate` exchanges one of the points with a new one, and `allowed` agrees. */
  extend(candidate: Mapping, allowed: (swap: Mapping) => boolean): boolean {
    const algebra = this.#algebra;
    const { swaps } = this;
    const last = swaps.length - 1;
    if (candidate.from.length !== swaps[0].from.length || !algebra.isInvolution(candidate)) return false;
    let clashes = this.clashes(candidate, 3);
    if (clashes.length === 0 || clashes.length === 3) return false;
    if (clashes[0] !== last) {
      if (clashes.length === 2 ? clashes[1] !== clashes[0] + 1 : clashes[0] !== 0) return false;
      // Carries the old point to the end of the line.
      for (let i = clashes.at(-1)!; i <= last; i++) candidate = algebra.conjugate(candidate, swaps[i]);
      clashes = this.clashes(candidate, 1);
      if (clashes[0] !== last) return false;
    }
    const braids = algebra.equal(algebra.conjugate(candidate, swaps[last]), algebra.conjugate(swaps[last], candidate));
    // The relations also hold if the third swap repeats the first.
    if (!braids || algebra.equal(candidate, swaps[0]) || !allowed(candidate)) return false;
    this.#append(candidate);
    return true;
  }

  /** The literal of the orbit of `start` that belongs to the first points. */
  lowest(start: Code): Code {
    const orbit = new Set([start]);
    let best = start;
    for (const code of orbit) {
      if (this.#lastSwap(code) < this.#lastSwap(best)) best = code;
      for (const { to } of this.moves.get(code & ~1)!) orbit.add(to ^ code & 1);
    }
    return best;
  }

  /** The orbit of a literal that is its lowest, with one literal for each variable. */
  layout(lowest: Code): Layout {
    const arity = this.#lastSwap(lowest) + 1;
    const entries = [{ code: lowest, points: Array.from({ length: arity }, (_, point) => point) }];
    const seen = new Set([lowest >> 1]);
    for (const { code, points } of entries) {
      for (const { swap, to } of this.moves.get(code & ~1) ?? []) {
        if (seen.has(to >> 1)) continue;
        seen.add(to >> 1);
        const moved = points.map((point) => point === swap ? swap + 1 : point === swap + 1 ? swap : point);
        entries.push({ code: to ^ code & 1, points: moved.sort((a, b) => a - b) });
      }
    }
    entries.sort((a, b) => {
      const i = a.points.findIndex((point, i) => point !== b.points[i]);
      return i < 0 ? 0 : a.points[i] - b.points[i];
    });
    return { codes: entries.map(({ code }) => code), arity };
  }

  #lastSwap(code: Code): number {
    return this.moves.get(code & ~1)?.at(-1)?.swap ?? -1;
  }

  #append(mapping: Mapping): void {
    const swap = this.swaps.push(mapping) - 1;
    mapping.from.forEach((code, i) => addTo(this.moves, code, { swap, to: mapping.to[i] }));
    this.#algebra.budget.steps += 8 * mapping.from.length;
  }
}
