/** Better generators for the same group. A lex-leader constraint prunes most when its symmetry moves little. */

import type { Task } from "../io/monitor.ts";
import type { Block } from "./arrange.ts";
import { type Algebra, fingerprint, identity, inverse, load, type Mapping, moversOf, unload } from "./mapping.ts";

/** How many overlapping generators each one is combined with. */
const MOST_PARTNERS = 32;
const SHRINKING_ROUNDS = 4;
/** Limits on what is added: every extra symmetry costs clauses and proof. */
const MOST_EXTRAS = 64;
const MOST_EXTRA_MOVES = 20_000;

/** The other mappings that move some variable of `mapping`. */
function partnersOf(mapping: Mapping, own: number, movers: Map<number, number[]>): Set<number> {
  const partners = new Set<number>();
  for (const code of mapping.from) {
    for (const index of movers.get(code) ?? []) {
      if (index !== own && partners.add(index).size === MOST_PARTNERS) return partners;
    }
  }
  return partners;
}

/** Multiplies each generator by the others, and by `helpers`, wherever that makes it move less. */
export function* shrink(generators: Mapping[], helpers: readonly Mapping[], algebra: Algebra): Task<Mapping[]> {
  if (generators.length === 0) return generators;
  const { budget } = algebra;
  const all = [...generators, ...helpers];
  const image = identity(algebra.variables);
  for (let round = 0, changed = true; changed && round < SHRINKING_ROUNDS; round++) {
    changed = false;
    const movers = moversOf(all);
    for (let index = 0; index < generators.length && !budget.exhausted(); index++) {
      if (budget.due) yield budget.progress();
      load(image, all[index]);
      for (const partner of partnersOf(all[index], index, movers)) {
        const { from, to } = all[partner];
        budget.steps += 1 + from.length;
        let forward = 0;
        let backward = 0;
        for (let i = 0; i < from.length; i++) {
          const fixed = image[from[i]] === from[i] ? 1 : 0;
          forward += (image[to[i]] === from[i] ? 1 : 0) - fixed;
          backward += (image[from[i]] === to[i] ? 1 : 0) - fixed;
        }
        if (forward <= 0 && backward <= 0) continue;
        unload(image, all[index]);
        all[index] = algebra.product(all[index], forward >= backward ? all[partner] : inverse(all[partner]));
        load(image, all[index]);
        changed = true;
      }
      unload(image, all[index]);
    }
  }
  return all.slice(0, generators.length).filter(({ from }) => from.length > 0);
}

/** New symmetries that move no more than the generators that they come from: conjugates, and short products. */
export function extrasOf(generators: readonly Mapping[], algebra: Algebra): Mapping[] {
  const pool = generators.toSorted((a, b) => a.from.length - b.from.length);
  const known = new Set(pool.map(fingerprint));
  const movers = moversOf(generators);
  let moves = 0;
  for (const mapping of pool) {
    for (const partner of partnersOf(mapping, -1, movers)) {
      if (algebra.budget.exhausted()) return pool.slice(generators.length);
      const other = generators[partner];
      for (const extra of [algebra.conjugate(mapping, other), algebra.product(mapping, other)]) {
        const size = extra.from.length;
        if (size === 0 || size > mapping.from.length || known.has(fingerprint(extra))) continue;
        moves += size;
        if (moves > MOST_EXTRA_MOVES || pool.length === generators.length + MOST_EXTRAS) {
          return pool.slice(generators.length);
        }
        known.add(fingerprint(extra));
        pool.push(extra);
      }
    }
  }
  return pool.slice(generators.length);
}

/**
 * Swaps of points that are not adjacent. For rows they follow from the adjacent ones, but for a graph's edges they do
 * not, and they matter where no binary clauses keep the graph sparse, as in Ramsey formulas.
 */
export function distantSwaps(blocks: readonly Block[], algebra: Algebra): Mapping[] {
  const extras: Mapping[] = [];
  const met = new Set<unknown>();
  let moves = 0;
  for (const { actions, conflicts } of blocks) {
    for (const { factor, arity } of actions) {
      if (met.has(factor)) continue;
      met.add(factor);
      if (arity === 1 || conflicts > 0) continue;
      const { swaps } = factor;
      for (let distance = 2, layer = swaps; distance <= swaps.length; distance++) {
        const added = (layer.length - 1) * swaps[0].from.length;
        if (moves + added > MOST_EXTRA_MOVES) break;
        moves += added;
        layer = layer.slice(0, -1).map((swap, i) => algebra.conjugate(swap, swaps[i + distance - 1]));
        extras.push(...layer);
      }
    }
  }
  return extras;
}
