/** Formulas with known symmetries, and a brute-force judge that shares nothing with lib/symmetry. */

import { deepStrictEqual as deepEqual, ok } from "node:assert/strict";
import { Formula, listOf } from "../../lib/logic/formula.ts";
import { detectSymmetries } from "../../lib/symmetry/detect.ts";
import { range } from "../support/random.ts";

export const listFrom = (clauses) => listOf(new Formula(clauses));

export function imageUnder({ variables, images }) {
  const map = new Map([...variables].map((variable, i) => [variable, images[i]]));
  return (literal) => Math.sign(literal) * (map.get(Math.abs(literal)) ?? Math.abs(literal));
}

export const keyOf = (clause) => [...new Set(clause)].sort().join();
export const proper = (clauses) => clauses.filter((clause) => !clause.some((literal) => clause.includes(-literal)));
export const usedIn = (clauses) => [...new Set(proper(clauses).flat().map(Math.abs))];

export function symmetryTest(clauses) {
  const kept = proper(clauses);
  const keys = new Set(kept.map(keyOf));
  return (image) => kept.every((clause) => keys.has(keyOf(clause.map(image))));
}

/** Detects, and checks what must hold of every result. */
export function detect(clauses, budget = 1) {
  const task = detectSymmetries(listFrom(clauses), budget);
  let state = task.next();
  while (!state.done) state = task.next();
  const { generators, order } = state.value;
  const isSymmetry = symmetryTest(clauses);
  const sorted = (literals) => [...literals].map(Math.abs).sort((a, b) => a - b);
  for (const generator of generators) {
    const { variables, images } = generator;
    ok(variables.length > 0 && variables.every((variable, i) => variable > 0 && variable !== images[i]));
    deepEqual(sorted(images), sorted(new Set(variables)));
    ok(isSymmetry(imageUnder(generator)));
  }
  deepEqual(sorted(order), sorted(new Set(generators.flatMap(({ variables }) => [...variables]))));
  return state.value;
}

/** With the variables renamed and flipped, and the clauses and their literals reordered. */
export function shuffled(random, clauses) {
  const names = random.order(clauses.flat().reduce((most, literal) => Math.max(most, Math.abs(literal)), 0))
    .map((variable) => random.signed(variable));
  const rename = (literal) => Math.sign(literal) * names[Math.abs(literal) - 1];
  return random.shuffled(clauses.map((clause) => random.shuffled(clause.map(rename))));
}

export function subsets(items, size) {
  if (size === 0) return [[]];
  return items.flatMap((item, i) => subsets(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));
}

const atMostOne = (literals) => subsets(literals, 2).map(([a, b]) => [-a, -b]);

export function pigeonhole(pigeons, holes) {
  const rows = range(0, pigeons - 1).map((pigeon) => range(pigeon * holes + 1, (pigeon + 1) * holes));
  return [...rows, ...range(0, holes - 1).flatMap((hole) => atMostOne(rows.map((row) => row[hole])))];
}

/** The points split into parts of `size`. */
export function counting(points, size) {
  const parts = subsets(range(1, points), size);
  return range(1, points).flatMap((point) => {
    const own = parts.flatMap((part, i) => part.includes(point) ? [i + 1] : []);
    return [own, ...atMostOne(own)];
  });
}

export function ramsey(red, blue, points) {
  const edges = subsets(range(1, points), 2).map(String);
  const cliques = (size, sign) =>
    subsets(range(1, points), size).map((set) => subsets(set, 2).map((edge) => sign * (edges.indexOf(`${edge}`) + 1)));
  return [...cliques(red, 1), ...cliques(blue, -1)];
}

/** A vertex for each colour of each node, where the nodes form a path with one chord. */
export function colouring(nodes, colours) {
  const rows = range(0, nodes - 1).map((node) => range(node * colours + 1, (node + 1) * colours));
  const edges = [...range(1, nodes - 1).map((node) => [node - 1, node]), [1, 3]];
  return [...rows, ...edges.flatMap(([a, b]) => rows[a].map((variable, colour) => [-variable, -rows[b][colour]]))];
}

export function xorClauses(variables, parity) {
  return range(0, 2 ** variables.length - 1)
    .map((bits) => variables.map((variable, i) => bits >> i & 1 ? -variable : variable))
    .filter((clause) => clause.filter((literal) => literal < 0).length % 2 !== parity);
}

/** A Tseitin formula with one odd vertex, on the graph whose edge `i` is variable `i + 1`. */
export function tseitin(edges) {
  return [...new Set(edges.flat())].flatMap((vertex, index) =>
    xorClauses(edges.flatMap((edge, i) => edge.includes(vertex) ? [i + 1] : []), index === 0 ? 1 : 0)
  );
}
