/**
 * The symmetries that only flip signs. They form a vector space over GF(2): a flip must map the clauses on each set of
 * variables to themselves, and that is a linear condition. In a Tseitin formula it is the graph's cycle space.
 */

import type { Task } from "../io/monitor.ts";
import { scramble } from "../logic/literal.ts";
import type { Budget } from "./budget.ts";
import { buildLists, type ClauseSet, type Code } from "./clause_set.ts";
import { addTo, type Mapping } from "./mapping.ts";
import type { Partition } from "./partition.ts";

/** The steps that one operation on a `Set` or a `bigint` counts as. */
const SET_STEPS = 8;
/** How many earlier vectors through each variable are tried to shorten a vector. */
const SHORTENING_WINDOW = 4;

/** A basis. The first code of each flip is in no later one, so with those first in the order, each fixes a variable. */
export function* findFlips(clauses: ClauseSet, { cellOf }: Partition, budget: Budget): Task<Mapping[]> {
  const flippable = new Uint8Array(clauses.variables).map((_, v) => cellOf[2 * v] === cellOf[2 * v + 1] ? 1 : 0);
  if (!flippable.includes(1)) return [];
  const { groups, ranks } = breadthFirst(groupsOf(clauses, flippable), clauses.variables);
  const kernel = new Kernel(ranks, budget);
  for (const { codes, signs } of groups.reverse()) {
    if (budget.due) yield budget.progress();
    for (const equation of equationsOf(codes, signs, budget)) kernel.require(equation);
  }
  const basis = [...kernel.vectors].map(([free, codes]) => [free, ...[...codes].filter((code) => code !== free)]);
  return (yield* shortened(basis, budget)).reverse().map(flipOf);
}

/** Adds flips to each other until no two have the same first variable. `places` gives each variable's place. */
export function echelonAlong(flips: readonly Mapping[], places: Int32Array, budget: Budget): Mapping[] {
  const byLeader = new Map<Code, readonly Code[]>();
  const result: Mapping[] = [];
  for (let { from } of flips.toReversed()) {
    for (;;) {
      const leader = from.reduce((best, code) => places[code >> 1] < places[best >> 1] ? code : best);
      const other = byLeader.get(leader);
      if (!other) byLeader.set(leader, from);
      if (!other || budget.exhausted()) break;
      budget.steps += SET_STEPS * (from.length + other.length);
      from = sum(from, other);
    }
    result.push(flipOf(from));
  }
  return result.reverse();
}

function flipOf(from: readonly Code[]): Mapping {
  return { from, to: from.map((code) => code ^ 1) };
}

function sum(a: readonly Code[], b: readonly Code[]): Code[] {
  return [...new Set(a).symmetricDifference(new Set(b))];
}

/** Clauses that differ only in the signs of the flippable `codes`. Bit `i` of a sign vector belongs to `codes[i]`. */
interface Group {
  readonly codes: Code[];
  readonly signs: bigint[];
}

/** Groups are told apart by a 53-bit hash. A clash can only give a flip that fails verification. */
function groupsOf({ starts, codes, count }: ClauseSet, flippable: Uint8Array): Group[] {
  const groups = new Map<number, Group>();
  for (let clause = 0; clause < count; clause++) {
    const own: Code[] = [];
    let signs = 0n;
    let low = 0;
    let high = 0;
    for (let i = starts[clause]; i < starts[clause + 1]; i++) {
      let code = codes[i];
      if (flippable[code >> 1]) {
        if (code & 1) signs |= 1n << BigInt(own.length);
        own.push(code &= ~1);
      }
      low = scramble(low + code + 1 | 0);
      high = scramble(high ^ ~code) + low | 0;
    }
    if (own.length === 0) continue;
    const key = (high >>> 11) * 2 ** 32 + (low >>> 0);
    const group = groups.get(key);
    if (group) group.signs.push(signs);
    else groups.set(key, { codes: own, signs: [signs] });
  }
  return [...groups.values()];
}

/**
 * The groups in breadth-first order, and each variable's rank in it. Eliminating from the far end, towards low ranks,
 * keeps the vectors short: for a graph they are the cycles of a breadth-first tree.
 */
function breadthFirst(unordered: Group[], variables: number): { groups: Group[]; ranks: Int32Array } {
  const { starts, items } = buildLists(variables, (add) => {
    unordered.forEach(({ codes }, index) => codes.forEach((code) => add(code >> 1, index)));
  });
  const ranks = new Int32Array(variables);
  const seen = new Uint8Array(unordered.length);
  const groups: Group[] = [];
  const visit = (index: number): void => {
    if (seen[index] === 0) groups.push(unordered[index]);
    seen[index] = 1;
  };
  for (let root = 0, next = 0, rank = 0; root < unordered.length; root++) {
    for (visit(root); next < groups.length; next++) {
      for (const code of groups[next].codes) {
        if (ranks[code >> 1] > 0) continue;
        ranks[code >> 1] = ++rank;
        for (let i = starts[code >> 1]; i < starts[(code >> 1) + 1]; i++) visit(items[i]);
      }
    }
  }
  return { groups, ranks };
}

/** The sets of which a flip must hold an even number, if it is to keep the group. */
function equationsOf(codes: Code[], signs: bigint[], budget: Budget): Code[][] {
  const present = new Set(signs);
  // The shifts that keep the group, in reduced echelon form. `pivot` is a single bit.
  const basis: { shift: bigint; pivot: bigint }[] = [];
  for (let i = 1; i < signs.length && signs.length % 2 === 0 && !budget.exhausted(); i++) {
    let shift = signs[0] ^ signs[i];
    for (const row of basis) if (shift & row.pivot) shift ^= row.shift;
    if (shift === 0n) continue;
    const lost = signs.findIndex((vector) => !present.has(vector ^ shift));
    budget.steps += SET_STEPS * (lost < 0 ? signs.length : lost + 1);
    if (lost >= 0) continue;
    const pivot = shift & -shift;
    for (const row of basis) if (row.shift & pivot) row.shift ^= shift;
    basis.push({ shift, pivot });
  }
  if (basis.length === 0) return codes.map((code) => [code]);
  const pivots = basis.map(({ pivot }) => codes[pivot.toString(2).length - 1]);
  // A group that every shift keeps has no equation, but its variables must still become known.
  const equations = pivots.map((code) => [code, code]);
  codes.forEach((code, i) => {
    if (pivots.includes(code)) return;
    equations.push([code, ...pivots.filter((_, row) => basis[row].shift >> BigInt(i) & 1n)]);
  });
  return equations;
}

/** A basis of the solutions of the equations so far. */
class Kernel {
  /** Each vector, by the one code that only it holds. */
  readonly vectors = new Map<Code, Set<Code>>();
  /** For each code that an equation has named, the vectors that hold it. */
  readonly #holders = new Map<Code, Set<Code>>();

  constructor(readonly ranks: Int32Array, readonly budget: Budget) {}

  /** Once the budget is spent, vectors that break the equation are dropped instead of mended. */
  require(equation: Code[]): void {
    const odd = new Set<Code>();
    for (const code of equation) {
      if (!this.#holders.has(code)) {
        this.#holders.set(code, new Set([code]));
        this.vectors.set(code, new Set([code]));
      }
      if (equation[0] === equation[1]) return;
      for (const free of this.#holders.get(code)!) toggle(odd, free);
    }
    if (odd.size === 0) return;
    const size = (free: Code): number => this.vectors.get(free)!.size;
    const pivot = [...odd].reduce((a, b) => (size(a) - size(b) || this.ranks[a >> 1] - this.ranks[b >> 1]) < 0 ? a : b);
    const added = this.vectors.get(pivot)!;
    const mend = odd.size > 1 && !this.budget.exhausted();
    this.budget.steps += SET_STEPS * odd.size * (2 * added.size + 1);
    for (const free of odd) {
      const vector = this.vectors.get(free)!;
      if (mend && free !== pivot) {
        for (const code of added) {
          toggle(vector, code);
          toggle(this.#holders.get(code)!, free);
        }
      } else {
        for (const code of vector) this.#holders.get(code)!.delete(free);
        this.vectors.delete(free);
      }
    }
  }
}

function toggle(set: Set<number>, item: number): void {
  if (!set.delete(item)) set.add(item);
}

/** Sorts the vectors by length, and adds to each the earlier one that shortens it most. Proofs pay for length. */
function* shortened(basis: Code[][], budget: Budget): Task<Code[][]> {
  basis.sort((a, b) => a.length - b.length);
  const holders = new Map<Code, number[]>();
  const overlaps = new Int32Array(basis.length);
  const result: Code[][] = [];
  for (const [index, vector] of basis.entries()) {
    if (budget.due) yield budget.progress();
    budget.steps += SET_STEPS * SHORTENING_WINDOW * vector.length;
    const near = vector.flatMap((code) => holders.get(code)?.slice(-SHORTENING_WINDOW) ?? []);
    for (const other of near) overlaps[other]++;
    const gain = (other: number): number => 2 * overlaps[other] - basis[other].length;
    const best = near.reduce((best, other) => gain(other) > gain(best) ? other : best, near[0]);
    result.push(near.length > 0 && gain(best) > 0 ? sum(vector, basis[best]) : vector);
    for (const other of near) overlaps[other] = 0;
    for (const code of vector) addTo(holders, code, index);
  }
  return result;
}
