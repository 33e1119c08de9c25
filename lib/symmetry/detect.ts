/** Finds the symmetries of a set of clauses, and the generators and variable order with which to break them. */

import type { Task } from "../io/monitor.ts";
import type { ConstraintList } from "../logic/constraint_list.ts";
import type { Literal } from "../logic/literal.ts";
import { arrangeBlocks, preferredLiterals, type Structure, structuresOf } from "./arrange.ts";
import { Budget } from "./budget.ts";
import { ClauseSet, type Code } from "./clause_set.ts";
import { findInvariants } from "./colours.ts";
import { echelonAlong, findFlips } from "./flips.ts";
import { buildGraph } from "./graph.ts";
import { distantSwaps, extrasOf, shrink } from "./improve.ts";
import { addTo, Algebra, type Mapping } from "./mapping.ts";
import { Orbits } from "./orbits.ts";
import { Partition } from "./partition.ts";
import type { Permutation } from "./permutation.ts";
import { Recogniser } from "./recognise.ts";
import { AutomorphismSearch } from "./search.ts";
import { SymmetryVerifier } from "./verify.ts";

export type { Structure };

export interface Detection {
  /** The symmetries to break, each verified. Some may be products or conjugates of others. */
  generators: Permutation[];
  /** Each moved variable once, with either sign, the most significant first. */
  order: Literal[];
  /** The orbits of the moved literals, sorted by variable. Of an orbit and its negation, only one is listed. */
  orbits: Literal[][];
  structures: Structure[];
  /** False if the budget ran out, so that symmetries may have been missed. */
  complete: boolean;
}

/** The default steps for each stage: a fixed number, and more for each literal of the formula. */
const BASE_STEPS = 60_000_000;
const STEPS_PER_LITERAL = 40;
/** The share of that which the graph search may spend without finding anything. */
const PATIENCE = 1 / 3;

/** `budget` multiplies the default amount of work. */
export function* detectSymmetries(formula: ConstraintList, budget = 1): Task<Detection> {
  const work = new Budget();
  yield work.progress();
  const clauses = new ClauseSet(formula);
  const { movable, meetings } = yield* findInvariants(clauses, work);
  if (!movable.includes(1)) return { generators: [], order: [], orbits: [], structures: [], complete: true };
  const allowance = budget * (BASE_STEPS + STEPS_PER_LITERAL * clauses.size);
  const verifier = new SymmetryVerifier(clauses);
  const algebra = new Algebra(clauses.variables, work);
  const root = new Partition(buildGraph(clauses, movable), work);
  yield work.progress();
  root.refine();
  root.refineBy(meetings);

  work.grant(allowance);
  const flips = yield* findFlips(clauses, root, work);
  const free = flips.map(({ from }) => from[0]);

  work.grant(allowance, PATIENCE * allowance);
  const found = yield* new AutomorphismSearch(root, new Set(free), verifier, work).run();

  work.grant(allowance);
  const { factors, rest } = yield* new Recogniser(yield* shrink(found.generators, flips, algebra), algebra).run();
  const preferred = preferredLiterals(clauses);
  const blocks = arrangeBlocks(factors, clauses, preferred);
  const swaps = factors.flatMap(({ swaps }) => swaps).concat(distantSwaps(blocks, algebra));

  work.grant(allowance);
  const others = yield* shrink(rest, flips, algebra);
  const arranged = blocks.flatMap(({ codes }) => codes);
  // A flip fixes its first variable wherever that stands, but many flips need their own variables in front.
  const leading = flips.length > swaps.length ? [free, arranged] : [arranged, free];
  const trailing = [found.base, ...[...others, ...flips].map(({ from }) => from)].flat();
  const candidates = [...leading.flat(), ...trailing.map((code) => preferred[code >> 1])];
  const places = new Int32Array(clauses.variables);
  for (let i = candidates.length - 1; i >= 0; i--) places[candidates[i] >> 1] = i;
  // Where flips prevail, they have fixed the variables that further symmetries would compare first.
  const extras = flips.length > others.length ? [] : extrasOf(others, algebra);
  const mappings = [...swaps, ...echelonAlong(flips, places, work), ...others, ...extras];

  const generators: Permutation[] = [];
  const orbits = new Orbits(2 * clauses.variables);
  for (const [index, mapping] of mappings.entries()) {
    const permutation = permutationOf(mapping, clauses, index < swaps.length);
    const before = verifier.steps;
    const broken = verifier.brokenClause(permutation) >= 0;
    work.steps += verifier.steps - before;
    if (work.due) yield work.progress();
    if (broken) continue;
    generators.push(permutation);
    mapping.from.forEach((code, i) => {
      orbits.join(code, mapping.to[i]);
      orbits.join(code ^ 1, mapping.to[i] ^ 1);
    });
  }
  const order = candidates.filter((code, i) => places[code >> 1] === i && orbits.size(code) > 1);
  return {
    generators,
    order: order.map((code) => clauses.literalOf(code)),
    orbits: listOrbits(order, orbits, clauses),
    structures: structuresOf(factors, blocks),
    complete: !work.cutShort,
  };
}

function permutationOf({ from, to }: Mapping, clauses: ClauseSet, structured: boolean): Permutation {
  const literals = (codes: readonly Code[]): Int32Array => new Int32Array(codes).map((code) => clauses.literalOf(code));
  return { variables: literals(from), images: literals(to), structured };
}

function listOrbits(moved: readonly Code[], orbits: Orbits, clauses: ClauseSet): Literal[][] {
  const lists = new Map<number, Literal[]>();
  const positive = moved.map((code) => code & ~1).sort((a, b) => clauses.literalOf(a) - clauses.literalOf(b));
  for (const code of positive.flatMap((code) => [code, code ^ 1])) {
    const root = orbits.root(code);
    if (lists.has(root) || !lists.has(orbits.root(code ^ 1))) addTo(lists, root, clauses.literalOf(code));
  }
  return [...lists.values()];
}
